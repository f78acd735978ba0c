// Tests often see to it that their assertions run in every build.
import { branchesAround, type Directive } from '../../preprocessor/directive';
import type { FileModel } from '../../semantics/file-model';
import type { Scope } from '../../semantics/scope';
import { evaluatesArgument } from './rival-definitions';

/** The code undefines the flag that turns this assertion off, or gives it a definition for when that flag is set. */
export function isKept(scope: Scope, assertion: string): boolean {
  return scope.fact(`keeps ${assertion}`, keeps(assertion));
}

const keeps = (assertion: string) => (model: FileModel) => {
  const flag = assertion.startsWith('NS') ? 'NS_BLOCK_ASSERTIONS' : 'NDEBUG';
  const names = ({ tokens }: Directive) => tokens.some(({ text }) => text === flag);
  const clearsFlag = (directive: Directive) => directive.name === 'undef' && names(directive);
  const replaces = ({ macro, within }: Directive) =>
    macro?.name === assertion && evaluatesArgument(macro) && [...branchesAround(within)].some(needsFlag);
  const needsFlag = (branch: Directive) => {
    const opening = branch.conditional!.branches[0]!;
    const isNegated = opening.name === 'ifndef' || opening.tokens[0]?.text === '!';
    return names(opening) && isNegated !== (branch === opening);
  };
  return model.translationUnit.inclusions.some(
    ({ source, isSdk }) => !isSdk && source.directives.some((each) => clearsFlag(each) || replaces(each)),
  );
};
