import { expect, test } from 'vitest';
import { check, checkFix, checkNoFix, findings } from './check';
import { body, file, fixCases } from './objc-examples';

const options = { rules: ['format-string'] };

test.each(fixCases['format-string'])('mends %s', (before, after) => checkFix(body(before), body(after), options));

test('points at the argument, or at the specifier that has none', () =>
  check(
    body(`
      [NSString stringWithFormat:@"%d %@", text, n];
      //                                   ^^^^ format-string: '%d' takes an integer, but is given an object of type 'NSString'
      //                                         ^ format-string: '%@' takes an object
      NSLog(@"%d of %5d", n);
      //            ^^^ format-string: no argument for '%5d'
      NSAssert(flag, @"%d", n, x, text);
      //                       ^^^^^^^ format-string: no specifier
      NSLog(@"%2$@ %1$@", text, n);
      //                        ^ format-string
      snprintf(bytes, 4, "%*d", x, n);
      //                        ^ format-string: The '*' of '%*d'`),
    options,
  ));

test('escapes a percent sign', () =>
  checkFix(body('NSLog(@"50% done in %d s", n);'), body('NSLog(@"50%% done in %d s", n);'), options));

test.each([
  'NSLog(@"%@ %@ %@ %s %d %c %.*f %p %p 100%%", text, type, nil, bytes, flag, n, n, x, text, bytes);',
  'NSLog(@"%d %ld", items.count, n);',
  'NSLog(@"%@ %d %@", [thing mystery], mystery, mystery(n));',
  'CFStringRef s; void *p; NSLog(@"%@ %@ %lx", s, p, p);',
  'NSLog(@"%2$@", n, text);',
  'printf("%" PRIu64 " %s", n, bytes); printf("%m %d", n);',
  'NSLog(@"%{public}@", text);',
  'NSLog(text, n); NSLogv(@"%d", mystery);',
  '[NSPredicate predicateWithFormat:@"%K = %@", text, thing]; [[Mystery alloc] initWithFormat:"pcm"];',
  'DDLogInfo(@"%@", n);',
  'void (^NSLog)(char *); NSLog("a");',
  '#if __has_include(<Mystery/Mystery.h>) && MYSTERY\nint v;\n#else\nid v;\n#endif\n#if !MYSTERY\nNSLog(@"%@", v);\n#endif',
])('is silent on %s', (code) => check(body(code, code.includes('MYSTERY') ? '#import "Gone.h"' : ''), options));

test('is silent when a missing header may make several arguments of one', () =>
  check(body('NSLog(@"%d %d %@", PAIR(n), text); NSLog(@"%d %d", pair(n));', '#import "Gone.h"'), options));

test('is silent on a function that only shares its name', () =>
  check('void syslog(int level, const char *text, int count);\nvoid f(void) { syslog(1, "%s", 2); }', options));

test('reads format attributes', () => {
  const text = file(`
    void note(int level, NSString *format, ...) NS_FORMAT_FUNCTION(2, 3);
    __attribute__((format(printf, 1, 2))) void trace(const char *format, ...);
    @interface Log : NSObject
    + (void)at:(int)level say:(NSString *)format, ... __attribute__((format(__NSString__, 2, 3)));
    @end
    void f(int a, int b, int c) { note(1, @"%@", a); trace("%s", b); [Log at:1 say:@"%@", c]; }`);
  expect(findings(text, options).map((finding) => finding.text)).toEqual(['a', 'b', 'c']);
});

const debugLog = `#if DEBUG
#define DLog(format, ...) NSLog((@"%s:%d " format), __func__, __LINE__, ##__VA_ARGS__)
#else
#define DLog(...)
#endif`;

test('sees through a logging macro, and mends what Release drops', () => {
  check(body('DLog("%d", n); DLog(@"ready");', debugLog), options);
  checkFix(body('DLog(@"%@", n);', debugLog), body('DLog(@"%d", n);', debugLog), options);
});

test('does not mend what is right in another configuration', () => {
  const value = '#if DEBUG\ntypedef int Value;\n#else\ntypedef id Value;\n#endif';
  checkNoFix(body('Value v; NSLog(@"%@", v);', value), /in Release/, options);
});

test("does not edit a macro's body, nor an argument that it uses twice", () => {
  checkNoFix(body('SHOW(n);', '#define SHOW(v) NSLog(@"%@", v)'), /macro/, options);
  checkNoFix(body('BOTH("a");', '#define BOTH(s) puts(s), NSLog(s)'), /macro/, options);
});

test.each([
  ['nil', 'hint'],
  ['text', 'warning'],
  ['nil, text', 'warning'],
])('the extra arguments %s are a %s', (extra, severity) =>
  expect(findings(body(`NSLog(@"%@", text, ${extra});`), options)).toMatchObject([{ severity }]),
);
