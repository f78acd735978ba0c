// Argument substitution, `#` and `##` (C11 6.10.3.1 to 6.10.3.3), with white space placed as clang places it.
import { lex } from './lexer';
import { LimitError, limits } from './limits';
import { isHash, isPaste } from './macro';
import { closerOf, copyToken, spell, type Expansion, type Token } from './token';

export interface Arguments {
  /** The argument after complete macro expansion. */
  expanded(parameter: number): readonly Token[];
  /** The variable arguments were left out, comma and all. */
  readonly omitted: boolean;
  badPaste(left: Token, right: Token): void;
}

export function substitute(expansion: Expansion, args: Arguments): Token[] {
  return substituteRange(expansion, args, 0, expansion.macro.body.length).filter((token) => token.text !== '');
}

/** An empty operand of `##` is a placemarker: a token with no text. */
function substituteRange(expansion: Expansion, args: Arguments, from: number, to: number): Token[] {
  const { body, parameterAt, parameters, variadic } = expansion.macro;
  const out: Token[] = [];
  let spaceOwed = false;
  for (let slot = from; slot < to; slot++) {
    const pasting = isPaste(body[slot]) && slot > from && slot + 1 < to;
    if (pasting) slot++;
    const first = slot;
    const stringize = parameters !== undefined && isHash(body[slot]) && isOperand(expansion, slot + 1);
    if (stringize) slot++;
    const parameter = parameterAt[slot]!;
    let piece: Token[];
    if (parameter >= 0) {
      const raw = stringize || pasting || isPaste(body[slot + 1]);
      const tokens = raw ? expansion.arguments[parameter]! : args.expanded(parameter);
      piece = tokens.map((token) => fromArgument(expansion, slot, parameter, token));
    } else if (isOperand(expansion, slot)) {
      const close = closerOf(body, slot + 1);
      const present = args.expanded(parameters!.length - 1).length > 0;
      piece = present ? substituteRange(expansion, args, slot + 2, close) : [];
      slot = close;
    } else piece = [fromBody(expansion, slot)];
    if (stringize) piece = [stringized(expansion, first, piece)];

    // GNU: `, ## __VA_ARGS__` pastes nothing, and drops the comma when there are no variable arguments.
    if (pasting && variadic && !stringize && parameter === parameters!.length - 1 && out.at(-1)?.text === ',') {
      if (piece.length === 0 && args.omitted) out[out.length - 1] = made(expansion, first, 'other', '');
      for (const token of piece) out.push(token);
      continue;
    }
    spaceOwed ||= body[first]!.spaceBefore && first > from && !pasting;
    if (piece.length === 0 && (pasting || isPaste(body[slot + 1]))) piece = [made(expansion, first, 'other', '')];
    if (piece.length === 0) continue;
    piece[0]!.spaceBefore = spaceOwed;
    const left = pasting ? out.pop() : undefined;
    if (left) piece.splice(0, 1, ...paste(expansion, first, left, piece[0]!, args));
    for (const token of piece) out.push(token);
    spaceOwed = out.at(-1)!.text === '' && out.at(-1)!.spaceBefore && !isPaste(body[slot + 1]);
  }
  return out;
}

/** A parameter, or a well-formed `__VA_OPT__(…)`. */
function isOperand({ macro }: Expansion, slot: number): boolean {
  if (macro.parameterAt[slot]! >= 0) return true;
  const { body } = macro;
  return macro.variadic && body[slot]?.text === '__VA_OPT__' && body[slot + 1]?.text === '('
    ? closerOf(body, slot + 1) >= 0
    : false;
}

function fromArgument(expansion: Expansion, slot: number, parameter: number, token: Token): Token {
  const copy = copyToken(token);
  copy.via = { expansion, slot, parameter, previous: token.via };
  return copy;
}

function fromBody(expansion: Expansion, slot: number): Token {
  const { kind, text } = expansion.macro.body[slot]!;
  const token = made(expansion, slot, kind, text);
  token.pasted = false;
  return token;
}

function made(expansion: Expansion, slot: number, kind: Token['kind'], text: string): Token {
  if (text.length > limits.tokenLength) throw new LimitError(`makes a token of over ${limits.tokenLength} characters`);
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
    via: { expansion, slot, parameter: -1, previous: expansion.name.via },
  };
}

function stringized(expansion: Expansion, slot: number, tokens: readonly Token[]): Token {
  const escaped = tokens
    .filter((token) => token.text !== '')
    .map((token) =>
      token.kind === 'string' || token.kind === 'character'
        ? { ...token, text: token.text.replace(/["\\]/g, '\\$&') }
        : token,
    );
  return made(expansion, slot, 'string', `"${spell(escaped)}"`);
}

function paste(expansion: Expansion, slot: number, left: Token, right: Token, args: Arguments): Token[] {
  if (right.text === '') return [left];
  if (left.text === '') return [{ ...right, spaceBefore: left.spaceBefore }];
  const text = left.text + right.text;
  const [only] = lex(text);
  if (only?.text !== text) {
    args.badPaste(left, right);
    return [left, right];
  }
  const token = made(expansion, slot, only.kind, text);
  token.spaceBefore = left.spaceBefore;
  return [token];
}
