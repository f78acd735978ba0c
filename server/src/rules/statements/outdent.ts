// Lifts what stands between braces, comments and all, to another level of indentation.
import { lex } from '../../preprocessor/lexer';
import type { SourceFile } from '../../preprocessor/source-file';
import type { Statement } from '../../syntax/ast';
import type { View } from '../../syntax/view';
import type { Span } from '../../text/span';
import { indentAt, startsLine } from '../layout';

/** The text of `span`, with `from` replaced by `to` at the start of each line but the first. */
export function reindented(source: SourceFile, span: Span, from: string, to: string): string {
  const { text, lines } = source;
  // White space inside a token is part of a string.
  const tokens = lex(text, span.start, span.end).filter(({ start, end }) => lines.lineAt(start) !== lines.lineAt(end));
  let result = '';
  let done = span.start;
  for (let line = lines.lineAt(span.start) + 1; line <= lines.lineAt(span.end); line++) {
    const { start, end } = lines.span(line);
    const inToken = tokens.some((token) => token.start < start && start < token.end);
    const indent = lines.indentAt(start);
    if (inToken || start + indent.length === end || start + indent.length > span.end) continue;
    result += text.slice(done, start) + moved(indent, from, to);
    done = start + indent.length;
  }
  return result + text.slice(done, span.end);
}

/** Where tabs and spaces mix, as in GNU style, a tab reaches the next multiple of eight. */
function moved(indent: string, from: string, to: string): string {
  const margins = from + to;
  const uniform = !margins.includes(' ') || !(margins + indent).includes('\t');
  if (uniform) return indent.startsWith(from) ? to + indent.slice(from.length) : indent;
  const widthOf = (space: string) =>
    [...space].reduce((column, each) => (each === '\t' ? column + 8 - (column % 8) : column + 1), 0);
  if (widthOf(indent) < widthOf(from)) return indent;
  const width = widthOf(indent) - widthOf(from) + widthOf(to);
  return indent.includes('\t') ? '\t'.repeat(width >> 3) + ' '.repeat(width % 8) : ' '.repeat(width);
}

/** The span without the white space at its ends. */
function trimmed({ text }: SourceFile, { start, end }: Span): Span {
  const content = text.slice(start, end);
  const first = end - content.trimStart().length;
  return { start: first, end: first + content.trim().length };
}

/** What the span holds, as lines for a place where `indent` has been written. Empty if it is blank. */
export function lifted(source: SourceFile, span: Span, indent: string): string {
  const content = trimmed(source, span);
  // A comment beside the opening brace does not show how deep the code is.
  const first = lex(source.text, content.start, content.end)[0]?.start ?? content.start;
  const from = indentAt(source, startsLine(source, first) ? first : content.start);
  return reindented(source, content, from, indent);
}

/** Between the braces of a compound statement, or all of any other. Absent if a macro supplies a brace. */
export function insideOf(statement: Statement, view: View): Span | undefined {
  const { kind, first, last } = statement;
  if (kind !== 'compound') return view.exactSpan(statement);
  const plain = view.isPlain({ first, last: first }) && view.isPlain({ first: last, last });
  return plain && view.fragment.words[last] === '}'
    ? { start: view.tokens[first]!.end, end: view.tokens[last]!.start }
    : undefined;
}
