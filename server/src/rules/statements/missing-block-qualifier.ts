import type { Scope } from '../../semantics/scope';
import { typeOf, typeOfName } from '../../semantics/types';
import type { Assignment, Block, Expression, Identifier, Node, Step, Variable } from '../../syntax/ast';
import { allQualifiers } from '../../syntax/declarators';
import { enclosing } from '../../syntax/traversal';
import { qualifierKeywords } from '../../syntax/words';
import type { CodeContext, Rule } from '../rule';
import { addBlockQualifier } from './add-block-qualifier';
import { mayTakeByName } from './local-access';
import { isReadWhole } from './read-whole';

export const missingBlockQualifier: Rule = {
  id: 'missing-block-qualifier',
  severity: 'error',
  summary: 'A block assigns to a captured local that is not declared `__block`.',
  explanation: `A block takes a constant copy of each local that it uses, at the moment the block is made. An assignment to {name} could only change that copy, so the compiler rejects it.

Declare {name} with \`__block\`, and the function and its blocks share one variable, which lives as long as any of them. If the block runs later, as with \`dispatch_async\`, the function sees the new value only after that. Without ARC, a block does not retain the object in a \`__block\` variable.`,
  placeholders: { name: 'count' },
  bad: {
    'main.m': `int countCalls(void (^run)(void (^)(void))) {
    int count = 0;
    run(^{ count++; });
    return count;
}
`,
  },
  good: {
    'main.m': `int countCalls(void (^run)(void (^)(void))) {
    __block int count = 0;
    run(^{ count++; });
    return count;
}
`,
  },
  visit: { assignment: check, step: check },
};

function check(write: Assignment | Step, context: CodeContext): void {
  const block = enclosing(write, 'block');
  if (!block) return;
  const { scope, view } = context;
  const use = variableIn(write.kind === 'step' ? write.operand : write.left, scope);
  const local = use && scope.resolve(use);
  if (!use || local?.kind !== 'local' || local.variable.first > block.first) return;
  const { variable } = local;
  if (!isCopied(variable, scope) || mayBeRedeclared(use, block, scope)) return;
  if (!isReadWhole(view, { first: variable.parent!.first, last: use.last })) return;
  const { name } = use;
  context.report({
    span: view.span(use),
    message: local.parameter
      ? `A block cannot assign to the parameter '${name}', of which it has only a copy.`
      : `A block cannot assign to '${name}' unless it is declared '__block'.`,
    names: { name },
    related: [{ ...view.span(variable.name!), message: `'${name}' is declared here.` }],
    fixes: () => addBlockQualifier(variable, scope),
  });
}

/** The variable that the target is, or is a member of. A dot after an object is a message, and changes no variable. */
function variableIn(target: Expression, scope: Scope): Identifier | undefined {
  if (target.kind === 'parenthesized') return variableIn(target.inner, scope);
  if (target.kind !== 'member') return target.kind === 'identifier' ? target : undefined;
  return !target.arrow && !scope.cplusplus && typeOf(scope, target.object).kind === 'struct'
    ? variableIn(target.object, scope)
    : undefined;
}

const shared = new Set(['__block', 'static', 'extern', 'typedef']);

function isCopied(variable: Variable, scope: Scope): boolean {
  const { type, parent } = variable;
  const { fragment, macros } = scope.view;
  // An unknown macro may stand for `__block`, and a header for compilers without blocks may define it away.
  const qualifiers = allQualifiers(type);
  const mayShare = (word: string) =>
    shared.has(word) || (parent!.kind === 'declaration' && !qualifierKeywords.has(word));
  if (parent!.parent?.kind === 'unparsed' || qualifiers.some(mayShare) || macros.some(({ name }) => name === '__block'))
    return false;
  const head =
    parent!.kind === 'declaration'
      ? fragment.words.slice(parent!.first, variable.initializer?.first ?? variable.last + 1)
      : [];
  if (head.includes('byref') || head.includes('__block')) return false;
  if (!scope.cplusplus) return true;
  // A reference is captured as it is, and a class may be assignable though constant.
  const { kind } = typeOfName(scope, type, variable);
  return type.derived[0] ? type.derived[0].kind !== 'reference' : kind !== 'unknown' && kind !== 'struct';
}

/** An unknown macro, as in `STRONGIFY(name)`, may declare the name again inside the block. */
function mayBeRedeclared(use: Identifier, block: Block, scope: Scope): boolean {
  const { words } = scope.view.fragment;
  const declares = (statement: Node) => {
    if (statement.kind !== 'expression' || statement.last > use.first) return false;
    const { expression, first, last } = statement;
    if (expression?.kind === 'identifier') return scope.mayBeMacro(expression);
    return (
      expression?.kind === 'call' && mayTakeByName(expression, scope) && words.slice(first, last).includes(use.name)
    );
  };
  for (let above: Node = use; above !== block; above = above.parent!) {
    if (above.kind === 'compound' && above.statements.some(declares)) return true;
  }
  return false;
}
