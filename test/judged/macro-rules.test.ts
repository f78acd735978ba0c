// The preprocessor rules and the macro refactors, against compilers.
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { refactoringsAt } from '../../server/src/analysis/refactorings';
import { preprocessorRules } from '../../server/src/rules/preprocessor/list';
import { applyEdits } from '../../server/src/text/edit';
import { findings, fixAll, fixed, fixTitles, open } from '../rules/check';
import { clang, gcc, gnustepFlags, inTemporaryFolder, run } from './tools';

const only = (id: string) => ({ rules: [id], name: 'main.c' });
const linesOf = (text: string, id: string) => findings(text, only(id)).map(({ line }) => line);
const linesIn = (output: string, pattern: RegExp) => [
  ...new Set([...output.matchAll(pattern)].map(([, line]) => Number(line))),
];
const complaints = (text: string) =>
  clang(['-fsyntax-only', '-Werror', ...gnustepFlags(), '-x', 'objective-c', '-'], text).stderr;

function outputOf(program: string): string {
  return inTemporaryFolder({ 'main.c': program }, (folder) => {
    const binary = join(folder, 'main');
    expect(clang(['-w', '-fwrapv', '-o', binary, join(folder, 'main.c')]).stderr).toBe('');
    return run(binary, []).stdout;
  });
}

describe.each(preprocessorRules.filter(({ checkBuild }) => !checkBuild))('$id', ({ id, bad, good }) => {
  test('its good example compiles, and so does its bad one after each fix', () => {
    const fixes = fixTitles(bad, { rules: [id] }).map((title) => fixed(bad, { rules: [id], title }));
    for (const text of [good['main.m'], ...fixes]) expect(complaints(text)).toBe('');
  });
});

test('an enumeration keeps each value, size and sign', () => {
  const values = ['(-1)', '0x10', "'q'", '(1 << 9)', '(KEY_3 | 2)', '017', '-2147483647', '~7'];
  const program = [
    '#include <stdio.h>',
    ...values.map((value, i) => `#define KEY_${i === 3 ? i : `N${i}`} ${value}`),
    'int main(void) {',
    ...values
      .map((_, i) => `KEY_${i === 3 ? i : `N${i}`}`)
      .map((name) => `printf("%d %zu %d\\n", ${name}, sizeof ${name}, ${name} < 0);`),
    '}',
  ].join('\n');
  const after = fixed(program, only('define-to-enum'));
  expect(after).not.toContain('#define');
  expect(gcc(['-fsyntax-only', '-Wall', '-pedantic', '-Werror', '-x', 'c', '-'], after).stderr).toBe('');
  expect(outputOf(after)).toBe(outputOf(program));
});

test.each([
  '#ifdef A',
  '#endif',
  '#if 0\n#else\n#else\n#endif',
  '#if 0\n#if 1\n#else\n#elif 1\n#endif\n#endif',
  '#if 0\n#nonsense\n#define 1\n#endif',
  '#if 1\n#elif\n#endif',
  '#define E\n#if 0\n#elif E\n#endif',
  '#define E\n#if E + 1\n#endif',
  '#if 0 && 1 / 0\n#endif',
  '#if 1 / 0\n#endif',
  '#if "a"\n#endif',
  '#ifdef A B\n#endif junk',
  '#undef 1',
  '#define F(a,) a',
  '#define F(a) # b',
  '#define F(...) #__VA_OPT__(a)',
  '#define G # b',
  '#define G ## b',
  '#define F() 1\nint n = F(2);',
  '#define F(a) 1\nint n = F();',
  '#define F(a, ...) 1\nint n = F(1);',
  '#define J(a, b) a##b\nint J(n, 1) J(=, ) 1;',
  '#define J(a, b) a##b\nint n = J(-, 1);',
  '#error',
])('invalid-directive agrees with clang on %j', (text) => {
  const fails = clang(['-E', '-x', 'c', '-'], `${text}\n`).status !== 0;
  expect(linesOf(text, 'invalid-directive').length > 0).toBe(fails);
});

test('multi-statement-macro finds what clang-tidy does, and also macros that start with a block or an if', () => {
  const bodies = [
    'a++; b++',
    'a++',
    'do { a++; b++; } while (0)',
    'if (b) a++; b++',
    '{ a++; } b++',
    '({ a++; b++; })',
  ];
  const uses = ['if (a) M;', 'if (a) { M; }', 'if (a) ; else M;', 'while (a) M;', 'for (; a;) M;', 'M;'];
  const text = bodies
    .flatMap((body, i) => [
      `#define M${i} ${body}`,
      ...uses.map((use, j) => `void f${i}${j}(int a, int b) { ${use.replace('M', `M${i}`)} }`),
    ])
    .join('\n');
  const { stdout } = inTemporaryFolder({ 'main.c': text }, (cwd) =>
    run('clang-tidy-19', ['--checks=-*,bugprone-multiple-statement-macro', 'main.c', '--', '-w'], { cwd }),
  );
  const theirs = linesIn(stdout, /main\.c:(\d+):\d+: warning/g);
  expect(theirs).toEqual([2, 4, 5, 6]);
  expect(linesOf(text, 'multi-statement-macro')).toEqual(
    [0, 21, 28].flatMap((shift) => theirs.map((line) => line + shift)),
  );
});

