import { expect, test } from 'vitest';
import { SourceFile } from '../../server/src/preprocessor/source-file';
import { words } from './read';

test.each([
  ['a+++b>>=c...', 'a ++ + b >>= c ...'],
  ["1e+5 0x1p-2 1.f .5 1'000 0xe+1", "1e+5 0x1p-2 1.f .5 1'000 0xe+1"],
  ['@"a\\"b" L\'x\' u8"y" @1', '@ "a\\"b" L\'x\' u8"y" @ 1'],
  ['R"x(a)"b)x" c', 'R"x(a)"b)x" c'],
  ['$a a$ caf\\u00e9', '$a a$ café'],
  ['lo\\\r\nng +\\ \n+', 'long ++'],
  ['a/* b */c // d \\\n e\nf', 'a c f'],
  ['a /\\\n* b *\\\n/ c', 'a c'],
  ['"/*" a "*/"', '"/*" a "*/"'],
])('%j is %j', (text, tokens) => {
  expect(words(text)).toEqual(tokens.split(' '));
});

test('an unclosed literal ends with its line', () => {
  expect(words("don't go\non")).toEqual(['don', "'t go", 'on']);
});

test.each([
  ['  #  if A\r#else\r\n%:endif', ['if', 'else', 'endif']],
  ['/* a */ #define A /* b\n#undef A */ 1', ['define']],
  ['a #define A\n"\\\n#undef A"', []],
  ['#\n# 1 "a"\n@import UIKit;\n@interface A', ['', '', '@import']],
])('the directives of %j are %j', (text, names) => {
  expect(new SourceFile('/a.m', text).directives.map(({ name }) => name)).toEqual(names);
});

test.each([
  ['// c\n#ifndef A\n#define A\nint a;\n#endif // A\n', true],
  ['#pragma once\n#if !defined(A)\n#define A 1\nint a;\n#endif', true],
  ['#ifndef LEVEL\n#define LEVEL 2\n#endif', false],
  ['#ifndef A\n#define B\nint a;\n#endif', false],
  ['#ifndef A\n#define A\nint a;\n#endif\nint b;', false],
])('%j has an include guard: %s', (text, guarded) => {
  expect(new SourceFile('/a.h', text).guard !== undefined).toBe(guarded);
});
