import type { CodeReader } from '../preprocessor/code-reader';
import type { Conditional, Directive } from '../preprocessor/directive';
import type { Inclusion } from '../preprocessor/inclusion';
import type { SourceFile } from '../preprocessor/source-file';
import { difference } from '../text/edit';
import { firstIndex } from '../text/span';
import { finish, type Task } from '../text/task';
import type { Context } from './ast';
import { bindingOf, Bindings } from './bindings';
import { contextKey } from './fragment';
import { FragmentPool } from './fragment-pool';
import { fileContext } from './items';
import { readUnit, type Choices, type Reading } from './reading';
import { View, type Unit } from './view';

/** Readings of one unit, beyond which further undecided branches go unchecked. */
const maxViews = 8;
/** How many differently configured readings of one file are kept. */
const maxSiblings = 8;
const charactersPerStep = 1500;
const noChoices: Choices = new Map();

const files = new WeakMap<SourceFile, { siblings: readonly FileSyntax[]; readonly fragments: FragmentPool }>();
let lastRead: { readonly view: View; readonly text: string; readonly reading: Reading } | undefined;

/**
 * The file's units under this inclusion, brought up to date. Inclusions that give the same code, in whatever
 * translation unit or configuration, get the same object. Call it again after any change; do not keep the result.
 */
export function syntaxOf(inclusion: Inclusion): FileSyntax {
  const syntax = siblingFor(inclusion);
  syntax.refresh(inclusion);
  return syntax;
}

/** As `syntaxOf`, for background work: it pauses within a long file. */
export function* syntaxInSteps(inclusion: Inclusion): Task<FileSyntax> {
  yield* siblingFor(inclusion).catchUp(inclusion);
  return syntaxOf(inclusion);
}

function siblingFor(inclusion: Inclusion): FileSyntax {
  const { source } = inclusion;
  let file = files.get(source);
  if (!file) files.set(source, (file = { siblings: [], fragments: new FragmentPool() }));
  const { fragments } = file;
  if (fragments.isCrowded) {
    const views = file.siblings.flatMap(({ units }) => units.flatMap(({ views }) => views));
    fragments.keepOnly(new Set(views.map(({ words }) => words)));
  }
  const latest = file.siblings[0];
  if (latest?.serves.has(inclusion) && latest.isUsable) return latest;
  const known = file.siblings.filter((syntax) => syntax.isUsable);
  const syntax =
    known.find((each) => each.serves.has(inclusion)) ??
    known.find((each) => each.suits(inclusion)) ??
    new FileSyntax(inclusion, fragments);
  file.siblings = [syntax, ...known.filter((each) => each !== syntax)].slice(0, maxSiblings);
  return syntax;
}

/** Frees the file's trees. They are read again if they are needed. */
export function forgetSyntax(source: SourceFile): void {
  files.delete(source);
}

export class FileSyntax {
  readonly source: SourceFile;
  /** In order, and without gaps. A new array whenever the text has changed. */
  units: readonly Unit[] = [];
  /** The inclusions that are known to give this code. */
  serves = new WeakSet<Inclusion>();
  private text: string | undefined = undefined;
  private readonly revision: number;
  private readonly bindings = new Bindings();
  /** The texts of files that were read in place. */
  private readonly spliced = new Map<SourceFile, string>();
  /** What it is read again with. A translation unit can hold megabytes, so this is cut loose from it if it can be. */
  private inclusion: Inclusion;
  /** Its code reads files in place or changes macros, which takes the whole translation unit. */
  private isAttached: boolean;

  constructor(
    inclusion: Inclusion,
    readonly fragments: FragmentPool,
  ) {
    this.isAttached = inclusion.pragmas.length > 0;
    this.inclusion = inclusion.detached();
    this.source = inclusion.source;
    this.revision = this.source.revision;
  }

  get isUsable(): boolean {
    for (const [{ text }, read] of this.spliced) if (text !== read) return false;
    return this.revision === this.source.revision;
  }

  /** The unit that holds `offset`. */
  unitAt(offset: number): Unit | undefined {
    return this.units[firstIndex(this.units, (unit) => unit.end > offset)] ?? this.units.at(-1);
  }

  /** Whether another inclusion takes the same branches and gives each name that was looked up the same meaning. */
  suits(other: Inclusion): boolean {
    if (this.isAttached || other.pragmas.length > 0) return other === this.inclusion;
    const { outcomes } = this.inclusion;
    for (let i = 0; i < this.source.directives.length; i++) {
      const [ours, theirs] = [outcomes[i], other.outcomes[i]];
      if (!ours !== !theirs || ours?.taken !== theirs?.taken || !ours?.path !== !theirs?.path) return false;
    }
    return this.bindings.holdIn(other);
  }

