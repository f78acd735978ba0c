// Random C expressions, with an evaluator and a model of C11's sequencing that share nothing with the server's.
import type { Random } from '../preprocessor/random';

export type Term =
  | { kind: 'number'; value: number }
  | { kind: 'read'; object: string }
  /** `cells[index & 3]`, which is never written. */
  | { kind: 'index'; index: Term }
  | { kind: 'step'; object: string; operator: string; prefix: boolean }
  | { kind: 'assign'; object: string; operator: string; value: Term }
  | { kind: 'binary'; operator: string; left: Term; right: Term }
  | { kind: 'choice'; condition: Term; yes: Term; no: Term }
  | { kind: 'call'; left: Term; right: Term }
  | { kind: 'sizeof'; operand: Term };

export const objects = ['a', 'b', 'c', 'g', 's.x', 's.y', 'p->x', '*q', 'v[0]', 'v[1]'];
export const cells = [11, 23, 37, 41];

export function randomTerm(random: Random, names: readonly string[], depth: number): Term {
  const inner = () => randomTerm(random, names, depth - 1 - random.below(2));
  const object = random.pick(names);
  const step = (): Term => ({ kind: 'step', object, operator: random.pick(['++', '--']), prefix: random.oneIn(2) });
  if (depth <= 0) return random.oneIn(4) ? step() : { kind: 'read', object };
  const binary = (operators: string[], right = inner()): Term => ({
    kind: 'binary',
    operator: random.pick(operators),
    left: inner(),
    right,
  });
  return random.pick<() => Term>([
    () => binary(['+', '-', '*', '^']),
    () => binary(['+', '-', '*', '^']),
    () => binary(['+', '-', '*', '^']),
    () => binary(['+', '*'], { kind: 'number', value: 2 + random.below(7) }),
    () => binary(['&&', '||', ',']),
    () => ({ kind: 'assign', object, operator: random.pick(['=', '=', '+=', '*=', '-=']), value: inner() }),
    () => ({ kind: 'assign', object, operator: random.pick(['=', '+=']), value: inner() }),
    () => ({ kind: 'call', left: inner(), right: inner() }),
    () => ({ kind: 'choice', condition: inner(), yes: inner(), no: inner() }),
    () =>
      random.oneIn(3)
        ? { kind: 'binary', operator: '+', left: { kind: 'sizeof', operand: inner() }, right: inner() }
        : { kind: 'index', index: inner() },
  ])();
}

/** Every value is an `unsigned`, so that nothing overflows. */
export function spell(term: Term): string {
  const operand = (each: Term) =>
    ['assign', 'binary', 'choice'].includes(each.kind) ? `(${spell(each)})` : spell(each);
  switch (term.kind) {
    case 'number':
      return `${term.value}u`;
    case 'read':
      return term.object;
    case 'index':
      return `cells[${operand(term.index)} & 3]`;
    case 'step':
      return term.prefix ? term.operator + term.object : term.object.replace('*q', '(*q)') + term.operator;
    case 'assign':
      return `${term.object} ${term.operator} ${operand(term.value)}`;
    case 'binary': {
      const text = `${operand(term.left)} ${term.operator} ${operand(term.right)}`;
      return term.operator === '&&' || term.operator === '||' ? `(unsigned)(${text})` : text;
    }
    case 'choice':
      return `${operand(term.condition)} ? ${operand(term.yes)} : ${operand(term.no)}`;
    case 'call':
      return `mix(${operand(term.left)}, ${operand(term.right)})`;
    case 'sizeof':
      return `(unsigned)sizeof(${spell(term.operand)})`;
  }
}

const arithmetic: Record<string, (x: number, y: number) => number> = {
  '+': (x, y) => x + y,
  '-': (x, y) => x - y,
  '*': Math.imul,
  '^': (x, y) => x ^ y,
  ',': (_, y) => y,
};

