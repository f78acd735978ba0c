import { expect, test } from 'vitest';
import { checkRefactor, refactorTitles } from '../rules/check';

const options = { title: 'typed constant' };
const foundation = '#import <Foundation/Foundation.h>\n';

test.each([
  ['60 // a second', 'static const int RATE = 60; // a second'],
  ['(-1)', 'static const int RATE = (-1);'],
  ['0.5f', 'static const float RATE = 0.5f;'],
  ['(1.0 / 60)', 'static const double RATE = (1.0 / 60);'],
  ['60UL', 'static const unsigned long RATE = 60UL;'],
  ['@"fast"', 'static NSString *const RATE = @"fast";'],
])('keeps the type of %s', (value, after) => {
  const use = '\nvoid f() { g(RATE); }';
  checkRefactor(`${foundation}#define $0RATE ${value}${use}`, foundation + after + use, options);
});

test.each([
  'int frames[RATE];',
  'void f() { int frames[RATE] = { 0 }; }',
  'void f(int n) { switch (n) { case RATE: break; } }',
  'void f() { static int n = RATE; }',
  '#define TWICE (2 * RATE)\nstruct S { int bits : TWICE; };',
  '#if 0\nint n = RATE;\n#endif',
])('makes an enumerator for %j', (use) =>
  checkRefactor(
    { 'a.h': '$0#define RATE 8', 'b.m': `#import "a.h"\n${use}` },
    { 'a.h': 'enum { RATE = 8 };' },
    options,
  ),
);

test.each([
  ['60', '#if RATE > 30\n#endif'],
  ['60', '#define S(x) #x\n#define XS(x) S(x)\nchar *s = XS(RATE);'],
  ['60', 'id f() { return @RATE; }'],
  ['30 + 30', 'int f() { return 2 * RATE; }'],
  ['0.5', 'double d = RATE;'],
  ['4000000000', ''],
  ['other', ''],
  ['@"fast"', 'id f() { return RATE @"er"; }'],
  ['@"fast"', '#define KEY(s) @"app." s\nid f() { return KEY(RATE); }'],
])('leaves %s beside %j', (value, use) => expect(refactorTitles(`#define $0RATE ${value}\n${use}`)).toEqual([]));

test('leaves a string in a header that C reads', () =>
  expect(refactorTitles({ 'a.h': '#define $0KEY @"k"', 'b.c': '#include "a.h"' })).toEqual([]));

test('leaves a macro that is there for the system’s headers to test', () => {
  expect(refactorTitles('#define $0_DEFAULT_SOURCE 1\n#include <stdio.h>\n')).toEqual([]);
  expect(refactorTitles('#define $0DEFAULT_SOURCE 1\n#include <stdio.h>\n')).toHaveLength(1);
});
