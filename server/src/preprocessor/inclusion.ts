import { extended } from '../project/maps';
import { Notes } from '../text/notes';
import { firstIndex, type Span } from '../text/span';
import type { Condition } from './condition';
import type { Conditional, Directive } from './directive';
import type { HeaderName } from './header-name';
import type { MacroTable, Meaning } from './macro-table';
import type { SourceFile } from './source-file';

export type Activity = 'active' | 'inactive' | 'unknown';

/** What came of a directive. One inside an inactive branch has no outcome. */
export interface Outcome {
  /** Of the code that follows it. */
  activity: Activity;
  /** The macro table's time once it is done. */
  time: number;
  /** For a branch: whether it is taken, supposing that its conditional is reached. */
  taken?: boolean | undefined;
  /** Absent for `#else`, and after a branch that was taken. */
  condition?: Condition;
  /** For an include. `path` is absent if it was not found, `inclusion` also if it had been read before. */
  header?: HeaderName;
  path?: string;
  inclusion?: Inclusion;
  /** The limit or unreadable file that kept an include from being followed, or a condition from being evaluated. */
  problem?: string;
}

interface Region extends Span {
  readonly activity: Activity;
  readonly branch: Directive;
}

/** A `#line`. */
interface LineMark {
  readonly directive: Directive;
  /** Of the line after it. */
  readonly line: number;
  readonly file: string | undefined;
}

interface PragmaMark {
  readonly end: number;
  readonly time: number;
}

const none: readonly never[] = [];

/** One reading of a file within a translation unit. */
export class Inclusion {
  static readonly notes = new Notes<Inclusion>();
  notes: unknown[] | undefined = undefined;
  /** The parse view's mark on it, which its copies share, since they give the same code. */
  readonly mark: { syntaxStamp: number };
  /** By the index of the directive. */
  outcomes: (Outcome | undefined)[];
  startTime: number;
  /** How many includes lead here. */
  readonly depth: number;
  /** The main file or prefix header that those includes start from. */
  readonly root: Inclusion;
  /** One of Apple's or the C library's headers that is installed here, or a file that such a header includes. */
  isSdk = false;
  lineMarks: readonly LineMark[] = none;
  /** Where a `_Pragma` in the code changed a macro, with the table's time once it had. */
  pragmas: readonly PragmaMark[] = none;
  /** The files that it has included itself. */
  private children: Inclusion[] = none as never[];
  private lastReached = -1;
  /** Two hashes, for `way`. */
  private high: number;
  private low = 0;
  private undecided: Map<Conditional, Directive> | undefined = undefined;

  constructor(
    readonly source: SourceFile,
    readonly table: MacroTable,
    /** Absent for the main file and for a prefix header. */
    readonly includedBy: { readonly inclusion: Inclusion; readonly directive: Directive } | undefined,
    /** `unknown` if it is included from an undecided region. */
    readonly activity: Activity,
    /** For the main file or a prefix header, the prefix header before it. */
    readonly follows?: Inclusion,
    original?: Inclusion,
  ) {
    this.outcomes = original?.outcomes ?? new Array<Outcome | undefined>(source.directives.length).fill(undefined);
    this.mark = original?.mark ?? { syntaxStamp: 0 };
    this.high = source.id;
    this.startTime = original?.startTime ?? table.time;
    this.depth = includedBy ? includedBy.inclusion.depth + 1 : 0;
    this.root = includedBy?.inclusion.root ?? this;
  }

  /** Directives come in order. */
  record(directive: Directive, outcome: Outcome): void {
    this.outcomes[(this.lastReached = directive.index)] = outcome;
    const { conditional } = directive;
    if (outcome.inclusion) this.children = extended(this.children, outcome.inclusion);
    if (directive.isBranch) this.turn(outcome.taken === undefined ? 1 : outcome.taken ? 2 : 3);
    else if (outcome.header) this.turn(outcome.path === undefined ? 4 : 5);
    if (!conditional || !directive.isBranch || outcome.taken !== undefined) return;
    this.undecided ??= new Map();
    if (!this.undecided.has(conditional)) this.undecided.set(conditional, directive);
  }

  private turn(choice: number): void {
    const high = Math.imul(this.high ^ (choice << 28), 0x9e3779b1);
    const low = Math.imul(this.low ^ this.high ^ choice, 0x85ebca6b);
    this.high = high ^ (high >>> 15);
    this.low = low ^ (low >>> 13);
  }

  /** A 52-bit hash of its file, the branches that it takes and the includes that it finds. */
  get way(): number {
    return (this.high >>> 0) * 2 ** 20 + ((this.low + this.lastReached) & 0xfffff);
  }

  markLine(mark: LineMark): void {
    if (this.lineMarks === none) this.lineMarks = [];
    (this.lineMarks as LineMark[]).push(mark);
  }

