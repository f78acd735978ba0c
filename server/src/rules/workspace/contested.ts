// The words whose declarations are not the same in all sights of a file. Only a use of one of them can break.
import type { Inclusion } from '../../preprocessor/inclusion';
import type { SourceFile } from '../../preprocessor/source-file';
import { cached } from '../../project/maps';
import { setterOf } from '../../semantics/members';
import { declaredIn, type Declared } from '../../semantics/symbols';
import { syntaxOf } from '../../syntax/file-syntax';
import type { Fragment } from '../../syntax/fragment';
import type { Sight } from './sights';

/** By the variants that were compared. Most files of a target compare the same few. */
const ofHeaders = new WeakMap<
  SourceFile,
  { readonly text: string; readonly words: Map<string, ReadonlySet<string>> }
>();

/** `own` holds the fragments of each reading of the file itself. */
export function contestedWords(sights: readonly Sight[], own: readonly ReadonlySet<Fragment>[]): Set<string> {
  const words = differingWords(own);
  const readings = new Map<SourceFile, Map<number, Inclusion>>();
  const seen = new Set<number>();
  for (const { headers } of sights) {
    headers.forEach((inclusion, variant) => {
      if (seen.has(variant)) return;
      seen.add(variant);
      if (sights.every((other) => other.headers.has(variant))) return;
      cached(readings, inclusion.source, () => new Map<number, Inclusion>()).set(variant, inclusion);
    });
  }
  for (const [source, variants] of readings) {
    const isSometimesUnread = sights.some(({ headers }) => ![...variants.keys()].some((each) => headers.has(each)));
    let known = ofHeaders.get(source);
    if (known?.text !== source.text) ofHeaders.set(source, (known = { text: source.text, words: new Map() }));
    const differing = cached(known.words, `${[...variants.keys()].sort()} ${isSometimesUnread}`, () => {
      const read = [...variants.values()].map((each) => new Set(syntaxOf(each).views.map((view) => view.fragment)));
      if (!isSometimesUnread) return differingWords(read);
      return new Set(read.flatMap((fragments) => [...fragments].flatMap(declaredIn).flatMap(wordsOf)));
    });
    for (const word of differing) words.add(word);
  }
  return words;
}

export function commonTo(readings: readonly ReadonlySet<Fragment>[]): Set<Fragment> {
  return new Set([...readings[0]!].filter((fragment) => readings.every((other) => other.has(fragment))));
}

function differingWords(readings: readonly ReadonlySet<Fragment>[]): Set<string> {
  const common = commonTo(readings);
  const declared = readings.map((fragments) => {
    const unshared = [...fragments].filter((fragment) => !common.has(fragment));
    return new Map(unshared.flatMap(declaredIn).flatMap(entriesOf));
  });
  const words = new Set<string>();
  for (const entries of declared)
    for (const [key, word] of entries) if (!declared.every((other) => other.has(key))) words.add(word);
  return words;
}

/** Each word by which code can name it. */
function wordsOf({ kind, name, type }: Declared): string[] {
  const colon = name.indexOf(':');
  const words = [colon < 0 ? name : name.slice(0, colon)];
  if (kind === 'property') words.push(`_${name}`, setterOf(name).slice(0, -1));
  for (const field of type?.fields ?? []) if (field.name) words.push(field.name.text);
  return words;
}

/** What tells one declaration from another, with each of its words. */
function entriesOf(declared: Declared): [key: string, word: string][] {
  const owner = `${declared.node.kind} ${declared.context.container?.name} ${declared.name}`;
  return wordsOf(declared).map((word) => [`${owner} ${word}`, word]);
}
