// Runs the directives of a file and of all that it includes. Code is read here only for `_Pragma`'s sake.
import { isHeader } from '../project/languages';
import { headerMacros } from '../sdk/header-macros';
import { hasTabledMacros, isSystemHeader } from '../sdk/headers';
import { basename } from '../text/paths';
import { placeMacro } from './builtin-macros';
import { evaluateCondition, type Condition } from './condition';
import { ConditionCache, type Surroundings } from './condition-cache';
import { branchesAround, includeNames, type Directive } from './directive';
import { Expander, listSource } from './expander';
import { headerName, spellHeaderName, type HeaderName } from './header-name';
import { Inclusion, type Outcome } from './inclusion';
import { lex } from './lexer';
import { limits } from './limits';
import { destringize } from './literals';
import { MacroTable, notDefined, type Facts } from './macro-table';
import { OpenConditionals } from './open-conditionals';
import { pragmaAt, pragmaLength } from './pragma-operator';
import { isWorthAnother, longestFitting, Preamble, type Ledger } from './preamble';
import type { SourceFile } from './source-file';
import type { Token } from './token';

interface Environment extends Facts {
  /** The same object for a path, for as long as the file can be read. */
  source(path: string): SourceFile | undefined;
  /** Why `source` gave nothing, as a clause: "it is not a regular file". */
  whyUnread?(path: string): string | undefined;
  /** Whether a file lies outside the workspace. */
  isOutside?(path: string): boolean;
}

export class TranslationUnit {
  readonly table: MacroTable;
  readonly main: Inclusion;
  /** In the order in which they were entered: prefix headers and what they include, then the main file. */
  readonly inclusions: Inclusion[] = [];
  /** Its start, at ever greater lengths, for other translation units to go on from. */
  readonly preambles: Preamble[];
  /** The directives that it has run itself. */
  directivesRun = 0;
  /** Those of them that lie within its preambles. */
  private directivesShared = 0;
  private readonly revisions = new Map<SourceFile, number>();
  private readonly ledger: Ledger = {
    onceOnly: new Set(),
    pushed: new Map(),
    allowance: { share: 1, inclusions: 0, directives: 0 },
  };
  /** Set by a limit: nothing more is included until the main file goes on. */
  private overflow: string | undefined = undefined;
  private readonly conditionals: OpenConditionals;
  private readonly conditions: ConditionCache;
  /** The values of `__LINE__` that directives rest on, which an edit can change without touching a directive. */
  private readonly lineChecks: (() => boolean)[] = [];
  /** The texts whose code was read for a `_Pragma`. */
  private readonly texts = new Map<SourceFile, string>();
  /** A macro's body names `push_macro` or `pop_macro`, so code in any file may change macros. */
  private stacksMacros = false;
  /** The main file's, once its reading has begun. */
  private mainPath: string | undefined = undefined;
  /** All that has been read would come to the same from any main file that starts with the same includes. */
  private isShareable = true;

  /** `earlier` were made with the same settings and the same forced macros. */
  constructor(
    source: SourceFile,
    readonly environment: Environment,
    earlier: readonly TranslationUnit[] = [],
  ) {
    this.table = new MacroTable(environment);
    this.conditionals = new OpenConditionals(this.table);
    this.conditions = new ConditionCache(this.table, this.isCplusplus);
    this.table.onChange = this.conditions.noteChange;
    this.isShareable = !source.stacksMacros && !environment.settings.prefixHeaders.includes(source.path);
    const find = ({ header, name }: Directive) => this.find(header!, source.path, name === 'include_next');
    const offered = this.isShareable ? earlier.map(({ preambles }) => preambles) : [];
    this.preambles = longestFitting(offered, source, { ...environment, find });
    const preamble = this.preambles.at(-1);
    const resumed = preamble?.resume(source, this.table, (inclusion) => this.adopt(inclusion));
    if (resumed) this.ledger = resumed.ledger;
    this.main = resumed?.main ?? this.begin(source);
    this.mainPath = source.path;
    this.run(this.main, preamble?.includes.length ?? 0);
    this.conditions.clear();
  }

