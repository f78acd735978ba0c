// Groups a file's models by what they see, so that a rule works once for each distinct reading.
import type { Inclusion } from '../../preprocessor/inclusion';
import type { SourceFile } from '../../preprocessor/source-file';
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

const variantsOfSource = new WeakMap<SourceFile, { readonly revision: number; readonly ids: Map<string, number> }>();
const variants = new WeakMap<Inclusion, number>();
let lastVariant = 0;

/** The same number for inclusions of one file that take the same branches. */
function variantOf(inclusion: Inclusion): number {
  const known = variants.get(inclusion);
  if (known) return known;
  const { source, outcomes } = inclusion;
  let ofSource = variantsOfSource.get(source);
  if (ofSource?.revision !== source.revision)
    variantsOfSource.set(source, (ofSource = { revision: source.revision, ids: new Map() }));
  let key = '';
  for (const { branches } of source.conditionals)
    for (const { index } of branches) key += outcomes[index]?.activity[0] ?? '-';
  const variant = ofSource.ids.get(key) ?? ++lastVariant;
  ofSource.ids.set(key, variant);
  variants.set(inclusion, variant);
  return variant;
}

export function sightsOf(models: readonly FileModel[]): Sight[] {
  const sights: Sight[] = [];
  for (const model of models) {
    const { syntax } = model;
    const headers = new Map(
      model
        .included()
        .filter(({ isSdk }) => !isSdk)
        .map((inclusion) => [variantOf(inclusion), inclusion]),
    );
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

export const viewsOf = ({ units }: FileSyntax): View[] => units.flatMap((unit) => unit.views);

export function distinctViews(models: readonly FileModel[]): View[] {
  return [...new Set(models.map((model) => model.syntax))].flatMap(viewsOf);
}
