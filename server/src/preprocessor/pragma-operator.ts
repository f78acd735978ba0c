// `_Pragma("…")` (C11 6.10.9), which acts once macro expansion is over.
import { lex } from './lexer';
import { destringize } from './literals';
import type { Token } from './token';

/** The tokens that one takes. */
export const pragmaLength = 4;

/** What would follow `#pragma`, if a `_Pragma` starts at `index`. */
export function pragmaAt(tokens: readonly Token[], index: number): Token[] | undefined {
  if (tokens[index]?.text !== '_Pragma') return undefined;
  const [open, operand, close] = tokens.slice(index + 1, index + pragmaLength);
  const wellFormed = open?.text === '(' && operand?.kind === 'string' && close?.text === ')';
  return wellFormed ? lex(destringize(operand.text)) : undefined;
}
