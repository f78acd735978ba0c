import { describe, expect, test } from 'vitest';
import { check, checkFix, findings, fixAll, fixed, fixTitles, type Files } from './check';
import { defining, xcodeApp } from './xcode-app';

const options = { rules: ['invalid-directive'] };
const messages = (files: Files) => findings(files, options).map(({ message }) => message);

test.each([
  ['#ifdef A\nint a;', "This '#ifdef' has no '#endif'."],
  ['int a;\n#endif', "This '#endif' has no '#if' before it."],
  ['#else', "This '#else' has no '#if' before it."],
  ['#if 0\n#if 1\n#else\n#elif 1\n#endif\n#endif', "This '#elif' follows an '#else'."],
  ['#if\n#endif', 'it is empty'],
  ['#if 1 +\n#endif', 'an operand is missing'],
  ['#if A 1\n#endif', 'an operator is missing'],
  ['#if A = 1\n#endif', "a comparison is written '=='"],
  ['#define HOST @"live"\n#if HOST == @"live"\n#endif', 'cannot compare strings'],
  ['#define HOST "live"\n#if HOST == "live"\n#endif', 'cannot compare strings'],
  ['#define V 1.5\n#if V > 1\n#endif', '1.5 is not an integer'],
  ['#if AT_LEAST(3)\n#endif', 'AT_LEAST is not a macro'],
  ['#ifdef\n#endif', 'a macro name is missing'],
  ['#define 1 2', 'name is missing'],
  ['#define F(a, a) a', 'malformed'],
  ['#define F(a) #b', 'not followed by a parameter'],
  ['#define F(a) a ##', 'nothing to paste'],
  ['#inlcude "a.h"', 'is not a directive'],
  ['#error "Not finished."', 'stops the build: Not finished.'],
  ['#define LEVEL 3\n#if LEVEL > 2\n#error too high\n#endif', 'too high'],
  ['#define ADD(a, b) a + b\nint n = ADD(1);', "'ADD' takes 2 arguments, but gets 1."],
  ['#define ADD(a, b) a + b\n#define INC(a) ADD(a)\nint n = INC(1);', "'ADD' takes 2"],
  ['#define J(a, b) a##b\nint n = J(1, *) 2;', "Pasting '1' and '*' in 'J'"],
])('reports %j', (text, message) => expect(messages(text)).toEqual([expect.stringContaining(message)]));

test.each([
  '#if 0\n#error no\n#if 1 +\n#endif\n#nonsense\n#endif',
  '#if 1\n#elif 1 +\n#endif',
  '#import "Missing.h"\n#if THEIRS\n#error no\n#elif 1 +\n#endif',
  '#import "Missing.h"\n#if AT_LEAST(3)\n#endif',
  '#import <Foundation/Foundation.h>\n#if AT_LEAST(3)\n#endif',
  '#import "Missing.h"\n#define ONE(a) a\n#if THEIRS\nint n = ONE(1, 2);\n#endif',
  '#import "Missing.h"\n#define ADD(a, b) a + b\n#define SUM(p) ADD(p)\nint n = SUM(THEIR_PAIR);',
  '#define J(a, b) a##b\n#define XJ(a, b) J(a, b)\ndouble d = XJ(__LINE__, .5);',
  '#define ONE(a) a\nint n = ONE(1',
  '#impor\n#define\n#define LIMIT(n\n#import <ma',
  '#import "Missing.h"\n#if 8 / WIDTH\n#endif',
  '#define HASH # ## #\n#\n# 7 "a.m"\n#warning soon',
  'typedef NS_ENUM(a, b, c, d) { X };',
])('is silent on %j', (text) => check(text, options));

