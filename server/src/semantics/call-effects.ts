// What a call, a message or a macro that was not expanded may do to the flow of control.
import {
  leavingFunctions,
  leavingSelectors,
  noReturnFunctions,
  noReturnMessages,
  noReturnWords,
  readingMacros,
  returnsTwice,
} from '../sdk/control-flow';
import type { Call, Identifier, Message, Node } from '../syntax/ast';
import type { Scope } from './scope';
import type { Declared } from './symbols';
import { declarationsOf } from './types';

export function returnsFrom(node: Call | Message, scope: Scope): 'always' | 'maybe' | 'never' {
  if (node.kind === 'message') {
    const { receiver, selector } = node;
    if (receiver.kind === 'identifier' && noReturnMessages.test(`${receiver.name}.${selector}`)) return 'never';
    if (!scope.lookup('selector', selector).some(isNoReturn))
      return leavingSelectors.test(selector) ? 'maybe' : 'always';
    const { symbols, certain } = declarationsOf(scope, node);
    return certain && symbols.some(isNoReturn) ? 'never' : 'maybe';
  }
  const { callee } = node;
  if (callee.kind !== 'identifier') return 'always';
  const referent = scope.resolve(callee);
  if (referent.kind === 'global' && referent.symbols.some(isNoReturn)) return scope.cplusplus ? 'maybe' : 'never';
  if (referent.kind !== 'global' && referent.kind !== 'unknown') return 'always';
  return noReturnFunctions.test(callee.name) ? 'never' : leavingFunctions.test(callee.name) ? 'maybe' : 'always';
}

/** A parameter's attribute, as on a handler that never returns, says nothing of the function. */
export function isNoReturn({ node, words }: Pick<Declared, 'node' | 'words'>): boolean {
  if (node.kind !== 'function' && node.kind !== 'method' && node.kind !== 'declaration') return false;
  const last = node.kind === 'declaration' ? node.last : (node.braces?.first ?? node.last);
  const signature = node.kind === 'declaration' ? node.variables[0]?.type.derived[0] : undefined;
  const parameters =
    node.kind === 'declaration' ? (signature?.kind === 'function' ? signature.parameters : []) : node.parameters;
  for (let i = Math.min(node.first, node.attributes[0]?.first ?? Infinity); i <= last; i++) {
    if (noReturnWords.test(words[i]!) && !parameters.some((each) => each.first <= i && i <= each.last)) return true;
  }
  return false;
}

/** It could jump anywhere and write any local: code that did not parse, an unknown macro as a statement, `setjmp`. */
export function isOpaque(node: Node, scope: Scope): boolean {
  if (node.kind === 'unparsed') return true;
  if (node.kind === 'identifier') return node.parent?.kind !== 'call' && hidesCode(node, node, scope);
  if (node.kind !== 'call' || node.callee.kind !== 'identifier') return false;
  return returnsTwice.test(node.callee.name) || hidesCode(node.callee, node, scope);
}

function hidesCode(name: Identifier, use: Node, scope: Scope): boolean {
  if (readingMacros.test(name.name)) return false;
  return use.parent?.kind === 'expression' ? scope.mayBeMacro(name) : scope.view.uncertain.has(name.name);
}
