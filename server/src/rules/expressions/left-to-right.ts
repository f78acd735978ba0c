// Takes the contested writes out of an expression, so that it means what it would if C ran from left to right.
import { evaluationOf, targetOf } from '../../semantics/accesses';
import { commute, type Access, type Effect, type Read, type Write } from '../../semantics/effects';
import { overlaps } from '../../semantics/places';
import type { Scope } from '../../semantics/scope';
import type { Assignment, Expression, Node, StatementExpression, TokenRange } from '../../syntax/ast';
import { childrenOf, withoutParentheses } from '../../syntax/traversal';
import { encloses } from '../../text/span';
import { holdsComment } from '../layout';
import { guardBetween, holds, isPostfix, regionOf } from './regions';
import { Refused, Rewriter } from './rewriter';
import { inMacroBody, type Additions } from './statement-site';
import { isVolatile, Temporaries } from './temporaries';
import { quoted } from './wording';

interface Plan extends Additions {
  /** The writes that went before the expression, and after it, as they now read. */
  readonly hoisted: readonly string[];
  readonly introduces: readonly string[];
}

/** Planning compares every pair of effects, and nobody could review the result for a longer expression. */
const mostEffects = 200;

/** For code that goes just before `extent`, and after it too if it `mayFollow`. Throws `Refused`. */
export function planLeftToRight(scope: Scope, region: Expression, extent: TokenRange, mayFollow: boolean): Plan {
  return new Planner(scope, region, extent, mayFollow).plan();
}

class Planner {
  private readonly effects: readonly Effect[];
  private readonly contested = new Set<Effect>();
  /** What is taken out to run before the rest, each with its index among the effects. */
  private readonly early = new Map<Node, number>();
  private readonly late = new Set<Effect>();
  private readonly rewriter: Rewriter;
  private readonly temporaries: Temporaries;
  private readonly before: string[] = [];
  private readonly after: string[] = [];
  private readonly hoisted: string[] = [];
  /** Assignments whose right side has become an operand, and needs parentheses unless it shrinks to a name. */
  private readonly regrouped = new Set<Node>();
  /** The temporaries that still hold their lvalue's value. */
  private saved: { readonly text: string; readonly name: string; readonly rests: readonly Effect[] }[] = [];

  constructor(
    private readonly scope: Scope,
    private readonly region: Expression,
    private readonly extent: TokenRange,
    private readonly mayFollow: boolean,
  ) {
    const { effects, conflicts } = evaluationOf(scope, [region]);
    if (effects.length > mostEffects)
      throw new Refused({ refusal: `The expression has more than ${mostEffects} reads, writes and calls.` });
    this.effects = effects;
    this.rewriter = new Rewriter(scope.view);
    this.temporaries = new Temporaries(scope);
    for (const { write, other, junction } of conflicts) {
      if (regionOf(scope, junction) !== region) continue;
      // An assignment's own store comes last, so it can stay.
      for (const access of [write, other])
        if (access.kind === 'write' && access.node !== junction) this.contested.add(access);
    }
  }

  plan(): Plan {
    const { effects, before, after, hoisted, rewriter } = this;
    // Backwards, since what must move depends on what moves past it.
    for (let i = effects.length - 1; i >= 0; i--) this.decide(effects[i]!, i);
    effects.forEach((effect, i) => {
      if (effect.kind === 'write') this.moveWrite(effect, i);
      else if (effect.kind === 'read' && this.early.has(effect.node)) this.moveRead(effect);
    });
    const introduces = this.temporaries.names;
    return { before, after, hoisted, edits: rewriter.edits, introduces, declares: introduces.length > 0 };
  }

  private decide(effect: Effect, index: number): void {
    const { scope, effects } = this;
    const overtaker = this.overtaker(effect, index, effect.node);
    if (!overtaker && !this.contested.has(effect)) return;
    const text = quoted(scope.view.textOf(effect.node));
    if (effect.kind === 'opaque') {
      const moved = quoted(scope.view.textOf(effects[this.slotOf(overtaker!.node)]!.node));
      throw new Refused({ refusal: `${moved} would have to move past ${text}, which could tell the difference.` });
    }
    const guard = guardBetween(scope, effect.node, this.region);
    const isHarmless = effect.kind === 'read' && effect.node.kind === 'identifier';
    if (guard && !isHarmless)
      throw new Refused({ refusal: `${text} is ${guard}, so moving it would change when it runs.` });
    this.checkCopies(effect);
    const rests = this.within(effect.node);
    const canWait =
      this.mayFollow &&
      effect.kind === 'write' &&
      isPostfix(effect.node) &&
      rests.every((each) => each === effect || each.kind === 'read') &&
      effects.slice(index + 1).every((later) => rests.every((each) => commute(scope, each, later)));
    if (canWait) this.late.add(effect);
    else this.early.set(effect.node, index);
  }

