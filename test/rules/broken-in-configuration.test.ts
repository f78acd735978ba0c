import { describe, expect, test } from 'vitest';
import { check, checkFix, checkNoFix, findings, fixAll, fixesFor, type Files } from './check';
import { fullAndLite, xcodeProject } from './projects';

const options = { rules: ['broken-in-configuration'] };
const verify = (files: Files) => check(files, options);
const names = (files: Files) => findings(files, options).map(({ text }) => text);

/** A function in which only Debug declares `count`. */
const withCount = (code: string, head = '#import <Foundation/Foundation.h>') =>
  `${head}\nvoid run(int total) {\n#ifdef DEBUG\n    int count = 1;\n#endif\n${code}\n}\n`;

describe('locals', () => {
  test('fires on a use outside the condition, and names the configuration', () =>
    verify(`
      int run(void) {
      #ifdef DEBUG
        int count = 1;
      #endif
        return count;
        //     ^^^^^ broken-in-configuration: only under '#ifdef DEBUG', so it is missing (in Release)
      }`));

  test('fires on one that only the #else declares', () =>
    verify(`
      int run(void) {
      #if DEBUG
      #else
        int count = 1;
      #endif
        return count;
        //     ^^^^^ broken-in-configuration: the '#else' of '#if DEBUG', so it is missing (in Debug)
      }`));

  test('fires on one that a macro declares in Debug alone', () =>
    verify(`
      #ifdef DEBUG
      #define DEBUG_ONLY(code) code
      #else
      #define DEBUG_ONLY(code)
      #endif
      int run(void) {
        DEBUG_ONLY(int count = 1;)
        return count;
        //     ^^^^^ broken-in-configuration: 'DEBUG_ONLY'
      }`));

  test.each([
    'total = MAX(count, 1);',
    'total = sizeof(count);',
    'char buffer[count];',
    'dispatch_async(queue, ^{ NSLog(@"%d", count); });',
    '#ifndef DEBUG\ntotal = count;\n#endif',
    '{ int count = 2; } total = count;',
    '{ int count = 2; }\n#if NS_SOMETHING\ntotal++;\n#else\ntotal--;\n#endif\ntotal = count;',
  ])('fires on %s', (code) => expect(names(withCount(code))).toEqual(['count']));

  test('fires although a header is missing', () =>
    expect(names(withCount('total = count;', '#import "Gone.h"'))).toEqual(['count']));

  test.each([
    '#ifdef DEBUG\ntotal = count;\n#endif',
    '#ifndef DEBUG\nint count = 0;\n#endif\ntotal = count;',
    'NSCAssert(count > 0, @"none");',
    'assert(count > 0);',
    '#if NS_SOMETHING\ntotal++;\n#elif !DEBUG\nint count = 0;\n#endif\ntotal = count;',
    '#if __has_include(<Unknown/Unknown.h>) && NS_SOMETHING\ntotal = count;\n#endif\n#if NS_OTHER\ntotal = count;\n#endif',
    'total = point.count + [list count];',
    'total = count +',
  ])('is silent on %s', (code) => expect(names(withCount(code))).toEqual([]));

  test('is silent in the arguments of a macro that drops them, or may', () => {
    const log = '#ifdef DEBUG\n#define LOG(x) printf("%d", x)\n#else\n#define LOG(x)\n#endif';
    expect(names(withCount('LOG(count);', log))).toEqual([]);
    expect(names(withCount('PodLogDebug(@"%d", count);', '#import <Pod/Pod.h>'))).toEqual([]);
  });

  test('fires in the arguments of an unknown call whose value is used', () =>
    expect(names(withCount('expect(count).equal(1);', '#import <Pod/Pod.h>'))).toEqual(['count']));

  test('is silent where it hid self', () =>
    verify('@implementation A\n- (void)run {\n{\n#ifdef DEBUG\nA *self = weak;\n#endif\n[self run:weak];\n}\n}\n@end'));

  test('is silent where it hid a global', () => expect(names(withCount('total = count;', 'int count;'))).toEqual([]));

  test('fires inside an assertion that the build leaves on', () => {
    const settings = { Debug: { GCC_PREPROCESSOR_DEFINITIONS: 'DEBUG=1' } };
    const project = xcodeProject({ App: { sources: ['main.m'], settings } });
    expect(names({ 'main.m': withCount('assert(count > 0);'), ...project })).toEqual(['count']);
  });
});

