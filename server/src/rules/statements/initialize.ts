// The fix for `uninitialized`: a zero of the variable's type, in the file or in the macro that declares it.
import type { Substitution, Token } from '../../preprocessor/token';
import { headersOfZero } from '../../sdk/zero-names';
import type { FileModel } from '../../semantics/file-model';
import type { Scope } from '../../semantics/scope';
import { typeOfName, type TypeKind } from '../../semantics/types';
import type { Declaration, Variable } from '../../syntax/ast';
import { typeKeywords } from '../../syntax/words';
import { replace } from '../../text/edit';
import type { Fix, Refusal } from '../rule';
import { isJumpedOver } from './jumps';

export function initialize(
  variable: Variable,
  declaration: Declaration,
  scope: Scope,
  model: FileModel,
): Fix[] | Refusal {
  const { view } = scope;
  const name = variable.name!.text;
  if (variable.initializer) return { refusal: `The initial value of '${name}' is made from '${name}' itself.` };
  if (scope.cplusplus && isJumpedOver(declaration)) {
    return { refusal: 'A jump passes over the declaration, and C++ does not allow that once it has a value.' };
  }
  const zero = zeroOf(variable, scope, model);
  const title = `Initialise '${name}' to ${zero}`;
  const { tokens } = view;
  // Replacing the last token, unlike inserting after it, makes two findings' copies of the edit collide.
  const append = (token: Token, text: string) => replace(token, `${text.slice(token.start, token.end)} = ${zero}`);
  if (view.isPlain({ first: variable.last, last: variable.last + 1 })) {
    return [{ title, preferred: true, suitsAll: true, edits: [append(tokens[variable.last]!, model.source.text)] }];
  }

  // The type has to be the macro's own, or another use of it may need another zero.
  const end = originOf(tokens[variable.last + 1]!);
  const own = tokens
    .slice(declaration.first, declaration.type.last + 1)
    .every((token) => originOf(token)?.expansion === end?.expansion);
  const macro = own ? end?.expansion.macro : undefined;
  const last = macro?.body[end!.slot - 1];
  if (!macro?.directive || !last) return { refusal: `The declaration of '${name}' is put together by a macro.` };
  const { path, text } = macro.directive.source;
  const edit = { ...append(last, text), ...(path !== model.source.path && { path }) };
  return [{ title: `${title} in '${macro.name}'`, preferred: true, suitsAll: true, edits: [edit] }];
}

/** The place in a macro's body that spells the token. */
function originOf(token: Token): Substitution | undefined {
  let step = token.written ? undefined : token.via;
  while (step && step.parameter >= 0) step = step.previous;
  return step;
}

const zeros: Partial<Record<TypeKind, string>> = {
  BOOL: 'NO',
  class: 'Nil',
  object: 'nil',
  block: 'nil',
  pointer: 'NULL',
  unknown: 'NULL',
};

function zeroOf(variable: Variable, scope: Scope, model: FileModel): string {
  const { kind } = typeOfName(scope, variable.type, variable);
  if (kind === 'struct') return '{0}';
  // In C++, 0 does not convert to an enumeration, and a name may be one.
  if (kind === 'integer' && scope.cplusplus && !typeKeywords.has(variable.type.base.split(' ')[0]!)) return '{}';
  const wanted = zeros[kind];
  return wanted && isDeclared(wanted, scope, model) ? wanted : '0';
}

function isDeclared(zero: string, { view }: Scope, { inclusion, translationUnit }: FileModel): boolean {
  if (view.fragment.words.includes(zero) || inclusion.table.recorded(zero)?.kind === 'defined') return true;
  const headers = headersOfZero.get(zero)!;
  return translationUnit.inclusions.some(({ outcomes }) =>
    outcomes.some((outcome) => outcome?.header && headers.test(outcome.header.name)),
  );
}
