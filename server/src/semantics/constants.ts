// The value of an integer constant expression (C11 6.6), through enumerators and `const` variables.
// Arithmetic that would wrap, or that rests on the width of a type, is unknown.
import { integerLiteral } from '../preprocessor/literals';
import { words as listed } from '../sdk/word-lists';
import type { Binary, Enumerator, Expression, Node, TokenRange, TypeName, Variable } from '../syntax/ast';
import { parseInitializer } from '../syntax/body';
import type { View } from '../syntax/view';
import { isName } from '../syntax/words';
import type { Scope } from './scope';
import type { DeclaredSymbol } from './symbols';

/** `undefined` when the expression is not constant, or its value cannot be known. */
export function constantOf(expression: Expression, scope: Scope): bigint | undefined {
  return evaluate(expression, { scope, view: scope.view, near: expression, budget: { steps } })?.value;
}

/** For tokens that have no node, such as an array's size: those in `owner`, a node of the scope's view or a symbol. */
export function constantIn(range: TokenRange, owner: Node | DeclaredSymbol, scope: Scope): bigint | undefined {
  const place = 'view' in owner ? { view: owner.view, near: undefined } : { view: scope.view, near: owner };
  return evaluateRange(range, { scope, ...place, budget: { steps } })?.value;
}

interface Integer {
  readonly value: bigint;
  /** Its type may be unsigned, so a negative result would wrap. */
  readonly unsigned: boolean;
}

interface Place {
  readonly scope: Scope;
  readonly view: View;
  /** A node of the declaration whose locals are in sight. */
  readonly near: Node | undefined;
  /** Ends definitions that refer to themselves, or that double at each step. */
  readonly budget: { steps: number };
}

const steps = 500;
export const intMax = 2n ** 31n - 1n;
const truthValues = new Map(
  Object.entries({ YES: true, TRUE: true, true: true, NO: false, FALSE: false, false: false }),
);

/** The greatest value that each type holds on every platform. Narrow ones first, so `short int` is a `short`. */
const capacities = (
  [
    ['BOOL bool _Bool', 1n],
    ['char int8_t uint8_t SInt8 UInt8', 127n],
    ['short int16_t uint16_t SInt16 UInt16 unichar', 32767n],
    ['int long signed unsigned int32_t uint32_t int64_t uint64_t SInt32 UInt32 SInt64 UInt64', intMax],
    ['size_t ssize_t NSInteger NSUInteger CFIndex', intMax],
  ] as const
).map(([names, most]) => ({ names: listed(names), most }));
const signedWords = listed('short int long signed int8_t int16_t int32_t int64_t ssize_t NSInteger CFIndex');

const truth = (holds: boolean): Integer => ({ value: holds ? 1n : 0n, unsigned: false });

/** A result is trusted while an `int` holds it, or an `unsigned int` if that is its type. */
function result(value: bigint | undefined, unsigned: boolean): Integer | undefined {
  const [least, most] = unsigned ? [0n, 2n * intMax + 1n] : [-intMax - 1n, intMax];
  return value !== undefined && least <= value && value <= most ? { value, unsigned } : undefined;
}

function evaluate(node: Expression, place: Place): Integer | undefined {
  if (--place.budget.steps < 0) return undefined;
  switch (node.kind) {
    case 'literal':
      return node.form === 'number' || node.form === 'character' ? literal(node.form, node.parts[0]!) : undefined;
    case 'identifier':
      return named(node.name, node.first, place);
    case 'parenthesized':
      return evaluate(node.inner, place);
    case 'cast':
      return converted(evaluate(node.operand, place), node.type);
    case 'binary':
      return binary(node, place);
    case 'unary': {
      const operand = '+-~!'.includes(node.operator) ? evaluate(node.operand, place) : undefined;
      if (!operand || node.operator === '+') return operand;
      if (node.operator === '!') return truth(operand.value === 0n);
      return result(node.operator === '-' ? -operand.value : ~operand.value, operand.unsigned);
    }
    case 'conditional': {
      const arms = [node.condition, node.consequent ?? node.condition, node.alternative];
      const [condition, yes, no] = arms.map((arm) => evaluate(arm, place));
      return condition && yes && no && result((condition.value ? yes : no).value, yes.unsigned || no.unsigned);
    }
    default:
      return undefined;
  }
}

function literal(kind: 'number' | 'character', text: string): Integer | undefined {
  const { value, unsigned = false } = integerLiteral({ kind, text }) ?? {};
  return value === undefined ? undefined : { value, unsigned: unsigned || value > intMax };
}

