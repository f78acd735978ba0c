// `// objc-lens: ignore ID, ID -- why`, and `ignore-file`. With no id, it covers every rule.
import { commentsIn } from '../preprocessor/lexer';
import { insert, type TextEdit } from '../text/edit';
import type { Lines } from '../text/lines';

const marker = 'objc-lens:';
const instruction = /^objc-lens:\s*(ignore-file|ignore)(?![\w-])((?:[\s,]+[a-z][a-z0-9-]*)*)/;

interface Comment {
  /** Empty for every rule. */
  readonly ids: readonly string[];
  /** The line that it covers; absent for the whole file. */
  line: number | undefined;
}

/** Says whether a rule is turned off at an offset. */
export function commentTest(lines: Lines): (id: string, offset: number) => boolean {
  const comments = readComments(lines);
  return (id, offset) => {
    const covers = (line?: number) =>
      line === undefined || line === lines.lineAt(offset) || line === firstLine(lines, offset);
    return comments.some(({ ids, line }) => (ids.length === 0 || ids.includes(id)) && covers(line));
  };
}

export function ignoreLine(lines: Lines, id: string, offset: number): TextEdit {
  const start = lines.startOf(firstLine(lines, offset));
  return insert(start, `${lines.indentAt(start)}// ${marker} ignore ${id}${lines.lineEndAt(start)}`);
}

export function ignoreFile(lines: Lines, id: string): TextEdit {
  return insert(0, `// ${marker} ignore-file ${id}${lines.lineEndAt(0)}`);
}

/** Lines joined by backslashes count as one, since a comment between them would swallow the rest. */
function firstLine(lines: Lines, offset: number): number {
  let line = lines.lineAt(offset);
  const isContinued = (each: number) =>
    lines.text.slice(lines.startOf(each), lines.span(each).end).trimEnd().endsWith('\\');
  while (line > 0 && isContinued(line - 1)) line--;
  return line;
}

function readComments(lines: Lines): Comment[] {
  const { text } = lines;
  const comments: Comment[] = [];
  /** Those that stand alone on the lines just above, and so cover the same code. */
  let stacked: Comment[] = [];
  for (let at = -1; (at = text.indexOf(marker, at + 1)) >= 0;) {
    const line = lines.lineAt(at);
    const { start, end } = lines.span(line);
    const row = text.slice(start, end);
    const holder = commentsIn(row).find((comment) => comment.start < at - start && at - start < comment.end);
    const [, scope, names = ''] = (holder && instruction.exec(row.slice(at - start, holder.end))) ?? [];
    if (!holder || !scope) continue;
    const comment = { ids: names.split(/[\s,]+/).filter(Boolean), line: scope === 'ignore' ? line : undefined };
    comments.push(comment);
    if (scope !== 'ignore' || (row.slice(0, holder.start) + row.slice(holder.end)).trim() !== '') continue;
    stacked = [...stacked.filter((each) => each.line === line), comment];
    for (const each of stacked) each.line = line + 1;
  }
  return comments;
}
