/** Each is far above real use, and is reached within a second. */
export const limits = {
  /** Characters in a source file. */
  fileLength: 16_000_000,
  /** Tokens that one macro use may substitute, over all its steps. */
  substitutedTokens: 1_000_000,
  /** The same for further uses of a macro that has hit a limit, so that a file full of them stays quick. */
  substitutedTokensAgain: 10_000,
  /** Characters in a token made by `#` or `##`. */
  tokenLength: 1_000_000,
  /** Macro uses inside arguments, and parentheses inside a condition. */
  nesting: 500,
  /** As in clang. */
  includeDepth: 200,
  /** Files read for one translation unit, counting each time. */
  inclusions: 20_000,
} as const;

export class LimitError extends Error {}