  /** A later effect that would now run first, though their order matters. */
  private overtaker(effect: Effect, index: number, host: Node): Effect | undefined {
    const slot = this.slotOf(host);
    return this.effects
      .slice(index + 1)
      .find((later) => this.slotOf(later.node) < slot && !commute(this.scope, effect, later));
  }

  /** When the node runs: with the nearest part around it that is taken out, or else last. */
  private slotOf(node: Node): number {
    for (let each: Node | undefined = node; each && each !== this.region.parent; each = each.parent) {
      const slot = this.early.get(each);
      if (slot !== undefined) return slot;
    }
    return Infinity;
  }

  private within(node: Node): Effect[] {
    return this.effects.filter((effect) => holds(node, effect.node));
  }

  /** An edit to a macro's argument changes every copy of it. */
  private checkCopies({ node }: Access): void {
    const { view } = this.scope;
    const { start } = this.rewriter.spanOf(node);
    const copies = view.tokens.flatMap((token, i) =>
      token.written && token.start === start && holds(this.extent, { first: i, last: i }) ? [i] : [],
    );
    const reads = this.effects.filter((each) => each.kind === 'read' && copies.includes(each.node.first));
    const between = this.effects.slice(this.effects.indexOf(reads[0]!), this.effects.indexOf(reads.at(-1)!) + 1);
    const areAlike =
      node.kind === 'identifier' && reads.length === copies.length && between.every(({ kind }) => kind === 'read');
    const isPasted = view.expansions.some(
      (use) => use.start < start && start < use.end && use.macro.body.some(({ text }) => text === '##'),
    );
    if ((copies.length > 1 && !areAlike) || isPasted) throw new Refused(inMacroBody);
  }

  private moveRead(read: Read): void {
    const span = this.rewriter.spanOf(read.node);
    const isCopy = read.node.kind === 'identifier' && this.rewriter.edits.some((edit) => encloses(edit, span));
    if (isCopy) return;
    const name = this.save(read.node, read);
    const { parent } = read.node;
    if (parent?.kind === 'assignment' && parent.left === read.node) this.spellOut(parent, name);
    else this.rewriter.putValue(read.node, name);
  }

  /** `x += y` becomes `x = oldX + y`. */
  private spellOut({ left, operator, right }: Assignment, name: string): void {
    const { rewriter } = this;
    if (
      this.within(left).some((each, _, all) => each !== all.at(-1) && (each.kind !== 'read' || this.isOvertaken(each)))
    )
      throw new Refused({ refusal: `${quoted(rewriter.textOf(left))} would have to be worked out twice.` });
    rewriter.put(rewriter.spanOf({ first: left.last + 1, last: left.last + 1 }), `= ${name} ${operator.slice(0, -1)}`);
    if (right.kind === 'binary' || right.kind === 'conditional' || right.kind === 'assignment')
      this.regrouped.add(right.parent!);
  }

  private isOvertaken(effect: Effect): boolean {
    return this.overtaker(effect, this.effects.indexOf(effect), this.region) !== undefined;
  }

  /** The name of a temporary that holds the lvalue's present value. `value` may also change it, as `i++` does. */
  private save(lvalue: Expression, access: Access, value?: string): string {
    const text = this.rewriter.textOf(withoutParentheses(lvalue));
    const known = this.saved.find((each) => each.text === text);
    if (known && value === undefined) return known.name;
    const isNumber = this.effects.some(
      (each) => each.kind === 'write' && each.node.operator !== '=' && overlaps(each.place, access.place),
    );
    const temporary = this.temporaries.declare(
      lvalue,
      value === undefined || isPostfix(access.node) ? 'old' : 'new',
      isNumber,
    );
    if (!temporary)
      throw new Refused({ refusal: `The old value of ${quoted(text)} must be kept, but its type is unknown.` });
    this.before.push(`${temporary.head} = ${value ?? text}`);
    const rests = [...this.within(lvalue), { ...access, kind: 'read' as const }];
    if (value === undefined && rests.every(({ kind }) => kind === 'read'))
      this.saved.push({ text, name: temporary.name, rests });
    return temporary.name;
  }

