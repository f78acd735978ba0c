import type { Span } from '../text/span';
import type { Macro } from './macro';

export type TokenKind =
  | 'identifier'
  | 'number'
  | 'character'
  | 'string'
  | 'punctuator'
  /** A stray character, or a literal that is not closed. */
  | 'other'
  /** Stands for a value that cannot be known. Only conditions hold one. */
  | 'unknown';

/**
 * A preprocessing token. Its span is in the file being read: the token's own spelling if it is `written`,
 * and otherwise the macro use, or the `#include`, that brought it in.
 */
export interface Token {
  readonly kind: TokenKind;
  /** Without line splices. */
  readonly text: string;
  start: number;
  end: number;
  spaceBefore: boolean;
  /** First on its line. */
  lineStart: boolean;
  /** Spelled at its span, whether or not it then passed through a macro as an argument. */
  written: boolean;
  /** Met while its own macro was being expanded, so never to be expanded (C11 6.10.3.4p2). */
  painted: boolean;
  /** Made by `##` or `#`. */
  pasted: boolean;
  /** The last substitution that it went through. Absent for plain code. */
  via: Substitution | undefined;
  /** `, ## __VA_ARGS__` dropped the comma after it. */
  lostComma?: true;
}

/** One use of a macro. Its span is that of the use if the name is written, else that of the use around it. */
export interface Expansion extends Span {
  readonly macro: Macro;
  readonly name: Token;
  /** The closing parenthesis, or the name of an object-like macro. */
  readonly last: Token;
  /** One for each parameter, as given, before expansion. */
  readonly arguments: readonly (readonly Token[])[];
  /** The body with the arguments put in, before it is scanned again. */
  replacement: readonly Token[];
}

/** Following `previous` visits every expansion that holds the token. */
export interface Substitution {
  readonly expansion: Expansion;
  /** The index in the macro's body of the token, or of the parameter that it replaced. */
  readonly slot: number;
  /** Which argument the token came from, or -1 for a token of the body. */
  readonly parameter: number;
  readonly previous: Substitution | undefined;
}

/** A spread would give the copy another hidden class, which slows all code that reads tokens. */
export function copyToken(token: Token): Token {
  const { kind, text, start, end, spaceBefore, lineStart, written, painted, pasted, via } = token;
  const copy = { kind, text, start, end, spaceBefore, lineStart, written, painted, pasted, via };
  return token.lostComma ? { ...copy, lostComma: true } : copy;
}

/** A token that stands where `model` does, with other content. */
export function inPlaceOf(model: Token, kind: TokenKind, text: string): Token {
  return Object.assign(copyToken(model), { kind, text, written: false, painted: false });
}

/** The tokens on one line, with a space wherever they had white space. */
export function spell(tokens: readonly Token[]): string {
  return tokens.map((token, i) => (i > 0 && token.spaceBefore ? ` ${token.text}` : token.text)).join('');
}

/** The index of the bracket that closes the one at `open`, or -1. */
export function closerOf(tokens: readonly { readonly text: string }[], open: number): number {
  const opener = tokens[open]?.text;
  const closer = opener === '(' ? ')' : opener === '[' ? ']' : '}';
  for (let i = open, depth = 0; i < tokens.length; i++) {
    const { text } = tokens[i]!;
    if (text === opener) depth++;
    else if (text === closer && --depth === 0) return i;
  }
  return -1;
}
