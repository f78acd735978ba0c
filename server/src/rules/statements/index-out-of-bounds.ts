import { constantOf } from '../../semantics/constants';
import { isReachable } from '../../semantics/control-flow';
import type { Scope } from '../../semantics/scope';
import type { Expression, Node, Subscript } from '../../syntax/ast';
import { childrenOf, withoutParentheses } from '../../syntax/traversal';
import type { Rule } from '../rule';
import { sizedArrayOf } from './array-size';
import { mayTakeByName } from './local-access';
import { isReadWhole } from './read-whole';

export const indexOutOfBounds: Rule = {
  id: 'index-out-of-bounds',
  severity: 'warning',
  flags: ['-Warray-bounds'],
  summary: 'A constant index lies outside an array of known size.',
  explanation: `The elements of {array} are numbered from {first} to {last}, and C checks no index. {access} reads or overwrites whatever lies next to the array, so the program may crash, or go wrong much later and somewhere else. A negative index does not count from the end: it reaches the memory before the array.

Correct the index, or make the array larger.`,
  placeholders: { array: 'scores', first: '0', last: '9', access: 'scores[10]' },
  bad: { 'main.c': 'int scores[10];\n\nint lastScore(void) {\n    return scores[10];\n}\n' },
  good: { 'main.c': 'int scores[10];\n\nint lastScore(void) {\n    return scores[9];\n}\n' },
  visit: {
    subscript(node, { scope, view, report }) {
      const index = constantOf(node.index, scope);
      const array = index ? sizedArrayOf(node.object, scope) : undefined;
      if (!index || !array || (index > 0n && index < array.size)) return;
      if (index === array.size && marksEnd(node, array.nested)) return;
      if (mayNotRun(node, scope) || !isReadWhole(view, { first: array.local?.first ?? node.first, last: node.last }))
        return;
      const name = view.textOf(node.object).replace(/\s+/g, ' ');
      const last = array.size - 1n;
      report({
        span: view.span(node),
        message:
          index < 0n
            ? `Index ${index} is before the start of '${name}'.`
            : `Index ${index} is past the end of '${name}', whose last index is ${last}.`,
        names: { array: name, first: '0', last: `${last}`, access: `${name}[${index}]` },
      });
    },
  },
};

/** Only its address is taken, and that of the element after the last is allowed (C11 6.5.6p8). */
function marksEnd(element: Subscript, isArray: boolean): boolean {
  let part: Node = element;
  let subscripted = false;
  for (let above; (above = part.parent!); part = above) {
    if (above.kind === 'subscript' && above.object === part) subscripted = true;
    else if (above.kind !== 'parenthesized' && (above.kind !== 'member' || above.arrow)) break;
  }
  const user = part.parent!;
  return (user.kind === 'unary' && user.operator === '&') || (isArray && !subscripted);
}

/** Macros and portable code guard such an access with a condition that the compiler settles. */
function mayNotRun(access: Subscript, scope: Scope): boolean {
  for (let node: Node = access, above; (above = node.parent); node = above) {
    if (above.kind === 'generic' || (above.kind === 'call' && mayTakeByName(above, scope))) return true;
    const logical = above.kind === 'binary' && (above.operator === '&&' || above.operator === '||');
    const guard = 'condition' in above ? above.condition : logical && above.kind === 'binary' ? above.left : undefined;
    if (guard && guard !== node && isUnknownConstant(guard, scope)) return true;
  }
  return !isReachable(access, scope);
}

/** It rests on `sizeof` or an unknown macro, and on nothing that varies. */
function isUnknownConstant(node: Expression, scope: Scope): boolean {
  const mayBeConstant = (part: Node): boolean => {
    if (part.kind === 'identifier') return scope.mayBeMacro(part) || constantOf(part, scope) !== undefined;
    return part.kind !== 'message' && childrenOf(part).every(mayBeConstant);
  };
  const condition = withoutParentheses(node);
  if (condition.kind === 'binary' && (condition.operator === '&&' || condition.operator === '||'))
    return isUnknownConstant(condition.left, scope) || isUnknownConstant(condition.right, scope);
  return mayBeConstant(condition) && constantOf(condition, scope) === undefined;
}
