// Rescanning (C11 6.10.3.4) in clang's manner: a stack of replacements, each disabling its macro until it is left.
import type { Span } from '../text/span';
import { checkResultLength, LimitError, limits } from './limits';
import type { Macro } from './macro';
import { substitute } from './substitution';
import { copyToken, type Expansion, type Token } from './token';

export interface TokenSource {
  next(): Token | undefined;
  /** Whether `(` comes next, with no directive before it. */
  opensParenthesis(): boolean;
  /** Returns a function that goes back to this place. */
  mark(): () => void;
  /** The macros that have hit a limit in this translation unit. */
  readonly runaways?: Set<Macro>;
}

export interface MacroScope {
  /** The macro in force for this identifier. */
  lookup(name: Token): Macro | undefined;
  /** Replaces `__LINE__`, `defined X` and the like, reading any operand from `input`. */
  builtin?(name: Token, input: Operands): Token | undefined;
}

export interface Operands {
  /** True while an argument is expanded ahead of substitution. */
  readonly inArgument: boolean;
  unexpanded(): Token | undefined;
  opensParenthesis(): boolean;
  /** Has these tokens come next, as they are. */
  giveBack(tokens: readonly Token[]): void;
}

export interface ExpansionProblem extends Span {
  readonly kind: 'arguments' | 'unterminated' | 'paste' | 'limit';
  readonly macro: Macro;
  /** The use at fault, which may lie inside another macro. */
  readonly name: Token;
  readonly message: string;
}

interface Context {
  readonly tokens: readonly Token[];
  position: number;
  /** Nothing reads past the end of an argument. */
  readonly owner: Macro | 'argument' | 'given back';
  readonly spaceAfter: boolean;
}

interface Call {
  readonly args: readonly (readonly Token[])[];
  readonly omitted: boolean;
  readonly last: Token;
}

export class Expander implements Operands {
  /** In the order in which they began. */
  readonly expansions: Expansion[] = [];
  readonly problems: ExpansionProblem[] = [];
  /** The end of the last token taken from the source. */
  consumed = 0;
  /** The source token with which the last `read` began. */
  first: Token | undefined = undefined;
  private readonly contexts: Context[] = [];
  private readonly disabled = new Set<Macro>();
  private nesting = 0;
  private budget = 0;
  private spaceOwed = false;
  private allowance = 0;
  /** Once a call has run to the end of the source: by a token's offset, the unmatched `)` from there on. */
  private closersAhead: Map<number, number> | undefined = undefined;

  constructor(
    private readonly source: TokenSource,
    private readonly scope: MacroScope,
  ) {}

  get inArgument(): boolean {
    return this.nesting > 0;
  }

  /** Appends the next source token, or all that the macro use which it starts expands to. False at the end. */
  read(out: Token[]): boolean {
    const first = (this.first = this.unexpanded());
    if (!first) return false;
    const { length } = out;
    const count = this.expansions.length;
    const macro = first.kind === 'identifier' ? this.scope.lookup(first) : undefined;
    const { runaways } = this.source;
    // Halved for each macro that has run away, so that many of them together take little longer than one.
    const share = macro && runaways?.has(macro) ? 0 : limits.substitutedTokens / 2 ** (runaways?.size ?? 0);
    this.budget = this.allowance = Math.max(Math.floor(share), limits.substitutedTokensAgain);
    try {
      for (let token: Token | undefined = first; token; token = this.pending() ? this.unexpanded() : undefined) {
        const result = token === first ? this.step(token, macro) : this.examine(token);
        if (result) checkResultLength(out.push(result) - length);
      }
    } catch (error) {
      const outer = macro ?? this.expansions[count]?.macro;
      if (!(error instanceof LimitError) || !outer) throw error;
      runaways?.add(outer);
      this.spaceOwed = false;
      this.contexts.length = this.nesting = 0;
      this.disabled.clear();
      this.expansions.length = count;
      out.length = length;
      out.push(painted(first));
      this.report('limit', outer, first, first.end, `${outer.name} was not expanded: it ${error.message}.`);
    }
    return true;
  }

  readAll(): Token[] {
    const out: Token[] = [];
    while (this.read(out));
    return out;
  }

