import { linesOf } from '../analysis/build-findings';
import { withWhere, type Finding } from '../analysis/finding';
import type { Workspace } from '../analysis/workspace';
import { distinct } from '../project/maps';
import { relativePath } from '../text/paths';
import type { Span } from '../text/span';

/** Positions count from 1, in UTF-16 units, and the end is just past the last character. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

/** A finding, ready to print in any format. */
export interface Result extends Place {
  readonly rule: string;
  readonly severity: Finding['severity'];
  readonly message: string;
  readonly configurations: readonly string[];
  readonly related: readonly (Place & { readonly message: string })[];
  /** The text of its first line. */
  readonly excerpt: string;
}

export function resultOf(workspace: Workspace, path: string, finding: Finding): Result {
  const { root, project } = workspace;
  const linesIn = (file: string) => workspace.source(file)?.lines ?? linesOf(workspace, file);
  const placeOf = (file: string, span: Span): Place => {
    const [from, to] = [linesIn(file).positionAt(span.start), linesIn(file).positionAt(span.end)];
    return {
      file: relativePath(root, file),
      line: from.line + 1,
      column: from.character + 1,
      endLine: to.line + 1,
      endColumn: to.character + 1,
    };
  };
  const lines = linesIn(path);
  const { start, end } = lines.span(lines.lineAt(finding.start));
  const names = finding.selections.map(({ configuration }) => configuration);
  const inOrder = project.choices().configurations.filter((name) => names.length === 0 || names.includes(name));
  return {
    ...placeOf(path, finding),
    rule: finding.rule,
    severity: finding.severity,
    message: withWhere(finding),
    configurations: distinct([...inOrder, ...names]),
    related: finding.related.map((each) => ({ ...placeOf(each.path ?? path, each), message: each.message })),
    excerpt: lines.text.slice(start, end),
  };
}
