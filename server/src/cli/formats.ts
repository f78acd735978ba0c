import type { Result } from './result';
import { counted, printable, styled, type Style } from './terminal';

const colours: Readonly<Record<Result['severity'], Style>> = { error: 'red', warning: 'yellow', hint: 'cyan' };
/** Of a longer line, only the part around the finding is shown. */
const widest = 160;

export function asJson(results: readonly Result[]): string {
  const fields = results.map(({ file, line, column, endLine, endColumn, rule, severity, message, configurations }) => {
    return { file, line, column, endLine, endColumn, rule, severity, message, configurations };
  });
  return `${JSON.stringify(fields, undefined, 2)}\n`;
}

/** Each heading has the form that compilers use, so that editors and Xcode can follow it. */
export function asText(results: readonly Result[], files: number): string {
  const counts = Object.keys(colours).flatMap((severity) => {
    const count = results.filter((result) => result.severity === severity).length;
    return count > 0 ? [counted(count, severity)] : [];
  });
  return `${results.map(entry).join('')}${counts.join(', ') || 'No findings'} in ${counted(files, 'file')}.\n`;
}

function entry(result: Result): string {
  const { file, line, column, severity, message, rule, related } = result;
  const place = styled('bold', `${printable(file)}:${line}:${column}:`);
  const heading = `${place} ${styled(colours[severity], `${severity}:`)} ${printable(message)} ${styled('dim', `[${rule}]`)}`;
  const notes = related
    .filter((each) => each.file !== file || each.line !== line)
    .map((each) => printable(`${each.file}:${each.line}:${each.column}: note: ${each.message}`));
  return [heading, ...excerpt(result), ...notes, '', ''].join('\n');
}

function excerpt({ excerpt: text, line, column, endLine, endColumn, severity }: Result): string[] {
  const from = text.length > widest ? Math.max(0, column - 1 - widest / 4) : 0;
  const shown = text.slice(from, from + widest);
  const before = shown.slice(0, column - 1 - from);
  const marked = shown.slice(before.length, endLine === line ? endColumn - 1 - from : undefined);
  const gutter = String(line).padStart(5);
  const carets = styled(colours[severity], blanks(marked).replace(/[^]/g, '^') || '^');
  return [`${gutter} | ${printable(shown)}`, `${' '.repeat(gutter.length)} | ${blanks(before)}${carets}`];
}

/** White space as wide as the text is in a terminal. */
function blanks(text: string): string {
  const wide = /[\p{Emoji_Presentation}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/u;
  return text.replace(/[^\t]/gu, (character) => (/\p{M}/u.test(character) ? '' : wide.test(character) ? '  ' : ' '));
}
