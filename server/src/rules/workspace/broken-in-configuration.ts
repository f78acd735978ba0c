import type { Directive } from '../../preprocessor/directive';
import { isHeader } from '../../project/languages';
import { cached } from '../../project/maps';
import { maybeSystemName } from '../../sdk/declared-names';
import type { FileModel } from '../../semantics/file-model';
import { referencesIn, type Reference } from '../../semantics/references';
import { Scope } from '../../semantics/scope';
import type { Program } from '../../semantics/workspace-index';
import type { Fragment } from '../../syntax/fragment';
import type { View } from '../../syntax/view';
import { encloses, firstIndex, type Span } from '../../text/span';
import type { Report, Rule } from '../rule';
import { absentLocal, absentMacro, absentSymbol, fieldsOf, localsIn, type Absence, type Use } from './absences';
import { hasOpenConditional, isBuilt, seesEverything } from './compilations';
import { contestedWords } from './contested';
import { guardUse, spellDirective } from './guard-use';
import { sightsOf, viewsOf, type Sight } from './sights';
import { isStale, looksLikeLocal } from './stale-locals';
import { mayBeDeclaredUnseen, mayBeDropped, symbolsFor } from './uses';

export const brokenInConfiguration: Rule = {
  id: 'broken-in-configuration',
  severity: 'warning',
  summary: 'A name is used in a configuration that does not declare it.',
  explanation: `Some configuration compiles this use of {name} without a declaration of it. A compiler sees one \
configuration at a time, so all is well until somebody builds the other one, often on the day of shipping.

Put the use under the same condition as the declaration, or take the declaration out of its condition. If {name} has \
been renamed or removed, the code that only some configurations compile was overlooked, and needs the same change.`,
  placeholders: { name: 'the name' },
  bad: {
    'Load.c': `#include <stdio.h>

int load(int size) {
#ifdef DEBUG
    int blocks = size / 512;
#endif
    printf("%d blocks\\n", blocks);
    return size;
}
`,
  },
  good: {
    'Load.c': `#include <stdio.h>

int load(int size) {
#ifdef DEBUG
    int blocks = size / 512;
    printf("%d blocks\\n", blocks);
#endif
    return size;
}
`,
  },

  checkWorkspace({ models, program, report }) {
    const sights = models.length > 1 && !hasOpenConditional(models[0]!.source) ? sightsOf(models) : [];
    if (sights.length < 2) return;
    const breaks = new Map<string, Break & { readonly broken: FileModel[] }>();
    for (const found of new Comparison(program, sights).breaks()) {
      const key = `${found.span.start} ${found.use.reference.text}`;
      if (!breaks.has(key)) breaks.set(key, { ...found, broken: [] });
      const { broken } = breaks.get(key)!;
      if (!broken.includes(found.use.model)) broken.push(found.use.model);
    }
    for (const each of breaks.values()) report(describe(each, models, each.broken), each.broken);
  },
};

interface Break {
  readonly use: Use;
  readonly span: Span;
  /** Absent when no configuration declares the name. */
  readonly absence: Absence | undefined;
}

/** Looks only where sights differ: at code that is not the same in all, and at names that not all declare. */
class Comparison {
  private readonly fragments: readonly ReadonlySet<Fragment>[];
  private readonly contested: ReadonlySet<string>;

  constructor(
    private readonly program: Program,
    private readonly sights: readonly Sight[],
  ) {
    this.fragments = sights.map(({ syntax }) => new Set(viewsOf(syntax).map((view) => view.fragment)));
    this.contested = contestedWords(sights, this.fragments);
  }

  *breaks(): Iterable<Break> {
    const isContested = (word: string) => this.contested.has(word);
    const mentions = new Map<Fragment, boolean>();
    for (const sight of this.sights) {
      for (const view of viewsOf(sight.syntax)) {
        const { fragment } = view;
        const differs = !this.fragments.every((all) => all.has(fragment));
        if (differs || cached(mentions, fragment, () => fragment.words.some(isContested)))
          yield* this.breaksIn(sight, view, differs);
      }
    }
  }

