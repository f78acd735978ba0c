import { expect, it } from 'vitest';
import { TranslationUnit } from '../../server/src/preprocessor/translation-unit';
import { symbolsOf } from '../../server/src/semantics/symbols';
import { syntaxOf, type FileSyntax } from '../../server/src/syntax/file-syntax';
import { forgetShapes } from '../../server/src/syntax/shapes';
import { seeded } from '../preprocessor/random';
import { translationUnit } from '../preprocessor/read';
import { headers, pieces, sample } from './sample';
import { describeSyntax, print, viewsOf } from './trees';

/** A file that is open in an editor. */
function edited(text: string) {
  let unit = translationUnit({ 'a.m': text, ...headers });
  const { source } = unit.main;
  return (next = source.text): FileSyntax => {
    source.update(next);
    if (!unit.isCurrent) unit = new TranslationUnit(source, unit.environment);
    return syntaxOf(unit.main);
  };
}

function symbols(syntax: FileSyntax): string[] {
  return [...symbolsOf(syntax).byKey]
    .flatMap(([key, all]) => all.map(({ view }) => `${key} ${view.unit.start}`))
    .sort();
}

it.each([1, 2, 3, 4])('gives after any edits what a fresh parse does (seed %i)', (seed) => {
  const random = seeded(seed);
  for (let round = 0; round < 5; round++) {
    let text = sample;
    const edit = edited(text);
    symbols(edit());
    for (let step = 0; step < 12; step++) {
      const before = text;
      const at = random.below(text.length);
      const gone = random.oneIn(3) ? random.below(random.pick([3, 40])) : 0;
      text = text.slice(0, at) + random.upTo(2, () => random.pick(pieces)).join('') + text.slice(at + gone);
      const syntax = edit(text);
      const fresh = edited(text)();
      expect(describeSyntax(syntax), text).toEqual(describeSyntax(fresh));
      expect(symbols(syntax), text).toEqual(symbols(fresh));
      if (random.oneIn(2)) edit((text = before));
    }
  }
});

it('reads again only the unit that is typed in, and moves the others', () => {
  const edit = edited(sample.replace('#include "c.def"', ''));
  const { source, units: before } = edit();
  const { revision } = symbolsOf(edit());
  const syntax = edit(source.text.replace('goto out;', 'x++; goto out;'));
  const changed = syntax.units.filter((unit) => !before.includes(unit));
  expect(changed.map(({ views }) => views[0]!.fragment.words[2])).toEqual(['glide']);
  expect(symbolsOf(syntax).revision).toBe(revision);
  const view = viewsOf(syntax).find(({ fragment }) => fragment.words.includes('load'))!;
  expect(view.textOf(view.fragment.declarations[0]!)).toBe('+ (void)load {}');
});

it('keeps every tree when a comment or an unused macro is edited', () => {
  const edit = edited(sample);
  const before = viewsOf(edit()).map(({ fragment }) => fragment);
  for (const text of [sample.replace('// why', '// why not'), `#define UNUSED 1\n${sample}`]) {
    viewsOf(edit(text)).forEach(({ fragment }, i) => expect(fragment).toBe(before[i]));
  }
});

it('gives for a long statement, which is parsed incrementally, what a fresh parse does', () => {
  const random = seeded(5);
  const items = Array.from({ length: 60 }, (_, i) => `[a b:c + ${i}]`);
  const texts = Array.from({ length: 60 }, () => {
    const item = random.pick(['a', '-a[1]', '@{a: b}', 'a ? b : c', 'a b', '(int)a * b']);
    const at = random.below(items.length);
    const text = `void f(void) { run(${items.with(at, item).join(', ')}); }`;
    if (item !== 'a b') items[at] = item;
    return text;
  });
  const tree = (text: string) => viewsOf(edited(text)())[0]!.fragment.declarations.map(print);
  const inTurn = texts.map(tree);
  texts.forEach((text, i) => {
    forgetShapes();
    tree(`void f(void) { ${'a = '.repeat(100)} a; }`);
    expect(tree(text)).toEqual(inTurn[i]);
  });
});

it('reads again only the units that use a macro whose definition is edited', () => {
  const text = (value) => `#define A ${value}\n#define B 2\nint a(void) { return A; }\nint b(void) { return B; }\n`;
  const edit = edited(text('1'));
  const [a, b] = viewsOf(edit());
  const [newA, newB] = viewsOf(edit(text('100')));
  expect(newA.words).toEqual(a.words.map((word) => (word === '1' ? '100' : word)));
  expect(newB.content).toBe(b.content);
  expect(newB.textOf(newB.fragment.declarations[0])).toBe('int b(void) { return B; }');
});

it('reads again a unit whose plain name has become a macro', () => {
  const code = 'int before;\nint a(void) { return soonAMacro; }\n';
  const edit = edited(code);
  expect(viewsOf(edit())[1].words).toContain('soonAMacro');
  expect(viewsOf(edit(`#define soonAMacro 7\n${code}`))[1].words).toContain('7');
});
