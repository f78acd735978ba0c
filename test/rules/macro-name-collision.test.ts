import { describe, expect, test } from 'vitest';
import { check, checkFix, checkNoFix, findings, fixed } from './check';

const options = { rules: ['macro-name-collision'] };
const swap = '#define SWAP(a, b) do { int t = a; a = b; b = t; } while (0)\n';
const repeat = '#define repeat(n) for (int i = 0; i < (n); i++)\n';
const underlined = (text: string) => findings(text, options).map((finding) => finding.text);

describe('a hidden variable', () => {
  test.each([
    [`${swap}void f(int s, int t) { SWAP(s, t); }`, 't'],
    [`${swap}int t; void f(int s) { SWAP(t, s); }`, 't'],
    [`${repeat}void f(int i) { repeat(3) { g(i); } }`, 'i'],
    [`${repeat}void f(int i) { repeat(i) g(); }`, 'i'],
    [`${repeat}@implementation A { int i; }\n- (void)f { repeat(3) g(i); }\n@end`, 'i'],
  ])('captures in %j', (text, name) => expect(underlined(text)).toEqual([name]));

  test.each([
    `${swap}void f(int r, int s, int t) { SWAP(r, s); g(t); }`,
    `${repeat}void f() { repeat(3) repeat(4) g(i); }`,
    '#define J(a, b) a##b\n#define U(a, b) J(a, b)\n#define repeat(n) for (int U(i, __LINE__) = 0;;)\nvoid f(int i) { repeat(3) g(i); }',
    '#define strongify(x) __strong id x = weak_##x\nvoid f(id view) { ^{ strongify(view); g(view); }; }',
    '#define STRONG id view = weakView\nvoid f(id view) { ^{ STRONG; g(view); }; }',
    '#define HOLDING(code) { __typeof(view) view = weakView; code; }\nvoid f(id view) { HOLDING(g(view)); }',
    '#define BIG(a, b) ({ int x = (a), y = (b); x > y ? x : y; })\nint f(int p) { return BIG(BIG(p, 1), 2); }',
  ])('is silent in %j', (text) => check(text, options));

  test('is renamed in the definition', () =>
    expect(fixed(`${swap}void f(int s, int t) { SWAP(s, t); }`, options)).toContain(
      'do { int swap_t = a; a = b; b = swap_t; }',
    ));

  test('keeps its name if another use relies on it', () =>
    checkNoFix(
      {
        'a.m': '#import "a.h"\nvoid f(int i) { repeat(3) g(i); }',
        'b.m': '#import "a.h"\nvoid h() { repeat(3) g(i); }',
        'a.h': repeat,
      },
      /b\.m:2 may rely/,
      options,
    ));
});

describe('a constant macro', () => {
  const count = '#define count 10\n';

  test.each([
    'void f() { int count = 0; }',
    'void f(NSUInteger count);',
    'void f() { NSString *count; }',
    'struct S { unsigned count; };',
    'enum { first, count };',
    '@interface A\n@property int count;\n@end',
    '@interface A\n- (void)add:(int)count;\n@end',
  ])('replaces the name in %j', (text) => expect(underlined(count + text)).toEqual(['count']));

  test.each([
    'int a[count], b = count, c[] = { 1, count };',
    'int f(int Width) { g(Width * count, (int)count); return count; }',
    'enum { first = count, second = BIGGER(1, count) };',
    '@implementation A\n- (void)f { [self add:(int)count]; }\n@end',
  ])('is silent in %j', (text) => check(count + text, options));

  test('a local is renamed within its block', () =>
    checkFix(
      `${count}int f() { { int count = 0; g(count); } return count; }`,
      `${count}int f() { { int theCount = 0; g(theCount); } return count; }`,
      { ...options, title: 'Rename' },
    ));

  test("a loop's variable is renamed within the loop", () =>
    expect(
      fixed(`${count}int f() { for (int count = 0;;) { g(count); } return count; }`, { ...options, title: 'Rename' }),
    ).toContain('g(theCount); } return count;'));

  test('a field is not', () => checkNoFix(`${count}struct S { int count; };`, /Other files/, options));
});
