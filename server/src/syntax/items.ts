// Finds where each top-level declaration ends, by brackets and keywords, so that a fault stays within one.
import type { Container, Context } from './ast';
import type { Lookahead } from './lookahead';
import {
  isCapitalized,
  isName,
  isString,
  startsAttribute,
  statementKeywords,
  tagKeywords,
  takesArguments,
  typeKeywords,
} from './words';

export interface Item {
  readonly kind: 'c' | 'method' | 'container' | 'at' | 'open-scope' | 'close-scope' | 'marker';
  readonly first: number;
  /** Where the declaration proper starts, after any macros that could not be expanded. */
  readonly head: number;
  readonly last: number;
  /** The `{` of a function's body, or of instance variables. */
  readonly body: number | undefined;
  /** What holds inside the item. */
  readonly context: Context;
  readonly after: Context;
}

export const fileContext: Context = { container: undefined, nonnull: false, scopes: [] };

const containerKeywords = new Set(['interface', 'implementation', 'protocol']);
const memberKeywords = new Set(['property', 'synthesize', 'dynamic', 'class', 'compatibility_alias']);
const allKeywords = new Set([...containerKeywords, ...memberKeywords, 'end', 'optional', 'required']);
/** Only a macro's arguments hold a `;` outside braces, so a parenthesis is not followed much further than one. */
const pastSemicolon = 100;
const nonnullMarker =
  /^(?:[A-Z]+_ASSUME_NONNULL|NS_HEADER_AUDIT)_(BEGIN|END)$|^"clang\s+assume_nonnull\s+(begin|end)"$/;

