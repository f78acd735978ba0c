// `if (a) { if (b) … }` becomes `if (a && b) …`.
import { commentsIn } from '../../preprocessor/lexer';
import { isOpaque } from '../../semantics/call-effects';
import type { Scope } from '../../semantics/scope';
import type { If } from '../../syntax/ast';
import { replace } from '../../text/edit';
import type { Span } from '../../text/span';
import { holdsComment, holdsDirective, indentAt, indentStep, lineEndAt } from '../layout';
import type { Fix } from '../rule';
import { asOperand, headOf, isRewritable } from './conditions';
import { insideOf, lifted, reindented } from './outdent';

/** The `if` that is all that `outer` holds. */
function onlyIfIn({ consequent }: If): If | undefined {
  const statements = consequent.kind === 'compound' ? consequent.statements : [consequent];
  return statements.length === 1 && statements[0]!.kind === 'if' ? statements[0] : undefined;
}

/** Merges the statement with the `if` inside it, or failing that with the one around it. */
export function mergeIfs(statement: If, scope: Scope): Fix | undefined {
  const around = statement.parent?.kind === 'compound' ? statement.parent.parent : statement.parent;
  const nested = around?.kind === 'if' && onlyIfIn(around) === statement;
  return merge(statement, scope) ?? (nested ? merge(around, scope) : undefined);
}

function merge(outer: If, scope: Scope): Fix | undefined {
  const inner = onlyIfIn(outer);
  if (!inner || outer.alternative || inner.alternative) return undefined;
  // Only the first of the statements that an unknown macro spells would be under the inner condition.
  const { consequent } = inner;
  if (
    consequent.kind === 'unparsed' ||
    (consequent.kind === 'expression' && consequent.expression && isOpaque(consequent.expression, scope))
  )
    return undefined;
  if (!isRewritable(outer, scope) || !isRewritable(inner, scope)) return undefined;
  const { view } = scope;
  const { source } = view.file;
  const { text } = source;
  const [whole, nested] = [view.span(outer), view.span(inner)];
  const [around, body] = [insideOf(outer.consequent, view), insideOf(inner.consequent, view)];
  const innerHead = headOf(inner, view);
  const afterHead = headOf(outer, view).end;
  const [open, innerOpen] = [view.tokens[outer.first + 1]!, view.tokens[inner.first + 1]!];
  if (!around || !body || holdsComment(source, { start: innerHead.start, end: innerOpen.start })) return undefined;
  // A directive is safe only inside the inner braces, where it stays.
  const kept = inner.consequent.kind === 'compound' ? body : { start: whole.end, end: whole.end };
  const edges = [
    { start: whole.start, end: kept.start },
    { start: kept.end, end: whole.end },
  ];
  const crosses = source.branchAt(kept.start) !== source.branchAt(kept.end);
  if (crosses || edges.some((edge) => holdsDirective(source, edge))) return undefined;

  const blanks = /^[ \t]+|[ \t]+$/g;
  const [left, right] = [asOperand(outer, scope), asOperand(inner, scope)];
  const padding = text.slice(open.end, afterHead - 1).endsWith(' ') && !left.includes('\n') ? ' ' : '';
  const condition = `(${left.replace(/[ \t]+$/, '')} && ${right.replace(blanks, '')}${padding})`;
  const indent = indentAt(source, whole.start);
  const lost: Span[] = [
    { start: afterHead, end: nested.start },
    { start: nested.end, end: whole.end },
  ];
  let rest: string;
  const keepsBraces = outer.consequent.kind === 'compound' && inner.consequent.kind !== 'compound';
  if (!keepsBraces && !lost.some((span) => holdsComment(source, span))) {
    rest = reindented(source, { start: innerHead.end, end: nested.end }, indentAt(source, nested.start), indent);
  } else {
    const inside = indent + indentStep(source, whole.start);
    const comments = (start: number, end: number) =>
      commentsIn(text, start, end).map((comment) => lifted(source, comment, inside));
    const braced = outer.consequent.kind === 'compound';
    const lines = [
      ...comments(braced ? around.start : afterHead, nested.start),
      ...comments(innerHead.end, body.start),
      lifted(source, body, inside),
      ...comments(nested.end, whole.end),
    ];
    const lineEnd = lineEndAt(source, whole.start);
    const opening = braced ? text.slice(afterHead, around.start) : ' {';
    rest =
      opening +
      lines
        .filter((line) => line !== '')
        .map((line) => lineEnd + inside + line)
        .join('') +
      lineEnd +
      indent +
      '}';
  }
  return {
    title: "Merge the nested 'if' statements",
    edits: [replace({ start: open.start, end: whole.end }, condition + rest)],
  };
}
