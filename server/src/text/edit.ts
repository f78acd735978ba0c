import type { Span } from './span';

/** Replaces a span with `text`. */
export interface TextEdit extends Span {
  readonly text: string;
}

export function insert(offset: number, text: string): TextEdit {
  return { start: offset, end: offset, text };
}

export function replace(span: Span, text: string): TextEdit {
  return { start: span.start, end: span.end, text };
}

/** In text order. Insertions at one offset keep their order. */
export function sortEdits<T extends Span>(edits: readonly T[]): T[] {
  return edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
}

export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let result = '';
  let done = 0;
  for (const edit of sortEdits(edits)) {
    if (edit.start < done) throw new RangeError(`Edits overlap at offset ${edit.start}.`);
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done);
}

/** The one stretch in which two texts differ. */
export interface Change {
  readonly start: number;
  readonly oldEnd: number;
  readonly newEnd: number;
}

export function difference(before: string, after: string): Change {
  const shorter = Math.min(before.length, after.length);
  const start = longestRun(shorter, (from, to) => before.slice(from, to) === after.slice(from, to));
  const tail = (text: string, from: number, to: number) => text.slice(text.length - to, text.length - from);
  const suffix = longestRun(shorter - start, (from, to) => tail(before, from, to) === tail(after, from, to));
  return { start, oldEnd: before.length - suffix, newEnd: after.length - suffix };
}

/** The one stretch in which two lists hold different objects. */
export function listDifference<T>(before: readonly T[], after: readonly T[]): Change {
  let start = 0;
  let oldEnd = before.length;
  let newEnd = after.length;
  while (start < oldEnd && before[start] === after[start]) start++;
  for (; oldEnd > start && newEnd > start && before[oldEnd - 1] === after[newEnd - 1]; newEnd--) oldEnd--;
  return { start, oldEnd, newEnd };
}

/** Compares in blocks, since the engine compares strings far faster than a loop compares characters. */
function longestRun(limit: number, same: (from: number, to: number) => boolean): number {
  let length = 0;
  for (let step = 1 << 14; step > 0; step >>= 2) {
    while (length + step <= limit && same(length, length + step)) length += step;
  }
  return length;
}
