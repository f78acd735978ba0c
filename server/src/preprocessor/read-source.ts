// The limit on the size of a source file, whether it is on the disk or open in an editor.
import { isBinary } from '../text/encoding';
import type { FileProblem, FileSystem, ReadResult } from '../text/file-system';
import { limits } from './limits';

/** A file that is too large is `unreadable`, and is refused before it is loaded. So is one that is not text. */
export function readSource(fs: FileSystem, path: string): ReadResult {
  const result = fs.read(path, limits.fileSize);
  return result.kind === 'text' && isBinary(result.text) ? { kind: 'unreadable', reason: 'it is not text' } : result;
}

/** What to tell the user of a file that is there but was not read. */
export function unreadProblem(path: string, reason: string): FileProblem {
  return { path, message: `This file is not analysed: ${reason}.` };
}
