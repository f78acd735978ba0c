// Markdown in which users' text stays text. Whatever comes from a workspace goes through one of these.
import type { Lines } from '../text/lines';
import type { Location } from '../text/span';

const oneLine = (text: string) => text.replace(/\s*[\r\n]\s*/g, ' ');

/** On one line. An underscore between letters is left alone, since it marks nothing and names are full of them. */
export function plain(text: string): string {
  return oneLine(text)
    .trim()
    .replace(/[\\`*[\]<>|~&$]|(?<![^\W_])_|_(?![^\W_])|:(?=\/\/)|(?<=www)\.|^[#+=-]|(?<=^\d+)[.)]/g, '\\$&');
}

export function code(text: string): string {
  const content = oneLine(text) || ' ';
  const fence = fenceFor(content, 1);
  const padding = fence.length > 1 ? ' ' : '';
  return fence + padding + content + padding + fence;
}

export function codeBlock(text: string, language = 'objective-c'): string {
  const fence = fenceFor(text, 3);
  return `${fence}${language}\n${text.replace(/\r\n?/g, '\n').trimEnd()}\n${fence}`;
}

function fenceFor(text: string, least: number): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  return '`'.repeat(Math.max(least, longest + 1));
}

/** `label` is plain text, and `lines` are those of the location's file. */
export function link(label: string, { path, start }: Location, lines: Lines): string {
  const rooted = path.startsWith('//') ? path : path.startsWith('/') ? `//${path}` : `///${path}`;
  const encoded = rooted.split('/').map(encodeURIComponent).join('/').replaceAll('(', '%28').replaceAll(')', '%29');
  return `[${plain(label)}](file:${encoded}#L${lines.lineAt(start) + 1})`;
}

/** The cells are Markdown, and the first row is the head. */
export function table([head = [], ...body]: readonly (readonly string[])[]): string {
  // A bar ends a cell even inside inline code.
  const row = (cells: readonly string[]) => `| ${cells.map((cell) => cell.replace(/\\?\|/g, '\\|')).join(' | ')} |`;
  return [row(head), row(head.map(() => ':--')), ...body.map(row)].join('\n');
}

/** Leaves out the parts that are absent. */
export function paragraphs(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join('\n\n');
}

/** The items are Markdown. Gives nothing for none. */
export function list(items: readonly string[], marker: '-' | '1.' = '-'): string {
  return items.map((item, i) => `${marker === '-' ? marker : `${i + 1}.`} ${item}`).join('\n');
}

/** On one line, and no longer than `length`, with an ellipsis for what is cut. */
export function clipped(text: string, length: number): string {
  const line = oneLine(text.slice(0, 4 * length));
  if (line.length <= length && text.length <= 4 * length) return line;
  return `${line.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}
