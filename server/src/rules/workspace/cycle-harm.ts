// Whether the order in which a cycle of headers is entered can matter.
import type { Directive } from '../../preprocessor/directive';
import type { Inclusion } from '../../preprocessor/inclusion';
import { symbolsIn } from '../../semantics/symbols';
import { syntaxOf } from '../../syntax/file-syntax';

export interface Member {
  readonly inclusion: Inclusion;
  /** The import that leads on to the next member. */
  readonly directive: Directive;
}

/** A header that is entered first has read only what stands above its import when the others are read. */
export function mayBreak(members: readonly Member[]): boolean {
  return members.some((first) => {
    const late = lateNames(first);
    return members.some((other) => other !== first && needsOne(other.inclusion, late));
  });
}

/** By name: whether it is only a tag, which can be pointed to before it is declared. */
function lateNames({ inclusion, directive }: Member): Map<string, boolean> {
  const late = new Map<string, boolean>();
  const early = new Set<string>();
  for (const { kind, name, at, view, defines } of symbolsIn(syntaxOf(inclusion).units)) {
    // Code that did not parse has a symbol for each of its words, even `int`.
    if (kind === 'method' || kind === 'property' || kind === 'instance-variable' || kind === 'unparsed') continue;
    const word = kind === 'tag' ? name.split(' ')[1]! : name;
    if (view.span(at).start < directive.start) early.add(word);
    // A class or a structure may be needed whole, whatever has been said of it before.
    else if (kind === 'tag' || kind === 'class' || kind === 'protocol' || defines || !early.has(word))
      late.set(word, kind === 'tag' && (early.has(word) || late.get(word) !== false));
  }
  for (const { macro } of inclusion.source.directives.slice(directive.index)) if (macro) late.set(macro.name, false);
  return late;
}

function needsOne(inclusion: Inclusion, late: ReadonlyMap<string, boolean>): boolean {
  const tests = inclusion.source.directives.flatMap((each) => (each.isBranch ? each.tokens : []));
  return (
    tests.some(({ text }) => late.has(text)) ||
    syntaxOf(inclusion).views.some(
      ({ words, macros }) =>
        macros.some(({ name }) => late.has(name)) ||
        words.some((word, i) => late.has(word) && !(late.get(word) && isOnlyNamed(words, i))),
    )
  );
}

const isOnlyNamed = (words: readonly string[], i: number) =>
  words[i + 1] === '*' || words[i + 1] === ';' || words[i - 2] === 'typedef';
