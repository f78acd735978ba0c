// A word is the text of a token. Parsing sees nothing else, which is what lets trees be shared.
import { attributeTakesArguments, isAttributeMacro } from '../sdk/view-macros';
import type { Attribute, Name, TokenRange } from './ast';

export type Words = readonly string[];

const set = (words: string): ReadonlySet<string> => new Set(words.split(/\s+/));

export const typeKeywords = set(
  'void char short int long float double signed unsigned _Bool bool _Complex __int128 __signed __signed__ _Float16',
);
export const tagKeywords = set('struct union enum');
export const typeofKeywords = set('typeof __typeof __typeof__ typeof_unqual decltype');
export const statementKeywords = set('if else for while do switch case default break continue return goto');
export const qualifierKeywords = set(
  `typedef extern static register inline __inline __inline__ _Thread_local __thread thread_local _Noreturn constexpr
   const __const volatile __volatile restrict __restrict __restrict__ _Atomic __extension__ __private_extern__
   __block __weak __strong __unsafe_unretained __autoreleasing __kindof __bridge __bridge_transfer __bridge_retained
   _Nullable _Nonnull _Null_unspecified _Nullable_result __nullable __nonnull __null_unspecified`,
);
/** Keywords only at the start of a method's return or parameter type. */
export const methodQualifiers = set('nullable nonnull null_unspecified in out inout bycopy byref oneway');
const attributeKeywords = set('__attribute__ __attribute __declspec _Alignas alignas _Pragma __pragma');

/** The brand keeps a failed test from narrowing a string to `never`. */
export function isName(word: string | undefined): word is string & { readonly brand: 'name' } {
  if (!word) return false;
  const code = word.charCodeAt(0);
  const letter = ((code | 32) >= 97 && (code | 32) <= 122) || code === 95 || code === 36 || code > 127;
  return letter && !isString(word) && !word.endsWith("'");
}

export function isString(word: string | undefined): boolean {
  return word !== undefined && word.length > 1 && word.charCodeAt(word.length - 1) === 34;
}

/** Without lower-case letters, as macros are by convention. */
export function isCapitalized(word: string): boolean {
  return word.length > 1 && /^_*[A-Z][A-Z\d_]*$/.test(word);
}

/** C's grammar needs to know which names are types, and their headers are often missing: so go by convention. */
export function looksLikeType(word: string): boolean {
  return /^(?:[A-Z]\w*[a-z]\w*|\w+_t|id|BOOL|SEL|IMP|instancetype|unichar|u_?(?:int|char|short|long)\d*)$/.test(word);
}

export function nameAt(words: Words, index: number): Name {
  return { text: words[index]!, first: index, last: index };
}

/** The index of the bracket that closes the one at `open`, or -1 if none does by `last`. */
export function closing(words: Words, open: number, last = words.length - 1): number {
  const opener = words[open];
  const closer = opener === '(' ? ')' : opener === '[' ? ']' : '}';
  for (let i = open, depth = 0; i <= last; i++) {
    if (words[i] === opener) depth++;
    else if (words[i] === closer && --depth === 0) return i;
  }
  return -1;
}

export const isOpener = (word: string | undefined) => word === '(' || word === '[' || word === '{';

/** The index of the first of `wanted` outside brackets, or `last + 1`. */
export function findOutside(words: Words, first: number, last: number, ...wanted: string[]): number {
  for (let i = first; i <= last; i++) {
    if (wanted.includes(words[i]!)) return i;
    if (isOpener(words[i])) i = Math.max(i, closing(words, i, last));
  }
  return last + 1;
}

/** The `>` that ends a list of protocols or type arguments, or -1 if what follows `open` is no such list. */
export function closingAngle(words: Words, open: number, last: number): number {
  for (let i = open, depth = 0, parentheses = 0; i <= last; i++) {
    const word = words[i]!;
    if (word === '<') depth++;
    else if (word === '>' || word === '>>') depth -= word.length;
    else if (word === '(') parentheses++;
    else if (word === ')' ? --parentheses < 0 : !isName(word) && !'* , ^ : :: &'.split(' ').includes(word)) return -1;
    if (depth <= 0) return parentheses === 0 ? i : -1;
  }
  return -1;
}

export function startsAttribute(word: string | undefined): boolean {
  return isName(word) && (attributeKeywords.has(word) || (!qualifierKeywords.has(word) && isAttributeMacro(word)));
}

export function takesArguments(attribute: string): boolean {
  return attributeKeywords.has(attribute) || attributeTakesArguments(attribute);
}

/** The index after the attribute at `index`, or `index` itself if there is none. */
export function pastAttribute(words: Words, index: number): number {
  if (!startsAttribute(words[index])) return index;
  const close = words[index + 1] === '(' && takesArguments(words[index]!) ? closing(words, index + 1) : -1;
  return Math.max(index, close) + 1;
}

export function pastAttributes(words: Words, index: number): number {
  const next = pastAttribute(words, index);
  return next === index ? index : pastAttributes(words, next);
}

/** The attributes in the range, outside parentheses and braces. */
export function attributesIn(words: Words, { first, last }: TokenRange): Attribute[] {
  const attributes: Attribute[] = [];
  for (let i = first; i <= last; i++) {
    const next = pastAttribute(words, i);
    if (next > i) attributes.push({ name: words[i]!, first: i, last: (i = next - 1) });
    else if (isOpener(words[i])) i = Math.max(i, closing(words, i, last));
  }
  return attributes;
}
