import { expect, test } from 'vitest';
import { CodeReader } from '../../server/src/preprocessor/code-reader';
import type { Inclusion } from '../../server/src/preprocessor/inclusion';
import { folder, lastCondition, translationUnit } from './read';

const filesRead = (files: Record<string, string>) =>
  translationUnit(files).inclusions.map(({ source }) => source.path.slice(3));
const guarded = '#ifndef B_H\n#define B_H\nint b;\n#endif\n';

test.each([
  ['#include', '', 2],
  ['#import', '', 1],
  ['#include', '#pragma once', 1],
  ['#include', guarded, 1],
])('a second %s of %j makes %i readings', (directive, header, count) => {
  expect(filesRead({ 'a.m': `${directive} "b.h"\n`.repeat(2), 'b.h': header })).toHaveLength(1 + count);
});

test('a guarded header is read again once its guard is undefined', () => {
  expect(filesRead({ 'a.m': '#include "b.h"\n#undef B_H\n#include "b.h"', 'b.h': guarded })).toHaveLength(3);
});

test('headers that import each other are read once each', () => {
  const files = { 'a.m': '#import "b.h"', 'b.h': '#import "c.h"', 'c.h': '#import "b.h"' };
  expect(filesRead(files)).toEqual(['a.m', 'b.h', 'c.h']);
});

test('an include in an inactive branch is not followed', () => {
  expect(filesRead({ 'a.m': '#if 0\n#import "b.h"\n#endif', 'b.h': '' })).toEqual(['a.m']);
});

test('an import in an undecided branch does not stand in for a later one', () => {
  const maybe = '#import "gone.h"\n#if U\n#import "b.h"\n#endif\n';
  const value = (text: string) => lastCondition(translationUnit({ 'a.m': text, 'b.h': '#define B 1' })).value;
  expect(value(`${maybe}#if B\n#endif`)).toBeUndefined();
  expect(value(`${maybe}#import "b.h"\n#if B\n#endif`)).toBe(true);
});

test('a conditional that a header leaves open ends with it', () => {
  const { main } = translationUnit({ 'a.m': '#import "b.h"\nint a;', 'b.h': '#if 0\n' });
  expect(main.activityAt(main.source.text.length)).toBe('active');
});

test('the prefix header is read first', () => {
  const files = { 'a.m': '#if P\n#endif', 'p.pch': '#define P 1', 'compile_flags.txt': '-include\np.pch' };
  expect(filesRead(files)).toEqual(['p.pch', 'a.m']);
  expect(lastCondition(translationUnit(files)).value).toBe(true);
});

test.each([
  ['#define B 1\nint c, b;', true],
  ['\n\n#define B 1\nint b;', true],
  ['#define B 2\nint b;', false],
])('after a header becomes %j, the unit is current: %s', (text, current) => {
  const { unit, source } = folder({ 'a.m': '#import "b.h"', 'b.h': '#define B 1\nint b;' });
  const before = unit('a.m');
  source('b.h').update(text);
  expect(before.isCurrent).toBe(current);
});

test('a detached inclusion gives the same code, and knows no macro', () => {
  const { main } = translationUnit({
    'a.m': '#import "b.h"\n#import "gone.h"\n#if B\none\n#else\ntwo\n#endif\n#if U\nthree\n#else\nfour\n#endif',
    'b.h': '#define B 1',
  });
  const code = (inclusion: Inclusion) => {
    const reader = new CodeReader(inclusion, { choices: new Map() });
    return [reader.next()?.text, reader.next()?.text, reader.next()?.text, reader.time];
  };
  expect(code(main).slice(0, 3)).toEqual(['one', 'three', undefined]);
  expect(code(main.detached())).toEqual(code(main));
  expect(main.detached().table.mentions('B')).toBe(false);
});

test('a header that may include itself, for all that is known, is read once', () => {
  const files = { 'a.m': '#include "gone.h"\n#include "b.h"', 'b.h': '#ifdef AGAIN\n#include "b.h"\n#endif' };
  expect(filesRead(files)).toEqual(['a.m', 'b.h']);
});
