// Finds the declaration that one model has and another lacks, and the conditional that is to blame.
import type { Directive } from '../../preprocessor/directive';
import type { Inclusion } from '../../preprocessor/inclusion';
import { definitionSite } from '../../preprocessor/macro';
import { definitionsOf } from '../../preprocessor/macro-table';
import type { SourceFile } from '../../preprocessor/source-file';
import { maybeRootSelector, maybeSystemName } from '../../sdk/declared-names';
import type { FileModel } from '../../semantics/file-model';
import { localsOf } from '../../semantics/locals';
import type { Reference } from '../../semantics/references';
import { Scope } from '../../semantics/scope';
import { symbolsOfView, type DeclaredSymbol } from '../../semantics/symbols';
import { declarationsOf, typeOf } from '../../semantics/types';
import type { Member, Message, TokenRange, Variable } from '../../syntax/ast';
import { syntaxOf } from '../../syntax/file-syntax';
import type { View } from '../../syntax/view';
import type { Location } from '../../text/span';
import type { Sight } from './sights';
import { symbolsFor } from './uses';

/** A name where it is used, in a model that has no declaration of it. */
export interface Use {
  readonly reference: Reference;
  readonly scope: Scope;
  readonly model: FileModel;
  readonly offset: number;
}

export interface Absence {
  readonly declaration: Location | undefined;
  readonly cause:
    /** `imports`: it holds an import that leads to the declaration, rather than the declaration. */
    | { readonly kind: 'branch'; readonly branch: Directive; readonly imports: boolean }
    /** Such as `the macro 'DEBUG_ONLY'`. */
    | { readonly kind: 'other'; readonly by: string };
}

export function localsIn({ fragment }: Pick<View, 'fragment'>): Variable[] {
  return fragment.declarations.flatMap((top) => [...localsOf(top, fragment.words).uses.keys()]);
}

/** A local of the same function. */
export function absentLocal(use: Use, { syntax, model: witness }: Sight): Absence | undefined {
  const { reference, scope, model, offset } = use;
  const isNamed = ({ name }: Variable) => name?.text === reference.text;
  // Another way through an undecided conditional may be the real one.
  const countIn = (view: View) => localsIn(view).filter(isNamed).length;
  if (scope.view.unit.views.some((view) => countIn(view) > countIn(scope.view))) return undefined;
  for (const view of syntax.unitAt(offset)?.views ?? []) {
    for (const { name } of localsIn(view).filter(isNamed).reverse()) {
      const absence = view.span(name!).start < offset && absenceOf(view, name!, witness, model);
      if (absence) return absence;
    }
  }
  return undefined;
}

export function absentMacro({ reference, scope, model, offset }: Use, witness: FileModel): Absence | undefined {
  const meaning = witness.inclusion.meaningAt(reference.text, offset);
  if (meaning.kind !== 'defined') return undefined;
  const { macro } = meaning;
  if (macro.parameters && scope.view.fragment.words[reference.last + 1] !== '(') return undefined;
  const cause = macro.directive
    ? causeOf(macro.directive.source, macro.directive.start, witness, model)
    : ({ kind: 'other', by: 'some build settings' } as const);
  return cause && { declaration: definitionSite(macro), cause };
}

export function absentSymbol(use: Use, witness: FileModel): Absence | undefined {
  const { reference, model } = use;
  const { node } = reference;
  const scope = new Scope(use.scope.view, witness);
  if (node.kind === 'member' && fieldsOf(use.scope, node)) {
    const field = fieldsOf(scope, node)?.find(({ name }) => name?.text === reference.text);
    const readings = field ? [witness.inclusion, ...witness.included()] : [];
    const views = readings
      .flatMap((each) => syntaxOf(each).views)
      .filter(({ words }) => words.includes(reference.text));
    const holder = field && views.flatMap(symbolsOfView).find(({ type }) => type?.fields?.includes(field));
    return holder && absenceOf(holder.view, field.name!, witness, model);
  }
  const isMember = node.kind === 'member' || node.kind === 'message';
  const symbols = isMember ? ownMembers(use, scope, node, witness) : symbolsFor(scope, reference);
  return symbols.map(({ view, at }) => absenceOf(view, at, witness, model)).find(Boolean);
}