  refresh(inclusion: Inclusion): void {
    if (this.source.text !== this.text) finish(this.catchUp(inclusion));
    if (this.isAttached) this.inclusion = inclusion;
    this.serves.add(inclusion);
  }

  /**
   * Reads again from the first unit that the edit reaches, until a unit starts where an old one did.
   * It gives up if, during a pause, the text changes or somebody else does the work.
   */
  *catchUp(inclusion: Inclusion): Task<void> {
    const { text } = this.source;
    if (text === this.text) return;
    const change = difference(this.text ?? '', text);
    const delta = change.newEnd - change.oldEnd;
    const old = this.units;
    const first = Math.max(
      0,
      old.findIndex((unit) => unit.reach >= change.start),
    );
    const units = old.slice(0, first);
    let resume = first;
    let start = old[first]?.start ?? 0;
    let context = old[first]?.before ?? fileContext;
    for (let pause = start + charactersPerStep; ;) {
      while (old[resume] && (old[resume]!.start <= change.oldEnd || old[resume]!.start + delta < start)) resume++;
      const next = old[resume];
      if (next && next.start + delta === start && contextKey(next.before) === contextKey(context)) break;
      if (start > pause) {
        yield;
        if (this.units !== old || this.source.text !== text) return;
        pause = start + charactersPerStep;
      }
      const unit = this.read(inclusion, start, context);
      units.push(unit);
      if (unit.views[0]!.words.length === 0) {
        resume = old.length;
        break;
      }
      start = unit.end;
      context = unit.after;
    }
    for (const unit of old.slice(resume)) {
      unit.start += delta;
      unit.end += delta;
      unit.reach += delta;
      units.push(unit);
    }
    [this.units, this.text, this.serves] = [units, text, new WeakSet([inclusion])];
    if (this.isAttached) this.inclusion = inclusion;
  }

  reread(view: View): Reading {
    const { text } = this.source;
    if (lastRead?.view !== view || lastRead.text !== text) {
      const { start, end, before: context } = view.unit;
      const { choices } = view;
      const { inclusion, bindings } = this;
      const bindingAt = (name: string, reader: CodeReader) =>
        this.isAttached ? bindingOf(inclusion, name, reader.time) : bindings.recall(name, reader.passed);
      const request = { start, end: choices.size > 0 ? end : undefined, context, choices, bindingAt };
      lastRead = { view, text, reading: readUnit(inclusion, request) };
    }
    return lastRead.reading;
  }

  private read(inclusion: Inclusion, start: number, context: Context): Unit {
    const bindingAt = (name: string, reader: CodeReader) => this.bindings.lookUp(inclusion, name, reader);
    const request = { start, end: undefined, context, choices: noChoices, bindingAt };
    let reading = readUnit(inclusion, request);
    const { end, after } = reading;
    const unit = { start, end, reach: end, before: context, after, views: [] as View[] };
    unit.views = [this.view(unit, noChoices, reading)];
    if (reading.reader.skipped.length === 0) return unit;

    const unread = new Map<Directive, Choices>();
    const read = new Set<Directive>();
    for (let choices = noChoices; unit.views.length < maxViews;) {
      const { met, skipped } = reading.reader;
      const passedOver = new Set(skipped);
      for (const branch of met) if (branch.isBranch && !passedOver.has(branch)) read.add(branch);
      for (const branch of skipped) if (branch.start < end && !unread.has(branch)) unread.set(branch, choices);
      for (const branch of read) unread.delete(branch);
      if (unread.size === 0) break;
      choices = nextChoices(unread);
      for (const branch of choices.values()) read.add(branch);
      reading = readUnit(inclusion, { ...request, end, choices });
      unit.views.push(this.view(unit, choices, reading));
    }
    return unit;
  }

  private view(unit: Unit, choices: Choices, reading: Reading): View {
    const { reader } = reading;
    const view = new View(this, unit, choices, reading);
    lastRead = { view, text: this.source.text, reading };
    // The lexer looks a few characters past a token, to see where it ends.
    unit.reach = Math.max(unit.reach, reader.reach + 4);
    this.isAttached ||= reader.inInclude || reader.spliced.length > 0;
    for (const { source } of reader.spliced) this.spliced.set(source, source.text);
    return view;
  }
}

/** Takes an unread branch of as many conditionals as possible, with the choices that led to each. */
function nextChoices(unread: ReadonlyMap<Directive, Choices>): Choices {
  const choices = new Map<Conditional, Directive>();
  for (const [branch, way] of unread) {
    const wanted = new Map(
      [...way].filter(
        ([{ branches, endif }]) => branches[0]!.start < branch.start && branch.start < (endif?.start ?? Infinity),
      ),
    );
    wanted.set(branch.conditional!, branch);
    if ([...wanted].every(([conditional, each]) => (choices.get(conditional) ?? each) === each)) {
      for (const [conditional, each] of wanted) choices.set(conditional, each);
    }
  }
  return choices;
}
