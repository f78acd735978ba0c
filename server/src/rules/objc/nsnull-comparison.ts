import type { Scope } from '../../semantics/scope';
import { isTested, withParentheses } from '../../semantics/signatures';
import { nullLiteralOf } from '../../semantics/types';
import type { Binary, Expression, Identifier, Variable } from '../../syntax/ast';
import { enclosing, withoutParentheses } from '../../syntax/traversal';
import { holdsComment, holdsDirective } from '../layout';
import type { Rule } from '../rule';
import { fixWithLiteral } from './literal-names';

export const nsnullComparison: Rule = {
  id: 'nsnull-comparison',
  severity: 'warning',
  summary: 'A variable that can only hold `nil` or a literal is compared with `[NSNull null]`.',
  explanation: `\`[NSNull null]\` is not \`nil\`. It is a real object that stands for "no value" inside arrays, dictionaries and \
JSON, which cannot hold \`nil\`. {variable} is only ever given \`nil\` or a literal, so it is never that object, and the \
comparison always comes out the same way.

To find out whether {variable} has a value, compare it with \`nil\`.`,
  placeholders: { variable: 'title' },
  bad: {
    'main.m': `#import <Foundation/Foundation.h>

NSString *titleFor(BOOL saved) {
    NSString *title = nil;
    if (saved) title = @"Saved";
    return title == (id)[NSNull null] ? @"Untitled" : title;
}
`,
  },
  good: {
    'main.m': `#import <Foundation/Foundation.h>

NSString *titleFor(BOOL saved) {
    NSString *title = nil;
    if (saved) title = @"Saved";
    return title == nil ? @"Untitled" : title;
}
`,
  },
  visit: {
    binary(node, { view, scope, report }) {
      if (node.operator !== '==' && node.operator !== '!=') return;
      const sentinel = isNSNull(node.right) ? node.right : isNSNull(node.left) ? node.left : undefined;
      const subject = sentinel && withoutCasts(sentinel === node.left ? node.right : node.left);
      if (!sentinel || subject?.kind !== 'identifier') return;
      const referent = scope.resolve(subject);
      if (referent.kind !== 'local' || !holdsOnlyLiterals(scope, referent.variable)) return;
      if (alsoTestsNil(scope, node, referent.variable) || view.gapped || !view.isPlain(node)) return;
      // Another configuration may give the variable another value.
      const { source } = view.file;
      if (holdsDirective(source, view.span(enclosing(referent.variable, 'compound') ?? node))) return;
      const at = view.span(sentinel);
      report({
        span: view.span(node),
        message: `'${subject.name}' only ever holds nil or a literal, so it is never '[NSNull null]'.`,
        names: { variable: subject.name },
        fixes: (model) =>
          holdsComment(source, at)
            ? { refusal: 'A comment stands inside the comparison.' }
            : fixWithLiteral(model, at, 'nil', { title: "Compare with 'nil'", preferred: true }),
      });
    },
  },
};

function withoutCasts(expression: Expression): Expression {
  const node = withoutParentheses(expression);
  return node.kind === 'cast' ? withoutCasts(node.operand) : node;
}

function isNSNull(expression: Expression): boolean {
  const node = withoutCasts(expression);
  const isClass = (each: Expression) => each.kind === 'identifier' && each.name === 'NSNull';
  if (node.kind === 'message') return node.selector === 'null' && isClass(node.receiver);
  if (node.kind === 'member') return node.name.text === 'null' && isClass(node.object);
  return node.kind === 'identifier' && node.name === 'kCFNull';
}

function holdsOnlyLiterals(scope: Scope, variable: Variable): boolean {
  const { uses, partial } = scope.locals(variable);
  if (partial || variable.parent?.kind !== 'declaration' || variable.type.qualifiers.includes('extern')) return false;
  const values = variable.initializer ? [variable.initializer] : [];
  for (const use of uses.get(variable) ?? []) {
    const node = withParentheses(use);
    if (node.parent?.kind === 'assignment' && node.parent.left === node) values.push(node.parent.right);
    else if (mayBeWritten(scope, use)) return false;
  }
  return values.length > 0 && values.every(isLiteral);
}

function mayBeWritten(scope: Scope, use: Identifier): boolean {
  const node = withParentheses(use);
  const { parent } = node;
  switch (parent?.kind) {
    case 'unary':
      return parent.operator === '&';
    case 'for-in':
      return parent.element === node;
    case 'call': {
      // C++ may take it by reference.
      const { callee } = parent;
      if (callee.kind !== 'identifier') return scope.cplusplus;
      if (callee.name === 'NSLog') return false;
      const undeclared = scope.missesHeader && scope.resolve(callee).kind === 'unknown';
      return scope.cplusplus || undeclared || scope.mayBeMacro(callee);
    }
    case 'variable':
      return parent.type.derived[0]?.kind === 'reference';
    default:
      return false;
  }
}

function isLiteral(expression: Expression): boolean {
  const node = withoutCasts(expression);
  if (node.kind === 'conditional') return isLiteral(node.consequent ?? node.condition) && isLiteral(node.alternative);
  if (node.kind === 'list') return node.form !== 'initializer';
  if (node.kind === 'unary') return node.operator === '@';
  return node.kind === 'literal' || nullLiteralOf(node) !== undefined;
}

/** In `!x || x == [NSNull null]` the author knows the difference, and is only being careful. */
function alsoTestsNil(scope: Scope, comparison: Binary, variable: Variable): boolean {
  let chain = withParentheses(comparison);
  while (chain.parent?.kind === 'binary' && isTested(chain)) chain = withParentheses(chain.parent);
  const inChain = (use: Identifier) => chain.first <= use.first && use.last <= chain.last;
  return (scope.locals(variable).uses.get(variable) ?? []).filter(inChain).some((use) => {
    const { parent } = withParentheses(use);
    return isTested(use) || (parent?.kind === 'binary' && [parent.left, parent.right].some(nullLiteralOf));
  });
}
