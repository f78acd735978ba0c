import { buildFilesAtFault, buildFindings, linesOf, unreadableId } from '../analysis/build-findings';
import { Workspace } from '../analysis/workspace';
import { disk } from '../text/disk';
import { relativePath, resolvePath } from '../text/paths';
import { finish } from '../text/task';
import { oneOf, UsageError, type Arguments } from './arguments';
import { note } from './terminal';

/** With its project loaded, and nothing indexed yet. */
export function openWorkspace(root: string, { overrides, rules, selection }: Arguments): Workspace {
  const workspace = new Workspace(disk, root, { overrides, rules, withoutHints: true, log: note, cacheMegabytes: 350 });
  finish(workspace.load());
  const { configurations, targets } = workspace.project.choices();
  try {
    if (selection.configuration !== undefined) oneOf('configuration', selection.configuration, configurations);
    if (selection.target !== undefined) oneOf('target', selection.target, targets);
  } catch (error) {
    noteBadInput(workspace);
    throw error;
  }
  workspace.select(selection);
  return workspace;
}

/** Analysis goes on past a build file that cannot be read, so these are no findings and leave the exit status alone. */
export function noteBadInput(workspace: Workspace): void {
  for (const path of buildFilesAtFault(workspace)) {
    const lines = linesOf(workspace, path);
    for (const { rule, start, end, message } of buildFindings(workspace, path)) {
      const { line, character } = lines.positionAt(start);
      const place = end > 0 ? `:${line + 1}:${character + 1}` : '';
      if (rule === unreadableId) note(`${relativePath(workspace.root, path)}${place}: ${message}`);
    }
  }
}

/** The real path of an operand. */
export function existingPath(root: string, operand: string): string {
  const path = disk.realPath(resolvePath(root, operand));
  if (disk.kind(path) === undefined) throw new UsageError(`${operand} does not exist.`);
  return path;
}
