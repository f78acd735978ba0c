import { internalized } from '../text/spellings';
import { spell, type Token } from './token';

export interface HeaderName {
  readonly name: string;
  readonly angled: boolean;
}

/** Reads `"name"` or `<name>`. */
export function headerName(tokens: readonly Token[]): HeaderName | undefined {
  const [first] = tokens;
  if (first?.kind === 'string' && first.text[0] === '"')
    return { name: internalized(first.text.slice(1, -1)), angled: false };
  const close = tokens.findIndex((token) => token.text === '>');
  return first?.text === '<' && close > 1
    ? { name: internalized(spell(tokens.slice(1, close))), angled: true }
    : undefined;
}

export function spellHeaderName({ name, angled }: HeaderName): string {
  return angled ? `<${name}>` : `"${name}"`;
}