/** The item that starts at token `first`. */
export function readItem(input: Lookahead, first: number, context: Context): Item {
  const word = (index: number) => input.word(index);
  const item = (kind: Item['kind'], head: number, last: number, body?: number, after = context): Item => ({
    kind,
    first,
    head,
    last,
    body,
    context,
    after,
  });

  /** The closing bracket, or the last token before something that cannot be inside brackets. */
  function closing(open: number): number {
    const opener = word(open);
    const closer = opener === '(' ? ')' : '}';
    let limit = Infinity;
    for (let i = open, depth = 0, braces = 0; ; i++) {
      const text = input.word(i);
      if (text === undefined || i > limit) return i - 1;
      if (i > open && (text === '@' || input.tokens[i]!.lineStart) && interrupts(i, text)) return i - 1;
      if (text === opener) depth++;
      else if (text === closer && --depth === 0) return i;
      else if (opener === '{') continue;
      else if (text === '{') braces++;
      else if (text === '}') braces--;
      else if (text === ';' && braces <= 0) limit = Math.min(limit, i + pastSemicolon);
    }
  }

  /** Half-typed code leaves brackets open; these start a declaration however deep they seem to be. */
  function interrupts(i: number, text: string): boolean {
    if (text === '@') return word(i + 1) === 'end' || word(i + 1) === 'implementation' || word(i + 1) === 'interface';
    if (!input.inFirstColumn(i)) return false;
    if (text === '-' || text === '+') return context.container !== undefined && word(i + 1) === '(';
    if (word(i - 1) !== '}' || !input.inFirstColumn(i - 1) || !isName(text) || statementKeywords.has(text))
      return false;
    let end = i + 1;
    while (isName(word(end)) || word(end) === '*') end++;
    return end > i + 1 && word(end) === '(' && isName(word(end - 1));
  }

  const pastAttribute = (i: number) => (word(i + 1) === '(' && takesArguments(word(i)!) ? closing(i + 1) : i) + 1;
  const isKeyword = (i: number) =>
    word(i) === '@' && allKeywords.has(word(i + 1)!) && (word(i + 1) !== 'protocol' || word(i + 2) !== '(');

  /** To the `;`, or through the body. */
  function rest(kind: 'method' | 'at', head: number): Item {
    for (let i = head + 1; ; i++) {
      const text = word(i);
      if (text === undefined || isKeyword(i) || interrupts(i, text)) return item(kind, head, i - 1);
      if (text === '{' && kind === 'method') return item(kind, head, closing(i), i);
      if (text === '{') i = closing(i);
      // `- (void)run; { … }` is a definition.
      else if (text === ';' && (context.container?.kind !== 'implementation' || word(i + 1) !== '{'))
        return item(kind, head, i);
    }
  }

  function containerHead(head: number): Item {
    const kind = word(head + 1) as Container['kind'];
    let i = head + 2;
    if (!isName(word(i))) return item('marker', head, i - 1);
    const name = word(i++)!;
    if (kind === 'protocol' && (word(i) === ';' || word(i) === ',')) return rest('at', head);
    let category: string | undefined;
    for (;;) {
      if (word(i) === ':' && isName(word(i + 1))) i += 2;
      else if (word(i) === '(') {
        category = isName(word(i + 1)) ? word(i + 1) : '';
        i = closing(i) + 1;
      } else if (word(i) === '<') {
        for (let depth = 0; word(i) !== undefined && !'@{-+'.includes(word(i)!);) {
          const text = word(i++)!;
          if ((depth += text === '<' ? 1 : text[0] === '>' ? -text.length : 0) <= 0) break;
        }
      } else break;
    }
    if (word(i) === ';' && word(i + 1) === '{') i++;
    const inside = { ...context, container: { kind, name, category } };
    const body = word(i) === '{' ? i : undefined;
    return { ...item('container', head, body === undefined ? i - 1 : closing(i), body, inside), context: inside };
  }

  function marker(): Item | undefined {
    const text = word(first)!;
    if (text === '}')
      return item('close-scope', first, first, undefined, { ...context, scopes: context.scopes.slice(0, -1) });
    const match = nonnullMarker.exec(text === '_Pragma' ? (word(first + 2) ?? '') : text);
    const edge = match?.[1] ?? match?.[2];
    if (edge === undefined && text !== '_Pragma' && text !== ';') return undefined;
    const last = text !== ';' && word(first + 1) === '(' ? closing(first + 1) : first;
    return item(
      'marker',
      first,
      last,
      undefined,
      edge ? { ...context, nonnull: edge.toLowerCase() === 'begin' && !input.uncertain?.has(text) } : context,
    );
  }

  function scope(head: number, brace: number, kind: Context['scopes'][number]): Item {
    return item('open-scope', head, brace, undefined, { ...context, scopes: [...context.scopes, kind] });
  }

  /** The `{` of `f(a, b) int a; char *b; {`, whose parameters must not pass for variables of the file. */
  function oldStyleBody(open: number, close: number): number | undefined {
    for (let i = open + 1; i < close; i += 2) if (!isName(word(i)) || (i + 1 < close && word(i + 1) !== ',')) return;
    if (close === open + 1 || !isName(word(close + 1)) || isCapitalized(word(close + 1)!)) return;
    for (let i = close + 1; i < close + pastSemicolon; i++) {
      const text = word(i);
      if (text === '{') return word(i - 1) === ';' ? i : undefined;
      if (text === undefined || text === '=' || text === '@' || text === '}') break;
    }
  }

  const marked = marker();
  if (marked) return marked;
  let assigns = false;
  /** The words so far could be the head of a function. */
  let callable = false;
  let typedef = false;
  for (let i = first; ; i++) {
    const text = word(i);
    if (text === undefined || (text === '}' && i > first)) return item('c', first, i - 1);
    if (isKeyword(i)) {
      if (containerKeywords.has(word(i + 1)!)) return containerHead(i);
      if (memberKeywords.has(word(i + 1)!)) return rest('at', i);
      return item('at', i, i + 1, undefined, word(i + 1) === 'end' ? { ...context, container: undefined } : context);
    }
    // A macro that could not be expanded may have opened the class, and so may the file that includes this one.
    const sign =
      (text === '-' || text === '+') &&
      (context.container !== undefined || (input.inFirstColumn(i) && word(i + 1) === '(' && !assigns));
    if (sign && (!assigns || input.inFirstColumn(i)) && (i === first || input.startsLine(i) || word(i + 1) === '('))
      return rest('method', i);
    if (text === ';') return item('c', first, i);
    if (text === 'extern' && isString(word(i + 1)) && word(i + 2) === '{')
      return scope(i, i + 2, word(i + 1) === '"C"' ? 'C' : 'C++');
    if (text === 'namespace' && !assigns) {
      let brace = i + 1;
      while (isName(word(brace)) || word(brace) === '::') brace++;
      if (word(brace) === '{') return scope(i, brace, 'namespace');
    }
    if (text === '=') assigns ||= word(i - 1) !== 'operator';
    else if (text === 'typedef') typedef = true;
    else if (tagKeywords.has(text) || text === 'class') callable = false;
    else if (startsAttribute(text) && (text[0] === '_' || i === first || !typeKeywords.has(word(i - 1)!)))
      i = pastAttribute(i) - 1;
    else if (text === '(') {
      callable = true;
      const close = closing(i);
      const body = assigns || typedef ? undefined : oldStyleBody(i, close);
      if (body !== undefined) return item('c', first, closing(body), body);
      // An open parenthesis must not swallow the declarations after it.
      let stop = i;
      while (stop < close && word(stop) !== ';' && word(stop) !== '{') stop++;
      i = word(close) === ')' ? close : Math.max(i, stop - 1);
    } else if (text === '{') {
      if ((callable || i === first) && !assigns && !typedef) return item('c', first, closing(i), i);
      i = closing(i);
      if (word(i) !== '}') return item('c', first, i);
    }
  }
}