  private expanded(): Token | undefined {
    for (let token; (token = this.unexpanded());) {
      const result = this.examine(token);
      if (result) return result;
    }
    return undefined;
  }

  unexpanded(): Token | undefined {
    let token: Token | undefined;
    if (this.pending()) {
      const context = this.contexts.at(-1)!;
      token = context.tokens[context.position];
      if (token) context.position++;
    } else if ((token = this.source.next())) this.consumed = token.end;
    if (token && this.spaceOwed) {
      this.spaceOwed = false;
      if (!token.spaceBefore) (token = copyToken(token)).spaceBefore = true;
    }
    return token;
  }

  opensParenthesis(): boolean {
    for (let i = this.contexts.length - 1; i >= 0; i--) {
      const { tokens, position, owner } = this.contexts[i]!;
      if (position < tokens.length || owner === 'argument') return tokens[position]?.text === '(';
    }
    return this.source.opensParenthesis();
  }

  giveBack(tokens: readonly Token[]): void {
    this.contexts.push({ tokens: tokens.map(painted), position: 0, owner: 'given back', spaceAfter: false });
  }

  /** Leaves the replacements that are used up, and says whether any context remains. */
  private pending(): boolean {
    for (const { contexts } = this; contexts.length > 0; contexts.pop()) {
      const top = contexts[contexts.length - 1]!;
      if (top.position < top.tokens.length || top.owner === 'argument') return true;
      if (top.owner !== 'given back') this.disabled.delete(top.owner);
      this.spaceOwed ||= top.spaceAfter;
    }
    return false;
  }

  private examine(token: Token): Token | undefined {
    return this.step(token, token.kind === 'identifier' && !token.painted ? this.scope.lookup(token) : undefined);
  }

  /** The token to emit, or nothing when it began an expansion. */
  private step(token: Token, macro: Macro | undefined): Token | undefined {
    if (!macro) return (token.kind === 'identifier' && !token.painted && this.scope.builtin?.(token, this)) || token;
    if (this.disabled.has(macro)) return painted(token);
    if (macro.parameters && !this.opensParenthesis()) return token;
    const call = macro.parameters ? this.collect(macro, token) : { args: [], omitted: false, last: token };
    if (!call) return painted(token);
    this.replace(macro, token, call);
    return undefined;
  }

  private replace(macro: Macro, token: Token, call: Call): void {
    const expansion: Expansion = {
      macro,
      name: token,
      last: call.last,
      arguments: call.args,
      replacement: [],
      start: token.start,
      end: Math.max(token.end, call.last.end),
    };
    // Recorded steps keep all their tokens alive, which is most of the cost of a huge use.
    const standIn = this.allowance - this.budget > limits.recordedTokens ? token.via : undefined;
    if (!standIn) this.expansions.push(expansion);
    const expanded: (readonly Token[])[] = [];
    const { tokens, spaceAfter } = substitute(expansion, {
      omitted: call.omitted,
      standIn,
      expanded: (parameter) => (expanded[parameter] ??= this.expandArgument(call.args[parameter]!)),
      spend: this.spend,
      badPaste: (left, right) => {
        const message = `Pasting ${left.text} and ${right.text} in ${macro.name} does not give one token.`;
        this.report('paste', macro, token, expansion.end, message);
      },
    });
    this.spend(1);
    expansion.replacement = tokens;
    if (tokens[0]) {
      tokens[0].spaceBefore = token.spaceBefore;
      tokens[0].lineStart = token.lineStart;
    }
    this.contexts.push({
      tokens,
      position: 0,
      owner: macro,
      spaceAfter: spaceAfter || (!tokens[0] && token.spaceBefore),
    });
    this.disabled.add(macro);
  }

  private readonly spend = (tokens: number): void => {
    if ((this.budget -= tokens) < 0) throw new LimitError(`takes over ${this.allowance} tokens`);
  };

