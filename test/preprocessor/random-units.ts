import { CodeExpansion } from '../../server/src/preprocessor/code-expansion';
import type { Inclusion } from '../../server/src/preprocessor/inclusion';
import { pragmaAt, pragmaLength } from '../../server/src/preprocessor/pragma-operator';
import type { Token } from '../../server/src/preprocessor/token';
import type { Random } from './random';

const preamble = `
#define STRING(x) #x
#define QUOTE(x) STRING(x)
#define NAME(x) @#x
#define PRAGMA(x) _Pragma(#x)
#define AT_LEAST(a, b) (defined(C) || a + 0 >= b + 0)
#define ROW(x) x
`;

export const searchPaths = { 'compile_flags.txt': '-Ione\n-Itwo\n' };

/**
 * A main file that includes the same few headers again and again, as X-macro files are, while macros change.
 * Each header has a namesake on a later search path, and includes only those after it.
 */
export function randomUnit({ pick, below, upTo, oneIn }: Random, stretches: number): Record<string, string> {
  const headers = ['p', 'q', 'r', 's', 't', 'u'];
  const name = () => pick(['A', 'B', 'C']);
  const stack = () => `${pick(['push', 'pop'])}_macro("${name()}")`;
  const test = () =>
    pick([`ifdef ${name()}`, `ifndef ${name()}`, `if AT_LEAST(A, B)`, `if ${name()} == 1`, 'if __INCLUDE_LEVEL__ & 1']);
  const include = (header: string) =>
    pick([`#include <${header}.h>`, `#include QUOTE(${header}.h)`, `#undef H\n#define H <${header}.h>\n#include H`]);
  const lines = (later: readonly string[], depth: number): string =>
    upTo(4, () =>
      pick([
        () =>
          `ROW(${name()}) NAME(${name()}) ${pick(['__LINE__', '__COUNTER__', '__FILE_NAME__', '__INCLUDE_LEVEL__'])};`,
        () => ((macro) => `#undef ${macro}${oneIn(4) ? '' : `\n#define ${macro} ${below(3)}`}`)(name()),
        () => `#undef ROW\n#define ROW(x) ${pick(['x', '#x', 'row_##x', 'QUOTE(x)'])}`,
        () => pick([`#pragma ${stack()}`, `PRAGMA(${stack()})`]),
        () => (later.length > 0 ? include(pick(later)) : ''),
        () => (depth < 2 ? conditional(later, depth + 1) : ''),
      ])(),
    ).join('\n');
  const conditional = (later: readonly string[], depth: number) =>
    [`#${test()}`, `#el${test()}`, '#else'].map((branch) => `${branch}\n${lines(later, depth)}\n`).join('') + '#endif';

  const files: Record<string, string> = {
    'a.m': preamble + Array.from({ length: stretches }, () => `${lines(headers, 0)}\n`).join(''),
  };
  headers.forEach((header, i) => {
    const body = () => `${lines(headers.slice(i + 1), 0)}\n${conditional(headers.slice(i + 1), 1)}\n`;
    files[`one/${header}.h`] = `${body()}${oneIn(2) ? `#include_next <${header}.h>\n` : ''}`;
    files[`two/${header}.h`] = `${oneIn(3) ? '#pragma once\n' : ''}${body()}`;
  });
  return files;
}

/** What the compiler gets from a file and from all that it includes. */
export function compiledWords(inclusion: Inclusion): string[] {
  const { expander, reader } = new CodeExpansion(inclusion);
  const words: string[] = [];
  for (let more = true; more;) {
    const tokens: Token[] = [];
    more = expander.read(tokens);
    for (const { index } of reader.met.splice(0)) {
      const included = inclusion.outcomes[index]?.inclusion;
      if (included) words.push(...compiledWords(included));
    }
    words.push(...tokens.slice(pragmaAt(tokens, 0) ? pragmaLength : 0).map(({ text }) => text));
  }
  return words;
}
