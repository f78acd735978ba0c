// What one mention of a local does to it, as far as telling whether it has a value goes.
import { readingMacros } from '../../sdk/control-flow';
import { hasTabledMacros } from '../../sdk/headers';
import { sdkFunctions } from '../../sdk/results';
import type { FileModel } from '../../semantics/file-model';
import type { Scope } from '../../semantics/scope';
import { isArithmetic, typeOf, typeOfName } from '../../semantics/types';
import type { Call, Expression, Identifier, Node } from '../../syntax/ast';
import { headersBehindFlags } from '../guessed-flags';

/** `write` is anything that may give it a value, such as taking its address. `i++` and `n += 1` are reads. */
type Access = 'read' | 'write' | 'none';

export function accessOf(use: Identifier, scope: Scope): Access {
  for (let above = use.parent; above; above = above.parent) {
    if (above.kind === 'generic' || (above.kind === 'call' && mayTakeByName(above, scope))) return 'write';
  }
  if (mayFollowCast(use, scope)) return 'write';
  let object: Expression = use;
  while (designates(object.parent!, object, scope)) object = object.parent as Expression;
  // A member that is an array is passed by address, and a structure may be copied while only partly set.
  if (typeOf(scope, use).kind === 'struct') {
    const part = typeOf(scope, object);
    if (!isArithmetic(part) && part.kind !== 'pointer') return 'write';
  }
  return accessBy(object.parent!, object, scope);
}

/** `(NAME)&x` is parsed as a bitwise and, but takes the address if the name is a type from a missing header. */
function mayFollowCast({ first }: Identifier, scope: Scope): boolean {
  const { view } = scope;
  if (view.words[first - 1] !== '&' || view.words[first - 2] !== ')' || view.words[first - 4] !== '(') return false;
  const name = view.nodeAt(first - 3);
  if (name?.kind !== 'identifier' || name.parent?.kind !== 'parenthesized') return false;
  const referent = scope.resolve(name);
  return referent.kind === 'global'
    ? referent.symbols.some(({ kind }) => kind === 'typedef')
    : referent.kind === 'unknown';
}

/** The parent names the same object, or a member of it. */
function designates(parent: Node, child: Expression, scope: Scope): boolean {
  if (parent.kind !== 'member') return parent.kind === 'parenthesized';
  return !parent.arrow && typeOf(scope, child).kind === 'struct';
}

/** A macro that was not expanded may assign to its argument, or never evaluate it. */
export function mayTakeByName({ callee }: Call, scope: Scope): boolean {
  if (callee.kind !== 'identifier' || readingMacros.test(callee.name)) return false;
  if (scope.mayBeMacro(callee)) return true;
  if (scope.resolve(callee).kind !== 'unknown' || sdkFunctions.has(callee.name)) return false;
  return callee.name.startsWith('_') || scope.missesHeader || scope.fact('behind flags', mayMissMacros);
}

const mayMissMacros = (model: FileModel) => !headersBehindFlags(model).every(hasTabledMacros);

function accessBy(parent: Node, operand: Expression, scope: Scope): Access {
  // In C++ a reference may bind to whatever is passed on as it is.
  const passed = () => (scope.cplusplus ? 'write' : 'read');
  switch (parent.kind) {
    case 'expression':
      return 'none';
    case 'for':
      return parent.condition === operand ? 'read' : 'none';
    case 'for-in':
      return parent.element === operand ? 'write' : 'read';
    case 'unary':
      return parent.operator === '&' ? 'write' : 'read';
    case 'assignment':
      if (parent.left === operand) return parent.operator === '=' ? 'write' : 'read';
      return isBuiltIn(parent.left, scope) ? 'read' : 'write';
    case 'binary':
      if (parent.operator === ',') return parent.left === operand ? 'none' : passed();
      return isBuiltIn(parent.left, scope) && isBuiltIn(parent.right, scope) ? 'read' : 'write';
    case 'cast':
      if (parent.type.base === 'void' && parent.type.derived.length === 0) return 'none';
      return parent.type.derived[0]?.kind === 'reference' ? 'write' : 'read';
    case 'conditional':
      return parent.condition === operand ? 'read' : passed();
    case 'variable':
      if (parent.type.derived[0]?.kind === 'reference') return 'write';
      return isArithmetic(typeOfName(scope, parent.type, parent)) ? 'read' : passed();
    // A dot after anything but an object shows that the type is not what it seems.
    case 'member':
      return parent.arrow || ['object', 'class', 'unknown'].includes(typeOf(scope, operand).kind) ? 'read' : 'write';
    case 'message':
      return parent.receiver === operand ? 'read' : passed();
    case 'call':
    case 'list':
      return passed();
    default:
      return 'read';
  }
}

/** No operator of C++ can be overloaded for it. */
export function isBuiltIn(operand: Expression, scope: Scope): boolean {
  if (!scope.cplusplus) return true;
  const { kind } = typeOf(scope, operand);
  return kind !== 'unknown' && kind !== 'struct';
}
