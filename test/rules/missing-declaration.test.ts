import { describe, expect, test } from 'vitest';
import { check, checkFix, checkNoFix, findings } from './check';
import { xcodeProject } from './projects';

const options = { rules: ['missing-declaration'] };

describe('above the definition', () => {
  test('fires once for a function and for a constant', () =>
    check(
      `
      int area(void) { return square(kSide); }
      //                      ^^^^^^ missing-declaration: above its definition
      //                             ^^^^^ missing-declaration
      int again(void) { return square(2); }
      int square(int x) { return x * x; }
      static const int kSide = 2;`,
      options,
    ));

  test.each([
    ['a prototype', 'int twice(int);\nint f(void) { return twice(1); }\nint twice(int x) { return x; }'],
    ['recursion', 'int f(int x) { return x ? f(x - 1) : 0; }'],
    ['a local prototype', 'int f(void) { int twice(int); return twice(1); }\nint twice(int x) { return x; }'],
    [
      'one @implementation',
      '@implementation A\n- (int)f { return twice(1); }\nstatic int twice(int x) { return x; }\n@end',
    ],
    ['a missing header', '#import "Gone.h"\nint f(void) { return twice(1); }\nint twice(int x) { return x; }'],
    ["a stand-in for the SDK's", 'int f(void) { return strnlen("", 1); }\nint strnlen(char *s, int n) { return 0; }'],
  ])('is silent on %s', (_, text) => check(text, options));

  test('the fix puts a prototype above the comment of the @implementation', () => {
    const code =
      '// A.\n@implementation A\n- (int)f { return twice(1); }\n@end\n\nstatic int twice(int x)\n{ return x; }\n';
    checkFix(
      `#import <UIKit/UIKit.h>\n\n${code}`,
      `#import <UIKit/UIKit.h>\n\nstatic int twice(int x);\n\n${code}`,
      options,
    );
  });

  test('the fix is refused when the head needs what comes later, and for a static constant', () => {
    checkNoFix('int f(void) { return g(1); }\ntypedef int Count;\nint g(Count x) { return x; }', /'Count'/, options);
    checkNoFix('int f(void) { return g(1); }\n#define COUNT int\nint g(COUNT x) { return x; }', /'COUNT'/, options);
    checkNoFix('int f(void) { return kSide; }\nstatic const int kSide = 1;', /Move its definition/, options);
  });
});

describe('in a header that is not imported', () => {
  const code = 'int f(void) { return twice(1); }\n';
  const files = {
    'main.m': code,
    'Maths.h': 'int twice(int x);\n',
    'Maths.m': '#import "Maths.h"\nint twice(int x) { return x; }\n',
  };

  test('fires for a function, a constant, an enumerator and a macro', () => {
    const header = 'int twice(int x);\nextern const int kSide;\nenum { ModeOn };\n#define LIMIT 3\n';
    const found = findings(
      { ...files, 'main.m': 'int f(void) { return twice(kSide + ModeOn + LIMIT); }', 'Maths.h': header },
      options,
    );
    expect(found.map(({ text }) => text)).toEqual(['twice', 'kSide', 'ModeOn', 'LIMIT']);
    expect(found[0].message).toBe("'twice' is declared in 'Maths.h', which is not imported.");
  });

  test.each([
    ['an import through another header', { 'main.m': `#import "All.h"\n${code}`, 'All.h': '#import "Maths.h"\n' }],
    ['a missing header', { 'main.m': `#import <Pod/Pod.h>\n${code}` }],
    ['an import that one configuration lacks', { 'main.m': `#ifdef DEBUG\n#import "Maths.h"\n#endif\n${code}` }],
    ['a prefix header that no build names', { 'App-Prefix.pch': '#import "Maths.h"\n' }],
    [
      'the prefix header',
      {
        'P.h': '#import "Maths.h"\n',
        ...xcodeProject({ App: { sources: ['main.m'], settings: { GCC_PREFIX_HEADER: 'P.h' } } }),
      },
    ],
    ['a source that another includes', { 'All.m': '#import "Maths.h"\n#import "main.m"\n' }],
    ["another file's static function", { 'Maths.h': '', 'Maths.m': 'static int twice(int x) { return x; }' }],
    [
      "the SDK's name",
      {
        'main.m': 'int f(void) { return CGRectGetMidX(1) + round(1); }',
        'Maths.h': 'int CGRectGetMidX(int), round(int);',
      },
    ],
  ])('is silent on %s', (_, changes) => check({ ...files, ...changes }, options));

  test('fires for a macro that each branch defines, and not for a default', () => {
    const count = (text: string) => findings({ 'main.m': code, 'Maths.h': text }, options).length;
    expect(count('#if FAST\n#define twice(x) (x << 1)\n#else\n#define twice(x) (x * 2)\n#endif\n')).toBe(1);
    expect(count('@class A;\n#ifndef twice\n#define twice(x) (x * 2)\n#endif\n')).toBe(0);
  });

  test('the fix imports it after the other imports, outside their conditions', () => {
    const head = '// Main.\n#if DEBUG\n#import <os/log.h>\n#endif\n';
    checkFix({ ...files, 'main.m': `${head}\n${code}` }, `${head}#import "Maths.h"\n\n${code}`, options);
    checkFix({ ...files, 'main.m': `// Main.\n${code}` }, `// Main.\n#import "Maths.h"\n\n${code}`, options);
  });

  test('the fix uses #include in C, and brings no Objective-C there', () => {
    checkFix({ 'a.c': code, 'Maths.h': files['Maths.h'] }, `#include "Maths.h"\n\n${code}`, options);
    checkNoFix({ 'a.c': code, 'Maths.h': `@class A;\n${files['Maths.h']}` }, /another language/, options);
  });

  test('the fix adds a prototype when no header has one', () =>
    checkFix({ 'a.c': code, 'b.c': 'int twice(int x) { return x; }\n' }, `int twice(int x);\n\n${code}`, options));
});

