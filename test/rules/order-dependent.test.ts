import { describe, expect, test } from 'vitest';
import { check, checkNoFix, fixed } from './check';
import { bodyOf, inFunction } from './expression-samples';

const options = { rules: ['order-dependent', 'unsequenced'] };

describe('order-dependent', () => {
  test('fires on statement expressions and lists, where unsequenced does not', () => {
    check(
      `
      double f(double x, double n, int i, id *all) {
        int pair[] = { i++, i++ };
        //             ^^^ order-dependent: 'i' is written and written again
        id both = @[ all[i], all[++i] ];
        //                       ^^^ order-dependent
        return 2 * ({ x /= n; }) * x;
        //            ^^^^^^ order-dependent: 'x' is written and read
      }`,
      options,
    );
  });

  test.each([
    'int pair[] = { i++, j++ };',
    'i = ({ i++; });',
    'return ({ i++; i; });',
    'return ({ i++; }) && i;',
    'return ({ int k = i; k++; }) + ({ int k = i; k++; });',
    'return ({ if (0) i++; 1; }) + i;',
    'return h(1) + g++;',
  ])('is silent on %s', (code) => check(inFunction(code), options));

  test('is silent on a list in C++, which runs from left to right', () => {
    check(inFunction('int pair[] = { i++, i++ };'), { ...options, name: 'main.mm' });
  });

  test.each([
    ['return n*({ t/=d; })*t;', 't /= d; return n*t*t;'],
    ['return n * ({ t /= d; t; }) * t;', 't /= d; return n * t * t;'],
    ['return n * ({ t /= d; t + 1; }) * t;', 't /= d; return n * (t + 1) * t;'],
    ['return ({ t /= d; h(1); t; }) * t;', 't /= d; return ({ h(1); t; }) * t;'],
    ['int pair[] = { i++, i++ };', 'int oldI = i++; int pair[] = { oldI, i }; i++;'],
  ])('mends %s', (before, after) => expect(bodyOf(fixed(inFunction(before), options))).toBe(after));

  test('moves nothing out of a branch', () => {
    checkNoFix(inFunction('return ({ if (n) i++; 1; }) + i;'), /branch of 'if'/, options);
  });
});
