// Where no build says how a file is compiled, a makefile or a configure script may set flags that we take for unset.
import { branchesAround, type Directive } from '../preprocessor/directive';
import type { Inclusion } from '../preprocessor/inclusion';
import type { TranslationUnit } from '../preprocessor/translation-unit';
import type { FileModel } from '../semantics/file-model';
import { spellingsIn } from './preprocessor/per-inclusion';

/** Those that the default configurations decide. */
const ownFlags = new Set(['defined', 'DEBUG', 'NDEBUG', 'NS_BLOCK_ASSERTIONS']);

export const isGuessed = ({ settings }: FileModel): boolean => settings.guessed || settings.incomplete;

export const restsOnFlag = ({ conditional }: Directive): boolean =>
  conditional!.branches.some(({ tokens }) =>
    tokens.some(({ kind, text }) => kind === 'identifier' && !ownFlags.has(text)),
  );

/** One of the branches around is passed over, on account of such a flag. */
const isBehindFlag = ({ outcomes }: Inclusion, within: Directive | undefined) =>
  [...branchesAround(within)].some((branch) => outcomes[branch.index]?.activity === 'inactive' && restsOnFlag(branch));

const passedOver = new WeakMap<TranslationUnit, readonly string[]>();

/** The names of the headers that such a flag would have brought in. */
export function headersBehindFlags(model: FileModel): readonly string[] {
  const { translationUnit } = model;
  if (!isGuessed(model)) return [];
  if (!passedOver.has(translationUnit)) {
    const names = translationUnit.inclusions.flatMap((inclusion) =>
      (inclusion.isSdk ? [] : inclusion.source.directives).flatMap(({ header, index, within }) =>
        header && !inclusion.outcomes[index] && isBehindFlag(inclusion, within) ? header.name : [],
      ),
    );
    passedOver.set(translationUnit, names);
  }
  return passedOver.get(translationUnit)!;
}

/** Whether such a flag would have brought in code that spells the name, and so may declare it, before `offset`. */
export function isNamedBehindFlag(model: FileModel, name: string, offset: number): boolean {
  const names = (inclusion: Inclusion, end = inclusion.source.text.length) =>
    spellingsIn(inclusion.source, { start: 0, end }, name).some(
      (each) => each.isToken && isBehindFlag(inclusion, inclusion.source.branchAt(each.offset)),
    );
  return isGuessed(model) && (names(model.inclusion, offset) || model.included().some((each) => names(each)));
}
