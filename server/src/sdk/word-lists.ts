// The tables are written as words between spaces, which keeps them short to read and cheap to load.

export const words = (list: string): string[] => list.split(/\s+/).filter((word) => word !== '');

export interface NamePattern {
  test(name: string): boolean;
}

/** The characters that a word's matches can start with, if that is plain to see. */
function initialsOf(word: string): string | undefined {
  const choices = /^\(([\w|]+)\)(?!\?)/.exec(word)?.[1]?.split('|');
  return choices ? choices.map((choice) => choice[0]).join('') : /^\w(?!\?)/.exec(word)?.[0];
}

/**
 * Matches a whole name against any word of the lists. A word is a regular expression in which `*` is any text.
 * One expression for a long table is slow to compile, so each initial gets its own when a name first needs it.
 */
export function namePattern(...lists: string[]): NamePattern {
  const byInitial = new Map<string, RegExp>();
  let entries: (readonly [word: string, initials: string | undefined])[] | undefined;
  function compile(initial: string): RegExp {
    entries ??= words(lists.join(' ')).map((word) => [word, initialsOf(word)]);
    const fitting = entries.filter(([, initials]) => initials?.includes(initial) ?? true).map(([word]) => word);
    const pattern = new RegExp(`^(${fitting.join('|')})$`.replaceAll('(', '(?:').replaceAll('*', '.*'));
    byInitial.set(initial, pattern);
    return pattern;
  }
  return { test: (name) => name !== '' && (byInitial.get(name[0]!) ?? compile(name[0]!)).test(name) };
}
