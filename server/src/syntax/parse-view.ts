// What tree-sitter is shown of a statement: only its shape. An operand is `0`, a prefix operator or a cast is `&`,
// operators of one rank are alike, and blocks are hollow. What the grammar gets wrong (types, attributes, heads of
// blocks) is left out, to be read from the words. So the grammar has nothing to guess, and shapes repeat.
import { blockBodyAt, endOfName, isCast, pastCertainType, startsDeclaration } from './ambiguities';
import type { TokenRange } from './ast';
import { readDeclaration, type Declarators } from './declarators';
import { statementsAfterAt } from './statements';
import {
  closing,
  findOutside,
  isCapitalized,
  isConstant,
  isName,
  isString,
  pastAttribute,
  qualifierKeywords,
  statementKeywords,
  typeKeywords,
  type Words,
} from './words';

/** One token for the grammar, and the words that it stands for. */
export interface Glyph extends TokenRange {
  readonly text: string;
  /** On the `int` that starts a declaration: the declaration; on the `{` of a hollow block: `block`. */
  readonly holds: Declarators | 'block' | undefined;
}

/** An open bracket. `questions` are the `?` in it that await their colon; `keyed`, a message has had a keyword. */
interface Bracket {
  readonly kind: 'group' | 'call' | 'generic' | 'header' | 'message' | 'subscript' | 'indexes' | 'list';
  questions: number;
  keyed: boolean;
}

const alike = new Map(
  ['= += -= *= /= %= &= |= ^= <<= >>=', '== !=', '>= <= < >', '<< >>', '+ -', '/ * %', '++ --', '. ->'].flatMap(
    (rank) => rank.split(' ').map((operator, _, all) => [operator, all[0]!] as const),
  ),
);
const prefixOperators = new Set(['&', '*', '-', '+', '!', '~', '++', '--']);
const headers = new Set(['if', 'while', 'switch', 'for', '@synchronized']);
const unevaluatedCalls = new Set(
  `sizeof _Alignof alignof __alignof __alignof__ offsetof __builtin_offsetof __builtin_types_compatible_p
   __builtin_constant_p __builtin_object_size __builtin_classify_type __builtin_available _Static_assert
   static_assert`.split(/\s+/),
);
const assembler = ['asm', '__asm', '__asm__'];
const reservedWords = new Set(
  [statementKeywords, typeKeywords, qualifierKeywords, unevaluatedCalls, assembler].flatMap((each) => [...each]),
);
/** A glyph that the grammar takes nowhere. */
const foreign = '\\';
const longTable = 64;
const longestIndexes = 64;

export function statementGlyphs(words: Words, { first, last }: TokenRange): Glyph[] {
  const view = new ParseView(words, first, last);
  if (words[last] === ';') view.declaration(last);
  return view.read();
}

/** As the statement `int x = …;`. */
export function initializerGlyphs(words: Words, { first, last }: TokenRange): Glyph[] {
  const view = new ParseView(words, first, last);
  view.showAll(['int', 'x', '='], first - 1);
  view.read();
  return view.showAll([';'], last);
}

class ParseView {
  private readonly glyphs: Glyph[] = [];
  private readonly outer: Bracket[] = [];
  private bracket: Bracket = { kind: 'group', questions: 0, keyed: false };
  /** The last glyph ends an operand. */
  private operand = false;
  /** What stands between the initializers of a declaration, last first. */
  private readonly joints: (TokenRange & { readonly texts: readonly string[] })[] = [];

  constructor(
    private readonly words: Words,
    private at: number,
    private readonly last: number,
  ) {}

  read(): Glyph[] {
    const { words, joints } = this;
    while (this.at <= this.last) {
      const word = words[this.at]!;
      if (joints.length > 0 && joints[joints.length - 1]!.first === this.at) {
        const { texts, last } = joints.pop()!;
        this.showAll(texts, last);
      } else if (isName(word)) this.name(word);
      else if (isString(word)) this.showOperand(this.endOfStrings());
      else if (isConstant(word)) this.showOperand(this.at);
      else this.punctuator(word);
    }
    return this.glyphs;
  }

