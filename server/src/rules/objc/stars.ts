// What it takes to turn a pointer to a number into the number.
import type { Scope } from '../../semantics/scope';
import { expectedTypeOf, withParentheses } from '../../semantics/signatures';
import { isArithmetic, isPointer, typeOf } from '../../semantics/types';
import type { Expression, Variable } from '../../syntax/ast';
import type { View } from '../../syntax/view';
import { replace, type TextEdit } from '../../text/edit';
import type { Refusal } from '../rule';

export function starRemoval(view: View, variable: Variable): TextEdit | Refusal {
  const [star] = variable.type.derived;
  if (star?.kind !== 'pointer' || !view.isPlain({ first: star.at, last: star.at }))
    return { refusal: 'The star comes from a macro or a typedef.' };
  if (star.qualifiers.some((word) => word !== 'const')) return { refusal: 'The pointer has qualifiers of its own.' };
  const { text } = view.file.source;
  const { start, end } = view.span({ first: star.at, last: star.at });
  const [spaceBefore, spaceAfter] = [text[start - 1]!, text[end]!].map((character) => character.trim() === '');
  const span = { start, end: spaceBefore && text[end] === ' ' ? end + 1 : end };
  return replace(span, spaceBefore || spaceAfter ? '' : ' ');
}

/** If `suspicious`, a use that cannot be judged counts too. */
export function needsPointer(scope: Scope, use: Expression, suspicious: boolean): boolean {
  const node = withParentheses(use);
  const { parent } = node;
  if (parent?.kind === 'unary') return parent.operator === '*' || parent.operator === '&';
  if (parent?.kind === 'subscript') return parent.object === node;
  if (parent?.kind === 'cast') return !isArithmetic(typeOf(scope, parent));
  if (parent?.kind === 'assignment' && parent.left === node) {
    const type = typeOf(scope, parent.right);
    return isPointer(type) || type.kind === 'array' || (suspicious && !isArithmetic(type));
  }
  if (parent?.kind === 'binary' && (parent.operator === '+' || parent.operator === '-')) {
    const above = withParentheses(parent).parent;
    if (isPointer(expectedTypeOf(scope, parent)) || (above?.kind === 'unary' && above.operator === '*')) return true;
  }
  const expected = expectedTypeOf(scope, node);
  const passed = parent?.kind === 'call' || parent?.kind === 'message';
  return isPointer(expected) || (suspicious && passed && expected.kind === 'unknown');
}
