import { linesOf } from '../analysis/build-findings';
import type { Workspace } from '../analysis/workspace';
import { isHeader } from '../project/languages';
import type { BuildSettings, Define } from '../project/model';
import { basename, childPath, relativePath } from '../text/paths';
import { UsageError, type Arguments } from './arguments';
import { existingPath, noteBadInput, openWorkspace } from './open-workspace';
import { printable } from './terminal';

export function configs(root: string, args: Arguments): number {
  const [operand, ...more] = args.operands;
  if (more.length > 0) throw new UsageError('"configs" takes at most one file.');
  const workspace = openWorkspace(root, args);
  noteBadInput(workspace);
  const { targets, configurations, platforms } = workspace.project.choices();
  const { selection } = workspace;
  const section = (title: string, names: readonly string[], selected: string | undefined) =>
    names.length > 0 ? [`${title}:`, ...names.map((name) => `${name === selected ? '*' : ' '} ${name}`)] : [];
  const rows = [
    ...section('Targets', targets, selection.target),
    ...section('Configurations', configurations, selection.configuration),
    ...section('Platforms', platforms, selection.platform),
  ];
  const hasSelection = Object.values(args.selection).some(Boolean) || args.overrides.defines.length > 0;
  if (operand !== undefined) rows.push(...definesOf(workspace, workspace.settings(existingPath(root, operand))));
  else if (hasSelection) rows.push(...definesOf(workspace, usualSettings(workspace)));
  process.stdout.write(`${rows.map(printable).join('\n')}\n`);
  return 0;
}

/** Files can have flags of their own, so the target's are those that most of its files have. */
function usualSettings(workspace: Workspace): BuildSettings {
  const { project, selection, root } = workspace;
  const sources = project.targets.find(({ name }) => name === selection.target)?.sources ?? project.files;
  const counts = new Map<BuildSettings, number>();
  for (const path of sources) {
    const settings = isHeader(path) ? undefined : workspace.settings(path);
    if (settings) counts.set(settings, (counts.get(settings) ?? 0) + 1);
  }
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? workspace.settings(childPath(root, 'main.m'));
}

function definesOf(workspace: Workspace, { defines, selection, note, prefixHeaders }: BuildSettings): string[] {
  const inForce = [...new Map(defines.map((define) => [define.name, define])).values()];
  const flags = inForce.map(({ name, definition }) =>
    definition === undefined ? `${name} (undefined)` : `${definition} `.replace(' ', '=').trimEnd(),
  );
  const width = Math.min(40, Math.max(...flags.map((flag) => flag.length)));
  return [
    '',
    ...(note ? [note] : []),
    `Defines for ${[selection.target, selection.configuration, selection.platform].filter(Boolean).join(', ')}:`,
    ...(inForce.length > 0
      ? inForce.map((define, i) => `  ${flags[i]!.padEnd(width)}  ${originOf(workspace, define)}`)
      : ['  none']),
    ...prefixHeaders.map((path) => `Prefix header: ${relativePath(workspace.root, path)}`),
  ];
}

function originOf(workspace: Workspace, { origin: { label, location } }: Define): string {
  if (!location) return label;
  const line = linesOf(workspace, location.path).lineAt(location.start) + 1;
  const file = relativePath(workspace.root, location.path);
  return label === basename(file) ? `${file}:${line}` : `${label} (${file}:${line})`;
}