  /** If a declaration runs from here to `semicolon`, shows only its initializers. */
  declaration(semicolon: number): void {
    const { words, at } = this;
    const read = startsDeclaration(words, at, semicolon) ? readDeclaration(words, at, semicolon - 1) : undefined;
    if (!read) return;
    let texts = [';'];
    let last = semicolon;
    for (let i = read.declarators.length - 1; i >= 0; i--) {
      const { value } = read.declarators[i]!;
      if (!value) continue;
      this.joints.push({ first: value.last + 1, last, texts });
      texts = [',', 'x', '='];
      last = value.first - 1;
    }
    this.glyphs.push({ text: 'int', first: at, last: at, holds: read });
    this.showAll(['x', last === semicolon ? ';' : '='], last);
  }

  /** These stand for the same words. */
  showAll(texts: readonly string[], to: number): Glyph[] {
    for (const text of texts) this.glyphs.push({ text, first: this.at, last: to, holds: undefined });
    this.at = to + 1;
    this.operand = false;
    return this.glyphs;
  }

  private show(text: string, to = this.at, operand = false): void {
    this.glyphs.push({ text, first: this.at, last: to, holds: undefined });
    this.at = to + 1;
    this.operand = operand;
  }

  /** The grammar assigns only to names. */
  private showOperand(to: number): void {
    this.show(alike.get(this.words[to + 1]!) === '=' ? 'x' : '0', to, true);
  }

  private get previous(): string | undefined {
    return this.glyphs.at(-1)?.text;
  }

  /** The `)` of the parenthesis at `open`, or -1. */
  private group(open: number): number {
    return this.words[open] === '(' ? closing(this.words, open, this.last) : -1;
  }

  /** Whether a name that follows an operand at `index` goes on with the message around it. */
  private isSelector(index: number): boolean {
    const { kind, questions, keyed } = this.bracket;
    const next = this.words[index + 1];
    return kind === 'message' && (next === ':' ? questions === 0 : next === ']' && !keyed);
  }

  private name(word: string): void {
    const { words, at, last, previous } = this;
    if (previous === '.' || previous === 'goto' || (this.operand && this.bracket.kind === 'message'))
      return this.show('x', at, true);
    const reserved = reservedWords.has(word);
    if (reserved && statementKeywords.has(word)) return this.show(word);
    if (this.bracket.kind === 'call' && (previous === '(' || previous === ',')) {
      // A type as an argument, as in `va_arg(list, char *)`.
      const end = pastCertainType(words, at, last);
      if (end > at) return this.showOperand(end - 1);
    }
    const next = pastAttribute(words, at);
    if (next > at || word === '__extension__') this.at = Math.max(next, at + 1);
    else if (reserved && !unevaluatedCalls.has(word)) this.show(foreign);
    else if (reserved && this.group(at + 1) >= 0) this.showOperand(this.group(at + 1));
    else if (word === 'sizeof') this.show('&');
    else if (words[at + 1] === ':' && this.bracket.kind === 'list' && (previous === '{' || previous === ','))
      this.show('x', at, true);
    else if (word === 'in' && this.operand && this.bracket.kind === 'header') this.show('in');
    else if (isString(words[at + 1]) && isCapitalized(word)) this.showOperand(this.endOfStrings());
    else this.showOperand(endOfName(words, at, last));
  }

  private punctuator(word: string): void {
    const { words, at, operand, bracket } = this;
    switch (word) {
      case '(':
        return this.parenthesis();
      case '[':
        return operand ? this.subscript() : this.open(this.previous === '@' ? 'list' : 'message');
      case '{':
        return this.brace();
      case ')':
      case ']':
      case '}':
        this.bracket = this.outer.pop() ?? bracket;
        return this.show(bracket.kind === 'indexes' && word === ']' ? ')' : word, at, bracket.kind !== 'header');
      case '@':
        return this.atSign();
      case ',':
        // The types of `_Generic` go with the commas before them.
        return this.show(word, bracket.kind === 'generic' ? findOutside(words, at, this.last - 1, ':') : at);
      case '?':
        bracket.questions++;
        return this.show(word);
      case ':':
        if (bracket.questions > 0) bracket.questions--;
        else bracket.keyed = true;
        return this.show(word);
      case '^':
        return this.show(word, operand ? at : Math.max(at, blockBodyAt(words, at, this.last) - 1));
      case '&&':
        // The address of a label.
        return !operand && isName(words[at + 1]) ? this.showOperand(at + 1) : this.show(word);
      case '#':
      case '##':
        return this.show(foreign);
    }
    if (!operand && prefixOperators.has(word)) return this.show('&');
    const text = word.length > 3 || word[0] === '"' || word[0] === "'" ? foreign : (alike.get(word) ?? word);
    this.show(text, at, text === '++');
  }

