import { expect, test } from 'vitest';
import { check, checkFix, findings, fixAll, fixed, fixTitles } from './check';

const options = { rules: ['macro-precedence'] };
const using = (definition: string, use: string) =>
  `#define ${definition}\ndouble f(int a, int b, double d, struct S *p) { return ${use}; }`;

test('names the operator and the argument', () =>
  check(
    `
    #define SQUARE(x) x * x
    #define TOTAL 3 + 4
    int f(int a) { return SQUARE(a + 1); }
    //                    ^^^^^^^^^^^^^ macro-precedence: the '*' takes only a part of the argument 'a + 1'
    int n = 2 * TOTAL;
    //          ^^^^^ macro-precedence: The '*' next to 'TOTAL'
    `,
    options,
  ));

test.each([
  ['SQUARE(x) x * x', 'SQUARE(a + 1)', 'SQUARE(x) ((x) * (x))'],
  ['SQUARE(x) (x) * (x)', 'b / SQUARE(a)', 'SQUARE(x) ((x) * (x))'],
  ['SCALE(x, y) (x * y)', 'SCALE(a, b - 1)', 'SCALE(x, y) ((x) * (y))'],
  ['SUM a + b // both', '9 - SUM', 'SUM (a + b) // both'],
  ['SUM a + b', 'SUM * 2', 'SUM (a + b)'],
  ['HALF a / 2', 'b * HALF', 'HALF (a / 2)'],
  ['SAME a == b', '!SAME', 'SAME (a == b)'],
  ['PICK a ? 1 : 2', 'PICK + b', 'PICK (a ? 1 : 2)'],
  ['NOT(x) (!x)', 'NOT(a && b)', 'NOT(x) (!(x))'],
  ['SELF (struct T *)p', 'SELF->size', 'SELF ((struct T *)p)'],
  ['SIZE(s) s.size', 'SIZE(*p)', 'SIZE(s) (s).size'],
  ['WHOLE(x) ((int)x)', 'WHOLE(a * d)', 'WHOLE(x) ((int)(x))'],
  ['SAME(x) x', '2 * SAME(a + b)', 'SAME(x) (x)'],
  ['AS(T, x) (*(T *)p * x)', 'AS(Unit, a + b)', 'AS(T, x) (*(T *)p * (x))'],
  ['OP(x, o, y) (x o y * 2)', 'OP(a, +, a - b)', 'OP(x, o, y) (x o (y) * 2)'],
])('mends %s for %s', (before, use, after) => checkFix(using(before, use), using(after, use), options));

test.each([
  ['SQUARE(x) x * x', 'SQUARE(a) + 1'],
  ['SQUARE(x) x * x', 'SQUARE(a * b)'],
  ['SQUARE(x) ((x) * (x))', '1 / SQUARE(a + 1)'],
  ['SUM a - b', '1 + SUM'],
  ['SUM a + b', 'SUM - 1'],
  ['BOTH a && b', 'd && BOTH'],
  ['AREA a * b', '-AREA'],
  ['RADIANS 3.14 / 180', 'a * RADIANS'],
  ['RATIO(x) ((double)x)', 'RATIO(a / b)'],
  ['TOTAL 3 + 4', '1 * TOTAL'],
  ['MORE + 1', 'a * b MORE'],
  ['PAIR a, b + 1', 'g(2 * PAIR)'],
  ['KEY(x) (NO, "") ? @"" : @#x', '@KEY(a)'],
  ['MINUS -1', 'a * MINUS * b'],
])('is silent on %s for %s', (definition, use) => check(using(definition, use), options));

test('a use inside another macro is reported at the outer use, and mended where it arises', () => {
  const text = '#define TWICE(x) (2 * x)\n#define NEXT(x) TWICE((x) + 1)\nint n = NEXT(3);';
  expect(findings(text, options).map((finding) => finding.text)).toEqual(['NEXT(3)']);
  expect(fixed(text, options)).toContain('TWICE(x) (2 * (x))');
});

test('many uses mend a definition in a header once', () => {
  expect(fixAll('#define SUM 1 + 2\nint a = SUM * 2, b = SUM * 3;', options)).toContain('SUM (1 + 2)\n');
  checkFix(
    { 'a.m': '#import "a.h"\nint a = SUM * 2;', 'a.h': '#define SUM 1 + 2' },
    { 'a.h': '#define SUM (1 + 2)' },
    options,
  );
});

test('a definition that is also made a string stays as it is', () => {
  const text = '#define S(x) #x\n#define XS(x) S(x)\n#define SUM 1 + 2\nchar *s = XS(SUM);\nint a = SUM * 2;';
  expect(fixTitles(text, options)).toEqual(['Parenthesize this use']);
  expect(fixed(text, options)).toContain('(SUM) * 2');
});

test('the last branch of a conditional gets parentheses as the others do', () =>
  checkFix(
    using('LARGER(x, y) x > y ? x : y', '2 * LARGER(a, b)'),
    using('LARGER(x, y) ((x) > (y) ? (x) : (y))', '2 * LARGER(a, b)'),
    options,
  ));

test.each([
  ['(char *)load', 0],
  ['!load', 0],
  ['*loader', 1],
  ['(int (*)(int))load', 1],
])('a call of a macro that is %s gives %i findings', (body, count) =>
  expect(findings(`#define LOAD ${body}\nvoid f(void) { use(LOAD(1)); }\n`, options)).toHaveLength(count),
);

test('is silent where a string is joined to the expansion', () =>
  expect(findings('#define CHARS (const char *)"abc"\nvoid f(void) { use(CHARS "_"); }\n', options)).toEqual([]));
