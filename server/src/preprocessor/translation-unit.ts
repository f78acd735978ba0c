// Runs the directives of a file and of all that it includes. Code between directives is not read here.
import { isHeader } from '../project/languages';
import { isSystemHeader } from '../sdk/headers';
import { basename } from '../text/paths';
import { evaluateCondition } from './condition';
import { includeNames, type Directive } from './directive';
import { Expander, listSource } from './expander';
import { headerName, spellHeaderName, type HeaderName } from './header-name';
import { Inclusion, type Activity, type Outcome } from './inclusion';
import { limits } from './limits';
import { destringize } from './literals';
import { MacroTable, mergeMeanings, notDefined, type Facts, type Meaning } from './macro-table';
import type { SourceFile } from './source-file';

export interface Environment extends Facts {
  /** The same object for a path, for as long as the file can be read. */
  source(path: string): SourceFile | undefined;
}

/** An open conditional. */
interface Frame {
  readonly outer: Activity;
  readonly time: number;
  /** No later branch can be taken. */
  settled: boolean;
  /** The current branch may or may not be taken. */
  undecided: boolean;
  /** For each undecided branch so far, the meanings that it left. */
  readonly effects: Map<string, Meaning | undefined>[];
  readonly blame: string[];
}

export class TranslationUnit {
  readonly table: MacroTable;
  readonly main: Inclusion;
  /** In the order in which they were entered: prefix headers and what they include, then the main file. */
  readonly inclusions: Inclusion[] = [];
  private readonly revisions = new Map<SourceFile, number>();
  private readonly pushed = new Map<string, (Meaning | undefined)[]>();
  private readonly onceOnly = new Set<string>();
  /** Set by a limit: nothing more is included until the main file goes on. */
  private overflow: string | undefined = undefined;

  constructor(
    source: SourceFile,
    readonly environment: Environment,
  ) {
    const { settings } = environment;
    this.table = new MacroTable(environment);
    if (settings.incomplete) this.table.missHeader('A part of the build settings', false);
    // Whatever includes a header has usually included the system's headers first.
    if (isHeader(source.path)) this.table.missHeader('the system headers', true);
    for (const path of settings.prefixHeaders) {
      if (path === source.path) break;
      const prefix = environment.source(path);
      if (prefix) this.read(prefix, undefined, 'active', 0);
      else this.table.missHeader(basename(path), false);
    }
    this.main = this.read(source, undefined, 'active', 0);
  }

  /** False once a directive in any of its files, or a fact that it assumed, has changed. */
  get isCurrent(): boolean {
    const { environment } = this;
    for (const [source, revision] of this.revisions) {
      if (source.revision !== revision || environment.source(source.path) !== source) return false;
    }
    for (const [name, answer] of this.table.assumed) if (environment.workspaceDefines(name) !== answer) return false;
    return true;
  }

  reads(source: SourceFile): boolean {
    return this.revisions.has(source);
  }

  private read(source: SourceFile, from: Inclusion['includedBy'], entered: Activity, depth: number): Inclusion {
    const { table } = this;
    const inclusion = new Inclusion(source, table, from, entered);
    this.inclusions.push(inclusion);
    this.revisions.set(source, source.revision);
    // Kept in the table, under a key that is no macro's name, so that undecided branches take it back too.
    table.set(source.path, notDefined);
    const frames: Frame[] = [];
    let activity = entered;
    for (let directive = source.directives[0]; directive;) {
      const outcome: Outcome = { activity, time: 0 };
      if (directive.isBranch) {
        if (directive === directive.conditional!.branches[0]) {
          frames.push({ outer: activity, time: table.time, settled: false, undecided: false, effects: [], blame: [] });
        }
        this.enterBranch(frames.at(-1)!, directive, outcome);
      } else if (directive.conditional) outcome.activity = this.close(frames.pop()!);
      else if (includeNames.has(directive.name)) this.include(inclusion, directive, outcome, depth);
      else this.perform(directive);
      outcome.time = table.time;
      inclusion.outcomes[directive.index] = outcome;
      activity = outcome.activity;
      directive = activity === 'inactive' ? directive.next : source.directives[directive.index + 1];
    }
    while (frames.length > 0) this.close(frames.pop()!);
    return inclusion;
  }

  private enterBranch(frame: Frame, directive: Directive, outcome: Outcome): void {
    this.leaveBranch(frame);
    let value: boolean | undefined = !frame.settled;
    if (value && directive.name !== 'else') {
      const { path, guard } = directive.source;
      outcome.condition = evaluateCondition(directive, {
        table: this.table,
        cplusplus: this.environment.settings.toolchain.language.endsWith('++'),
        hasHeader: (header, next) =>
          this.find(header, path, next) !== undefined || this.table.sdk.hasHeader(header.name),
      });
      // Whether a guarded file is read now or was read before, the effect is the same.
      value = outcome.condition.value ?? (guard === directive.conditional ? true : undefined);
      frame.blame.push(...outcome.condition.blame);
    }
    frame.settled ||= value === true;
    outcome.taken = value && frame.effects.length > 0 ? undefined : value;
    frame.undecided = outcome.taken === undefined;
    outcome.activity = value === false ? 'inactive' : frame.undecided ? 'unknown' : frame.outer;
  }

