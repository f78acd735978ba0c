// The declaration that gives a constant the type which its literal has.
import { integerLiteral } from '../../preprocessor/literals';
import type { Token } from '../../preprocessor/token';
import { intValue } from '../../rules/preprocessor/enum-groups';
import { outsideBrackets } from '../../rules/preprocessor/operators';
import { words } from '../../sdk/word-lists';

export type ConstantType = 'NSString *' | (typeof ranks)[number];

/** In the order of the usual arithmetic conversions (C11 6.3.1.8). */
const ranks = [
  'int',
  'unsigned int',
  'long',
  'unsigned long',
  'long long',
  'unsigned long long',
  'float',
  'double',
  'long double',
] as const;

const floating = /^(?:(?:\d+\.\d*|\.\d+)(?:e[+-]?\d+)?|\d+e[+-]?\d+|0x[\da-f.]+p[+-]?\d+)([fl]?)$/i;
const arithmetic = new Set(words('( ) + - * /'));

/** For a string object, or arithmetic on literals whose type is the same on every platform. */
export function constantTypeOf(tokens: readonly Token[]): ConstantType | undefined {
  const isStringPart = ({ kind, text }: Token) => kind === 'string' || text === '@';
  if (tokens[0]?.text === '@')
    return tokens.every(isStringPart) && tokens.at(-1)!.kind === 'string' ? 'NSString *' : undefined;
  if (tokens.some(({ kind }) => kind === 'character')) return undefined;
  if (intValue(tokens) !== undefined) return 'int';
  const types = tokens.filter(({ text }) => !arithmetic.has(text)).map(literalType);
  const isWellFormed = outsideBrackets(tokens) && intValue(tokens.map(asOne)) !== undefined;
  if (!isWellFormed || types.includes(undefined)) return undefined;
  const widest = ranks.findLast((type) => types.includes(type));
  const integers = new Set(types.filter((type) => type !== 'int'));
  // An `int` that overflows has no value, and mixed integer types convert as their widths say.
  return widest === 'int' || (ranks.indexOf(widest!) < ranks.indexOf('float') && integers.size > 1)
    ? undefined
    : widest;
}

const asOne = (token: Token): Token =>
  token.kind === 'number' ? { ...token, text: '1' } : token.text === '/' ? { ...token, text: '*' } : token;

function literalType(token: Token): ConstantType | undefined {
  const suffix = floating.exec(token.text)?.[1]?.toLowerCase();
  if (suffix !== undefined) return suffix === 'f' ? 'float' : suffix === 'l' ? 'long double' : 'double';
  const { value, unsigned, long } = integerLiteral(token) ?? {};
  if (value === undefined) return undefined;
  const isLongLong = /ll/i.test(token.text);
  const bits = (isLongLong ? 64n : 32n) - (unsigned ? 0n : 1n);
  if (value >> bits > 0n) return undefined;
  return `${unsigned ? 'unsigned ' : ''}${isLongLong ? 'long long' : long ? 'long' : 'int'}`;
}

/** What stands before the name. */
export function constantHead(type: ConstantType): string {
  return type === 'NSString *' ? 'static NSString *const' : `static const ${type}`;
}
