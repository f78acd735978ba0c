import type { CodeReader } from '../preprocessor/code-reader';
import type { Inclusion } from '../preprocessor/inclusion';
import { PlainNames } from '../preprocessor/macro-names';
import type { SourceFile } from '../preprocessor/source-file';
import { difference } from '../text/edit';
import { firstIndex } from '../text/span';
import { finish, type Task } from '../text/task';
import type { Context } from './ast';
import { bindingOf, branchesIn, LookUps, lookUpsHold, type LookUp, type Premises } from './bindings';
import { readOtherBranches } from './choices';
import { sameContext } from './fragment';
import { FragmentPool } from './fragment-pool';
import { fileContext } from './items';
import { Lender } from './lender';
import { readUnit, type Choices, type Reading } from './reading';
import { contentOf, View, type Unit } from './view';

/** Readings of one unit, beyond which further undecided branches go unchecked. */
const maxViews = 8;
/** How many differently configured readings of one file are kept. */
const maxSiblings = 24;
const charactersPerStep = 1500;
const noChoices: Choices = new Map();
const noPremises: Premises = { lookUps: [], branches: '' };
const noViews: readonly View[] = [];

/** The readings of one file, and what they share. */
interface Family {
  /** The one to be dropped next comes last. */
  siblings: FileSyntax[];
  plain: PlainNames;
  readonly fragments: FragmentPool;
}

const files = new WeakMap<SourceFile, Family>();
let lastStamp = 0;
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
  if (!file) files.set(source, (file = { siblings: [], plain: new PlainNames(), fragments: new FragmentPool() }));
  const { fragments, siblings } = file;
  if (fragments.isCrowded)
    fragments.keepOnly(new Set(siblings.flatMap(({ views }) => views).map(({ words }) => words)));
  for (const syntax of siblings)
    if (syntax.stamp === inclusion.mark.syntaxStamp && syntax.isUsable) return kept(file, syntax);
  return otherSibling(file, inclusion);
}

function otherSibling(file: Family, inclusion: Inclusion): FileSyntax {
  const { fragments, siblings } = file;
  if (!file.plain.holds) file.plain = new PlainNames();
  const kin = siblings.filter((syntax) => syntax.plain === file.plain);
  for (const syntax of kin) if (syntax.isUsable && syntax.suits(inclusion)) return kept(file, syntax);
  const syntax = new FileSyntax(inclusion, file.plain, fragments, kin);
  file.siblings = [syntax, ...siblings.filter((each) => each.isUsable)].slice(0, maxSiblings);
  return syntax;
}