test('reserved-macro-name agrees with clang, but for the fallbacks that it allows', () => {
  const names = ['__MINE__', '_Upper', '__lower', '_lower', 'A__B', '_GNU_SOURCE', '__STDC_FORMAT_MACROS', '__unused'];
  const text = names.map((name) => `#define ${name} 1\n`).join('');
  const { stderr } = clang(['-fsyntax-only', '-Wreserved-macro-identifier', '-x', 'c', '-'], text);
  expect(linesIn(stderr, /:(\d+):\d+: warning/g)).toEqual([...linesOf(text, 'reserved-macro-name'), 8]);
});

test('non-macro-in-condition is -Wundef for the names that are declared', () => {
  const text = 'enum { A };\nconst int b = 1;\n#define C 1\n#if A\n#elif b\n#elif OPT_IN\n#elif C\n#endif\n';
  const { stderr } = clang(['-fsyntax-only', '-Wundef', '-x', 'c', '-'], text);
  expect(linesIn(stderr, /:(\d+):\d+: warning/g)).toEqual([...linesOf(text, 'non-macro-in-condition'), 6]);
});

test('macro-precedence reports the uses whose value differs from what they read as, and its fixes restore it', () => {
  const operator = fc.constantFrom('+', '-', '*', '&', '|', '^', '<', '==', '&&', '||');
  const cases = fc.sample(fc.tuple(operator, operator, operator, fc.nat(3)), { seed: 5, numRuns: 120 });
  const lines = cases.map(([inner, argument, outer, form], i) => {
    const call = `M${i}(a ${argument} b)`;
    const meant = `((a ${argument} b) ${inner} c)`;
    const around = (use: string) => [use, `d ${outer} ${use}`, `${use} ${outer} d`, `-${use}`][form];
    return [
      `#define M${i}(x) x ${inner} c`,
      `int f${i}(int a, int b, int c, int d) { return (${around(call)}) != (${around(meant)}); }`,
    ];
  });
  const program = `${lines.flat().join('\n')}
    int printf(const char *, ...);
    int (*all[])(int, int, int, int) = { ${cases.map((_, i) => `f${i}`).join(', ')} };
    int main(void) {
      for (int i = 0; i < ${cases.length}; i++)
        for (int n = 0; n < 4096; n++)
          if (all[i](n % 8 - 3, n / 8 % 8 - 3, n / 64 % 8 - 3, n / 512 - 3)) { printf("%d\\n", 2 * i + 2); break; }
    }`;
  const wrong = linesIn(outputOf(program), /(\d+)/g);
  const reported = linesOf(program, 'macro-precedence');
  expect(wrong.length).toBeGreaterThan(40);
  expect(wrong.filter((line) => !reported.includes(line))).toEqual([]);
  expect(reported.filter((line) => !wrong.includes(line)).map((line) => lines[line / 2 - 1].join(' '))).toEqual([]);
  expect(outputOf(fixAll(program, only('macro-precedence')))).toBe('');
});

test('the other fixes make a program do what it reads as', () => {
  const program = `int printf(const char *, ...);
    #define SWAP(a, b) do { int t = a; a = b; b = t; } while (0)
    #define BOTH s++; t++
    #define STOP s++; break
    int main(void) {
      int s = 1, t = 2;
      SWAP(s, t);
      if (s > 9) BOTH;
      while (t < 5) { if (t > 3) STOP; t++; }
      printf("%d %d", s, t);
    }`;
  expect(outputOf(fixAll(program, { rules: ['macro-name-collision', 'multi-statement-macro'] }))).toBe('3 4');
});

test('every refactor on offer in a program leaves its output as it was', () => {
  const program = `int printf(const char *, ...);
#define RATE 60
#define HALF 0.5f
#define CASES 3
#define SCALE(x) ((x) * RATE)
#define SHOW(x) printf("%s=%g ", #x, (double)(x))
int main(void) {
  int sizes[CASES] = { 7 };
  switch (sizes[0]) { case 7: SHOW(SCALE(HALF)); }
  printf("%g %zu", -SCALE(2.5) * HALF, sizeof sizes);
}`;
  const { workspace, path } = open(program, { name: 'main.c' });
  const results = new Set(
    [...program.matchAll(/\b\w/g)].flatMap(({ index }) =>
      refactoringsAt(workspace, path, { start: index, end: index }).map(({ edits }) => applyEdits(program, edits)),
    ),
  );
  expect(results.size).toBeGreaterThan(8);
  const expected = outputOf(program);
  for (const result of results) expect(outputOf(result), result).toBe(expected);
});
