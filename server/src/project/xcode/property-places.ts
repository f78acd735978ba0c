import { cached } from '../maps';
import type { Place } from '../words';
import { formatOf } from './property-list';

type Token =
  | { readonly kind: 'open' | 'close' }
  | { readonly kind: 'key' | 'value'; readonly text: string; readonly start: number; readonly syntax: Place['syntax'] };

/** Finds where values stand in a `project.pbxproj`, which its parser does not say. */
export class PropertyPlaces {
  private readonly objectStarts = new Map<string, number | undefined>();

  constructor(
    private readonly path: string,
    private readonly fileText: string,
  ) {}

  /** The place of the `index`th string in the value of `key`, at any depth within the object `id`. */
  find(id: string, key: string, index = 0): Place | undefined {
    const start = cached(this.objectStarts, id, () => this.findObject(id));
    if (start === undefined) return undefined;
    let depth = 0;
    let left: number | undefined;
    for (const token of this.tokens(start)) {
      if (token.kind === 'open') depth++;
      else if (token.kind === 'close' && --depth === 0) break;
      else if (token.kind === 'key' && left !== undefined) break;
      else if (token.kind === 'key' && token.text === key) left = index;
      else if (token.kind === 'value' && left !== undefined && left-- === 0) {
        return { path: this.path, fileText: this.fileText, start: token.start, syntax: token.syntax };
      }
    }
    return undefined;
  }

  /** An id stands in many places, but before a dictionary only where its object is defined. */
  private findObject(id: string): number | undefined {
    const text = this.fileText;
    const opening = /(?:"?\s*(?:\/\*(?:(?!\*\/).)*\*\/\s*)?[=:]\s*(?=\{)|<\/key>\s*(?=<dict>))/y;
    for (let at = text.indexOf(id); at >= 0 && at < text.length; at = text.indexOf(id, at + 1)) {
      opening.lastIndex = at + id.length;
      if (!/\w/.test(text[at - 1] ?? '') && opening.test(text)) return opening.lastIndex;
    }
    return undefined;
  }

  private tokens(from: number): Iterable<Token> {
    return formatOf(this.fileText) === 'xml' ? xmlTokens(this.fileText, from) : textTokens(this.fileText, from);
  }
}

function* xmlTokens(text: string, from: number): Generator<Token> {
  const pattern = /<!--[^]*?-->|<(\/?)dict>|<(key|string)(?:>([^<]*)|\s*\/>)/g;
  pattern.lastIndex = from;
  for (const { 1: slash, 2: tag, 3: content = '', index } of text.matchAll(pattern)) {
    if (slash !== undefined) yield { kind: slash ? 'close' : 'open' };
    else if (tag)
      yield { kind: tag === 'key' ? 'key' : 'value', text: content, start: index + tag.length + 2, syntax: 'xml' };
  }
}

/** OpenStep and JSON. A string is a key when `=` or `:` follows it. */
function* textTokens(text: string, from: number): Generator<Token> {
  const pattern = /\/\*[^]*?\*\/|\/\/.*|([{}=:])|"([^"\\]*(?:\\[^][^"\\]*)*)"|'([^']*)'|([\w$/.-][\w$/:.-]*)/g;
  pattern.lastIndex = from;
  let held: { text: string; start: number; syntax: Place['syntax'] } | undefined;
  for (const { 1: mark, 2: double, 3: single, 4: bare, index } of text.matchAll(pattern)) {
    const string = double ?? single ?? bare;
    if (!mark && string === undefined) continue;
    if (held)
      yield {
        kind: mark === '=' || mark === ':' ? 'key' : 'value',
        text: held.text,
        start: held.start,
        syntax: held.syntax,
      };
    held =
      string === undefined
        ? undefined
        : { text: string, start: bare ? index : index + 1, syntax: bare ? 'bare' : 'quoted' };
    if (mark === '{' || mark === '}') yield { kind: mark === '{' ? 'open' : 'close' };
  }
}