  private *breaksIn(sight: Sight, view: View, differs: boolean): Iterable<Break> {
    const scope = new Scope(view, sight.model);
    const others = this.sights.filter((other) => other !== sight);
    const rivals = differs ? others.flatMap(({ syntax }) => viewsWithin(syntax.units, view.unit)) : [];
    const locals = new Set(rivals.flatMap(localsIn).map(({ name }) => name?.text));
    for (const reference of referencesIn(view.fragment)) {
      const { text, role } = reference;
      if (text === 'self' || text === 'super') continue;
      const isMember = role === 'member' || role === 'selector';
      const mayBeLocal = !isMember && locals.has(text);
      const mayBeMacro = differs && !isMember && others.some(({ model }) => model.inclusion.table.mentions(text));
      const mayBeGlobal = (mayBeMacro || this.contested.has(text)) && (isMember || !maybeSystemName(text));
      const mayBeStale = differs && looksLikeLocal(this.program, reference);
      if ((!mayBeLocal && !mayBeGlobal && !mayBeStale) || !isUndeclared(scope, reference)) continue;
      const span = view.span(reference);
      const first = { reference, scope, model: sight.model, offset: span.start };
      const local = mayBeLocal ? this.local(first, others) : undefined;
      for (const model of sight.models) {
        const use = { ...first, model };
        if (mayBeDropped(scope, model, reference.node, span.start)) continue;
        if (!local && !this.isCertain(use)) continue;
        const absence = local ?? (mayBeGlobal ? this.global(use, others) : undefined);
        if (absence || (mayBeStale && isStale(use, others))) yield { use, span, absence };
      }
    }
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

  private isCertain({ reference: { text, role }, model, offset }: Use): boolean {
    const { inclusion } = model;
    if (inclusion.activityAt(offset) !== 'active' || !seesEverything(this.program, model)) return false;
    return role === 'member' || role === 'selector' || inclusion.meaningAt(text, offset).kind === 'undefined';
  }

  private global(use: Use, others: readonly Sight[]): Absence | undefined {
    const { selection, translationUnit } = use.model;
    // A file that no target builds is not known to be meant for the platforms, or the targets, that it is read under.
    const anyPlatform = isBuilt(this.program, use.model);
    const anyTarget = anyPlatform || isHeader(translationUnit.main.source.path);
    for (const sight of others) {
      const fitting = sight.models.filter((model) => anyTarget || model.selection.target === selection.target);
      const samePlatform = fitting.find((model) => model.selection.platform === selection.platform);
      const witness = samePlatform ?? (anyPlatform ? fitting[0] : undefined);
      const absence = witness && (absentMacro(use, witness) ?? absentSymbol(use, witness));
      if (absence) return absence;
    }
    return undefined;
  }
}

function viewsWithin(units: readonly View['unit'][], { start, end }: Span): View[] {
  const [first, next] = [firstIndex(units, (unit) => unit.end > start), firstIndex(units, (unit) => unit.start >= end)];
  return units.slice(first, next).flatMap((unit) => unit.views);
}

function isUndeclared(scope: Scope, reference: Reference): boolean {
  const { node, text } = reference;
  const fields = node.kind === 'member' ? fieldsOf(scope, node) : undefined;
  const isDeclared = fields ? fields.some(({ name }) => name?.text === text) : symbolsFor(scope, reference).length > 0;
  return !isDeclared && !mayBeDeclaredUnseen(scope, reference);
}

function describe({ use, span, absence }: Break, models: readonly FileModel[], broken: readonly FileModel[]): Report {
  const { node, text, role } = use.reference;
  const name = role === 'selector' && node.kind === 'message' ? node.selector : text;
  const names = { name };
  if (!absence)
    return { span, names, message: `'${name}' is not declared, so this conditional code does not compile.` };
  const { cause, declaration } = absence;
  const related =
    declaration && !encloses(span, declaration) ? [{ ...declaration, message: `'${name}' is declared here.` }] : [];
  if (cause.kind === 'other')
    return { span, names, related, message: `'${name}' is declared only by ${cause.by}, so it is missing.` };
  const { branch, imports } = cause;
  return {
    span,
    names,
    message: `'${name}' is ${imports ? 'imported' : 'declared'} only under ${nameOf(branch)}, so it is missing.`,
    related: [...related, { ...branch.code, path: branch.source.path, message: 'This branch is not taken.' }],
    fixes: () => guardUse(use, branch, models, broken),
  };
}

function nameOf(branch: Directive): string {
  const isElse = branch.name === 'else';
  return `${isElse ? "the '#else' of " : ''}'${spellDirective(isElse ? branch.conditional!.branches[0]! : branch)}'`;
}