function kept(file: Family, syntax: FileSyntax): FileSyntax {
  const { siblings } = file;
  if (siblings.length === maxSiblings) siblings.unshift(...siblings.splice(siblings.indexOf(syntax), 1));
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
  /** Marks the inclusions that are known to give this code. It changes with the text. */
  stamp = ++lastStamp;
  private allViews: readonly View[] | undefined = undefined;
  private text: string | undefined = undefined;
  private readonly revision: number;
  /** Those of all its units, each once, counted from the start of the file. */
  private lookUps: readonly LookUp[] | undefined = undefined;
  /** The texts of files that were read in place. */
  private spliced: Map<SourceFile, string> | undefined = undefined;
  /** What it is read again with. A translation unit can hold megabytes, so this is cut loose from it if it can be. */
  private inclusion: Inclusion;
  /** Its code reads files in place or changes macros, which takes the whole translation unit. */
  private isAttached: boolean;

  constructor(
    inclusion: Inclusion,
    readonly plain: PlainNames,
    readonly fragments: FragmentPool,
    /** Earlier readings, whose units it takes over where they still hold. */
    private kin: readonly FileSyntax[],
  ) {
    this.isAttached = inclusion.pragmas.length > 0;
    inclusion.mark.syntaxStamp = this.stamp;
    this.inclusion = inclusion.detached();
    this.source = inclusion.source;
    this.revision = this.source.revision;
  }

  get isUsable(): boolean {
    if (this.spliced) for (const [{ text }, read] of this.spliced) if (text !== read) return false;
    return this.revision === this.source.revision;
  }

  /** Those of all its units, in order. */
  get views(): readonly View[] {
    return (this.allViews ??= this.units.flatMap(({ views }) => views));
  }

  /** The unit that holds `offset`. */
  unitAt(offset: number): Unit | undefined {
    return this.units[firstIndex(this.units, (unit) => unit.end > offset)] ?? this.units.at(-1);
  }

  /** Whether another inclusion takes the same branches and gives each name that was looked up the same meaning. */
  suits(other: Inclusion): boolean {
    if (this.isAttached || other.pragmas.length > 0) return other === this.inclusion;
    // What it has yet to read may differ.
    if (this.text === undefined || other.way !== this.inclusion.way) return false;
    if (!lookUpsHold((this.lookUps ??= this.allLookUps()), other, 0)) return false;
    other.mark.syntaxStamp = this.stamp;
    return true;
  }

  private allLookUps(): LookUp[] {
    const lookUps = new LookUps();
    for (const { directivesBefore, premises } of this.units) {
      for (const { name, passed, binding } of premises.lookUps)
        lookUps.get(name, directivesBefore + passed, () => binding);
    }
    return lookUps.all;
  }

  refresh(inclusion: Inclusion): void {
    if (this.source.text !== this.text) finish(this.catchUp(inclusion));
    if (this.isAttached) this.inclusion = inclusion;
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
    const lenders = (this.isAttached ? [] : this.kin).flatMap((each) =>
      each.text === undefined || each.isAttached ? [] : new Lender(each, each.text, inclusion),
    );
    let resume = first;
    let start = old[first]?.start ?? 0;
    let context = old[first]?.before ?? fileContext;
    for (let pause = start + charactersPerStep; ;) {
      while (old[resume] && (old[resume]!.start <= change.oldEnd || old[resume]!.start + delta < start)) resume++;
      const next = old[resume];
      if (next && next.start + delta === start && sameContext(next.before, context)) break;
      if (start > pause) {
        yield;
        if (this.units !== old || this.source.text !== text) return;
        pause = start + charactersPerStep;
      }
      const unit = this.borrow(lenders, start, context) ?? this.read(inclusion, start, context);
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
    inclusion.mark.syntaxStamp = this.stamp = ++lastStamp;
    [this.units, this.text, this.kin, this.lookUps, this.allViews] = [units, text, [], undefined, undefined];
    if (this.isAttached) this.inclusion = inclusion;
  }

  reread(view: View): Reading {
    const { text } = this.source;
    if (lastRead?.view !== view || lastRead.text !== text) {
      const { start, end, before: context, premises, directivesBefore } = view.unit;
      const { choices } = view;
      const { inclusion } = this;
      const known = new LookUps();
      for (const { name, passed, binding } of premises.lookUps) known.get(name, passed, () => binding);
      const bindingAt = (name: string, reader: CodeReader) =>
        this.isAttached
          ? bindingOf(inclusion, name, reader.time)
          : known.recall(name, reader.passed - directivesBefore);
      const request = { start, end: choices.size > 0 ? end : undefined, context, choices, bindingAt };
      lastRead = { view, text, reading: readUnit(inclusion, request) };
    }
    return lastRead.reading;
  }

  private borrow(lenders: readonly Lender[], start: number, before: Context): Unit | undefined {
    for (const lender of lenders) {
      const lent = lender.unitAt(start, before);
      if (!lent) continue;
      const { after, premises } = lent;
      const [end, reach] = [lent.end + start - lent.start, lent.reach + start - lent.start];
      const directivesBefore = this.source.directivesBefore(start);
      const unit = { start, end, reach, before, after, directivesBefore, premises, views: lent.views };
      unit.views = lent.views.map(({ choices, content }) => new View(this, unit, choices, content));
      return unit;
    }
    return undefined;
  }

  private read(inclusion: Inclusion, start: number, context: Context): Unit {
    const { plain } = this;
    const directivesBefore = this.source.directivesBefore(start);
    const lookUps = new LookUps();
    const lookUp = (name: string, reader: CodeReader) => {
      // A file that is read in place, or a `_Pragma`, can change macros between two of this file's directives.
      if (this.isAttached || reader.inInclude) return bindingOf(inclusion, name, reader.time);
      return lookUps.get(name, reader.passed - directivesBefore, () => bindingOf(inclusion, name, reader.time));
    };
    const bindingAt = (name: string, reader: CodeReader) => (plain.admit(name) ? undefined : lookUp(name, reader));
    const request = { start, end: undefined, context, choices: noChoices, bindingAt };
    const reading = readUnit(inclusion, request);
    const { end, after } = reading;
    const unit = {
      start,
      end,
      reach: end,
      before: context,
      after,
      directivesBefore,
      premises: noPremises,
      views: noViews,
    };
    const views = [this.view(unit, noChoices, reading)];
    if (reading.reader.skipped.length > 0) {
      readOtherBranches(reading, end, (choices) => {
        const other = readUnit(inclusion, { ...request, end, choices });
        return views.push(this.view(unit, choices, other)) < maxViews ? other : undefined;
      });
    }
    unit.views = views;
    const branches = branchesIn(inclusion, { start, end: unit.reach });
    if (branches || lookUps.all.length > 0) unit.premises = { lookUps: lookUps.all.slice(), branches };
    return unit;
  }

  private view(unit: Unit, choices: Choices, reading: Reading): View {
    const { reader } = reading;
    const view = new View(this, unit, choices, contentOf(reading, unit.start));
    lastRead = { view, text: this.source.text, reading };
    // The lexer looks a few characters past a token, to see where it ends.
    unit.reach = Math.max(unit.reach, reader.reach + 4);
    this.isAttached ||= reader.inInclude || reader.spliced.length > 0;
    for (const { source } of reader.spliced) (this.spliced ??= new Map()).set(source, source.text);
    return view;
  }
}
