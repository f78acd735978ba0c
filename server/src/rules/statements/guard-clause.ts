// `if (ready) { work }` becomes `if (!ready) return;` and then the work, one level further left.
import { commentsIn } from '../../preprocessor/lexer';
import type { Scope } from '../../semantics/scope';
import type { If } from '../../syntax/ast';
import { isJump } from '../../syntax/traversal';
import { replace } from '../../text/edit';
import {
  endAfterComments,
  holdsComment,
  holdsDirective,
  indentAt,
  indentStep,
  lineAround,
  lineEndAt,
  startsLine,
} from '../layout';
import type { Fix } from '../rule';
import { headOf, isRewritable, negated } from './conditions';
import { canDropBraces } from './drop-braces';
import { exitAfter } from './exits';
import { insideOf, lifted } from './outdent';

export function invertIntoGuard(statement: If, scope: Scope): Fix | undefined {
  const { consequent, alternative, parent } = statement;
  if (parent?.kind !== 'compound' || consequent.kind !== 'compound' || alternative?.kind === 'if') return undefined;
  const [only, second] = consequent.statements;
  // An `if` that only jumps is a guard already.
  if (!only || (!second && !alternative && isJump(only))) return undefined;
  const otherwise = alternative?.kind === 'compound' ? alternative.statements.at(-1) : alternative;
  const leaves = otherwise !== undefined && isJump(otherwise);
  const exit = leaves ? undefined : exitAfter(statement, scope);
  if (!leaves && !exit) return undefined;
  if (scope.locals(statement).partial || !isRewritable(statement, scope) || !canDropBraces(consequent, parent, scope))
    return undefined;
  if (consequent.statements.some(({ kind }) => kind === 'declaration') && scope.declarationsFirst) return undefined;

  const { view } = scope;
  const { source } = view.file;
  const { text } = source;
  const whole = view.span(statement);
  const head = headOf(statement, view);
  const body = insideOf(consequent, view);
  const other = alternative && insideOf(alternative, view);
  const open = view.tokens[statement.first + 1]!;
  if (!body || (alternative && !other) || !startsLine(source, whole.start)) return undefined;
  // Another configuration may have more code in the statement, or between it and the exit.
  const reach = exit ? view.span({ first: statement.first, last: exit.last }) : whole;
  if (holdsDirective(source, reach) || endAfterComments(source, whole.end) === undefined) return undefined;
  // The copy of the exit must not see what the `else` declares.
  if (exit && alternative?.kind === 'compound' && !canDropBraces(alternative, parent, scope)) return undefined;

  // A jump that only the failed condition got to moves into the guard, unless a comment ties it to its place.
  const { end: lineStop } = lineAround(source, reach.end);
  const moves =
    exit?.follows &&
    isJump(consequent.statements.at(-1)!) &&
    !holdsComment(source, { start: whole.end, end: lineStop });
  const end = moves && endAfterComments(source, reach.end) !== undefined ? reach.end : whole.end;
  const indent = indentAt(source, whole.start);
  const first = view.span(only).start;
  const inside = startsLine(source, first) ? indentAt(source, first) : indent + indentStep(source, whole.start);
  const lineEnd = lineEndAt(source, whole.start);
  const comments = (start: number, end: number, to: string) =>
    commentsIn(text, start, end).map((comment) => lifted(source, comment, to));
  const guard = [
    ...(other ? [...comments(body.end + 1, other.start, inside), lifted(source, other, inside)] : []),
    exit?.text ?? '',
  ];
  const work = [...comments(head.end, body.start, indent), lifted(source, body, indent)];
  const lines = (parts: string[], at: string) => parts.map((part) => (part ? lineEnd + at + part : '')).join('');
  const gap = { start: head.end, end: body.start - 1 };
  const brace = holdsComment(source, gap) ? ' {' : text.slice(gap.start, body.start);
  // GNU style indents the braces themselves.
  const closing = startsLine(source, body.end) ? indentAt(source, body.end) : indent;
  const result =
    `(${negated(statement, scope)})${brace}` + lines(guard, inside) + lines(['}'], closing) + lines(work, indent);
  return {
    title: "Invert the 'if' into a guard clause",
    edits: [replace({ start: open.start, end }, result)],
  };
}
