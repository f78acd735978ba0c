import { append } from '../project/maps';
import { ruleNamed } from '../rules/list';
import type { Fix, Refusal } from '../rules/rule';
import { applyEdits, sortEdits, type TextEdit } from '../text/edit';
import type { Lines } from '../text/lines';
import { basename } from '../text/paths';
import { linesOf } from './build-findings';
import { explanationOf, unindented } from './explanation';
import type { Finding } from './finding';
import { limitRule } from './limits';
import { code, codeBlock, paragraphs, plain } from './markdown';
import type { Workspace } from './workspace';

const mostLines = 14;

/** Markdown: the code as the fix would leave it, then why it is wrong. An editor shows only the top without scrolling. */
export function findingHover(
  workspace: Workspace,
  path: string,
  finding: Finding,
  fixes: readonly Fix[] | Refusal,
): string | undefined {
  const rule = finding.rule === limitRule.id ? limitRule : ruleNamed(finding.rule);
  if (!rule) return undefined;
  const heading = `**${rule.id}**${finding.where ? `, only ${plain(finding.where)}` : ''}`;
  const remedy = 'refusal' in fixes ? `**No fix:** ${plain(fixes.refusal)}` : previews(workspace, path, fixes);
  return paragraphs(remedy, `${heading}: ${explanationOf(rule, finding.names)}`);
}

/** With no preferred fix, the reader has to choose, and so sees two. */
function previews(workspace: Workspace, path: string, fixes: readonly Fix[]): string {
  const preferred = fixes.filter((fix) => fix.preferred);
  const shown = preferred.length > 0 ? preferred : fixes.slice(0, 2);
  return paragraphs(
    ...shown.flatMap(({ title, edits }) => {
      const byFile = new Map<string, TextEdit[]>();
      for (const edit of edits) append(byFile, edit.path ?? path, edit);
      const blocks = [...byFile].slice(0, 3).flatMap(([file, inFile]) => {
        const result = resultOf(workspace.source(file)?.lines ?? linesOf(workspace, file), inFile);
        return result.trim() ? [file !== path && `In ${code(basename(file))}:`, codeBlock(result)] : [];
      });
      return [`**Fix:** ${plain(title)}`, ...blocks];
    }),
  );
}

/** The edited lines, with a mark where others between them are left out. */
function resultOf(lines: Lines, edits: readonly TextEdit[]): string {
  const hunks: { first: number; last: number; edits: TextEdit[] }[] = [];
  for (const edit of sortEdits(edits)) {
    const [first, last] = [lines.lineAt(edit.start), lines.lineAt(edit.end)];
    const hunk = hunks.at(-1);
    if (hunk && first <= hunk.last + 3) Object.assign(hunk, { last }).edits.push(edit);
    else hunks.push({ first, last, edits: [edit] });
  }
  const rows = hunks.flatMap(({ first, last, edits: inHunk }, i) => {
    const start = lines.startOf(first);
    const moved = inHunk.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start }));
    const text = applyEdits(lines.text.slice(start, lines.startOf(last + 1)), moved);
    return [...(i > 0 ? ['…'] : []), ...unindented(text).trimEnd().split('\n')];
  });
  return (rows.length > mostLines ? [...rows.slice(0, mostLines - 1), '…'] : rows)
    .map((row) => row.slice(0, 400))
    .join('\n');
}
