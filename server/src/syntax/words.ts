// A word is the text of a token. Parsing sees nothing else, which is what lets trees be shared.
import type { Token } from '../preprocessor/token';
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

const writeOperators = set('++ -- = += -= *= /= %= &= |= ^= <<= >>=');

export const isWrittenOperator = (token: Token) => token.written && writeOperators.has(token.text);

/** The brand keeps a failed test from narrowing a string to `never`. */
export function isName(word: string | undefined): word is string & { readonly brand: 'name' } {
  if (!word) return false;
  const code = word.charCodeAt(0);
  if (!(((code | 32) >= 97 && (code | 32) <= 122) || code === 95 || code === 36 || code > 127)) return false;
  // A literal may have a prefix.
  const last = word.charCodeAt(word.length - 1);
  return last !== 34 && last !== 39;
}

export function isString(word: string | undefined): boolean {
  return word !== undefined && word.length > 1 && word.charCodeAt(word.length - 1) === 34;
}

/** A number or a character. */
export function isConstant(word: string): boolean {
  const code = word.charCodeAt(word[0] === '.' ? 1 : 0);
  return (code >= 48 && code <= 57) || (word.length > 2 && word.endsWith("'"));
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

/** Past this many words, a table of all brackets is made, so that searches within searches stay linear. */
const longestSearch = 500;
const closerTables = new WeakMap<Words, Int32Array>();

/** The index of the bracket that closes the one at `open`, or -1 if none does by `last`. */
export function closing(words: Words, open: number, last = words.length - 1): number {
  const opener = words[open];
  const closer = opener === '(' ? ')' : opener === '[' ? ']' : '}';
  const stop = last - open > longestSearch && closerTables.has(words) ? open : Math.min(last, open + longestSearch);
  for (let i = open, depth = 0; i <= stop; i++) {
    if (words[i] === opener) depth++;
    else if (words[i] === closer && --depth === 0) return i;
  }
  const close = stop < last ? closersOf(words)[open]! : -1;
  return close <= last ? close : -1;
}

function closersOf(words: Words): Int32Array {
  let table = closerTables.get(words);
  if (table) return table;
  closerTables.set(words, (table = new Int32Array(words.length).fill(-1)));
  const [round, square, curly]: [number[], number[], number[]] = [[], [], []];
  for (let i = 0; i < words.length; i++) {
    const word = words[i];
    let open: number | undefined;
    if (word === '(') round.push(i);
    else if (word === '[') square.push(i);
    else if (word === '{') curly.push(i);
    else open = word === ')' ? round.pop() : word === ']' ? square.pop() : word === '}' ? curly.pop() : undefined;
    if (open !== undefined) table[open] = i;
  }
  return table;
}

/** The bracket that is open at `index`, or -1. */
export function openerAt(words: Words, index: number): number {
  let at = index;
  for (let depth = 1; depth > 0 && --at >= 0;) {
    if (')]}'.includes(words[at]!)) depth++;
    else if ('([{'.includes(words[at]!)) depth--;
  }
  return at;
}

export const isOpener = (word: string | undefined) => word === '(' || word === '[' || word === '{';

/** The index of the first `wanted` or `other` outside brackets, or `last + 1`. */
export function findOutside(words: Words, first: number, last: number, wanted: string, other = wanted): number {
  for (let i = first; i <= last; i++) {
    if (words[i] === wanted || words[i] === other) return i;
    if (isOpener(words[i])) i = Math.max(i, closing(words, i, last));
  }
  return last + 1;
}

const inAngles = set('* , ^ : :: &');
const longestAngled = 500;

/** The `>` that ends a list of protocols or type arguments, or -1 if what follows `open` is no such list. */
export function closingAngle(words: Words, open: number, last: number): number {
  const stop = Math.min(last, open + longestAngled);
  for (let i = open, depth = 0, parentheses = 0; i <= stop; i++) {
    const word = words[i]!;
    if (word === '<') depth++;
    else if (word === '>' || word === '>>') depth -= word.length;
    else if (word === '(') parentheses++;
    else if (word === ')' ? --parentheses < 0 : !isName(word) && !inAngles.has(word)) return -1;
    if (depth <= 0) return parentheses === 0 ? i : -1;
  }
  return -1;
}

export function startsAttribute(word: string | undefined): boolean {
  if (word === undefined || word.length === 1 || qualifierKeywords.has(word)) return false;
  return attributeKeywords.has(word) || (isAttributeMacro(word) && isName(word));
}

export function takesArguments(attribute: string): boolean {
  return attributeKeywords.has(attribute) || attributeTakesArguments(attribute);
}

/** The index after the attribute at `index`, or `index` itself if there is none. */
export function pastAttribute(words: Words, index: number): number {
  if (!startsAttribute(words[index]) || isOwnName(words, index)) return index;
  const close = words[index + 1] === '(' && takesArguments(words[index]!) ? closing(words, index + 1) : -1;
  return Math.max(index, close) + 1;
}

export function pastAttributes(words: Words, index: number): number {
  let i = index;
  for (let next; (next = pastAttribute(words, i)) > i;) i = next;
  return i;
}

/** An attribute follows what it annotates, or comes before a declaration. */
const beforeAttribute = set(') ] } * ^ > >> ; { : ...');
const afterDeclarator = set('= ; , [ {');
const storageWords = set('static extern const');

/** The workspace's own constant, variable or function may be spelled like one of the SDK's attributes. */
function isOwnName(words: Words, index: number): boolean {
  const word = words[index]!;
  const close = words[index + 1] === '(' && takesArguments(word) ? closing(words, index + 1) : -1;
  const previous = words[index - 1];
  const next = words[Math.max(index, close) + 1];
  if (word[0] === '_' || previous === undefined || next === undefined || isName(next)) return false;
  if (previous === 'return' || previous === 'case') return true;
  if (typeKeywords.has(previous)) return afterDeclarator.has(next);
  if (next === '=' && !isName(previous)) return previous !== ')' && previous !== ']';
  if (isName(previous)) return next === '=' && storageWords.has(words[index - 2]!);
  if (previous === ':' || previous === '{') return next === ']' || next === ',' || next === '}';
  if (next === '^' || (previous === '(' && next === '*' && !isName(words[index + 2]))) return false;
  return !beforeAttribute.has(previous) && !isString(previous) && !isConstant(previous);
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
