import { expect, test } from 'vitest';
import { check, checkFix, checkNoFix, findings, fixed } from './check';

const options = { rules: ['multi-statement-macro'] };
const using = (definition: string, use: string) => `#define ${definition}\nvoid f(int a, int b) { ${use} }`;
const both = 'BOTH a++; b++';

test.each([
  'if (a) BOTH;',
  'if (a) {} else BOTH;',
  'if (a) BOTH; else b--;',
  'while (g(a)) BOTH;',
  'for (;;) BOTH;',
  'for (id x in list) BOTH;',
])('fires on %s', (use) => expect(findings(using(both, use), options).map(({ text }) => text)).toEqual(['BOTH']));

test.each([
  [both, 'BOTH; if (a) { BOTH; }'],
  ['ONE a++;', 'if (a) ONE;'],
  ['BOTH do { a++; b++; } while (0)', 'if (a) BOTH;'],
  ['BOTH { a++; b++; }', 'if (a) BOTH;'],
  ['EITHER if (a) a++; else b++', 'while (a) EITHER;'],
  ['QUIET _Pragma("push") a++; _Pragma("pop")', 'if (a) QUIET;'],
  ['SAFELY @try { a++; } @catch (id e) { b++; }', 'if (a) SAFELY;'],
  ['WHOLE if (a) a++; b++', 'WHOLE;'],
])('is silent on %s in %s', (definition, use) => check(using(definition, use), options));

test('wraps the definition', () => {
  checkFix(using(both, 'if (a) BOTH;'), using('BOTH do { a++; b++; } while (0)', 'if (a) BOTH;'), options);
  expect(fixed(using('BOTH \\\n  a++; \\\n  b++; // twice', 'if (a) BOTH;'), options)).toContain(
    '\\\n  do { a++; \\\n  b++; } while (0) // twice',
  );
});

test.each([
  ['STOP a++; break', 'while (b) if (a) STOP;', 'if (a) { STOP; }'],
  ['BOTH a++; b++;', 'BOTH if (a) BOTH', 'if (a) { BOTH }'],
])('braces the use where wrapping %s would break', (definition, use, after) =>
  expect(fixed(using(definition, use), options)).toContain(after),
);

test('has no fix for a macro that declares, or that starts a statement', () => {
  checkNoFix(using('NEXT a++; int c = a', 'if (a) NEXT; b = c;'), /declares/, options);
  checkNoFix(using('THEN a++; if (b)', 'if (a) THEN { b++; }'), /goes on/, options);
});

test('wraps a macro whose variable is its own affair', () => {
  const use = 'if (a > b) SWAP(a, b);';
  checkFix(
    using('SWAP(x, y) int t = x; x = y; y = t', use),
    using('SWAP(x, y) do { int t = x; x = y; y = t; } while (0)', use),
    options,
  );
  checkNoFix(`#define LAST t\n${using('SWAP(x, y) x++; int t = y', `${use} a = LAST;`)}`, /declares/, options);
  checkNoFix(using('MAKE(x) a++; int x = a', 'if (a) MAKE(c);'), /declares/, options);
});
