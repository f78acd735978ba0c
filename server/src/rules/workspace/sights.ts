// Groups a file's models by what they see, so that a rule works once for each distinct reading.
import type { Inclusion } from '../../preprocessor/inclusion';
import type { FileModel } from '../../semantics/file-model';
import type { FileSyntax } from '../../syntax/file-syntax';
import type { View } from '../../syntax/view';

/** Models that give the file the same code, and take the same branches in all that it includes. */
export interface Sight {
  readonly syntax: FileSyntax;
  /** The first of `models`, which answers for all. */
  readonly model: FileModel;
  readonly models: FileModel[];
  /** The included files, by `variantOf`. */
  readonly headers: ReadonlyMap<number, Inclusion>;
}

/** The same number for inclusions of one file that take the same branches. */
const variantOf = ({ way, activity }: Inclusion) => (activity === 'active' ? way : -way);

/** Several rules ask about the same list. */
const byModels = new WeakMap<readonly FileModel[], readonly Sight[]>();

export function sightsOf(models: readonly FileModel[]): readonly Sight[] {
  const known = byModels.get(models);
  if (known) return known;
  const sights: Sight[] = [];
  byModels.set(models, sights);
  for (const model of models) {
    const { syntax } = model;
    const headers = new Map<number, Inclusion>();
    for (const inclusion of model.included()) if (!inclusion.isSdk) headers.set(variantOf(inclusion), inclusion);
    const twin = sights.find(
      (sight) =>
        sight.syntax === syntax &&
        sight.headers.size === headers.size &&
        [...headers.keys()].every((variant) => sight.headers.has(variant)),
    );
    if (twin) twin.models.push(model);
    else sights.push({ syntax, model, models: [model], headers });
  }
  return sights;
}

export function distinctViews(models: readonly FileModel[]): View[] {
  return [...new Set(models.map((model) => model.syntax))].flatMap(({ views }) => views);
}
