import type { Node } from '../../syntax/ast';
import type { View } from '../../syntax/view';
import { holdsDirective } from '../layout';

/**
 * A view takes one way through each undecided conditional. Code that is inside one, or holds one, may so be read
 * with declarations that no build gives it.
 */
export function mayJoinBranches(view: View, node: Node): boolean {
  if (!view.undecided) return false;
  let top = node;
  while (top.parent) top = top.parent;
  const { source } = view.file;
  const span = view.span(node);
  const before = source.directives.slice(
    source.directivesBefore(view.span(top).start),
    source.directivesBefore(span.start),
  );
  const closed = before.filter(({ name }) => name === 'endif').length;
  const opened = before.filter(({ name }) => name.startsWith('if')).length;
  return holdsDirective(source, span) || (closed > 0 && opened > closed);
}
