// Flags and list settings as words, each of which can find its way back to the file that it was written in.
import type { Location, Span } from '../text/span';
import { once } from './maps';
import type { Origin } from './model';

/** Where a string's first character stands, and how the file escapes the rest. */
export interface Place {
  readonly path: string;
  readonly fileText: string;
  readonly start: number;
  /** `bare` is a string of a property list that has no quotes, and would need them to hold `=`. */
  readonly syntax: 'plain' | 'bare' | 'quoted' | 'xml';
}

/** A string of a build file, with the file's escapes undone. */
export interface Fragment {
  readonly text: string;
  readonly label: string;
  /** Called only when a location is needed, since finding it may cost a search. */
  place(): Place | undefined;
}

/** The span is within the fragment's text. */
export interface Word extends Span {
  readonly text: string;
  readonly fragment: Fragment;
}

export function wholeWord(fragment: Fragment): Word {
  return { text: fragment.text, fragment, start: 0, end: fragment.text.length };
}

/** `xcode` keeps `$(…)` in one piece. In `windows`, a backslash escapes only a double quote. */
export type Quoting = 'posix' | 'xcode' | 'windows';

/** Splits at white space and removes quotes, as a shell does. */
export function splitWords(fragment: Fragment, quoting: Quoting): Word[] {
  const source = fragment.text;
  const isSpace = (at: number) => source.charCodeAt(at) <= 32 || source[at] === '\u00a0';
  const words: Word[] = [];
  for (let at = 0; at < source.length; at++) {
    if (isSpace(at)) continue;
    const start = at;
    let text = '';
    let quote = '';
    let depth = 0;
    for (; at < source.length && (quote || depth > 0 || !isSpace(at)); at++) {
      const character = source[at]!;
      if (character === '\\' && escapes(source[at + 1], quote, quoting)) text += source[++at];
      else if (character === quote) quote = '';
      else if (!quote && (character === '"' || (character === "'" && quoting !== 'windows'))) quote = character;
      else {
        if (quoting === 'xcode' && character === '(' && source[at - 1] === '$') depth++;
        else if (character === ')' && depth > 0) depth--;
        text += character;
      }
    }
    words.push({ text, fragment, start, end: at });
  }
  return words;
}

function escapes(next: string | undefined, quote: string, quoting: Quoting): boolean {
  if (next === undefined) return false;
  if (quoting === 'windows') return next === '"';
  return quoting === 'xcode' || quote === '' || (quote === '"' && '"\\$`'.includes(next));
}

const escapeSequences = { quoted: /\\([uU][\da-fA-F]{4}|[0-7]{1,3}|[^])/y, xml: /&#?\w+;/y };

export function locationOf({ fragment, start, end }: Word): Location | undefined {
  const place = fragment.place();
  if (!place) return undefined;
  const escape = place.syntax === 'quoted' || place.syntax === 'xml' ? escapeSequences[place.syntax] : undefined;
  const advance = (from: number, characters: number) => {
    if (!escape) return from + characters;
    let at = from;
    for (let left = characters; left > 0; left--) {
      escape.lastIndex = at;
      at = escape.test(place.fileText) ? escape.lastIndex : at + 1;
    }
    return at;
  };
  const from = advance(place.start, start);
  return { path: place.path, start: from, end: advance(from, end - start) };
}

export function originOf(word: Word): Origin {
  const location = once(() => locationOf(word));
  return {
    label: word.fragment.label,
    get location() {
      return location();
    },
  };
}
