import { constantOf } from '../../semantics/constants';
import type { Scope } from '../../semantics/scope';
import { nullLiteralOf } from '../../semantics/types';
import type { Assignment, Expression } from '../../syntax/ast';
import { withoutParentheses } from '../../syntax/traversal';
import { isCapitalized } from '../../syntax/words';
import { insert, replace } from '../../text/edit';
import type { CodeContext, Fix, Refusal, Rule } from '../rule';
import { quoted } from './wording';

export const assignmentInCondition: Rule = {
  id: 'assignment-in-condition',
  severity: 'warning',
  flags: ['-Wparentheses'],
  summary: 'A condition is an assignment, which may be a mistyped comparison.',
  explanation:
    '{assignment} stores a value in {target} and then tests it. It compares nothing, and a reader cannot tell ' +
    'whether that is meant or a slip for {comparison}.\n\n' +
    'If it is meant, put a second pair of parentheses around it. They change nothing in the program, but tell the ' +
    'reader and the compiler that the assignment is deliberate. If it is not, write {comparison}.',
  placeholders: { assignment: 'c = *s++', target: 'c', comparison: '==' },
  bad: {
    'count.c':
      'int spaces(const char *s) {\n    int n = 0;\n    char c;\n    while (c = *s++) n += c == 32;\n    return n;\n}\n',
  },
  good: {
    'count.c':
      'int spaces(const char *s) {\n    int n = 0;\n    char c;\n    while ((c = *s++)) n += c == 32;\n    return n;\n}\n',
  },
  visit: { if: check, while: check, do: check, for: check },
};

/** Each assignment operator that is one slip away from a comparison. */
const comparisons = new Map([
  ['=', '=='],
  ['|=', '!='],
]);

function check({ condition }: { readonly condition: Expression | undefined }, context: CodeContext): void {
  if (condition?.kind !== 'assignment') return;
  const comparison = comparisons.get(condition.operator);
  const { view, scope } = context;
  // C++'s `if (Shape *s = next())` declares a variable.
  if (!comparison || condition.left.kind === 'binary') return;
  const idiom = isIdiom(condition);
  if (idiom && !view.exactSpan(condition)) return;
  const target = view.textOf(condition.left);
  context.report({
    span: view.span(condition),
    message: idiom
      ? `This assignment to ${quoted(target)} is an idiom, which a second pair of parentheses marks as meant.`
      : `The condition assigns to ${quoted(target)} and does not compare it.`,
    ...(idiom && { severity: 'hint', flags: ['-Widiomatic-parentheses', '-Wparentheses'] }),
    names: { assignment: view.textOf(condition), target, comparison },
    fixes: () => fixes(scope, condition, idiom ? undefined : comparison),
  });
}

/** `self = [super init]` and `item = [items nextObject]`. */
function isIdiom({ operator, left, right }: Assignment): boolean {
  let value = withoutParentheses(right);
  while (value.kind === 'cast') value = withoutParentheses(value.operand);
  if (operator !== '=' || value.kind !== 'message') return false;
  const isSelf = left.kind === 'identifier' && left.name === 'self';
  return value.selector === 'nextObject' || (isSelf && /^_*init(?![a-z])/.test(value.selector));
}

function fixes(scope: Scope, node: Assignment, comparison: string | undefined): Fix[] | Refusal {
  const { view } = scope;
  const span = view.exactSpan(node);
  const operator = view.tokens[node.left.last + 1]!;
  if (!span) return { refusal: 'The assignment is spelled in the body of a macro, which is the place to mend it.' };
  const isTypo = startsWithConstant(scope, node.right);
  const keep: Fix = {
    title: `Put a second pair of parentheses around ${quoted(view.textOf(node))}`,
    edits: [insert(span.start, '('), insert(span.end, ')')],
    preferred: !isTypo,
    suitsAll: true,
  };
  const right = view.exactSpan(node.right);
  if (!comparison || !operator.written || !right) return [keep];
  const grouping = bindsLooserThanEquality(node.right) ? [insert(right.start, '('), insert(right.end, ')')] : [];
  const compare: Fix = {
    title: `Compare ${quoted(view.textOf(node.left))} with '${comparison}'`,
    edits: [replace(operator, comparison), ...grouping],
  };
  return isTypo ? [compare, keep] : [keep, ...assignFirst(scope, node), compare];
}

/** `c = getchar() != EOF` stores the comparison's result, where `(c = getchar()) != EOF` is nearly always meant. */
function assignFirst({ view }: Scope, { operator, first, right }: Assignment): Fix[] {
  if (operator !== '=' || right.kind !== 'binary' || !['==', '!=', '<', '<=', '>', '>='].includes(right.operator))
    return [];
  const assigned = { first, last: right.left.last };
  const span = view.exactSpan(assigned);
  if (!span) return [];
  const edits = [insert(span.start, '('), insert(span.end, ')')];
  return [{ title: `Do ${quoted(view.textOf(assigned))} first, then compare`, edits }];
}

/** `&&`, `||` and `?:` are left out: whoever wrote `a = 1 && b` for a comparison meant `a == 1` and `b`. */
function bindsLooserThanEquality(node: Expression): boolean {
  return node.kind === 'assignment' || (node.kind === 'binary' && ['&', '|', '^', '==', '!='].includes(node.operator));
}

function startsWithConstant(scope: Scope, node: Expression): boolean {
  const isLogical = node.kind === 'binary' && (node.operator === '&&' || node.operator === '||');
  return isLogical ? startsWithConstant(scope, node.left) : isConstant(scope, node);
}

function isConstant(scope: Scope, expression: Expression): boolean {
  const node = withoutParentheses(expression);
  if (node.kind === 'literal' || node.kind === 'unevaluated' || nullLiteralOf(node)) return true;
  if (node.kind === 'cast' || (node.kind === 'unary' && node.operator !== '*')) return isConstant(scope, node.operand);
  if (node.kind === 'binary') return isConstant(scope, node.left) && isConstant(scope, node.right);
  if (node.kind !== 'identifier') return false;
  if (constantOf(node, scope) !== undefined) return true;
  const referent = scope.resolve(node);
  if (referent.kind === 'global') return referent.symbols.every(({ kind }) => kind === 'enumerator');
  // Names such as `EOF`, `kCFNull` and `NSNotFound`, whose headers are out of sight.
  return referent.kind === 'unknown' && (isCapitalized(node.name) || /^(k[A-Z]|[A-Z]{2})/.test(node.name));
}
