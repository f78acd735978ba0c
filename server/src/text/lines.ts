import type { Change } from './edit';
import { firstIndex, type Span } from './span';

/** Both count from 0; `character` is in UTF-16 units. */
interface Position {
  readonly line: number;
  readonly character: number;
}

/** A text and where its lines start. LF, CRLF and CR each end a line. */
export class Lines {
  constructor(
    readonly text: string,
    private readonly starts: Int32Array = new Int32Array([0].concat(lineStarts(text, 0, text.length))),
  ) {}

  get count(): number {
    return this.starts.length;
  }

  /** The lines of `text`, which differs from this one by `change`. */
  changed(text: string, change: Change): Lines {
    // One character of margin: the edit may have split or joined a CRLF.
    const kept = Math.max(
      1,
      firstIndex(this.starts, (start) => start >= change.start),
    );
    const resumed = firstIndex(this.starts, (start) => start > change.oldEnd + 1);
    const fresh = lineStarts(text, Math.max(0, change.start - 1), Math.min(text.length, change.newEnd + 1));
    const starts = new Int32Array(kept + fresh.length + this.count - resumed);
    starts.set(this.starts.subarray(0, kept));
    starts.set(fresh, kept);
    const delta = change.newEnd - change.oldEnd;
    for (let from = resumed, to = kept + fresh.length; to < starts.length; from++, to++) {
      starts[to] = this.starts[from]! + delta;
    }
    return new Lines(text, starts);
  }

  lineAt(offset: number): number {
    return Math.max(0, firstIndex(this.starts, (start) => start > offset) - 1);
  }

  positionAt(offset: number): Position {
    const line = this.lineAt(offset);
    return { line, character: offset - this.starts[line]! };
  }

  offsetAt({ line, character }: Position): number {
    const { start, end } = this.span(line);
    return Math.min(start + character, end);
  }

  /** The line without its line end. */
  span(line: number): Span {
    const start = this.startOf(line);
    let end = this.startOf(line + 1);
    if (end > start && this.text[end - 1] === '\n') end--;
    if (end > start && this.text[end - 1] === '\r') end--;
    return { start, end };
  }

  /** Past the last line, the end of the text. */
  startOf(line: number): number {
    return this.starts[Math.max(0, line)] ?? this.text.length;
  }

  /** The white space that opens the line of `offset`. */
  indentAt(offset: number): string {
    const start = this.startOf(this.lineAt(offset));
    let end = start;
    while (this.text[end] === ' ' || this.text[end] === '\t') end++;
    return this.text.slice(start, end);
  }

  /** The line end to use for a line added at `offset`: that of its line, or of the one before. */
  lineEndAt(offset: number): string {
    const line = Math.min(this.lineAt(offset), this.count - 2);
    return line < 0 ? '\n' : this.text.slice(this.span(line).end, this.startOf(line + 1));
  }
}

/** The offset after each line end whose last character lies in `from..to`. */
function lineStarts(text: string, from: number, to: number): number[] {
  const starts: number[] = [];
  for (let i = from; i < to; i++) {
    const code = text.charCodeAt(i);
    if (code === 10 || (code === 13 && text.charCodeAt(i + 1) !== 10)) starts.push(i + 1);
  }
  return starts;
}
