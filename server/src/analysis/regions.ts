import type { FileModel } from '../semantics/file-model';
import type { Span } from '../text/span';

/** Whole lines that are not compiled, without the last line's end. A branch's own directives are not among them. */
export function inactiveSpans({ inclusion, source }: FileModel): Span[] {
  const { lines, text } = source;
  return inclusion.regions().flatMap(({ activity, start, end, branch }) => {
    if (activity !== 'inactive') return [];
    const first = lines.lineAt(start) + 1;
    const endsInCode = !branch.next && lines.startOf(lines.count - 1) < text.length;
    const last = lines.lineAt(end) - Number(!endsInCode);
    return first <= last ? [{ start: lines.startOf(first), end: lines.span(last).end }] : [];
  });
}
