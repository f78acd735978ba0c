import { setterOf } from '../../semantics/members';
import { nonnullParameter, nonnullResult, type Nonnull } from '../../semantics/nullability';
import type { Scope } from '../../semantics/scope';
import { calleesOf, ownerOfReturn, withDeclaration, withParentheses } from '../../semantics/signatures';
import type { DeclaredSymbol } from '../../semantics/symbols';
import { typeOfSelf } from '../../semantics/type-names';
import { declarationsOf, initializes, nullLiteralOf, resolveSelector, typeOf } from '../../semantics/types';
import type { Expression, FunctionDefinition, Method, Node, Return } from '../../syntax/ast';
import { withoutParentheses } from '../../syntax/traversal';
import type { Rule } from '../rule';
import { mayJoinBranches } from './joined-branches';

export const nilToNonnull: Rule = {
  id: 'nil-to-nonnull',
  severity: 'warning',
  // Clang's -Wformat holds -Wnonnull.
  flags: ['-Wnonnull', '-Wformat'],
  summary: 'A null literal is passed or returned where the declaration says nonnull.',
  explanation: `The declaration of {name} promises that this value is never null: by \`nonnull\` or \`_Nonnull\`, or by standing \
between \`NS_ASSUME_NONNULL_BEGIN\` and \`NS_ASSUME_NONNULL_END\`, where every plain pointer is nonnull unless it is marked. Code \
on the other side may leave out its check, and Swift imports the type as one that is not optional.

Give a real value. If null is a proper value here, mark it \`nullable\` in the declaration.`,
  placeholders: { name: 'greet:' },
  bad: {
    'main.m': `#import <Foundation/Foundation.h>

@interface Greeter : NSObject
- (void)greet:(nonnull NSString *)name;
@end

void welcome(Greeter *greeter) {
    [greeter greet:nil];
}
`,
  },
  good: {
    'main.m': `#import <Foundation/Foundation.h>

@interface Greeter : NSObject
- (void)greet:(nullable NSString *)name;
@end

void welcome(Greeter *greeter) {
    [greeter greet:nil];
}
`,
  },
  visit: {
    identifier(node, { view, scope, report }) {
      if (!nullLiteralOf(node)) return;
      const promise = promiseAbout(scope, withParentheses(node));
      if (!promise?.nonnull || mayJoinBranches(view, node.parent!)) return;
      const { name, action, nonnull } = promise;
      const reason = nonnull.assumed ? 'nonnull under NS_ASSUME_NONNULL_BEGIN' : 'declared nonnull';
      report({
        span: view.span(node),
        message: `'${node.name}' is ${action} is ${reason}.`,
        names: { name },
        fixes: () => ({ refusal: 'Only you can tell whether the value or the declaration is wrong.' }),
      });
    },
  },
};

interface Contract {
  readonly name: string;
  readonly action: string;
  readonly nonnull: Nonnull | undefined;
}

function promiseAbout(scope: Scope, value: Expression): Contract | undefined {
  const { parent } = value;
  switch (parent?.kind) {
    case 'call':
    case 'message': {
      const index = parent.arguments.indexOf(value);
      const symbols = index < 0 ? [] : calleesOf(scope, parent);
      if (symbols.length === 0) return undefined;
      const name = parent.kind === 'message' ? parent.selector : symbols[0]!.name;
      return { name, action: `passed to '${name}', whose parameter`, nonnull: nonnullParameter(scope, symbols, index) };
    }
    case 'assignment': {
      const target = withoutParentheses(parent.left);
      if (parent.right !== value || target.kind !== 'member' || target.arrow) return undefined;
      const name = target.name.text;
      const setter = resolveSelector(scope, typeOf(scope, target.object), setterOf(name));
      // A property may name a setter of its own.
      const { symbols, inherited, certain } = setter.symbols.length > 0 ? setter : declarationsOf(scope, target);
      const nonnull = certain ? nonnullParameter(scope, withDeclaration(symbols, inherited), 0) : undefined;
      return { name, action: `assigned to '${name}', which`, nonnull };
    }
    case 'return': {
      const owner = ownerOfReturn(parent);
      const name = owner?.kind === 'method' ? owner.selector : owner?.name?.text;
      if (!owner || !name || (owner.kind === 'method' && initializes(name))) return undefined;
      const symbols = declarationsOfOwner(scope, owner, name);
      const nonnull = nonnullResult(scope, symbols);
      const excused = nonnull && (followsFailure(parent) || guardsContract(scope, parent, owner, symbols));
      return excused ? undefined : { name, action: `returned from '${name}', whose result`, nonnull };
    }
    default:
      return undefined;
  }
}

function declarationsOfOwner(
  scope: Scope,
  owner: FunctionDefinition | Method,
  name: string,
): readonly DeclaredSymbol[] {
  if (owner.kind === 'function') {
    const symbols = scope.lookup('ordinary', name).filter(({ kind }) => kind === 'function');
    return scope.cplusplus && symbols.length > 1 ? [] : symbols;
  }
  const { symbols, inherited, certain } = resolveSelector(scope, typeOfSelf(scope, owner), name);
  return certain ? withDeclaration(symbols, inherited) : [];
}

const failures =
  /assert|abort|raise|throw|unreachable|fatal|doesNotRecognizeSelector|subclassResponsibility|notImplemented/i;

/** After an assertion or an exception, the `return` is only there for the compiler. */
function followsFailure(statement: Return): boolean {
  const { parent } = statement;
  const earlier = parent?.kind === 'compound' ? parent.statements.slice(0, parent.statements.indexOf(statement)) : [];
  const previous = earlier.findLast((each) => each.kind !== 'expression' || each.expression);
  if (previous?.kind === 'throw') return true;
  const last = previous?.kind === 'expression' ? previous.expression : undefined;
  if (last?.kind === 'message') return failures.test(last.selector);
  if (last?.kind === 'call') return last.callee.kind === 'identifier' && failures.test(last.callee.name);
  // What an assertion macro of the workspace expands to.
  return previous?.kind === 'do';
}

/** `if (!name) return nil;` runs only when the caller has broken its own promise about `name`. */
function guardsContract(
  scope: Scope,
  statement: Return,
  owner: FunctionDefinition | Method,
  symbols: readonly DeclaredSymbol[],
): boolean {
  const branch: Node = statement.parent?.kind === 'compound' ? statement.parent : statement;
  const guard = branch.parent;
  if (guard?.kind !== 'if' || guard.consequent !== branch) return false;
  const isPromised = (expression: Expression) => {
    const node = withoutParentheses(expression);
    const referent = node.kind === 'identifier' ? scope.resolve(node) : undefined;
    const index = referent?.kind === 'local' ? owner.parameters.indexOf(referent.variable) : -1;
    return index >= 0 && nonnullParameter(scope, symbols, index) !== undefined;
  };
  const isBreach = (expression: Expression): boolean => {
    const node = withoutParentheses(expression);
    if (node.kind === 'unary') return node.operator === '!' && isPromised(node.operand);
    if (node.kind !== 'binary') return false;
    const sides = [node.left, node.right];
    if (node.operator === '||') return sides.every(isBreach);
    return node.operator === '==' && sides.some(nullLiteralOf) && sides.some(isPromised);
  };
  return isBreach(guard.condition);
}
