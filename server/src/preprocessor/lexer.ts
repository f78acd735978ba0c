import { sharedName } from '../text/spellings';
import { type Token, type TokenKind } from './token';

const LF = 10;
const CR = 13;
const QUOTE = 34;
const APOSTROPHE = 39;
const STAR = 42;
const DOT = 46;
const SLASH = 47;
const BACKSLASH = 92;

const longPunctuators = new Set(
  '-> ++ -- << >> <= >= == != && || *= /= %= += -= &= ^= |= ## :: <<= >>= ... <: :> <% %> %: %:%:'.split(' '),
);
const punctuatorCodes = codeTable('[](){}.&*+-~!/%<>^|?:;=,#@');
/** What no longer punctuator starts with. */
const loneCodes = codeTable('[](){}~?;,@');
/** What can be the second character of a punctuator. */
const continuingCodes = codeTable('>+-<=&|#:.%');
const nameCodes = codeTable('abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_$');
const literalPrefixes = new Set(['L', 'u', 'U', 'u8']);
const rawPrefixes = new Set(['R', 'LR', 'uR', 'UR', 'u8R']);
const rawOpening = /"([^\s()\\]{0,16})\(/y;
const splices = /\\[ \t]*(?:\r\n?|\n)/g;
/** The engine runs through these far faster than a loop does, above all before the loop has been compiled. */
const plainCode = /[^\r\n\\/"']*/y;
const plainLiteral = /[^\r\n\\"']*/y;
const plainComment = /[^\r\n\\]*/y;
const commentCloser = /\*(?=[/\\])/g;
const universalName = /\\(?:u[\da-fA-F]{4}|U[\da-fA-F]{8})/y;
const universalNames = new RegExp(universalName, 'g');

/** Where the match of a sticky or global pattern ends, or -1. */
function matchEnd(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

function codeTable(characters: string): Uint8Array {
  const table = new Uint8Array(128);
  for (const character of characters) table[character.charCodeAt(0)] = 1;
  return table;
}

const isDigit = (code: number) => code >= 48 && code <= 57;
const isWideSpace = (code: number) => code === 0xa0 || code === 0xfeff || code === 0x3000 || code === 0x200b;
const isNameCode = (code: number) => (code < 128 ? nameCodes[code] === 1 : code >= 128 && !isWideSpace(code));

/** `\u00e9` and `é` spell the same name (C11 6.4.3). One that no name may hold stays as written. */
function namedCharacter(escape: string): string {
  const code = parseInt(escape.slice(2), 16);
  return code > 0xa0 && code <= 0x10ffff && isNameCode(code) ? String.fromCodePoint(code) : escape;
}

/** Splits text into preprocessing tokens (C11 6.4). `advance` allocates nothing, so scanning is cheap. */
export class Lexer {
  kind: TokenKind = 'other';
  start = 0;
  end = 0;
  spaceBefore = false;
  lineStart = false;
  /** Where the line before the token ended, if it is first on its line. */
  lineBreak = 0;
  onComment: ((start: number, end: number) => void) | undefined;
  /** The token holds a line splice or a universal character name. */
  private escaped = false;
  /** Of a name that is not escaped. */
  private hash = 0;
  private atLineStart = true;

  constructor(
    private readonly source: string,
    offset = 0,
  ) {
    this.seek(offset, true);
  }

  seek(offset: number, atLineStart: boolean): void {
    this.start = this.end = offset;
    this.atLineStart = atLineStart;
  }

  get text(): string {
    const text = this.source.slice(this.start, this.end);
    if (!this.escaped) return text;
    const joined = text.replace(splices, '');
    return this.kind === 'identifier' ? joined.replace(universalNames, namedCharacter) : joined;
  }

  token(): Token {
    const { kind, start, end, spaceBefore, lineStart } = this;
    const text =
      kind !== 'identifier'
        ? this.text
        : this.escaped
          ? sharedName(this.text)
          : sharedName(this.source, start, end, this.hash);
    return {
      kind,
      text,
      start,
      end,
      spaceBefore,
      lineStart,
      written: true,
      painted: false,
      pasted: false,
      via: undefined,
    };
  }

  /** Moves to the next token. False at the end, which counts as the start of a line. */
  advance(): boolean {
    const start = this.skipSpace(this.end);
    this.start = this.end = start;
    this.escaped = false;
    if (start >= this.source.length) {
      if (!this.lineStart) this.lineBreak = start;
      this.lineStart = true;
      return false;
    }
    const code = this.source.charCodeAt(start);
    if (code < 128 && code > 57 && nameCodes[code] === 1) this.name();
    else if (code < 128 && loneCodes[code] === 1) {
      this.kind = 'punctuator';
      this.end = start + 1;
    } else if (isDigit(code) || (code === DOT && isDigit(this.codeAt(start + 1)))) this.number();
    else if (isNameCode(code) || (code === BACKSLASH && matchEnd(universalName, this.source, start) > 0)) this.name();
    else if (code === QUOTE || code === APOSTROPHE) this.literal();
    else this.punctuator(code);
    return true;
  }

  /** Moves to the next token that is first on its line, passing over the others unread where it can. */
  nextLine(): boolean {
    const { source } = this;
    for (let stop = -1; ;) {
      if (this.end > stop) {
        stop = matchEnd(plainCode, source, this.end);
        const code = source.charCodeAt(stop);
        // These may go on with a token: a splice, a digit separator and a raw string.
        const joins = code === BACKSLASH || code === APOSTROPHE || (code === QUOTE && source[stop - 1] === 'R');
        if (!joins) this.end = stop;
      }
      const more = this.advance();
      if (this.lineStart) return more;
    }
  }

  private skipSpace(from: number): number {
    const { source } = this;
    let lineStart = this.atLineStart;
    let space = false;
    let i = from;
    for (; ; space = true) {
      let code = source.charCodeAt(i);
      if (code === BACKSLASH) code = source.charCodeAt((i = this.pastSplices(i)));
      if (code === 32 || code === 9) i++;
      else if (code === LF || code === CR) {
        if (!lineStart) this.lineBreak = i;
        lineStart = true;
        i++;
      } else if (code === SLASH) {
        const end = this.commentEnd(i);
        if (end === i) break;
        this.onComment?.(i, end);
        i = end;
      } else if (code === 11 || code === 12 || code === 0 || (code > 127 && isWideSpace(code))) i++;
      else break;
    }
    this.atLineStart = false;
    this.lineStart = lineStart;
    this.spaceBefore = space || lineStart;
    return i;
  }

  /** `slash` itself if no comment starts there. */
  private commentEnd(slash: number): number {
    const { source } = this;
    let i = this.pastSplices(slash + 1);
    const second = source.charCodeAt(i);
    if (second === STAR) {
      for (i++; (i = matchEnd(commentCloser, source, i)) >= 0;) {
        const next = this.pastSplices(i);
        if (source.charCodeAt(next) === SLASH) return next + 1;
      }
      return source.length;
    }
    if (second !== SLASH) return slash;
    while (source.charCodeAt((i = matchEnd(plainComment, source, i))) === BACKSLASH) {
      i = Math.max(i + 1, this.pastSplices(i));
    }
    return i;
  }

  /** Like clang and gcc, allows blanks between the backslash and the line end. */
  private pastSplices(from: number): number {
    const { source } = this;
    let i = from;
    while (source.charCodeAt(i) === BACKSLASH) {
      let next = i + 1;
      while (source.charCodeAt(next) === 32 || source.charCodeAt(next) === 9) next++;
      const code = source.charCodeAt(next);
      if (code !== LF && code !== CR) break;
      i = next + (code === CR && source.charCodeAt(next + 1) === LF ? 2 : 1);
    }
    return i;
  }

  private codeAt(offset: number): number {
    const code = this.source.charCodeAt(offset);
    return code === BACKSLASH ? this.source.charCodeAt(this.pastSplices(offset)) : code;
  }

  /** Adds the next character to the token. */
  private take(): void {
    const at = this.pastSplices(this.end);
    if (at !== this.end) this.escaped = true;
    this.end = at + 1;
  }

  private name(): void {
    const { source } = this;
    this.kind = 'identifier';
    let next: number;
    for (;;) {
      let i = this.end;
      let hash = 0;
      for (; (next = source.charCodeAt(i)) < 128 ? nameCodes[next] === 1 : isNameCode(next); i++)
        hash = (hash * 31 + next) & 0xffffff;
      this.end = i;
      this.hash = hash;
      if (next !== BACKSLASH) break;
      next = this.codeAt(i);
      if (!isNameCode(next) && matchEnd(universalName, source, this.pastSplices(i)) < 0) break;
      this.escaped = true;
      this.take();
    }
    if (next !== QUOTE && next !== APOSTROPHE) return;
    if (literalPrefixes.has(this.text)) this.literal();
    else if (rawPrefixes.has(this.text)) this.rawString();
  }

  private rawString(): void {
    rawOpening.lastIndex = this.end;
    const opening = rawOpening.exec(this.source);
    if (!opening) return;
    const closing = `)${opening[1]}"`;
    const at = this.source.indexOf(closing, rawOpening.lastIndex);
    this.kind = at < 0 ? 'other' : 'string';
    this.end = at < 0 ? this.source.length : at + closing.length;
  }

  private number(): void {
    this.kind = 'number';
    for (let previous = 0; ;) {
      const code = this.codeAt(this.end);
      const sign = (code === 43 || code === 45) && ((previous | 32) === 101 || (previous | 32) === 112);
      const separator = code === APOSTROPHE && isNameCode(this.codeAt(this.pastSplices(this.end) + 1));
      if (!isNameCode(code) && code !== DOT && !sign && !separator) return;
      this.take();
      previous = code;
    }
  }

  /** An unclosed literal runs to the end of its line, as an apostrophe in `#error` or in skipped prose does. */
  private literal(): void {
    const quote = this.codeAt(this.end);
    this.take();
    for (let escaped = false; ;) {
      if (!escaped) this.end = matchEnd(plainLiteral, this.source, this.end);
      const code = this.codeAt(this.end);
      if (code === LF || code === CR || Number.isNaN(code)) {
        this.kind = 'other';
        return;
      }
      this.take();
      if (code === quote && !escaped) break;
      escaped = code === BACKSLASH && !escaped;
    }
    this.kind = quote === QUOTE ? 'string' : 'character';
  }

  private punctuator(code: number): void {
    this.kind = punctuatorCodes[code] ? 'punctuator' : 'other';
    this.end++;
    if (!continuingCodes[this.codeAt(this.end)]) return;
    let spelling = String.fromCharCode(code);
    for (let at = this.end; spelling.length < 4 && continuingCodes[this.codeAt(at)];) {
      at = this.pastSplices(at);
      spelling += this.source[at++];
      if (!longPunctuators.has(spelling)) continue;
      this.end = at;
      this.escaped = at - this.start !== spelling.length;
    }
  }
}

/** The tokens that start in `start..end`. */
export function lex(text: string, start = 0, end = text.length): Token[] {
  const lexer = new Lexer(text, start);
  const tokens: Token[] = [];
  while (lexer.advance() && lexer.start < end) tokens.push(lexer.token());
  return tokens;
}

/** The comments in `start..end`, where `start` is not inside a token or a comment. */
export function commentsIn(text: string, start = 0, end = text.length): { start: number; end: number }[] {
  const comments: { start: number; end: number }[] = [];
  const lexer = new Lexer(text, start);
  lexer.onComment = (from, to) => void (from < end && comments.push({ start: from, end: to }));
  while (lexer.advance() && lexer.start < end);
  return comments;
}