describe('an #error', () => {
  test.each([
    '#import "Keys.h"\n#ifndef API_KEY\n#error key\n#endif',
    '#if !defined(__linux__) && !defined(WIN32)\n#error port me\n#endif',
    '#ifndef HAVE_ZLIB\n#error configure\n#endif',
    '#import <Foundation/Foundation.h>\n#if !TARGET_OS_OSX\n#error Mac only\n#endif',
    '#define WIDE 0\n#ifdef HAVE_BIG\n#undef WIDE\n#define WIDE 1\n#endif\n#if !WIDE\n#error narrow\n#endif',
    '#ifndef LEVEL\n#define LEVEL 0\n#endif\n#if LEVEL == 0\n#error level\n#endif',
  ])('that rests on a guess is silent: %j', (text) => check(text, options));

  test.each([
    ['#ifdef DEBUG', 'in Debug'],
    ['#ifndef DEBUG', 'in Release'],
    ['#import <Foundation/Foundation.h>\n#if !defined(NDEBUG)', 'in Debug'],
    ['#import "Missing.h"\n#if !DEBUG', 'in Release'],
  ])('is reported with no project under %j', (head, where) =>
    expect(messages(`${head}\n#error wrong build\n#endif`)).toEqual([expect.stringContaining(where)]),
  );

  test('for a flag that nothing sets is reported in Objective-C, but not in C, which a makefile may build', () => {
    const text = '#ifndef API_KEY\n#error key\n#endif';
    expect(messages(text)).toEqual([expect.stringContaining('key')]);
    check(text, { ...options, name: 'main.c' });
  });

  test('is silent in a header whose includer may define DEBUG', () =>
    check({ 'a.h': '#ifndef DEBUG\n#error test only\n#endif', 'b.h': '#define DEBUG 1' }, options));

  test('is silent in a header that is read alone, and in a source that others include', () => {
    check({ 'a.h': '#ifndef INSIDE\n#error import the umbrella\n#endif', 'b.h': '#error gone' }, options);
    check({ 'part.m': '#error alone', 'a.m': '#if 0\n#include "part.m"\n#endif' }, options);
  });

  test('is reported in the configuration of a project that reaches it', () =>
    expect(messages(xcodeApp('#ifndef API_KEY\n#error key\n#endif', defining('API_KEY=1', 'OTHER=1')))).toEqual([
      expect.stringContaining('in Release'),
    ]));

  test('is silent where a header that we did not find could define the name', () =>
    check(xcodeApp('#import "Keys.h"\n#ifndef KEY\n#error key\n#endif', defining('KEY=1', 'OTHER=1')), options));
});

describe('fixes', () => {
  test('an empty macro is tested for being defined', () =>
    checkFix(
      '#define LITE\n#ifdef PRO\n#elif LITE // cheap\n#endif',
      '#define LITE\n#ifdef PRO\n#elif defined(LITE) // cheap\n#endif',
      options,
    ));

  test('though not unasked where it may also be 0', () => {
    const text = '#ifdef DEBUG\n#define LITE\n#else\n#define LITE 0\n#endif\n#if LITE\n#endif';
    expect(fixAll(text, options)).toContain('#if LITE');
  });

  test('an assignment becomes a comparison', () => checkFix('#if A = 1\n#endif', '#if A == 1\n#endif', options));

  test('but not where it is compared', () => expect(fixTitles('#define V\n#if V > 1\n#endif', options)).toEqual([]));

  test('a bare #elif becomes #else', () => checkFix('#if 0\n# elif\n#endif', '#if 0\n# else\n#endif', options));

  test('conditionals are balanced', () => {
    checkFix('#if 1\r\nint a;', '#if 1\r\nint a;\r\n#endif\r\n', { ...options, title: 'Add' });
    checkFix('int a;\n#endif\nint b;', 'int a;\nint b;', { ...options, title: 'Remove' });
  });

  test('a misspelled directive is corrected', () =>
    checkFix('#if 1\n#elseif 0\n#endif', '#if 1\n#elif 0\n#endif', { ...options, title: '#elif' }));

  test('a comma in a literal is shielded', () =>
    expect(fixed('#define SET(k, v) put(k, v)\nvoid f() { SET(key(1, 2), @[a, b]); }', options)).toContain(
      'SET(key(1, 2), (@[a, b]));',
    ));
});

test.each([
  ['.macro load reg\n  mov \\reg, 1\n.endm\n', 0],
  ['static struct Style plain = {\n  .text = 0,\n  .align[0] = 1,\n};\n', 2],
])('a comment and a constant with # in a header that holds %j give %i findings', (code, count) =>
  expect(messages({ 'a.h': `# keep in step\n#define ONE(reg) mov reg, #1\n${code}` })).toHaveLength(count),
);