  /** The tokens from `(` to its `)`. If there is none, they are left to be read again. */
  private readCall(): Token[] | undefined {
    const goBack = this.source.mark();
    const { consumed } = this;
    const tokens: Token[] = [];
    let replaced = 0;
    for (let depth = 0; ;) {
      const fromSource = !this.pending();
      const token = this.unexpanded();
      if (!token) {
        if (fromSource) this.closersAhead ??= unmatchedClosers(tokens.slice(replaced));
        break;
      }
      if (!fromSource) replaced++;
      else if (depth > 0 && token.written && (this.closersAhead?.get(token.start) ?? depth) < depth) break;
      tokens.push(this.isDisabled(token) ? painted(token) : token);
      if (token.text === '(') depth++;
      else if (token.text === ')' && --depth === 0) return tokens;
    }
    goBack();
    this.consumed = consumed;
    this.giveBack(tokens.slice(0, replaced));
    return undefined;
  }

  private collect(macro: Macro, name: Token): Call | undefined {
    const wanted = macro.parameters!.length;
    const call = this.readCall();
    if (!call) {
      this.report('unterminated', macro, name, name.end, `The arguments of ${macro.name} are not closed.`);
      return undefined;
    }
    this.spend(call.length);
    const last = call.pop()!;
    const args: Token[][] = [[]];
    for (let i = 1, depth = 0; i < call.length; i++) {
      const token = call[i]!;
      if (token.text === '(') depth++;
      else if (token.text === ')') depth--;
      if (token.text === ',' && depth === 0 && !(macro.variadic && args.length === wanted)) args.push([]);
      else args[args.length - 1]!.push(token);
    }
    const empty = args.length === 1 && args[0]!.length === 0;
    const omitted = macro.variadic && (args.length === wanted - 1 || (wanted === 1 && empty));
    if (wanted === 0 && empty) args.pop();
    // clang lets a call go without its last argument if `, ## __VA_ARGS__` took that away.
    if ((macro.variadic || args.at(-1)?.at(-1)?.lostComma) && args.length === wanted - 1) args.push([]);
    if (args.length === wanted) return { args, omitted, last };
    const least = macro.variadic ? wanted - 1 : wanted;
    const takes = `${macro.variadic ? 'at least ' : ''}${least} argument${least === 1 ? '' : 's'}`;
    this.report(
      'arguments',
      macro,
      name,
      last.end,
      `${macro.name} takes ${takes}, but gets ${empty ? 0 : args.length}.`,
    );
    return undefined;
  }

  /** Collecting arguments can leave the replacement that disabled a macro, so its name is painted on the way. */
  private isDisabled(token: Token): boolean {
    if (token.kind !== 'identifier' || token.painted || this.disabled.size === 0) return false;
    const macro = this.scope.lookup(token);
    return macro !== undefined && this.disabled.has(macro);
  }

  private expandArgument(tokens: readonly Token[]): Token[] {
    if (++this.nesting > limits.nesting) throw new LimitError(`nests macros over ${limits.nesting} deep`);
    const { spaceOwed } = this;
    this.spaceOwed = false;
    this.contexts.push({ tokens, position: 0, owner: 'argument', spaceAfter: false });
    const out: Token[] = [];
    for (let token; (token = this.expanded());) checkResultLength(out.push(token));
    this.contexts.pop();
    this.spaceOwed = spaceOwed;
    this.nesting--;
    return out;
  }

  private report(kind: ExpansionProblem['kind'], macro: Macro, name: Token, end: number, message: string): void {
    this.problems.push({ kind, macro, name, message, start: name.start, end: Math.max(end, name.end) });
  }
}

function painted(token: Token): Token {
  const copy = copyToken(token);
  copy.painted = true;
  return copy;
}

function unmatchedClosers(tokens: readonly Token[]): Map<number, number> {
  const ahead = new Map<number, number>();
  for (let i = tokens.length - 1, count = 0; i >= 0; i--) {
    const { text, start, written } = tokens[i]!;
    count = text === ')' ? count + 1 : text === '(' ? Math.max(0, count - 1) : count;
    if (written) ahead.set(start, count);
  }
  return ahead;
}

export function listSource(tokens: readonly Token[], runaways?: Set<Macro>): TokenSource {
  let position = 0;
  return {
    runaways,
    next: () => tokens[position++],
    opensParenthesis: () => tokens[position]?.text === '(',
    mark() {
      const marked = position;
      return () => void (position = marked);
    },
  };
}
