// The identifiers that a file takes from outside its functions, for the rules that ask the index about each.
import { append } from '../../project/maps';
import { localsOf } from '../../semantics/locals';
import type { Reference } from '../../semantics/references';
import type { FileSyntax } from '../../syntax/file-syntax';
import { Fragment } from '../../syntax/fragment';
import type { View } from '../../syntax/view';

export interface OutsideUse {
  readonly view: View;
  readonly reference: Reference;
}

const byUnits = new WeakMap<FileSyntax['units'], ReadonlyMap<string, readonly OutsideUse[]>>();

/** The first use of each name in the fragment. */
const freeIn = Fragment.notes.once((fragment): readonly Reference[] => {
  const seen = new Set(['self', 'super']);
  const free = fragment.declarations.flatMap((top) => localsOf(top, fragment.words).free);
  return free
    .filter(({ name }) => !seen.has(name) && seen.add(name))
    .map((node) => ({ text: node.name, first: node.first, last: node.last, role: 'value', node }));
});

/** By name: its first use in each function or declaration, in order. */
export function outsideNames(syntax: FileSyntax): ReadonlyMap<string, readonly OutsideUse[]> {
  const known = byUnits.get(syntax.units);
  if (known) return known;
  const uses = new Map<string, OutsideUse[]>();
  for (const view of syntax.views)
    for (const reference of freeIn(view.fragment)) append(uses, reference.text, { view, reference });
  byUnits.set(syntax.units, uses);
  return uses;
}
