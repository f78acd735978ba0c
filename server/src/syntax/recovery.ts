// Cuts the statements that do not parse out of a body. The grammar's own recovery can give their neighbours
// a wrong shape, and a wrong shape is a false finding.
import { parses } from './grammar';
import type { Glyph } from './parse-view';

const blockOpeners = new Set([')', '^', 'else', 'do', '@try', '@finally', '@autoreleasepool', ':', 'x']);
const continuations = new Set(['else', '@catch', '@finally']);
const maxDepth = 24;

/** From glyphs that start with `{`, gives a block that parses. */
export function recoverBlock(block: readonly Glyph[], depth = 0): Glyph[] {
  const close = block[closingBrace(block, 0)];
  const statements = splitStatements(block.slice(1, close ? -1 : undefined));
  const recovered = statements.flatMap((statement) => (isStatement(statement) ? statement : recover(statement, depth)));
  return [block[0]!, ...recovered, close ?? { ...block.at(-1)!, text: '}' }];
}

function recover(statement: readonly Glyph[], depth: number): Glyph[] {
  const mended: Glyph[] = [];
  const blocks: Glyph[] = [];
  for (let i = 0; i < statement.length && depth < maxDepth; i++) {
    if (statement[i]!.text !== '{' || (i > 0 && !blockOpeners.has(statement[i - 1]!.text))) mended.push(statement[i]!);
    else {
      const end = closingBrace(statement, i);
      const block = recoverBlock(statement.slice(i, end + 1), depth + 1);
      for (const glyph of block) mended.push(glyph);
      for (const glyph of block) blocks.push(glyph);
      i = end;
    }
  }
  if (blocks.length > 0 && isStatement(mended)) return mended;
  const opening: Glyph = { ...statement[0]!, text: '{', unparsed: true };
  return [opening, ...blocks, { ...statement.at(-1)!, text: '}' }];
}

/** The length, if the brace is not closed. */
function closingBrace(glyphs: readonly Glyph[], open: number): number {
  let i = open;
  for (let depth = 0; i < glyphs.length; i++) {
    if (glyphs[i]!.text === '{') depth++;
    else if (glyphs[i]!.text === '}' && --depth === 0) break;
  }
  return i;
}

function splitStatements(glyphs: readonly Glyph[]): Glyph[][] {
  const statements: Glyph[][] = [];
  let start = 0;
  let brackets = 0;
  let inLoopHeader = false;
  let awaitedWhiles = 0;
  for (let i = 0; i < glyphs.length; i++) {
    const { text } = glyphs[i]!;
    const previous = i > start ? glyphs[i - 1]!.text : undefined;
    let ends = text === ';' && !inLoopHeader;
    if (text === 'do') awaitedWhiles++;
    else if (text === '(' || text === '[') inLoopHeader ||= ++brackets === 1 && previous === 'for';
    else if ((text === ')' || text === ']') && --brackets <= 0) [brackets, inLoopHeader] = [0, false];
    else if (text === '{') {
      const assigned = glyphs.slice(start, i).some((glyph) => glyph.text === '=') && glyphs[start]!.text === 'x';
      i = closingBrace(glyphs, i);
      ends = brackets === 0 && !assigned && previous !== '^' && (previous === undefined || blockOpeners.has(previous));
    }
    const next = glyphs[i + 1]?.text;
    if (ends && next === 'while' && awaitedWhiles > 0) awaitedWhiles--;
    else if (ends && !continuations.has(next!)) {
      statements.push(glyphs.slice(start, i + 1));
      [start, brackets, awaitedWhiles, inLoopHeader] = [i + 1, 0, 0, false];
    }
  }
  return start < glyphs.length ? [...statements, glyphs.slice(start)] : statements;
}

/** Shapes repeat, above all while one types, so the verdicts on short ones are kept. */
const verdicts = new Map<string, boolean>();

function isStatement(glyphs: readonly Glyph[]): boolean {
  const shape = glyphs.map((glyph) => glyph.text).join(' ');
  let verdict = verdicts.get(shape);
  if (verdict === undefined) {
    verdict =
      parses(['int x ( ) {', shape, '}']) && closingBrace([{ ...glyphs[0]!, text: '{' }, ...glyphs], 0) > glyphs.length;
    if (verdicts.size > 5000) verdicts.clear();
    if (shape.length < 2000) verdicts.set(shape, verdict);
  }
  return verdict;
}
