import * as fs from 'node:fs';
import { attempt } from './attempt';
import { decode, editBytes } from './encoding';
import { overSize, type FileSystem, type FolderEntry, type ReadResult } from './file-system';
import { basename, childPath, dirname, normalizePath } from './paths';

const maxFileBytes = 64 * 1024 * 1024;

const causes: Readonly<Record<string, string>> = {
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  ELOOP: 'its links form a loop',
};

export const disk: FileSystem = {
  read(path, sizeLimit = maxFileBytes): ReadResult {
    try {
      // Checked before opening: opening a pipe would wait for a writer.
      const stats = fs.statSync(path, { throwIfNoEntry: false });
      if (!stats) return { kind: 'missing' };
      if (!stats.isFile()) return { kind: 'unreadable', reason: 'it is not a regular file' };
      if (stats.size > sizeLimit) return { kind: 'unreadable', reason: overSize(sizeLimit) };
      return { kind: 'text', text: decode(fs.readFileSync(path)).text };
    } catch (error) {
      const { code = '', message } = error as NodeJS.ErrnoException;
      return code === 'ENOTDIR' ? { kind: 'missing' } : { kind: 'unreadable', reason: causes[code] ?? message };
    }
  },

  list(folder) {
    const entries: FolderEntry[] = [];
    for (const entry of attempt(() => fs.readdirSync(folder, { withFileTypes: true })) ?? []) {
      const link = entry.isSymbolicLink();
      const kind = link ? disk.kind(childPath(folder, entry.name)) : kindOf(entry);
      if (kind === 'file' || kind === 'folder') entries.push({ name: entry.name, kind, link });
    }
    return entries.sort((a, b) => (a.name < b.name ? -1 : 1));
  },

  kind(path) {
    const stats = attempt(() => fs.statSync(path, { throwIfNoEntry: false }));
    return stats && kindOf(stats);
  },

  realPath: (path) => attempt(() => normalizePath(fs.realpathSync.native(path))) ?? path,

  edit(path, expected, edits) {
    const target = disk.realPath(path);
    const bytes = fs.readFileSync(target);
    if (decode(bytes).text !== expected) throw new Error('it changed while it was being checked');
    // A rename would replace a read-only file without asking.
    fs.accessSync(target, fs.constants.W_OK);
    const { mode, uid, gid } = fs.statSync(target);
    const temporary = childPath(dirname(target), `.${basename(target)}.${process.pid}.tmp`);
    try {
      fs.writeFileSync(temporary, editBytes(bytes, edits), { flag: 'wx', mode, flush: true });
      attempt(() => fs.chownSync(temporary, uid, gid));
      fs.chmodSync(temporary, mode);
      fs.renameSync(temporary, target);
    } finally {
      fs.rmSync(temporary, { force: true });
    }
  },
};

function kindOf(entry: fs.Stats | fs.Dirent): 'file' | 'folder' | 'other' {
  return entry.isFile() ? 'file' : entry.isDirectory() ? 'folder' : 'other';
}
