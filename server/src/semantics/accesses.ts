// The reads, writes and calls of some code, from left to right, and the pairs of them that C leaves unordered.
import { isPureFunction } from '../sdk/evaluation';
import type { Assignment, Call, Expression, Identifier, Node, Step } from '../syntax/ast';
import { childrenOf, isExpression, walk, withoutParentheses } from '../syntax/traversal';
import { firstIndex } from '../text/span';
import { constantOf } from './constants';
import type { Access, Effect, Write } from './effects';
import { neverBothRun } from './guards';
import { overlaps, placeOf, type Place } from './places';
import type { Scope } from './scope';
import { isArithmetic, isPointer, typeOf, typeOfCallee } from './types';

export interface Conflict {
  /** Of two writes, the one that comes first from left to right. */
  readonly write: Write;
  readonly other: Access;
  /** The operator, call or list that leaves the two unordered. */
  readonly junction: Expression;
  /** One runs before the other, but which is unspecified. Otherwise they are unsequenced, which is undefined. */
  readonly indeterminate: boolean;
}

interface Evaluation {
  /** Operands before their operator. Blocks' bodies, and branches that a constant rules out, add none. */
  readonly effects: readonly Effect[];
  /** Not every pair, but enough to name each access at each junction where it is in conflict. */
  readonly conflicts: readonly Conflict[];
}

export const targetOf = (write: Assignment | Step): Expression => (write.kind === 'step' ? write.operand : write.left);

/** `seeThrough` is the use of a macro that is to count as a call, though it was not expanded. */
export function evaluationOf(scope: Scope, nodes: readonly Node[], seeThrough?: Call): Evaluation {
  const evaluator = new Evaluator(scope, seeThrough);
  for (const node of nodes) evaluator.sequenced(node);
  return evaluator;
}

/** A macro that was not expanded may drop, repeat or order its arguments. */
export function isMacroCall(scope: Scope, { callee }: Call): boolean {
  return callee.kind === 'identifier' && (callee.name === '__builtin_choose_expr' || scope.mayBeMacro(callee));
}

/** The branch of an `if`, `?:`, `&&` or `||` that a constant condition rules out. */
export function deadBranchOf(scope: Scope, node: Node): Node | undefined {
  const isChoice = node.kind === 'if' || node.kind === 'conditional';
  const isLogical = node.kind === 'binary' && (node.operator === '&&' || node.operator === '||');
  if (!isChoice && !isLogical) return undefined;
  const value = constantOf(isChoice ? node.condition : node.left, scope);
  if (value === undefined) return undefined;
  if (isChoice) return value === 0n ? node.consequent : node.alternative;
  return (value === 0n) === (node.operator === '&&') ? node.right : undefined;
}

class Evaluator implements Evaluation {
  readonly effects: Effect[] = [];
  readonly conflicts: Conflict[] = [];
  private readonly writes: number[] = [];
  /** The junction at which each access was last found in conflict. */
  private readonly noted = new Map<Effect, Expression>();
  /** The indexes of the writes that no sequence point has followed yet. */
  private readonly pending: number[] = [];
  /** Accesses that may not happen at all, and so are in conflict with nothing further out. */
  private readonly doubtful = new Set<Effect>();
  /** Accesses in a statement expression, which is never interleaved with its neighbours. */
  private readonly sealed = new Set<Effect>();

  constructor(
    private readonly scope: Scope,
    private readonly seeThrough: Call | undefined,
  ) {}

  /** Evaluates the node, and then comes a sequence point. */
  sequenced(node: Node): void {
    const { length } = this.pending;
    if (isExpression(node)) this.value(node);
    else if (node.kind === 'unparsed') this.opaque(node, true, this.localsSpelledIn(node));
    else {
      const dead = deadBranchOf(this.scope, node);
      for (const child of childrenOf(node)) if (child !== dead) this.sequenced(child);
    }
    this.pending.length = length;
  }