  private moveWrite(write: Write, index: number): void {
    const { scope, rewriter } = this;
    const { node } = write;
    if (node.kind === 'assignment' && this.regrouped.has(node) && !this.early.has(node.right))
      rewriter.put(rewriter.spanOf(node.right), `(${rewriter.textOf(node.right)})`);
    if (!this.early.has(node) && !this.late.has(write)) return;
    const statement = rewriter.statementOf(node);
    const target = targetOf(node);
    let value: string | undefined = rewriter.targetOf(node);
    const isDiscarded = this.discard(node);
    if (this.late.has(write)) this.after.push(statement);
    else {
      this.hoisted.push(statement);
      const address = this.within(target).filter((each) => each.node !== target);
      const isStable =
        !isVolatile(scope, target) &&
        address.every(
          (each) => each.kind === 'read' && this.within(node).every((other) => commute(scope, each, other)),
        );
      const kept = isPostfix(node) ? this.saved.find(({ text }) => text === value)?.name : undefined;
      const isCaptured = !isDiscarded && !kept && (isPostfix(node) || !isStable);
      if (isCaptured) value = this.save(target, write, node.kind === 'step' ? statement : `(${statement})`);
      else this.before.push(statement);
      const done = this.within(node);
      this.saved = this.saved.filter(({ rests }) =>
        rests.every((each) => done.every((other) => commute(scope, each, other))),
      );
      if (kept) value = kept;
      else if (!isCaptured && !isDiscarded) {
        const rereads = [...address, { ...write, kind: 'read' as const }];
        if (rereads.some((each) => this.overtaker(each, index, node.parent!))) value = this.save(target, write);
      }
    }
    if (!isDiscarded) rewriter.putValue(node, value);
    this.unwrap(node);
  }

  /** Removes a write whose value is not used: one before a comma, or a leading statement of `({ … })`. */
  private discard(write: Expression): boolean {
    const { rewriter } = this;
    const node = rewriter.withParentheses(write);
    const { parent } = node;
    const isComma = (each: Node | undefined) => each?.kind === 'binary' && each.operator === ',';
    const leads = (each: Node) => isComma(each.parent) && each.parent!.last > each.last;
    const isLeading = parent?.kind === 'expression' && parent.last + 1 < parent.parent!.last;
    if (!isLeading && !leads(node) && !(isComma(parent) && leads(parent!))) return false;
    const { source } = this.scope.view.file;
    const span = rewriter.spanOf({ first: node.first, last: node.last + 1 });
    if (holdsComment(source, { start: rewriter.spanOf(node).end, end: span.end })) return false;
    let { end } = span;
    while (source.text[end] === ' ' || source.text[end] === '\t') end++;
    rewriter.put({ start: span.start, end }, '');
    return true;
  }

  /** Once the last of its writes has left `({ … })`, only its value is needed. */
  private unwrap(write: Expression): void {
    const { rewriter } = this;
    const statement = rewriter.withParentheses(write).parent;
    if (statement?.kind !== 'expression' || !holds(this.region, statement)) return;
    const wrapper = statement.parent!.parent as StatementExpression;
    const parts = wrapper.body.statements.map((each) => withoutParentheses(childrenOf(each)[0] as Expression));
    const isGone = (part: Expression) =>
      (part.kind === 'step' || part.kind === 'assignment') &&
      (this.early.has(part) || [...this.late].some(({ node }) => node === part));
    const last = parts.at(-1)!;
    if (parts.findLast(isGone) !== write || !parts.slice(0, -1).every(isGone)) return;
    const span = this.scope.view.exactSpan(wrapper);
    if (!span || holdsComment(this.scope.view.file.source, span)) return;
    const value = childrenOf(wrapper.body.statements.at(-1)!)[0]!;
    const isBare = last.kind === 'identifier' || (isGone(last) && !rewriter.textOf(value).startsWith('*'));
    const inner = rewriter.spanOf(value);
    rewriter.put({ start: span.start, end: inner.start }, isBare ? '' : '(');
    rewriter.put({ start: inner.end, end: span.end }, isBare ? '' : ')');
  }
}
