import { isHeader, withoutExtension } from '../../project/languages';
import type { Program } from '../../semantics/workspace-index';
import { basename, dirname } from '../../text/paths';

const stemOf = (path: string) => withoutExtension(basename(path)).toLowerCase();
/** `Name+Private` and `Name_Internal` belong to `Name`, when they have no file of their own. */
const ownerOf = (stem: string) => stem.replace(/\+.*|[_-]?(private|internal)$/, '');

/** The header of a source file, or the source file of a header. */
export function counterpartOf({ project, index }: Program, path: string): string | undefined {
  const opposite = project.files.filter((other) => isHeader(other) !== isHeader(path));
  const named = (stem: string) => opposite.filter((other) => stemOf(other) === stem);
  const same = named(stemOf(path));
  const closeness = (other: string) => {
    const includes = index.includesOf(path).has(other) || index.includesOf(other).has(path);
    const [ours, theirs] = [dirname(path), dirname(other)].map((folder) => `${folder}/`.split('/'));
    const shared = ours!.findIndex((part, i) => part !== theirs![i]);
    return (shared < 0 ? 2000 : shared) + (includes ? 1000 : 0);
  };
  return (same.length > 0 ? same : named(ownerOf(stemOf(path)))).sort((a, b) => closeness(b) - closeness(a))[0];
}
