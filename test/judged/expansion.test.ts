// Macro expansion against clang's, token for token.
import { expect, test } from 'vitest';
import { macroSet } from '../preprocessor/macro-sets';
import { seeded } from '../preprocessor/random';
import { compiledWords, randomUnit, searchPaths } from '../preprocessor/random-units';
import { preprocess, translationUnit, words } from '../preprocessor/read';
import { clang, inTemporaryFolder, run } from './tools';

const flags = ['-E', '-P', '-w', '-ferror-limit=0', '-fno-caret-diagnostics', '-target', 'arm64-apple-ios17.0'];
const withoutPragmas = (text: string) => text.replace(/^\s*#pragma.*$/gm, '');

test.each([1, 2, 3, 4])('random macro sets expand as in clang, seed %i', (seed) => {
  const random = seeded(seed);
  const sets = Array.from({ length: 1000 }, (_, id) => macroSet(random, id));
  const source = `#define QUOTE(...) STRING(__VA_ARGS__)\n#define STRING(...) #__VA_ARGS__\n${sets.join('')}`;
  const { stdout, stderr } = clang([...flags, '-x', 'objective-c', '-'], source);
  const ours = preprocess(source);
  const setAt = (offset: number) => source.slice(0, offset).split('end_of_set').length - 1;
  const setOfLine = [0, 0, 0].concat(sets.flatMap((set, id) => set.match(/\n/g)!.map(() => id)));
  const rejected = new Set([...stderr.matchAll(/:(\d+):\d+: error/g)].map(([, line]) => setOfLine[Number(line)]));
  const faulted = new Set(ours.problems.map(({ start }) => setAt(start)));
  const [theirs, mine] = [stdout, ours.text].map((text) =>
    text.split('end_of_set').map((part) => words(part).join(' ')),
  );
  const differing = sets
    .map((set, id) => ({
      set,
      clang: rejected.has(id) ? 'error' : theirs![id],
      ours: faulted.has(id) ? 'error' : mine![id],
    }))
    .filter((result) => result.clang !== result.ours)
    .sort((a, b) => a.set.length + a.clang!.length - b.set.length - b.clang!.length);
  expect(differing.slice(0, 3), `${differing.length} differ`).toEqual([]);
  expect(rejected.size).toBeLessThan(sets.length / 2);
});

const judge = (files: Record<string, string>) =>
  inTemporaryFolder(files, (cwd) => run('clang-19', [...flags, '-Ione', '-Itwo', 'a.m'], { cwd }));

test.each([1, 2, 3, 4, 5, 6])('random includes, pragmas and counters come out as in clang, seed %i', (seed) => {
  const files = randomUnit(seeded(seed), 40);
  const { stdout, stderr } = judge(files);
  const ours = compiledWords(translationUnit({ ...files, ...searchPaths }).main);
  expect(stderr).toBe('');
  expect(ours).toEqual(words(withoutPragmas(stdout)));
  expect(ours.length).toBeGreaterThan(100);
});

const quote = '#define S(...) #__VA_ARGS__\n#define Q(...) S(__VA_ARGS__)\n';
const cases: Record<string, [string, Record<string, string>?]> = {
  'self-reference': ['#define f(a) a*g\n#define g(a) f(a)\n#define s s t\n#define t s\nf(2)(9) s t'],
  'unbalanced bodies': ['#define F(x) [x]\n#define OPEN F(OPEN\n#define L (\nOPEN 1) F L 2)'],
  'a dropped comma': ['#define TWO(a, b) [a|b]\n#define F(x, ...) TWO(x, ##__VA_ARGS__)\nF(1) F(1,) F(1, 2)'],
  'Objective-C strings': ['#define NAME(x) @#x\n#define K(x) @"k" @#x\nNAME(a.b) K("q") @NAME'],
  'tokens that must not join': [
    '#define I(x) x\nI(+)+ I(.)I(.)I(.) I(/)/ I(/)* I(a)I(b) I(1)I(.) I(1e)+ I(L)"s" I(-)> I(%)I(:)',
  ],
  'lines of a use': [
    '#define L __LINE__\n#define F(x) x L\n#define C(f, a) f a\nF(\n__LINE__\nL F(\n)\n)\nC(F, (1\n)\n)',
  ],
  '#line': [
    '#define N 40\n#line N\n__LINE__\n#line 7 "x\\\\y.m"\n\n__LINE__ __FILE__\n#line 3\n#if __LINE__ == 3\n__FILE__\n#endif\n# 90 "z/w.c"\n__LINE__ __FILE_NAME__',
  ],
  places: [
    '#include "b.h"\n__FILE__ __BASE_FILE__ __INCLUDE_LEVEL__ LEVEL',
    { 'b.h': '#if __INCLUDE_LEVEL__ == 1\n#define LEVEL one\n#endif' },
  ],
  counters: [
    `${quote}#define T(x) x x #x\n#define D(x)\n__COUNTER__\n#include "b.h"\nT(__COUNTER__) D(__COUNTER__) S(__COUNTER__)\n#include "b.h"\nQ(__COUNTER__)`,
    { 'b.h': '#define E(x) D(x)\nE(__COUNTER__) E(__COUNTER__)' },
  ],
  queries: [`${quote}__has_feature(nullability) Q(__has_attribute(unused))`],
  '#pragma push_macro': [
    '#define X 1\n#pragma push_macro("X")\n#undef X\n#pragma push_macro("X")\n#define X 2\nX\n#pragma pop_macro("X")\nX\n#pragma pop_macro("X")\nX\n#pragma pop_macro("X")\nX',
  ],
  _Pragma: [
    '#define X 1\n_Pragma("push_macro(\\"X\\")") _Pragma("unroll")\n#undef X\nX _Pragma("pop_macro(\\"X\\")") X\n#if X\nback\n#endif',
  ],
  '_Pragma from a header': [
    '#include "b.h"\n#define X 1\nDO(push, X)\n#undef X\nX DO(pop, X) X',
    { 'b.h': `${quote}#define push(x) push_macro(x)\n#define pop(x) pop_macro(x)\n#define DO(f, x) _Pragma(Q(f(#x)))` },
  ],
  'computed includes': [
    `${quote}#define NAME b\n#include Q(NAME.h)\n#define H "c.h"\n#if __has_include(H)\n#include H\n#endif\nB C`,
    { 'b.h': '#define B 1', 'c.h': '#define C 2' },
  ],
  '#include_next': ['#include <n.h>\nA B', { 'one/n.h': '#define A 1\n#include_next <n.h>', 'two/n.h': '#define B 2' }],
  'a file included many times': [
    '#include "n.h"\nN\n#include "n.h"\nN\n#include "n.h"\nN',
    { 'n.h': '#ifndef N\n#define N 1\n#elif N == 1\n#undef N\n#define N 2\n#else\n#undef N\n#endif' },
  ],
  'directives among arguments': ['#define F(a, b) b a\nF(1,\n#ifdef F\n2\n#else\n3\n#endif\n)\nF\n#define Z\n(1, 2)'],
  'splices and digraphs': [
    '%:define J(a, b) a %:%: b %:a\n#def\\\nine LO\\\nNG 1\\\r\n2\nJ(x, y) LONG L\\\n"s" \\u00e9LONG $LONG // \\\nLONG',
  ],
};

test.each(Object.entries(cases))('%s', (_, [text, headers = {}]) => {
  const { stdout, stderr } = judge({ ...headers, 'a.m': text });
  const ours = preprocess(text, { ...headers, ...searchPaths });
  expect([stderr, ours.problems]).toEqual(['', []]);
  expect(words(ours.text)).toEqual(words(withoutPragmas(stdout)));
});