describe('a constant that no header declares', () => {
  const definition = { 'Side.m': 'const int kSide = 1;\n' };
  const use = 'int f(void) { int n = kSide; return n; }\n';

  test("gets an 'extern' declaration", () => {
    checkFix({ 'main.m': use, ...definition }, `extern const int kSide;\n\n${use}`, options);
    checkFix(use + definition['Side.m'], `extern const int kSide;\n\n${use}${definition['Side.m']}`, options);
  });

  test.each([
    'int f(int n) { switch (n) { case kSide: return 1; } return 0; }',
    'int f(void) { static int n = kSide; return n; }',
    `${use}int twice = 2 * kSide;`,
  ])('gets none where its value is needed: %s', (text) =>
    checkNoFix({ 'main.m': text, ...definition }, /Declare it in a header/, options),
  );
});

describe('a header beside one that is imported', () => {
  const files = {
    'Tests/Sum.m': '#import "One.h"\nint sum(void) { return one() + two(); }\n',
    'Lib/include/One.h': 'int one(void);\n',
    'Lib/include/Two.h': 'int two(void);\n',
  };
  const count = (more) => findings({ ...files, ...more }, options).length;

  test.each(['Package.swift', 'Lib/module.modulemap'])('may come with the module of %s', (name) => {
    expect(count({ [name]: '' })).toBe(0);
    expect(count({ [name]: '', 'compile_flags.txt': '-fno-modules\n-ILib/include' })).toBe(1);
  });

  test('is missing where there is no module', () => expect(count({ 'Other/module.modulemap': '' })).toBe(1));
});

test('is silent where a quoted header with a system header’s name may be the workspace’s', () =>
  check(
    { 'tests/a.c': '#include "util.h"\nint a(void) { return size(); }\n', 'tools/util.h': 'int size(void);\n' },
    options,
  ));

test('is silent in a source that defines only statics, and so is meant to be included', () => {
  const files = (head) => ({
    'probe.c': `${head} probe(void) { return complain(); }\n`,
    'complain.h': 'int complain(void);\n',
  });
  expect(findings(files('static int'), options)).toEqual([]);
  expect(findings(files('int'), options)).toHaveLength(1);
});

test('is silent in a source whose includer may have the prototype', () => {
  const part = 'int use(void) { return get(); }\nstatic int get(void) { return 1; }\n';
  check({ 'part.c': part, 'main.c': 'static int get(void);\n#include "part.c"\n' }, options);
});

test('is silent when a flag that a makefile may set includes the header', () => {
  const files = (flag) => ({
    'proxy.c': `#ifdef ${flag}\n#include "map.h"\n#endif\nint serve(void) { return lookUp(); }\n`,
    'map.h': 'int lookUp(void);\n',
  });
  expect(findings(files('WITH_PROXY'), options)).toEqual([]);
  expect(findings({ ...files('WITH_PROXY'), 'compile_flags.txt': '-Wall' }, options)).toHaveLength(1);
});

test.each([
  ['another file', { 'clock.c': 'int advance(void) { return 1; }\n' }, ''],
  ['further down', {}, 'int advance(void) { return 1; }\n'],
])('is silent when a flag that a makefile may set declares what is defined in %s', (_, others, below) => {
  const files = (hidden) => ({
    'core.c': `#include "core.h"\nint run(void) { return advance(); }\n${below}`,
    'core.h': `#ifdef CORE_INTERNAL\n${hidden}\n#endif\n`,
    ...others,
  });
  expect(findings(files('int advance(void);'), options)).toEqual([]);
  expect(findings(files('int advances(void); // Not advance.'), options)).toHaveLength(1);
  expect(findings({ ...files('int advance(void);'), 'compile_flags.txt': '-Wall' }, options)).toHaveLength(1);
});

test("is silent in a source that includes nothing and uses the workspace's types, and so is meant to be included", () => {
  const files = (head) => ({
    'glue.c': `${head}value wrap(void) { return box(1); }\n`,
    'value.h': 'typedef long value;\nvalue box(int n);\n',
  });
  expect(findings(files(''), options)).toEqual([]);
  expect(findings(files('#include <stdio.h>\n'), options)).toHaveLength(1);
});
