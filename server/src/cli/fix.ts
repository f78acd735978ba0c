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
export function fixFiles(workspace: Workspace, { sources, buildFiles }: Files, args: Arguments): boolean {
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
    } catch (error) {
      note((error as Error).message);
      succeeded = false;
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
  // A fix in one file can bring a finding to light in another that was already done.
  for (let before = -1; succeeded && before < fixed;) {
    before = fixed;
    for (const path of sources) {
      finish(workspace.index.readDeclarations());
      const { edits, count } = fixAll(workspace, path, {
        finding: findingTest(args),
        selection: selectionTest(args),
        file,
      });
      write(edits, count);
    }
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
