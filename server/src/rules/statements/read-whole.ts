import type { Directive } from '../../preprocessor/directive';
import { lex } from '../../preprocessor/lexer';
import type { Scope } from '../../semantics/scope';
import type { TokenRange } from '../../syntax/ast';
import type { View } from '../../syntax/view';
import { isGuessed, restsOnFlag } from '../guessed-flags';
import { holdsDirective } from '../layout';

/**
 * Whether some build compiles the range as the view has it. A view that picks among undecided branches may pair
 * the first half of one configuration with the second half of another.
 */
export function isReadWhole(view: View, range: TokenRange): boolean {
  if (view.gapped) return false;
  return !view.undecided || view.unit.views.length === 1 || !holdsDirective(view.file.source, view.span(range));
}

/** With no build to say, a makefile may set the flag of a branch in the range that is left out, and that spells a word. */
export function mayLackBranch(scope: Scope, range: TokenRange, isWanted: (word: string) => boolean): boolean {
  const { view } = scope;
  const { source } = view.file;
  const { start, end } = view.span(range);
  const isLeftOut = ({ end, next }: Directive) =>
    !view.tokens.some((token) => end <= token.start && token.end <= next!.start);
  const lacks = source.directives
    .slice(source.directivesBefore(start), source.directivesBefore(end))
    .filter((each) => each.isBranch && each.next && restsOnFlag(each) && isLeftOut(each))
    .some((branch) => lex(source.text, branch.end, branch.next!.start).some(({ text }) => isWanted(text)));
  return lacks && scope.fact('guessed', isGuessed);
}
