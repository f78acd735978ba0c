import fc from 'fast-check';
import { expect, test } from 'vitest';
import { namePattern, words } from '../../server/src/sdk/word-lists';

test('a word matches whole names, however it starts', () => {
  const pattern = namePattern('ONE U?INT (NS|CF)_* (RE)?MAKE', '[XY]_OK *_END (A|B?C)D');
  expect(words('ONE INT UINT CF_X NS_ MAKE REMAKE Y_OK THE_END CD').filter((name) => !pattern.test(name))).toEqual([]);
  expect(['', 'ONES', 'NONE', 'CG_X', 'Z_OK'].filter((name) => pattern.test(name))).toEqual([]);
});

test('a word matches what its regular expression does', () => {
  const piece = fc.constantFrom(...words('A B _ 1 * A? B+ A{0,2} (A|B) (AB|_)? (A|B_)+ (A|B){2} [AB] \\d (?!A)'));
  const word = fc.array(piece, { minLength: 1, maxLength: 4 }).map((pieces) => pieces.join(''));
  const names = fc.array(fc.stringMatching(/^[AB_1]{1,5}$/), { minLength: 60, maxLength: 60 });
  const property = fc.property(word, names, (word, names) => {
    const [pattern, expression] = [namePattern(word), new RegExp(`^${word.replaceAll('*', '.*')}$`)];
    expect(names.filter((name) => pattern.test(name))).toEqual(names.filter((name) => expression.test(name)));
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
});
