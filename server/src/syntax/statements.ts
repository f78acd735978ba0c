// Finds where each statement of a block ends, by brackets and keywords, so that a fault stays within one. The
// grammar's own recovery can give its neighbours a wrong shape, and a wrong shape is a false finding.
import {
  closing,
  isCapitalized,
  isName,
  isOpener,
  looksLikeType,
  qualifierKeywords,
  statementKeywords,
  tagKeywords,
  typeofKeywords,
  type Words,
} from './words';

/** The words that start a line after what could be a macro use or a type: all that the layout has to say. */
export type Breaks = ReadonlySet<number>;

export const statementsAfterAt = new Set(['try', 'catch', 'finally', 'throw', 'synchronized', 'autoreleasepool']);
const statementStarts = new Set(['[', '@', '*', '(', '++', '--']);

/** The colon of the label, `case` or `default` at `first`, or -1. */
export function endOfLabel(words: Words, first: number, last: number): number {
  if (words[first] !== 'case') return words[first + 1] === ':' && isName(words[first]) ? first + 1 : -1;
  for (let i = first + 1, questions = 0; i <= last && words[i] !== ';' && words[i] !== '{'; i++) {
    if (words[i] === '?') questions++;
    else if (words[i] === ':' && questions-- === 0) return i;
    else if (isOpener(words[i])) i = Math.max(i, closing(words, i, last));
  }
  return -1;
}

/** The last word of a macro use that was not expanded and stands as a statement with no semicolon, or -1. */
export function endOfLooseMacro(words: Words, first: number, last: number, breaks: Breaks): number {
  const marked = words[first] === '@';
  const at = marked ? first + 1 : first;
  const name = words[at];
  const end = words[at + 1] === '(' ? closing(words, at + 1, last) : at;
  if (end < 0 || !isName(name)) return -1;
  const next = end < last ? words[end + 1]! : ';';
  // `@weakify(self)`
  if (marked) return end > at && !statementsAfterAt.has(name) && next !== ';' && next !== '{' ? end : -1;
  const parted = breaks.has(end + 1) || (words[end - 1] === ';' && end > at);
  const follows = parted ? isName(next) || statementStarts.has(next) : statementKeywords.has(next);
  if (!follows || statementKeywords.has(name) || typeofKeywords.has(name) || qualifierKeywords.has(name)) return -1;
  return end > at || (isCapitalized(name) && !looksLikeType(name)) ? end : -1;
}

/** The last word of the statement that starts at `first`, with any `else`, `@catch` or closing `while`. */
export function endOfStatement(words: Words, first: number, last: number): number {
  let brackets = 0;
  let awaitedWhiles = 0;
  /** Braces here are part of an expression or a declaration, which goes on after them. */
  let goesOn = false;
  for (let i = first; i <= last; i++) {
    const word = words[i]!;
    let ends = false;
    if (word === ';') ends = true;
    else if (word === '{') {
      ends = brackets === 0 && !goesOn && words[i - 1] !== '@';
      if ((i = closing(words, i, last)) < 0) return last;
    } else if (word === '(' || word === '[') {
      // The header of a loop holds semicolons, and so may the arguments of a macro.
      const close = word === '(' && i > first && isName(words[i - 1]) ? closing(words, i, last) : -1;
      if (close >= 0) i = close;
      else if (brackets++ === 0) goesOn ||= word === '[' || i === first || !isName(words[i - 1]);
    } else if (word === ')' || word === ']') brackets = Math.max(0, brackets - 1);
    else if (brackets > 0) continue;
    else if (statementKeywords.has(word) && words[i - 1] !== '.') {
      goesOn = word === 'return';
      if (word === 'do') awaitedWhiles++;
    } else goesOn ||= isName(word) ? tagKeywords.has(word) : word !== '@';
    if (!ends) continue;
    const next = i < last ? words[i + 1] : undefined;
    if (next === 'while' && awaitedWhiles > 0) awaitedWhiles--;
    else if (next !== 'else' && !(next === '@' && (words[i + 2] === 'catch' || words[i + 2] === 'finally'))) return i;
    brackets = 0;
    goesOn = false;
  }
  return last;
}
