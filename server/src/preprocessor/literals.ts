import type { Token } from './token';

interface IntegerLiteral {
  /** `undefined` where it depends on the platform, as `'\xff'` does. */
  readonly value: bigint | undefined;
  readonly unsigned: boolean;
  /** Has an `l` or `ll` suffix. */
  readonly long: boolean;
}

const integer = /^(0[xX][\da-fA-F]+|0[bB][01]+|0[0-7]*|[1-9]\d*)([uU]?(?:ll|LL|[lL])?|(?:ll|LL|[lL])[uU])$/;
const characters = /\\(?:x[\da-fA-F]+|[0-7]{1,3}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|.)|./gsu;
const escapes: Readonly<Record<string, number>> = { a: 7, b: 8, e: 27, f: 12, n: 10, r: 13, t: 9, v: 11 };

/** Reads an integer or character constant. Gives nothing for any other token. */
export function integerLiteral({ kind, text }: Pick<Token, 'kind' | 'text'>): IntegerLiteral | undefined {
  if (kind === 'character') return characterLiteral(text);
  const [, digits, suffix = ''] = (kind === 'number' && integer.exec(text.replaceAll("'", ''))) || [];
  if (digits === undefined) return undefined;
  const value = BigInt(/^0\d/.test(digits) ? `0o${digits}` : digits);
  return value >> 64n ? undefined : { value, unsigned: /u/i.test(suffix), long: /l/i.test(suffix) };
}

function characterLiteral(text: string): IntegerLiteral | undefined {
  const prefix = text.slice(0, text.indexOf("'"));
  const codes = (text.slice(prefix.length + 1, -1).match(characters) ?? []).map(codeOf);
  if (codes.length === 0) return undefined;
  const portable = prefix ? codes.length === 1 : codes.length <= 4 && codes.every((code) => code < 128);
  const value = portable ? codes.reduce((sum, code) => (sum << 8n) + BigInt(code), 0n) : undefined;
  return { value, unsigned: prefix !== '' && prefix !== 'L', long: false };
}

function codeOf(character: string): number {
  if (character[0] !== '\\') return character.codePointAt(0)!;
  const escape = character[1] ?? '';
  if (/[xuU]/.test(escape) && character.length > 2) return parseInt(character.slice(2, 10), 16);
  return /[0-7]/.test(escape) ? parseInt(character.slice(1), 8) : (escapes[escape] ?? escape.charCodeAt(0));
}

/** The text of a string literal with `\"` and `\\` undone, as `_Pragma` reads it (C11 6.10.9). */
export function destringize(literal: string): string {
  return literal.slice(literal.indexOf('"') + 1, -1).replace(/\\(["\\])/g, '$1');
}