  private open(kind: Bracket['kind']): void {
    this.outer.push(this.bracket);
    this.bracket = { kind, questions: 0, keyed: false };
    this.show(kind === 'indexes' ? '(' : this.words[this.at]!);
  }

  /** The grammar takes no comma in a subscript, so `a[i, j]` is shown as a call. */
  private subscript(): void {
    const { words, at } = this;
    const close = closing(words, at, Math.min(this.last, at + longestIndexes));
    this.open(close >= 0 && findOutside(words, at + 1, close - 1, ',') < close ? 'indexes' : 'subscript');
  }

  private parenthesis(): void {
    const { words, at, previous } = this;
    if (this.operand) return this.open(words[at - 1] === '_Generic' ? 'generic' : 'call');
    const close = this.group(at);
    if (headers.has(previous!)) {
      this.open('header');
      if (previous === 'for' && close >= 0) this.loopHeader(close);
    } else if (previous === '@catch' && close >= 0) this.showAll(['(', '...', ')'], close);
    else if (close < 0 || !isCast(words, at, close, (index) => this.isSelector(index))) this.open('group');
    else if (words[close + 1] !== '{') this.show('&', close);
    else this.showAll(['(', 'int', ')'], close);
  }

  private loopHeader(close: number): void {
    const { words, at } = this;
    const semicolon = findOutside(words, at, close - 1, ';');
    if (semicolon < close) return this.declaration(semicolon);
    const keyword = findOutside(words, at + 1, close - 1, 'in');
    if (keyword === close || !isName(words[at])) return;
    if (keyword === at + 1) this.show('x');
    else if (startsDeclaration(words, at, keyword)) this.showAll(['int', 'x'], keyword - 1);
    else return;
    this.show('in');
  }

  private brace(): void {
    const { words, at, previous, glyphs } = this;
    const close = closing(words, at, this.last);
    if (previous === '=' && isTable(words, at, close)) return this.showOperand(close);
    const literal = previous === '@' || (previous === ')' && glyphs[glyphs.length - 2]?.text === 'int');
    if (literal || previous === '=' || (this.bracket.kind === 'list' && (previous === '{' || previous === ',')))
      return this.open('list');
    glyphs.push({ text: '{', first: at, last: at, holds: 'block' });
    this.at = close < 0 ? this.last : close;
    this.show(close < 0 ? foreign : '}', this.at, true);
  }

  private atSign(): void {
    const { words, at } = this;
    const next = words[at + 1];
    if (statementsAfterAt.has(next!)) this.show(`@${next}`, at + 1);
    else if (next === '[' || next === '{') this.show('@');
    else if (isString(next) || (isName(next) && isString(words[at + 2]))) this.showOperand(this.endOfStrings());
    else if (!isName(next) || words[at + 2] !== '(' || next === '_Pragma') this.show('&');
    // A statement such as `@strongify(self)` is an unknown macro that declares names.
    else if (this.outer.length === 0 && at === (this.glyphs[0]?.first ?? at)) this.show(foreign, at + 1);
    else this.showOperand(Math.max(at + 1, this.group(at + 2)));
  }

  /** The last word of a run of strings, which unknown macros such as `PRIu64` may be part of. */
  private endOfStrings(): number {
    const { words } = this;
    let end = words[this.at] === '@' ? this.at + 1 : this.at;
    for (let i = end + 1; i <= this.last; i = end + 1) {
      if (words[i] === '@') i++;
      const word = words[i];
      if (isString(word)) end = i;
      else if (!isName(word) || this.isSelector(i)) break;
      else if (isCapitalized(word) || /^(PRI|SCN)/.test(word)) end = Math.max(i, this.group(i + 1));
      else if (isString(words[words[i + 1] === '@' ? i + 2 : i + 1]) && word !== 'in') end = i;
      else break;
    }
    return Math.min(end, this.last);
  }
}

/** A long list of constants, which no rule needs to look into. */
function isTable(words: Words, open: number, close: number): boolean {
  if (close - open < longTable) return false;
  for (let i = open; i < close; i++) if (isName(words[i])) return false;
  return true;
}
