// Seeded random and truncated input: nothing throws, and what is kept between edits is what a fresh reading gives.
import { expect, test } from 'vitest';
import { commentsIn, lex } from '../../server/src/preprocessor/lexer';
import { preprocessedText } from '../../server/src/preprocessor/preprocessed-text';
import { SourceFile } from '../../server/src/preprocessor/source-file';
import type { TranslationUnit } from '../../server/src/preprocessor/translation-unit';
import { macroSet } from './macro-sets';
import { seeded, type Random } from './random';
import { folder, preprocess, translationUnit } from './read';

const characters = [
  ...' \t\n\r\\/*"\'#@%:<>()R.1eux$\0é',
  '\ud83d',
  '😀',
  '\u00a0',
  '\\\n',
  '\\u00e9',
  '/*',
  '*/',
  '//',
];
const directives = `if ifdef ifndef elif elifdef else endif endif define define undef include import include_next line
  pragma error`.split(/\s+/);
const parts = `A B F F( F(x) F(...) x ( ) , # ## ... __VA_ARGS__ __VA_OPT__( defined 0 1 + / && ? : "b.h" "gone.h" <a.m>
  __has_include( __has_feature( __LINE__ __COUNTER__ _Pragma( "pop_macro(\\"A\\")" push_macro("A") once DEBUG`.split(
  /\s+/,
);

function piece({ pick, below }: Random): string {
  const kind = below(12);
  if (kind < 3) return `\n#${pick(directives)} `;
  return kind < 4 ? pick(characters) : kind < 5 ? '\n' : pick(parts) + pick(['', ' ', ' ']);
}

const noise = (random: Random, most: number) => random.upTo(most, () => piece(random)).join('');

function summary({ main }: TranslationUnit) {
  const { text, problems } = preprocessedText(main);
  return {
    text,
    problems: problems.map(({ start, end, message }) => [start, end, message]),
    regions: main.regions().map(({ start, end, activity }) => [start, end, activity]),
    names: main.outcomes
      .flatMap((outcome) => outcome?.condition?.names ?? [])
      .map(({ token, meaning }) => [token.start, meaning.kind]),
  };
}

test('tokens and comments are in order, and leave out only white space', () => {
  const random = seeded(1);
  for (let run = 0; run < 5000; run++) {
    const text = random.upTo(40, () => random.pick(characters)).join('');
    const spans = [...lex(text), ...commentsIn(text)].sort((a, b) => a.start - b.start);
    const isSound = [...spans, { start: text.length, end: Infinity }].every(({ start, end }, i) => {
      const from = spans[i - 1]?.end ?? 0;
      return from <= start && start < end && /^(?:[\s\0]|\\(?=[ \t]*[\r\n]))*$/.test(text.slice(from, start));
    });
    expect(isSound, JSON.stringify(text)).toBe(true);
  }
});

test('the quick scan finds the directives that the tokens show', () => {
  const random = seeded(2);
  for (let run = 0; run < 5000; run++) {
    const text = random.upTo(40, () => random.pick([...characters, '\n#', 'R"(', ')"'])).join('');
    const hashes = lex(text).filter(({ text, lineStart }) => lineStart && (text === '#' || text === '%:'));
    const found = new SourceFile('/a.m', text).directives.map(({ start }) => start);
    expect(found.join(), JSON.stringify(text)).toBe(hashes.map(({ start }) => start).join());
  }
});

test('random directives give places inside the file', () => {
  const random = seeded(3);
  for (let run = 0; run < 600; run++) {
    const text = noise(random, 80);
    const { regions, problems } = summary(translationUnit({ 'a.m': text, 'b.h': noise(random, 30) }));
    const outside = [...regions, ...problems].filter(([start, end]) => start! > end! || Number(end) > text.length);
    expect(outside, JSON.stringify(text)).toEqual([]);
  }
});

test('macros cut short anywhere give places inside the file', () => {
  const random = seeded(4);
  for (let id = 0; id < 3; id++) {
    const text = macroSet(random, id);
    for (let cut = 0; cut < text.length; cut++) {
      expect(preprocess(text.slice(0, cut)).problems.filter(({ end }) => end > cut)).toEqual([]);
    }
  }
});

test.each([5, 6, 7])('after any edits a unit that is current equals a fresh one, seed %i', (seed) => {
  const random = seeded(seed);
  // Long enough for a scan to resume in the middle.
  const files = {
    'a.m': Array.from({ length: 8 }, () => `${noise(random, 40)}\n/*${'-'.repeat(900)}*/\n`).join(''),
    'b.h': noise(random, 40),
  };
  const edited = folder(files);
  let unit = edited.unit('a.m');
  for (let edit = 0; edit < 250; edit++) {
    const name = random.oneIn(5) ? 'b.h' : 'a.m';
    const text = files[name];
    const near = text.indexOf('\n', random.below(text.length));
    const start = Math.max(0, near + random.below(12) - 6);
    files[name] = text.slice(0, start) + noise(random, 3) + text.slice(start + random.below(8));
    edited.source(name).update(files[name]);
    if (!unit.isCurrent) unit = edited.unit('a.m');
    expect(summary(unit)).toEqual(summary(translationUnit(files)));
  }
});