  /** Notes what an undecided branch did to the table, and takes it back. */
  private leaveBranch(frame: Frame): void {
    if (!frame.undecided) return;
    const { table } = this;
    const effects = new Map<string, Meaning | undefined>();
    for (const name of table.changedSince(frame.time)) {
      const [before, after] = [table.recorded(name, frame.time), table.recorded(name)];
      if (before === after) continue;
      effects.set(name, after);
      table.set(name, before);
    }
    frame.effects.push(effects);
  }

  private close(frame: Frame): Activity {
    this.leaveBranch(frame);
    if (frame.effects.length === 0) return frame.outer;
    const { table } = this;
    const paths = frame.settled ? frame.effects : [...frame.effects, undefined];
    const reason = `its definition depends on ${frame.blame[0] ?? 'a condition that cannot be evaluated'}`;
    for (const name of new Set(frame.effects.flatMap((effects) => [...effects.keys()]))) {
      if (!name.includes('/')) {
        const meanings = paths.map((effects) => effects?.get(name) ?? table.meaning(name));
        table.set(name, mergeMeanings(meanings, reason));
      } else if (paths.every((effects) => effects?.has(name))) table.set(name, notDefined);
    }
    return frame.outer;
  }

  private perform(directive: Directive): void {
    const { table } = this;
    const { name, macro } = directive;
    if (macro) return table.set(macro.name, { kind: 'defined', macro });
    const [first, , operand] = directive.tokens;
    if (!first) return;
    if (name === 'undef' && first.kind === 'identifier') table.set(first.text, { kind: 'undefined', directive });
    else if (name === '@import') table.missHeader(`The module ${first.text}`, isSystemHeader(first.text));
    else if (name === 'pragma' && first.text === 'once') this.onceOnly.add(directive.source.path);
    else if (name === 'pragma' && operand?.kind === 'string') {
      const target = destringize(operand.text);
      const stack = this.pushed.get(target) ?? [];
      if (first.text === 'push_macro') this.pushed.set(target, [...stack, table.recorded(target)]);
      else if (first.text === 'pop_macro' && stack.length > 0) table.set(target, stack.pop());
    }
  }

  private include(inclusion: Inclusion, directive: Directive, outcome: Outcome, depth: number): void {
    const { table } = this;
    const header = headerName(directive.tokens) ?? this.computedName(directive);
    if (!header) return table.missHeader('A computed include', false);
    outcome.header = header;
    const path = this.find(header, inclusion.source.path, directive.name === 'include_next');
    if (path === undefined) return table.missHeader(spellHeaderName(header), isSystemHeader(header.name));
    outcome.path = path;
    if (directive.name === 'import') this.onceOnly.add(path);
    if (table.recorded(path) && this.onceOnly.has(path)) return;
    const source = this.environment.source(path);
    if (source && this.isGuardedOut(source)) return;

    if (depth >= limits.includeDepth) this.overflow = `includes nest over ${limits.includeDepth} deep`;
    if (this.inclusions.length >= limits.inclusions) this.overflow = `over ${limits.inclusions} files are included`;
    if (source && !this.overflow) {
      outcome.inclusion = this.read(source, { inclusion, directive }, outcome.activity, depth + 1);
    }
    if (source && !this.overflow) return;
    outcome.problem = `${spellHeaderName(header)} was not read in full: ${this.overflow ?? 'it cannot be opened'}.`;
    table.missHeader(spellHeaderName(header), false);
    if (depth === 0) this.overflow = undefined;
  }

  private isGuardedOut(source: SourceFile): boolean {
    const opening = source.guard?.branches[0];
    const name = opening && source.directives[opening.index + 1]!.macro!.name;
    return name !== undefined && this.reads(source) && this.table.recorded(name)?.kind === 'defined';
  }

  private computedName(directive: Directive): HeaderName | undefined {
    const lookup = ({ text }: { text: string }) => {
      const meaning = this.table.meaning(text);
      return meaning.kind === 'defined' ? meaning.macro : undefined;
    };
    return headerName(new Expander(listSource(directive.tokens), { lookup }).readAll());
  }

  private find(header: HeaderName, includer: string, next: boolean): string | undefined {
    return this.environment.settings.findHeader({ name: header.name, angled: header.angled, includer, next });
  }
}
