import type { FileSystem } from '../text/file-system';
import type { Task } from '../text/task';
import { BuildFiles } from './build-files';
import { exclusionTest } from './exclusion';
import { Folders } from './folders';
import { LoadedProject } from './loaded-project';
import type { Overrides, Project } from './model';
import { PlainBuild } from './plain-build';
import { readUserSettings } from './user-settings';
import { emptyListing, walk } from './walk';

export interface LoadOptions {
  readonly overrides?: Overrides;
  /** The `objcLens` section. Its rules, exclude, configurations, sdkVersion and maxNesting override the file's. */
  readonly editorSettings?: unknown;
  /** To validate `.objc-lens.json`. */
  readonly ruleIds: readonly string[];
  /** Its last good settings outlive a file that no longer parses. */
  readonly previous?: Project;
  /** For a single file opened outside any folder: only the root itself is listed. */
  readonly shallow?: boolean;
}

/** `root` is a real path. */
export function* loadProject(fs: FileSystem, root: string, options: LoadOptions): Task<Project> {
  const start = begin(fs, root, options);
  const { folders, buildFiles, user } = start;
  const listing = yield* walk(folders, root, options.shallow ?? false);
  const plain = new PlainBuild(root, listing, buildFiles, user.platform);
  return new LoadedProject(
    { ...start, listing, plain, builds: [], mayHaveUnreadBuild: () => false },
    options.overrides,
  );
}

/** Stands in while a long load runs. It reads only the user's settings, and says that the rest is incomplete. */
export function provisionalProject(fs: FileSystem, root: string, options: LoadOptions): Project {
  const start = begin(fs, root, options);
  const listing = emptyListing();
  const plain = new PlainBuild(root, listing, start.buildFiles, start.user.platform);
  // The configuration that one extends may be in a project, which is not read yet.
  for (const configuration of start.user.configurations.values()) delete configuration.rejectBase;
  return new LoadedProject({ ...start, listing, plain, builds: [], mayHaveUnreadBuild: () => true }, options.overrides);
}

function begin(fs: FileSystem, root: string, { previous, ruleIds, editorSettings }: LoadOptions) {
  const earlierTexts = previous instanceof LoadedProject ? previous.reading.buildFiles.goodTexts : undefined;
  const buildFiles = new BuildFiles(fs, earlierTexts);
  const user = readUserSettings(buildFiles, root, ruleIds, editorSettings);
  return { root, folders: new Folders(fs, root), buildFiles, user, isExcluded: exclusionTest(root, user.exclude) };
}