  private value(node: Expression): void {
    const { scope, effects } = this;
    const start = effects.length;
    switch (node.kind) {
      case 'parenthesized':
        return this.value(node.inner);
      case 'cast':
        return this.value(node.operand);
      case 'unary':
        if (node.operator === '&') return void this.address(node.operand);
        return node.operator === '*' ? this.read(node) : this.value(node.operand);
      case 'identifier':
      case 'member':
      case 'subscript':
        return this.read(node);
      case 'step':
      case 'assignment':
        return this.write(node);
      case 'binary':
        if (node.operator === ',' || node.operator === '&&' || node.operator === '||') {
          this.sequenced(node.left);
          return deadBranchOf(scope, node) ? undefined : this.value(node.right);
        }
        // C++17 orders the operands of a shift.
        return this.operands(node, [node.left, node.right], /^(<<|>>)$/.test(node.operator) && scope.cplusplus);
      case 'conditional': {
        this.sequenced(node.condition);
        const dead = deadBranchOf(scope, node);
        for (const branch of [node.consequent, node.alternative]) if (branch && branch !== dead) this.value(branch);
        return;
      }
      case 'call':
        return this.call(node);
      case 'message':
        this.operands(node, [node.receiver, ...node.arguments]);
        return this.invoke(node, start);
      case 'list':
        this.operands(node, node.items, scope.cplusplus);
        return this.settle(start);
      case 'generic':
        for (const choice of node.choices) this.value(choice);
        return node.choices.length > 1 ? this.doubt(start) : undefined;
      case 'statement-expression':
        this.sequenced(node.body);
        for (const effect of effects.slice(start)) this.sealed.add(effect);
        return;
      case 'block':
        return this.opaque(node, false, this.localsNamedIn(node));
    }
  }

  /** Works out which object an lvalue is, without reading it. A property's getter runs, unless it is only `set`. */
  private address(lvalue: Expression, set = false): Place | undefined {
    const node = withoutParentheses(lvalue);
    const place = placeOf(this.scope, node);
    const start = this.effects.length;
    if (node.kind === 'subscript') this.operands(node, [node.object, node.index], this.scope.cplusplus);
    else if (node.kind === 'member' && (node.arrow || typeOf(this.scope, node.object).kind === 'object'))
      this.value(node.object);
    else if (node.kind === 'member') this.address(node.object);
    else if (node.kind === 'unary' && node.operator === '*') this.value(node.operand);
    else {
      if (node.kind !== 'identifier') this.value(node);
      return place;
    }
    if (!place && !set) this.invoke(node, start, this.baseOf(node));
    return place;
  }

  private read(node: Expression): void {
    const place = this.address(node);
    if (place && typeOf(this.scope, node).kind !== 'array') this.effects.push({ kind: 'read', node, place });
  }

  private write(node: Assignment | Step): void {
    const { scope, effects } = this;
    const target = targetOf(node);
    const start = effects.length;
    const place = this.address(target, node.operator === '=');
    if (node.kind === 'assignment') {
      if (place && node.operator !== '=') effects.push({ kind: 'read', node: target, place });
      const middle = effects.length;
      this.value(node.right);
      // C++17 runs the right side first, and both before the store.
      if (scope.cplusplus) this.settle(start);
      else this.compare(node, start, middle);
    }
    const type = scope.cplusplus ? typeOf(scope, target) : undefined;
    if (!place || (type && !isArithmetic(type) && !isPointer(type)))
      return this.invoke(node, start, this.baseOf(target));
    // The store follows the operands' values, but not their side effects (C11 6.5.16p3).
    const store: Write = { kind: 'write', node, place };
    for (let i = this.pending.length - 1; i >= 0 && this.pending[i]! >= start; i--)
      this.note(node, effects[this.pending[i]!]!, store);
    this.writes.push(effects.length);
    this.pending.push(effects.length);
    effects.push(store);
  }

  private call(node: Call): void {
    const { scope } = this;
    const start = this.effects.length;
    const { callee } = node;
    const isNamed = callee.kind === 'identifier' && !declaresVariable(scope, callee);
    const isPure = node === this.seeThrough || (isNamed && isPureFunction(callee.name));
    const isMacro = node !== this.seeThrough && (isMacroCall(scope, node) || mayBeCast(scope, node));
    if (isMacro) {
      for (const argument of node.arguments) this.sequenced(argument);
      this.doubt(start);
    } else {
      const values = node.arguments.filter((argument, i) => !this.mayBindReference(node, argument, i));
      this.operands(node, isNamed ? values : [callee, ...values]);
    }
    if (isPure) this.settle(start);
    else this.invoke(node, start, isMacro ? this.localsNamedIn(node) : []);
  }

