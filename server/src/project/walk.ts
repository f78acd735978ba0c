import type { FolderEntry } from '../text/file-system';
import { childPath, isInside } from '../text/paths';
import type { Task } from '../text/task';
import type { Folders } from './folders';
import { languageOf } from './languages';

/** What a workspace holds, as real paths. */
export interface Listing {
  readonly files: Set<string>;
  /** `.xcodeproj` and `.xcworkspace` folders. */
  readonly xcode: string[];
  readonly databases: string[];
  readonly flagFiles: string[];
  readonly podspecs: string[];
  /** Build folders and JavaScript packages, which were listed but not entered. */
  readonly passedOver: Set<string>;
}

export const emptyListing = (): Listing => ({
  files: new Set(),
  xcode: [],
  databases: [],
  flagFiles: [],
  podspecs: [],
  passedOver: new Set(),
});

const skippedFolder =
  /^\.|^(DerivedData|CMakeFiles|xcuserdata)$|\.(build|noindex|app|appex|xctest|xcarchive|dSYM|xcassets|lproj|docc)$/;
const buildFolderMark = /^(CMakeCache\.txt|XCBuildData|meson-private|\w+\.noindex)$/;
const nativePackageMark = /^(ios|macos|apple)$|\.(podspec|podspec\.json|xcodeproj)$/;
const vendorFolder = /(^|\/)(Pods|Carthage|node_modules)\//;
/** A package of `node_modules`, and in one, the folders that hold nothing for Apple's platforms. */
const nodePackage = /(^|\/)node_modules\/(@[^/]+\/)?[^/@][^/]*$/;
const notNative = /^(node_modules|android|ReactAndroid|windows|__tests__)$/;

function below(root: string, path: string): string {
  return isInside(root, path) ? path.slice(root.length) : '';
}

export function isVendored(root: string, path: string): boolean {
  return vendorFolder.test(below(root, path));
}

export function isInSkippedFolder(root: string, path: string): boolean {
  return below(root, path)
    .split('/')
    .slice(0, -1)
    .some((name) => skippedFolder.test(name));
}

/** Breadth first, so that each list has its shallowest paths first. */
export function* walk(folders: Folders, root: string, shallow: boolean): Task<Listing> {
  const listing = emptyListing();
  const seen = new Set([root]);
  // `route` is the way from the root, which a link does not change.
  const queue = [{ folder: root, route: '' }];
  let pause = performance.now() + 4;
  for (const { folder, route } of queue) {
    const entries = folders.list(folder);
    const isBuildFolder = route !== '' && entries.some(({ name }) => buildFolderMark.test(name));
    if (isBuildFolder || (nodePackage.test(route) && !entries.some(({ name }) => nativePackageMark.test(name)))) {
      listing.passedOver.add(folder);
      const database = isBuildFolder ? folders.file(childPath(folder, 'compile_commands.json')) : undefined;
      if (database) listing.databases.push(database);
    } else {
      const inPackage = route.includes('/node_modules/');
      for (const entry of entries) {
        if (entry.kind === 'file') {
          listFile(listing, folders, folder, entry);
          continue;
        }
        if (skippedFolder.test(entry.name) || (inPackage && notNative.test(entry.name))) continue;
        const path = folders.pathOf(folder, entry);
        // A link to a folder above the root would bring in all that lies beside the workspace.
        if (seen.has(path) || isInside(path, root)) continue;
        seen.add(path);
        if (/\.(xcodeproj|xcworkspace)$/.test(entry.name)) listing.xcode.push(path);
        else if (!shallow) queue.push({ folder: path, route: `${route}/${entry.name}` });
      }
    }
    if (performance.now() > pause) {
      yield { message: `Listing files (${listing.files.size})` };
      pause = performance.now() + 4;
    }
  }
  return listing;
}

function listFile(listing: Listing, folders: Folders, folder: string, entry: FolderEntry): void {
  const { name } = entry;
  // Hidden files include the `._Name.m` that macOS leaves on other file systems.
  if (name.startsWith('.')) return;
  if (languageOf(name)) listing.files.add(folders.pathOf(folder, entry));
  else if (name === 'compile_commands.json') listing.databases.push(folders.pathOf(folder, entry));
  else if (name === 'compile_flags.txt') listing.flagFiles.push(childPath(folder, name));
  else if (/\.podspec(\.json)?$/.test(name)) listing.podspecs.push(childPath(folder, name));
}
