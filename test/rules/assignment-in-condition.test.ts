import { describe, expect, test } from 'vitest';
import { check, checkNoFix, findings, fixed, fixesFor } from './check';

const options = { rules: ['assignment-in-condition'] };
const body = (code: string) => `int f(int x, int y, char c, char *s, id o, id e, double d) { ${code} }`;

describe('assignment-in-condition', () => {
  test('fires in each kind of condition', () => {
    check(
      `
      void f(char *s, char c, int flags) {
        if (c = *s) {}
        //  ^^^^^^ assignment-in-condition: assigns to 'c'
        while (c = *s++) {}
        //     ^^^^^^^^ assignment-in-condition
        do {} while (c = *s++);
        //           ^^^^^^^^ assignment-in-condition
        for (c = 0; c = *s; s++) {}
        //          ^^^^^^ assignment-in-condition
        if (flags |= c) {}
        //  ^^^^^^^^^^ assignment-in-condition
      }`,
      options,
    );
  });

  test.each([
    'while ((c = *s++)) {}',
    'if ((c = *s) != 0) {}',
    'if (!(c = *s)) {}',
    'if (x == y) {}',
    'while (x -= 2) {}',
    'if (x = y, y > 1) {}',
    'switch (x = y) {}',
    'for (x = 0; ; x = y) {}',
    'if (x = ) {}',
  ])('is silent on %s', (code) => check(body(code), options));

  test('is silent on a declaration in C++', () => {
    check('void f() { if (Shape *s = next()) {} if (auto n = next()) {} }', { ...options, name: 'main.mm' });
  });

  test('prefers the parentheses, and offers the comparison', () => {
    const code = body('while (c = *s++) {}');
    expect(fixed(code, options)).toBe(body('while ((c = *s++)) {}'));
    expect(fixed(code, { ...options, title: '==' })).toBe(body('while (c == *s++) {}'));
    expect(fixesFor(code, options)[0].title).toContain('parentheses');
  });

  test.each(['x = 0', 'o = nil', 'x = YES', 'd = -1.5', "c = 'a'", 'x = NSNotFound', 'x = 1 || y == 2'])(
    'takes %s for a typo, and prefers nothing',
    (condition) => {
      const fixes = fixesFor(body(`if (${condition}) {}`), options);
      expect(fixes.map(({ title }) => title)).toEqual([
        expect.stringContaining('=='),
        expect.stringContaining('parentheses'),
      ]);
      expect(fixes.some(({ preferred }) => preferred)).toBe(false);
    },
  );

  test('keeps the grouping of a comparison', () => {
    expect(fixed(body('if (x = y & 4) {}'), { ...options, title: '==' })).toBe(body('if (x == (y & 4)) {}'));
    expect(fixed(body('if (x |= y) {}'), { ...options, title: '!=' })).toBe(body('if (x != y) {}'));
  });

  test.each(['self = [super init]', 'self = [self initWithSize:2]', 'o = [e nextObject]'])('%s is a hint', (idiom) => {
    const method = (condition: string) => `@implementation A\n- (id)run:(id)o :(id)e { if (${condition}) {} }\n@end`;
    expect(findings(method(idiom), options).map(({ severity }) => severity)).toEqual(['hint']);
    expect(fixesFor(method(idiom), options)).toHaveLength(1);
    expect(fixed(method(idiom), options)).toBe(method(`(${idiom})`));
  });

  test('other messages are no idiom', () => {
    const found = findings(body('if (o = [e init]) {} if (self = [e initials]) {}'), options);
    expect(found.map(({ severity }) => severity)).toEqual(['warning', 'warning']);
  });

  test('mends an argument of a macro, but not its body', () => {
    const when = '#define WHEN(c) if (c)\n';
    expect(fixed(when + body('WHEN(x = y) {}'), options)).toBe(when + body('WHEN((x = y)) {}'));
    checkNoFix(`#define EACH while (c = *s++)\n${body('EACH {}')}`, /body of a macro/, options);
  });

  test("obeys clang's flags", () => {
    check(`#pragma clang diagnostic ignored "-Wparentheses"\n${body('if (x = y) {}')}`, options);
    check(`#pragma clang diagnostic ignored "-Widiomatic-parentheses"\n${body('if (o = [e nextObject]) {}')}`, options);
  });
});

test('offers to assign before comparing', () =>
  expect(fixed(body('while (x = next() != -1) y++;'), { ...options, title: 'then compare' })).toContain(
    'while ((x = next()) != -1)',
  ));
