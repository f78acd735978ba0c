import { join } from 'node:path';
import { expect, test } from 'vitest';
import { findings, fixAll, fixed } from '../rules/check';
import { clang, gnustepFlags, inTemporaryFolder, run } from './tools';

const linesWith = (output: string, check: string) => [
  ...new Set([...output.matchAll(new RegExp(`:(\\d+):\\d+: warning: .*\\[${check}\\]`, 'g'))].map(([, line]) => +line)),
];
const tidy = (code: string, check: string) =>
  inTemporaryFolder({ 'main.c': code }, (cwd) =>
    linesWith(run('clang-tidy-19', [`-checks=-*,${check}`, 'main.c', '--'], { cwd }).stdout, check),
  );
const ourLines = (code: string, rule: string, name = 'main.c') =>
  findings(code, { rules: [rule], name }).map(({ line }) => line);

function output(code: string, ...flags: string[]): string {
  return inTemporaryFolder({ 'main.c': code }, (cwd) => {
    expect(run('clang-19', ['-Wall', '-Werror', ...flags, 'main.c', '-o', 'main'], { cwd }).stderr).toBe('');
    return run(join(cwd, 'main'), []).stdout;
  });
}

test('assignment-in-condition agrees with clang, and its fix silences clang', () => {
  const code = `#import <Foundation/Foundation.h>
@interface Reader : NSObject
@end
@implementation Reader
- (id)initWithText:(const char *)s items:(NSEnumerator *)e {
  int c, n = 0;
  id item;
  if (self = [super init]) n++;
  while (item = [e nextObject]) n++;
  while (c = *s++) n++;
  do n++; while (c = *s--);
  for (; c = *s; s++) n++;
  if (n |= c) n++;
  if (item = [e description]) n++;
  if ((c = *s)) n++;
  if (n -= c) n++;
  if (!(c = *s)) n++;
  return self;
}
@end
`;
  const flags = ['-fsyntax-only', '-Widiomatic-parentheses', ...gnustepFlags(), '-x', 'objective-c', '-'];
  const options = { rules: ['assignment-in-condition'] };
  const { stderr } = clang(flags, code);
  const ours = (severity: string) =>
    findings(code, options).flatMap((each) => (each.severity === severity ? each.line : []));
  expect(ours('warning')).toEqual(linesWith(stderr, '-Wparentheses'));
  expect(ours('hint')).toEqual(linesWith(stderr, '-Widiomatic-parentheses'));
  expect(clang(['-Werror', ...flags], fixAll(code, options)).stderr).toBe('');
}, 60_000);

test('once assertions are mended, Release computes what Debug did', () => {
  const code = `#include <assert.h>
#include <stdio.h>
#ifdef DEBUG
#define LOG(...) snprintf(NULL, 0, __VA_ARGS__)
#else
#define LOG(...)
#endif
int total;
int twice(int n) { return 2 * n; }
int main(void) {
  int i = 0, n = 5;
  assert(i++ < n);
  if (n) assert((n -= 2) > 0);
  assert(twice(total++) == 0);
  assert(twice(i) == 2);
  for (int k = 0; k < 3; k++)
    LOG("%d", total += k);
  printf("%d %d %d", i, n, total);
}
`;
  // clang-tidy knows assertions by name, so it misses the log on line 17.
  expect(ourLines(code, 'assert-side-effect')).toEqual([12, 13, 14, 17]);
  const plain = code.replace('#include <assert.h>', '#define assert(x) ((x) ? (void)0 : __builtin_trap())');
  expect(tidy(plain, 'bugprone-assert-side-effect')).toEqual([12, 13, 14]);
  const mended = fixAll(code, { rules: ['assert-side-effect'], name: 'main.c' });
  expect([output(mended, '-DDEBUG'), output(mended, '-DNDEBUG')]).toEqual(Array(2).fill(output(code, '-DDEBUG')));
}, 60_000);

test('once arguments are mended, macros behave as functions would', () => {
  const macros = `#define LARGER(a, b) ((a) > (b) ? (a) : (b))
#define TWICE(x) do { show(x); show(x); } while (0)
`;
  const functions = `int LARGER(int a, int b) { return a > b ? a : b; }
void TWICE(int x) { show(x); show(x); }
`;
  const program = (definitions: string) => `int printf(const char *, ...); void show(int n) { printf("%d ", n); }
${definitions}int main(void) {
  int cells[] = { 4, 9, 2, 7 }, *p = cells, i = 0;
  int most = LARGER(*p++, 3);
  if (most) TWICE(i++); else show(0);
  show(LARGER(cells[++i], most));
  TWICE(i + 1);
  show(*p + i);
}
`;
  const code = program(macros);
  // clang-tidy gives up on a macro that holds a loop, so it misses line 7.
  expect(ourLines(code, 'macro-argument-side-effect')).toEqual([6, 7, 8]);
  expect(tidy(code, 'bugprone-macro-repeated-side-effects')).toEqual([6, 8]);
  expect(output(fixAll(code, { rules: ['macro-argument-side-effect'], name: 'main.c' }))).toBe(
    output(program(functions)),
  );
}, 60_000);

test('temporaries compile under ARC, whatever their type', () => {
  const declarations = `@protocol Named @end
__attribute__((objc_root_class)) @interface Thing { unsigned _bits : 3; const char *_cursor; } @end
typedef struct { unsigned flag : 2; long count; } State;
enum { A, B } mode;
void use(int, ...);
`;
  const cases = [
    'use(0, thing, thing = other);',
    'use(0, named, named = 0);',
    'use(0, *list++, *list++);',
    'use(0, *_cursor++, *_cursor++);',
    'use(0, _bits, ++_bits);',
    'use(0, state.flag, ++state.flag);',
    'use(0, state.count, (state = state).count);',
    'use(0, mode, mode = B);',
    'use(0, action, action = 0);',
    'switch (mode) { case A: use(0, thing, thing = other); case B: break; }',
    'int pair[] = { *_cursor++, *_cursor++ }; use(0, pair);',
  ];
  const method = (code: string, i: number) =>
    `- (void)case${i}:(Thing *)thing :(Thing *)other :(id<Named>)named :(char **)list :(State)state :(void (^)(void))action { ${code} }\n`;
  const file = (methods: string) => `${declarations}@implementation Thing\n${methods}@end\n`;
  const options = { rules: ['unsequenced', 'order-dependent'] };
  const [head, tail] = file('$').split('$');
  const methods = cases.map((code, i) => fixed(file(method(code, i)), options).slice(head.length, -tail.length));
  const flags = ['-fsyntax-only', '-Werror', '-target', 'arm64-apple-ios17.0', '-fobjc-arc', '-x', 'objective-c', '-'];
  expect(clang(flags, file(methods.join(''))).stderr).toBe('');
}, 60_000);
