// The system versions that a declaration needs, and those that an `@available` asks for.
import { namedAvailability, positionalAvailability, systemNamed, type System } from '../sdk/availability';
import type { TokenRange, TopLevel } from '../syntax/ast';
import type { Words } from '../syntax/words';

export type Versions = ReadonlyMap<System, string>;

const none: Versions = new Map();

function note(versions: Map<System, string>, system: System | undefined, word: string | undefined): void {
  if (system && word && /^\d+([._]\d+)*$/.test(word)) versions.set(system, word.replaceAll('_', '.'));
}

export function introductionsOf(node: TopLevel, words: Words): Versions {
  if (!('attributes' in node) || node.attributes.length === 0) return none;
  const versions = new Map<System, string>();
  for (const { name, first, last } of node.attributes) {
    positionalAvailability.get(name)?.forEach((system, place) => note(versions, system, words[first + 2 + 2 * place]));
    for (let i = first + 2; i < last; i++) {
      if (words[i + 1] !== '(') continue;
      if (namedAvailability.has(name)) note(versions, systemNamed(words[i]!), words[i + 2]);
      else if (words[i] === 'availability') {
        const clauses = words.slice(i, words.indexOf(')', i));
        const at = clauses.indexOf('introduced');
        if (at >= 0) note(versions, systemNamed(words[i + 2]!), clauses[at + 2]);
      }
    }
  }
  return versions;
}

/** The range is that of `@available(…)` or `__builtin_available(…)`. */
export function versionsAskedBy({ first, last }: TokenRange, words: Words): Versions {
  const versions = new Map<System, string>();
  for (let i = first; i < last; i++) note(versions, systemNamed(words[i]!), words[i + 1]);
  return versions;
}
