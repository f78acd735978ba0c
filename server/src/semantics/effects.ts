// What running code does to the program's objects, and when the order of two such things matters.
import type { Assignment, Expression, Node, Step } from '../syntax/ast';
import { isReachable, mayOverlap, type Place } from './places';
import type { Scope } from './scope';

export interface Read {
  readonly kind: 'read';
  readonly node: Expression;
  readonly place: Place;
}

/** A step's reading of its operand is part of its write. */
export interface Write {
  readonly kind: 'write';
  readonly node: Assignment | Step;
  readonly place: Place;
}

/** Code that we cannot see into: a call, a message, a property, a macro that was not expanded, a block. */
interface Opaque {
  readonly kind: 'opaque';
  readonly node: Node;
  /** It may read and write whatever is reachable. Making a block does not. */
  readonly runs: boolean;
  /** Variables that it may read or write even if they are not reachable. */
  readonly named: readonly Place[];
}

export type Access = Read | Write;
export type Effect = Access | Opaque;

/** Whether it makes no difference which of the two comes first. */
export function commute(scope: Scope, a: Effect, b: Effect): boolean {
  if (a.kind !== 'opaque') {
    if (b.kind === 'opaque') return commute(scope, b, a);
    return (a.kind === 'read' && b.kind === 'read') || !mayOverlap(scope, a.place, b.place);
  }
  if (b.kind === 'opaque' && a.runs && b.runs) return false;
  const theirs = b.kind === 'opaque' ? b.named : [b.place];
  if (!a.runs && b.kind === 'read') return true;
  if (a.runs && b.kind !== 'opaque' && isReachable(scope, b.place)) return false;
  return !theirs.some((place) => a.named.some((named) => mayOverlap(scope, named, place)));
}
