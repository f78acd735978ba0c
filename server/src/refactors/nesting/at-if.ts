import type { Fix } from '../../rules/rule';
import { Scope } from '../../semantics/scope';
import type { If } from '../../syntax/ast';
import { enclosing } from '../../syntax/traversal';
import { encloses } from '../../text/span';
import type { Refactor } from '../refactor';

/** Offers a rewrite of the `if` whose head holds the cursor, or in which the selection starts. */
export function atIf(rewrite: (statement: If, scope: Scope) => Fix | undefined): Refactor {
  return {
    kind: 'rewrite',
    offer({ model, span }) {
      const view = model.syntax.unitAt(span.start)?.views[0];
      if (!view?.fragment.words.includes('if')) return [];
      const token = view.tokenAt(span.start);
      const node = token < 0 ? undefined : view.nodeAt(token);
      const statement = node?.kind === 'if' ? node : node && enclosing(node, 'if');
      if (!statement || token > statement.condition.last + 1 || !encloses(view.span(statement), span)) return [];
      const fix = rewrite(statement, new Scope(view, model));
      return fix ? [fix] : [];
    },
  };
}
