// Whether the operators around an expansion, or around an argument, take a part of it away.
import { evaluate, ExpressionError } from '../../preprocessor/arithmetic';
import { inPlaceOf, type Token } from '../../preprocessor/token';
import type { Scope } from '../../semantics/scope';
import { typeOf, typeOfName } from '../../semantics/types';
import type { Binary, Expression, Node, TokenRange } from '../../syntax/ast';
import { parseInitializer } from '../../syntax/body';
import { isExpression } from '../../syntax/traversal';
import { isString } from '../../syntax/words';
import { levelOf, outsideBrackets } from './operators';

/** The node of the operator that applies last within the range. Absent unless the range reads as one operation. */
export function topOperation(range: TokenRange, { view }: Scope): Expression | undefined {
  const { tokens } = view;
  const { first, last } = range;
  const outside = first < last ? outsideBrackets(tokens, first, last) : undefined;
  if (!outside || outside.some((i) => tokens[i]!.text === ',' || tokens[i]!.text === ';')) return undefined;
  let top: Node | undefined;
  let loosest = Infinity;
  for (const i of outside) {
    const level = levelOf(tokens[i]!.text);
    const node = level === undefined || level > loosest ? undefined : view.nodeAt(i);
    if (node?.kind !== 'binary' && node?.kind !== 'assignment' && node?.kind !== 'conditional') continue;
    if (i === first || i === last) return undefined;
    // Assignments and conditionals group from the right, and the others from the left.
    if (level! < loosest || node.kind === 'binary') [top, loosest] = [node, level!];
  }
  top ??= view.nodeAt(first);
  const isPrefix = top?.kind === 'cast' || (top?.kind === 'unary' && top.operator !== '@');
  return top && isExpression(top) && (loosest < Infinity || (isPrefix && top.first === first)) ? top : undefined;
}

/** The operator next to the range that groups it otherwise than it reads, to a different effect. */
export function strayOperator(range: TokenRange, scope: Scope): string | undefined {
  const top = topOperation(range, scope);
  if (!top) return undefined;
  const { view } = scope;
  const { words } = view.fragment;
  // `@keypath(a, b)` is written so that the `@` takes a part.
  if (words[range.first - 1] === '@') return undefined;
  // Strings are joined before any operator applies.
  if (isString(words[range.last]) && view.nodeAt(range.last)!.last > range.last) return undefined;
  if (words[range.last + 1] === '(' && isMeantForResult(top, scope)) return undefined;
  const before = top.first < range.first ? view.nodeAt(range.first - 1) : undefined;
  const takesLeft = before !== undefined && isExpression(before) && !isHarmless(before, top, range, scope);
  // A C++ logging macro leaves its stream open for `<<` on purpose.
  const takesRight = top.last > range.last && !(scope.cplusplus && words[range.last + 1] === '<<');
  if ((!takesLeft && !takesRight) || !parseInitializer(words, range) || comesOutRight(top, range, view.tokens))
    return undefined;
  return !takesLeft ? words[range.last + 1] : before.kind === 'cast' ? 'cast' : words[range.first - 1];
}

/** `!strcmp` and `(char *)load` cannot be called, so they are written to apply to the result of the call. */
function isMeantForResult(top: Expression, scope: Scope): boolean {
  if (top.kind === 'unary') return top.operator !== '*' && top.operator !== '&';
  if (top.kind !== 'cast') return false;
  const { kind, target } = typeOfName(scope, top.type, top);
  return kind !== 'block' && target?.kind !== 'function';
}

const associative = new Set(['&&', '||', '&', '|', '^', '*']);

/** `a + (b - c)` is `a + b - c`, and so on. */
function isHarmless(before: Expression, top: Expression, range: TokenRange, scope: Scope): boolean {
  if (before.kind === 'cast') {
    // `(double)a / b` is what most authors mean, so only a cast that cuts a fraction off too early counts.
    const isFractional = top.kind === 'binary' && typeOf(scope, top).kind === 'floating';
    return !isFractional || typeOfName(scope, before.type, before).kind !== 'integer';
  }
  if (top.kind !== 'binary') return false;
  const chain: Binary[] = [];
  let node: Expression = top;
  for (; node.kind === 'binary' && node.left.last >= range.first; node = node.left) {
    if (levelOf(node.operator) === levelOf(top.operator)) chain.push(node);
  }
  const all = (...operators: string[]) => chain.every(({ operator }) => operators.includes(operator));
  if (before.kind === 'unary') return before.operator === '+' || (before.operator === '-' && all('*', '/', '%'));
  if (before.kind !== 'binary') return false;
  if (before.operator === '+') return all('+', '-');
  if (before.operator === '*' && all('*', '/')) {
    // Only the division of integers rounds otherwise.
    const operands = [before.right, ...chain.map(({ right }) => right)];
    return all('*') || !operands.every((operand) => typeOf(scope, operand).kind === 'integer');
  }
  return associative.has(before.operator) && all(before.operator);
}

/** For constants, the two groupings can be compared. */
function comesOutRight(top: Expression, range: TokenRange, tokens: readonly Token[]): boolean {
  const [first, last] = [Math.min(top.first, range.first), Math.max(top.last, range.last)];
  const actual = tokens.slice(first, last + 1);
  if (actual.some(({ kind }) => kind === 'identifier')) return false;
  const [open, close] = ['(', ')'].map((text) => inPlaceOf(actual[0]!, 'punctuator', text));
  const meant = actual.toSpliced(range.last + 1 - first, 0, close!).toSpliced(range.first - first, 0, open!);
  try {
    return evaluate(actual).value === evaluate(meant).value;
  } catch (error) {
    if (error instanceof ExpressionError) return false;
    throw error;
  }
}
