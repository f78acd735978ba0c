import type { FileSystem } from '../text/file-system';
import { isInside } from '../text/paths';
import type { Task } from '../text/task';
import { BuildFiles } from './build-files';
import { readCompileDatabases } from './compile-database';
import { exclusionTest } from './exclusion';
import { Folders } from './folders';
import { LoadedProject, type Reading } from './loaded-project';
import type { Overrides, Project } from './model';
import { PlainBuild } from './plain-build';
import { readUserSettings } from './user-settings';
import { emptyListing, isVendored, walk } from './walk';
import { readXcodeProjects } from './xcode/read-projects';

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
  const { folders, buildFiles: files, user, isExcluded } = start;
  for (const { prefixHeader, rejectPrefixHeader } of user.configurations.values()) {
    if (prefixHeader && !folders.file(prefixHeader)) rejectPrefixHeader?.('This prefix header does not exist.');
  }
  const listing = yield* walk(folders, root, options.shallow ?? false);
  const input = { root, folders, files, sdkVersion: user.sdkVersion, platform: user.platform };
  const bundles = listing.xcode.filter((path) => !isExcluded(path));
  const xcode = yield* readXcodeProjects(input, bundles);
  // Build folders are often excluded for their sources' sake, so exclusion does not hide a database.
  const ownDatabases = listing.databases.filter((path) => !isVendored(root, path));
  const databases = yield* readCompileDatabases(input, ownDatabases);
  const unread = [...xcode.unread, ...databases.unread];
  const reading: Reading = {
    ...start,
    listing,
    plain: new PlainBuild(root, listing, files, user.platform),
    builds: [...xcode.builds, ...databases.builds],
    mayHaveUnreadBuild: (path) => unread.some((folder) => isInside(folder, path)),
  };
  const project = new LoadedProject(reading, options.overrides);
  project.reportMissingPrefixHeaders();
  return project;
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
