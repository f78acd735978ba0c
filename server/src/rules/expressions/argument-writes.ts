// The assignments and steps that are written in the arguments of macros, and what expansion makes of them.
import type { Expansion } from '../../preprocessor/token';
import { deadBranchOf, targetOf } from '../../semantics/accesses';
import type { Scope } from '../../semantics/scope';
import type { Assignment, Expression, Node, Step } from '../../syntax/ast';
import { walk, withoutParentheses } from '../../syntax/traversal';
import type { View } from '../../syntax/view';
import { encloses, type Span } from '../../text/span';

export type WriteNode = Assignment | Step;

export const isWrite = (node: Node | undefined): node is WriteNode =>
  node?.kind === 'assignment' || node?.kind === 'step';

export function operatorOf(write: WriteNode): number {
  return write.kind === 'step' && write.prefix ? write.first : targetOf(write).last + 1;
}

/** Those that run when the expression does, but for any inside another. A statement expression keeps its own. */
export function outerWritesIn(expression: Node): WriteNode[] {
  const writes: WriteNode[] = [];
  walk(expression, (node) => {
    if (isWrite(node)) writes.push(node);
    return !isWrite(node) && node.kind !== 'block' && node.kind !== 'statement-expression';
  });
  return writes;
}

/** The indexes of the tokens that the token written at `offset` has become. */
export function copiesAt(view: View, offset: number): number[] {
  return view.tokens.flatMap((token, i) => (token.written && token.start === offset ? [i] : []));
}

/** The copies of the write whose operator is written at `offset`, less those that a constant condition rules out. */
export function liveWritesAt(scope: Scope, offset: number): WriteNode[] {
  return copiesAt(scope.view, offset)
    .map((index) => scope.view.nodeAt(index))
    .filter(isWrite)
    .filter((write) => !ruledOutBy(scope, write));
}

/** The `if`, `?:`, `&&` or `||` whose constant condition keeps the node from running. */
export function ruledOutBy(scope: Scope, node: Node): Node | undefined {
  for (let each = node; each.parent; each = each.parent)
    if (deadBranchOf(scope, each.parent) === each) return each.parent;
  return undefined;
}

/** The innermost macro use, of those that the file spells, that has the span among its arguments. */
export function useAround(view: View, span: Span): Expansion | undefined {
  const uses = view.expansions.filter((use) => use.name.written && use.start < span.start && encloses(use, span));
  return uses.sort((a, b) => b.start - a.start)[0];
}

/** Its value goes unused. */
export function isDiscarded(node: Node): boolean {
  const { parent } = node;
  switch (parent?.kind) {
    case 'parenthesized':
      return isDiscarded(parent);
    case 'cast':
      return parent.type.base === 'void' && parent.type.derived.length === 0;
    case 'binary':
      return parent.operator === ',' && (parent.left === node || isDiscarded(parent));
    case 'for':
      return parent.condition !== node;
    case 'expression':
      return parent.parent?.parent?.kind !== 'statement-expression' || parent.last + 1 < parent.parent.last;
    default:
      return false;
  }
}

/** If the expression is just a name. */
export function nameOf(expression: Expression): string | undefined {
  const node = withoutParentheses(expression);
  return node.kind === 'identifier' ? node.name : undefined;
}

/** The loop whose condition compares its counter with the node, as `i < (n)` does with `n`. */
export function loopBoundedBy(node: Node): Node | undefined {
  let bound = node;
  const isArithmetic = (each: Node) => each.kind === 'binary' && ['+', '-', '*', '/'].includes(each.operator);
  while (bound.parent && (['parenthesized', 'cast', 'unary'].includes(bound.parent.kind) || isArithmetic(bound.parent)))
    bound = bound.parent;
  const test = bound.parent;
  if (test?.kind !== 'binary' || !['<', '<=', '>', '>=', '!='].includes(test.operator)) return undefined;
  let condition: Node = test;
  while (
    condition.parent?.kind === 'parenthesized' ||
    (condition.parent?.kind === 'binary' && condition.parent.operator === '&&')
  )
    condition = condition.parent;
  const loop = condition.parent;
  if ((loop?.kind !== 'for' && loop?.kind !== 'while') || loop.condition !== condition) return undefined;
  const other = withoutParentheses(test.left === bound ? test.right : test.left);
  const counter = nameOf(other.kind === 'step' ? other.operand : other);
  return counter && outerWritesIn(loop).some((write) => nameOf(targetOf(write)) === counter) ? loop : undefined;
}
