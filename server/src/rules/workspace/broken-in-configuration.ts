import type { Directive } from '../../preprocessor/directive';
import { isHeader } from '../../project/languages';
import { maybeSystemName } from '../../sdk/declared-names';
import type { FileModel } from '../../semantics/file-model';
import { setterOf } from '../../semantics/members';
import { referencesIn, type Reference } from '../../semantics/references';
import { Scope } from '../../semantics/scope';
import type { DeclaredSymbol } from '../../semantics/symbols';
import type { Program } from '../../semantics/workspace-index';
import type { View } from '../../syntax/view';
import { encloses, type Span } from '../../text/span';
import type { Report, Rule } from '../rule';
import { absentLocal, absentMacro, absentSymbol, fieldsOf, localsIn, type Absence, type Use } from './absences';
import { isBuilt, seesEverything } from './compilations';
import { guardUse, spellDirective } from './guard-use';
import { sightsOf, unsharedSymbols, viewsOf, type Sight } from './sights';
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
    const sights = models.length > 1 ? sightsOf(models) : [];
    if (sights.length < 2) return;
    const breaks = new Map<string, Break & { readonly broken: FileModel[] }>();
    for (const found of new Comparison(program, models, sights).breaks()) {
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
  private readonly unshared: Map<Sight, DeclaredSymbol[]>;
  private readonly contested = new Set<string>();

  constructor(
    private readonly program: Program,
    private readonly models: readonly FileModel[],
    private readonly sights: readonly Sight[],
  ) {
    this.unshared = unsharedSymbols(sights);
    const declared = [...this.unshared.values()].map((symbols) => new Map(symbols.flatMap(entriesOf)));
    for (const entries of declared)
      for (const [key, word] of entries) if (!declared.every((other) => other.has(key))) this.contested.add(word);
  }

  *breaks(): Iterable<Break> {
    const fragments = this.sights.map(({ syntax }) => new Set(viewsOf(syntax).map((view) => view.fragment)));
    const isContested = (word: string) => this.contested.has(word);
    for (const sight of this.sights) {
      for (const view of viewsOf(sight.syntax)) {
        const differs = !fragments.every((all) => all.has(view.fragment));
        if (differs || (this.contested.size > 0 && view.fragment.words.some(isContested)))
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
      const isMember = role === 'member' || role === 'selector';
      const mayBeLocal = !isMember && locals.has(text);
      const mayBeMacro = differs && !isMember && this.models.some(({ inclusion }) => inclusion.table.mentions(text));
      const mayBeGlobal = (mayBeMacro || this.contested.has(text)) && (isMember || !maybeSystemName(text));
      const mayBeStale = differs && looksLikeLocal(this.program, reference);
      if ((!mayBeLocal && !mayBeGlobal && !mayBeStale) || !isUndeclared(scope, reference)) continue;
      const span = view.span(reference);
      for (const model of sight.models) {
        const use = { reference, scope, model, offset: span.start };
        if (mayBeDropped(scope, model, reference.node, span.start)) continue;
        const local = mayBeLocal ? this.local(use, others) : undefined;
        if (!local && !this.isCertain(use)) continue;
        const absence = local ?? (mayBeGlobal ? this.global(use, others) : undefined);
        if (absence || (mayBeStale && isStale(use, this.models))) yield { use, span, absence };
      }
    }
  }

  /** A missing header does not matter here: it is most unlikely to declare the very name of a local. */
  private local(use: Use, others: readonly Sight[]): Absence | undefined {
    const absence = others.map(({ model }) => absentLocal(use, model)).find(Boolean);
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
      const absence = witness && (absentMacro(use, witness) ?? absentSymbol(use, witness, this.unshared.get(sight)!));
      if (absence) return absence;
    }
    return undefined;
  }
}

function viewsWithin(units: readonly View['unit'][], { start, end }: Span): View[] {
  return units.filter((unit) => unit.start < end && start < unit.end).flatMap((unit) => unit.views);
}

/** What tells one declaration from another, with each word by which code can name it. */
function entriesOf({ kind, name, node, type, context }: DeclaredSymbol): [key: string, word: string][] {
  const word = name.split(':')[0]!;
  const accessors = kind === 'property' ? [`_${name}`, setterOf(name).slice(0, -1)] : [];
  const fields = type?.fields?.flatMap((field) => field.name?.text ?? []) ?? [];
  const owner = `${node.kind} ${context.container?.name} ${name}`;
  return [word, ...accessors, ...fields].map((each) => [`${owner} ${each}`, each]);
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
