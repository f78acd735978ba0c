import { setImmediate } from 'node:timers/promises';
import { buildFindings, linesOf } from '../analysis/build-findings';
import { fixAll } from '../analysis/fix-all';
import type { Workspace } from '../analysis/workspace';
import { disk } from '../text/disk';
import type { TextEdit } from '../text/edit';
import { isInside, relativePath } from '../text/paths';
import { finish } from '../text/task';
import { UsageError, type Arguments } from './arguments';
import type { Files } from './files';
import { buildFindingTest, findingTest, selectionTest } from './scope';
import { counted, note } from './terminal';

/** Says whether every file could be written. */
export async function fixFiles(
  workspace: Workspace,
  { sources, buildFiles }: Files,
  args: Arguments,
): Promise<boolean> {
  const { root, project } = workspace;
  const written = new Set<string>();
  let fixed = 0;
  let succeeded = true;
  const write = (edits: ReadonlyMap<string, readonly TextEdit[]>, count: number) => {
    try {
      for (const [path, inFile] of edits) {
        save(workspace, path, inFile);
        written.add(path);
      }
      fixed += count;
      return true;
    } catch (error) {
      note((error as Error).message);
      return (succeeded = false);
    }
  };

  for (const path of buildFiles) {
    const fixes = buildFindings(workspace, path)
      .filter(buildFindingTest(args))
      .flatMap((finding) => finding.fixes);
    const edits = fixes.filter(({ preferred }) => preferred).flatMap((fix) => fix.edits);
    if (edits.length > 0) write(new Map([[path, edits]]), edits.length);
  }
  if (written.size > 0) finish(workspace.load());

  const named = new Set(sources);
  const file = (path: string) =>
    named.has(path) || (isInside(root, path) && !project.isVendored(path) && !project.isExcluded(path));
  // A fix can bring a finding to light in a file that is already done, which then comes round again.
  const waiting = new Set(sources);
  for (const path of waiting) {
    // Native trees are freed only when the event loop turns.
    await setImmediate();
    if (workspace.rules.needsIndex) finish(workspace.index.readDeclarations());
    else finish(workspace.index.readDirectives());
    const { edits, count } = fixAll(workspace, path, {
      finding: findingTest(args),
      selection: selectionTest(args),
      file,
    });
    waiting.delete(path);
    if (!write(edits, count)) continue;
    const reached = [...edits.keys()].flatMap((each) => [each, ...workspace.index.allIncludersOf(each)]);
    for (const other of reached) if (other !== path && named.has(other)) waiting.add(other);
  }
  if (fixed > 0) note(`Applied ${counted(fixed, 'fix', 'fixes')} in ${counted(written.size, 'file')}.`);
  return succeeded;
}

function save(workspace: Workspace, path: string, edits: readonly TextEdit[]): void {
  try {
    disk.edit(path, workspace.source(path)?.text ?? linesOf(workspace, path).text, edits);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const cause = code === 'EACCES' || code === 'EPERM' ? 'permission denied' : message;
    throw new UsageError(`${relativePath(workspace.root, path)} was not fixed: ${cause}.`);
  }
  workspace.diskChanged(path);
}
