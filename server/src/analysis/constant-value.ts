// The value of what a macro expands to, for people to read.
import { integerLiteral } from '../preprocessor/literals';
import { closerOf, type Token } from '../preprocessor/token';
import { constantOf } from '../semantics/constants';
import type { Scope } from '../semantics/scope';
import type { Expression } from '../syntax/ast';
import { parseInitializer } from '../syntax/body';

const mostTokens = 200;

export function withoutOuterParentheses(tokens: readonly Token[]): readonly Token[] {
  let inner = tokens;
  while (inner[0]?.text === '(' && closerOf(inner, 0) === inner.length - 1) inner = inner.slice(1, -1);
  return inner;
}

/** A literal as it is spelled, adjacent strings joined, or the result of arithmetic. Absent for anything else. */
export function constantValue(tokens: readonly Token[], scope: Scope): string | undefined {
  if (tokens.length === 0 || tokens.length > mostTokens) return undefined;
  const inner = withoutOuterParentheses(tokens);
  const words = inner.map(({ text }) => text);
  const last = inner.at(-1);
  if (!last) return undefined;
  if (words.length === 1 && (last.kind === 'character' || last.text === 'YES' || last.text === 'NO')) return last.text;
  if (last.kind === 'number' && (words.length === 1 || (words.length === 2 && words[0] === '-'))) return words.join('');
  if (last.kind === 'string') return joinedStrings(words);
  if (words.includes(';') || words.includes('{')) return undefined;
  const expression = parseInitializer(words, { first: 0, last: words.length - 1 });
  const value = expression && fold(expression, scope)?.value;
  if (typeof value !== 'number') return value?.toString();
  if (!Number.isFinite(value)) return undefined;
  const rounded = Number(value.toPrecision(6));
  return `${rounded === value ? '' : '≈'}${Number.isInteger(rounded) ? rounded.toFixed(1) : rounded}`;
}

function joinedStrings(words: readonly string[]): string | undefined {
  const strings = words.filter((word) => word !== '@');
  if (!strings.every((word) => word.startsWith('"'))) return undefined;
  return `${words[0] === '@' ? '@' : ''}"${strings.map((word) => word.slice(1, -1)).join('')}"`;
}

interface Folded {
  readonly value: bigint | number;
  /** An integer of at least 64 bits. */
  readonly wide?: boolean;
}

const floating: Readonly<Record<string, (a: number, b: number) => number>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
};

const widening: Readonly<Record<string, (a: bigint, b: bigint) => bigint | undefined>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => (b === 0n ? undefined : a / b),
  '|': (a, b) => a | b,
  '<<': (a, b) => (b < 63n ? a << b : undefined),
};

/** Adds floating and `long long` arithmetic to `constantOf`, which keeps to what an `int` holds. */
function fold(node: Expression, scope: Scope): Folded | undefined {
  if (node.kind === 'parenthesized') return fold(node.inner, scope);
  if (node.kind === 'literal' && node.form === 'number') {
    const text = node.parts[0]!;
    const value = integerLiteral({ kind: 'number', text })?.value;
    if (value === undefined) return /^0x/i.test(text) ? undefined : { value: Number(text.replace(/[fl]$/i, '')) };
    return { value, wide: /ll/i.test(text) };
  }
  if (node.kind === 'unary' && node.operator === '-') {
    const value = fold(node.operand, scope)?.value;
    if (typeof value === 'number') return { value: -value };
  }
  const left = node.kind === 'binary' ? fold(node.left, scope) : undefined;
  const right = node.kind === 'binary' && left ? fold(node.right, scope) : undefined;
  if (node.kind === 'binary' && left && right) {
    if (typeof left.value === 'number' || typeof right.value === 'number') {
      const value = floating[node.operator]?.(Number(left.value), Number(right.value));
      return value === undefined ? undefined : { value };
    }
    if ((left.wide || (right.wide && node.operator !== '<<')) && left.value >= 0n && right.value >= 0n) {
      const value = widening[node.operator]?.(left.value, right.value);
      return value === undefined || value >> 63n !== 0n ? undefined : { value, wide: true };
    }
  }
  const value = constantOf(node, scope);
  return value === undefined ? undefined : { value };
}
