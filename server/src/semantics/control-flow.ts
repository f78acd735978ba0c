// The control-flow graph of a function, a method or a block literal, and what can be reached in it.
import type { Node } from '../syntax/ast';
import { FlowBuilder, type BasicBlock, type FlowGraph } from './flow-builder';
import type { Scope } from './scope';

export type { BasicBlock, FlowGraph };

/** The body that runs `node`: a function's, a method's, a block literal's, or a part of code that did not parse. */
export function bodyOf(node: Node): Node | undefined {
  for (let inner = node; inner.parent; inner = inner.parent) {
    const { kind } = inner.parent;
    const owns = kind === 'function' || kind === 'method' || kind === 'block';
    if (kind === 'unparsed' || (owns && inner.kind === 'compound')) return inner;
  }
  return undefined;
}

/** By scope, since constants and calls that do not return are looked up in it. */
const graphs = new WeakMap<Scope, Map<Node, FlowGraph>>();

export function flowGraphOf(body: Node, scope: Scope): FlowGraph {
  let known = graphs.get(scope);
  if (!known) graphs.set(scope, (known = new Map()));
  let graph = known.get(body);
  if (!graph) known.set(body, (graph = new FlowBuilder(scope).build(body)));
  return graph;
}

/** `start` and all that it leads to. `passes` says whether control goes on from a block. */
export function reachableFrom(
  start: Iterable<BasicBlock>,
  passes: (block: BasicBlock) => boolean = () => true,
): Set<BasicBlock> {
  const reached = new Set(start);
  for (const block of reached) if (passes(block)) for (const next of block.successors) reached.add(next);
  return reached;
}

/** False only if no run of its body gets to the expression or jump. */
export function isReachable(node: Node, scope: Scope): boolean {
  const body = bodyOf(node);
  if (!body) return true;
  const { entry, blockOf } = flowGraphOf(body, scope);
  const block = blockOf.get(node);
  const literal = body.parent!.kind === 'block' ? body.parent : undefined;
  return (!block || reachableFrom([entry]).has(block)) && (!literal || isReachable(literal, scope));
}
