import { closing, findOutside } from '../syntax/words';
import type { DeclaredSymbol } from './symbols';

/**
 * The arguments of each of the declaration's attributes that has this name: one inside `__attribute__((…))`, also
 * when it is spelled `__name__`, or an SDK macro.
 */
export function attributeArguments({ node, words }: DeclaredSymbol, name: string): string[][] {
  const listed = (open: number) => {
    const entries: { first: number; last: number }[] = [];
    const close = words[open] === '(' ? closing(words, open) : -1;
    for (let first = open + 1; first < close;) {
      const comma = findOutside(words, first, close - 1, ',');
      entries.push({ first, last: comma - 1 });
      first = comma + 1;
    }
    return entries;
  };
  return ('attributes' in node ? node.attributes : [])
    .flatMap((attribute) => (attribute.name.startsWith('__attribute') ? listed(attribute.first + 2) : [attribute]))
    .filter(({ first }) => words[first] === name || words[first] === `__${name}__`)
    .map(({ first, last }) => (last > first ? listed(first + 1) : []))
    .map((entries) => entries.map(({ first, last }) => words.slice(first, last + 1).join('')));
}