  /** Reads all that comes before the main file's first directive. */
  private begin(source: SourceFile): Inclusion {
    const { environment } = this;
    const { settings } = environment;
    if (settings.incomplete) this.table.missHeader('A part of the build settings', false);
    // Whatever includes a header has usually included the system's headers first.
    if (isHeader(source.path)) this.table.missHeader('the system headers', true);
    let last: Inclusion | undefined;
    for (const path of settings.prefixHeaders) {
      if (path === source.path) break;
      const prefix = environment.source(path);
      if (prefix) last = this.read(new Inclusion(prefix, this.table, undefined, 'active', last));
      else this.table.missHeader(basename(path), false);
    }
    const main = new Inclusion(source, this.table, undefined, 'active', last);
    this.adopt(main);
    // So that even a file with no directives ends later than it starts.
    this.table.time++;
    return main;
  }

  /** Called before each directive of the main file, and at its end, until one is no plain include. */
  private notePreamble(next: Directive | undefined): void {
    const { main, preambles } = this;
    const isPlain = !this.stacksMacros && this.texts.size + this.table.runaways.size === 0;
    if (isPlain && isWorthAnother(preambles, this.directivesRun - this.directivesShared)) {
      preambles.push(new Preamble(main, main.source.directives.slice(0, next?.index), this.inclusions, this.ledger));
      this.directivesShared = this.directivesRun;
    }
    if (!next?.header) this.isShareable = false;
  }

  /** False once a directive in any of its files, a fact that it assumed or a line number that it used has changed. */
  get isCurrent(): boolean {
    const { environment } = this;
    for (const [source, revision] of this.revisions) {
      if (source.revision !== revision || environment.source(source.path) !== source) return false;
    }
    for (const [name, answer] of this.table.assumed) if (environment.workspaceDefines(name) !== answer) return false;
    for (const [source, text] of this.texts) if (source.text !== text) return false;
    return this.lineChecks.every((holds) => holds());
  }

  reads(source: SourceFile): boolean {
    return this.revisions.has(source);
  }

  /** What a condition would have come to at `time`. It explains an `#elif` that was passed over. */
  conditionAt(inclusion: Inclusion, branch: Directive, time: number): Condition {
    return evaluateCondition(branch, {
      table: this.table,
      time,
      cplusplus: this.isCplusplus,
      hasHeader: this.surroundings(inclusion).hasHeader,
      place: (token) => placeMacro(token, inclusion),
    });
  }

  private get isCplusplus(): boolean {
    return this.environment.settings.toolchain.language.endsWith('++');
  }

  private adopt(inclusion: Inclusion): void {
    this.inclusions.push(inclusion);
    this.revisions.set(inclusion.source, inclusion.source.revision);
  }

  private read(inclusion: Inclusion): Inclusion {
    this.adopt(inclusion);
    // Kept in the table so that undecided branches take it back too.
    this.conditionals.set(inclusion.source.path, notDefined);
    return this.run(inclusion, 0);
  }

  /** From the directive at index `first`. */
  private run(inclusion: Inclusion, first: number): Inclusion {
    const { table, conditionals } = this;
    const { source } = inclusion;
    const { depth } = conditionals;
    const surroundings = this.surroundings(inclusion);
    const evaluate = (branch: Directive) => this.conditions.evaluate(branch, surroundings);
    let { activity } = inclusion;
    let done = source.directives[first - 1]?.end ?? 0;
    for (let directive = source.directives[first]; !this.overflow;) {
      if (this.isShareable && inclusion === this.main) this.notePreamble(directive);
      if (activity !== 'inactive' && (this.stacksMacros || source.stacksMacros)) {
        this.readCode(inclusion, done, directive?.start);
      }
      if (!directive) break;
      // Each is made with the fields that it will need: those added later take twice the memory.
      let outcome: Outcome;
      if (directive.isBranch) {
        outcome = { activity, time: 0, taken: undefined, condition: undefined };
        conditionals.enter(directive, outcome, evaluate);
      } else if (directive.conditional) outcome = { activity: conditionals.close(), time: 0 };
      else if (includeNames.has(directive.name)) {
        outcome = { activity, time: 0, header: undefined, path: undefined, inclusion: undefined };
        this.include(inclusion, directive, outcome);
      } else {
        outcome = { activity, time: 0 };
        this.perform(inclusion, directive);
      }
      outcome.time = table.time;
      inclusion.record(directive, outcome);
      if (inclusion.includedBy) this.ledger.allowance.directives++;
      if (outcome.problem) this.isShareable = false;
      this.directivesRun++;
      activity = outcome.activity;
      done = directive.end;
      directive = activity === 'inactive' ? directive.next : source.directives[directive.index + 1];
    }
    while (conditionals.depth > depth) conditionals.close();
    return inclusion;
  }

