// Integer constant expressions as `#if` evaluates them (C11 6.10.1p4): in 64 bits, signed or unsigned, or unknown.
import { distinct } from '../project/maps';
import { limits } from './limits';
import { integerLiteral } from './literals';
import type { Token } from './token';

interface Value {
  /** `undefined` is unknown. */
  readonly value: bigint | undefined;
  /** `undefined` when an unknown operand might make it so. */
  readonly unsigned: boolean | undefined;
  /** The unknown tokens that it rests on. */
  readonly blame: readonly string[];
  /** What an unknown value is known to reach. Never negative. */
  readonly atLeast?: bigint;
}

export class ExpressionError extends Error {}

/** The expression may be sound, but it is too deep to follow. */
export class NestingError extends ExpressionError {}

/** A row for each level of precedence, loosest first. */
export const binaryOperators: readonly string[] = [
  '||',
  '&&',
  '|',
  '^',
  '&',
  '== !=',
  '< > <= >=',
  '<< >>',
  '+ -',
  '* / %',
];

const precedence = new Map(
  binaryOperators.flatMap((row, level) => row.split(' ').map((operator) => [operator, level + 1] as const)),
);

const mostBlamed = 16;

const known = (value: bigint, unsigned: boolean): Value => ({
  value: unsigned ? BigInt.asUintN(64, value) : BigInt.asIntN(64, value),
  unsigned,
  blame: [],
});
const truth = (value: boolean) => known(value ? 1n : 0n, false);
const unknown = (unsigned: boolean | undefined, ...from: Value[]): Value => ({
  value: undefined,
  unsigned,
  blame: distinct(from.flatMap((operand) => operand.blame)).slice(0, mostBlamed),
});
const either = (a: Value, b: Value) => a.unsigned || b.unsigned || (a.unsigned === b.unsigned ? a.unsigned : undefined);

/**
 * Evaluates expanded tokens. A name that is left counts as 0. `floors` has what unknown tokens reach.
 * Throws `ExpressionError`.
 */
export function evaluate(tokens: readonly Token[], floors?: ReadonlyMap<string, number>): Value {
  let position = 0;
  let depth = 0;
  const fail = (message: string): never => {
    throw new ExpressionError(message);
  };
  const accept = (text: string) => tokens[position]?.text === text && ++position > 0;
  const expect = (text: string) => accept(text) || fail(`a ${text} is missing`);
  const nested = (parse: () => Value): Value => {
    if (++depth > limits.conditionNesting) throw new NestingError(`it nests over ${limits.conditionNesting} deep`);
    const value = parse();
    depth--;
    return value;
  };

  /** `live` is false where the operand may go unevaluated, so that dividing by zero there is no error. */
  function sequence(live: boolean): Value {
    let value = conditional(live);
    while (accept(',')) value = conditional(live);
    return value;
  }

  function conditional(live: boolean): Value {
    const condition = binary(1, live);
    if (!accept('?')) return condition;
    const taken = holds(condition);
    const yes = nested(() => sequence(live && taken === true));
    expect(':');
    const no = nested(() => conditional(live && taken === false));
    const unsigned = either(yes, no);
    if (taken === undefined && yes.value !== no.value) return unknown(unsigned, condition, yes, no);
    const { value } = taken ? yes : no;
    if (value === undefined || (unsigned === undefined && value < 0n)) return unknown(unsigned, condition, yes, no);
    return unsigned === undefined ? { ...unknown(unsigned, yes, no), value } : known(value, unsigned);
  }

  function binary(least: number, live: boolean): Value {
    let left = unary(live);
    for (let level; (level = precedence.get(tokens[position]?.text ?? '') ?? 0) >= least;) {
      const operator = tokens[position++]!.text;
      const logical = level <= 2;
      const needed = !logical || (left.value !== undefined && (left.value === 0n) === (operator === '||'));
      const right = binary(level + 1, live && needed);
      if (live && right.value === 0n && (operator === '/' || operator === '%')) fail('it divides by zero');
      left = logical ? connect(operator === '||', left, right) : apply(operator, left, right);
    }
    return left;
  }

  function unary(live: boolean): Value {
    const token = tokens[position++] ?? fail(position === 1 ? 'it is empty' : 'an operand is missing at its end');
    const { kind, text } = token;
    if (kind === 'unknown') {
      const floor = floors?.get(text);
      const atLeast = floor === undefined ? undefined : BigInt(floor);
      return { value: undefined, unsigned: undefined, blame: [text], atLeast };
    }
    if (kind === 'identifier') return tokens[position]?.text === '(' ? fail(`${text} is not a macro`) : truth(false);
    if (kind === 'number' || kind === 'character') {
      const literal = integerLiteral(token) ?? fail(`${text} is not an integer`);
      if (literal.value === undefined) return { value: undefined, unsigned: undefined, blame: [text] };
      return known(literal.value, literal.unsigned || literal.value >= 1n << 63n);
    }
    if (text === '(') {
      const inner = nested(() => sequence(live));
      expect(')');
      return inner;
    }
    if (!'+-~!'.includes(text)) fail(`an operand is missing before ${text}`);
    const operand = nested(() => unary(live));
    if (text === '!') return holds(operand) === undefined ? unknown(false, operand) : truth(!holds(operand));
    return text === '+' ? operand : apply('-', known(text === '-' ? 0n : -1n, false), operand);
  }

  const value = sequence(true);
  if (position < tokens.length) fail(`an operator is missing before ${tokens[position]!.text}`);
  return value;
}

