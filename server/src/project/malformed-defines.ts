import type { MalformedDefine } from './model';
import { locationOf, type Word } from './words';

/** Finds `NAME = 1`, `NAME =1` and `NAME= 1`, which reach the compiler as several arguments. */
export function findMalformedDefines(words: readonly Word[], list: 'flags' | 'definitions'): MalformedDefine[] {
  const found: MalformedDefine[] = [];
  for (let i = 0; i < words.length - 1; i++) {
    const isValueOfFlag = words[i - 1]?.text === '-D';
    const pattern = list === 'flags' && !isValueOfFlag ? /^-D([A-Za-z_]\w*)(=?)$/ : /^([A-Za-z_]\w*)(=?)$/;
    const [, name, equals] = pattern.exec(words[i]!.text) ?? [];
    if (!name) continue;
    const length = equals ? (isStrayValue(words[i + 1]!) ? 2 : 0) : lengthFromEquals(words[i + 1]!, words[i + 2]);
    const define = length > 0 ? mend(name, words.slice(i, i + length)) : undefined;
    if (define) found.push(define);
  }
  return found;
}

/** `NAME=` rightly defines an empty macro, unless what follows can be neither a name, a flag nor a file. */
function isStrayValue({ text }: Word): boolean {
  return /^(-?(\d+(\.\d+)*|0x[\da-f]+)[ulf]*$|["@])/i.test(text) && !/^@[^"]/.test(text);
}

function lengthFromEquals(next: Word, value: Word | undefined): number {
  if (!next.text.startsWith('=')) return 0;
  const isOtherItem = !value || /^(-[A-Za-z-]|\$[({]inherited|\w+=)/.test(value.text);
  return next.text === '=' && !isOtherItem ? 3 : 2;
}

/** Joins the words as the file spells them, so that its escapes carry over. */
function mend(name: string, words: readonly Word[]): MalformedDefine | undefined {
  const [first, last] = [words[0]!, words.at(-1)!];
  const [opening, closing] = [first.fragment.place(), last.fragment.place()];
  const locations = words.flatMap((word) => locationOf(word) ?? []);
  if (!opening || !closing || locations.length < words.length) return undefined;
  let { start } = locations[0]!;
  let { end } = locations.at(-1)!;
  let mended = locations.map((each) => opening.fileText.slice(each.start, each.end)).join('');
  // Items of a list become one, which needs quotes of its own.
  if (first.fragment !== last.fragment && (opening.syntax === 'bare' || opening.syntax === 'quoted')) {
    if (first.start === 0) [start, mended] = [start - (opening.syntax === 'quoted' ? 1 : 0), `"${mended}`];
    if (last.end === last.fragment.text.length) {
      [end, mended] = [end + (closing.syntax === 'quoted' ? 1 : 0), `${mended}"`];
    }
  }
  return { name, location: { path: opening.path, start, end }, mended };
}
