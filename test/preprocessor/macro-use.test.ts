import { expect, test } from 'vitest';
import { CodeExpansion } from '../../server/src/preprocessor/code-expansion';
import { expandUse } from '../../server/src/preprocessor/macro-use';
import { spell } from '../../server/src/preprocessor/token';
import { seeded } from './random';
import { randomUnit, searchPaths } from './random-units';
import { folder, translationUnit } from './read';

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

test('counts __COUNTER__ afresh after an edit to the code of any file before it', () => {
  const { source, unit } = folder({
    'a.m': ';\n#include "b.h"\n__COUNTER__',
    'b.h': '#include "c.h"\n__COUNTER__',
    'c.h': ';',
  });
  const { main } = unit('a.m');
  const last = () => spell(expandUse(main, main.source.text.length)!.tokens);
  expect([last(), last()]).toEqual(['1', '1']);
  source('c.h').update('__COUNTER__ __COUNTER__;');
  expect(last()).toBe('3');
  source('a.m').update(`__COUNTER__${main.source.text}`);
  expect(last()).toBe('4');
});

test('gives each use the same __COUNTER__ in whatever order they are asked for', () => {
  const text = [
    '#define N __COUNTER__\n#define TWICE(x) x x\n#define DROP(x)\n#define LATE TWICE',
    'N TWICE(N) DROP(N N N) N\n#include "b.h"\nLATE(N)\n#if 0\nN\n#endif\nDROP(\n#if 1\nN\n#endif\nN) N',
  ].join('\n');
  const fresh = () => translationUnit({ 'a.m': text, 'b.h': 'N N' }).main;
  const valueAt = (main, from) => spell(expandUse(main, from, { from })?.tokens ?? []);
  const starts = [...text.matchAll(/\bN\b(?! _)/g)].map(({ index }) => index);
  const alone = starts.map((start) => valueAt(fresh(), start));
  expect(alone.at(-1)).toBe('6');
  const [forward, backward] = [fresh(), fresh()];
  expect(starts.map((start) => valueAt(forward, start))).toEqual(alone);
  expect(starts.toReversed().map((start) => valueAt(backward, start))).toEqual(alone.toReversed());
});

test("keeps a header's count of __COUNTER__ across a macro that does not use it", () => {
  expect(useAt(`${macros}#include "b.h"\nN N ⊢‸__COUNTER__`, { 'b.h': '__COUNTER__ __COUNTER__' })?.result).toBe('2');
});

test.each([1, 2, 3, 4])('a __COUNTER__ read alone has the value that reading from the top gives, seed %i', (seed) => {
  const files = { ...randomUnit(seeded(seed), 120), ...searchPaths };
  const fromTheTop = new CodeExpansion(translationUnit(files).main).expander
    .readAll()
    .filter(({ kind, start }) => kind === 'number' && files['a.m'].startsWith('__COUNTER__;', start));
  expect(fromTheTop.length).toBeGreaterThan(5);
  const { main } = translationUnit(files);
  const alone = fromTheTop.map(({ start }) => spell(expandUse(main, start, { from: start })!.tokens));
  expect(alone).toEqual(fromTheTop.map(({ text }) => text));
});

test('reports a faulty use', () => {
  expect(useAt(`${macros}‸F(1, 2)`)?.problems).toEqual(['arguments']);
});
