import { describe, expect, test } from 'vitest';
import { check, findings } from './check';

const options = { rules: ['index-out-of-bounds'] };
const count = (before: string, body: string) => findings(`${before}\nvoid f(int n) {\n${body}\n}\n`, options).length;

describe('fires', () => {
  test('on either side of an array', () => {
    check(
      `
      int f(void) {
        int a[10];
        return a[-2] + a[0] + a[9] + a[10];
        //     ^^^^^ index-out-of-bounds: before the start of 'a'
        //                           ^^^^^ index-out-of-bounds: whose last index is 9
      }`,
      options,
    );
  });

  test('on an array from a header, and on instance variables but the last', () => {
    check(
      {
        'Grid.m': `
          #import "Grid.h"
          @implementation Grid
          - (int)sum:(Grid *)other {
            return weights[Sides] + cells[4] + other->cells[4] + spare[4];
            //     ^^^^^^^^^^^^^^ index-out-of-bounds
            //                      ^^^^^^^^ index-out-of-bounds
            //                                 ^^^^^^^^^^^^^^^ index-out-of-bounds
          }
          @end`,
        'Grid.h': `
          enum { Top, Left, Sides };
          extern int weights[Sides];
          @interface Grid { int cells[4]; int spare[2]; }
          @end`,
      },
      options,
    );
  });

  test.each([
    ['with a macro as size and index', '#define N 4', 'int a[N]; a[N] = 0;'],
    ['with a constant as size and index', 'static const int n4 = 4;', 'int a[n4 * 2]; a[n4 + 4] = 0;'],
    ['through a typedef', 'typedef float Vector[3];', 'Vector v; v[3] = 0;'],
    ['in the inner dimension', '', 'int m[2][3]; m[1][3] = 0;'],
    ['in the outer dimension', '', 'int m[2][3]; m[2][0] = 0;'],
    ['through a pointer to an array', 'int (*rows)[3];', '(*rows)[3] = 0;'],
    ['on a member', 'typedef struct { int a[2]; int n; } Pair; Pair *p;', 'p->a[2] = 0;'],
    ['on a member of a local structure', '', 'struct S { int a[2]; int n; }; struct S s; s.a[2] = 0;'],
    ['on a size that the initializer gives', '', 'int a[] = {1, g(2, 3), 4,}; a[2] = a[3];'],
    ['on a size that a string gives', '', 'char s[] = "abc"; s[3] = s[4];'],
    ['on an address two past the last', '', 'int a[2]; g(&a[3]);'],
    ['on a definition after an extern', 'extern int a[]; int a[2];', 'a[2] = 0;'],
    ['under a condition that varies', '', 'int a[2]; if (n == EINTR) a[2] = 0;'],
  ])('%s', (_, before, body) => expect(count(before, body)).toBe(1));
});

describe('is silent', () => {
  test.each([
    ['on the address after the last', '', 'int a[10]; g(&a[10], &(a[10]));'],
    ['on the row after the last', '', 'int m[2][3]; g(m[2], &m[2][0]);'],
    ['on parameters', 'typedef int Pair[2]; void g(int a[2], Pair b) { a[5] = b[5]; }', ''],
    ['on pointers', '', 'int a[4], *p = a + 2; p[-2] = 0;'],
    ['on the last member of a structure', 'struct S { int n; char data[4]; } *s;', 's->data[9] = 0;'],
    ['on the members of a union', 'union U { char bytes[4]; int n; } *u;', 'u->bytes[9] = 0;'],
    ['on an unknown size', 'extern int e[];', 'int a[LIMIT], v[n]; a[99] = v[99] = e[99];'],
    ['on an index that varies', '', 'int a[2], i = 5; a[i] = 0;'],
    ['on a shadowed array', 'int a[2];', 'int a[8]; a[5] = 0;'],
    ['after a cast', '', 'int a[2]; ((char *)a)[7] = 0;'],
    ['in sizeof', '', 'int a[2]; g(sizeof a[2], sizeof(a[5]));'],
    ['in dead code', '#define N 2', 'int a[N]; if (N > 2) a[2] = 0; g(N > 3 ? a[3] : 0, N > 3 && a[3]);'],
    [
      'in a case that a constant rules out',
      '#define N 2',
      'int a[N]; switch (N) { case 3: a[2] = 0; case 2: a[1] = 0; }',
    ],
    ['under a test of a size', '', 'int a[2]; if (n && sizeof a > 8) a[2] = 0;'],
    ['in an unknown macro', '', 'int a[2]; g(SIZE_OF(a[2]));'],
    ['on designated initializers', '', 'int a[] = {[7] = 1}; a[7] = 0;'],
    ['on items that an unknown macro spells', '', 'int a[] = {DIGITS}; a[7] = 0;'],
    ['on a string in braces, or with escapes', '', 'char s[] = {"abc"}, t[] = "é"; s[2] = t[2];'],
    ['on objects', '', 'NSArray *a = @[@1]; g(a[3]);'],
  ])('%s', (_, before, body) => expect(count(before, body)).toBe(0));

  test('when undecided branches give different sizes', () => {
    const sizes = '#if LIB_WIDE\nint a[8];\n#else\nint a[2];\n#endif';
    expect(count(`#include "missing.h"\n${sizes}`, 'a[5] = 0;')).toBe(0);
    expect(count('#include "missing.h"', `${sizes}\n#if !LIB_NARROW\na[5] = 0;\n#endif`)).toBe(0);
  });
});
