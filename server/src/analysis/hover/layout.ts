// An expansion is one long line. This breaks and indents it as a person would.
import { wouldJoin } from '../../preprocessor/preprocessed-text';
import { closerOf, type Token } from '../../preprocessor/token';
import { clipped } from '../markdown';

const mostTokens = 1000;
const mostLines = 40;
const width = 100;
const indent = '    ';
/** What stays on the line of a block's closing brace. */
const afterBrace = new Set([';', ',', ')', ']', '(', 'else']);
const ownLine = new Set(['interface', 'implementation', 'property', 'synthesize', 'dynamic', 'end']);

/** On one line, with spaces enough to keep the tokens apart. */
export function inline(tokens: readonly Token[], length: number): string {
  const shown = tokens.slice(0, length + 1);
  return clipped(shown.map((token, i) => (isSpaced(shown[i - 1], token) ? ' ' : '') + token.text).join(''), length);
}

const isSpaced = (previous: Token | undefined, token: Token) =>
  previous !== undefined && (token.spaceBefore || wouldJoin(previous, token));

export function layOut(all: readonly Token[]): string {
  const tokens = all.slice(0, mostTokens);
  const lines: string[] = [];
  /** The open brackets. A brace that holds statements is `block`, or `do` after that keyword. */
  const open: string[] = [];
  const isBlock = (bracket: string | undefined) => bracket === 'block' || bracket === 'do';
  let breaks = true;
  let spaced = false;
  let endsSelectorPart = false;
  /** How many `?` wait for their `:`. */
  let questions = 0;
  let count = 0;
  for (; count < tokens.length; count++) {
    const [previous, token, next] = [tokens[count - 1], tokens[count]!, tokens[count + 1]];
    const { text } = token;
    const closed = text === ')' || text === ']' || text === '}' ? open.pop() : undefined;
    const opensBlock = text === '{' && holdsStatements(tokens, count);
    const afterSelectorPart = endsSelectorPart;
    endsSelectorPart = text === ':' && open.at(-1) === '[' && questions === 0;
    if (text === '?' || (text === ':' && questions > 0)) questions += text === '?' ? 1 : -1;
    if (endsSelectorPart || afterSelectorPart) spaced = wouldJoin(previous!, token);
    else spaced ||= isSpaced(previous, token) || (opensBlock && previous?.text !== '(' && previous?.text !== '^');
    breaks ||= isBlock(closed) || (text === '@' && ownLine.has(next?.text ?? ''));
    const word = clipped(text, 4 * width);
    if (breaks || (spaced && lines.at(-1)!.length + word.length >= width)) {
      if (lines.length === mostLines) break;
      lines.push(indent.repeat(open.filter(isBlock).length + (breaks ? 0 : 1)) + word);
    } else lines[lines.length - 1] += (spaced ? ' ' : '') + word;

    if (opensBlock) open.push(previous?.text === 'do' ? 'do' : 'block');
    else if (text === '(' || text === '[' || text === '{') open.push(text);
    const handler = next?.text === '@' && ['catch', 'finally'].includes(tokens[count + 2]?.text ?? '');
    spaced = isBlock(closed) && (closed === 'do' || next?.text === 'else' || handler);
    const endsStatement = text === ';' && open.at(-1) !== '(';
    const endsBlock = isBlock(closed) && !spaced && !afterBrace.has(next?.text ?? '');
    breaks = opensBlock || endsStatement || endsBlock || (text === 'end' && previous?.text === '@');
  }
  if (count < all.length) lines.push(`/* and ${all.length - count} more tokens */`);
  return lines.join('\n');
}

/** Unlike an initializer or a dictionary. */
function holdsStatements(tokens: readonly Token[], open: number): boolean {
  const close = closerOf(tokens, open);
  return close < 0 || tokens.slice(open, close).some(({ text }) => text === ';');
}
