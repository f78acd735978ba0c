import type { Span } from '../text/span';
import { CodeExpansion, type CodeOptions } from './code-expansion';
import type { ExpansionProblem } from './expander';
import type { Inclusion } from './inclusion';
import type { Expansion, Token } from './token';

/** Its span runs from the macro's name to the last token that the expansion took from the file. */
export interface MacroUse extends Span {
  readonly name: Token;
  /** What the compiler gets. `_Pragma(…)` is still among them. */
  readonly tokens: readonly Token[];
  /** In the order in which they began, so the use's own is first. Empty for a built-in macro, and after a limit. */
  readonly expansions: readonly Expansion[];
  readonly problems: readonly ExpansionProblem[];
}

/** The outermost macro use in code that holds `offset`, or else ends there. Reads from `options.from` to that use. */
export function expandUse(inclusion: Inclusion, offset: number, options: CodeOptions = {}): MacroUse | undefined {
  const { expander } = new CodeExpansion(inclusion, options);
  let touched: MacroUse | undefined;
  for (let tokens: Token[] = []; expander.consumed <= offset && expander.read(tokens); tokens = []) {
    const name = expander.first!;
    const expansions = expander.expansions.splice(0);
    const problems = expander.problems.splice(0);
    const isUse = expansions.length > 0 || problems.length > 0 || tokens[0]?.text !== name.text;
    if (isUse && name.start <= offset && offset <= expander.consumed) {
      touched = { name, start: name.start, end: expander.consumed, tokens, expansions, problems };
    }
  }
  return touched;
}
