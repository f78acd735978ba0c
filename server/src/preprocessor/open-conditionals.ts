// Which branches are taken, and what a branch that may or may not be taken leaves in the macro table.
import { append } from '../project/maps';
import type { Condition } from './condition';
import type { Directive } from './directive';
import type { Activity, Outcome } from './inclusion';
import { limits } from './limits';
import { definitionsOf, isFileKey, mergeMeanings, notDefined, type MacroTable, type Meaning } from './macro-table';

interface Frame {
  readonly outer: Activity;
  /** No later branch can be taken. */
  settled: boolean;
  /** How many branches so far may or may not be taken. */
  undecided: number;
  /** While such a branch is being read: what the table held for each name that the branch has changed. */
  before: Map<string, Meaning | undefined> | undefined;
  /** For each name, what the undecided branches that changed it left. */
  effects: Map<string, Meaning[]> | undefined;
  blame: string | undefined;
  /** The name in an undecided `#ifndef`, which is defined unless that branch is taken. */
  fallback: string | undefined;
}

export class OpenConditionals {
  private readonly frames: Frame[] = [];
  /** The `before` of each undecided branch being read. */
  private readonly undo: Map<string, Meaning | undefined>[] = [];

  constructor(private readonly table: MacroTable) {}

  get depth(): number {
    return this.frames.length;
  }

  /** Changes the table in a way that the end of an undecided branch can take back. */
  set(name: string, meaning: Meaning | undefined): void {
    const { table, undo } = this;
    // Each level merges again all that lies within it, so the deepest levels give up on precision instead.
    const before = undo.at(Math.min(undo.length, limits.undecidedNesting) - 1);
    if (before && !before.has(name)) before.set(name, table.recorded(name));
    const tooDeep = undo.length > limits.undecidedNesting && !isFileKey(name);
    const reason = 'its definition depends on conditions that cannot be evaluated';
    table.set(name, tooDeep ? { kind: 'unknown', reason, candidates: definitionsOf(meaning ?? notDefined) } : meaning);
  }

  /** Fills in `outcome`, which comes with the activity of the code before the directive. */
  enter(branch: Directive, outcome: Outcome, evaluate: (branch: Directive) => Condition): void {
    if (branch === branch.conditional!.branches[0]) this.open(outcome.activity);
    const frame = this.frames.at(-1)!;
    this.leave(frame);
    let value: boolean | undefined = !frame.settled;
    if (value && branch.name !== 'else') {
      const condition = (outcome.condition = evaluate(branch));
      if (condition.limit) outcome.problem = condition.limit;
      // Whether a guarded file is read now or was read before, the effect is the same.
      value = condition.value ?? (branch.source.guard === branch.conditional ? true : undefined);
      frame.blame ??= condition.blame[0];
      if (value === undefined && branch.name === 'ifndef') frame.fallback = condition.blame[0];
    }
    frame.settled ||= value === true;
    outcome.taken = value && frame.undecided > 0 ? undefined : value;
    outcome.activity = value === false ? 'inactive' : outcome.taken ? frame.outer : 'unknown';
    if (outcome.taken !== undefined) return;
    frame.undecided++;
    this.undo.push((frame.before = new Map()));
  }

  /** Gives the activity of the code that follows. */
  close(): Activity {
    const { table } = this;
    const frame = this.frames.pop()!;
    this.leave(frame);
    if (!frame.effects) return frame.outer;
    const ways = frame.undecided + (frame.settled ? 0 : 1);
    const reason = `its definition depends on ${frame.blame ?? 'a condition that cannot be evaluated'}`;
    for (const [name, meanings] of frame.effects) {
      if (isFileKey(name)) {
        if (meanings.length === ways) this.set(name, notDefined);
        continue;
      }
      if (meanings.length < ways) {
        const unchanged = table.meaning(name);
        const defined = name === frame.fallback && unchanged.kind === 'unknown';
        meanings.push(defined ? { ...unchanged, kind: 'opaque' } : unchanged);
      }
      this.set(name, mergeMeanings(meanings, reason));
    }
    return frame.outer;
  }

  private open(outer: Activity): void {
    const unset = undefined;
    this.frames.push({
      outer,
      settled: false,
      undecided: 0,
      before: unset,
      effects: unset,
      blame: unset,
      fallback: unset,
    });
  }

  /** Notes what an undecided branch did to the table, and takes it back. */
  private leave(frame: Frame): void {
    if (!frame.before) return;
    const { table } = this;
    // An `#ifndef X` branch that leaves X alone says nothing about it.
    if (frame.undecided === 1 && !frame.before.has(frame.fallback ?? '')) frame.fallback = undefined;
    for (const [name, before] of frame.before) {
      const after = table.recorded(name);
      if (after === before) continue;
      append((frame.effects ??= new Map()), name, after ?? table.meaning(name));
      table.set(name, before);
    }
    frame.before = undefined;
    this.undo.pop();
  }
}
