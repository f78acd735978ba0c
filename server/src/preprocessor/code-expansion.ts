import { queryOperators } from '../sdk/toolchain';
import { dynamicMacros, placeMacro } from './builtin-macros';
import { CodeReader } from './code-reader';
import { counterMarks } from './counter-marks';
import { Expander, type Operands } from './expander';
import type { Inclusion } from './inclusion';
import { inPlaceOf, spell, type Token } from './token';

export interface CodeOptions {
  /** Where to start: outside any token, comment, directive, macro use and inactive branch. */
  readonly from?: number;
  readonly to?: number;
  /** What `__FILE__` gives. By default, the file's path. */
  readonly fileName?: string;
  /** What `__COUNTER__` first gives. By default, what it does in the translation unit. */
  readonly counter?: number;
}

/** `(`, a name with its scope, `)`. */
const longestOperand = 5;

/** Expands a file's code as the compiler does, built-in macros included. Undecided branches are all read. */
export class CodeExpansion {
  readonly reader: CodeReader;
  readonly expander: Expander;
  /** The directives whose uses of `__COUNTER__` are in `counter`. */
  private counted: number;
  /** Worked out at the first `__COUNTER__`, since that takes expanding all that comes before. */
  private counter: number | undefined;

  constructor(
    private readonly inclusion: Inclusion,
    private readonly options: CodeOptions = {},
  ) {
    this.counter = options.counter;
    this.reader = new CodeReader(inclusion, { start: options.from, end: options.to });
    this.counted = this.reader.passed;
    this.expander = new Expander(this.reader, {
      lookup: ({ text }) => inclusion.table.macro(text, this.reader.time),
      builtin: (token, input) => this.builtin(token, input),
    });
  }

  private builtin(token: Token, input: Operands): Token | undefined {
    if (queryOperators.has(token.text)) return this.query(token, input);
    if (!dynamicMacros.has(token.text)) return undefined;
    if (token.text !== '__COUNTER__') return placeMacro(token, this.inclusion, this.options.fileName);
    const value = this.count();
    this.counter = value + 1;
    return inPlaceOf(token, 'number', String(value));
  }

  /** A query that the tables cannot answer stays as it is. */
  private query(operator: Token, input: Operands): Token | undefined {
    if (!input.opensParenthesis()) return undefined;
    const tokens: Token[] = [];
    for (let token; tokens.length < longestOperand && tokens.at(-1)?.text !== ')' && (token = input.unexpanded());) {
      tokens.push(token);
    }
    const operand = tokens.slice(1, -1);
    const { table } = this.inclusion;
    const value = tokens.at(-1)?.text === ')' ? table.sdk.query(operator.text, spell(operand)) : undefined;
    if (value !== undefined) return inPlaceOf(operator, 'number', String(value));
    input.giveBack(tokens);
    return undefined;
  }

  /** How often `__COUNTER__` has been used in the translation unit, up to where the reader is. */
  private count(): number {
    let count = this.counter ?? CodeExpansion.countBefore(this.inclusion, this.options.from ?? 0);
    while (this.counted < this.reader.passed) {
      const { condition, inclusion, problem } = this.inclusion.outcomes[this.counted++] ?? {};
      const names = condition?.isLocal ? condition.names : [];
      count += names.filter(({ token, test }) => token.text === '__COUNTER__' && test === 'value').length;
      if (inclusion && !problem) count = CodeExpansion.countIn(inclusion, count, Infinity);
    }
    return (this.counter = count);
  }

  private static countBefore(inclusion: Inclusion, to: number): number {
    const { includedBy, follows } = inclusion;
    const before = includedBy?.inclusion ?? follows;
    const atStart = before ? CodeExpansion.countBefore(before, includedBy?.directive.start ?? Infinity) : 0;
    return CodeExpansion.countIn(inclusion, atStart, to);
  }

  private static countIn(inclusion: Inclusion, atStart: number, to: number): number {
    const marks = counterMarks(inclusion, atStart);
    const { offset: from, count } = marks.before(to);
    if (from >= to) return count;
    const expansion = new CodeExpansion(inclusion, { from, to, counter: count });
    const { expander } = expansion;
    while (expander.read([])) {
      // A use that `to` cuts short is a problem, and what follows it is misread.
      if (expander.expansions.length > 0 && expander.problems.length === 0)
        marks.add(expander.consumed, expansion.count());
      expander.expansions.length = 0;
    }
    if (to === Infinity) marks.add(to, expansion.count());
    return expansion.count();
  }
}
