import { expect, it } from 'vitest';
import { headersOf } from '../../server/src/semantics/included-symbols';
import { localsOf } from '../../server/src/semantics/locals';
import { symbolsOf } from '../../server/src/semantics/symbols';
import type { Node } from '../../server/src/syntax/ast';
import { childrenOf } from '../../server/src/syntax/traversal';
import { seeded } from '../preprocessor/random';
import { headers, pieces, sample } from './sample';
import { declarationsOf, parse, print, viewsOf } from './trees';

/** The units cover the text, and each node lies inside its parent, after the node before it. */
function checkSoundness(text: string): void {
  const fail = (what: string) => expect.fail(`${what} in:\n${text.slice(0, 4000)}`);
  function visit(node: Node): void {
    let end = node.first;
    for (const child of childrenOf(node)) {
      if (child.parent !== node) fail(`A ${child.kind} has the wrong parent`);
      if (child.first < end || child.last > node.last) fail(`A ${child.kind} lies outside its ${node.kind}`);
      end = child.last + 1;
      visit(child);
    }
  }
  const syntax = parse(text, headers);
  if (syntax.units.some((unit, i) => unit.start !== (syntax.units[i - 1]?.end ?? 0))) fail('Units have a gap');
  if (syntax.units.at(-1)!.end !== text.length) fail('Units stop short');
  for (const [key, symbols] of symbolsOf(syntax).byKey) {
    const found = headersOf([syntax]).get(key);
    // No valid code has a star after the name that it declares.
    if (symbols.some((symbol) => !found.includes(symbol) && symbol.words[symbol.at.last + 1] !== '*'))
      fail(`A file that includes this does not find ${key}`);
  }
  for (const view of viewsOf(syntax)) {
    const { words, declarations } = view.fragment;
    if (view.tokens.length !== words.length) fail('Tokens differ when read again');
    for (const declaration of declarations) {
      if (declaration.last >= words.length) fail(`A ${declaration.kind} runs past the end`);
      visit(declaration);
      localsOf(declaration, words);
    }
  }
}

it('reads a file that is cut off anywhere', () => {
  for (let length = 0; length <= sample.length; length += 3) checkSoundness(sample.slice(0, length));
});

it('reads a file with pieces put in and taken out', () => {
  const random = seeded(1);
  for (let round = 0; round < 200; round++) {
    let text = sample;
    for (let step = 0; step < 12; step++) {
      const at = random.below(text.length);
      text = `${text.slice(0, at)} ${random.pick(pieces)} ${text.slice(at + random.below(6))}`;
    }
    checkSoundness(text);
  }
});

it('reads random pieces, at the top of a file and in a body', () => {
  const random = seeded(2);
  const soup = () => random.upTo(10, () => random.pick(random.oneIn(3) ? ['x', '(', ')'] : pieces)).join(' ');
  for (let round = 0; round < 200; round++) {
    checkSoundness(`${soup()};\n@implementation A\n- ${soup()} {}\n- (void)a { ${soup()}; ${soup()}; }\n${soup()}`);
  }
});

const nested = (open: string, inner: string, close: string, depth: number) =>
  open.repeat(depth) + inner + close.repeat(depth);
const nestings: Record<string, (depth: number) => string> = {
  blocks: (depth) => nested('{', 'a;', '}', depth),
  parentheses: (depth) => `a = ${nested('(', 'b', ')', depth)};`,
  messages: (depth) => `${nested('[', 'a', ' b]', depth)};`,
  calls: (depth) => `${nested('f(', 'a', ')', depth)};`,
  'block literals': (depth) => nested('f(^{', 'a;', '});', depth),
  'else if': (depth) => nested('if (a) b; else ', 'c;', '', depth),
  sums: (depth) => `a = ${nested('b + ', 'c', '', depth)};`,
  commas: (depth) => `${nested('b, ', 'c', '', depth)};`,
  subscripts: (depth) => `${nested('a[', 'b', ']', depth)};`,
  casts: (depth) => `a = ${nested('(int)-', 'b', '', depth)};`,
  initializers: (depth) => `int a[] = ${nested('{', 'b', '}', depth)};`,
};

it.each(Object.entries(nestings))('follows %s 150 deep, and stops at a limit', (_, make) => {
  const read = (depth: number) => {
    const text = `void f(void) { ${make(depth)} }\nvoid g(void) { a; }`;
    checkSoundness(text);
    const syntax = parse(text);
    const [deep, next] = declarationsOf(syntax).map(print);
    return { unparsed: deep!.includes('unparsed'), tooDeep: viewsOf(syntax)[0]!.fragment.tooDeep, next };
  };
  expect(read(150)).toEqual({ unparsed: false, tooDeep: false, next: '(function g {a})' });
  expect(read(10_000)).toEqual({ unparsed: true, tooDeep: true, next: '(function g {a})' });
});

const runs = [
  '(',
  '(;',
  '[',
  '{',
  '}',
  '^',
  '* ',
  'A<',
  'struct {',
  'int (*',
  'M\n',
  'a ',
  'NS_NOESCAPE ',
  'case ',
  '@',
  'a:',
];
it.each(runs)('ends on a long run of %j', (piece) => {
  const run = piece.repeat(6000);
  checkSoundness(run);
  checkSoundness(`void f(void) { ${run}; }`);
});
