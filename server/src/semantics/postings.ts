import { cached } from '../project/maps';

/** Which files name a thing. Each file's entries can be replaced. */
export class Postings {
  private readonly files = new Map<string, Set<string>>();
  /** The answers of `get` that still hold. */
  private readonly sorted = new Map<string, readonly string[]>();
  private readonly keys = new Map<string, ReadonlySet<string>>();

  get size(): number {
    return this.files.size;
  }

  get(key: string): readonly string[] {
    const paths = this.files.get(key);
    return paths ? cached(this.sorted, key, () => [...paths].sort()) : [];
  }

  has(key: string): boolean {
    return this.files.has(key);
  }

  allKeys(): Iterable<string> {
    return this.files.keys();
  }

  keysOf(path: string): ReadonlySet<string> {
    return this.keys.get(path) ?? new Set();
  }

  /** Says whether anything changed. */
  set(path: string, keys: ReadonlySet<string>): boolean {
    const old = this.keysOf(path);
    if (old.size === keys.size && [...keys].every((key) => old.has(key))) return false;
    this.sorted.clear();
    for (const key of old)
      if (this.files.get(key)!.delete(path) && this.files.get(key)!.size === 0) this.files.delete(key);
    for (const key of keys) this.files.set(key, (this.files.get(key) ?? new Set<string>()).add(path));
    this.keys.set(path, keys);
    return true;
  }
}
