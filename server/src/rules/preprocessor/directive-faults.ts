// What makes a directive ill-formed, whatever the macros are.
import { continuingNames, includeNames, openingNames, type Directive } from '../../preprocessor/directive';
import { isHash, isPaste, type Macro } from '../../preprocessor/macro';
import type { SourceFile } from '../../preprocessor/source-file';
import { closerOf, type Token } from '../../preprocessor/token';
import { isHeader } from '../../project/languages';
import { nearestName } from '../../project/nearest-name';
import { words } from '../../sdk/word-lists';
import type { Program } from '../../semantics/workspace-index';
import { insert, replace } from '../../text/edit';
import { holdsComment, lineEndAt } from '../layout';
import type { Fix, Report } from '../rule';

const commonNames: ReadonlySet<string> = new Set([
  ...openingNames,
  ...continuingNames,
  ...includeNames,
  ...words('endif define undef pragma error warning line'),
]);
const rareNames: ReadonlySet<string> = new Set(words('@import ident sccs assert unassert embed __include_macros'));

/** Made when it is reported, since the directive may have moved by then. */
export type Fault = () => Report;

export function faultAt(directive: Directive, message: string, fix?: (program: Program) => Fix | undefined): Fault {
  return () => ({ span: directive.code, message, fixes: (_, program) => [fix?.(program) ?? []].flat() });
}

/** The compiler matches conditionals even in code that it skips. */
export function nestingFault(directive: Directive): Fault | undefined {
  const { name, conditional, source } = directive;
  if (!conditional) {
    if (name !== 'endif' && !continuingNames.has(name)) return undefined;
    const remove = () => ({ title: 'Remove the #endif', edits: [replace(wholeLine(directive), '')] });
    return faultAt(directive, `This '#${name}' has no '#if' before it.`, name === 'endif' ? remove : undefined);
  }
  if (openingNames.has(name) && !conditional.endif) {
    return faultAt(directive, `This '#${name}' has no '#endif'.`, () => {
      const { length } = source.text;
      const lineEnd = lineEndAt(source, length);
      const opening = /[\r\n]$/.test(source.text) ? '' : lineEnd;
      return { title: 'Add #endif at the end of the file', edits: [insert(length, `${opening}#endif${lineEnd}`)] };
    });
  }
  const last = continuingNames.has(name) ? conditional.branches.find((branch) => branch.name === 'else') : undefined;
  return last && last.index < directive.index ? faultAt(directive, `This '#${name}' follows an '#else'.`) : undefined;
}

function wholeLine(directive: Directive) {
  const { source, start } = directive;
  const line = source.lines.lineAt(start);
  const span = { start: source.lines.startOf(line), end: source.lines.startOf(line + 1) };
  return holdsComment(source, span) ? directive.code : span;
}

const assemblerLine =
  /^[ \t]*\.(macro|endm|globl|global|section|text|p2align|balign|align|equ|set)\b(?![ \t]*[=.[(;,)])/m;

/** In a header for the assembler, `#` also starts a comment or a constant. */
export const holdsAssembly = ({ path, text }: SourceFile): boolean => isHeader(path) && assemblerLine.test(text);

/** For a directive that the compiler reaches. One that only needs more typed at its end is left in peace. */
export function formFault(directive: Directive): Fault | undefined {
  const { name, tokens, macro } = directive;
  if (macro) return bodyFault(directive, macro);
  if (name === 'define' || name === 'undef') {
    if (tokens.length === 0 || (tokens[1]?.text === '(' && closerOf(tokens, 1) < 0)) return undefined;
    if (tokens[0]?.kind !== 'identifier') return faultAt(directive, `A macro's name is missing after '#${name}'.`);
    return name === 'define' ? faultAt(directive, `The parameters of '${tokens[0].text}' are malformed.`) : undefined;
  }
  if (name === '' || commonNames.has(name) || rareNames.has(name)) return undefined;
  if (tokens.length === 0 && [...commonNames].some((each) => each.startsWith(name))) return undefined;
  const meant = /^els(e_?)?if$/.test(name) ? 'elif' : nearestName(name, commonNames, name.length > 4 ? 2 : 1);
  const rename = () => ({
    title: `Change to #${meant}`,
    edits: [replace({ start: directive.nameEnd - name.length, end: directive.nameEnd }, meant!)],
  });
  return faultAt(directive, `'#${name}' is not a directive.`, meant ? rename : undefined);
}

function bodyFault(directive: Directive, macro: Macro): Fault | undefined {
  const { name, body, parameters } = macro;
  if (isPaste(body[0]) || isPaste(body.at(-1)))
    return faultAt(directive, `A '##' at the edge of '${name}' has nothing to paste.`);
  const isStray = parameters && !directiveIn(macro) && body.some((_, slot) => isStrayHash(macro, slot));
  return isStray ? faultAt(directive, `A '#' in '${name}' is not followed by a parameter.`) : undefined;
}

function isStrayHash({ body, parameterAt }: Macro, slot: number): boolean {
  return isHash(body[slot]) && (parameterAt[slot + 1] ?? -1) < 0 && body[slot + 1]?.text !== '__VA_OPT__';
}

/** The `#` and the name of what was meant as a directive in the body. */
export function directiveIn(macro: Macro): readonly [hash: Token, name: Token] | undefined {
  const { body } = macro;
  const slot = body.findIndex((_, slot) => isStrayHash(macro, slot) && commonNames.has(body[slot + 1]?.text ?? ''));
  return slot < 0 ? undefined : [body[slot]!, body[slot + 1]!];
}
