import type { FileProblem, FileSystem, ReadResult } from '../text/file-system';
import type { Span } from '../text/span';
import { distinct } from './maps';
import type { MalformedDefine } from './model';

/** Thrown by a parser that can make nothing of a file. */
export class Unparsable extends Error {
  constructor(
    cause: string,
    readonly span?: Span,
  ) {
    super(cause);
  }
}

/** Reads the files that describe builds, and gathers what is wrong with them. */
export class BuildFiles {
  readonly problems: FileProblem[] = [];
  /** Every path that was asked for, found or not. */
  readonly paths = new Set<string>();
  /** The last text of each file that parsed. */
  readonly goodTexts = new Map<string, string>();
  /** Files whose last good text stands in for them, so that offsets into it mean nothing to the user. */
  private readonly stale = new Set<string>();
  /** As each was read, whether or not it parsed. */
  private readonly texts = new Map<string, string | undefined>();
  private readonly defines = new Map<string, MalformedDefine>();
  private readonly reported = new Set<string>();

  constructor(
    private readonly fs: FileSystem,
    private readonly earlierTexts?: ReadonlyMap<string, string>,
  ) {}

  get malformedDefines(): MalformedDefine[] {
    return [...this.defines.values()];
  }

  /** A missing file is not reported, since only the caller knows who asked for it. */
  read<T>(path: string, parse: (text: string) => T): T | undefined {
    this.paths.add(path);
    const result = this.fs.read(path);
    this.texts.set(path, textOf(result));
    if (result.kind === 'missing') return undefined;
    const earlier = this.earlierTexts?.get(path);
    try {
      if (result.kind === 'unreadable') throw new Unparsable(result.reason);
      rejectConflicts(result.text);
      const parsed = parse(result.text);
      this.goodTexts.set(path, result.text);
      return parsed;
    } catch (error) {
      // A RangeError is a parser's stack running out.
      if (!(error instanceof Unparsable || error instanceof RangeError)) throw error;
      const { message, span } = error instanceof Unparsable ? error : new Unparsable('it is nested too deeply');
      const outcome = earlier === undefined ? 'Going on without it.' : 'Its last good settings are used.';
      this.report({ path, ...span, message: `Not read: ${message}. ${outcome}` });
    }
    if (earlier === undefined) return undefined;
    this.stale.add(path);
    this.goodTexts.set(path, earlier);
    return parse(earlier);
  }

  /** Reads each again, and lists those that differ. */
  changed(): string[] {
    return [...this.paths].filter((path) => textOf(this.fs.read(path)) !== this.texts.get(path));
  }

  hasEarlierText(path: string): boolean {
    return this.earlierTexts?.has(path) ?? false;
  }

  report(problem: FileProblem): void {
    if (this.isNews(problem.path, `${problem.start}:${problem.message}`)) this.problems.push(problem);
  }

  /** Several configurations can share one, through an xcconfig. */
  reportDefine(define: MalformedDefine, configuration?: string): void {
    const { path, start } = define.location;
    if (this.stale.has(path)) return;
    const key = `${path}:${start}`;
    const known = this.defines.get(key)?.configurations;
    const configurations = configuration === undefined ? known : distinct([...(known ?? []), configuration]);
    this.defines.set(key, { ...define, configurations });
  }

  private isNews(path: string, what: string): boolean {
    const key = `${path}:${what}`;
    if (this.stale.has(path) || this.reported.has(key)) return false;
    this.reported.add(key);
    return true;
  }
}

const textOf = (result: ReadResult) => (result.kind === 'text' ? result.text : undefined);

function rejectConflicts(text: string): void {
  const marker = text.includes('<<<<<<<') ? /^<{7}.*/m.exec(text) : null;
  if (!marker) return;
  throw new Unparsable('it has merge conflict markers', { start: marker.index, end: marker.index + marker[0].length });
}
