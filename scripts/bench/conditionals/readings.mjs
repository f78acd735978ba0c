// Reads each file of a folder once for a selection, as the editor shows it.
import { resolve } from 'node:path';
import { layers } from './layers.mjs';

const { disk, finish, isHeader, loadProject, SourceFile, TranslationUnit } = layers;

export function openFolder(folder, sdkVersion) {
  const editorSettings = sdkVersion && { sdkVersion };
  const project = finish(loadProject(disk, disk.realPath(resolve(folder)), { ruleIds: [], editorSettings }));
  const sources = new Map();
  const source = (path) => {
    if (!sources.has(path)) {
      const result = disk.read(path);
      sources.set(path, result.kind === 'text' ? new SourceFile(path, result.text) : undefined);
    }
    return sources.get(path);
  };
  const files = project.files.flatMap((path) => source(path) ?? []);
  const defined = new Set(files.flatMap(({ directives }) => directives.map(({ macro }) => macro?.name)));
  const workspaceDefines = (name) => project.defines(name) || defined.has(name);
  return { project, files, facts: { source, workspaceDefines, pinned: new Set() } };
}

/** The files that have conditionals. A header is read within the first source that includes it, or else alone. */
export function* readings({ project, files, facts }, wanted) {
  const selection = project.select(wanted);
  const unread = new Set(files.filter((file) => file.conditionals.length > 0 && /\.(mm?|c|h|pch)$/.test(file.path)));
  const sources = files.filter((file) => !isHeader(file.path));
  for (const file of [...sources, ...files.filter((file) => isHeader(file.path))]) {
    if (isHeader(file.path) && !unread.has(file)) continue;
    const unit = new TranslationUnit(file, { ...facts, settings: project.settings(file.path, selection) });
    for (const inclusion of unit.inclusions) {
      const belongs = inclusion === unit.main || (!isHeader(file.path) && isHeader(inclusion.source.path));
      if (belongs && unread.delete(inclusion.source)) yield { unit, inclusion };
    }
  }
}
