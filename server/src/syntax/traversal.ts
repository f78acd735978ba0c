import type { Expression, Node, NodeOf } from './ast';

/** In source order. Parses a body that has not been parsed yet. */
export function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case 'identifier':
    case 'literal':
      return none;
    case 'parenthesized':
      return [node.inner];
    case 'unary':
    case 'step':
    case 'cast':
      return [node.operand];
    case 'binary':
    case 'assignment':
      return [node.left, node.right];
    case 'conditional':
    case 'if':
      return node.consequent && node.alternative
        ? [node.condition, node.consequent, node.alternative]
        : [node.condition, (node.consequent ?? node.alternative)!];
    case 'call':
      return [node.callee, ...node.arguments];
    case 'message':
      return [node.receiver, ...node.arguments];
    case 'member':
      return [node.object];
    case 'subscript':
      return [node.object, node.index];
    case 'list':
      return node.items;
    case 'generic':
      return node.choices;
    case 'block':
    case 'function':
    case 'method':
      return node.body ? [...node.parameters, node.body] : node.parameters;
    case 'statement-expression':
      return [node.body];
    case 'compound':
      return node.statements;
    case 'expression':
      return node.expression ? [node.expression] : none;
    case 'declaration':
    case 'property':
      return node.variables;
    case 'container':
      return node.instanceVariables;
    case 'variable':
      return node.initializer ? [node.initializer] : none;
    case 'while':
    case 'switch':
      return [node.condition, node.body];
    case 'do':
      return [node.body, node.condition];
    case 'for':
      return present(node.initializer, node.condition, node.update, node.body);
    case 'for-in':
      return [node.element, node.collection, node.body];
    case 'case':
    case 'return':
    case 'throw':
      return node.value ? [node.value] : none;
    case 'try':
      return [node.body, ...node.handlers, ...present(node.finalizer)];
    case 'catch':
      return present(node.parameter, node.body);
    case 'guarded':
      return present(node.lock, node.body);
    case 'unparsed':
      return node.blocks;
    default:
      return none;
  }
}

const none: readonly Node[] = [];

function present(...nodes: (Node | undefined)[]): Node[] {
  return nodes.filter((node) => node !== undefined);
}

/** Visits `node` and all below it, parents first. Returning false skips a node's children. */
export function walk(node: Node, visit: (node: Node) => boolean | void): void {
  if (visit(node) === false) return;
  const children = childrenOf(node);
  for (let i = 0; i < children.length; i++) walk(children[i]!, visit);
}

/** Sets `parent` throughout the tree below `node`. */
export function adopt<T extends Node>(node: T, parent: Node): T {
  node.parent = parent;
  const children = childrenOf(node);
  for (let i = 0; i < children.length; i++) adopt(children[i]!, node);
  return node;
}

/** The nearest node of one of these kinds above `node`. */
export function enclosing<Kind extends Node['kind']>(node: Node, ...kinds: Kind[]): NodeOf<Kind> | undefined {
  let above = node.parent;
  while (above && !kinds.includes(above.kind as Kind)) above = above.parent;
  return above as NodeOf<Kind> | undefined;
}

/** The innermost node at or below `node` that holds the token. */
export function nodeAt(node: Node, token: number): Node {
  const child = childrenOf(node).find(({ first, last }) => first <= token && token <= last);
  return child ? nodeAt(child, token) : node;
}

export function withoutParentheses(expression: Expression): Expression {
  return expression.kind === 'parenthesized' ? withoutParentheses(expression.inner) : expression;
}

const expressionKinds: ReadonlySet<string> = new Set<Expression['kind']>([
  'identifier',
  'literal',
  'parenthesized',
  'unary',
  'step',
  'binary',
  'assignment',
  'conditional',
  'call',
  'message',
  'member',
  'subscript',
  'cast',
  'list',
  'block',
  'statement-expression',
  'generic',
  'unevaluated',
]);

export function isExpression(node: Node): node is Expression {
  return expressionKinds.has(node.kind);
}

const jumpKinds: ReadonlySet<string> = new Set<Node['kind']>(['return', 'throw', 'break', 'continue', 'goto']);

/** Control never goes on to the statement after it. */
export function isJump(node: Node): boolean {
  return jumpKinds.has(node.kind);
}
