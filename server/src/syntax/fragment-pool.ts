import { contextKey, Fragment } from './fragment';
import type { Item } from './items';
import { shortestWindow, type Words } from './words';

/** Words' worth of fragments that may lie unused, over as many as are in use. An undo finds its tree among them. */
const spareWords = 5000;

/** One file's fragments: the same object for the same words in the same context, in any configuration. */
export class FragmentPool {
  private readonly fragments = new Map<string, Fragment>();
  private words = 0;
  private allowance = spareWords;

  get(words: Words, items: readonly Item[], breaks: readonly number[]): Fragment {
    const outline = items.map(
      ({ kind, last, context }, i) => kind + last + (context === items[i - 1]?.context ? '' : contextKey(context)),
    );
    const head = `${outline.join()} ${breaks.join()}\n`;
    const key = head + words.join('\n');
    let fragment = this.fragments.get(key);
    if (fragment) return fragment;
    let end = head.length - 1;
    const own = words.map((word) => {
      end += word.length + 1;
      return word.length < shortestWindow ? word : key.slice(end - word.length, end);
    });
    this.fragments.set(key, (fragment = new Fragment(own, items, breaks)));
    this.words += words.length + 1;
    return fragment;
  }

  get isCrowded(): boolean {
    return this.words > this.allowance;
  }

  /** A fragment is known by its array of words. */
  keepOnly(used: ReadonlySet<Words>): void {
    this.words = 0;
    for (const [key, fragment] of this.fragments) {
      if (used.has(fragment.words)) this.words += fragment.words.length + 1;
      else this.fragments.delete(key);
    }
    this.allowance = this.words + Math.max(spareWords, this.words / 2);
  }
}
