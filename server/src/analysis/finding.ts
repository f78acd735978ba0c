import type { Selection, Severity } from '../project/model';
import type { Fix, Related } from '../rules/rule';
import type { Change } from '../text/edit';
import { shifted, type Span } from '../text/span';

/** One fault in one file, however many selections it holds in. Plain data. */
export interface Finding extends Span {
  readonly rule: string;
  readonly severity: Exclude<Severity, 'off'>;
  readonly message: string;
  readonly names?: Readonly<Record<string, string>>;
  readonly related: readonly Related[];
  /** Those that it is known to hold in. */
  readonly selections: readonly Selection[];
  /** Such as "in Release". Absent when it holds in every selection that was checked. */
  readonly where?: string;
  /** It does not hold in the current selection. */
  readonly elsewhere: boolean;
  /** It rests on the workspace index. */
  readonly crossFile: boolean;
  /** Only in a file of build settings. In code, they are worked out on demand. */
  readonly fixes?: readonly Fix[];
}

export function findingKey({ rule, start, end }: Pick<Finding, 'rule' | 'start' | 'end'>): string {
  return `${rule} ${start} ${end}`;
}

export function inTextOrder(findings: Iterable<Finding>): Finding[] {
  return [...findings].sort((a, b) => a.start - b.start || a.end - b.end || (a.rule < b.rule ? -1 : 1));
}

export function withWhere({ message, where }: Pick<Finding, 'message' | 'where'>): string {
  return where ? `${message.replace(/\.$/, '')} (${where}).` : message;
}

/** Where the findings lie after an edit. Those that it cut into are dropped. */
export function carriedOver(findings: readonly Finding[], { start, oldEnd, newEnd }: Change): Finding[] {
  const carry = <T extends Span>(span: T): T[] =>
    span.end <= start ? [span] : span.start >= oldEnd ? [{ ...span, ...shifted(span, newEnd - oldEnd) }] : [];
  return findings
    .flatMap(carry)
    .map((finding) => ({ ...finding, related: finding.related.flatMap((each) => (each.path ? [each] : carry(each))) }));
}
