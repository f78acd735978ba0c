import { expect, test } from 'vitest';
import { dirname, isInside, normalizePath, relativePath, resolvePath } from '../../server/src/text/paths';

test.each([
  ['/a//b/../c/', '/a/c'],
  ['C:\\Code\\a.m', 'c:/Code/a.m'],
  ['C:\\..', 'c:/'],
  ['\\\\host\\share\\a.m', '//host/share/a.m'],
])('%s is written %s', (path, normal) => {
  expect(normalizePath(path)).toBe(normal);
});

test('drives are kept apart', () => {
  expect(dirname('c:/a.m')).toBe('c:/');
  expect(resolvePath('c:/a', 'D:\\b')).toBe('d:/b');
  expect([relativePath('c:/a', 'c:/b/c'), relativePath('c:/a', 'd:/b')]).toEqual(['../b/c', 'd:/b']);
});

test('a folder does not hold its namesakes', () => {
  expect(['/a', '/a/b', '/ab'].map((path) => isInside('/a', path))).toEqual([true, true, false]);
});