  private surroundings(inclusion: Inclusion): Surroundings {
    return {
      hasHeader: (header, next) =>
        this.find(header, inclusion.source.path, next) !== undefined || this.table.sdk.hasHeader(header.name),
      place: (branch, token) => this.place(inclusion, branch, token),
    };
  }

  private place(inclusion: Inclusion, directive: Directive, token: Token): Token | undefined {
    if (token.text === '__LINE__') {
      const line = inclusion.lineNumberAt(directive.start);
      this.lineChecks.push(() => inclusion.lineNumberAt(directive.start) === line);
    }
    // Nothing says how deep a header that is read alone would be included.
    if (token.text === '__INCLUDE_LEVEL__' && isHeader(inclusion.root.source.path)) return undefined;
    const place = placeMacro(token, inclusion);
    if (place) this.isShareable = false;
    return place;
  }

  private expander(tokens: readonly Token[], builtin?: (token: Token) => Token | undefined): Expander {
    const { table } = this;
    return new Expander(listSource(tokens, table.runaways), { lookup: ({ text }) => table.macro(text), builtin });
  }

  private expanded(inclusion: Inclusion, directive: Directive): Token[] {
    return this.expander(directive.tokens, (token) => this.place(inclusion, directive, token)).readAll();
  }

  private readCode(inclusion: Inclusion, start: number, end: number | undefined): void {
    const { source } = inclusion;
    this.texts.set(source, source.text);
    const expander = this.expander(lex(source.text, start, end));
    const tokens: Token[] = [];
    for (let checked = 0; expander.read(tokens); expander.expansions.length = 0) {
      for (; checked + pragmaLength <= tokens.length; checked++) {
        const pragma = pragmaAt(tokens, checked);
        if (!pragma) continue;
        this.pragma(source, pragma);
        inclusion.markPragma({ end: expander.consumed, time: this.table.time });
      }
    }
  }

  private perform(inclusion: Inclusion, directive: Directive): void {
    const { name, macro, source } = directive;
    if (macro) {
      this.stacksMacros ||= source.stacksMacros && macro.body.some(({ text }) => /(push|pop)_macro/.test(text));
      return this.conditionals.set(macro.name, (directive.meaning ??= { kind: 'defined', macro }));
    }
    const [first] = directive.tokens;
    if (!first) return;
    if (name === 'undef' && first.kind === 'identifier')
      this.conditionals.set(first.text, { kind: 'undefined', directive });
    else if (name === '@import') this.table.missHeader(`The module ${first.text}`, isSystemHeader(first.text));
    else if (name === 'pragma') this.pragma(source, directive.tokens);
    else if (name === 'line' || name === '') this.markLine(inclusion, directive);
  }

  private pragma(source: SourceFile, [first, , operand]: readonly Token[]): void {
    if (first?.text === 'once') this.ledger.onceOnly.add(source.path);
    if (operand?.kind !== 'string') return;
    const name = destringize(operand.text);
    const stack = this.ledger.pushed.get(name) ?? [];
    if (first?.text === 'push_macro') {
      stack.push(this.table.recorded(name));
      this.ledger.pushed.set(name, stack);
    } else if (first?.text === 'pop_macro' && stack.length > 0) this.conditionals.set(name, stack.pop());
  }

  /** `#line 7 "name"`, or `# 7 "name"` as a preprocessor writes it. */
  private markLine(inclusion: Inclusion, directive: Directive): void {
    const [number, name] = this.expanded(inclusion, directive);
    if (!number || !/^\d{1,10}$/.test(number.text)) return;
    const file = name?.kind === 'string' ? destringize(name.text) : inclusion.lineMarks.at(-1)?.file;
    inclusion.markLine({ directive, line: Number(number.text), file });
  }

