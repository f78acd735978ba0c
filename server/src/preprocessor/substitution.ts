// Argument substitution, `#` and `##` (C11 6.10.3.1 to 6.10.3.3), with white space placed as clang places it.
import { lex } from './lexer';
import { checkResultLength, LimitError, limits } from './limits';
import { isHash, isPaste } from './macro';
import { closerOf, copyToken, inPlaceOf, spell, type Expansion, type Substitution, type Token } from './token';

interface Arguments {
  /** The argument after complete macro expansion. */
  expanded(parameter: number): readonly Token[];
  /** The variable arguments were left out, comma and all. */
  readonly omitted: boolean;
  /** Set in a step that is not recorded: what its tokens are taken to have come from. */
  readonly standIn?: Substitution | undefined;
  /** Throws once the use has cost too much. */
  spend(tokens: number): void;
  badPaste(left: Token, right: Token): void;
}

interface Replacement {
  readonly tokens: Token[];
  /** White space stood before an empty argument at the end, and goes to whatever follows. */
  readonly spaceAfter: boolean;
}

/** A long token costs as much as one token for every 16 characters. */
const weight = ({ text }: Token) => 1 + (text.length >> 4);
const hasText = (token: Token) => token.text !== '';

export function substitute(expansion: Expansion, args: Arguments): Replacement {
  const substitution = new Substituter(expansion, args);
  const tokens = substitution.range(0, expansion.macro.body.length);
  return { tokens: tokens.every(hasText) ? tokens : tokens.filter(hasText), spaceAfter: substitution.spaceOwed };
}

class Substituter {
  /** White space that the next token gets. */
  spaceOwed = false;

  constructor(
    private readonly expansion: Expansion,
    private readonly args: Arguments,
  ) {}

  /** An empty operand of `##` is a placemarker: a token with no text. */
  range(from: number, to: number): Token[] {
    const { expansion, args } = this;
    const { body, parameterAt, parameters, variadic } = expansion.macro;
    const out: Token[] = [];
    for (let slot = from; slot < to; slot++) {
      if (this.isPlain(slot)) {
        const token = this.fromBody(slot);
        token.spaceBefore = this.spaceOwed || (slot > 0 && body[slot]!.spaceBefore);
        this.spaceOwed = false;
        args.spend(weight(token));
        checkResultLength(out.push(token));
        continue;
      }
      const pasting = isPaste(body[slot]) && slot > from && slot + 1 < to;
      if (pasting) {
        slot++;
        if (out.at(-1)?.text) this.spaceOwed = false;
      } else if (slot > 0 && body[slot]!.spaceBefore) this.spaceOwed = true;
      const first = slot;
      const stringize = parameters !== undefined && isHash(body[slot]) && this.isOperand(slot + 1, from);
      if (stringize) slot++;
      const parameter = parameterAt[slot]!;
      const optional = parameter < 0 && this.isOperand(slot, from);
      const { spaceOwed } = this;
      let piece: Token[];
      if (parameter >= 0) piece = this.argument(slot, stringize || pasting || isPaste(body[slot + 1]));
      else if (optional) {
        const close = closerOf(body, slot + 1);
        args.spend(close - slot);
        const present = close > slot + 2 && args.expanded(parameters!.length - 1).length > 0;
        if (stringize) this.passSpace(slot, slot);
        piece = present ? this.range(slot + 2, close) : [];
        this.passSpace(present ? close : slot + 2, close);
        slot = close;
      } else piece = [this.fromBody(slot)];
      let cost = piece.length === 0 ? 1 : 0;
      for (const token of piece) cost += weight(token);
      args.spend(cost);
      checkResultLength(out.length + piece.length);
      if (stringize) piece = [this.stringized(first, piece)];

      // GNU: `, ## __VA_ARGS__` pastes nothing, and drops the comma when there are no variable arguments.
      if (pasting && variadic && !stringize && parameter === parameters!.length - 1) {
        // clang looks past empty operands for the comma.
        const comma = args.omitted ? out.findLastIndex(hasText) : out.length - 1;
        if (out[comma]?.text === ',' && (piece.length > 0 || (args.omitted && !isPaste(body[slot + 1])))) {
          if (args.omitted) {
            out.length = comma;
            const before = out.findLast(hasText);
            if (before) before.lostComma = true;
          }
          this.spaceOwed = false;
          for (const token of piece) out.push(token);
          continue;
        }
      }
      if (piece.length > 0 && (stringize || !optional)) {
        piece[0]!.spaceBefore = spaceOwed;
        this.spaceOwed &&= optional;
      }
      // A `##` outside may reach either end of a `__VA_OPT__`.
      const mayBePasted = pasting || isPaste(body[slot + 1]) || (from > 0 && (first === from || slot === to - 1));
      if (piece.length === 0 && mayBePasted) piece = [this.made(first, 'other', '')];
      const left = pasting ? out.pop() : undefined;
      if (left) piece.splice(0, 1, ...this.paste(first, left, piece[0]!));
      for (const token of piece) out.push(token);
    }
    return out;
  }

