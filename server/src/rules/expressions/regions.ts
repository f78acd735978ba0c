// Which parts of an expression run whenever the whole does. Code may move only within such a region.
import { isPureFunction } from '../../sdk/evaluation';
import { isMacroCall } from '../../semantics/accesses';
import type { Scope } from '../../semantics/scope';
import type { Expression, Node, TokenRange } from '../../syntax/ast';
import { isExpression } from '../../syntax/traversal';
import { nameOf } from './argument-writes';

export const holds = (outer: TokenRange, inner: TokenRange) => outer.first <= inner.first && inner.last <= outer.last;
export const isPostfix = (node: Node) => node.kind === 'step' && !node.prefix;

/** Where the node stands, as words for a sentence, if it need not run exactly once each time its parent does. */
export function guardOf(scope: Scope, node: Node): string | undefined {
  const { parent } = node;
  switch (parent?.kind) {
    case 'binary':
      return parent.right === node && (parent.operator === '&&' || parent.operator === '||')
        ? `on the right of '${parent.operator}'`
        : undefined;
    case 'conditional':
      return parent.condition === node ? undefined : "in a branch of '?:'";
    case 'generic':
      return "in a choice of '_Generic'";
    case 'call':
      // The SDK's `MIN` and `MAX` evaluate each argument once.
      return isMacroCall(scope, parent) && !isPureFunction(nameOf(parent.callee)!)
        ? 'in an argument of a macro'
        : undefined;
    case 'if':
    case 'switch':
      return parent.condition === node ? undefined : `in a branch of '${parent.kind}'`;
    case 'for':
      return parent.initializer === node ? undefined : 'in a loop';
    case 'for-in':
      return parent.collection === node ? undefined : 'in a loop';
    case 'while':
    case 'do':
      return 'in a loop';
    case 'block':
    case 'try':
    case 'unparsed':
      return 'in a nested block';
    case 'guarded':
      return parent.lock === node ? undefined : 'in a nested block';
    default:
      return undefined;
  }
}

/** The largest expression around the node that never runs without it. */
export function regionOf(scope: Scope, node: Expression): Expression {
  const { parent } = node;
  return parent && isExpression(parent) && !guardOf(scope, node) ? regionOf(scope, parent) : node;
}

/** What keeps the node from being moved to the front of the region. A `({ … })` of plain expressions does not. */
export function guardBetween(scope: Scope, node: Node, region: Expression): string | undefined {
  for (let each = node; each !== region; each = each.parent!) {
    const guard = guardOf(scope, each);
    if (guard) return guard;
    const isPlain =
      each.kind !== 'compound' || each.statements.every((one) => one.kind === 'expression' && one.expression);
    if (!isPlain) return 'among the statements of a statement expression';
  }
  return undefined;
}
