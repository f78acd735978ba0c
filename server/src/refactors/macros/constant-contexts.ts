import { isSdkFunctionMacro } from '../../sdk/view-macros';
import type { Scope } from '../../semantics/scope';
import { isArithmetic, typeOf } from '../../semantics/types';
import type { Node } from '../../syntax/ast';
import { enclosing, isExpression } from '../../syntax/traversal';
import { isString } from '../../syntax/words';

/**
 * What may stand in the place of the literal at `index`. C takes an enumerator but no `const` variable as a `case`,
 * as the size of an array or a bit-field, and in the initializer of a static (C11 6.6).
 */
export function standInFor(index: number, scope: Scope): 'variable' | 'enumerator' | undefined {
  const { words } = scope.view.fragment;
  const node = scope.view.nodeAt(index);
  if (words[index - 1] === '@' && !isString(words[index])) return undefined;
  if (!node || node.kind === 'unparsed' || enclosing(node, 'unparsed')) return 'enumerator';
  if (node.kind !== 'literal' || !enclosing(node, 'function', 'method')) return 'enumerator';
  if (isCastToPointer(node, scope)) return 'enumerator';
  let above: Node | undefined = node;
  for (; above && isExpression(above); above = above.parent) {
    if (above.kind !== 'call' || above.callee.kind !== 'identifier') continue;
    // The body of a macro that we cannot read may want a constant, or join a string to another.
    const { name } = above.callee;
    const takesValues =
      isSdkFunctionMacro(name) && /^(NSLocalized|M(AX|IN)$|ABS$|NSC?(Parameter)?Assert|assert)/.test(name);
    if ((scope.mayBeMacro(above.callee) && !takesValues) || name.startsWith('__builtin_')) return 'enumerator';
  }
  const isStatic = above?.kind === 'variable' && above.type.qualifiers.includes('static');
  return isStatic || above?.kind === 'case' ? 'enumerator' : 'variable';
}

/** As in `(handle_t)-1`. Compilers warn of the same cast of a variable. */
function isCastToPointer({ parent }: Node, scope: Scope): boolean {
  if (parent?.kind === 'unary' || parent?.kind === 'parenthesized') return isCastToPointer(parent, scope);
  return parent?.kind === 'cast' && !isArithmetic(typeOf(scope, parent));
}