describe('a local that no configuration compiles', () => {
  const body = (code: string) => `int run(int total) {\n#ifdef VERBOSE\nint count = 1, other;\n${code}\n}\n`;

  test('fires everywhere', () =>
    expect(findings(body('#endif\nreturn count;'), options)).toMatchObject([
      { message: "'count' is declared only under '#ifdef VERBOSE', so it is missing." },
    ]));

  test.each([
    '#elif QUIET\nint count = 0;\n#endif\nreturn count;',
    '#endif\n#ifndef NO_COUNTING\nreturn count;\n#endif',
    'total = limit;\n#endif\nreturn limit;',
    '#endif\nint count = 2;\nreturn count;',
  ])('is silent on %s', (code) => expect(names(body(code))).toEqual([]));
});

describe('a local that is gone', () => {
  const inDebug = (code: string, head = '#import <Foundation/Foundation.h>') =>
    `${head}\nvoid run(int total) {\n#ifdef DEBUG\n${code}\n#endif\n}\n`;

  test('fires in debug-only code', () => {
    const [found] = findings(inDebug('NSLog(@"%d", oldTotal);'), options);
    expect(found).toMatchObject({ text: 'oldTotal', message: expect.stringContaining('(in Debug)') });
  });

  test('fires in the arguments of a debug log', () =>
    verify(`
      #ifdef DEBUG
      #define LOG(x) printf("%d", x)
      #else
      #define LOG(x)
      #endif
      void run(int total) {
        LOG(sum);
        //  ^^^ broken-in-configuration: in Debug
      }`));

  test.each([
    'fprintf(stderr, "%d %s", errno, __func__);',
    'total = kCFNotFound + noErr + vm_page_size + NSNotFound;',
    'qsort(0, 0, 0, strcmp);',
    'undeclaredCall(total);',
    'CREATE_AUTORELEASE_POOL(pool); [pool drain];',
  ])('is silent on %s', (code) => expect(names(inDebug(code))).toEqual([]));

  test('is silent when a missing header could supply it', () =>
    expect(names(inDebug('total = verbosity;', '#import "Gone.h"'))).toEqual([]));

  test('is silent on what other code of the file takes from outside too', () =>
    expect(names(inDebug('total = verbosity;', 'int get(void) { return verbosity; }'))).toEqual([]));

  test("is silent on an instance variable that the SDK's class may have", () => {
    const view = (superclass: string) =>
      `@interface A : ${superclass}\n@end\n@implementation A\n- (void)run {\n#ifdef DEBUG\nNSLog(@"%@", _layer);\n#endif\n}\n@end`;
    expect(names(view('UIView'))).toEqual([]);
    expect(names(view('NSObject'))).toEqual(['_layer']);
  });
});

