import { preprocessedText, type PreprocessedText } from '../preprocessor/preprocessed-text';
import type { Selection } from '../project/model';
import { relativePath } from '../text/paths';
import type { Workspace } from './workspace';

/** The file's own code with its macros expanded. Absent if the file cannot be read. */
export function preprocessed(workspace: Workspace, path: string, selection?: Selection): PreprocessedText | undefined {
  const model = workspace.model(path, selection);
  return model && preprocessedText(model.inclusion, { fileName: relativePath(workspace.root, path) });
}
