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

/** A fault in a build's file is tied to configurations at most, never to a target or a platform. */
export function buildFindingTest(args: Arguments): (finding: Finding) => boolean {
  const wanted = args.selection.configuration;
  const holds = ({ selections }: Finding) =>
    wanted === undefined || selections.length === 0 || selections.some(({ configuration }) => configuration === wanted);
  return (finding) => holds(finding) && findingTest(args)(finding);
}
