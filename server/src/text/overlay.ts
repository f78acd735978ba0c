import { applyEdits, type TextEdit } from './edit';
import { overSize, type FileSystem, type FolderEntry, type ReadResult } from './file-system';
import { childPath, isInside } from './paths';

/** Texts held in memory, such as an editor's unsaved files, laid over another file system or over none. */
export class Overlay implements FileSystem {
  private readonly texts = new Map<string, string>();

  constructor(private readonly below?: FileSystem) {}

  /** `undefined` uncovers the file below. */
  set(path: string, text: string | undefined): void {
    if (text === undefined) this.texts.delete(path);
    else this.texts.set(path, text);
  }

  holds(path: string): boolean {
    return this.texts.has(path);
  }

  read(path: string, sizeLimit?: number): ReadResult {
    const text = this.texts.get(path);
    if (text === undefined) return this.below?.read(path, sizeLimit) ?? { kind: 'missing' };
    if (sizeLimit !== undefined && text.length > sizeLimit) return { kind: 'unreadable', reason: overSize(sizeLimit) };
    return { kind: 'text', text };
  }

  list(folder: string): readonly FolderEntry[] {
    const listed = this.below?.list(folder) ?? [];
    const added = new Map<string, FolderEntry>();
    for (const path of this.texts.keys()) {
      if (path === folder || !isInside(folder, path)) continue;
      const [name = '', ...rest] = path.slice(childPath(folder, '').length).split('/');
      if (listed.some((entry) => entry.name === name)) continue;
      added.set(name, { name, kind: rest.length > 0 ? 'folder' : 'file', link: false });
    }
    return added.size === 0 ? listed : [...listed, ...added.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  kind(path: string): 'file' | 'folder' | 'other' | undefined {
    if (this.texts.has(path)) return 'file';
    return this.below?.kind(path) ?? (this.list(path).length > 0 ? 'folder' : undefined);
  }

  realPath(path: string): string {
    return this.below?.realPath(path) ?? path;
  }

  edit(path: string, expected: string, edits: readonly TextEdit[]): void {
    if (this.below && !this.texts.has(path)) this.below.edit(path, expected, edits);
    else this.texts.set(path, applyEdits(expected, edits));
  }
}
