/** Each is far above real use, and is reached within a second. */
export const limits = {
  /** Bytes in a source file, or characters if it is in memory: some 120,000 lines. */
  fileSize: 4 << 20,
  /** Tokens that one macro use may substitute, over all its steps. */
  substitutedTokens: 1_000_000,
  /** The same for further uses of a macro that has hit a limit, so that a file full of them stays quick. */
  substitutedTokensAgain: 10_000,
  /** Tokens in what a use, or any step of it, expands to. */
  resultTokens: 100_000,
  /** The steps of a use that come after this many tokens are made, but not recorded. */
  recordedTokens: 20_000,
  /** Characters in a token made by `#` or `##`. */
  tokenLength: 1_000_000,
  /** Macro uses inside arguments. */
  nesting: 500,
  /** Parentheses and operators inside a condition. */
  conditionNesting: 256,
  /** Undecided conditionals inside one another. Any deeper, what they define is unknown at once. */
  undecidedNesting: 32,
  /** As in clang. */
  includeDepth: 200,
  /** Files read for one translation unit, counting each time. */
  inclusions: 20_000,
  /** Directives run in those files. */
  directives: 500_000,
} as const;

export class LimitError extends Error {}

export function checkResultLength(tokens: number): void {
  if (tokens > limits.resultTokens) throw new LimitError(`takes over ${limits.resultTokens} tokens to write out`);
}
