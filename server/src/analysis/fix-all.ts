// Applies preferred fixes in rounds, since one fix can move, mend or bring to light another finding.
import { append } from '../project/maps';
import type { Selection } from '../project/model';
import type { FileEdit } from '../rules/rule';
import { applyEdits, sortEdits, type TextEdit } from '../text/edit';
import { meets, type Span } from '../text/span';
import { finish } from '../text/task';
import type { Finding } from './finding';
import { allFindings } from './findings';
import { fixesOf } from './fixes';
import type { Workspace } from './workspace';

/** Ends the run should two fixes ever undo each other. */
const mostRounds = 100;

export interface FixAllOptions {
  readonly finding: (finding: Finding) => boolean;
  readonly selection?: (selection: Selection) => boolean;
  /** Whether a fix may edit that file. */
  readonly file: (path: string) => boolean;
}

export interface Fixed {
  readonly count: number;
  /** By path, against the texts as they were. The workspace is left as it was found. */
  readonly edits: ReadonlyMap<string, readonly TextEdit[]>;
}

export function fixAll(workspace: Workspace, path: string, options: FixAllOptions): Fixed {
  const originals = new Map<string, { readonly text: string; readonly isOpen: boolean }>();
  const edits = new Map<string, readonly TextEdit[]>();
  const { index } = workspace;
  const wasCurrent = index.isCurrent;
  const settle = () => {
    if (wasCurrent) finish(index.readDeclarations());
    else if (index.knowsDirectives) finish(index.readDirectives());
  };
  let count = 0;
  try {
    for (let round = 0; round < mostRounds; round++) {
      const chosen = chooseFixes(workspace, path, options);
      if (chosen.count === 0) break;
      count += chosen.count;
      for (const [file, more] of chosen.edits) {
        const text = workspace.source(file)!.text;
        if (!originals.has(file)) originals.set(file, { text, isOpen: workspace.isOpen(file) });
        edits.set(file, composed(edits.get(file) ?? [], text, more));
        workspace.setText(file, applyEdits(text, more));
      }
      settle();
    }
  } finally {
    for (const [file, { text, isOpen }] of originals) workspace.setText(file, isOpen ? text : undefined);
    settle();
  }
  return { count, edits };
}

/** As many as leave each other alone. */
function chooseFixes(workspace: Workspace, path: string, options: FixAllOptions): Fixed {
  const edits = new Map<string, FileEdit[]>();
  const claimed = new Map<string, Span[]>();
  const names = new Set<string>();
  let count = 0;
  for (const finding of finish(allFindings(workspace, path, options.selection)).filter(options.finding)) {
    const fixes = fixesOf(workspace, path, finding);
    const fix = 'refusal' in fixes ? undefined : fixes.find(({ preferred }) => preferred);
    if (!fix || fix.introduces?.some((name) => names.has(name))) continue;
    const touched = [
      { path, start: finding.start, end: finding.end },
      ...fix.edits.map((edit) => ({ ...edit, path: edit.path! })),
    ];
    const isFree = (span: Span & { path: string }) =>
      options.file(span.path) &&
      workspace.source(span.path) &&
      !claimed.get(span.path)?.some((other) => meets(other, span));
    if (!touched.every(isFree)) continue;
    for (const span of touched) append(claimed, span.path, span);
    for (const edit of fix.edits) append(edits, edit.path!, edit);
    for (const name of fix.introduces ?? []) names.add(name);
    count++;
  }
  return { count, edits };
}

/** One list of edits that does what `earlier`, which gave `text`, and then `later` do. */
export function composed(earlier: readonly TextEdit[], text: string, later: readonly TextEdit[]): TextEdit[] {
  let delta = 0;
  const done = sortEdits(earlier).map((edit) => {
    const growth = edit.text.length - (edit.end - edit.start);
    const start = edit.start + delta;
    delta += growth;
    return { start, end: start + edit.text.length, growth, edit: undefined };
  });
  const pieces = sortEdits([...done, ...later.map((edit) => ({ ...edit, growth: 0, edit }))]);
  const result: TextEdit[] = [];
  delta = 0;
  for (let i = 0; i < pieces.length;) {
    const { start } = pieces[i]!;
    const inside: TextEdit[] = [];
    const from = start - delta;
    let end = start;
    for (; pieces[i] && pieces[i]!.start <= end; i++) {
      const { edit, growth, end: pieceEnd } = pieces[i]!;
      end = Math.max(end, pieceEnd);
      delta += growth;
      if (edit) inside.push({ start: edit.start - start, end: edit.end - start, text: edit.text });
    }
    result.push({ start: from, end: end - delta, text: applyEdits(text.slice(start, end), inside) });
  }
  return result;
}
