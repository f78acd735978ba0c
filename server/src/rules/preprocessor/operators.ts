// How tightly C's operators bind (C11 6.5), and which of a macro's lie open to its surroundings.
import { binaryOperators } from '../../preprocessor/arithmetic';
import type { Token } from '../../preprocessor/token';
import { words } from '../../sdk/word-lists';

const levels = new Map(
  [',', '= += -= *= /= %= <<= >>= &= ^= |=', '? :', ...binaryOperators].flatMap((row, level) =>
    words(row).map((operator) => [operator, level] as const),
  ),
);

/** Of an operator between two operands; greater is tighter. */
export const levelOf = (operator: string | undefined): number | undefined => levels.get(operator ?? '');
export const assignmentLevel = levels.get('=')!;

export function endsOperand(token: Token | undefined): boolean {
  return token !== undefined && (token.kind !== 'punctuator' || token.text === ')' || token.text === ']');
}

/** The indices in `first..last` that lie outside brackets. Absent if the brackets do not match. */
export function outsideBrackets(tokens: readonly Token[], first = 0, last = tokens.length - 1): number[] | undefined {
  const outside: number[] = [];
  let depth = 0;
  for (let i = first; i <= last && depth >= 0; i++) {
    const { text } = tokens[i]!;
    if (text === '(' || text === '[' || text === '{') depth++;
    else if (text === ')' || text === ']' || text === '}') depth--;
    else if (depth === 0) outside.push(i);
  }
  return depth === 0 ? outside : undefined;
}

/** The level of the loosest operator that no bracket shields, if there is one. */
export function exposedLevel(tokens: readonly Token[]): number | undefined {
  const found = (outsideBrackets(tokens) ?? []).flatMap((i) =>
    endsOperand(tokens[i - 1]) ? (levelOf(tokens[i]!.text) ?? []) : [],
  );
  return found.length > 0 ? found.reduce((a, b) => Math.min(a, b)) : undefined;
}
