import { test } from 'vitest';
import { check, checkFix, checkNoFix } from './check';
import { body, file, fixCases } from './objc-examples';

const options = { rules: ['bool-literal-kind'] };

test.each(fixCases['bool-literal-kind'])('mends %s', (before, after) => checkFix(body(before), body(after), options));

test('reports a comparison once, and follows arguments and results', () =>
  check(
    file(`
      BOOL show(BOOL animated) {
        if (animated == TRUE) show(false);
        //  ^^^^^^^^^^^^^^^^ bool-literal-kind: true without being equal to 'TRUE'
        //                         ^^^^^ bool-literal-kind: 'NO'
        return true;
        //     ^^^^ bool-literal-kind: 'YES'
      }`),
    options,
  ));

test.each([
  'flag = YES; if (flag == NO || flag != NO) return;',
  'bool b = true; if (b == true) n = TRUE;',
  'while (true) [thing setHidden:TRUE];',
  'if ([thing mystery] == YES || n == YES) return;',
  'flag = n && YES;',
  '#define IS(a, b) a == b\nif (IS(flag, YES)) return;',
])('is silent on %s', (code) => check(body(code), options));

test('is silent on the BOOL of a C file', () =>
  check('typedef int BOOL;\nBOOL on = TRUE;', { ...options, name: 'main.c' }));

test('keeps a comment', () => checkNoFix(body('if (flag /* saved */ == YES) return;'), /comment/, options));
