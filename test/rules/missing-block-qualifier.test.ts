import { describe, expect, test } from 'vitest';
import { check, checkFix, checkNoFix, findings, fixAll } from './check';

const options = { rules: ['missing-block-qualifier'] };
const inFunction = (body: string) => `int global;\nvoid f(int a) {\n${body}\n}\n`;
const count = (body: string, name = 'main.m') => findings(inFunction(body), { ...options, name }).length;

describe('fires', () => {
  test('on an assignment to a captured local', () => {
    check(
      `
      void f(NSArray *items) {
        BOOL found = NO;
        [items each:^(id item) { found = YES; }];
        //                       ^^^^^ missing-block-qualifier: unless it is declared '__block'
      }`,
      options,
    );
  });

  test.each([
    ['on a step', 'int n = 0; run(^{ (n)++; });'],
    ['on a compound assignment', 'int n = 0; run(^{ n += 2; });'],
    ['on an object pointer', 'NSError *error; run(^{ error = nil; });'],
    ['on a member of a structure', 'CGRect r; run(^{ r.size.width = 1; });'],
    ['on a parameter', 'run(^{ a = 1; });'],
    ['on the local of an outer block', 'run(^{ int n; run(^{ n = 1; }); });'],
  ])('%s', (_, body) => expect(count(body)).toBe(1));
});

describe('is silent', () => {
  test.each([
    ['with __block', '__block int n; NSString *__block s; id __block t; run(^{ n = 1; s = t = nil; });'],
    ['with the attribute that __block stands for', '__attribute__((__blocks__(byref))) int n; run(^{ n = 1; });'],
    ['with an unknown macro before the type', 'SHARED int n; run(^{ n = 1; });'],
    ['on statics and globals', 'static int n; extern int e; run(^{ n = e = global = 1; });'],
    ['on what the block declares', 'int n, k; run(^(int k) { int n; n = k = 1; });'],
    ['through a pointer', 'int *p; struct S *s; run(^{ *p = p[1] = s->n = 1; });'],
    ['on a property', 'UIView *v; Thing t; run(^{ v.tag = 1; t.size = 2; });'],
    ['on a subscript of an object', 'NSMutableArray *m; run(^{ m[0] = @1; });'],
    [
      'after an unknown macro that may declare it again',
      'id o; run(^{ @strongify(o); o = nil; }); run(^{ STRONG(o); o = nil; });',
    ],
    ['while the block is not closed', 'int n; run(^{ g();\n n = 1;'],
  ])('%s', (_, body) => expect(count(body)).toBe(0));

  test('on instance variables', () => {
    check('@implementation A { int _n; }\n- (void)f { run(^{ _n = 1; self->_n++; }); }\n@end', options);
  });

  test('on references and classes of C++', () => {
    expect(count('int &r = a; Proxy p; run(^{ r = 1; p = 2; });', 'main.mm')).toBe(0);
    expect(count('int n; run(^{ n = 1; });', 'main.mm')).toBe(1);
  });

  test('when a header defines __block away', () => {
    check('#define __block\nvoid f(void) { __block int n; run(^{ n = 1; }); }', options);
  });
});

describe('the fix', () => {
  test('adds the qualifier once, however many writes there are', () => {
    const text = (qualifier: string) => inFunction(`\t${qualifier}int n = 0, i; // kept\r\n\trun(^{ n++; n = 2; });`);
    expect(fixAll(text(''), options)).toBe(text('__block '));
  });

  test('splits a declaration whose other variables a block copies', () => {
    checkFix(
      `
      void f(void) {
        unsigned step = 1, // how far
                 *total = 0, limit = 9;
        run(^{ total += step + limit; });
      }`,
      `
      void f(void) {
        unsigned step = 1; // how far
        __block unsigned *total = 0;
        unsigned limit = 9;
        run(^{ total += step + limit; });
      }`,
      options,
    );
  });

  test('mends two variables of one declaration', () => {
    expect(fixAll(inFunction('int x, y;\nrun(^{ x = y = 1; });'), options)).toBe(
      inFunction('__block int x;\n__block int y;\nrun(^{ x = y = 1; });'),
    );
  });

  test.each([
    ['a parameter', 'run(^{ a = 1; });', /Copy 'a'/],
    ['the element of a loop', 'for (id o in all) run(^{ o = nil; });', /ordinary local/],
    ['a constant', 'const int n = 0; run(^{ n = 1; });', /const/],
    ['a declaration that a goto passes', 'if (a) goto out; int n; run(^{ n = 1; }); out: ;', /jumps past/],
    ['a declaration that a case passes', 'switch (a) { case 0: ; int n; run(^{ n = 1; }); case 1: ; }', /jumps past/],
    ['a declaration in a macro', '#define COUNTER g(); int n;\nCOUNTER run(^{ n = 1; });', /macro/],
    ['variables of a loop that cannot be parted', 'for (int i = 0, n = 0; ; ) run(^{ n = i; });', /of its own/],
  ])('is refused for %s', (_, body, reason) => checkNoFix(inFunction(body), reason, options));
});
