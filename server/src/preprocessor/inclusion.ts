import type { Span } from '../text/span';
import type { Condition } from './condition';
import type { Directive } from './directive';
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
  /** Why an include was not followed, when the cause is a limit or an unreadable file. */
  problem?: string;
}

export interface Region extends Span {
  readonly activity: Activity;
  readonly branch: Directive;
}

/** One reading of a file within a translation unit. */
export class Inclusion {
  /** By the index of the directive. */
  readonly outcomes: (Outcome | undefined)[] = [];
  readonly startTime: number;

  constructor(
    readonly source: SourceFile,
    readonly table: MacroTable,
    /** Absent for the main file and for a prefix header. */
    readonly includedBy: { readonly inclusion: Inclusion; readonly directive: Directive } | undefined,
    /** `unknown` if it is included from an undecided region. */
    readonly activity: Activity,
  ) {
    this.startTime = table.time;
  }

  /** The outcome that governs the code after the first `count` directives. */
  outcomeAfter(count: number): Outcome | undefined {
    for (let i = count - 1; i >= 0; i--) if (this.outcomes[i]) return this.outcomes[i];
    return undefined;
  }

  timeAfter(count: number): number {
    return this.outcomeAfter(count)?.time ?? this.startTime;
  }

  timeAt(offset: number): number {
    return this.timeAfter(this.source.directivesBefore(this.source.directiveAt(offset)?.start ?? offset));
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
