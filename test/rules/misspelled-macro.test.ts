import { expect, test } from 'vitest';
import { check, fixed } from './check';
import { defining, xcodeApp } from './xcode-app';

const options = { rules: ['misspelled-macro'] };
const head = '#import <Foundation/Foundation.h>\n#define USE_CACHE 1\n#define USE_GL2 1\n#define USE_PNG 1\n';

test.each([
  ['DEBGU', 'DEBUG'],
  ['Debug', 'DEBUG'],
  ['OBJC', '__OBJC__'],
  ['__OBJC', '__OBJC__'],
  ['__cplusplus__', '__cplusplus'],
  ['USE_CAHCE', 'USE_CACHE'],
  ['TARGET_OS_IPHON', 'TARGET_OS_IPHONE'],
])('corrects %s', (name, meant) =>
  expect(fixed(`${head}#ifdef ${name}\n#endif`, { ...options, title: meant })).toBe(`${head}#ifdef ${meant}\n#endif`),
);

test.each([
  'USE_GL3',
  'USE_MNG',
  'DEBUG2',
  'DEBUG_LAYOUT',
  'XDEBUG',
  '_DEBUG',
  'NDEBUG',
  '__cplusplus',
  'TARGET_OS_XR',
])('is silent on %s', (name) =>
  check(xcodeApp(`${head}#ifdef ${name}\n#endif`, defining('DEBUG=1', 'FAST=1')), options),
);

test('a name that anything defines, offers or might define is no slip', () => {
  const tested = `${head}#if USE_CACHES\n#endif`;
  check({ 'a.m': tested, 'b.h': '#if 0\n#define USE_CACHES 1\n#endif' }, options);
  check(`// #define USE_CACHES 1\n${tested}`, options);
  check(`${head}#ifndef USE_CACHES\nint USE_CACHES(void);\n#endif`, options);
  check(`#import "Missing.h"\n${tested}`, options);
  check(`${head}#if defined(USE_CACHES) || defined(USE_CACHE)\n#endif`, options);
});

test('is silent on the name of another processor', () => check('#if defined(__arch64__)\n#endif\n', options));

test('is silent on the name of another system', () =>
  check(xcodeApp('#if defined(__OTHEROS__)\n#endif\n', defining('__OTHEROSX__', '__OTHEROSX__')), options));

test("is silent on a parser generator's names", () =>
  check(`${head}#define YYSTYPE_IS_TRIVIAL 1\n#if YYLTYPE_IS_TRIVIAL\n#endif\n`, options));

test.each([
  ['a name of the system whose header an includer has read', '#if ULLONG_MAX > 1\n#endif\n'],
  ['the flag that CMake sets for a shared library', '#ifdef CODEC_EXPORTS\n#define CODEC_EXPORT\n#endif\n'],
])('is silent on %s', (_, text) => check({ 'part.c': `#define ULONG_MAX 9\n${text}` }, options));