  markPragma(mark: PragmaMark): void {
    if (this.pragmas === none) this.pragmas = [];
    (this.pragmas as PragmaMark[]).push(mark);
  }

  /** A copy that takes the same branches but keeps no translation unit alive: it knows no macro and no other file. */
  detached(): Inclusion {
    const copy = new Inclusion(this.source, this.table.withoutHistory(), undefined, this.activity);
    this.outcomes.forEach((outcome, index) => {
      if (!outcome?.condition && !outcome?.inclusion) return void (copy.outcomes[index] = outcome);
      const { activity, time, taken, header, path, problem } = outcome;
      copy.outcomes[index] = { activity, time, taken, header, path, problem };
    });
    return this.passOn(copy);
  }

  /** A copy for a translation unit that has come the same way. `adopt` is given it, and then those that it includes. */
  copyInto(
    table: MacroTable,
    { includedBy, follows }: Partial<Pick<Inclusion, 'includedBy' | 'follows'>>,
    adopt: (copy: Inclusion) => void,
  ): Inclusion {
    const copy = this.passOn(new Inclusion(this.source, table, includedBy, this.activity, follows, this));
    adopt(copy);
    if (this.children.length > 0) copy.outcomes = this.outcomes.slice();
    for (const child of this.children) {
      const { directive } = child.includedBy!;
      const inclusion = child.copyInto(table, { includedBy: { inclusion: copy, directive } }, adopt);
      copy.outcomes[directive.index] = { ...this.outcomes[directive.index]!, inclusion };
      copy.children = extended(copy.children, inclusion);
    }
    return copy;
  }

  private passOn(copy: Inclusion): Inclusion {
    copy.isSdk = this.isSdk;
    copy.lineMarks = this.lineMarks;
    copy.pragmas = this.pragmas;
    copy.lastReached = this.lastReached;
    copy.high = this.high;
    copy.low = this.low;
    copy.undecided = this.undecided;
    return copy;
  }

  /** The first of its branches that may or may not be taken. */
  firstUndecided(conditional: Conditional): Directive | undefined {
    return this.undecided?.get(conditional);
  }

  /** The outcome that governs the code after the first `count` directives. */
  outcomeAfter(count: number): Outcome | undefined {
    const { outcomes } = this;
    let index = count - 1;
    // One in an inactive branch has none, nor has any that follows a limit.
    while (index >= 0 && !outcomes[index]) {
      const { conditional, within } = this.source.directives[index] ?? {};
      const outer = conditional ? conditional.parent : within;
      index = outer && index <= this.lastReached ? outer.index : Math.min(index - 1, this.lastReached);
    }
    return index < 0 ? undefined : outcomes[index];
  }

  /** The time after the first `count` directives, and after the code up to `offset`. */
  timeAfter(count: number, offset = 0): number {
    const time = this.outcomeAfter(count)?.time ?? this.startTime;
    const { pragmas } = this;
    if (pragmas.length === 0) return time;
    return Math.max(time, pragmas[firstIndex(pragmas, ({ end }) => end > offset) - 1]?.time ?? 0);
  }

  timeAt(offset: number): number {
    return this.timeAfter(this.source.directivesBefore(this.source.directiveAt(offset)?.start ?? offset), offset);
  }

  lineMarkAt(offset: number): LineMark | undefined {
    return this.lineMarks[firstIndex(this.lineMarks, ({ directive }) => directive.end > offset) - 1];
  }

  /** As `__LINE__` gives it. */
  lineNumberAt(offset: number): number {
    const { lines } = this.source;
    const mark = this.lineMarkAt(offset);
    return lines.lineAt(offset) + (mark ? mark.line - lines.lineAt(mark.directive.tokens[0]!.start) - 1 : 1);
  }

  /** On a directive's own line, what holds just before it. */
  meaningAt(name: string, offset: number): Meaning {
    return this.table.meaning(name, this.timeAt(offset));
  }

  /** A branch's own `#if`, `#else` and `#endif` lines belong to the code around the conditional. */
  activityAt(offset: number): Activity {
    const directive = this.source.directiveAt(offset);
    const before = directive?.conditional?.branches[0] ?? directive;
    return this.outcomeAfter(before?.index ?? this.source.directivesBefore(offset))?.activity ?? this.activity;
  }

  /** The body of each branch that is reached: from the end of its directive to the start of the next. */
  regions(): Region[] {
    return this.source.directives.flatMap((branch) => {
      const outcome = branch.isBranch ? this.outcomes[branch.index] : undefined;
      const end = branch.next?.start ?? this.source.text.length;
      return outcome ? [{ start: branch.end, end, activity: outcome.activity, branch }] : [];
    });
  }
}