  private include(inclusion: Inclusion, directive: Directive, outcome: Outcome): void {
    const { table } = this;
    const header = directive.header ?? headerName(this.expanded(inclusion, directive));
    if (!header) return table.missHeader('A computed include', false);
    outcome.header = header;
    const path = this.find(header, inclusion.source.path, directive.name === 'include_next');
    if (path === undefined) return this.miss(header);
    outcome.path = path;
    if (directive.name === 'import') this.ledger.onceOnly.add(path);
    if (path === this.mainPath) this.isShareable = false;
    if ((path === this.mainPath || table.recorded(path)) && this.ledger.onceOnly.has(path)) return;
    const source = this.environment.source(path);
    if (source && this.isGuardedOut(source)) return;
    if (source && outcome.activity === 'unknown' && recursesUndecided(inclusion, directive, source))
      return table.missHeader(spellHeaderName(header), false);

    if (source) this.overflow = this.limitReached(inclusion.depth);
    if (source && !this.overflow) {
      const included = new Inclusion(source, table, { inclusion, directive }, outcome.activity);
      included.isSdk = (inclusion.isSdk || isSystemHeader(header.name)) && this.environment.isOutside?.(path) === true;
      outcome.inclusion = this.read(included);
    }
    if (source && !this.overflow) return;
    outcome.problem = source
      ? `${spellHeaderName(header)} was not read in full: ${this.overflow}.`
      : `${spellHeaderName(header)} was not read: ${this.environment.whyUnread?.(path) ?? 'it cannot be opened'}.`;
    table.missHeader(spellHeaderName(header), false);
    if (inclusion.depth === 0) this.overflow = undefined;
  }

  private miss(header: HeaderName): void {
    const { table } = this;
    const spelled = spellHeaderName(header);
    const { settings } = this.environment;
    const mayBeOwn =
      !header.angled && (settings.guessed || settings.incomplete) && settings.hasFileNamed?.(header.name);
    table.missHeader(spelled, hasTabledMacros(header.name) && !mayBeOwn, header.name);
    for (const { name, atLeast } of headerMacros(settings.toolchain, header.name)) {
      if (table.meaning(name).kind !== 'unknown' || table.recorded(name)?.kind === 'undefined') continue;
      this.conditionals.set(name, { kind: 'opaque', reason: `its value is in ${spelled}`, candidates: [], atLeast });
    }
  }

  private limitReached(depth: number): string | undefined {
    if (depth >= limits.includeDepth) return `includes nest over ${limits.includeDepth} deep`;
    const { allowance } = this.ledger;
    const files = Math.floor(limits.inclusions * allowance.share);
    const directives = Math.floor(limits.directives * allowance.share);
    if (++allowance.inclusions <= files && allowance.directives <= directives) return undefined;
    // The includes that follow get a quarter as much: enough to be read, and little to add if they run away too.
    this.ledger.allowance = { share: allowance.share / 4, inclusions: 0, directives: 0 };
    return allowance.inclusions > files ? `over ${files} files are included` : `over ${directives} directives are run`;
  }

  private isGuardedOut(source: SourceFile): boolean {
    const opening = source.guard?.branches[0];
    const name = opening && source.directives[opening.index + 1]!.macro!.name;
    return name !== undefined && this.reads(source) && this.table.recorded(name)?.kind === 'defined';
  }

  private find(header: HeaderName, includer: string, next: boolean): string | undefined {
    return this.environment.settings.findHeader({ name: header.name, angled: header.angled, includer, next });
  }
}

/** The file is being read, and leads back to itself through an undecided branch, which would do so every time. */
function recursesUndecided(inclusion: Inclusion, directive: Directive, source: SourceFile): boolean {
  let undecided = false;
  for (let step: Inclusion['includedBy'] = { inclusion, directive }; step; step = step.inclusion.includedBy) {
    const { outcomes } = step.inclusion;
    undecided ||= [...branchesAround(step.directive.within)].some(({ index }) => outcomes[index]?.taken === undefined);
    if (step.inclusion.source === source) return undecided;
  }
  return false;
}
