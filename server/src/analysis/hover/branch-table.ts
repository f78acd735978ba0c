import type { Directive } from '../../preprocessor/directive';
import { append, distinct } from '../../project/maps';
import type { FileModel } from '../../semantics/file-model';
import { activityOf } from '../branches';
import { clipped, plain, table } from '../markdown';

const cells = { active: '✓ taken', inactive: '✗ not taken', unknown: '? unknown' };
const mostRows = 8;

/** A column for each configuration, and a row for each set of targets and platforms that agree. */
export function branchTable(models: readonly FileModel[], branch: Directive): string | undefined {
  if (models.length < 2) return undefined;
  const configurations = distinct(models.map(({ selection }) => selection.configuration)).sort();
  const builds = new Map<string, FileModel[]>();
  for (const model of models) append(builds, `${model.selection.target}\n${model.selection.platform}`, model);

  const alike = new Map<string, FileModel[]>();
  for (const build of builds.values()) {
    const row = configurations.map((name) => {
      const model = build.find(({ selection }) => selection.configuration === name);
      return model ? cells[activityOf(model, branch)] : 'not built';
    });
    append(alike, row.join('\n'), build[0]!);
  }
  const rows = [...alike].flatMap(([row, group]) => labelsOf(group).map((label) => [label, ...row.split('\n')]));
  const rest = rows.length > mostRows ? [[`and ${rows.length - mostRows} more`]] : [];
  return table([['', ...configurations.map(plain)], ...rows.slice(0, mostRows), ...rest]);
}

/** Such as "App, Lite on ios, tvos": targets share a label when they have the same platforms. */
function labelsOf(models: readonly FileModel[]): string[] {
  const platformsOf = new Map<string | undefined, string[]>();
  for (const { selection } of models) append(platformsOf, selection.target, selection.platform);
  const targetsOn = new Map<string, (string | undefined)[]>();
  for (const [target, platforms] of platformsOf) append(targetsOn, platforms.sort().join(', '), target);
  return [...targetsOn].map(([platforms, targets]) =>
    plain(targets[0] === undefined ? platforms : `${clipped(targets.sort().join(', '), 60)} on ${platforms}`),
  );
}
