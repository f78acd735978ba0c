import { append } from '../../project/maps';
import type { FileModel } from '../../semantics/file-model';
import { labelOf } from '../labels';
import { list, plain } from '../markdown';

export interface Summary {
  /** Equal for equal meanings. */
  readonly key: string;
  readonly markdown: string;
}

const mostShown = 6;

export const selectionsOf = (models: readonly FileModel[]) => models.map(({ selection }) => selection);

/** A line such as "Release: expands to nothing" for each way in which one of `all` differs from `own`. */
export function describeDifferences(
  own: Summary,
  all: readonly FileModel[],
  summarize: (model: FileModel) => Summary,
): string {
  const groups = new Map<string, FileModel[]>();
  const texts = new Map<string, string>();
  for (const other of all) {
    const { key, markdown } = summarize(other);
    if (key === own.key) continue;
    append(groups, key, other);
    texts.set(key, markdown);
  }
  const lines = [...groups].map(
    ([key, models]) => `${plain(labelOf(selectionsOf(models), selectionsOf(all)))}: ${texts.get(key)}`,
  );
  return list(
    lines.length > mostShown ? [...lines.slice(0, mostShown), `and ${lines.length - mostShown} more`] : lines,
  );
}
