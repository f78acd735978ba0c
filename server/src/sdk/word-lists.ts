// The tables are written as words between spaces, which keeps them short to read and cheap to load.
import { append } from '../project/maps';
import { internalized } from '../text/spellings';

export const words = (list: string): string[] => list.split(/\s+/).filter((word) => word !== '');

const mostRemembered = 8192;

/** Keeps the answers of a look-up that runs through patterns, since the same few names come up in every file. */
export function remembered<T extends object | boolean | null>(lookUp: (name: string) => T): (name: string) => T {
  const answers = new Map<string, T>();
  return (name) => {
    let answer = answers.get(name);
    if (answer !== undefined) return answer;
    if (answers.size >= mostRemembered) answers.clear();
    // Not `name` itself, since a slice of a file's text would keep the whole text alive.
    answers.set(internalized(name), (answer = lookUp(name)));
    return answer;
  };
}

export interface NamePattern {
  test(name: string): boolean;
}

interface Word {
  /** What a match starts with. */
  readonly prefix: string;
  readonly source: string;
  /** What a match ends with. */
  readonly suffix: string;
  pattern: RegExp | undefined;
}

/** What the matches of a word start with, as far as that is plain to see. */
function prefixesOf(word: string): string[] {
  const [, stem = '', choices, rest = ''] = /^((?:\w(?![?{]))*)(?:\(([\w|]+)\)(?![?{+])((?:\w(?![?{]))*))?/.exec(word)!;
  return choices === undefined ? [stem] : choices.split('|').map((choice) => stem + choice + rest);
}

function matches(word: Word, name: string): boolean {
  const { prefix, source } = word;
  if (!name.startsWith(prefix) || !name.endsWith(word.suffix)) return false;
  if (prefix === source) return name === source;
  return (word.pattern ??= new RegExp(`^${source.replaceAll('*', '.*')}$`)).test(name);
}

/**
 * Matches a whole name against any word of the lists. A word is a regular expression in which `*` is any text, and
 * `|` stands only within parentheses. Compiling a long table is slow, so a word waits for a name with its prefix.
 */
export function namePattern(...lists: string[]): NamePattern {
  const byInitials = new Map<number, Word[]>();
  function index(): void {
    for (const source of words(lists.join(' '))) {
      const suffix = /(?<![\\\w])\w+$/.exec(source)?.[0] ?? '';
      for (const prefix of prefixesOf(source)) {
        const initials = initialsOf(prefix, Math.min(mostInitials, prefix.length));
        append(byInitials, initials, { prefix, source, suffix, pattern: undefined });
      }
    }
  }
  return {
    test(name) {
      if (byInitials.size === 0) index();
      for (let count = Math.min(mostInitials, name.length); count >= 0 && name !== ''; count--) {
        const alike = byInitials.get(initialsOf(name, count));
        if (alike) for (const word of alike) if (matches(word, name)) return true;
      }
      return false;
    },
  };
}

const mostInitials = 3;

/** A name's first letters, as a number. */
function initialsOf(name: string, count: number): number {
  let initials = 0;
  for (let i = 0; i < count; i++) initials = (initials << 8) | (name.charCodeAt(i) & 0xff);
  return initials;
}
