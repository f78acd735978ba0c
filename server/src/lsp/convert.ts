// Between the protocol's types and ours.
import type { Range, TextEdit as LspEdit } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { sortEdits, type TextEdit } from '../text/edit';
import type { Lines } from '../text/lines';
import { normalizePath } from '../text/paths';
import type { Span } from '../text/span';

export function rangeOf(lines: Lines, { start, end }: Span): Range {
  return { start: lines.positionAt(start), end: lines.positionAt(end) };
}

export function spanIn(lines: Lines, { start, end }: Range): Span {
  return { start: lines.offsetAt(start), end: lines.offsetAt(end) };
}

export function editsIn(lines: Lines, edits: readonly TextEdit[]): LspEdit[] {
  return sortEdits(edits).map((edit) => ({ range: rangeOf(lines, edit), newText: edit.text }));
}

/** Absent unless the scheme is `file`. Links are not resolved. */
export function pathOfUri(uri: string): string | undefined {
  const { scheme, authority, path } = URI.parse(uri);
  if (scheme !== 'file') return undefined;
  return normalizePath(
    authority && authority !== 'localhost' ? `//${authority}${path}` : path.replace(/^\/(?=[A-Za-z]:)/, ''),
  );
}

export function uriOfPath(path: string): string {
  return URI.file(path).toString();
}
