import type { Directive } from '../preprocessor/directive';
import { lex } from '../preprocessor/lexer';
import type { Token } from '../preprocessor/token';
import type { FileModel } from '../semantics/file-model';
import { firstIndex, touches } from '../text/span';

/** A token as it is written, among its neighbours. */
export interface Cursor {
  readonly token: Token;
  /** The whole directive, `#` included, or the code around the token as far as its unit or the nearest directives. */
  readonly tokens: readonly Token[];
  readonly index: number;
  readonly directive: Directive | undefined;
}

/** Absent in comments and white space. It works in inactive code too. Between two tokens, a name wins. */
export function cursorAt(model: FileModel, offset: number): Cursor | undefined {
  const { source } = model;
  const directive = source.directiveAt(offset);
  const tokens = directive ? lex(source.text, directive.start, directive.end) : codeAround(model, offset);
  const first = firstIndex(tokens, ({ end }) => end >= offset);
  const touched = [first, first + 1].filter((i) => tokens[i] && touches(tokens[i], offset));
  const index = touched.find((i) => tokens[i]!.kind === 'identifier') ?? touched.at(-1);
  return index === undefined ? undefined : { token: tokens[index]!, tokens, index, directive };
}

function codeAround({ source, syntax }: FileModel, offset: number): Token[] {
  const passed = source.directivesBefore(offset);
  const from = Math.max(syntax.unitAt(offset - 1)?.start ?? 0, source.directives[passed - 1]?.end ?? 0);
  const to = Math.min(syntax.unitAt(offset)?.end ?? Infinity, source.directives[passed]?.start ?? source.text.length);
  return lex(source.text, from, to);
}

const prose: ReadonlySet<string> = new Set(['error', 'warning', '@import']);

/** Whether a name among the directive's `tokens` can be a macro's, unlike the words of a message or of a header's name. */
export function canNameMacro(directive: Directive, token: Token): boolean {
  const { name, tokens, macro } = directive;
  if (token.start < directive.nameEnd || prose.has(name)) return false;
  if (name === 'pragma') return tokens[0]?.text !== 'mark' && token.start !== tokens[0]?.start;
  if (macro?.parameters?.includes(token.text)) return token.start === tokens[0]!.start;
  const opensHeader = (each: Token, i: number) =>
    each.text === '<' && (i === 0 || tokens[i - 2]?.text.startsWith('__has_include'));
  const open = tokens.findLastIndex((each, i) => each.start < token.start && opensHeader(each, i));
  return open < 0 || tokens.some(({ text, start }, i) => i > open && text === '>' && start < token.start);
}

/** The cursor is on a name that the preprocessor would look up. */
export function isOnName({ token, directive }: Cursor): boolean {
  return token.kind === 'identifier' && (!directive || canNameMacro(directive, token));
}
