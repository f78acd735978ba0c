// Makes the graph of one body. Where the flow is unknown, the graph has more edges and never fewer.
import type { Expression, For, Node, Switch, TokenRange, Try, While } from '../syntax/ast';
import { childrenOf, withoutParentheses } from '../syntax/traversal';
import { isOpaque, returnsFrom } from './call-effects';
import { constantOf } from './constants';
import type { Scope } from './scope';

export interface BasicBlock {
  /** In the order of evaluation: operands before their operator, a loop at the start of each round. */
  readonly nodes: Node[];
  readonly successors: BasicBlock[];
}

export interface FlowGraph {
  readonly entry: BasicBlock;
  /** Reached by returning, by throwing and by a call that does not return. */
  readonly exit: BasicBlock;
  /** Where each expression, variable, label, jump and loop is. A block literal is one node, with a graph of its own. */
  readonly blockOf: ReadonlyMap<Node, BasicBlock>;
  /** See `isOpaque`. */
  readonly opaque: ReadonlySet<Node>;
}

/** Where a jump lands. `at` is a token there, which tells the `@finally` clauses that lie on the way. */
interface Target {
  readonly block: BasicBlock;
  readonly at: number;
}

interface Finalizer extends TokenRange {
  readonly entry: BasicBlock;
  readonly exit: BasicBlock;
}

/** What the statements around a place mean for a jump from it. */
interface Surroundings {
  readonly break?: Target;
  readonly continue?: Target;
  readonly switch?: { readonly head: BasicBlock; readonly cases: [Expression | undefined, BasicBlock][] };
  /** Where an exception goes. */
  readonly handler?: BasicBlock;
  /** Innermost first. */
  readonly finalizers: readonly Finalizer[];
}

export class FlowBuilder {
  private around: Surroundings = { finalizers: [] };
  private readonly entry = this.block();
  private readonly exit: Target = { block: this.block(), at: -1 };
  private current = this.entry;
  private readonly blockOf = new Map<Node, BasicBlock>();
  private readonly opaque = new Set<Node>();
  private readonly labels: (Target & { readonly name: string })[] = [];
  /** Without a name, it may go to any label. */
  private readonly gotos: { from: BasicBlock; around: Surroundings; name: string | undefined }[] = [];

  constructor(private readonly scope: Scope) {}

  build(body: Node): FlowGraph {
    this.visit(body);
    this.jump(this.exit);
    const { entry, blockOf, opaque } = this;
    // A label that is not in sight may be inside code that did not parse.
    const hidden = [...opaque].map((node) => ({ block: blockOf.get(node)!, at: node.first }));
    for (const { from, around, name } of this.gotos) {
      const targets = this.labels.filter((label) => name === undefined || label.name === name);
      const lost = name !== undefined && targets.length === 0;
      for (const target of lost ? [this.exit, ...hidden] : targets) link(from, target, around);
    }
    return { entry, exit: this.exit.block, blockOf, opaque };
  }

  private block(): BasicBlock {
    return { nodes: [], successors: this.around.handler ? [this.around.handler] : [] };
  }

  private add(node: Node): void {
    this.current.nodes.push(node);
    this.blockOf.set(node, this.current);
  }

  /** Falls through into `next`. */
  private enter(next = this.block()): BasicBlock {
    this.current.successors.push(next);
    return (this.current = next);
  }

  private jump(target = this.exit): void {
    link(this.current, target, this.around);
    this.current = this.block();
  }

  private within(changes: Partial<Surroundings>, visit: () => void): void {
    const outer = this.around;
    this.around = { ...outer, ...changes };
    visit();
    this.around = outer;
  }

  private visit(node: Node | undefined): void {
    if (!node) return;
    switch (node.kind) {
      case 'if':
      case 'conditional':
        return this.choice(node, node.condition, node.consequent, node.alternative);
      case 'binary':
        if (node.operator === '&&') return this.choice(node, node.left, node.right, undefined);
        if (node.operator === '||') return this.choice(node, node.left, undefined, node.right);
        break;
      case 'assignment':
        for (const operand of [node.right, node.left]) this.visit(operand);
        return this.add(node);
      case 'generic': {
        const [head, end] = [this.current, this.block()];
        for (const choice of node.choices) {
          this.current = head;
          this.enter();
          this.visit(choice);
          this.enter(end);
        }
        return this.add(node);
      }
      case 'while':
      case 'do':
      case 'for':
        return this.loop(node);
      case 'for-in': {
        this.visit(node.collection);
        const [head, end] = [this.enter(), this.block()];
        this.add(node);
        this.visit(node.element);
        this.current.successors.push(end);
        this.enter();
        this.loopBody(node.body, node, head, end);
        this.current = end;
        return;
      }
      case 'switch':
        return this.switch(node);
      case 'case':
        this.enter();
        this.around.switch?.cases.push([node.value, this.current]);
        if (!this.around.switch) this.entry.successors.push(this.current);
        return this.add(node);
      case 'label':
        this.labels.push({ name: node.name.text, block: this.enter(), at: node.first });
        return this.add(node);
      case 'goto':
        this.add(node);
        this.gotos.push({ from: this.current, around: this.around, name: node.name.text });
        this.current = this.block();
        return;
      case 'break':
      case 'continue':
        this.add(node);
        return this.jump(this.around[node.kind]);
      case 'return':
      case 'throw':
        this.visit(node.value);
        this.add(node);
        return this.jump();
      case 'try':
        return this.try(node);
      case 'block':
        return this.add(node);
    }
    if (node.kind !== 'unparsed') for (const child of childrenOf(node)) this.visit(child);
    if (isOpaque(node, this.scope)) return this.unknown(node);
    this.add(node);
    const returns = node.kind === 'call' || node.kind === 'message' ? returnsFrom(node, this.scope) : 'always';
    if (returns === 'never') this.jump();
    else if (returns === 'maybe') this.mayJump(this.exit);
  }

