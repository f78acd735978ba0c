import type { Inclusion } from '../preprocessor/inclusion';
import { difference, type Change } from '../text/edit';
import type { Context } from './ast';
import { branchesIn, lookUpsHold } from './bindings';
import { sameContext } from './fragment';
import type { Unit } from './view';

/** Offers the units of another reading of a file, made under other macros or before an edit. */
export class Lender {
  private readonly units: readonly Unit[];
  private readonly change: Change;
  private next = 0;

  constructor(
    private readonly owner: { readonly units: readonly Unit[] },
    itsText: string,
    private readonly inclusion: Inclusion,
  ) {
    this.units = owner.units;
    this.change = difference(itsText, inclusion.source.text);
  }

  /** The unit that reading from `start` would give again, at its old place. Each `start` is past the last. */
  unitAt(start: number, context: Context): Unit | undefined {
    const { units, change, inclusion } = this;
    // Its units have moved since.
    if (this.owner.units !== units) return undefined;
    const was = start < change.start ? start : start - (change.newEnd - change.oldEnd);
    if (start >= change.start && was <= change.oldEnd) return undefined;
    while (this.next < units.length && units[this.next]!.start < was) this.next++;
    const unit = units[this.next];
    if (unit?.start !== was || (was < change.start && unit.reach >= change.start)) return undefined;
    const holds =
      sameContext(unit.before, context) &&
      !unit.views.some((view) => view.hasProblems) &&
      unit.premises.branches === branchesIn(inclusion, { start, end: unit.reach + start - was }) &&
      lookUpsHold(unit.premises.lookUps, inclusion, inclusion.source.directivesBefore(start));
    return holds ? unit : undefined;
  }
}
