// What one system header is certain to define. Code tests these to see whether it has to supply its own.
import type { Toolchain } from '../project/model';
import { sdkYear } from './versions';
import { words } from './word-lists';

export interface HeaderMacro {
  readonly name: string;
  /** What a version is known to reach. */
  readonly atLeast?: number;
}

/** By C99, clause 7, and by the headers' own manuals. */
const namesByHeader = new Map(
  Object.entries({
    'errno.h': 'EDOM EILSEQ ERANGE EAGAIN EINTR EINVAL ENOMEM',
    'math.h': 'HUGE_VAL INFINITY NAN',
    'stdarg.h': 'va_arg va_end va_start',
    'stddef.h': 'offsetof',
    'stdio.h': 'BUFSIZ EOF FILENAME_MAX SEEK_CUR SEEK_END SEEK_SET',
    'stdlib.h': 'EXIT_FAILURE EXIT_SUCCESS RAND_MAX',
    'sqlite3.h': 'SQLITE_OK SQLITE_VERSION',
    'zlib.h': 'ZLIB_VERNUM ZLIB_VERSION Z_OK',
  }).map(([header, names]) => [header, words(names).map((name): HeaderMacro => ({ name }))]),
);

export function headerMacros(toolchain: Toolchain, header: string): readonly HeaderMacro[] {
  const macros = namesByHeader.get(header) ?? [];
  if (header !== 'sqlite3.h') return macros;
  // iOS 5 and macOS 10.7 brought SQLite 3.7.
  return [...macros, { name: 'SQLITE_VERSION_NUMBER', atLeast: sdkYear(toolchain) >= 2011 ? 3007000 : 3000000 }];
}
