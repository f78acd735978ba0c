// What tree-sitter is shown of a body: only its shape. Every name is `x` and every constant `0`, and what the
// grammar gets wrong (attributes, qualifiers, generics, heads of blocks) is left out, to be read from the words.
import type { TokenRange } from './ast';
import {
  closing,
  closingAngle,
  isCapitalized,
  isName,
  isString,
  looksLikeType,
  pastAttribute,
  qualifierKeywords,
  statementKeywords,
  tagKeywords,
  typeKeywords,
  typeofKeywords,
  type Words,
} from './words';

/** One token for the grammar, and the words that it stands for. */
export interface Glyph extends TokenRange {
  readonly text: string;
  /** It stands for code that did not parse. */
  readonly unparsed?: true;
}

const statementsAfterAt = new Set(['try', 'catch', 'finally', 'throw', 'synchronized', 'autoreleasepool']);
const unevaluatedCalls = new Set(
  `sizeof _Alignof alignof __alignof __alignof__ offsetof __builtin_offsetof __builtin_types_compatible_p
   __builtin_constant_p __builtin_object_size __builtin_classify_type __builtin_available _Static_assert
   static_assert`.split(/\s+/),
);
const digraphs = new Map(Object.entries({ '<:': '[', ':>': ']', '<%': '{', '%>': '}' }));
/** After `(name)`, each of these could begin an operand or be an operator. */
const ambiguous = new Set(['-', '+', '*', '&', '(', '[', '++', '--']);
const longTable = 64;

export function glyphsOf(words: Words, { first, last }: TokenRange): Glyph[] {
  const glyphs: Glyph[] = [];
  /** The open brackets, with `for` for a loop's header and `call` for arguments. */
  const open: string[] = [];
  let i = first;
  const show = (text: string, to = i) => {
    glyphs.push({ text, first: i, last: to });
    i = to + 1;
  };
  const group = (at: number) => (words[at] === '(' ? closing(words, at, last) : -1);

  function at(): void {
    const next = words[i + 1];
    if (statementsAfterAt.has(next!)) show(`@${next}`, i + 1);
    else if (next === '[' || next === '{') show('@');
    else if (isName(next) && group(i + 2) >= 0) {
      // `@weakify(self)`, whose macro is unknown, is a statement with or without its semicolon.
      const known = next === 'selector' || next === 'protocol' || next === 'encode' || next === 'available';
      if (known || !/^(weak|strong|unsafe)ify$/i.test(next)) show('0', group(i + 2));
      else show(';', group(i + 2));
    } else show('~');
  }

  function name(word: string): void {
    const [previous, next] = [words[i - 1], words[i + 1]];
    const selectorPart = open.at(-1) === '[' && (next === ':' || next === ']');
    if (selectorPart || previous === '.' || previous === '->') return show('x');
    const pastIt = pastAttribute(words, i);
    if (pastIt > i || (qualifierKeywords.has(word) && !(word === '_Atomic' && next === '('))) {
      i = Math.max(pastIt, i + 1);
      if (word === 'extern' && isString(words[i])) i++;
    } else if (statementKeywords.has(word) || word === '_Generic') show(word);
    else if (word === 'in' && open.at(-1) === 'for' && (isName(previous) || previous === ')') && next !== '=')
      show('in');
    else if (unevaluatedCalls.has(word) && group(i + 1) >= 0) show('0', group(i + 1));
    else if (word === 'sizeof') show('~');
    else if (/^(__)?asm(__)?$/.test(word)) show('asm?');
    else type(word);
  }

  /** A name, or a whole type specifier as one word. */
  function type(word: string): void {
    let end = i;
    let certain = true;
    if (typeKeywords.has(word)) {
      while (end < last && (typeKeywords.has(words[end + 1]!) || qualifierKeywords.has(words[end + 1]!))) end++;
    } else if (typeofKeywords.has(word) || word === '_Atomic') end = Math.max(end, group(i + 1));
    else if (tagKeywords.has(word)) {
      if (isName(words[end + 1])) end++;
      if (word === 'enum' && words[end + 1] === ':') while (end < last && !'{;'.includes(words[end + 1]!)) end++;
      if (words[end + 1] === '{') end = Math.max(end, closing(words, end + 1, last));
      if (words[end + 1] === ';') return show('0', end);
    } else {
      while (words[end + 1] === '::' && isName(words[end + 2])) end += 2;
      const generic = words[end + 1] === '<' && (end > i || looksLikeType(word) || word.endsWith('_cast'));
      const angle = generic ? closingAngle(words, end + 1, last) : -1;
      certain = angle >= 0 && end === i && looksLikeType(word) && open.at(-1) !== '[';
      end = Math.max(end, angle);
    }
    // A type as an argument, as in `va_arg(list, char *)`.
    let stars = end;
    while (words[stars + 1] === '*' || qualifierKeywords.has(words[stars + 1]!)) stars++;
    const alone = open.at(-1) === 'call' && '(,'.includes(glyphs.at(-1)!.text) && '),'.includes(words[stars + 1]!);
    if (alone && (certain || stars > end)) return show('0', stars);
    // `(a) - b` or `(T) -b`: the grammar would guess, so settle it here.
    const enclosed = open.at(-1) === '(' && words[i - 1] === '(' && words[end + 1] === ')';
    if (!certain && enclosed && ambiguous.has(words[end + 2]!)) {
      const cast = looksLikeType(word) || (words[end + 2] === '[' && isName(words[end + 4])) || words[end + 3] === '[';
      return show(cast ? 'int' : '0', end);
    }
    show(certain ? 'int' : 'x', end);
  }

  while (i <= last) {
    const word = digraphs.get(words[i]!) ?? words[i]!;
    const literalEnd = endOfStrings(words, i, last);
    if (literalEnd >= i) show('0', literalEnd);
    else if (isName(word)) name(word);
    else if (word === '@') at();
    else if (word === '^') show('^', Math.max(i, blockBodyAt(words, i, last) - 1));
    else if (word === '{' && words[i - 1] === '=' && isTable(words, i, last)) show('0', closing(words, i, last));
    else if (isConstant(word)) show('0');
    else {
      const previous = glyphs.at(-1)?.text;
      if (word === '(')
        open.push(
          previous === 'for'
            ? 'for'
            : previous === 'x' && !isDeclaring(glyphs)
              ? 'call'
              : previous === 'if' || previous === 'while'
                ? 'condition'
                : '(',
        );
      else if (word === '[' || word === '{') open.push(word);
      else if (word === ')' || word === ']' || word === '}') open.pop();
      show(word);
    }
  }
  return glyphs;
}

