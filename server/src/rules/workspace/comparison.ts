// Compares the sights of one file, to find the uses that some of them compile without a declaration.
import { isHeader } from '../../project/languages';
import { cached, distinct } from '../../project/maps';
import { maybeSystemName } from '../../sdk/declared-names';
import { referencesIn, type Reference } from '../../semantics/references';
import { Scope } from '../../semantics/scope';
import type { Program } from '../../semantics/workspace-index';
import { Fragment } from '../../syntax/fragment';
import type { Unit, View } from '../../syntax/view';
import { firstIndex, type Span } from '../../text/span';
import { absentLocal, absentMacro, absentSymbol, fieldsOf, localsIn, type Absence, type Use } from './absences';
import { isBuilt, isNamedAfterMissingHeader, seesEverything } from './compilations';
import { commonTo, contestedWords } from './contested';
import type { Sight } from './sights';
import { isStale, looksLikeLocal } from './stale-locals';
import { mayBeDeclaredUnseen, mayBeDropped, symbolsFor } from './uses';

export interface Break {
  readonly use: Use;
  readonly span: Span;
  /** Absent when no configuration declares the name. */
  readonly absence: Absence | undefined;
}

/** What a name could be, to judge by its spelling alone. */
interface Suspicion {
  readonly macro: boolean;
  readonly global: boolean;
  readonly stale: boolean;
}

/** Looks only where sights differ: at code that is not the same in all, and at names that not all declare. */
export class Comparison {
  private readonly fragments: readonly ReadonlySet<Fragment>[];
  private readonly contested: ReadonlySet<string>;
  private readonly suspicions = new Map<string, Suspicion>();

  constructor(
    private readonly program: Program,
    private readonly sights: readonly Sight[],
  ) {
    const syntaxes = distinct(sights.map(({ syntax }) => syntax));
    this.fragments = syntaxes.map(({ views }) => new Set(views.map((view) => view.fragment)));
    this.contested = contestedWords(sights, this.fragments);
  }

  *breaks(): Iterable<Break> {
    const isContested = (word: string) => this.contested.has(word);
    const mentions = new Map<Fragment, boolean>();
    const common = commonTo(this.fragments);
    for (const sight of this.sights) {
      const others = this.sights.filter((other) => other !== sight);
      const declared = new Set<string>();
      for (const view of sight.syntax.views) {
        const { fragment } = view;
        const differs = !common.has(fragment);
        if (differs || (this.contested.size > 0 && cached(mentions, fragment, () => fragment.words.some(isContested))))
          yield* this.breaksIn(sight, others, view, differs, declared);
      }
    }
  }

  private *breaksIn(
    sight: Sight,
    others: readonly Sight[],
    view: View,
    differs: boolean,
    declared: Set<string>,
  ): Iterable<Break> {
    const scope = new Scope(view, sight.model);
    const rivals = differs
      ? distinct(others.map(({ syntax }) => syntax)).flatMap(({ units }) => viewsWithin(units, view.unit))
      : [];
    const locals = distinct(rivals.map(({ fragment }) => fragment)).map(localNamesIn);
    for (const reference of referencesIn(view.fragment)) {
      const { text, node } = reference;
      if (text === 'self' || text === 'super') continue;
      const suspicion = isMember(reference) ? undefined : this.suspicionOf(text);
      const mayBeLocal = suspicion && locals.some((names) => names.has(text));
      const mayBeGlobal = suspicion ? suspicion.global || (differs && suspicion.macro) : this.contested.has(text);
      const mayBeStale = differs && suspicion?.stale && node.kind === 'identifier';
      if ((!mayBeLocal && !mayBeGlobal && !mayBeStale) || !isUndeclared(scope, reference, declared)) continue;
      const span = view.span(reference);
      const first = { reference, scope, model: sight.model, offset: span.start };
      const local = mayBeLocal ? this.local(first, others) : undefined;
      const absences = new Map<string, Absence | undefined>();
      for (const model of sight.models) {
        const use = { ...first, model };
        if ((!local && !this.isCertain(use)) || mayBeDropped(scope, model, node, span.start)) continue;
        const absence = local ?? (mayBeGlobal ? this.global(use, others, absences) : undefined);
        if (absence || (mayBeStale && isStale(use, others))) yield { use, span, absence };
      }
    }
  }

