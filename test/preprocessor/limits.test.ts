// Without its limit, each of these would run for years or exhaust the stack.
import { expect, test } from 'vitest';
import { limits } from '../../server/src/preprocessor/limits';
import { expandUse } from '../../server/src/preprocessor/macro-use';
import { readSource } from '../../server/src/preprocessor/read-source';
import { Overlay } from '../../server/src/text/overlay';
import { findings } from '../rules/check';
import { lastCondition, preprocess, translationUnit, words } from './read';

const forty = (line: (n: number) => string) => Array.from({ length: 40 }, (_, i) => `${line(i + 1)}\n`).join('');
const doubling = `#define M0 x\n${forty((n) => `#define M${n} M${n - 1} M${n - 1}`)}`;
const nested = (name: string, depth: number) => `${`${name}(`.repeat(depth)}x${')'.repeat(depth)}`;

test.each([
  ['tokens', doubling, 'M40', 'takes over 100000 tokens to write out'],
  ['nothing', doubling.replace('M0 x', 'M0'), 'M40', 'takes over 1000000 tokens'],
  ['an argument', '#define D(x) x x\n', nested('D', 40), 'takes over 100000 tokens to write out'],
  ['a name', '#define P(x) x##x\n#define D(x) P(x)\n', nested('D', 40), 'token of over 1000000 characters'],
  ['a string', '#define S(x) #x\n#define D(x) S(x)\n', nested('D', 40), 'token of over 1000000 characters'],
])('a macro that doubles %s forty times stops at its use, and the rest is expanded', (_, macros, use, cause) => {
  const text = `${macros}#define N 7\n${use};\nN`;
  const result = preprocess(text);
  expect(result.problems[0]).toMatchObject({
    kind: 'limit',
    start: text.lastIndexOf(use),
    message: expect.stringContaining(cause),
  });
  expect(words(result.text).slice(-2)).toEqual([';', '7']);
});

test('a macro that has run away gets far less the next time', () => {
  const { problems } = preprocess(doubling + 'M40\n'.repeat(50));
  expect(problems).toHaveLength(50);
  expect(problems[49]!.message).toContain(`over ${limits.substitutedTokensAgain} tokens`);
});

test('a use whose later steps are not recorded is still expanded in full', () => {
  const text = `${doubling}M14`;
  const use = expandUse(translationUnit({ 'a.m': text }).main, text.length)!;
  expect(use.tokens.filter(({ text, via }) => text === 'x' && via)).toHaveLength(2 ** 14);
  expect(use.expansions.length).toBeLessThan(limits.recordedTokens);
});

test('arguments nest no deeper than the limit', () => {
  const expand = (depth: number) => preprocess(`#define I(x) x\n${nested('I', depth)}`);
  expect(expand(limits.nesting)).toEqual({ text: 'x\n', problems: [] });
  expect(expand(limits.nesting + 1).problems).toMatchObject([{ kind: 'limit' }]);
});

test.each([
  [doubling, 'M40', 'takes over'],
  ['', nested('', 50_000), 'nests over 256 deep'],
  ['', `${'!'.repeat(50_000)}1`, 'nests over 256 deep'],
])('a condition past a limit is undecided (%#)', (macros, expression, cause) => {
  const { value, error } = lastCondition(translationUnit({ 'a.m': `${macros}#if ${expression}\n#endif` }));
  expect([value, error]).toEqual([undefined, expect.stringContaining(cause)]);
});

const deep = nested('', limits.conditionNesting + 1);

test.each([
  [`#if ${deep}`, 'This condition was not evaluated: it nests over 256 deep.'],
  [`#if 0\n#elif ${deep}`, 'nests over 256 deep'],
  [`#import "gone.h"\n#if UNKNOWN + ${deep}`, 'nests over 256 deep'],
  [`${doubling}#if M40`, 'M40 was not expanded'],
])('a condition past a limit is reported as that, and not as a fault (%#)', (head, message) => {
  const found = findings(`${head}\n#endif\n`, { rules: ['invalid-directive'] });
  expect(found).toMatchObject([{ rule: 'limit', message: expect.stringContaining(message) }]);
});

test('a condition at the limit, or one that is never evaluated, is not reported', () => {
  const text = `#if !${nested('', limits.conditionNesting - 1)}\n#elif ${deep}\n#endif\n`;
  expect(findings(text, { rules: ['invalid-directive'] })).toEqual([]);
});

const forking = Object.fromEntries(
  Array.from({ length: 41 }, (_, i) => [`${i}.h`, i < 40 ? `#include "${i + 1}.h"\n`.repeat(2) : '']),
);

test.each([
  [{ '0.h': '#include "0.h"' }, 'includes nest over 200 deep'],
  [{ '0.h': '#include "0.h"\n#include "0.h"' }, 'includes nest over 200 deep'],
  [forking, 'over 20000 files are included'],
  [{ ...forking, '40.h': '#undef X\n'.repeat(1000) }, 'over 500000 directives are run'],
])('includes without end stop at the first #include, and the next is read (%#)', (headers, cause) => {
  const main = '#include "0.h"\n#include "next.h"\n#if NEXT\n#endif';
  const unit = translationUnit({ 'a.m': main, 'next.h': '#define NEXT 1', ...headers });
  expect(unit.main.outcomes[0]?.problem).toBe(`"0.h" was not read in full: ${cause}.`);
  expect(lastCondition(unit).value).toBe(true);
});

test('undecided conditionals nested past the limit still leave their names unknown', () => {
  const depth = 10 * limits.undecidedNesting;
  const opening = Array.from({ length: depth }, (_, i) => `#if U\n#define D${i}\n`).join('');
  const text = `#import "gone.h"\n${opening}${'#endif\n'.repeat(depth)}#ifdef D${depth - 1}\n#endif`;
  expect(lastCondition(translationUnit({ 'a.m': text })).value).toBeUndefined();
});

test('a source over the size limit is refused, with the limit', () => {
  const fs = new Overlay();
  const largest = ' '.repeat(limits.fileSize);
  fs.set('/w/a.m', largest);
  fs.set('/w/b.m', `${largest} `);
  expect(readSource(fs, '/w/a.m').kind).toBe('text');
  expect(readSource(fs, '/w/b.m')).toEqual({ kind: 'unreadable', reason: 'it is over the limit of 4 MB' });
});
