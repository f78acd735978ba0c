// What the workspace declares of the parameters and results of what is called, and the type that a place asks for.
import type { Call, Expression, FunctionDefinition, Message, Method, Node, TypeName, Variable } from '../syntax/ast';
import { enclosing, withoutParentheses } from '../syntax/traversal';
import type { Scope } from './scope';
import type { DeclaredSymbol } from './symbols';
import { adjusted, agreed, typeOfName, unknown, type Type } from './type-names';
import { declarationsOf, typeOf } from './types';

interface Signature {
  readonly parameters: readonly Variable[];
  readonly variadic: boolean;
}

/** Of a method, a function, or the function that a block or a pointer stands for. A property has its setter's. */
export function signatureOf({ node, type, variable }: DeclaredSymbol): Signature | undefined {
  if (node.kind === 'method') return node;
  if (node.kind === 'property') return variable && { parameters: [variable], variadic: false };
  const [first, second] = type?.derived ?? [];
  const called = first?.kind === 'block' || first?.kind === 'pointer' ? second : first;
  return called?.kind === 'function' ? called : undefined;
}

/** The declarations that a call or a message is certain to follow. For a block, those are its type's typedefs. */
export function calleesOf(scope: Scope, node: Call | Message): readonly DeclaredSymbol[] {
  const { symbols, inherited, certain } = declarationsOf(scope, node);
  if (symbols.length > 0 || node.kind === 'message') return certain ? withDeclaration(symbols, inherited) : [];
  const callee = withoutParentheses(node.callee);
  const referent = callee.kind === 'identifier' ? scope.resolve(callee) : undefined;
  if (referent?.kind !== 'local') return [];
  const { base, derived, first } = referent.variable.type;
  if (derived.length > 0 || scope.locals(node).at(base, first)) return [];
  return scope.lookup('ordinary', base).filter(({ kind }) => kind === 'typedef');
}

/** A method that is only defined in its class keeps to the nearest declaration that it overrides or implements. */
export function withDeclaration(
  symbols: readonly DeclaredSymbol[],
  inherited: readonly DeclaredSymbol[],
): readonly DeclaredSymbol[] {
  const declared = symbols.every(hasBody) ? inherited.find((symbol) => !hasBody(symbol)) : undefined;
  return declared ? [...symbols, declared] : symbols;
}

export const hasBody = ({ node }: DeclaredSymbol) => 'braces' in node && node.braces !== undefined;

/** The function or method that a `return` leaves. A block's result is not read. */
export function ownerOfReturn(node: Node): FunctionDefinition | Method | undefined {
  const owner = enclosing(node, 'function', 'method', 'block');
  return owner?.kind === 'block' ? undefined : owner;
}

export function resultOfFunction(type: TypeName): TypeName {
  return { ...type, derived: type.derived.slice(1) };
}

/** The expression with the parentheses around it. */
export function withParentheses(node: Expression): Expression {
  return node.parent?.kind === 'parenthesized' ? withParentheses(node.parent) : node;
}

/** The type of what the value initialises, is assigned to, is compared with, or is passed or returned as. */
export function expectedTypeOf(scope: Scope, value: Expression): Type {
  const node = withParentheses(value);
  const { parent } = node;
  switch (parent?.kind) {
    case 'variable':
      return typeOfName(scope, parent.type, parent);
    case 'assignment':
      return parent.operator === '=' && parent.right === node ? typeOf(scope, parent.left) : unknown;
    case 'binary':
      if (parent.operator !== '==' && parent.operator !== '!=') return unknown;
      return typeOf(scope, parent.left === node ? parent.right : parent.left);
    case 'conditional':
      return parent.condition === node ? unknown : expectedTypeOf(scope, parent);
    case 'return': {
      const owner = ownerOfReturn(parent);
      const written = owner?.kind === 'method' ? owner.returns : owner?.type && resultOfFunction(owner.type);
      return written ? typeOfName(scope, written) : unknown;
    }
    case 'call':
    case 'message': {
      const index = parent.arguments.indexOf(node);
      const parameters = index < 0 ? [] : calleesOf(scope, parent).map((each) => signatureOf(each)?.parameters[index]);
      return agreed(parameters.map((each) => (each ? adjusted(typeOfName(scope, each.type)) : unknown)));
    }
    default:
      return unknown;
  }
}

/** Only whether the value is zero matters. */
export function isTested(value: Expression): boolean {
  const node = withParentheses(value);
  const { parent } = node;
  if (parent?.kind === 'unary') return parent.operator === '!';
  if (parent?.kind === 'binary') return parent.operator === '&&' || parent.operator === '||';
  if (parent?.kind === 'conditional') return parent.condition === node && parent.consequent !== undefined;
  return parent !== undefined && parent.kind !== 'switch' && 'condition' in parent && parent.condition === node;
}