  private mayJump(...targets: (Target | undefined)[]): void {
    for (const target of targets) if (target) link(this.current, target, this.around);
    this.enter();
  }

  private unknown(node: Node): void {
    const { around } = this;
    this.enter();
    this.add(node);
    this.opaque.add(node);
    if (node.kind === 'unparsed') around.switch?.head.successors.push(this.current);
    this.gotos.push({ from: this.current, around, name: undefined });
    this.mayJump(this.exit, around.break, around.continue);
  }

  private choice(node: Node, condition: Expression, consequent: Node | undefined, alternative: Node | undefined): void {
    const [yes, no, end] = [this.block(), this.block(), this.block()];
    this.branch(condition, yes, no);
    this.current = yes;
    this.visit(consequent);
    this.enter(end);
    this.current = no;
    this.visit(alternative);
    this.enter(end);
    if (node.kind !== 'if') this.add(node);
  }

  /** Each operand of `&&` and `||` goes straight to the outcome that it settles. */
  private branch(condition: Expression, yes: BasicBlock, no: BasicBlock): void {
    const node = withoutParentheses(condition);
    if (node.kind === 'unary' && node.operator === '!') return this.branch(node.operand, no, yes);
    if (node.kind === 'binary' && (node.operator === '&&' || node.operator === '||')) {
      const right = this.block();
      if (node.operator === '&&') this.branch(node.left, right, no);
      else this.branch(node.left, yes, right);
      this.current = right;
      return this.branch(node.right, yes, no);
    }
    this.visit(node);
    const value = constantOf(node, this.scope);
    if (value !== 0n) this.current.successors.push(yes);
    if (!value) this.current.successors.push(no);
  }

  private loop(node: While | For): void {
    if (node.kind === 'for') this.visit(node.initializer);
    const [head, body, next, end] = [this.enter(), this.block(), this.block(), this.block()];
    this.add(node);
    if (node.kind !== 'do' && node.condition) this.branch(node.condition, body, end);
    else this.enter(body);
    this.current = body;
    this.loopBody(node.body, node, next, end);
    if (node.kind === 'for') this.visit(node.update);
    if (node.kind === 'do') this.branch(node.condition, head, end);
    else this.enter(head);
    this.current = end;
  }

  private loopBody(body: Node, { first: at }: Node, next: BasicBlock, end: BasicBlock): void {
    this.within({ break: { block: end, at }, continue: { block: next, at } }, () => this.visit(body));
    this.enter(next);
  }

  private switch(node: Switch): void {
    this.visit(node.condition);
    const [head, end] = [this.current, this.block()];
    const cases: [Expression | undefined, BasicBlock][] = [];
    this.current = this.block();
    this.within({ break: { block: end, at: node.first }, switch: { head, cases } }, () => this.visit(node.body));
    this.enter(end);
    const value = constantOf(node.condition, this.scope);
    let matched = false;
    for (const [label, block] of cases) {
      const own = label && value !== undefined ? constantOf(label, this.scope) : undefined;
      if (label && (own === undefined || own === value)) head.successors.push(block);
      matched ||= own !== undefined && own === value;
    }
    if (!matched) head.successors.push(cases.find(([label]) => !label)?.[1] ?? end);
  }

  /** Every block of the body may throw, the empty one that opens it too. */
  private try({ first, body, handlers, finalizer }: Try): void {
    const [dispatch, end] = [this.block(), this.block()];
    const after = { block: end, at: first };
    const final = finalizer && { first: body.first, last: finalizer.first, entry: this.block(), exit: this.block() };
    const finalizers = final ? [final, ...this.around.finalizers] : this.around.finalizers;
    this.within({ finalizers, handler: dispatch }, () => {
      this.enter();
      this.enter();
      this.visit(body);
      this.jump(after);
    });
    this.within({ finalizers, handler: final?.entry ?? this.around.handler }, () => {
      link(dispatch, this.exit, this.around);
      for (const handler of handlers) {
        this.current = dispatch;
        this.enter();
        this.visit(handler);
        this.jump(after);
      }
    });
    if (final) {
      this.current = final.entry;
      this.visit(finalizer);
      this.enter(final.exit);
    }
    this.current = end;
  }
}

/** Through each `@finally` whose statement the jump leaves. */
function link(from: BasicBlock, { block, at }: Target, { finalizers }: Surroundings): void {
  let last = from;
  for (const finalizer of finalizers) {
    if (finalizer.first <= at && at < finalizer.last) break;
    last.successors.push(finalizer.entry);
    last = finalizer.exit;
  }
  last.successors.push(block);
}