  private mayBindReference(call: Call, argument: Expression, index: number): boolean {
    if (!this.scope.cplusplus || withoutParentheses(argument).kind !== 'identifier') return false;
    const parameter = typeOfCallee(this.scope, call).members?.[index];
    return !parameter || parameter.type.derived[0]?.kind === 'reference';
  }

  private operands(junction: Expression, operands: readonly Expression[], ordered = false): void {
    const start = this.effects.length;
    for (const operand of operands) {
      const middle = this.effects.length;
      this.value(operand);
      if (!ordered) this.compare(junction, start, middle);
    }
  }

  /** The effects from `middle` on are unordered with those from `start` to there. */
  private compare(junction: Expression, start: number, middle: number): void {
    const { effects, writes } = this;
    const firstWrite = firstIndex(writes, (index) => index >= start);
    for (let right = middle; right < effects.length; right++) {
      const effect = effects[right]!;
      if (effect.kind === 'write')
        for (let left = start; left < middle; left++) this.note(junction, effects[left]!, effect);
      else for (let i = firstWrite; writes[i]! < middle; i++) this.note(junction, effects[writes[i]!]!, effect);
    }
  }

  private note(junction: Expression, left: Effect, right: Effect): void {
    if (left.kind === 'opaque' || right.kind === 'opaque') return;
    const [write, other] = left.kind === 'write' ? [left, right] : [right, left];
    if (write.kind !== 'write' || !overlaps(left.place, right.place)) return;
    if (this.doubtful.has(left) || this.doubtful.has(right)) return;
    if (this.noted.get(left) === junction && this.noted.get(right) === junction) return;
    if (neverBothRun(this.scope, left.node, right.node, junction)) return;
    this.noted.set(left, junction).set(right, junction);
    // Initializers are indeterminately sequenced (C11 6.7.9p23).
    const indeterminate = junction.kind === 'list' || this.sealed.has(left) || this.sealed.has(right);
    this.conflicts.push({ write, other, junction, indeterminate });
  }

  /** There is a sequence point between a call's arguments and its body (C11 6.5.2.2p10). */
  private invoke(node: Node, start: number, named: readonly Place[] = []): void {
    this.settle(start);
    this.opaque(node, true, named);
  }

  private opaque(node: Node, runs: boolean, named: readonly Place[]): void {
    this.effects.push({ kind: 'opaque', node, runs, named });
  }

  private settle(start: number): void {
    while ((this.pending.at(-1) ?? -1) >= start) this.pending.pop();
  }

  private doubt(start: number): void {
    for (const effect of this.effects.slice(start)) this.doubtful.add(effect);
  }

  /** The `s` of `s.x.y`, which may turn out to be a structure. */
  private baseOf(lvalue: Expression): Place[] {
    const node = withoutParentheses(lvalue);
    const place = placeOf(this.scope, node);
    if (place) return [place];
    const isPart = node.kind === 'member' && !node.arrow && typeOf(this.scope, node.object).kind !== 'object';
    return isPart ? this.baseOf(node.object) : [];
  }

  private localsNamedIn(node: Node): Place[] {
    const places: Place[] = [];
    walk(node, (inner) => {
      const place = inner.kind === 'identifier' ? placeOf(this.scope, inner) : undefined;
      if (place?.local) places.push(place);
    });
    return places;
  }

  private localsSpelledIn(node: Node): Place[] {
    const words = new Set(this.scope.view.fragment.words.slice(node.first, node.last + 1));
    const uses = [...this.scope.locals(node).uses.values()].flatMap(([use]) => (use && words.has(use.name) ? use : []));
    return uses.flatMap((use) => placeOf(this.scope, use) ?? []);
  }
}

/** `(T)(a, b)` is parsed as a call unless `T` is spelled like a type. In a cast, its commas are sequence points. */
function mayBeCast(scope: Scope, { callee }: Call): boolean {
  const referent = callee.kind === 'parenthesized' && callee.inner.kind === 'identifier' && scope.resolve(callee.inner);
  if (!referent) return false;
  if (referent.kind === 'local') return referent.variable.type.qualifiers.includes('typedef');
  return referent.kind === 'global'
    ? referent.symbols.some(({ kind }) => kind === 'typedef')
    : referent.kind !== 'instance-variable';
}

function declaresVariable(scope: Scope, name: Identifier): boolean {
  const referent = scope.resolve(name);
  if (referent.kind === 'global') return referent.symbols.some(({ kind }) => kind === 'variable');
  return referent.kind !== 'unknown';
}
