import type { Compound, Expression, TokenRange } from './ast';
import { parseGlyphs, type RawNode } from './grammar';
import { lowerExpression, Unlowerable } from './lower-expression';
import { StatementLowering } from './lower-statement';
import { glyphsOf, type Glyph } from './parse-view';
import { recoverBlock } from './recovery';
import type { Words } from './words';

export interface ParsedBody {
  readonly body: Compound;
  readonly tooDeep: boolean;
}

function parseAfter(prefix: string, glyphs: readonly Glyph[], at: number) {
  const all = [...prefix.split(' ').map((text): Glyph => ({ text, first: at, last: at })), ...glyphs];
  return { glyphs: all, root: parseGlyphs(all.map((glyph) => glyph.text)) };
}

const onlyChild = (root: RawNode) => (root.children.length === 1 ? root.children[0] : undefined);

/** `braces` starts with `{`, and may lack its `}`. */
export function parseBody(words: Words, braces: TokenRange): ParsedBody {
  const view = glyphsOf(words, braces);
  let { glyphs, root } = parseAfter('int x ( )', view, braces.first);
  if (root === 'error') ({ glyphs, root } = parseAfter('int x ( )', recoverBlock(view), braces.first));
  const block = typeof root === 'string' ? undefined : onlyChild(root)?.children.at(-1);
  const body: Compound =
    block?.type === 'compound_statement'
      ? new StatementLowering(words, glyphs).compound(block)
      : { kind: 'compound', ...braces, statements: [{ kind: 'unparsed', ...braces, blocks: [] }] };
  return { body, tooDeep: root === 'too deep' };
}

/** The initializer of a variable at the top of a file, if it parses. */
export function parseInitializer(words: Words, range: TokenRange): Expression | undefined {
  const end: Glyph = { text: ';', first: range.last, last: range.last };
  const { glyphs, root } = parseAfter('int x =', [...glyphsOf(words, range), end], range.first);
  try {
    const value = typeof root === 'string' ? undefined : onlyChild(root)?.children[1]?.children[2];
    return lowerExpression(new StatementLowering(words, glyphs), value);
  } catch (error) {
    if (error instanceof Unlowerable) return undefined;
    throw error;
  }
}
