// The headers of a framework declare thousands of things, of which a file names a few.
import { distinct } from '../project/maps';
import type { FileSyntax } from '../syntax/file-syntax';
import type { Item } from '../syntax/items';
import type { Unit, View } from '../syntax/view';
import { closing, isName, pastAttributes, type Words } from '../syntax/words';
import { symbolsOfView, type DeclaredSymbol } from './symbols';

const byUnits = new WeakMap<readonly Unit[], IncludedSymbols>();

/** Holds for the text as it is now. */
export function includedSymbolsOf({ units }: FileSyntax): IncludedSymbols {
  let symbols = byUnits.get(units);
  if (!symbols) byUnits.set(units, (symbols = new IncludedSymbols(units)));
  return symbols;
}

/**
 * The views that may declare a key are found under a clue: `-word` for a selector's first word, `@Name` for the members
 * of a class or protocol, `*name` for a name before a star, which only code that did not parse can declare.
 */
export function cluesTo(key: string): string[] {
  const [namespace, ...rest] = key.split(' ');
  const name = rest.at(-1)!;
  if (namespace === 'selector') return [`-${name.split(':')[0]}`];
  if (namespace === 'members-of' || namespace === 'protocol-members') return [`@${name}`];
  return namespace === 'unparsed' ? [name, `*${name}`] : [name];
}

const none: readonly DeclaredSymbol[] = [];

/** Gives what `symbolsOf` does, but parses only the declarations that spell the name. */
export class IncludedSymbols {
  private readonly views = new Map<string, View[]>();

  constructor(units: readonly Unit[]) {
    for (const unit of units) for (const view of unit.views) for (const item of view.items) this.note(view, item);
  }

  /** In source order. `clues` are the key's. */
  get(key: string, clues: readonly string[]): readonly DeclaredSymbol[] {
    let views: readonly View[] | undefined;
    for (const clue of clues) {
      const more = this.views.get(clue);
      if (more) views = views ? distinct([...views, ...more]).sort((a, b) => a.unit.start - b.unit.start) : more;
    }
    if (!views) return none;
    return views.flatMap((view) => symbolsOfView(view).filter(({ keys }) => keys.includes(key)));
  }

  private note(view: View, { kind, first, head, last, context }: Item): void {
    const { words } = view;
    if (context.container) this.add(`@${context.container.name}`, view);
    if (kind === 'method') this.add(`-${firstSelectorWord(words, head)}`, view);
    for (let i = first; i <= (kind === 'method' ? head - 1 : last); i++) {
      if (isName(words[i])) this.add(words[i + 1] === '*' ? `*${words[i]}` : words[i]!, view);
    }
  }

  private add(clue: string, view: View): void {
    const views = this.views.get(clue);
    if (!views) this.views.set(clue, [view]);
    else if (views[views.length - 1] !== view) views.push(view);
  }
}

function firstSelectorWord(words: Words, sign: number): string {
  const close = words[sign + 1] === '(' ? closing(words, sign + 1) : sign;
  const word = words[pastAttributes(words, Math.max(sign, close) + 1)];
  return isName(word) ? word : '';
}
