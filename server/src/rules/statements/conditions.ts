// The text of an `if`'s condition: as it is, as an operand of `&&`, and negated.
import type { Scope } from '../../semantics/scope';
import { isArithmetic, typeOf } from '../../semantics/types';
import type { Expression, If } from '../../syntax/ast';
import { walk, withoutParentheses } from '../../syntax/traversal';
import type { View } from '../../syntax/view';
import { applyEdits, insert, replace, type TextEdit } from '../../text/edit';
import { shifted, type Span } from '../../text/span';
import { isBuiltIn, mayTakeByName } from './local-access';

/** From `if` to the parenthesis that closes its condition. */
export function headOf({ first, condition }: If, view: View): Span {
  return view.span({ first, last: condition.last + 1 });
}

/** Its keyword and parentheses are written in the file, and its condition means the same inside a larger one. */
export function isRewritable(statement: If, scope: Scope): boolean {
  const { view } = scope;
  const { first, condition } = statement;
  const after = condition.last + 1;
  if (!view.isPlain({ first, last: first + 1 }) || !view.isPlain({ first: after, last: after })) return false;
  // `@available` guards nothing once it is combined or negated.
  let guards = false;
  walk(condition, (node) => {
    guards ||= node.kind === 'unevaluated' && node.keyword.endsWith('available');
  });
  return !guards && view.exactSpan(statement) !== undefined && isBuiltIn(condition, scope);
}

/** A macro that was not expanded may bring operators of its own. */
function mayBeLoose(node: Expression, scope: Scope): boolean {
  return node.kind === 'call' ? mayTakeByName(node, scope) : node.kind === 'identifier' && scope.mayBeMacro(node);
}

/** What stands between the statement's parentheses, comments included, after `edits`. */
function conditionText({ first, condition }: If, view: View, edits: readonly TextEdit[]): string {
  const start = view.tokens[first + 1]!.end;
  const text = view.file.source.text.slice(start, view.tokens[condition.last + 1]!.start);
  return applyEdits(
    text,
    edits.map((edit) => replace(shifted(edit, -start), edit.text)),
  );
}

function wrapped(span: Span, prefix = ''): TextEdit[] {
  return [insert(span.start, `${prefix}(`), insert(span.end, ')')];
}

export function asOperand(statement: If, scope: Scope): string {
  const { condition } = statement;
  const loose =
    condition.kind === 'binary'
      ? condition.operator === '||' || condition.operator === ','
      : condition.kind === 'assignment' || condition.kind === 'conditional' || mayBeLoose(condition, scope);
  return conditionText(statement, scope.view, loose ? wrapped(scope.view.span(condition)) : []);
}

const opposites = new Map(Object.entries({ '==': '!=', '!=': '==', '<': '>=', '>=': '<', '>': '<=', '<=': '>' }));

export function negated(statement: If, scope: Scope): string {
  return conditionText(statement, scope.view, negation(statement.condition, scope));
}

function negation(node: Expression, scope: Scope): TextEdit[] {
  const { view } = scope;
  const plain = (index: number) => view.isPlain({ first: index, last: index });
  const put = (index: number, text: string) => replace(view.tokens[index]!, text);
  const span = view.span(node);
  if (node.kind === 'unary' && node.operator === '!' && plain(node.first) && !mayBeLoose(node.operand, scope)) {
    const { operand } = node;
    // The parentheses round an assignment say that it is meant.
    const bare = operand.kind === 'parenthesized' && withoutParentheses(operand).kind !== 'assignment';
    const parentheses = bare && plain(operand.first) && plain(operand.last) ? [operand.first, operand.last] : [];
    return [node.first, ...parentheses].map((index) => put(index, ''));
  }
  if (node.kind === 'binary' && opposites.has(node.operator) && plain(node.left.last + 1)) {
    // With a NaN, `a < b` and `a >= b` are both false.
    const isOrdered = (operand: Expression) => {
      const type = typeOf(scope, operand);
      return type.kind === 'pointer' || (isArithmetic(type) && type.kind !== 'floating');
    };
    const equality = node.operator === '==' || node.operator === '!=';
    if (equality || (isOrdered(node.left) && isOrdered(node.right)))
      return [put(node.left.last + 1, opposites.get(node.operator)!)];
  }
  const loose = node.kind === 'binary' || node.kind === 'assignment' || node.kind === 'conditional';
  return loose || mayBeLoose(node, scope) ? wrapped(span, '!') : [insert(span.start, '!')];
}
