// Short names for sets of selections.
import { internalized } from '../text/spellings';
import { distinct } from '../project/maps';
import type { Selection } from '../project/model';

type Dimension = 'configuration' | 'target' | 'platform';

/** Simplest first. */
const groupings: readonly (readonly Dimension[])[] = [
  ['configuration'],
  ['target'],
  ['platform'],
  ['configuration', 'target'],
  ['configuration', 'platform'],
  ['target', 'platform'],
  ['configuration', 'target', 'platform'],
];
const mostNames = 3;

const keys = new WeakMap<Selection, string>();

export function selectionKey(selection: Selection): string {
  const { configuration, target = '', platform } = selection;
  let key = keys.get(selection);
  if (key === undefined) keys.set(selection, (key = internalized(`${configuration}\n${target}\n${platform}`)));
  return key;
}

/** The fewest words that tell `some` from the rest of `all`: "Release", "Lite on macos". */
export function labelOf(some: readonly Selection[], all: readonly Selection[]): string {
  const dimensions = dimensionsOf(some, all);
  const values = (dimension: Dimension) => distinct(some.map((each) => each[dimension] ?? 'no target'));
  const cases = distinct(some.map((each) => phrase(dimensions, (dimension) => each[dimension] ?? 'no target')));
  const combinations = dimensions.reduce((count, dimension) => count * values(dimension).length, 1);
  return cases.length === combinations ? phrase(dimensions, (dimension) => listed(values(dimension))) : listed(cases);
}

/** With its preposition: "in Release", "on macos". */
export function whereOf(some: readonly Selection[], all: readonly Selection[]): string {
  return `${dimensionsOf(some, all)[0] === 'platform' ? 'on' : 'in'} ${labelOf(some, all)}`;
}

function dimensionsOf(some: readonly Selection[], all: readonly Selection[]): readonly Dimension[] {
  const ours = new Set(some.map(selectionKey));
  const rest = all.filter((each) => !ours.has(selectionKey(each)));
  const separates = (dimensions: readonly Dimension[]) => {
    const key = (each: Selection) => dimensions.map((dimension) => each[dimension]).join('\n');
    const taken = new Set(some.map(key));
    return !rest.some((each) => taken.has(key(each)));
  };
  return groupings.find(separates)!;
}

function phrase(dimensions: readonly Dimension[], name: (dimension: Dimension) => string): string {
  const joint = (dimension: Dimension) => (dimension === 'target' ? ' of ' : ' on ');
  return dimensions.map((dimension, i) => (i > 0 ? joint(dimension) : '') + name(dimension)).join('');
}

function listed(names: readonly string[]): string {
  const shown =
    names.length > mostNames + 1 ? [...names.slice(0, mostNames), `${names.length - mostNames} more`] : names;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : (shown[0] ?? '');
}