/** The fields of the structure before the dot or arrow, if it is one whose body is in sight. */
export function fieldsOf(scope: Scope, { object, arrow }: Member): readonly Variable[] | undefined {
  const type = typeOf(scope, object);
  const structure = arrow ? type.target : type;
  if (structure?.kind !== 'struct') return undefined;
  const fields =
    structure.members ?? scope.lookup('tag', structure.name ?? '').flatMap(({ type }) => type?.fields ?? []);
  return fields.length > 0 ? fields : undefined;
}

/** The witness's declarations of a member, unless the receiver may also get it from the SDK. */
function ownMembers(use: Use, scope: Scope, node: Member | Message, witness: FileModel): readonly DeclaredSymbol[] {
  const { name, protocols } = typeOf(use.scope, node.kind === 'member' ? node.object : node.receiver);
  if (!name || maybeRootSelector(node.kind === 'member' ? node.name.text : node.selector)) return [];
  const { symbols, certain } = declarationsOf(scope, node);
  if (!certain || symbols.length === 0) return [];
  const lineage = use.scope.lineage(name);
  const adopted = lineage
    .flatMap((each) => use.scope.lookup('ordinary', each))
    .flatMap(({ node }) => (node.kind === 'container' ? node.protocols.map(({ text }) => text) : []));
  const isOurs = (protocol: string) =>
    !maybeSystemName(protocol) || /^NS(Object|Copying|(Secure)?Coding)$/.test(protocol);
  if (lineage.at(-1) === 'NSObject' && [...adopted, ...(protocols ?? [])].every(isOurs)) return symbols;
  // A bare definition may override the SDK's method, and a declaration may stand in for one that a platform lacks.
  const samePlatform = witness.selection.platform === use.model.selection.platform;
  return samePlatform ? symbols.filter(({ context }) => context.container?.kind !== 'implementation') : [];
}

function absenceOf(view: View, at: TokenRange, witness: FileModel, model: FileModel): Absence | undefined {
  const { source } = view.file;
  const declaration = { ...view.span(at), path: source.path };
  const cause = causeOf(source, declaration.start, witness, model);
  if (cause) return { declaration, cause };
  let step = view.tokens[at.first]?.via;
  const macros = [];
  for (; step; step = step.previous) macros.push(step.expansion.macro);
  const twin = inclusionsOf(model, source)[0];
  if (!twin) return undefined;
  const meanings = macros.map(({ name }) => twin.meaningAt(name, declaration.start));
  // A macro that could not be expanded may declare the name just the same.
  if (meanings.some(({ kind }) => kind === 'unknown' || kind === 'opaque')) return undefined;
  const differing = macros.find((macro, i) => !definitionsOf(meanings[i]!).includes(macro));
  return differing && { declaration, cause: { kind: 'other', by: `one definition of '${differing.name}'` } };
}

const inclusionsOf = ({ translationUnit }: FileModel, source: SourceFile) =>
  translationUnit.inclusions.filter((inclusion) => inclusion.source === source);

/** Follows the witness's includes back from a place, to the first file that the model reads too. */
function causeOf(
  source: SourceFile,
  offset: number,
  witness: FileModel,
  model: FileModel,
): Absence['cause'] | undefined {
  let inclusion = inclusionsOf(witness, source)[0];
  for (let at = offset, imports = false; inclusion; imports = true) {
    const twins = inclusionsOf(model, inclusion.source);
    if (twins.length > 0) {
      const branch = twins.every((twin) => twin.activityAt(at) === 'inactive') && skippedBranch(twins[0]!, at);
      return branch ? { kind: 'branch', branch, imports } : undefined;
    }
    if (!inclusion.includedBy && inclusion !== witness.translationUnit.main)
      return { kind: 'other', by: 'one prefix header' };
    at = inclusion.includedBy?.directive.start ?? 0;
    inclusion = inclusion.includedBy?.inclusion;
  }
  return undefined;
}

function skippedBranch({ source, outcomes }: Inclusion, offset: number): Directive | undefined {
  let branch = source.branchAt(offset);
  while (branch && !outcomes[branch.index]) branch = branch.conditional?.parent;
  return branch;
}
