import { describe, expect, test } from 'vitest';
import { check, checkNoFix, findings, fixed, fixesFor } from './check';
import { bodyOf, inFunction } from './expression-samples';

const options = { rules: ['assert-side-effect'] };
const macros = `
#ifdef DEBUG
#define LOG(format, ...) NSLog(format, ##__VA_ARGS__)
#define CHECKED(x) do { if (!(x)) abort(); } while (0)
#define TRACE NSLog
#define NOTE(x) printf("%d", x)
#define DEBUG_ONLY(x) do { x; } while (0)
#define LOGGING 1
#else
#define LOG(...)
#define CHECKED(x) ((void)sizeof(x))
#define TRACE(...) do {} while (0)
#define NOTE(x) do { if (0) printf("%d", x); } while (0)
#define DEBUG_ONLY(x)
#define LOGGING 0
#endif
#ifdef NEVER
#define VERBOSE(x) h(x)
#else
#define VERBOSE(x)
#endif
#define FLAGGED(x) do { if (LOGGING) h(x); } while (0)
#define LOG_INT(x) LOG(@"%d", x)
#define REQUIRE(x) NSCAssert(x, @"required")
#define ALWAYS(x) h(x)
#define NAME(x) #x`;
const sample = (code: string) => inFunction(code, macros);

describe('assert-side-effect', () => {
  test('fires in assertions, and in the configuration that drops a log', () => {
    check(
      `
      #ifdef DEBUG
      #define DLog(...) NSLog(__VA_ARGS__)
      #else
      #define DLog(...)
      #endif
      void f(int n, char *p) {
        assert(n-- > 0);
        //     ^^^ assert-side-effect: inside 'assert'
        NSCAssert((p = next()) != NULL, @"none");
        //         ^^^^^^^^^^ assert-side-effect
        DLog(@"%d", n++);
        //          ^^^ assert-side-effect: drops its argument (in Release)
      }`,
      options,
    );
  });

  test.each([
    'assert(h(i) == 1);',
    'NSParameterAssert([thing save]);',
    'assert(sizeof(i++) == 4);',
    'assert(^{ int k = 0; return ++k; }());',
    'assert(((struct S){ .x = 1 }).x);',
    'LOG(@"%d", ((struct S){ .x = 1 }).x);',
    'XCTAssert(i++ > 0);',
    'LOG(@"i++ %d", i == 1);',
    'DEBUG_ONLY(i++);',
    'ALWAYS(i++); NAME(i++);',
    '\n#ifdef DEBUG\nint count = 0;\n#endif\nLOG(@"%d", count++);',
  ])('is silent on %s', (code) => check(sample(code), options));

  test('is silent where the workspace has an assertion that is always on', () => {
    check(inFunction('assert(i++);', '#define assert(x) ((x) ? 0 : abort())'), options);
  });

  test.each([
    ['assert(i++ < n);', 'assert(i < n); i++;'],
    ['assert(--g >= 0);', '--g; assert(g >= 0);'],
    ['NSCAssert((p = next()) != NULL, @"none");', 'p = next(); NSCAssert(p != NULL, @"none");'],
    ['if (n) REQUIRE(++i);', 'if (n) { ++i; REQUIRE(i); }'],
    ['assert(h(g++));', 'int oldG = g++; (void)oldG; assert(h(oldG));'],
    ['LOG(@"%d", g++);', 'LOG(@"%d", g); g++;'],
    ['LOG_INT(i += 2);', 'i += 2; LOG_INT(i);'],
    ['TRACE(@"%d", ++i);', '++i; TRACE(@"%d", i);'],
    ['CHECKED(i--);', 'CHECKED(i); i--;'],
    ['NOTE(i--);', 'NOTE(i); i--;'],
    ['FLAGGED(--i);', '--i; FLAGGED(i);'],
  ])('mends %s', (before, after) => {
    expect(findings(sample(before), options)).toHaveLength(1);
    expect(bodyOf(fixed(sample(before), options))).toBe(after);
  });

  test('takes an assertion that assigns a constant for a slip', () => {
    expect(fixesFor(sample('assert(i = 1);'), options).some(({ preferred }) => preferred)).toBe(false);
    expect(bodyOf(fixed(sample('assert(i = 1);'), { ...options, title: '==' }))).toBe('assert(i == 1);');
  });

  test.each([
    ['assert(n && i++);', /right of '&&'/],
    ['NSCAssert(n, @"%d", i++);', /message/],
    ['assert(h(1) == ++g);', /past 'h\(1\)'/],
    ['VERBOSE(i++);', /No configuration/],
    ['\n#ifdef DEBUG\nint extra = 0;\n#endif\nLOG(@"%d", i += extra);', /'extra' is not declared/],
  ])('%s has no fix', (code, reason) => checkNoFix(sample(code), reason, options));
});

test.each([
  ['#undef NDEBUG', 0],
  ['#ifdef NDEBUG\n#undef assert\n#define assert(e) (void)(e)\n#endif', 0],
  ['#ifndef NDEBUG\n#else\n#define assert(e) ((e) ? 0 : abort())\n#endif', 0],
  ['#ifdef NDEBUG\n#undef assert\n#define assert(e) (void)sizeof(e)\n#endif', 1],
  ['#undef NS_BLOCK_ASSERTIONS', 1],
])('after %j, a write in an assertion gives %i findings', (directives, count) =>
  expect(findings(`${directives}\nvoid take(int n) { assert(n--); }\n`, options)).toHaveLength(count),
);

test.each([
  ['static int calls; assert(++calls == 1); return 0;', 0],
  ['{ static int calls; assert(++calls == 1); } { static int calls; assert(calls--); } return 0;', 0],
  ['static int calls; assert(++calls == 1); return calls;', 1],
  ['static int calls; assert(++calls == 1); return CALLS;', 1],
])('`%s` gives %i findings', (body, count) =>
  expect(findings(`#include <assert.h>\n#define CALLS calls\nint f(void) { ${body} }\n`, options)).toHaveLength(count),
);
