import { describe, expect, test, vi } from 'vitest';
import { hoverAt } from '../../server/src/analysis/hover';
import { open, type Files, type Options } from '../rules/check';

function hover(files: Files, options: Options & { teaching?: boolean; forced?: Record<string, boolean> } = {}) {
  const { workspace, path, cursor } = open(files, options);
  if (options.forced) workspace.force(options.forced);
  return hoverAt(workspace, workspace.model(path)!, cursor, { teaching: options.teaching ?? false })?.markdown;
}

const block = (text: string) => `\`\`\`objective-c\n${text}\n\`\`\``;

describe('conditionals', () => {
  test('give their value, each name with its origin, and a table', () => {
    expect(hover('#define LEVEL 2\n#$0if DEBUG && LEVEL > 1 && !QUIET\n#endif\n')).toBe(
      [
        '**Taken** in Debug (ios): the condition is true.',
        '',
        '- `DEBUG` = `1`, from the Debug configuration',
        '- `LEVEL` = `2`, from [main.m:1](file:///w/main.m#L1)',
        '- `QUIET` is not defined, so it counts as 0',
        '',
        '|  | Debug | Release |',
        '| :-- | :-- | :-- |',
        '| ios | ✓ taken | ✗ not taken |',
      ].join('\n'),
    );
  });

  test('link a name to the line of the settings that defines it', () => {
    const files = { 'main.m': '#if $0FAST\n#endif\n', 'compile_flags.txt': '-Wall\n-DFAST=3\n' };
    expect(hover(files)).toMatch(/`FAST` = `3`, from \[.*\]\(file:\/\/\/w\/compile_flags.txt#L2\)/);
  });

  test('list the names of an #elif that follows a taken branch, as they were before that branch', () => {
    const main = '#define LEVEL 2\n#if DEBUG\n#define QUIET 1\n#$0elif LEVEL > QUIET && __has_include("a.h")\n#endif\n';
    const lines = hover({ 'main.m': main, 'a.h': '' })!.split('\n');
    expect(lines[0]).toMatch(/Not taken.*because `#if DEBUG`/);
    expect(lines.filter((line) => line.startsWith('- '))).toEqual([
      '- `LEVEL` = `2`, from [main.m:1](file:///w/main.m#L1)',
      '- `QUIET` is not defined, so it counts as 0',
      '- `__has_include("a.h")` = `1`',
    ]);
  });

  test('show forced macros as forced', () => {
    const text = '#ifdef $0DEBUG\n#endif\n';
    expect(hover(text, { forced: { DEBUG: false } })).toContain('**forced** off');
    expect(hover(text, { forced: { DEBUG: false } })).not.toContain('never compiled');
    expect(hover(text, { forced: { DEBUG: true } })).toContain('**forced** on');
  });

  test.each([
    ['#if DEBUG\n#$0else\n#endif', /Not taken.*because `#if DEBUG` at \[main.m:1\]/],
    ['#if A\n#$0else\n#endif', /Taken.*no earlier branch[^]*`A` is not defined/],
    ['#if DEBUG\n#else\n#$0endif', /^Ends `#if DEBUG`/],
    ['#ifndef DEBUG\n#$0if 1\n#endif\n#endif', /Not reached.*inside `#ifndef DEBUG`/],
    ['#import "Gone.h"\n#$0if MODE\n#endif', /Unknown.*depends on `MODE`[^]*Gone.h.* was not found/],
    ['#$0if 0\n#endif', /never compiled/],
    ['#$0if 1 +\n#endif', /Cannot be evaluated/],
    ['#define A\n#undef A\n#$0ifdef A\n#endif', /`#undef` at \[main.m:2\]/],
    ['#$0if __has_feature(blocks)\n#endif', /`__has_feature\(blocks\)` = `1`/],
    ['#$0ifndef A_H\n#define A_H\nint a;\n#endif', /include guard/],
  ])('%j', (text, expected) => expect(hover(text)).toMatch(expected));
});

describe('macro uses', () => {
  const trace = `
    #define RATE 60
    #ifdef DEBUG
    // Logs a frame.
    #define TRACE(format, ...) NSLog(@"t: " format, ##__VA_ARGS__)
    #else
    #define TRACE(format, ...)
    #endif
  `;

  test('show the expansion, other configurations, the steps and the definition, in that order', () => {
    expect(hover(`${trace}  void f(void) { $0TRACE(@"%d", RATE); }`)).toBe(
      [
        block('NSLog(@"t: " @"%d", 60)'),
        '- Release: expands to nothing',
        '**Steps**',
        '1. `TRACE(@"%d", RATE)` → `NSLog(@"t: " @"%d", RATE)`\n2. `RATE` → `60`',
        'Defined at [main.m:4](file:///w/main.m#L4):',
        block('// Logs a frame.\n#define TRACE(format, ...) NSLog(@"t: " format, ##__VA_ARGS__)'),
      ].join('\n\n'),
    );
  });

  test('expand a use inside an argument on its own', () => {
    expect(hover(`${trace}  void f(void) { TRACE(@"%d", $0RATE); }`)).toMatch(/^```objective-c\n60\n/);
  });

  test('list an argument before the macro that takes it', () => {
    const text = '#define N 2\n#define ADD(a, b) a + b\n#define TWICE(x) ADD(x, x)\nint a = $0TWICE(N);';
    expect(hover(text)).toContain('1. `N` → `2`\n2. `TWICE(N)` → `ADD(2, 2)`\n3. `ADD(2, 2)` → `2 + 2`');
  });

  test.each([
    ['#import "A.h"', undefined],
    ['#if DEBUG\n#import "A.h"\n#endif', 'Release: is not expanded'],
    ['#import "A.h"\n#if !DEBUG\n#undef A\n#endif', 'Release: is not expanded'],
    ['#import "A.h"\n#if !DEBUG\n#define b 2\n#endif', 'Release: expands to `2`'],
  ])('after %j, read other configurations only if they may differ', (before, difference) => {
    const { workspace, path, cursor } = open({ 'main.m': `${before}\nint a = $0A;`, 'A.h': '#define A b\n' });
    const models = vi.spyOn(workspace, 'models');
    const { markdown } = hoverAt(workspace, workspace.model(path)!, cursor, { teaching: false })!;
    expect(markdown.match(/Release.*/)?.[0]).toBe(difference);
    expect(models).toHaveBeenCalledTimes(difference ? 1 : 0);
  });

  test('lay out statements', () => {
    const body = 'do { int v[] = {1, 2}; for (;x;) { g(^{ h(); }); } if (x) { a(); } else { b(); } } while (0)';
    expect(hover(`#define M(x) ${body}\nvoid f(void) { $0M(1); }`)).toContain(
      block(
        [
          'do {',
          '    int v[] = {1, 2};',
          '    for (;1;) {',
          '        g(^{',
          '            h();',
          '        });',
          '    }',
          '    if (1) {',
          '        a();',
          '    } else {',
          '        b();',
          '    }',
          '} while (0)',
        ].join('\n'),
      ),
    );
  });

  test('close up the colons of a message', () => {
    expect(hover('#define M [a at : b ? 1 : 2 in : c]\nid m = $0M;')).toContain(block('[a at:b ? 1 : 2 in:c]'));
  });

  test.each([
    ['(4 * 1024)', '4096'],
    ['0x10', '16'],
    ['(1ULL << 40)', '1099511627776'],
    ['(1.0 / 4)', '0.25'],
    ['(1 / 2 * 3.0)', '0.0'],
    ['(1.0 / 3)', '≈0.333333'],
    ['(kBase + 1)', '8'],
    ['@"a" @"b"', '@"ab"'],
    ['(1 << 40)', undefined],
    ['(1u - 2)', undefined],
    ['(1 / 0)', undefined],
    ['60', undefined],
  ])('the value of %s is %s', (body, value) => {
    expect(hover(`enum { kBase = 7 };\n#define V ${body}\nint v = $0V;`)!.match(/Value: `(.*)`/)?.[1]).toBe(value);
  });

  test('in dimmed code, take the configuration that compiles it', () => {
    const text = '#ifndef DEBUG\n#define MODE 2\nint m = $0MODE;\n#endif\n';
    expect(hover(text)).toContain(`This line is compiled only in Release.\n\n${block('2')}`);
  });

  test('tell of a macro that only another configuration has', () => {
    expect(hover('#ifndef DEBUG\n#define NSLog(...)\n#endif\nvoid f(void) { $0NSLog(@""); }')).toMatch(
      /not a macro in this configuration[^]*Release: expands to nothing/,
    );
  });

  test('show every candidate of an undecided macro', () => {
    const text = '#import "Gone.h"\n#if MODE\n#define A 1\n#else\n#define A 2\n#endif\nint a = $0A;';
    expect(hover(text)).toMatch(/depends on MODE[^]*#define A 1[^]*#define A 2/);
  });

  test('name the prefix header', () => {
    const files = { 'main.m': 'int a = $0A;', 'P.pch': '#define A 1\n', 'compile_flags.txt': '-include\nP.pch\n' };
    expect(hover(files)).toContain('through the prefix header');
  });

  test('state a limit, and cut a long expansion', () => {
    const doubling = Array.from({ length: 40 }, (_, i) => `#define D${i + 1} D${i} D${i}\n`).join('');
    expect(hover(`${doubling}#if DEBUG\nint a = $0D40;\n#endif`)).toMatch(
      /^D40 was not expanded: it takes over \d+ tokens/,
    );
    const long = hover(`${doubling}int a = $0D13;`)!;
    expect(long).toMatch(/more tokens[^]*Further steps/);
    expect(long.length).toBeLessThan(8000);
  });

  test('keep backticks, HTML and links as text', () => {
    const text = '// ``` [x](command:a) <img>\n#define I "`[x](command:a)`"\n#define O I\nchar *s = $0O, *t = I;';
    expect(hover(text)).toContain('`I` → `` "`[x](command:a)`" ``');
    expect(hover(text.replace('$0', '').replace('= I', '= $0I'))).toContain('````objective-c\n// ``` [x]');
  });

  test.each([
    '#define A 1\n// $0A\n',
    '#define A 1\nchar *s = "$0A";',
    '#define A 1\n#define F(A) $0A',
    'int $0a;',
    '$0',
  ])('say nothing on %j', (text) => expect(hover(text)).toBeUndefined());
});

describe('macro definitions', () => {
  test.each(['5', '(-1)', '@"a"', 'CFSTR("a")', '(1 << 3)', '(ONE | 2)', 'ONE', '((CGFloat)0.5)'])(
    'Swift imports %s',
    (body) =>
      expect(hover(`#define ONE 1\n#define $0V ${body}\n`, { name: 'A.h' })).toContain('imports it as a constant'),
  );

  test.each([
    ['V (1 + 2 + 3)', 'const'],
    ['V [UIColor redColor]', 'static inline'],
    ['V(x) x', 'parameters'],
    ['V', 'SWIFT_ACTIVE_COMPILATION_CONDITIONS'],
    ['V V', 'const'],
  ])('Swift cannot import %s', (definition, advice) => {
    expect(hover(`#define $0${definition}\n`, { name: 'A.h' })).toMatch(new RegExp(`cannot import.*${advice}`));
  });

  test('show the value and what other configurations define', () => {
    const text = '#if DEBUG\n#define $0SIZE (2 * UNIT)\n#else\n#define SIZE 1\n#endif\n#define UNIT 8';
    expect(hover(text)).toMatch(/\(2 \* 8\)[^]*Value: `16`[^]*Release: expands to `1`/);
  });
});

test('an include shows its file, or what its absence means', () => {
  expect(hover({ 'main.m': '#import "$0A.h"', 'sub/A.h': '' })).toBe('[sub/A.h](file:///w/sub/A.h#L1)');
  expect(hover('#import "$0A.h"')).toContain('was not found');
  expect(hover('#import <$0UIKit/UIKit.h>')).toContain('system header');
});

describe('teaching', () => {
  test.each([
    ['id a = $0nil;', /message to `nil`/],
    ['Class a = $0Nil;', /`Class`/],
    ['char *a = $0NULL;', /not an object/],
    ['id a = [$0NSNull null];', /real object/],
    ['$0BOOL a;', /On ios, `BOOL` is C’s `bool`/],
    ['BOOL a = $0TRUE;', /older macros/],
    ['void f(void) { a: $0goto a; }', /one jump/],
    ['#$0import "A.h"', /at most once/],
    ['@$0class A;', /import cycles/],
    ['extern $0"C" {}', /link these names/],
    ['void f(void) { $0__block int a; }', /shares the variable/],
    ['- ($0nullable id)a;', /`T\?`/],
    ['$0NS_ASSUME_NONNULL_BEGIN', /`nonnull` unless/],
    ['void f(int a) { while ($0(a = g())) {} }', /changes nothing/],
    ['#define S(x) $0#x', /string literal/],
    ['#define C(a, b) a $0## b', /joins two tokens/],
    ['#define L(...) f(1, $0##__VA_ARGS__)', /drops the comma/],
    ['#if $0DEBUG\n#endif', /convention/],
    ['#ifdef $0NDEBUG\n#endif', /`assert`/],
    ['#ifdef $0__OPTIMIZE__\n#endif', /-O0/],
    ['#ifdef $0__OBJC__\n#endif', /Objective-C\+\+/],
    ['#if $0TARGET_OS_MAC\n#endif', /iPhone included/],
  ])('%j', (text, lesson) => {
    expect(hover(text, { teaching: true })).toMatch(lesson);
    expect(hover(text) ?? '').not.toMatch(lesson);
  });

  test('follows the platform and the kind of file', () => {
    expect(hover('$0BOOL a;', { teaching: true, selection: { platform: 'macos' } })).toMatch(/On macos.*signed char/);
    expect(hover('#$0import "A.h"', { teaching: true, name: 'App.pch' })).toContain('prefix header');
    expect(hover('int $0nil;', { teaching: true, name: 'main.c' })).toBeUndefined();
  });

  test.each(['// $0nil', 'int $0nullable;', 'void f(int a) { if ($0(a == 1)) {} }', '#error $0goto'])(
    'has nothing to say on %j',
    (text) => expect(hover(text, { teaching: true })).toBeUndefined(),
  );
});
