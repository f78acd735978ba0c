// Finds and reports the conflicts that a write takes part in, for `unsequenced` and `order-dependent`.
import { evaluationOf, targetOf, type Conflict } from '../../semantics/accesses';
import { overlaps } from '../../semantics/places';
import type { Scope } from '../../semantics/scope';
import type { Assignment, Expression, Node, Step } from '../../syntax/ast';
import { isExpression, withoutParentheses } from '../../syntax/traversal';
import { isName } from '../../syntax/words';
import { holdsDirective } from '../layout';
import type { CodeContext, Visitor } from '../rule';
import { conflictFixes } from './conflict-fixes';

interface Findings {
  readonly all: readonly Conflict[];
  /** One for each object in each full expression. */
  readonly reported: readonly Conflict[];
}

const nothing: Findings = { all: [], reported: [] };
const known = new WeakMap<Scope, Map<Node, Findings>>();

/** Those of the outermost expression around the write, which a statement expression does not end. */
export function conflictsAround(scope: Scope, write: Assignment | Step): Findings {
  let root: Expression = write;
  for (let node = write.parent; node && node.kind !== 'block'; node = node.parent) if (isExpression(node)) root = node;
  // A write around all the rest can only conflict with another inside it, which has its own turn.
  if (root === write || !isNamedAgain(scope, targetOf(write), root)) return nothing;
  let byRoot = known.get(scope);
  if (!byRoot) known.set(scope, (byRoot = new Map()));
  let findings = byRoot.get(root);
  if (!findings) byRoot.set(root, (findings = select(evaluationOf(scope, [root]).conflicts)));
  return findings;
}

/** Two lvalues that overlap share a name, so most expressions need no closer look. */
function isNamedAgain({ view }: Scope, target: Expression, root: Expression): boolean {
  const { words } = view.fragment;
  const names = words.slice(target.first, target.last + 1).filter(isName) as string[];
  for (let i = root.first; i <= root.last; i++) {
    if ((i < target.first || i > target.last) && names.includes(words[i]!)) return true;
  }
  return false;
}

function select(all: readonly Conflict[]): Findings {
  const reported: Conflict[] = [];
  const byWeight = (a: Conflict, b: Conflict) =>
    Number(a.indeterminate) - Number(b.indeterminate) || a.write.node.first - b.write.node.first;
  for (const conflict of all.toSorted(byWeight)) {
    const isTold = (other: Conflict) =>
      overlaps(other.write.place, conflict.write.place) &&
      fullExpressionOf(other.junction) === fullExpressionOf(conflict.junction);
    if (!reported.some(isTold)) reported.push(conflict);
  }
  return { all, reported };
}

function fullExpressionOf(node: Expression): Expression {
  while (node.parent && isExpression(node.parent)) node = node.parent;
  return node;
}

/** `describe` is given the object's name in quotes, and what else happens to it. */
export function conflictVisitor(
  indeterminate: boolean,
  describe: (object: string, other: 'read' | 'written again') => string,
): Visitor {
  function visit(node: Assignment | Step, context: CodeContext): void {
    const { view, scope } = context;
    const { all, reported } = conflictsAround(scope, node);
    for (const conflict of reported) {
      if (conflict.write.node !== node || conflict.indeterminate !== indeterminate) continue;
      // The two may come from branches that no build takes together.
      if (view.undecided && holdsDirective(view.file.source, view.span(conflict.junction))) continue;
      const object = view.textOf(withoutParentheses(targetOf(node)));
      const other = conflict.other.kind === 'read' ? 'read' : 'written again';
      const statement = fullExpressionOf(conflict.junction);
      context.report({
        span: view.span(node),
        message: describe(`'${object}'`, other),
        names: { object, write: view.textOf(node) },
        related: [{ ...view.span(conflict.other.node), message: `'${object}' is ${other} here.` }],
        fixes: () =>
          conflictFixes(
            scope,
            conflict,
            all.filter(({ junction }) => fullExpressionOf(junction) === statement),
          ),
      });
    }
  }
  return { assignment: visit, step: visit };
}
