// C's grammar needs to know which names are types, and their headers are often missing. These settle it from the
// words around a name, and only then from its spelling.
import {
  closing,
  closingAngle,
  findOutside,
  isConstant,
  isName,
  isString,
  looksLikeType,
  pastAttribute,
  pastAttributes,
  qualifierKeywords,
  statementKeywords,
  tagKeywords,
  typeKeywords,
  typeofKeywords,
  type Words,
} from './words';

const typeStarts = new Set([...typeKeywords, ...tagKeywords, ...typeofKeywords, ...qualifierKeywords]);
typeStarts.delete('__extension__');
const afterDeclaredName = new Set(['=', ';', ',', '[', '(', ')']);

/** The last word of the name at `first`, with its C++ scopes and its protocols or type arguments. */
export function endOfName(words: Words, first: number, last: number, isType = false): number {
  let end = first;
  while (words[end + 1] === '::' && isName(words[end + 2])) end += 2;
  if (words[end + 1] !== '<') return end;
  const generic = isType || end > first || looksLikeType(words[first]!) || words[first]!.endsWith('_cast');
  return generic ? Math.max(end, closingAngle(words, end + 1, last)) : end;
}

function pastPointers(words: Words, first: number): number {
  for (let i = first; ;) {
    const next = words[i] === '*' || qualifierKeywords.has(words[i]!) ? i + 1 : pastAttribute(words, i);
    if (next === i) return i;
    i = next;
  }
}

export function startsDeclaration(words: Words, first: number, last: number): boolean {
  let at = pastAttributes(words, first);
  if (words[at] === '__extension__') at++;
  const word = words[at];
  if (!isName(word) || statementKeywords.has(word)) return false;
  if (typeStarts.has(word)) return true;
  const end = endOfName(words, at, last, true);
  if (isName(words[end + 1])) return true;
  const i = pastPointers(words, words[end + 1] === '&' && words[end + 3] !== ';' ? end + 2 : end + 1);
  if (isName(words[i])) return afterDeclaredName.has(words[i + 1]!) || isName(words[i + 1]);
  if (words[i] !== '(') return false;
  // `T (^block)(…)` and `T (*function)(…)`, unlike `run(^{ … })` and `free(*p)`.
  const inner = qualifierKeywords.has(words[i + 1]!) ? pastPointers(words, i + 1) : i + 1;
  if (words[inner] !== '^' && words[inner] !== '*') return false;
  const close = closing(words, i, last);
  if (words[inner] === '*' && !looksLikeType(word) && !opensParameters(words, close + 1, last)) return false;
  const name = pastPointers(words, inner + 1);
  const named = isName(words[name]) ? words[name + 1] === ')' || words[name + 1] === '[' : words[name] === '(';
  return named && close > 0 && words[close - 1] !== '}' && (words[close + 1] === '(' || words[close + 1] === '[');
}

const opensParameters = (words: Words, open: number, last: number): boolean =>
  open > 0 &&
  words[open] === '(' &&
  (pastCertainType(words, open + 1, last) >= 0 || startsDeclaration(words, open + 1, last));

/** If only a type can start at `first`: the `,` or `)` after it. Otherwise -1. */
export function pastCertainType(words: Words, first: number, last: number): number {
  const word = words[first];
  if (!isName(word)) return -1;
  if (typeStarts.has(word) || pastAttribute(words, first) > first) {
    for (let i = first; i <= last; i++) {
      if (words[i] === ',' || words[i] === ')') return i;
      if (words[i] === '<') i = Math.max(i, closingAngle(words, i, last));
      else if (words[i] === '(' || words[i] === '{') i = Math.max(i, closing(words, i, last));
    }
    return -1;
  }
  const end = endOfName(words, first, last, true);
  let i = pastPointers(words, end + 1);
  let certain = i > end + 1 || words[end]![0] === '>';
  if (words[i] === '(' && (words[i + 1] === '^' || words[i + 1] === '*') && words[pastPointers(words, i + 2)] === ')') {
    i = closing(words, i, last) + 1;
    if (i > 0) i = words[i] === '(' || words[i] === '[' ? closing(words, i, last) + 1 : 0;
    certain = i > 0;
  }
  return certain && (words[i] === ',' || words[i] === ')') ? i : -1;
}

/**
 * Whether the parentheses `open..close`, which stand where an operand starts, hold a type.
 * `isSelector` says whether the name at an index would be a word of the message around them.
 */
export function isCast(words: Words, open: number, close: number, isSelector: (index: number) => boolean): boolean {
  const word = words[open + 1];
  const next = words[close + 1];
  if (!isName(word) || next === undefined) return false;
  if (next === '{' || pastCertainType(words, open + 1, close) === close) return true;
  if (endOfName(words, open + 1, close) !== close - 1) return false;
  switch (next) {
    case '@':
    case '~':
    case '!':
      return true;
    case '[':
      return isMessage(words, close + 1);
    case '^':
      return blockBodyAt(words, close + 1, words.length - 1) >= 0;
    case '++':
    case '--':
      return isName(words[close + 2]) && !isSelector(close + 2);
    case '-':
    case '+':
    case '*':
    case '&':
      return looksLikeType(word);
    case '(': {
      // No name follows a call, so `(a)(b)c` is two casts.
      const after = closing(words, close + 1) + 1;
      return looksLikeType(word) || (after > 0 && isName(words[after]) && !isSelector(after));
    }
    default:
      return isName(next) ? !isSelector(close + 1) : isString(next) || isConstant(next);
  }
}

/** Unlike a subscript, it ends in a word that follows its receiver, or has a colon of its own. */
function isMessage(words: Words, open: number): boolean {
  const close = closing(words, open);
  if (close < open + 3) return false;
  const found = findOutside(words, open + 1, close - 1, ':', '?');
  if (found < close) return words[found] === ':';
  const before = words[close - 2]!;
  if (!isName(words[close - 1])) return false;
  if (before === ')') return words[open + 1] !== '(' || closing(words, open + 1) !== close - 2;
  return isName(before) || isString(before) || isConstant(before) || before === ']' || before === '}';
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
