import type { TextEdit } from './edit';

/** `reason` completes the sentence "PATH was not read: …". */
export type ReadResult =
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'missing' }
  | { readonly kind: 'unreadable'; readonly reason: string };

export const overSize = (limit: number) => `it is over the limit of ${limit >> 20} MB`;

export interface FolderEntry {
  readonly name: string;
  /** Of the link's destination, for a link. Sockets, pipes and devices are not listed. */
  readonly kind: 'file' | 'folder';
  readonly link: boolean;
}

/** The one way to the disk. Nothing here throws except `edit`. */
export interface FileSystem {
  /** A file over `sizeLimit` is unreadable. The default suits a project file or a compile database. */
  read(path: string, sizeLimit?: number): ReadResult;
  /** Sorted by name. Empty when the folder is missing or cannot be read. */
  list(folder: string): readonly FolderEntry[];
  kind(path: string): 'file' | 'folder' | 'other' | undefined;
  /** With links resolved, or `path` itself when it does not exist. */
  realPath(path: string): string;
  /** Applies `edits` atomically, provided that the file still holds `expected`. */
  edit(path: string, expected: string, edits: readonly TextEdit[]): void;
}

/** A fault in a file that is not source code, or a file that could not be read. */
export interface FileProblem {
  readonly path: string;
  /** Offsets of the cause, when it has a place. */
  readonly start?: number;
  readonly end?: number;
  /** The cause. Whoever shows it adds the file's name. */
  readonly message: string;
}
