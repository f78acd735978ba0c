import { expect, test } from 'vitest';
import { expandUse } from '../../server/src/preprocessor/macro-use';
import { spell } from '../../server/src/preprocessor/token';
import { translationUnit } from './read';

/** `‸` marks the offset, and `⊢` where reading starts. */
function useAt(marked: string, headers = {}) {
  const text = marked.replace(/[‸⊢]/g, '');
  const from = Math.max(0, marked.indexOf('⊢'));
  const { main } = translationUnit({ 'a.m': text, ...headers });
  const use = expandUse(main, marked.replace('⊢', '').indexOf('‸'), { from, fileName: 'a.m' });
  return (
    use && {
      written: text.slice(use.start, use.end),
      result: spell(use.tokens),
      steps: use.expansions.map(({ macro }) => macro.name),
      problems: use.problems.map(({ kind }) => kind),
    }
  );
}

const macros = '#define N 2\n#define F(x) (x + N)\n#define G F\n';

test('gives the outermost use with its steps', () => {
  expect(useAt(`${macros}N; G(‸N) N`)).toEqual({
    written: 'G(N)',
    result: '(2 + 2)',
    steps: ['G', 'F', 'N', 'N'],
    problems: [],
  });
});

test('prefers the use that starts at the offset to the one that ends there', () => {
  expect(useAt(`${macros}F(1)‸N`)?.written).toBe('N');
  expect(useAt(`${macros}F(1)‸;`)?.written).toBe('F(1)');
});

test.each(['N + ‸x', '‸F + 1', 'N /* ‸N */ N', '#if 0\n‸N\n#endif\nN'])('finds no use in %j', (code) => {
  expect(useAt(macros + code)).toBeUndefined();
});

test('gives built-in macros their values, wherever reading starts', () => {
  const code = '#include "b.h"\n__COUNTER__;\n⊢‸HERE';
  const headers = { 'b.h': '#define HERE __FILE__:__LINE__:__COUNTER__\nHERE' };
  expect(useAt(code, headers)?.result).toBe('"a.m":3:2');
  expect(useAt('\n‸__LINE__')?.result).toBe('2');
});

test('reports a faulty use', () => {
  expect(useAt(`${macros}‸F(1, 2)`)?.problems).toEqual(['arguments']);
});
