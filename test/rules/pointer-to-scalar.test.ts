import { describe, test } from 'vitest';
import { check, checkFix, checkNoFix } from './check';
import { body, file, fixCases } from './objc-examples';

const options = { rules: ['pointer-to-scalar'] };

test.each(fixCases['pointer-to-scalar'])('mends %s', (before, after) => checkFix(body(before), body(after), options));

test('fires on variables, properties and instance variables', () =>
  check(
    file(`
      @interface Meter : NSObject
      @property NSInteger *level;
      @end
      @implementation Meter
      - (void)read:(NSString *)text {
        NSInteger *n = [text integerValue];
        //        ^^^^^^^^^^^^^^^^^^^^^^^^ pointer-to-scalar: 'n' is a pointer to 'NSInteger'
        { self.level = 3; _level = 4; }
        //^^^^^^^^^^^^^^ pointer-to-scalar
        //                ^^^^^^^^^^ pointer-to-scalar
      }
      @end`),
    options,
  ));

test.each([
  'int *a = &n, *b = NULL, *c = 0, *d = nil, *e = a + n, *f = malloc(4), *g = (int *)n;',
  'enum { none }; int *a = none;',
  'NSInteger *a = [thing mystery]; Mystery *b = 5; NSNumber *c = @5;',
  'int *a = &n; *a = 5; a += 1; a[0] = 2;',
  'int table[2]; int *a = table; int *b = flag ? a : 0;',
  'char *a = n;',
])('is silent on %s', (code) => check(body(code), options));

test.each([
  'int *a = 5; *a = 6;',
  'int *a = 5; a = &n;',
  'int *a = 5; if (a == NULL) return;',
  'BOOL *folder = NO; [thing fileExistsAtPath:text isDirectory:folder];',
  'int *a = &n; a = 5;',
])('keeps the star in %s', (code) => checkNoFix(body(code), /used as a pointer/, options));

test('assigns through a parameter', () =>
  checkFix(body('^(BOOL *stop) { stop = YES; };'), body('^(BOOL *stop) { *stop = YES; };'), {
    ...options,
    title: 'through',
  }));

test('mends a static variable, having looked at the rest of the file', () => {
  const reader = 'long get(void) { return limit; }';
  checkFix(file(`static long *limit = 5;\n${reader}`), file(`static long limit = 5;\n${reader}`), options);
  checkNoFix(file('static long *limit = 5;\nlong get(void) { return *limit; }'), /used as a pointer/, options);
  checkNoFix(file('long *limit = 5;'), /cannot be seen/, options);
});

describe('a property', () => {
  const person = (star: string, code: string) => ({
    'Person.m': `#import "Person.h"\n@implementation Person\n@synthesize age;\n- (void)grow { self.age = 5; ${code} }\n@end`,
    'Person.h': `@interface Person : NSObject { int ${star}age; }\n@property (assign) int ${star}age;\n@end`,
  });

  test('loses its star together with its instance variable', () => {
    const code = 'age++; [self setAge:7];';
    checkFix(person('*', code), person('', code), { ...options, title: 'Drop the star' });
  });

  test.each(['int n = *self.age;', 'age[0]++;', 'int n; [self setAge:&n];', 'int *p = [self age];'])(
    'keeps it beside %s',
    (code) => checkNoFix(person('*', code), /used as a pointer/, options),
  );
});
