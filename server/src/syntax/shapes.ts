// Most statements have a shape that has been parsed before, so a keystroke parses at most the one that it is in.
import { maxTreeDepth, parseStatement, type Shape } from './grammar';
import type { Glyph } from './parse-view';

/** Two generations make a cache that forgets what has not been used for a while. */
let recent = new Map<string, Shape>();
let older = new Map<string, Shape>();
let recentGlyphs = 0;
const glyphsPerGeneration = 40_000;

export function shapeOf(glyphs: readonly Glyph[]): Shape {
  const texts = glyphs.map((glyph) => glyph.text);
  const key = texts.join(' ');
  let shape = recent.get(key);
  if (shape) return shape;
  shape = older.get(key) ?? plainFault(texts) ?? parseStatement(texts);
  if (recentGlyphs > glyphsPerGeneration) [older, recent, recentGlyphs] = [recent, new Map(), 0];
  recentGlyphs += texts.length;
  recent.set(key, shape);
  return shape;
}

export function forgetShapes(): void {
  [older, recent, recentGlyphs] = [new Map(), new Map(), 0];
}

const closers = new Map(Object.entries({ '(': ')', '[': ']', '{': '}' }));

/** The grammar's recovery from an error is slow, and half-typed code mostly fails in one of these ways. */
function plainFault(texts: readonly string[]): Shape | undefined {
  const awaited: string[] = [];
  for (const text of texts) {
    const closer = closers.get(text);
    if (closer && awaited.push(closer) > maxTreeDepth) return 'too deep';
    if (text === '\\' || ((text === ')' || text === ']' || text === '}') && awaited.pop() !== text)) return 'error';
  }
  return awaited.length > 0 ? 'error' : undefined;
}
