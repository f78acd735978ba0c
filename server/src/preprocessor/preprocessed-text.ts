import { CodeExpansion, type CodeOptions } from './code-expansion';
import type { ExpansionProblem } from './expander';
import type { Inclusion } from './inclusion';
import { lex } from './lexer';
import { pragmaAt, pragmaLength } from './pragma-operator';
import type { Token } from './token';

export interface PreprocessedText {
  readonly text: string;
  readonly problems: readonly ExpansionProblem[];
}

/** The file's own code with its macros expanded. Undecided branches are all kept. */
export function preprocessedText(inclusion: Inclusion, options: Pick<CodeOptions, 'fileName'> = {}): PreprocessedText {
  const { expander, reader } = new CodeExpansion(inclusion, options);
  const tokens: Token[] = [];
  /** By the index of a token: where the line that it opens starts in the source. */
  const lineStarts = new Map<number, number>();
  for (let more = true; more;) {
    const produced: Token[] = [];
    more = expander.read(produced);
    expander.expansions.length = 0;
    for (const directive of reader.met.splice(0)) {
      // A module import is code to the compiler.
      if (directive.name !== '@import') continue;
      lineStarts.set(tokens.length, directive.start);
      for (const token of lex(directive.source.text, directive.start, directive.end)) tokens.push(token);
    }
    if (more && expander.first!.lineStart) lineStarts.set(tokens.length, expander.first!.start);
    produced.forEach((token, i) => {
      // An argument that spans lines, such as a block, keeps them.
      if (i > 0 && token.written && token.lineStart) lineStarts.set(tokens.length, token.start);
      tokens.push(token);
    });
  }
  return { text: layOut(inclusion, tokens, lineStarts), problems: expander.problems };
}

function layOut(inclusion: Inclusion, tokens: readonly Token[], lineStarts: ReadonlyMap<number, number>): string {
  const { lines } = inclusion.source;
  let text = '';
  let previous: Token | undefined;
  let lineStart: number | undefined;
  let furthestLine = 0;
  for (let i = 0; i < tokens.length; i++) {
    const token = tokens[i]!;
    lineStart = lineStarts.get(i) ?? lineStart;
    if (pragmaAt(tokens, i)) {
      i += pragmaLength - 1;
      continue;
    }
    if (lineStart !== undefined) {
      const line = lines.lineAt(lineStart);
      if (previous) text += hasBlankLine(inclusion, furthestLine, line) ? '\n\n' : '\n';
      text += lines.indentAt(lineStart);
      furthestLine = Math.max(furthestLine, line);
    } else if (previous && (token.spaceBefore || wouldJoin(previous, token))) text += ' ';
    text += token.text;
    previous = token;
    lineStart = undefined;
  }
  return previous ? `${text}\n` : '';
}

/** Directives and inactive code leave no gap, so that two configurations differ only where their code does. */
function hasBlankLine(inclusion: Inclusion, after: number, before: number): boolean {
  const { lines, text } = inclusion.source;
  for (let line = after + 1; line < before; line++) {
    const { start, end } = lines.span(line);
    if (text.slice(start, end).trim() === '' && inclusion.activityAt(start) !== 'inactive') return true;
  }
  return false;
}

/** Whether the two would be read as other tokens with no space between. A third `.` would make `...`. */
export function wouldJoin(left: Token, right: Token): boolean {
  if (left.text === '.' && right.text[0] === '.') return true;
  if (left.written && right.written && left.end === right.start) return false;
  return lex(left.text + right.text, 0, 1)[0]?.text !== left.text;
}
