import { describe, expect, test } from 'vitest';
import { check, checkNoFix, findings, fixAll, fixed } from './check';
import { bodyOf, inFunction } from './expression-samples';

const options = { rules: ['macro-argument-side-effect', 'unsequenced', 'order-dependent'] };
const macros = `
#define LARGER(a, b) ((a) > (b) ? (a) : (b))
#define CLAMPED(x) LARGER(x, 0)
#define SQUARE(x) ((x) * (x))
#define TWICE(x) do { h(x); h(x); } while (0)
#define BOTH(x) h(x); h(x)
#define AGAIN(x) do { x; x; } while (0)
#define MAYBE(c, x) ((c) ? h(x) && h(x) : 0)
#define repeat(n) for (int k = 0; k < (n); k++)
#define countTo(n) int k = 0; while (k++ < (n))
#define READ_ALL(c) for (j = 0; (c) != -1; j++)
#define until(c) while (!(c))
#define LOOP(c, step) for (; c; step)
#define RETRY(x) do { j = (x); } while (j == -1)
#define ONCE(x) ({ __typeof__(x) v = (x); v * v; })
#define SIZED(x) f(x, sizeof(x))
#define SHOW(x) printf(#x " %d", x)
#define PICK(c, x) ((c) ? (x) : -(x))
#define EITHER(c, x) do { if (c) { h(x); } else { h(-(x)); } } while (0)
#define EARLY(c, x) do { if (c) { h(x); break; } f(x, 1); } while (0)
#define CASES(c, x) switch (c) { case 0: h(x); break; default: f(x, 1); }
#define EACH(b) do { b(); b(); } while (0)`;
const sample = (code: string) => inFunction(code, macros);

describe('macro-argument-side-effect', () => {
  test('fires on a repeated argument and on the bound of a loop', () => {
    check(
      `
      #define TWICE(x) do { show(x); show(x); } while (0)
      #define repeat(n) for (int k = 0; k < (n); k++)
      void f(int i) {
        TWICE(i++);
        //    ^^^ macro-argument-side-effect: 'TWICE' evaluates 'i++' more than once
        repeat(i--) { show(0); }
        //     ^^^ macro-argument-side-effect: each time round
      }`,
      options,
    );
  });

  test.each([
    'TWICE(i + 1);',
    'TWICE(h(i));',
    'j = ONCE(i++) + SIZED(n++);',
    'SHOW(i++);',
    'j = PICK(n, i++);',
    'EITHER(n, i++); EARLY(n, i++); CASES(n, i++);',
    'until(i++ > n) {} LOOP(i++ < n, j++) {} RETRY(n = h(1));',
    'repeat(3) { i++; }',
    'READ_ALL(n = h(0)) {}',
    'EACH(^{ g++; });',
    'AGAIN({ i++; });',
    'j = MAX(i++, 1);',
    'TWICE(j = n + 1);',
  ])('is silent on %s', (code) => check(sample(code), options));

  test.each([
    ['j = SQUARE(i++);', 'unsequenced'],
    ['j = CLAMPED(a[i++] = 1);', 'macro-argument-side-effect'],
    ['TWICE(j = j + 1);', 'macro-argument-side-effect'],
    ['TWICE(j = h(1));', 'macro-argument-side-effect'],
    ['EACH(^{ TWICE(g++); });', 'macro-argument-side-effect'],
  ])('%s is one finding, of %s', (code, rule) => {
    expect(findings(sample(code), options).map((finding) => finding.rule)).toEqual([rule]);
  });

  test.each([
    ['TWICE(i++);', 'TWICE(i); i++;'],
    ['BOTH(--i);', '--i; BOTH(i);'],
    ['TWICE(g++);', 'int oldG = g++; TWICE(oldG);'],
    ['TWICE(g += 2);', 'int newG = (g += 2); TWICE(newG);'],
    ['j = CLAMPED(*p++);', 'j = CLAMPED(*p); p++;'],
    ['j = SQUARE(i++);', 'j = SQUARE(i); i++;'],
    ['return SQUARE(i++) + i;', 'int oldI = i++; return SQUARE(oldI) + i;'],
    ['if (n) TWICE(i++); else h(0);', 'if (n) { TWICE(i); i++; } else h(0);'],
    ['int k = 1, m = LARGER(k += 2, 0);', 'int k = 1; k += 2; int m = LARGER(k, 0);'],
    ['repeat(n--) { h(n); }', 'int oldN = n--; repeat(oldN) { h(n); }'],
    ['countTo(n -= 2) h(0);', 'n -= 2; countTo(n) h(0);'],
    ['j = ONCE(i++) + i;', 'int oldI = i++; j = ONCE(oldI) + i;'],
    ['repeat(--n) h(n);', '--n; repeat(n) h(n);'],
    ['repeat(--n) n = 0;', 'int newN = --n; repeat(newN) n = 0;'],
  ])('mends %s', (before, after) => expect(bodyOf(fixed(sample(before), options))).toBe(after));

  test('stands in for unsequenced when that is off', () => {
    expect(findings(sample('j = SQUARE(i++);'), { rules: ['macro-argument-side-effect'] })).toHaveLength(1);
  });

  test('mends two arguments in order', () => {
    expect(bodyOf(fixAll(sample('j = LARGER(a[i++], a[i++]);'), options))).toBe(
      'int oldI = i++; j = LARGER(a[oldI], a[i]); i++;',
    );
  });

  test.each([
    ['while (LARGER(i--, 0)) {}', /in a loop/],
    ['j = n && LARGER(i--, 0);', /right of '&&'/],
    ['j = MAYBE(n, i++);', /branch/],
    ['AGAIN(i++);', /as a statement/],
    ['j = LARGER(h(1), g++);', /past 'h\(1\)'/],
    ['for (int k = 0, m = LARGER(k++, 0); ; ) {}', /same statement/],
  ])('%s has no fix', (code, reason) => checkNoFix(sample(code), reason, options));
});

test.each([
  ['for (int i = 0; i < 4; i++) { out[i] = next; out[i + 4] = next; }', 0],
  ['out[8] = next; for (int i = 0; i < 4; i++) out[i] = next', 1],
  ['do { out[0] = next; out[1] = next; } while (0)', 1],
])('a macro that is `%s` gives %i findings', (body, count) =>
  expect(findings(`#define READ(next) ${body}\nvoid f(int *out, int *in) { READ(*in++); }\n`, options)).toHaveLength(
    count,
  ),
);