/** The last glyph is a name that follows a type, so what opens now are parameters. */
function isDeclaring(glyphs: readonly Glyph[]): boolean {
  let i = glyphs.length - 2;
  while (glyphs[i]?.text === '*') i--;
  return glyphs[i]?.text === 'int';
}

function isConstant(word: string): boolean {
  return /^\.?\d/.test(word) || (word.length > 2 && word.endsWith("'"));
}

function isTable(words: Words, open: number, last: number): boolean {
  const close = closing(words, open, last);
  if (close - open < longTable) return false;
  for (let i = open; i < close; i++) if (isName(words[i])) return false;
  return true;
}

/** The last word of a run of strings, which unknown macros such as `PRIu64` may be part of. */
function endOfStrings(words: Words, first: number, last: number): number {
  const isMacro = (word: string | undefined) => isName(word) && (isCapitalized(word) || /^(PRI|SCN)/.test(word));
  if (words[first] !== '@' && !isString(words[first]) && !isString(words[first + 1])) return -1;
  let end = -1;
  for (let i = first; i <= last; i++) {
    if (isString(words[i])) end = i;
    else if (isMacro(words[i]) && words[i + 1] !== ':' && words[i + 1] !== '(') end = end < 0 ? end : i;
    else if (words[i] !== '@' || !(isString(words[i + 1]) || isMacro(words[i + 1]))) break;
  }
  return end;
}

/** The `{` of the block literal that starts at `caret`, or -1 if that is no block literal. */
export function blockBodyAt(words: Words, caret: number, last: number): number {
  for (let i = caret + 1; i > caret && i <= last; i++) {
    const word = words[i];
    if (word === '{') return i;
    if (word === '(') i = closing(words, i, last);
    else if (word === '<') i = closingAngle(words, i, last);
    else if (word !== '*' && !isName(word)) break;
  }
  return -1;
}
