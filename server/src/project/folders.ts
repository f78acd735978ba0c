import type { FileSystem, FolderEntry } from '../text/file-system';
import { basename, childPath, dirname, isAbsolute } from '../text/paths';
import { append, cached } from './maps';

/** Bounds a recursive search path such as `/**`. */
const maxTreeFolders = 10_000;

/** Xcode's default for EXCLUDED_RECURSIVE_SEARCH_PATH_SUBDIRECTORIES, in essence. */
const notSearched = /^\.|^CVS$|^\(.*\)$|\.(nib|lproj|framework|gch|xcode\w*|xcassets)$/;

/** A Mac's file system tells names apart by neither letter case nor Unicode normal form. */
export function foldName(name: string): string {
  return name.normalize('NFC').toLowerCase();
}

/** `folder` and each folder above it, nearest first. */
export function* ancestors(folder: string): Generator<string> {
  for (let at = folder, below = ''; at !== below; below = at, at = dirname(at)) yield at;
}

interface Found {
  readonly path: string;
  readonly kind: 'file' | 'folder';
}

/** Finds paths as a Mac would, listing each folder once. Every answer is a real path. */
export class Folders {
  private readonly listings = new Map<string, readonly FolderEntry[]>();
  private readonly names = new Map<string, Map<string, FolderEntry[]>>();
  private readonly found = new Map<string, Found | undefined>();
  private readonly subtrees = new Map<string, readonly string[]>();
  private readonly trees = new Map<string, Map<string, string[]>>();

  constructor(
    private readonly fs: FileSystem,
    root: string,
  ) {
    for (const path of ancestors(root)) this.found.set(path, { path, kind: 'folder' });
  }

  list(folder: string): readonly FolderEntry[] {
    return cached(this.listings, folder, () => this.fs.list(folder));
  }

  /** The real path of an entry that `list` gave. */
  pathOf(folder: string, entry: FolderEntry): string {
    const path = childPath(folder, entry.name);
    return entry.link ? this.fs.realPath(path) : path;
  }

  file(path: string): string | undefined {
    const found = this.find(path);
    return found?.kind === 'file' ? found.path : undefined;
  }

  folder(path: string): string | undefined {
    const found = this.find(path);
    return found?.kind === 'folder' ? found.path : undefined;
  }

  /** `folder` and the folders below it, shallowest first. */
  below(folder: string): readonly string[] {
    return cached(this.subtrees, folder, () => {
      const queue = new Set([folder]);
      for (const holder of queue) {
        for (const entry of this.list(holder)) {
          if (entry.kind === 'folder' && queue.size < maxTreeFolders && !notSearched.test(entry.name)) {
            queue.add(this.pathOf(holder, entry));
          }
        }
      }
      return [...queue];
    });
  }

  /** Of the folders `below` one, those that hold each folded name. */
  tree(folder: string): ReadonlyMap<string, readonly string[]> {
    return cached(this.trees, folder, () => {
      const holders = new Map<string, string[]>();
      for (const holder of this.below(folder)) {
        for (const { name } of this.list(holder)) append(holders, foldName(name), holder);
      }
      return holders;
    });
  }

  /** Asks the disk, not the listings. */
  exists(path: string): boolean {
    return this.fs.kind(path) !== undefined;
  }

  /** Whether the path has come or gone since its folder was listed; `undefined` if that never was. */
  hasChanged(path: string): boolean | undefined {
    const name = basename(path);
    const listed = this.listings.get(dirname(path))?.some((entry) => entry.name === name);
    return listed === undefined ? undefined : listed !== this.exists(path);
  }

  private find(path: string): Found | undefined {
    // No file system takes a longer path, and each part of it costs a call below.
    if (path.length > 4096 || !isAbsolute(path)) return undefined;
    return cached(this.found, path, () => {
      if (dirname(path) === path) return { path, kind: 'folder' };
      const parent = this.folder(dirname(path));
      if (parent === undefined) return undefined;
      const name = basename(path);
      const alike = this.namesIn(parent).get(foldName(name));
      const entry = alike?.find((entry) => entry.name === name) ?? alike?.[0];
      if (entry) return { path: this.pathOf(parent, entry), kind: entry.kind };
      // A folder may let us through and yet refuse to be listed.
      const kind = this.list(parent).length === 0 ? this.fs.kind(path) : undefined;
      return kind === 'file' || kind === 'folder' ? { path: this.fs.realPath(path), kind } : undefined;
    });
  }

  private namesIn(folder: string): Map<string, FolderEntry[]> {
    return cached(this.names, folder, () => {
      const names = new Map<string, FolderEntry[]>();
      for (const entry of this.list(folder)) append(names, foldName(entry.name), entry);
      return names;
    });
  }
}
