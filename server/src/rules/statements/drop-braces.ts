import { isSdkFunctionMacro } from '../../sdk/view-macros';
import { isOpaque } from '../../semantics/call-effects';
import type { Scope } from '../../semantics/scope';
import { typeOfName } from '../../semantics/types';
import type { Compound, Declaration, Statement } from '../../syntax/ast';
import { walk } from '../../syntax/traversal';

/** Whether what `inner` declares can live on to the end of `outer`, with no clash and no change of meaning. */
export function canDropBraces(inner: Compound, outer: Compound, scope: Scope): boolean {
  if (inner.statements.some((statement) => mayDeclareUnseen(statement, scope))) return false;
  const declarations = inner.statements.filter((statement) => statement.kind === 'declaration');
  if (declarations.length === 0) return true;
  const { words } = scope.view.fragment;
  const later = outer.statements.filter(({ first }) => first > inner.last);
  const earlier = outer.statements.filter(({ last }) => last < inner.first);
  const owner = outer.parent!;
  // Parameters share the scope of the body (C11 6.2.1p4), and in C++ so do a loop's variables.
  const head = 'body' in owner ? words.slice(owner.first, outer.first) : [];
  const taken = new Set([
    ...head,
    ...earlier.flatMap((statement) => (statement.kind === 'declaration' ? namesOf(statement) : [])),
    ...(later.length > 0 ? words.slice(later[0]!.first, outer.last) : []),
  ]);
  if (declarations.flatMap(namesOf).some((name) => taken.has(name))) return false;
  if (earlier.some((statement) => mayDeclareUnseen(statement, scope))) return false;

  let entered = false;
  for (const statement of later) walk(statement, ({ kind }) => void (entered ||= kind === 'label' || kind === 'case'));
  return !entered && (later.length === 0 || !declarations.some((declaration) => hasCleanUp(declaration, scope)));
}

function namesOf({ variables, type }: Declaration): string[] {
  const names = [...variables, ...(type.enumerators ?? [])].flatMap(({ name }) => name?.text ?? []);
  return type.fields || type.enumerators ? [...names, ...type.base.split(' ').slice(1)] : names;
}

/** An unknown macro, as in `WEAKIFY(self)`. */
function mayDeclareUnseen(statement: Statement, scope: Scope): boolean {
  if (statement.kind !== 'expression' || !statement.expression) return statement.kind === 'unparsed';
  return !isSdkFunctionMacro(scope.view.fragment.words[statement.first]!) && isOpaque(statement.expression, scope);
}

/** Code runs when its life ends, such as a destructor that gives up a lock. */
function hasCleanUp(declaration: Declaration, scope: Scope): boolean {
  const words = scope.view.fragment.words.slice(declaration.first, declaration.last);
  if (words.includes('cleanup') || words.includes('__cleanup__')) return true;
  return (
    scope.cplusplus &&
    declaration.variables.some((variable) => {
      const { kind } = typeOfName(scope, variable.type, variable);
      return variable.type.derived[0]?.kind !== 'pointer' && ['unknown', 'struct', 'array'].includes(kind);
    })
  );
}
