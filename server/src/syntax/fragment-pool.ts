import { hashOf } from '../text/spellings';
import { append } from '../project/maps';
import { Fragment, sameContext } from './fragment';
import type { Item } from './items';
import type { Words } from './words';

/** Words' worth of fragments that may lie unused, over as many as are in use. An undo finds its tree among them. */
const spareWords = 5000;

/** One file's fragments: the same object for the same words in the same context, in any configuration. */
export class FragmentPool {
  private byHash = new Map<number, Fragment[]>();
  private words = 0;
  private allowance = spareWords;

  get(words: Words, items: readonly Item[], breaks: readonly number[]): Fragment {
    const hash = hashOfWords(words, items);
    const alike = this.byHash.get(hash);
    const known = alike?.find(
      (each) => same(each.words, words) && same(each.breaks, breaks) && same(each.items, items, sameItem),
    );
    if (known) return known;
    const fragment = new Fragment(words, items, breaks);
    append(this.byHash, hash, fragment);
    this.words += words.length + 1;
    return fragment;
  }

  get isCrowded(): boolean {
    return this.words > this.allowance;
  }

  /** A fragment is known by its array of words. */
  keepOnly(used: ReadonlySet<Words>): void {
    const all = this.byHash;
    this.byHash = new Map();
    this.words = 0;
    for (const [hash, fragments] of all) {
      for (const fragment of fragments) {
        if (!used.has(fragment.words)) continue;
        append(this.byHash, hash, fragment);
        this.words += fragment.words.length + 1;
      }
    }
    this.allowance = this.words + Math.max(spareWords, this.words / 2);
  }
}

function hashOfWords(words: Words, items: readonly Item[]): number {
  let hash = hashOf(items[0]?.context.container?.name ?? '');
  for (let i = 0; i < words.length; i++) hash = hashOf(words[i]!, hash);
  // Small enough for the engine to hold with no allocation.
  return hash >> 2;
}

const sameItem = (a: Item, b: Item) => a.kind === b.kind && a.last === b.last && sameContext(a.context, b.context);

function same<T>(a: readonly T[], b: readonly T[], equal: (a: T, b: T) => boolean = Object.is): boolean {
  return a.length === b.length && a.every((each, i) => equal(each, b[i]!));
}
