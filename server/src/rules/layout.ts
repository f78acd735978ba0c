// What a fix needs to know of the text around it, so that the code it adds looks like its neighbours.
import { commentsIn } from '../preprocessor/lexer';
import type { SourceFile } from '../preprocessor/source-file';
import type { Span } from '../text/span';

const defaultStep = '    ';
/** How many lines on either side of a place are looked at for its indent step. */
const neighbourhood = 200;

/** The white space that opens the line of `offset`. */
export function indentAt(source: SourceFile, offset: number): string {
  return source.lines.indentAt(offset);
}

/** The line end for a line that is added at `offset`. */
export function lineEndAt(source: SourceFile, offset: number): string {
  return source.lines.lineEndAt(offset);
}

/** The line of `offset`, without its line end. */
export function lineAround({ lines }: SourceFile, offset: number): Span {
  return lines.span(lines.lineAt(offset));
}

/** One level of indentation: what the lines near `offset` most often add after an opening brace. */
export function indentStep({ lines, text }: SourceFile, offset = 0): string {
  const counts = new Map<string, number>();
  const middle = lines.lineAt(offset);
  let outer: string | undefined;
  for (let line = Math.max(0, middle - neighbourhood); line < Math.min(lines.count, middle + neighbourhood); line++) {
    const { start, end } = lines.span(line);
    const content = text.slice(start, end).trim();
    if (content === '' || content.startsWith('#')) continue;
    const indent = lines.indentAt(start);
    const step = outer !== undefined && indent.startsWith(outer) ? indent.slice(outer.length) : '';
    if (step) counts.set(step, (counts.get(step) ?? 0) + 1);
    outer = content.endsWith('{') ? indent : undefined;
  }
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? defaultStep;
}

/** Only white space stands before `offset` on its line. */
export function startsLine(source: SourceFile, offset: number): boolean {
  return lineAround(source, offset).start + indentAt(source, offset).length >= offset;
}

/**
 * Where the line ends, if only white space and comments follow `offset` on it: the place to add a line without
 * parting a statement from its comment. `offset` is not inside a token.
 */
export function endAfterComments(source: SourceFile, offset: number): number | undefined {
  const { end } = lineAround(source, offset);
  let done = offset;
  for (const comment of commentsIn(source.text, offset, end)) {
    if (comment.end > end || source.text.slice(done, comment.start).trim() !== '') return undefined;
    done = comment.end;
  }
  return source.text.slice(done, end).trim() === '' ? end : undefined;
}

/** The span does not start inside a token or a comment. */
export function holdsComment({ text }: SourceFile, { start, end }: Span): boolean {
  return commentsIn(text, start, end).length > 0;
}

/** A directive starts in the span. */
export function holdsDirective(source: SourceFile, { start, end }: Span): boolean {
  return source.directivesBefore(end) > source.directivesBefore(start);
}

/** The start of the line of `offset`, or of the comments on the lines straight above it. */
export function startOfComments(source: SourceFile, offset: number, from?: number): number {
  const { lines, directives, text } = source;
  let { start } = lineAround(source, offset);
  const comments = commentsIn(text, from ?? directives[source.directivesBefore(start) - 1]?.end ?? 0, start);
  for (const comment of comments.reverse()) {
    const isAbove = lines.lineAt(comment.end) + 1 === lines.lineAt(start);
    if (!isAbove || !startsLine(source, comment.start) || text.slice(comment.end, start).trim() !== '') break;
    ({ start } = lineAround(source, comment.start));
  }
  return start;
}
