import { expect, test } from 'vitest';
import { findings } from '../rules/check';
import { xcodeApp } from '../rules/xcode-app';

/** The lines that are still reported. */
const lines = (files) => findings(files, { rules: ['unsequenced', 'assignment-in-condition'] }).map(({ line }) => line);
const trap = (name: string) => `int ${name}(int i) { return i++ + i; }`;
const ignored = '#pragma clang diagnostic ignored "-Wunsequenced"';

test.each([
  ['after code, its own line', [`${trap('a')} // objc-lens: ignore unsequenced`, trap('b')], [2]],
  ['alone, the next line', ['// objc-lens: ignore unsequenced', trap('a'), trap('b')], [3]],
  [
    'in a block comment, with a reason',
    ['/* objc-lens: ignore deep-nesting, unsequenced -- measured */', trap('a')],
    [],
  ],
  ['stacked', ['// objc-lens: ignore unsequenced', '// objc-lens: ignore deep-nesting', trap('a')], []],
  ['without an id, every rule', [`${trap('a')} // objc-lens: ignore`], []],
  ['the whole file, from anywhere', [trap('a'), '// objc-lens: ignore-file unsequenced', trap('b')], []],
  ['not another rule', ['// objc-lens: ignore deep-nesting', trap('a')], [2]],
  ['not from a string', [`char *s = "// objc-lens: ignore-file"; ${trap('a')}`], [1]],
  ['lines joined by a backslash', ['// objc-lens: ignore unsequenced', 'int a(int i) { return \\', 'i++ + i; }'], []],
])('a comment: %s', (_, rows, expected) => {
  expect(lines(rows.join('\n'))).toEqual(expected);
});

test.each([
  [
    'push and pop',
    [trap('a'), '#pragma clang diagnostic push', ignored, trap('b'), '#pragma clang diagnostic pop', trap('c')],
    [1, 6],
  ],
  ["gcc's flag", ['#pragma GCC diagnostic ignored "-Wsequence-point"', trap('a')], []],
  ['turned on again', [ignored, '#pragma clang diagnostic warning "-Wunsequenced"', trap('a')], [3]],
  ['not another flag', ['#pragma clang diagnostic ignored "-Wparentheses"', trap('a')], [2]],
  ['not in code that is never compiled', ['#if 0', ignored, '#endif', trap('a')], [4]],
  [
    'from a macro that wraps its argument',
    [
      '#define QUIET(x) _Pragma("clang diagnostic push") _Pragma("clang diagnostic ignored \\"-Wunsequenced\\"") x _Pragma("clang diagnostic pop")',
      'int a(int i) { QUIET(i = i++ + i;)',
      'return i++ + i; }',
    ],
    [3],
  ],
])('a pragma: %s', (_, rows, expected) => {
  expect(lines(rows.join('\n'))).toEqual(expected);
});

test('a pragma reaches out of a header, into one, and from the prefix header', () => {
  expect(lines({ 'a.m': `${trap('a')}\n#import "q.h"\n${trap('b')}`, 'q.h': ignored })).toEqual([1]);
  expect(lines({ 'a.h': trap('a'), 'a.m': `${ignored}\n#import "a.h"` })).toEqual([]);
  expect(lines({ 'a.m': trap('a'), 'p.pch': ignored, 'compile_flags.txt': '-include\np.pch\n' })).toEqual([]);
});

test('a pragma of one configuration leaves the finding to the others', () => {
  expect(findings(`#ifdef DEBUG\n${ignored}\n#endif\n${trap('a')}`)).toMatchObject([
    { where: 'in Release', elsewhere: true },
  ]);
});

test.each([
  ['-Wno-unsequenced', []],
  ['-Wno-unsequenced -Werror=unsequenced', [1]],
  ['-Wno-parentheses -Wno-error=unsequenced -Wno-everything', [1]],
])('a build with %s leaves the lines %j', (flags, left) =>
  expect(lines({ 'a.c': trap('a'), 'compile_flags.txt': flags.replaceAll(' ', '\n') })).toEqual(left),
);

test.each([
  ['GCC_WARN_MISSING_PARENTHESES', 'assignment-in-condition', 'void f(int a) { if (a = 1) return; }'],
  ['GCC_WARN_TYPECHECK_CALLS_TO_PRINTF', 'nil-to-nonnull', 'void f(id _Nonnull a) { f(nil); }'],
])('%s = NO turns %s off', (setting, rule, text) => {
  const count = (value) => findings(xcodeApp(text, { [setting]: value }), { rules: [rule] }).length;
  expect([count('YES'), count('NO')]).toEqual([1, 0]);
});