  private suspicionOf(name: string): Suspicion {
    return cached(this.suspicions, name, () => {
      const macro = this.sights.some(({ model }) => model.inclusion.table.mentions(name));
      const [global, stale] = [this.contested.has(name), looksLikeLocal(this.program, name)];
      const isOurs = (macro || global || stale) && !maybeSystemName(name);
      return { macro: macro && isOurs, global: global && isOurs, stale: stale && isOurs };
    });
  }

  /** A missing header does not matter here: it is most unlikely to declare the very name of a local. */
  private local(use: Use, others: readonly Sight[]): Absence | undefined {
    const absence = others.map((other) => absentLocal(use, other)).find(Boolean);
    if (!absence?.declaration) return undefined;
    const { inclusion, source } = use.model;
    // An undecided condition around the use alone may be the declaration's under another name.
    for (let branch = source.branchAt(use.offset); branch; branch = branch.conditional?.parent) {
      const isUndecided = inclusion.outcomes[branch.index]?.taken === undefined;
      if (isUndecided && branch.start > absence.declaration.start) return undefined;
    }
    return absence;
  }

  private isCertain({ reference, model, offset }: Use): boolean {
    const { inclusion } = model;
    if (inclusion.activityAt(offset) !== 'active' || !seesEverything(this.program, model)) return false;
    if (isNamedAfterMissingHeader(model, reference.text)) return false;
    return isMember(reference) || inclusion.meaningAt(reference.text, offset).kind === 'undefined';
  }

  /** `known` holds the answers for the other models of the same sight. */
  private global(use: Use, others: readonly Sight[], known: Map<string, Absence | undefined>): Absence | undefined {
    const { selection, translationUnit } = use.model;
    // A file that no target builds is not known to be meant for the platforms, or the targets, that it is read under.
    const anyPlatform = isBuilt(this.program, use.model);
    const anyTarget = anyPlatform || isHeader(translationUnit.main.source.path);
    for (const [index, sight] of others.entries()) {
      const fitting = sight.models.filter((model) => anyTarget || model.selection.target === selection.target);
      const samePlatform = fitting.find((model) => model.selection.platform === selection.platform);
      const witness = samePlatform ?? (anyPlatform ? fitting[0] : undefined);
      const absence =
        witness &&
        cached(known, `${index} ${!samePlatform}`, () => absentMacro(use, witness) ?? absentSymbol(use, witness));
      if (absence) return absence;
    }
    return undefined;
  }
}

const localNamesIn = Fragment.notes.once((fragment) => new Set(localsIn({ fragment }).map(({ name }) => name?.text)));

const isMember = ({ role }: Reference) => role === 'member' || role === 'selector';

function viewsWithin(units: readonly Unit[], { start, end }: Span): View[] {
  const first = firstIndex(units, (unit) => unit.end > start);
  const next = firstIndex(units, (unit) => unit.start >= end);
  return units.slice(first, next).flatMap((unit) => unit.views);
}

/** `declared` remembers the sight's identifiers that were found, since most come up in every method. */
function isUndeclared(scope: Scope, reference: Reference, declared: Set<string>): boolean {
  const { node, text } = reference;
  const key = node.kind === 'identifier' && `${scope.view.unit.before.container?.name} ${text}`;
  if (key && declared.has(key)) return false;
  const fields = node.kind === 'member' ? fieldsOf(scope, node) : undefined;
  const isDeclared = fields ? fields.some(({ name }) => name?.text === text) : symbolsFor(scope, reference).length > 0;
  if (key && isDeclared) declared.add(key);
  return !isDeclared && !mayBeDeclaredUnseen(scope, reference);
}