/** As JavaScript would: from left to right. */
export function evaluate(term: Term, state: Record<string, number>): number {
  const of = (each: Term) => evaluate(each, state);
  switch (term.kind) {
    case 'number':
      return term.value;
    case 'read':
      return state[term.object];
    case 'index':
      return cells[of(term.index) & 3];
    case 'step': {
      const old = state[term.object];
      state[term.object] = (old + (term.operator === '++' ? 1 : -1)) >>> 0;
      return term.prefix ? state[term.object] : old;
    }
    case 'assign':
      return (state[term.object] =
        arithmetic[term.operator.slice(0, -1) || ','](state[term.object], of(term.value)) >>> 0);
    case 'binary':
      if (term.operator === '&&') return Number(of(term.left) !== 0 && of(term.right) !== 0);
      if (term.operator === '||') return Number(of(term.left) !== 0 || of(term.right) !== 0);
      return arithmetic[term.operator](of(term.left), of(term.right)) >>> 0;
    case 'choice':
      return of(term.condition) ? of(term.yes) : of(term.no);
    case 'call':
      return (Math.imul(of(term.left), 31) + of(term.right)) >>> 0;
    case 'sizeof':
      return 4;
  }
}

interface Event {
  readonly object?: string;
  readonly writes?: boolean;
  /** All that is sequenced before it. */
  readonly after: ReadonlySet<Event>;
  /** The conditions of `?:`, `&&` and `||` that lead to it. */
  readonly way: ReadonlyMap<Term, boolean>;
}

/** Builds the "sequenced before" relation of C11 5.1.2.3, and looks for two accesses that it leaves unordered. */
export function isUndefined(whole: Term): boolean {
  const events: Event[] = [];
  /** Gives the event that is the term's value computation. */
  function visit(term: Term, before: readonly Event[], way: Event['way']): Event {
    const start = events.length;
    const add = (earlier: readonly Event[], object?: string, writes?: boolean) => {
      const after = new Set([...before, ...earlier].flatMap((event) => [event, ...event.after]));
      return events[events.push({ object, writes, after, way }) - 1];
    };
    const operand = (each: Term) => visit(each, before, way);
    const afterSequencePoint = () => [...before, ...events.slice(start)];
    switch (term.kind) {
      case 'read':
        return add([], term.object);
      case 'index':
        return add([operand(term.index)]);
      case 'step':
      case 'assign': {
        const operands = term.kind === 'assign' ? [operand(term.value)] : [];
        if (term.operator !== '=') operands.push(add([], term.object));
        add(operands, term.object, true);
        return add(operands);
      }
      case 'binary': {
        const left = operand(term.left);
        const isOrdered = ['&&', '||', ','].includes(term.operator);
        const onward = isOrdered && term.operator !== ',' ? new Map(way).set(term.left, term.operator === '&&') : way;
        return add([left, visit(term.right, isOrdered ? afterSequencePoint() : before, onward)]);
      }
      case 'choice': {
        operand(term.condition);
        const condition = afterSequencePoint();
        return add(
          [true, false].map((yes) => visit(yes ? term.yes : term.no, condition, new Map(way).set(term.condition, yes))),
        );
      }
      case 'call':
        [term.left, term.right].forEach(operand);
        return add(afterSequencePoint());
      default:
        return add([]);
    }
  }
  visit(whole, [], new Map());
  // Two unordered tests of one object agree, unless it is written meanwhile, which is undefined by itself.
  const testsAlone = (x: Event, y: Event) =>
    [...x.way].flatMap(([test, yes]) =>
      test.kind === 'read' && !y.way.has(test) ? [{ object: test.object, yes }] : [],
    );
  const canMeet = (x: Event, y: Event) =>
    [...x.way].every(([test, yes]) => y.way.get(test) !== !yes) &&
    !testsAlone(x, y).some((a) => testsAlone(y, x).some((b) => a.object === b.object && a.yes !== b.yes));
  return events.some(
    (x) =>
      x.writes &&
      events.some((y) => y !== x && y.object === x.object && !x.after.has(y) && !y.after.has(x) && canMeet(x, y)),
  );
}
