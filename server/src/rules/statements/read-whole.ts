import type { TokenRange } from '../../syntax/ast';
import type { View } from '../../syntax/view';
import { holdsDirective } from '../layout';

/**
 * Whether some build compiles the range as the view has it. A view that picks among undecided branches may pair
 * the first half of one configuration with the second half of another.
 */
export function isReadWhole(view: View, range: TokenRange): boolean {
  if (view.gapped) return false;
  return !view.undecided || view.unit.views.length === 1 || !holdsDirective(view.file.source, view.span(range));
}
