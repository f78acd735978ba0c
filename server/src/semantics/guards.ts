// Conditions within an expression that keep two parts of it from both running, as in `(c && i++) + (!c && i++)`.
import type { Expression, Node } from '../syntax/ast';
import { walk, withoutParentheses } from '../syntax/traversal';
import { constantOf } from './constants';
import type { Scope } from './scope';

/** `subject` is known to equal `value`, or known not to. A subject that is tested for truth is compared with 0. */
interface Fact {
  readonly subject: string;
  readonly value: bigint;
  readonly equals: boolean;
}

/** Both lie within `whole`. Whether a condition's own operands change meanwhile is a conflict of its own. */
export function neverBothRun(scope: Scope, a: Node, b: Node, whole: Node): boolean {
  const ours = factsAt(scope, a, whole);
  return ours.length > 0 && factsAt(scope, b, whole).some((theirs) => ours.some((fact) => contradict(fact, theirs)));
}

function contradict(a: Fact, b: Fact): boolean {
  return a.subject === b.subject && (a.value === b.value ? a.equals !== b.equals : a.equals && b.equals);
}

function factsAt(scope: Scope, node: Node, whole: Node): Fact[] {
  const facts: Fact[] = [];
  for (let part = node, parent; part !== whole && (parent = part.parent); part = parent) {
    if (parent.kind === 'conditional' && part !== parent.condition)
      facts.push(...factsFrom(scope, parent.condition, part === parent.consequent));
    else if (parent.kind === 'binary' && part === parent.right && ['&&', '||'].includes(parent.operator))
      facts.push(...factsFrom(scope, parent.left, parent.operator === '&&'));
  }
  return facts;
}

const opposites: Readonly<Record<string, string>> = { '!=': '==', '>=': '<', '<=': '>' };

function factsFrom(scope: Scope, condition: Expression, holds: boolean): Fact[] {
  const node = withoutParentheses(condition);
  const spell = ({ first, last }: Expression) => scope.view.fragment.words.slice(first, last + 1).join(' ');
  if (node.kind === 'unary' && node.operator === '!') return factsFrom(scope, node.operand, !holds);
  if (node.kind === 'binary' && node.operator === (holds ? '&&' : '||'))
    return [node.left, node.right].flatMap((side) => factsFrom(scope, side, holds));
  if (!isSteady(node)) return [];
  if (node.kind !== 'binary') return [{ subject: spell(node), value: 0n, equals: !holds }];
  const operator = opposites[node.operator] ?? node.operator;
  const isTrue = holds === (operator === node.operator);
  const [left, right] = [withoutParentheses(node.left), withoutParentheses(node.right)];
  for (const [subject, other] of operator === '==' ? [[left, right] as const, [right, left] as const] : []) {
    const value = constantOf(other, scope);
    if (value !== undefined) return [{ subject: spell(subject), value, equals: isTrue }];
  }
  return [{ subject: `${spell(left)} ${operator} ${spell(right)}`, value: 0n, equals: !isTrue }];
}

const unsteady: ReadonlySet<Node['kind']> = new Set(['assignment', 'step', 'call', 'message', 'statement-expression']);

/** It gives the same value each time. */
function isSteady(expression: Expression): boolean {
  let steady = true;
  walk(expression, ({ kind }) => (steady &&= !unsteady.has(kind)));
  return steady;
}
