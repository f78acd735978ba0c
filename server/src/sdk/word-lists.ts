// The tables are written as words between spaces, which keeps them short to read and cheap to load.

export const words = (list: string): string[] => list.split(/\s+/).filter((word) => word !== '');

/** Matches a whole name against any word of the lists. A word is a regular expression in which `*` is any text. */
export const namePattern = (...lists: string[]): RegExp =>
  new RegExp(`^(?:${words(lists.join(' ')).join('|').replaceAll('*', '.*')})$`);
