// One string for each name. A slice of a file's text costs memory, keeps that text alive and is slow to compare.

/** Each name has one place, which a later one may take from it. */
const names = new Array<string>(1 << 15).fill('');

/** The engine keeps one copy of each property name, and compares those by address. */
export const internalized = (text: string) => Object.keys({ __proto__: null, [text]: 0 })[0]!;

/** FNV-1a, of `text` or a part of it. `seed` may be the hash of what comes before. */
export function hashOf(text: string, seed = 0, start = 0, end = text.length): number {
  let hash = seed;
  for (let i = start; i < end; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash;
}

/** `text.slice(start, end)`, which is made only if the name is new. `hash` is any that equal names have in common. */
export function sharedName(text: string, start = 0, end = text.length, hash = hashOf(text, 0, start, end)): string {
  const place = Math.imul(hash, 0x9e3779b1) >>> 17;
  const known = names[place]!;
  let same = known.length === end - start;
  for (let i = start; same && i < end; i++) same = known.charCodeAt(i - start) === text.charCodeAt(i);
  return same ? known : (names[place] = internalized(text.slice(start, end)));
}

/** The engine holds a slice this long as a window on the whole text. */
const shortestWindow = 13;

export const detachedText = (slice: string) => (slice.length < shortestWindow ? slice : ` ${slice}`.slice(1));
