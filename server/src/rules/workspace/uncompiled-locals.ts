// A local that is declared under a condition which no configuration meets, such as `DEBUG` in a project that lacks it.
import type { Directive } from '../../preprocessor/directive';
import { lex } from '../../preprocessor/lexer';
import type { Token } from '../../preprocessor/token';
import { maybeSystemName } from '../../sdk/declared-names';
import type { FileModel } from '../../semantics/file-model';
import { referencesIn } from '../../semantics/references';
import { Scope } from '../../semantics/scope';
import type { Program } from '../../semantics/workspace-index';
import { readDeclaration } from '../../syntax/declarators';
import { enclosing } from '../../syntax/traversal';
import type { Unit, View } from '../../syntax/view';
import { findOutside } from '../../syntax/words';
import { spanOf } from '../../text/span';
import type { Break } from './comparison';
import { lacksItsIncluder } from './compilations';
import type { Sight } from './sights';
import { mayBeDeclaredUnseen, mayBeDropped, symbolsFor } from './uses';

export function* uncompiledLocals(program: Program, sights: readonly Sight[]): Iterable<Break> {
  // It is included only under conditions that we do not meet, which may well imply the declaration's.
  if (lacksItsIncluder(program, sights[0]!.model)) return;
  for (const { branches } of sights[0]!.model.source.conditionals) {
    // Of several branches, the real build may always take one, by a flag that we do not know of.
    if (branches.length > 1) continue;
    const branch = branches[0]!;
    const reaching = sights.filter(({ model }) => model.inclusion.outcomes[branch.index]);
    if (reaching.some(({ model }) => model.inclusion.outcomes[branch.index]!.activity !== 'inactive')) continue;
    for (const { syntax, models } of reaching) {
      const { views, end } = syntax.unitAt(branch.start)!;
      if (views.length === 1 && branch.next!.end < end)
        for (const model of models) yield* usesIn(views[0]!, branch, model);
    }
  }
}

function* usesIn(view: View, branch: Directive, model: FileModel): Iterable<Break> {
  const names = namesIn(view.unit, branch);
  if (!names.some((name) => view.words.includes(name))) return;
  const scope = new Scope(view, model);
  const { source } = model;
  for (const reference of referencesIn(view.fragment)) {
    const { text, node } = reference;
    if (node.kind !== 'identifier' || !names.includes(text) || symbolsFor(scope, reference).length > 0) continue;
    const span = view.span(reference);
    const { braces } = enclosing(node, 'function', 'method') ?? {};
    const follows = braces && view.span(braces).start < branch.start && branch.start < span.start;
    if (!follows || source.branchAt(span.start) !== branch.conditional!.parent) continue;
    if (maybeSystemName(text) || mayBeDeclaredUnseen(scope, reference) || mayBeDropped(scope, model, node, span.start))
      continue;
    const declaration = { ...spanOf(declaredBy(branch).find((name) => name.text === text)!), path: source.path };
    const use = { reference, scope, model, offset: span.start };
    yield { use, span, absence: { declaration, cause: { kind: 'branch', branch, imports: false } } };
  }
}

/** A unit is replaced when its text changes. */
const known = new WeakMap<Unit, WeakMap<Directive, readonly string[]>>();

function namesIn(unit: Unit, branch: Directive): readonly string[] {
  if (!known.has(unit)) known.set(unit, new WeakMap());
  const ofUnit = known.get(unit)!;
  if (!ofUnit.has(branch))
    ofUnit.set(
      branch,
      declaredBy(branch).map(({ text }) => text),
    );
  return ofUnit.get(branch)!;
}

/** The names that the branch's own statements declare, going by its tokens, since no view holds them. */
function declaredBy({ source, end, next }: Directive): Token[] {
  const tokens = lex(source.text, end, next!.start);
  const words = tokens.map(({ text }) => text);
  const names: Token[] = [];
  for (
    let first = 0, stop;
    (stop = findOutside(words, first, words.length - 1, ';')) < words.length;
    first = stop + 1
  ) {
    for (const { name } of readDeclaration(words, first, stop - 1)?.declarators ?? [])
      if (name) names.push(tokens[name.first]!);
  }
  return names;
}
