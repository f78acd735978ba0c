import { expect, test } from 'vitest';
import { namePattern, words } from '../../server/src/sdk/word-lists';

test('a word matches whole names, however it starts', () => {
  const pattern = namePattern('ONE U?INT (NS|CF)_* (RE)?MAKE', '[XY]_OK *_END (A|B?C)D');
  expect(words('ONE INT UINT CF_X NS_ MAKE REMAKE Y_OK THE_END CD').filter((name) => !pattern.test(name))).toEqual([]);
  expect(['', 'ONES', 'NONE', 'CG_X', 'Z_OK'].filter((name) => pattern.test(name))).toEqual([]);
});
