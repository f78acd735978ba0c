// The headers of a framework declare thousands of things, of which a file names a few.
import type { SourceFile } from '../preprocessor/source-file';
import { hashOf } from '../text/spellings';
import { distinct } from '../project/maps';
import type { FileSyntax } from '../syntax/file-syntax';
import type { Item } from '../syntax/items';
import type { Unit, View } from '../syntax/view';
import { closing, isName, pastAttributes, type Words } from '../syntax/words';
import { symbolsOfView, type DeclaredSymbol } from './symbols';

const none: readonly DeclaredSymbol[] = [];
const byUnits = new WeakMap<readonly Unit[], IncludedSymbols>();
/** A file's models are used together, and most of them include the same. */
const mostRecent = 6;
let recent: readonly Headers[] = [];

/** Holds for their texts as they are now. */
export function headersOf(syntaxes: readonly FileSyntax[]): Headers {
  const known = recent.find((headers) => headers.are(syntaxes));
  if (known) return known;
  recent = [new Headers(syntaxes), ...recent.slice(0, mostRecent - 1)];
  return recent[0]!;
}

/** What a list of included files declares. */
export class Headers {
  private readonly files: readonly IncludedSymbols[];
  private readonly found = new Map<string, readonly DeclaredSymbol[]>();

  constructor(syntaxes: readonly FileSyntax[]) {
    this.files = syntaxes.map((syntax) => {
      let symbols = byUnits.get(syntax.units);
      if (!symbols) byUnits.set(syntax.units, (symbols = new IncludedSymbols(syntax.source, syntax.units)));
      return symbols;
    });
  }

  are(syntaxes: readonly FileSyntax[]): boolean {
    return syntaxes.length === this.files.length && this.files.every(({ units }, i) => units === syntaxes[i]!.units);
  }

  get areEdited(): boolean {
    return this.files.some(({ source, text }) => source.text !== text);
  }

  get(key: string): readonly DeclaredSymbol[] {
    let symbols = this.found.get(key);
    if (symbols) return symbols;
    symbols = none;
    const clues = cluesTo(key);
    for (const file of this.files) {
      const more = file.get(key, clues);
      if (more.length > 0) symbols = symbols === none ? more : symbols.concat(more);
    }
    this.found.set(key, symbols);
    return symbols;
  }
}

/** The views that may declare a key are found under the hash of a word, with a seed for the word's part. */
const seeds = {
  name: 1,
  /** The first word of a selector. */
  selector: 2,
  /** The class or protocol that a member belongs to. */
  owner: 3,
  /** A name before a star, which only code that did not parse can declare. */
  pointee: 4,
};

/** Small enough for the engine to hold with no allocation. */
const clueOf = (seed: number, word: string, start?: number, end?: number) => hashOf(word, seed << 16, start, end) >> 2;

function cluesTo(key: string): number[] {
  const start = key.lastIndexOf(' ') + 1;
  if (key.startsWith('selector ')) return [clueOf(seeds.selector, key, start, `${key}:`.indexOf(':'))];
  if (key.startsWith('members-of ') || key.startsWith('protocol-members ')) return [clueOf(seeds.owner, key, start)];
  const clue = clueOf(seeds.name, key, start);
  return key.startsWith('unparsed ') ? [clue, clueOf(seeds.pointee, key, start)] : [clue];
}

/** Gives what `symbolsOf` does, but parses only the declarations that spell the name. */
class IncludedSymbols {
  readonly text: string;
  private readonly views = new Map<number, View[]>();
  private readonly found = new Map<string, readonly DeclaredSymbol[]>();
  /** A bit for each clue in `views`. Most files lack most clues, and this says so without a look into a large table. */
  private readonly sieve: number[];

  constructor(
    readonly source: SourceFile,
    readonly units: readonly Unit[],
  ) {
    this.text = source.text;
    for (const unit of units) for (const view of unit.views) for (const item of view.items) this.note(view, item);
    this.sieve = new Array<number>(2 ** Math.ceil(Math.log2(1 + this.views.size / 2))).fill(0);
    for (const clue of this.views.keys()) this.sieve[(clue >> 4) & (this.sieve.length - 1)]! |= 1 << (clue & 15);
  }

  /** In source order. `clues` are the key's. */
  get(key: string, clues: readonly number[]): readonly DeclaredSymbol[] {
    let views: readonly View[] | undefined;
    for (let i = 0; i < clues.length; i++) {
      const clue = clues[i]!;
      if (!(this.sieve[(clue >> 4) & (this.sieve.length - 1)]! & (1 << (clue & 15)))) continue;
      const more = this.views.get(clue);
      if (more) views = views ? distinct([...views, ...more]).sort((a, b) => a.unit.start - b.unit.start) : more;
    }
    return views ? (this.found.get(key) ?? this.find(key, views)) : none;
  }

  private find(key: string, views: readonly View[]): readonly DeclaredSymbol[] {
    const symbols = views.flatMap((view) => symbolsOfView(view).filter(({ keys }) => keys.includes(key)));
    this.found.set(key, symbols.length > 0 ? symbols : none);
    return symbols;
  }

  private note(view: View, { kind, first, head, last, context }: Item): void {
    const { words } = view;
    if (context.container) this.add(clueOf(seeds.owner, context.container.name), view);
    if (kind === 'method') this.add(clueOf(seeds.selector, firstSelectorWord(words, head)), view);
    for (let i = first; i <= (kind === 'method' ? head - 1 : last); i++) {
      if (isName(words[i])) this.add(clueOf(words[i + 1] === '*' ? seeds.pointee : seeds.name, words[i]!), view);
    }
  }

  private add(clue: number, view: View): void {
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
