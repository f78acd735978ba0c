// A header that is included several times, under other macros each time.
import { expect, test } from 'vitest';
import { checkNoFix, fixedFiles, refactorTitles } from '../rules/check';

const instance = (type) => `#define T ${type}\n#define NAME of_${type}\n#include "t.h"\n#undef T\n#undef NAME\n`;
const once = { 'a.c': instance('int') };
const twice = { 'a.c': instance('int') + instance('double') };

test.each([
  ['in one file', twice],
  ['in two', { ...once, 'b.c': instance('double') }],
])('a macro that includers define differently %s is not expanded', (_, includers) => {
  const template = { 't.h': '$0T NAME(T x) { return x; }\n' };
  expect(refactorTitles({ ...template, ...once })).toEqual(['Expand T once']);
  expect(refactorTitles({ ...template, ...includers })).toEqual([]);
});

test('no constant is extracted, since it would be defined twice', () => {
  const template = { 't.h': 'T NAME(T x) { return x * $042; }\n' };
  expect(refactorTitles({ ...template, ...once })).toHaveLength(1);
  expect(refactorTitles({ ...template, ...twice })).toEqual([]);
});

test('a fix has to suit each time', () => {
  const template = { 't.h': 'T NAME(T x, T n) { return x * (x /= n); }\n' };
  const options = { rules: ['unsequenced'] };
  expect(fixedFiles({ ...template, ...once }, options)['t.h']).toContain('oldX');
  checkNoFix({ ...template, ...twice }, /included more than once/, options);
});
