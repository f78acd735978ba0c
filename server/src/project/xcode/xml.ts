// The little of XML that property lists and workspaces use.
import { Unparsable } from '../build-files';

export interface XmlElement {
  readonly name: string;
  readonly attributes: string;
  readonly children: XmlElement[];
  text: string;
}

const entities: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

function unescape(text: string): string {
  return text.replace(/&(?:(amp|lt|gt|quot|apos)|#(x[\da-fA-F]{1,5}|\d{1,6}));/g, (_, name?: string, code?: string) =>
    name ? entities[name]! : String.fromCodePoint(Number(`0${code}`)),
  );
}

export function attributeOf(element: XmlElement, name: string): string | undefined {
  const match = new RegExp(`\\s${name}\\s*=\\s*(["'])(.*?)\\1`).exec(element.attributes);
  return match ? unescape(match[2]!) : undefined;
}

/** Gives the root element. */
export function parseXml(source: string): XmlElement {
  const token = /<!--[^]*?-->|<!\[CDATA\[([^]*?)\]\]>|<[?!][^>]*>|<(\/?)([\w:.-]+)(\s[^<>]*|\/)?>|([^<]+)/y;
  const document: XmlElement = { name: '', attributes: '', children: [], text: '' };
  const open = [document];
  const invalid = (start: number) => new Unparsable('it is not valid XML', { start, end: start });
  for (let at = 0; at < source.length; at = token.lastIndex) {
    const match = token.exec(source);
    if (!match) throw invalid(at);
    const [, literal, slash, name, attributes = '', text] = match;
    const parent = open.at(-1)!;
    if (!name) parent.text += literal ?? unescape(text ?? '');
    else if (slash) {
      if (open.pop()?.name !== name) throw invalid(at);
    } else {
      const element = { name, attributes, children: [], text: '' };
      parent.children.push(element);
      if (!attributes.endsWith('/')) open.push(element);
    }
  }
  if (open.length > 1 || !document.children[0]) throw invalid(source.length);
  return document.children[0];
}
