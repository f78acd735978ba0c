// Most files of a target start alike: with a prefix header, or the same few includes. That part is read once.
import { isHeader } from '../project/languages';
import type { Directive } from './directive';
import { Inclusion } from './inclusion';
import type { MacroTable, Meaning } from './macro-table';
import type { SourceFile } from './source-file';

/** What a translation unit keeps track of while it is read, besides its macros. */
export interface Ledger {
  readonly onceOnly: Set<string>;
  readonly pushed: Map<string, (Meaning | undefined)[]>;
  /** The part of the limits that is on offer, and how much of it is spent. */
  allowance: { readonly share: number; inclusions: number; directives: number };
}

const copyOf = ({ onceOnly, pushed, allowance }: Ledger): Ledger => ({
  onceOnly: new Set(onceOnly),
  pushed: new Map(Array.from(pushed, ([name, stack]) => [name, [...stack]])),
  allowance: { ...allowance },
});

interface World {
  source(path: string): SourceFile | undefined;
  workspaceDefines(name: string): boolean | undefined;
  /** What one of the new main file's includes leads to. */
  find(include: Directive): string | undefined;
}

/** A translation unit as it stood after its prefix headers and the first includes of its main file. */
export class Preamble {
  readonly time: number;
  private readonly revisions: readonly { readonly header: SourceFile; readonly revision: number }[];
  private readonly assumed: readonly [name: string, answer: boolean | undefined][];
  private readonly ledger: Ledger;

  constructor(
    private readonly main: Inclusion,
    /** They start the main file, with no other directive between. */
    readonly includes: readonly Directive[],
    read: readonly Inclusion[],
    ledger: Ledger,
  ) {
    this.time = main.table.time;
    this.revisions = read.flatMap((each) =>
      each === main ? [] : { header: each.source, revision: each.source.revision },
    );
    this.assumed = [...main.table.assumed];
    this.ledger = copyOf(ledger);
  }

  /** Whether reading the start of `source`, under the same settings, would come to the same. */
  fits(source: SourceFile, world: World): boolean {
    const isAlike = (theirs: Directive, i: number) => {
      const ours = source.directives[i];
      return (
        ours?.name === theirs.name &&
        ours.header?.name === theirs.header!.name &&
        ours.header.angled === theirs.header!.angled &&
        world.find(ours) === this.main.outcomes[i]!.path
      );
    };
    return (
      isHeader(source.path) === isHeader(this.main.source.path) &&
      this.includes.every(isAlike) &&
      this.revisions.every(
        ({ header, revision }) =>
          header !== source && header.revision === revision && world.source(header.path) === header,
      ) &&
      this.assumed.every(([name, answer]) => world.workspaceDefines(name) === answer)
    );
  }

  /** Brings a new table to this point, and `source` past its `includes`. `adopt` is given each inclusion in order. */
  resume(source: SourceFile, table: MacroTable, adopt: (inclusion: Inclusion) => void) {
    const { main: theirs } = this;
    const copyPrefix = (prefix: Inclusion | undefined): Inclusion | undefined =>
      prefix?.copyInto(table, { follows: copyPrefix(prefix.follows) }, adopt);
    table.resume(theirs.table, this.time);
    for (const [name, answer] of this.assumed) table.assumed.set(name, answer);
    const main = new Inclusion(source, table, undefined, 'active', copyPrefix(theirs.follows));
    main.startTime = theirs.startTime;
    adopt(main);
    for (const directive of source.directives.slice(0, this.includes.length)) {
      const outcome = theirs.outcomes[directive.index]!;
      const inclusion = outcome.inclusion?.copyInto(table, { includedBy: { inclusion: main, directive } }, adopt);
      main.record(directive, { ...outcome, inclusion });
    }
    return { main, ledger: copyOf(this.ledger) };
  }
}

/** Reading fewer directives again is as quick as taking them over. */
const leastDirectives = 300;
/** Each that a translation unit rests on adds a step to a look-up in its macro table. */
const mostPreambles = 4;

/** `directives` have been run since the last of `preambles`. */
export const isWorthAnother = (preambles: readonly Preamble[], directives: number): boolean =>
  directives >= leastDirectives && preambles.length < mostPreambles;

/** One of these lists, each of ever longer preambles, up to the longest of all that `source` can go on from. */
export function longestFitting(lists: readonly (readonly Preamble[])[], source: SourceFile, world: World): Preamble[] {
  let best: Preamble[] = [];
  for (const preambles of lists) {
    const last = preambles.findLastIndex((each) => each.time > (best.at(-1)?.time ?? -1) && each.fits(source, world));
    if (last >= 0) best = preambles.slice(0, last + 1);
  }
  return best;
}
