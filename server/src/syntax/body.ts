// Parses a body statement by statement.
import { startsDeclaration } from './ambiguities';
import type { Compound, Expression, Statement, TokenRange } from './ast';
import { maxTreeDepth, type RawNode } from './grammar';
import { lowerExpression, parent, Unlowerable } from './lower-expression';
import { StatementLowering } from './lower-statement';
import { initializerGlyphs, statementGlyphs, type Glyph } from './parse-view';
import { shapeOf } from './shapes';
import { endOfLabel, endOfLooseMacro, endOfStatement, type Breaks } from './statements';
import { closing, nameAt, pastAttributes, type Words } from './words';

interface ParsedBody {
  readonly body: Compound;
  readonly tooDeep: boolean;
}

const noBreaks: Breaks = new Set();

/** `braces` starts with `{`, and may lack its `}`. */
export function parseBody(words: Words, braces: TokenRange, breaks = noBreaks): ParsedBody {
  const parser = new BodyParser(words, breaks);
  const block = parser.block(braces, 0);
  // While a brace is missing, nothing says which statements belong to which block.
  const body: Compound =
    closing(words, braces.first, braces.last) >= 0
      ? block
      : { kind: 'compound', ...braces, statements: [{ kind: 'unparsed', ...braces, blocks: [block] }] };
  return { body, tooDeep: parser.tooDeep };
}

/** The initializer of a variable at the top of a file, if it parses. */
export function parseInitializer(words: Words, range: TokenRange): Expression | undefined {
  const { root, lowering } = new BodyParser(words, noBreaks).parse(initializerGlyphs(words, range), 0);
  try {
    const [, declarator, , more] = root?.children ?? [];
    return more ? undefined : lowerExpression(lowering, declarator?.children[2]);
  } catch (error) {
    if (error instanceof Unlowerable) return undefined;
    throw error;
  }
}

/** What a block costs of the depth, when the statement around it did not parse. */
const blockDepth = 3;

class BodyParser {
  tooDeep = false;

  constructor(
    private readonly words: Words,
    private readonly breaks: Breaks,
  ) {}

  block({ first, last }: TokenRange, depth: number): Compound {
    const statements: Statement[] = [];
    const end = closing(this.words, first, last) === last ? last - 1 : last;
    if (depth < maxTreeDepth) for (let i = first + 1; i <= end;) i = this.read(i, end, depth, statements) + 1;
    else if (first < end) {
      this.tooDeep = true;
      statements.push({ kind: 'unparsed', first: first + 1, last: end, blocks: [] });
    }
    return { kind: 'compound', first, last, parent, statements: statements.slice() };
  }

  parse(glyphs: readonly Glyph[], depth: number): { root: RawNode | undefined; lowering: StatementLowering } {
    const shape = shapeOf(glyphs);
    const fits = typeof shape === 'object' && depth + shape.height <= maxTreeDepth;
    if (!fits && shape !== 'error') this.tooDeep = true;
    const below = depth + Math.max(blockDepth, fits ? shape.height : 0);
    const lowering = new StatementLowering(this.words, glyphs, (braces) => this.block(braces, below));
    return { root: fits ? shape.root : undefined, lowering };
  }

  /** Appends what starts at `start`, and gives its last word. */
  private read(start: number, end: number, depth: number, out: Statement[]): number {
    const { words } = this;
    const first = pastAttributes(words, start);
    if (first > end) return end;
    const colon = endOfLabel(words, first, end);
    if (colon >= 0 && words[first] !== 'case' && words[first] !== 'default') {
      out.push({ kind: 'label', first, last: colon, parent, name: nameAt(words, first) });
      return colon;
    }
    const macroEnd = colon < 0 ? endOfLooseMacro(words, first, end, this.breaks) : -1;
    if (macroEnd >= 0) {
      // The macro may be the head of a loop or an `if`, unless what follows cannot be the body of one.
      const next = pastAttributes(words, macroEnd + 1);
      const alone =
        words[first] === '@' ||
        next > end ||
        endOfLabel(words, next, end) >= 0 ||
        startsDeclaration(words, next, end) ||
        depth >= maxTreeDepth;
      const blocks: Statement[] = [];
      const last = alone ? macroEnd : this.read(macroEnd + 1, end, depth + blockDepth, blocks);
      out.push({ kind: 'unparsed', first, last, parent, blocks });
      return last;
    }
    const range = { first: start, last: colon >= 0 ? colon : endOfStatement(words, first, end) };
    const glyphs = statementGlyphs(words, range);
    const { root, lowering } = this.parse(glyphs, depth);
    // A word that is being typed makes a declaration of the assignment on the next line.
    const head = glyphs[0]?.holds;
    const isParted = typeof head === 'object' && this.breaks.has(head.declarators[0]?.name?.first ?? -1);
    out.push(root && !isParted ? lowering.statement(root) : lowering.unparsed(range));
    return range.last;
  }
}
