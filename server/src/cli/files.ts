import { buildFilesAtFault } from '../analysis/build-findings';
import type { Workspace } from '../analysis/workspace';
import { Folders } from '../project/folders';
import { isChecked } from '../project/languages';
import { distinct } from '../project/maps';
import { isVendored, walk } from '../project/walk';
import { extname, isInside } from '../text/paths';
import { finish } from '../text/task';
import { UsageError } from './arguments';
import { existingPath } from './open-workspace';
import { note } from './terminal';

export interface Files {
  readonly sources: readonly string[];
  readonly buildFiles: readonly string[];
}

/** What the operands of `check` come to. Vendored code counts only where an operand lies inside it. */
export function filesToCheck(workspace: Workspace, operands: readonly string[]): Files {
  const { root, project, fs } = workspace;
  const atFault = buildFilesAtFault(workspace);
  const sources: string[][] = [];
  const buildFiles: string[] = [];
  for (const operand of operands.length > 0 ? operands : ['.']) {
    const path = existingPath(root, operand);
    const isWanted = (each: string) => isInside(path, each) && !isVendored(path, each) && !project.isExcluded(each);
    buildFiles.push(...atFault.filter(isWanted));
    if (fs.kind(path) === 'folder') {
      const listed = path === root ? project.files : [...finish(walk(new Folders(fs, path), path, false)).files];
      sources.push(listed.filter((each) => isChecked(each) && !isVendored(path, each) && !project.isExcluded(each)));
    } else if (project.isExcluded(path)) note(`${operand} is excluded by the settings.`);
    else if (isChecked(path)) {
      const reason = workspace.sources.problem(path);
      if (reason) throw new UsageError(`${operand} was not checked: ${reason}.`);
      if (workspace.checks(path)) sources.push([path]);
      else note(`${operand} was passed over: it is MATLAB.`);
    } else if (!['.xcconfig', '.pbxproj'].includes(extname(path)) && !project.dependsOn(path)) {
      throw new UsageError(`${operand} is not a .m, .mm, .c, .h or .pch file.`);
    }
  }
  return { sources: distinct(sources.flat()).sort(), buildFiles: distinct(buildFiles).sort() };
}
