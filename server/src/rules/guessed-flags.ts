// Where no build says how a file is compiled, a makefile or a configure script may set flags that we take for unset.
import { branchesAround, type Directive } from '../preprocessor/directive';
import type { TranslationUnit } from '../preprocessor/translation-unit';
import type { FileModel } from '../semantics/file-model';

/** Those that the default configurations decide. */
const ownFlags = new Set(['defined', 'DEBUG', 'NDEBUG', 'NS_BLOCK_ASSERTIONS']);

export const isGuessed = ({ settings }: FileModel): boolean => settings.guessed || settings.incomplete;

export const restsOnFlag = ({ conditional }: Directive): boolean =>
  conditional!.branches.some(({ tokens }) =>
    tokens.some(({ kind, text }) => kind === 'identifier' && !ownFlags.has(text)),
  );

const passedOver = new WeakMap<TranslationUnit, readonly string[]>();

/** The names of the headers that such a flag would have brought in. */
export function headersBehindFlags(model: FileModel): readonly string[] {
  const { translationUnit } = model;
  if (!isGuessed(model)) return [];
  if (!passedOver.has(translationUnit)) {
    const names = translationUnit.inclusions.flatMap(({ source, outcomes, isSdk }) => {
      const isShut = (branch: Directive) => outcomes[branch.index]?.activity === 'inactive' && restsOnFlag(branch);
      return (isSdk ? [] : source.directives).flatMap(({ header, index, within }) =>
        header && !outcomes[index] && [...branchesAround(within)].some(isShut) ? header.name : [],
      );
    });
    passedOver.set(translationUnit, names);
  }
  return passedOver.get(translationUnit)!;
}
