// One string for each name. A slice of a file's text costs memory, keeps that text alive and is slow to compare.

const mostNames = 32_000;
const names = new Map<string, string>();

export function sharedName(slice: string): string {
  const known = names.get(slice);
  if (known !== undefined) return known;
  if (names.size >= mostNames) names.clear();
  // The engine keeps one copy of each property name, and compares those by address.
  const name = Object.keys({ __proto__: null, [slice]: 0 })[0]!;
  names.set(name, name);
  return name;
}

/** The engine holds a slice this long as a window on the whole text. */
const shortestWindow = 13;

export const detachedText = (slice: string) => (slice.length < shortestWindow ? slice : ` ${slice}`.slice(1));
