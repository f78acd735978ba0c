// With modules on, the import of one header can bring all those beside it.
import type { FileModel } from '../../semantics/file-model';
import type { Program } from '../../semantics/workspace-index';
import { basename, childPath, dirname, isInside } from '../../text/paths';

/** Module maps are not read, so any header below one may be in its module. SwiftPM writes one for a target's `include`. */
export function mayComeWithModule(program: Program, model: FileModel, header: string): boolean {
  if (model.settings.toolchain.modules === false) return false;
  const folders = [dirname(header)];
  for (let last; (last = folders.at(-1)!) !== program.project.root && last !== dirname(last);)
    folders.push(dirname(last));
  const holds = (name: string) => (folder: string) => program.source(childPath(folder, name)) !== undefined;
  const module =
    folders.find(holds('module.modulemap')) ??
    (folders.some(holds('Package.swift')) ? folders.find((folder) => basename(folder) === 'include') : undefined);
  return module !== undefined && model.included().some(({ source }) => isInside(module, source.path));
}
