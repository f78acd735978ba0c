import type { Program } from '../../semantics/workspace-index';

/** The file, and all that include it, directly or not. */
export function readersOf(path: string, { index }: Program): Set<string> {
  const readers = new Set([path]);
  for (const reader of readers) for (const includer of index.includersOf(reader)) readers.add(includer);
  return readers;
}