const operations: Readonly<Record<string, (a: bigint, b: bigint) => bigint | boolean | undefined>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => (b === 0n ? undefined : a / b),
  '%': (a, b) => (b === 0n ? undefined : a % b),
  '<<': (a, b) => (a >= 0n && b >= 0n && b < 32n ? a << b : undefined),
  '>>': (a, b) => (a >= 0n && b >= 0n && b < 32n ? a >> b : undefined),
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '&&': (a, b) => a !== 0n && b !== 0n,
  '||': (a, b) => a !== 0n || b !== 0n,
};

function binary({ operator, ...operands }: Binary, place: Place): Integer | undefined {
  const left = evaluate(operands.left, place);
  if (!left) return undefined;
  if (operator === (left.value === 0n ? '&&' : '||')) return truth(operator === '||');
  const right = evaluate(operands.right, place);
  const unsigned = left.unsigned || (operator !== '<<' && operator !== '>>' && right?.unsigned === true);
  if (!right || (unsigned && (left.value < 0n || right.value < 0n))) return undefined;
  const value = operations[operator]?.(left.value, right.value);
  return typeof value === 'boolean' ? truth(value) : result(value, unsigned);
}

function converted(integer: Integer | undefined, { base, derived }: TypeName): Integer | undefined {
  const parts = base.split(' ');
  const most = capacities.find(({ names }) => parts.some((part) => names.includes(part)))?.most;
  if (!integer || most === undefined || derived.length > 0 || parts.includes('double')) return undefined;
  const unsigned = !parts.every((part) => signedWords.includes(part));
  const fits = integer.value <= most && integer.value >= (unsigned ? 0n : -most);
  return fits ? { value: integer.value, unsigned } : undefined;
}

const parsed = new WeakMap<TokenRange, Expression | undefined>();

function evaluateRange(range: TokenRange, place: Place): Integer | undefined {
  const { words } = place.view.fragment;
  const word = words[range.first]!;
  if (range.first === range.last && --place.budget.steps >= 0)
    return isName(word) ? named(word, range.first, place) : literal(word.endsWith("'") ? 'character' : 'number', word);
  if (!parsed.has(range)) parsed.set(range, parseInitializer(words, range));
  const expression = parsed.get(range);
  return expression && evaluate(expression, place);
}

function named(name: string, token: number, place: Place): Integer | undefined {
  const { scope, view, near } = place;
  if (view.uncertain.has(name)) return undefined;
  const local = near && scope.locals(near).at(name, token);
  if (local?.kind === 'local') return variableValue(local.variable, place);
  if (local?.kind === 'local-enumerator') {
    const declaration = view.nodeAt(local.enumerator.first);
    return declaration?.kind === 'declaration' ? enumeratorValue(local.enumerator, declaration.type, place) : undefined;
  }
  if (local) return undefined;
  if (truthValues.has(name)) return truth(truthValues.get(name)!);
  const definitions = scope.lookup('ordinary', name).filter(({ defines }) => defines);
  const [first, ...others] = definitions.map(({ view, type, variable, enumerator }) => {
    const there = { ...place, view, near: undefined };
    return enumerator ? enumeratorValue(enumerator, type!, there) : variable && variableValue(variable, there);
  });
  return others.every((other) => other?.value === first?.value) ? first : undefined;
}

function variableValue(variable: Variable, place: Place): Integer | undefined {
  const { type } = variable;
  if (!type.qualifiers.includes('const') || type.qualifiers.includes('volatile') || type.derived.length > 0)
    return undefined;
  return variable.initializer && converted(evaluate(variable.initializer, place), type);
}

function enumeratorValue(enumerator: Enumerator, { enumerators = [] }: TypeName, place: Place): Integer | undefined {
  const { view } = place;
  const index = enumerators.indexOf(enumerator);
  const anchor = enumerators.findLastIndex(({ value }, i) => i <= index && value !== undefined);
  // Counting from the last given value needs every member in between, and an unexpanded macro may spell several.
  const mayBeMacro = ({ name }: Enumerator) =>
    view.fragment.words[name.last + 1] === '(' || view.uncertain.has(name.text);
  if (index < 0 || (anchor < index && (view.gapped || view.undecided))) return undefined;
  if (enumerators.slice(anchor + 1, index + 1).some(mayBeMacro)) return undefined;
  const start = anchor < 0 ? truth(false) : evaluateRange(enumerators[anchor]!.value!, place);
  return start && result(start.value + BigInt(index - Math.max(anchor, 0)), start.value > intMax);
}
