import { afterAll, expect, it } from 'vitest';
import { loadGrammar, type Binding } from '../../server/src/syntax/grammar';
import { forgetShapes } from '../../server/src/syntax/shapes';
import { seeded } from '../preprocessor/random';
import { headers, pieces, sample } from './sample';
import { describeSyntax, parse } from './trees';

afterAll(() => loadGrammar());

it('gives the same trees with the native binding and with WebAssembly', async ({ skip }) => {
  const random = seeded(1);
  const long = (middle: string) => `void f(void) { run(${'a + b, '.repeat(40)}${middle}${', [c d]'.repeat(40)}); }`;
  const texts = [sample, ...['a', '-a', 'a a', 'a[0]'].map(long)];
  while (texts.length < 60)
    texts.push(sample.replace(/ /g, () => (random.oneIn(25) ? ` ${random.pick(pieces)} ` : ' ')));
  async function treesWith(binding: Binding) {
    if ((await loadGrammar(binding)) !== binding) skip('No native binary loads on this platform.');
    forgetShapes();
    return texts.map((text) => describeSyntax(parse(text, headers)));
  }
  expect(await treesWith('webassembly')).toEqual(await treesWith('native'));
});