describe('names from outside the function', () => {
  const debugOnly = (declaration: string, code: string, head = '#import <Foundation/Foundation.h>') =>
    `${head}\n#ifdef DEBUG\n${declaration}\n#endif\nvoid run(void) {\n${code}\n}\n`;

  test.each([
    ['#define TraceLog(...) NSLog(__VA_ARGS__)', 'TraceLog(@"x");', 'TraceLog'],
    ['#define SERVER @"staging"', 'NSLog(SERVER);', 'SERVER'],
    ['static void dump_state(void) {}', 'dump_state();', 'dump_state'],
    ['static int frames;', 'frames++;', 'frames'],
    ['enum { ModeVerbose };', 'int mode = ModeVerbose;', 'ModeVerbose'],
    ['typedef int Ticks;', 'Ticks ticks = 0;', 'Ticks'],
    ['@interface Probe : NSObject\n@end', '[Probe new];', 'Probe'],
    ['@protocol Probing\n@end', 'id<Probing> probe;', 'Probing'],
    ['', 'if (DEBUG) return;', 'DEBUG'],
  ])('fires on %s %s', (declaration, code, name) => expect(names(debugOnly(declaration, code))).toEqual([name]));

  test.each([
    ['#define NSLog(...)', 'NSLog(@"x");'],
    ['#define malloc(size) checked(size)', 'malloc(1);'],
    ['#define UIImage NSImage', '[UIImage new];'],
    ['#define verify_all(x) x\n#else\nvoid verify_all(int);', 'verify_all(1);'],
    ['#define Trace(x) x\n#else\n#define Trace(x)', 'Trace(1);'],
  ])('is silent on %s %s', (declaration, code) => expect(names(debugOnly(declaration, code))).toEqual([]));

  test('is silent when a missing header could supply it', () =>
    expect(names(debugOnly('#define Trace(x) x', 'Trace(1);', '#import "Gone.h"'))).toEqual([]));

  test('is silent in a configuration that an #error rules out', () =>
    expect(names(debugOnly('static int frames;\n#else\n#error Debug only', 'frames++;'))).toEqual([]));

  test('is silent while an #ifdef waits for its #endif', () =>
    verify(
      '@interface A : NSObject\n@end\n@implementation A\n- (void)run { [self stop]; }\n#ifdef DEBUG\n- (void)stop {}\n@end\n',
    ));

  test('fires on what a header declares under a condition', () =>
    verify({
      'main.m': `
        #import "Trace.h"
        void run(void) {
          traceBegin();
        //^^^^^^^^^^ broken-in-configuration: in Release
        }`,
      'Trace.h': '#if DEBUG\nvoid traceBegin(void);\n#endif\n',
    }));

  test('fires on a protocol that one target imports', () =>
    verify({
      'Shop.h': `
        #ifdef LITE
        #import "Ads.h"
        #endif
        @interface Shop : NSObject <AdsDelegate>
        //                          ^^^^^^^^^^^ broken-in-configuration: imported only under '#ifdef LITE', so it is missing (in Full)
        @end`,
      'Shop.m': '#import "Shop.h"\n',
      'Ads.h': '@protocol AdsDelegate\n@end\n',
      ...fullAndLite('Shop.m'),
    }));

  test('fires on a setting that one target has', () =>
    expect(names({ 'a.c': 'int lite = LITE;\n', ...fullAndLite('a.c') })).toEqual(['LITE']));

  test('fires on a superclass of which only the name is known', () =>
    expect(names('@class Base;\n#ifdef DEBUG\n@interface Base\n@end\n#endif\n@interface A : Base\n@end')).toEqual([
      'Base',
    ]));

  test('fires on a field', () =>
    expect(
      names(
        'typedef struct {\nint size;\n#ifdef DEBUG\nint tag;\n#endif\n} Cell;\nint f(Cell *c) { return c->size + c->tag; }',
      ),
    ).toEqual(['tag']));

  const member = (superclass: string, declaration: string, definition: string, code: string) =>
    `@interface A : ${superclass}\n#ifdef DEBUG\n${declaration}\n#endif\n@end\n` +
    `@implementation A\n#ifdef DEBUG\n${definition}\n#endif\n- (void)run { ${code} }\n@end`;

  test('fires on methods, properties and their instance variables', () => {
    expect(names(member('UIView', '- (void)dump;', '', '[self dump];'))).toEqual(['dump']);
    expect(names(member('NSObject', '', '- (void)dump {}', '[self dump];'))).toEqual(['dump']);
    expect(names(member('UIView', '@property int hits;', '', 'self.hits = _hits; [self setHits:1];'))).toEqual([
      'hits',
      '_hits',
      'setHits',
    ]);
  });

  test("is silent on what may override the SDK's method", () => {
    expect(names(member('UIView', '', '- (void)layoutSubviews {}', '[self layoutSubviews];'))).toEqual([]);
    expect(names(member('NSObject', '', '- (id)description { return 0; }', '[self description];'))).toEqual([]);
  });

  test('is silent on a class that one platform gets from the SDK, and fires on one that it does not', () => {
    const settings = { SUPPORTED_PLATFORMS: 'iphoneos macosx' };
    const code =
      '#import <Foundation/Foundation.h>\n#if TARGET_OS_OSX\n@class UIImage, DockTile;\n#endif\nUIImage *a;\nDockTile *b;\n';
    expect(names({ 'a.m': code, ...xcodeProject({ App: { sources: ['a.m'], settings } }) })).toEqual(['DockTile']);
  });
});

describe('the fix', () => {
  test('guards a log, with its comment', () =>
    checkFix(
      withCount('    NSLog(@"%d",\n          count); // why'),
      withCount('#ifdef DEBUG\n    NSLog(@"%d",\n          count); // why\n#endif'),
      options,
    ));

  test('keeps CRLF, and guards a statement once for two names', () => {
    const crlf = (text: string) => text.replaceAll('\n', '\r\n');
    const log = 'NSLog(@"%d %d", count, count);';
    expect(fixAll(crlf(withCount(log)), options)).toBe(crlf(withCount(`#ifdef DEBUG\n${log}\n#endif`)));
  });

  test('is not preferred when Release would lose real work', () =>
    expect(fixesFor(withCount('save(total, count);'), options)).toMatchObject([{ preferred: false }]));

  test.each([
    'if (total)\ncount++;',
    'total = 0; count++;',
    'int copy = count;',
    'switch (total) {\ncase 1:\ncount++;\n}',
  ])('is refused for %s', (code) => checkNoFix(withCount(code), /statement of its own/, options));

  test('is refused when the condition has changed its meaning', () =>
    checkNoFix(withCount('#undef DEBUG\ncount++;'), /No single condition/, options));

  const shop = (head: string) => ({
    'Shop.m': `#ifdef LITE\n@protocol Ads\n@end\n#endif\n@interface Shop : NSObject${head}\n@end\n`,
    ...fullAndLite('Shop.m'),
  });

  test('guards a protocol, alone or among others', () => {
    checkFix(shop(' <Ads>'), shop('\n#ifdef LITE\n<Ads>\n#endif'), options);
    checkFix(shop(' <Ads> {\n}'), shop('\n#ifdef LITE\n<Ads>\n#endif\n {\n}'), options);
    checkFix(shop(' <Ads, NSCopying>'), shop(' <NSCopying\n#ifdef LITE\n, Ads\n#endif\n>'), options);
  });
});

