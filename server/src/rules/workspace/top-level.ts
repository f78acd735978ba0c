// Where to put text around a top-level declaration.
import { commentsIn } from '../../preprocessor/lexer';
import type { View } from '../../syntax/view';
import { lineAround, startsLine } from '../layout';

/** The start of the line of `start`, or of the comments that stand right above it. `start` itself if code precedes it. */
export function startWithComments({ file: { source }, unit }: View, start: number): number {
  const { lines, directives, text } = source;
  const from = Math.max(unit.start, directives[source.directivesBefore(start) - 1]?.end ?? 0);
  let first = start;
  for (const comment of commentsIn(text, Math.min(from, start), start).toReversed()) {
    if (lines.lineAt(first) - lines.lineAt(comment.end) > 1 || !startsLine(source, comment.start)) break;
    first = comment.start;
  }
  return startsLine(source, first) ? lineAround(source, first).start : first;
}
