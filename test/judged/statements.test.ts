import { describe, expect, test } from 'vitest';
import { statementRules } from '../../server/src/rules/statements/list';
import { seeded, type Random } from '../preprocessor/random';
import { findings, fixAll } from '../rules/check';
import { clang, gnustepFlags } from './tools';

const objc = ['-x', 'objective-c', '-fblocks', '-fobjc-exceptions', '-fsyntax-only', '-ferror-limit=0'];

/** The lines on which clang says something that matches. */
function clangLines(text: string, flags: string[], message: RegExp): Set<number> {
  const { stderr } = clang([...objc, '-fno-caret-diagnostics', ...flags, '-'], text);
  const lines = stderr.split('\n').filter((line) => message.test(line));
  return new Set(lines.map((line) => Number(line.split(':')[1])));
}

const ourLines = (text: string, rule: string) => new Set(findings(text, { rules: [rule] }).map(({ line }) => line));

const declarations =
  'int g(), use(int, ...); void run(void (^)(void)); _Noreturn void die(void); struct S { int a[2], n, last[2]; };';
const asLines = (bodies: string[]) =>
  [declarations, ...bodies.map((body, i) => `void f${i}(int a, int b) { ${body} }`)].join('\n');

type Verdict = 'both' | 'neither' | 'only clang' | 'only we';

function compare(rule: string, flags: string[], message: RegExp, cases: Record<string, Verdict>) {
  const text = asLines(Object.keys(cases));
  const [theirs, ours] = [clangLines(text, flags, message), ourLines(text, rule)];
  const verdict = (line: number): Verdict =>
    theirs.has(line) ? (ours.has(line) ? 'both' : 'only clang') : ours.has(line) ? 'only we' : 'neither';
  expect(Object.fromEntries(Object.keys(cases).map((body, i) => [body, verdict(i + 2)]))).toEqual(cases);
}

describe('beside clang', () => {
  test('uninitialized', () => {
    compare('uninitialized', ['-Wuninitialized'], /warning: .*uninitialized/, {
      'for (int i; i < a; i++) g();': 'both',
      'int x; if (a) x = 1; else g(x);': 'both',
      'int x; if (a) { x = 1; die(); } g(x);': 'both',
      'int x = x + 1;': 'both',
      'int x; run(^{ g(x); });': 'both',
      'int x; g(&x); g(x);': 'neither',
      'int x; (void)x;': 'neither',
      '__block int x; run(^{ x = 1; }); g(x);': 'neither',
      // The path without the write may be one that never runs.
      'int x; if (a) x = 1; g(x);': 'only clang',
      'struct S s; g(s.n);': 'only we',
    });
  });

  test('index-out-of-bounds', () => {
    compare('index-out-of-bounds', ['-Warray-bounds'], /warning: array index/, {
      'int v[4]; use(0, v[4]);': 'both',
      'int v[4]; use(0, v[-1]);': 'both',
      'int v[4]; use(0, &v[5]);': 'both',
      'int v[] = {1, 2}; use(0, v[2]);': 'both',
      'int m[2][3]; use(0, m[0][3]);': 'both',
      'struct S s; use(0, s.a[2]);': 'both',
      'int v[4]; use(0, &v[4], v[3], sizeof v[4]);': 'neither',
      'int v[4]; if (0) use(0, v[4]);': 'neither',
      'struct S *s = 0; use(0, s->last[2]);': 'neither',
      // A row's address may mark the end.
      'int m[2][3]; use(0, m[2]);': 'only clang',
      // The sizes of types are unknown.
      'char v[sizeof(int)]; use(0, v[9]);': 'only clang',
    });
  });

  test('missing-block-qualifier', () => {
    compare('missing-block-qualifier', [], /error: .*(missing __block|not assignable|captured)/, {
      'int x = 0; run(^{ x = 1; });': 'both',
      'int x = 0; run(^{ x++; });': 'both',
      'run(^{ a = 1; });': 'both',
      'struct S s; run(^{ s.n = 1; });': 'both',
      'run(^{ int x; run(^{ x = 1; }); });': 'both',
      '__block int x; static int y; int *p; run(^{ x = y = *p = 1; });': 'neither',
    });
  });
});

function randomStatement(random: Random, depth: number, inLoop: boolean): string {
  const condition = () => random.pick(['a', 'b', 'g()', '0', '1', 'a && g()', 'a || (x = g())', 'b && (x = g())']);
  const block = (loop = inLoop) => `{ ${random.upTo(2, () => randomStatement(random, depth - 1, loop)).join(' ')} }`;
  const simple = ['x = 1;', 'g(x);', 'g(x);', 'g();', 'return;', 'die();', 'goto one;', 'goto two;'];
  if (depth === 0 || random.oneIn(3)) return random.pick(inLoop ? [...simple, 'break;', 'continue;'] : simple);
  return random.pick([
    () => `if (${condition()}) ${block()}`,
    () => `if (${condition()}) ${block()} else ${block()}`,
    () => `while (${condition()}) ${block(true)}`,
    () => `do ${block(true)} while (${condition()});`,
    () => `switch (a) { case 0: ${block()} case 1: ${block()} break; default: ${block()} }`,
  ])();
}

test('on random functions, uninitialized finds what clang is sure of, and nothing that clang clears', () => {
  const random = seeded(5);
  const part = () => random.upTo(2, () => randomStatement(random, 3, false)).join(' ');
  const bodies = Array.from({ length: 600 }, () => `int x; ${part()} one: ; ${part()} two: ; ${part()}`);
  const text = asLines(bodies);
  const flags = ['-Wuninitialized', '-Wconditional-uninitialized'];
  const sure = clangLines(text, flags, /is uninitialized when used here/);
  const suspected = clangLines(text, flags, /warning: .*uninitialized/);
  const ours = ourLines(text, 'uninitialized');
  expect(sure.size).toBeGreaterThan(100);
  expect([...sure].filter((line) => !ours.has(line)).map((line) => bodies[line - 2])).toEqual([]);
  expect([...ours].filter((line) => !suspected.has(line)).map((line) => bodies[line - 2])).toEqual([]);
});

describe('compiles without a warning', () => {
  const compile = (text: string, flags: string[] = []) =>
    expect(clang([...objc, '-Wuninitialized', '-Werror', ...flags, '-'], text).stderr).toBe('');

  test.each(statementRules)('the good example of $id', ({ good }) => compile(Object.values(good)[0]));

  test('code after the fixes', () => {
    const main = `#import <Foundation/Foundation.h>
#define repeat(n) for (int i; i < n; i++)
void run(void (^)(void));
NSUInteger f(int a) {
  int n, *p; BOOL done; NSRange range; NSString *name; Class kind; double x; SEL selector;
  int step = 1, total = 0, limit = 9;
  NSRange found = {0, 0};
  repeat(3) run(^{ total += step + limit; found.length++; });
  switch (a) {
    case 0: return n;
    case 1: return *p;
    case 2: return done;
    case 3: return range.length;
    case 4: return [name length];
    case 5: return [kind hash];
    case 6: return x;
    default: return selector != NULL;
  }
}
`;
    const rules = ['uninitialized', 'missing-block-qualifier'];
    compile(fixAll({ 'main.m': main, 'compile_flags.txt': '-fno-objc-arc\n' }, { rules }), gnustepFlags());
  });
});