describe('a local that is gone, in an assertion', () => {
  const method = (code: string, head = '') =>
    `#import <Foundation/Foundation.h>\n${head}\n@interface A : NSObject\n@property int size;\n@end\n@implementation A\n- (void)run:(int)total {\n${code}\n}\n@end\n`;

  test.each(['NSAssert(oldTotal > 0, @"none");', 'NSParameterAssert(oldTotal);', 'assert(abs(oldTotal) > 0);'])(
    'fires on %s',
    (code) =>
      expect(findings(method(code), options).map(({ message }) => message)).toEqual([
        "'oldTotal' is not declared, so this conditional code does not compile (in Debug).",
      ]),
  );

  test.each([
    'NSAssert(total > _size, @"%@ %@ %s", self, NSStringFromSelector(_cmd), __func__);',
    'assert(errno == 0 && stdout && noErr == 0 && true && nil == NULL && kCFBooleanTrue);',
    'assert(sizeof(uint32_t) == sizeof(unichar) && sizeof(id) && sizeof(vm_size_t));',
    'assert(isReady(total));',
    'assert(pageSize > 0);\ntotal = pageSize;',
    '#ifdef DEBUG\nint count = 1;\n#endif\nNSAssert(count, @"none");',
  ])('is silent on %s', (code) => expect(names(method(code))).toEqual([]));

  test('is silent where a missing header could declare it', () =>
    expect(names(method('assert(oldTotal);', '#import "Missing.h"'))).toEqual([]));
});

test.each([
  ['#ifdef DEBUG', '#ifndef DEBUG'],
  ['#ifndef DEBUG', '#ifdef DEBUG'],
  ['#if DEBUG || TESTING', '#if !(DEBUG || TESTING)'],
])("a declaration in the '#else' of %s gets the opposite guard", (condition, opposite) => {
  const text = (code: string) =>
    `${condition}\n#else\nstatic void track(void) {}\n#endif\nvoid run(void) {\n${code}\n}\n`;
  checkFix(text('    track();'), text(`${opposite}\n    track();\n#endif`), options);
});

test('is silent on an argument of the workspace’s macro, to which a missing header may lead', () => {
  const main =
    '#include "vendor.h"\nvoid *page(void *pool) {\n#ifdef DEBUG\n  void *c = pool;\n#endif\n  return take(c);\n}\n';
  expect(findings({ 'a.c': main, 'take.h': '#define take(c) 0\n' }, options)).toEqual([]);
  expect(findings({ 'a.c': main }, options)).toHaveLength(1);
});

test('is silent on a name that a system header is named after', () => {
  const main = (name) =>
    `#include <mach-o/compact_unwind_encoding.h>\n#ifdef DEBUG\n#define ${name} 1\n#endif\nint n = ${name};\n`;
  expect(findings(main('UNWIND_MASK'), options)).toEqual([]);
  expect(findings(main('REWIND_MASK'), options)).toHaveLength(1);
});

test.each([
  ['bundle.unit-test', 0],
  ['application', 1],
])('a %s that uses what a header declares in one configuration gives %i findings', (type, count) => {
  const settings = { Debug: { GCC_PREPROCESSOR_DEFINITIONS: 'TESTING' } };
  const files = {
    'Use.m': '#import "Cache.h"\nvoid use(void) { resetCache(); }\n',
    'Cache.h': '#if TESTING\nvoid resetCache(void);\n#endif\n',
    ...xcodeProject({ Use: { sources: ['Use.m'], type, settings } }),
  };
  expect(findings(files, options)).toHaveLength(count);
});

test.each([
  ['__UNHEARD_OF__', 0],
  ['1', 1],
])('a head that a macro spells under `#if %s` in one configuration gives %i findings', (condition, count) => {
  const text = `#if !defined(DEBUG) && ${condition}
#define HEAD(name) int name(long state)
#else
#define HEAD(name) int name(long state, int context)
#endif
HEAD(run) { return context; }
`;
  expect(findings({ 'a.c': `#include <stdio.h>\n${text}` }, options)).toHaveLength(count);
});

test.each([
  ['#ifdef FIXED\n#include "fast.h"\n#endif\n', 0],
  ['#include "fast.h"\n', 1],
])('a local under a flag in a header that comes by %j gives %i findings', (includer, count) => {
  const header = 'static int fast(void) {\n#ifdef FIXED\n  int shift = 2;\n#endif\n  return shift;\n}\n';
  expect(findings({ 'fast.h': header, 'a.c': includer }, options)).toHaveLength(count);
});