  /** Most of a body is neither a parameter nor an operator, and is copied as it is. */
  private isPlain(slot: number): boolean {
    const { body, parameterAt } = this.expansion.macro;
    const token = body[slot]!;
    return parameterAt[slot]! < 0 && !isHash(token) && !isPaste(token) && token.text !== '__VA_OPT__';
  }

  /** Tokens that are left out pass their white space on, unless they follow `##`. */
  private passSpace(first: number, last: number): void {
    const { body } = this.expansion.macro;
    for (let slot = first; slot <= last; slot++) this.spaceOwed ||= body[slot]!.spaceBefore && !isPaste(body[slot - 1]);
  }

  private argument(slot: number, raw: boolean): Token[] {
    const { expansion } = this;
    const { standIn } = this.args;
    const parameter = expansion.macro.parameterAt[slot]!;
    const tokens = raw ? expansion.arguments[parameter]! : this.args.expanded(parameter);
    return tokens.map((token) => {
      const copy = copyToken(token);
      copy.via = standIn ? (token.via ?? standIn) : { expansion, slot, parameter, previous: token.via };
      return copy;
    });
  }

  /** A parameter, or a well-formed `__VA_OPT__(…)`. One inside another, where `from` is not 0, is not well formed. */
  private isOperand(slot: number, from: number): boolean {
    const { body, parameterAt, variadic } = this.expansion.macro;
    if (parameterAt[slot]! >= 0) return true;
    if (!variadic || from > 0 || body[slot]?.text !== '__VA_OPT__' || body[slot + 1]?.text !== '(') return false;
    if (closerOf(body, slot + 1) >= 0) return true;
    this.args.spend(body.length);
    return false;
  }

  private fromBody(slot: number): Token {
    const { kind, text } = this.expansion.macro.body[slot]!;
    const token = this.made(slot, kind, text);
    token.pasted = false;
    return token;
  }

  private made(slot: number, kind: Token['kind'], text: string): Token {
    if (text.length > limits.tokenLength)
      throw new LimitError(`makes a token of over ${limits.tokenLength} characters`);
    const { expansion } = this;
    return {
      kind,
      text,
      start: expansion.start,
      end: expansion.end,
      spaceBefore: false,
      lineStart: false,
      written: false,
      painted: false,
      pasted: true,
      via: this.args.standIn ?? { expansion, slot, parameter: -1, previous: expansion.name.via },
    };
  }

  private stringized(slot: number, tokens: readonly Token[]): Token {
    const escaped = tokens
      .filter(hasText)
      .map((token) =>
        token.kind === 'string' || token.kind === 'character'
          ? inPlaceOf(token, token.kind, token.text.replace(/["\\]/g, '\\$&'))
          : token,
      );
    return this.made(slot, 'string', `"${spell(escaped)}"`);
  }

  private paste(slot: number, left: Token, right: Token): Token[] {
    if (right.text === '') return [left];
    if (left.text === '') return [right];
    const text = left.text + right.text;
    this.args.spend(text.length >> 4);
    const [only] = lex(text, 0, 1);
    if (only?.text !== text) {
      this.args.badPaste(left, right);
      return [left, right];
    }
    const token = this.made(slot, only.kind, text);
    token.spaceBefore = left.spaceBefore;
    return [token];
  }
}
