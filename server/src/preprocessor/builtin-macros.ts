// The macros whose value is the place of their use.
import { basename } from '../text/paths';
import type { Inclusion } from './inclusion';
import { inPlaceOf, type Token } from './token';

/** Macros whose value is the place or time of their use. */
export const dynamicMacros: ReadonlySet<string> = new Set(
  ['LINE', 'FILE', 'FILE_NAME', 'BASE_FILE', 'COUNTER', 'INCLUDE_LEVEL', 'DATE', 'TIME', 'TIMESTAMP'].map(
    (name) => `__${name}__`,
  ),
);

/** What `__LINE__`, `__FILE__` and their kin give. `fileName` is what to call the file of `inclusion`. */
export function placeMacro(token: Token, inclusion: Inclusion, fileName = inclusion.source.path): Token | undefined {
  const quoted = (name: string) => inPlaceOf(token, 'string', `"${name.replace(/["\\]/g, '\\$&')}"`);
  const presumedName = () => inclusion.lineMarkAt(token.start)?.file ?? fileName;
  switch (token.text) {
    case '__LINE__':
      return inPlaceOf(token, 'number', String(inclusion.lineNumberAt(useEnd(token) - 1)));
    case '__INCLUDE_LEVEL__':
      return inPlaceOf(token, 'number', String(inclusion.depth));
    case '__FILE__':
      return quoted(presumedName());
    case '__FILE_NAME__':
      return quoted(basename(presumedName().replaceAll('\\', '/')));
    case '__BASE_FILE__':
      return quoted(inclusion.includedBy ? inclusion.root.source.path : fileName);
    default:
      return undefined;
  }
}

/** In clang, a `__LINE__` that comes out of a macro is on the line where the use of that macro ends. */
function useEnd(token: Token): number {
  let last = token;
  while (last.via) last = last.via.expansion.last;
  return last.end;
}
