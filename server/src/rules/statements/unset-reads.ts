// Follows one local through the control-flow graph, to find a read that no write can come before.
import { bodyOf, flowGraphOf, type BasicBlock, type FlowGraph } from '../../semantics/control-flow';
import type { Scope } from '../../semantics/scope';
import type { Identifier, Node, Variable } from '../../syntax/ast';
import { accessOf } from './local-access';

/** The variable gets a value, begins a new life without one, or is read. */
type Event = 'set' | 'unset' | Identifier;

export function firstUnsetRead(variable: Variable, uses: readonly Identifier[], scope: Scope): Identifier | undefined {
  const body = bodyOf(variable)!;
  const shared = variable.type.qualifiers.includes('__block');
  if (shared && scope.locals(variable).partial) return undefined;
  const events = new Map<Node, Event>();
  const reads: Identifier[] = [];
  for (const use of uses) {
    // A block copies the variable where it is written, and may do anything to a `__block` one from then on.
    let node: Node = use;
    for (let inner; (inner = bodyOf(node)!) !== body;) node = inner.parent!;
    const access = node !== use && shared ? 'write' : accessOf(use, scope);
    if (access === 'write') events.set(node, 'set');
    if (access === 'read' && !events.has(node)) events.set(node, use);
    if (access === 'read') reads.push(use);
  }
  if (reads.length === 0) return undefined;

  const graph = flowGraphOf(body, scope);
  for (const node of graph.opaque) events.set(node, 'set');
  events.set(variable, variable.initializer ? 'set' : 'unset');
  const byBlock = new Map<BasicBlock, Event[]>();
  for (const block of new Set([...events.keys()].flatMap((node) => graph.blockOf.get(node) ?? []))) {
    byBlock.set(
      block,
      block.nodes.flatMap((node) => events.get(node) ?? []),
    );
  }
  // What a loop writes after a read that has gone wrong does not excuse its first round, so a path ends there.
  const { set, unset } = follow(graph, byBlock);
  return reads.find((read) => unset.has(read) && !set.has(read));
}

/** The reads that a path gets to with a value, and without. */
function follow({ entry }: FlowGraph, events: ReadonlyMap<BasicBlock, readonly Event[]>) {
  const reads = { set: new Set<Identifier>(), unset: new Set<Identifier>() };
  const entered = { set: new Set<BasicBlock>(), unset: new Set([entry]) };
  const pending: [BasicBlock, 'set' | 'unset'][] = [[entry, 'unset']];
  paths: for (const [block, before] of pending) {
    let state = before;
    for (const event of events.get(block) ?? []) {
      if (typeof event === 'string') state = event;
      else reads[state].add(event);
      if (typeof event !== 'string' && state === 'unset') continue paths;
    }
    for (const next of block.successors) {
      if (!entered[state].has(next)) pending.push([next, state]);
      entered[state].add(next);
    }
  }
  return reads;
}
