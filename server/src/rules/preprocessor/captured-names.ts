// Variables that a macro declares, and the names of its user that they capture.
import type { Macro } from '../../preprocessor/macro';
import type { Expansion } from '../../preprocessor/token';
import type { FileModel } from '../../semantics/file-model';
import { isNameTaken, mentionsThroughMacros, placeName } from '../../semantics/macro-uses';
import { Scope } from '../../semantics/scope';
import type { Program } from '../../semantics/workspace-index';
import type { Identifier, Variable } from '../../syntax/ast';
import { enclosing } from '../../syntax/traversal';
import { isName } from '../../syntax/words';
import { replace } from '../../text/edit';
import type { Fix, Refusal } from '../rule';
import { bodyStep, perMacro, stepThrough } from './expansion-runs';
import { freeName, wordsOf } from './name-words';

interface HiddenVariable {
  readonly variable: Variable;
  readonly name: string;
  readonly expansion: Expansion;
  /** The identifiers that name it and that the macro's own body does not spell. */
  readonly foreign: readonly Identifier[];
}

/** A name of the body follows what may end a type. */
const mayDeclare = perMacro(({ body, parameterAt }) =>
  body.some(
    ({ kind }, slot) =>
      kind === 'identifier' &&
      parameterAt[slot]! < 0 &&
      ['=', ';', ',', '[', ')', 'in'].includes(body[slot + 1]?.text ?? '') &&
      (isName(body[slot - 1]?.text) || ['*', ')', '>', '^'].includes(body[slot - 1]?.text ?? '')),
  ),
);

export function hiddenVariables(scope: Scope): HiddenVariable[] {
  const { view } = scope;
  const macros = view.macros.filter(mayDeclare);
  if (macros.length === 0) return [];
  const hidden: HiddenVariable[] = [];
  for (const top of view.fragment.declarations) {
    if (top.kind !== 'function' && top.kind !== 'method') continue;
    for (const [variable, uses] of scope.locals(top).uses) {
      const { name } = variable;
      if (!name || !macros.some(({ body }) => body.some(({ text }) => text === name.text))) continue;
      const { tokens } = view;
      const expansion = bodyStep(tokens[name.first]!)?.expansion;
      const foreign = uses.filter(({ first }) => bodyStep(tokens[first]!)?.expansion !== expansion);
      if (expansion) hidden.push({ variable, name: name.text, expansion, foreign });
    }
  }
  return hidden;
}

/** The identifiers that would have named something else, were it not for the variable. */
export function capturedBy(hidden: HiddenVariable, scope: Scope): Identifier[] {
  const { variable, name, expansion, foreign } = hidden;
  const { tokens, fragment } = scope.view;
  if (foreign.length === 0 || name === 'self') return [];
  // A variable that is left to the code after the use, or made from its namesake, shadows on purpose.
  const owner = enclosing(variable, 'compound', 'for', 'for-in', 'block', 'catch');
  if (!owner || !stepThrough(tokens[owner.first], expansion)) return [];
  for (let i = variable.type.first; i <= variable.last; i++) {
    if (i !== variable.name!.first && fragment.words[i] === name && bodyStep(tokens[i]!)?.expansion === expansion)
      return [];
  }
  const outer = scope.locals(variable).at(name, owner.first - 1);
  if (outer?.kind === 'obscured') return [];
  const outerName = outer?.kind === 'local' ? outer.variable.name : undefined;
  // In nested uses of a macro that offers a name, such as `it`, the name means the innermost.
  if (outerName && bodyStep(tokens[outerName.first]!)?.expansion.macro === expansion.macro) return [];
  if (!outer && !isDeclaredOutside(variable, name, scope)) return [];
  return foreign.filter(({ first }) => stepThrough(tokens[first], expansion)?.parameter !== -1);
}

function isDeclaredOutside(variable: Variable, name: string, scope: Scope): boolean {
  const { container } = scope.view.fragment.contextOf(variable);
  const isOwn = (owner: string | undefined) =>
    container !== undefined && scope.lineage(container.name).includes(owner ?? '');
  return (
    scope.lookup('ordinary', name).some(({ kind }) => kind === 'variable' || kind === 'enumerator') ||
    scope
      .lookup('member', name)
      .some(({ kind, context }) => kind === 'instance-variable' && isOwn(context.container?.name))
  );
}

export function renameHidden(
  hidden: HiddenVariable,
  scope: Scope,
  model: FileModel,
  program: Program,
): Fix[] | Refusal {
  const { name, expansion, variable } = hidden;
  const { macro } = expansion;
  const path = macro.directive?.source.path;
  if (!path || program.project.isVendored(path)) return { refusal: `'${macro.name}' is not defined in your own code.` };
  const { tokens } = scope.view;
  const uses = scope.locals(variable).uses.get(variable)!;
  const slots = new Set(
    [variable.name!, ...uses].flatMap(({ first }) => {
      const step = bodyStep(tokens[first]!);
      return step?.expansion === expansion ? [step.slot] : [];
    }),
  );
  const isMember = (slot: number) => ['.', '->'].includes(macro.body[slot - 1]?.text ?? '');
  if (macro.body.some(({ text }, slot) => text === name && !slots.has(slot) && !isMember(slot)))
    return { refusal: `It is not certain what each '${name}' in '${macro.name}' names.` };
  const reliance = relianceOn(macro, name, program);
  if (reliance) return { refusal: `The code at ${reliance} may rely on '${macro.name}' to declare '${name}'.` };
  const stem = [...wordsOf(macro.name), ...wordsOf(name)].join('_').toLowerCase();
  const fresh = freeName([stem, `${stem}_`], (each) => isNameTaken(each, model, program));
  const edits = [...slots].map((slot) => ({ ...replace(macro.body[slot]!, fresh), path }));
  return [
    {
      title: `Rename ${name} to ${fresh} in ${macro.name}`,
      edits,
      preferred: true,
      introduces: [fresh],
      suitsAll: true,
    },
  ];
}

/** A use that has no other variable of that name, or that no configuration shows us. */
function relianceOn(macro: Macro, name: string, program: Program): string | undefined {
  for (const mention of mentionsThroughMacros(program, [macro.name])) {
    if (mention.role !== 'code') continue;
    const scopes = new Map(
      program.models(mention.path).flatMap((model) => {
        model.refresh();
        const isCompiled = model.inclusion.activityAt(mention.start) !== 'inactive';
        const views = isCompiled ? (model.syntax.unitAt(mention.start)?.views ?? []) : [];
        return views.map((view) => [view, new Scope(view, model)] as const);
      }),
    );
    const relies = (scope: Scope) =>
      scope.view.fragment.declarations.some((top) => top.kind === 'unparsed' || scope.locals(top).partial) ||
      hiddenVariables(scope).some(
        (each) =>
          each.expansion.macro === macro && each.name === name && capturedBy(each, scope).length < each.foreign.length,
      );
    const isUnseen = scopes.size === 0 && mention.tokens.some(({ text }) => text === name);
    if (isUnseen || [...scopes.values()].some(relies)) return placeName(program, mention);
  }
  return undefined;
}