/** Whether it is other than 0. */
export function holds({ value, atLeast }: Value): boolean | undefined {
  return value !== undefined ? value !== 0n : atLeast ? true : undefined;
}

/** `&&` and `||`: one operand that is `decisive` settles it, whatever the other is. */
function connect(decisive: boolean, left: Value, right: Value): Value {
  const [a, b] = [holds(left), holds(right)];
  if (a === decisive || b === decisive) return truth(decisive);
  return a === undefined || b === undefined ? unknown(false, left, right) : truth(!decisive);
}

function apply(operator: string, left: Value, right: Value): Value {
  const shift = operator === '<<' || operator === '>>';
  const comparison = precedence.get(operator) === 6 || precedence.get(operator) === 7;
  const unsigned = shift ? left.unsigned : either(left, right);
  const type = comparison ? false : unsigned;
  if (left.value === undefined || right.value === undefined) {
    return (comparison && compareFloor(operator, left, right)) || unknown(type, left, right);
  }
  const value = compute(operator, left.value, right.value, unsigned ?? false);
  if (value !== undefined && unsigned !== undefined) return { value, unsigned: type, blame: [] };
  const agreed = unsigned === undefined && value === compute(operator, left.value, right.value, true);
  return { ...unknown(type, left, right), value: agreed ? value : undefined };
}

/** Decided if the least that the unknown side can be gives the same answer as all that is above the other side. */
function compareFloor(operator: string, left: Value, right: Value): Value | undefined {
  const floor = left.atLeast ?? right.atLeast;
  const bound = left.value ?? right.value;
  if (floor === undefined || bound === undefined || bound < 0n || floor < bound) return undefined;
  const [least, above] = [floor, floor + 1n].map((guess) =>
    compute(operator, left.value ?? guess, right.value ?? guess, false),
  );
  return least === above ? truth(least === 1n) : undefined;
}

function compute(operator: string, left: bigint, right: bigint, unsigned: boolean): bigint | undefined {
  const wrap = (value: bigint) => (unsigned ? BigInt.asUintN(64, value) : BigInt.asIntN(64, value));
  const [a, b] = [wrap(left), wrap(right)];
  // A shift by a negative or too large count is undefined, and compilers differ on it.
  const count = right >= 0n && right < 64n ? right : undefined;
  switch (operator) {
    case '*':
      return wrap(a * b);
    case '/':
      return b === 0n ? undefined : wrap(a / b);
    case '%':
      return b === 0n ? undefined : wrap(a % b);
    case '+':
      return wrap(a + b);
    case '-':
      return wrap(a - b);
    case '<<':
      return count === undefined ? undefined : wrap(a << count);
    case '>>':
      return count === undefined ? undefined : a >> count;
    case '&':
      return a & b;
    case '^':
      return a ^ b;
    case '|':
      return a | b;
    default:
      return BigInt({ '<': a < b, '>': a > b, '<=': a <= b, '>=': a >= b, '==': a === b }[operator] ?? a !== b);
  }
}
