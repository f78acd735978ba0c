import { describe, expect, test } from 'vitest';
import { checkFix, checkNoFix, refactorTitles } from './check';
import { xcodeApp } from './xcode-app';

const options = { rules: ['unsequenced'] };
const inFunction = (code) => `int g(int);\nint f(int x, int n) {\n  g(0);\n  ${code}\n}\n`;
const nested = 'void g(int);\nvoid f(int n) {\n  $0if (n) {\n    int m = n;\n    g(m);\n  }\n}\n';

describe.each(['-std=c89', '-ansi', '-Werror=declaration-after-statement'])('in a build with %s', (flag) => {
  const built = (text) => ({ 'a.c': text, 'compile_flags.txt': flag });

  test('a temporary gets a block of its own', () =>
    checkFix(
      built(inFunction('return x * (x /= n);')),
      { 'a.c': inFunction('{\n    int oldX = x;\n    x /= n;\n    return oldX * x;\n  }') },
      options,
    ));

  test('no statement is put before a declaration', () =>
    checkNoFix(built('int f(int x) {\n  int y = x++ * x * x++;\n  return y;\n}\n'), /before a declaration/, options));

  test('a guard clause does not lift declarations', () => expect(refactorTitles(built(nested))).toEqual([]));
});

test('one such configuration is enough', () =>
  expect(refactorTitles(xcodeApp(nested, { Release: { OTHER_CFLAGS: '-std=c89' } }))).toEqual([]));

test('other builds mix the two', () => {
  const flags = '-std=c89\n-Wno-declaration-after-statement';
  expect(refactorTitles({ 'a.c': nested, 'compile_flags.txt': flags })).toHaveLength(1);
});
