// Which findings `check` is asked for.
import type { Finding } from '../analysis/finding';
import type { Selection } from '../project/model';
import type { Arguments } from './arguments';

export function selectionTest({ selection: wanted }: Arguments): (selection: Selection) => boolean {
  const dimensions = (['configuration', 'target', 'platform'] as const).filter((name) => wanted[name] !== undefined);
  return (selection) => dimensions.every((name) => selection[name] === wanted[name]);
}

export function findingTest({ rules }: Arguments): (finding: Finding) => boolean {
  return ({ severity }) => rules !== undefined || severity !== 'hint';
}
