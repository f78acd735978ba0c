// Whether code can run only on a system that is new enough.
import { isLater, namedAvailability, positionalAvailability, systemNamed, type System } from '../../sdk/availability';
import { introductionsOf, versionsAskedBy, type Versions } from '../../semantics/availability';
import type { Scope } from '../../semantics/scope';
import type { DeclaredSymbol } from '../../semantics/symbols';
import { typeOfSelf } from '../../semantics/type-names';
import { resolveSelector } from '../../semantics/types';
import type { Expression, Node, Statement, TopLevel } from '../../syntax/ast';
import { isJump, withoutParentheses } from '../../syntax/traversal';
import { closing, type Words } from '../../syntax/words';

/** The ways to ask from before `@available`. The compiler does not accept them, but they work. */
const runtimeChecks =
  /^(respondsToSelector|instancesRespondToSelector|NSClassFromString|isOperatingSystemAtLeastVersion|systemVersion|\w+VersionNumber\w*|SYSTEM_VERSION_\w+)$/;

export function isGuarded(scope: Scope, use: Node, system: System, needed: string): boolean {
  const { words } = scope.view.fragment;
  const suffices = (versions: Versions) => {
    const version = versions.get(system) ?? (system === 'macCatalyst' ? versions.get('iOS') : undefined);
    return version !== undefined && !isLater(needed, version);
  };

  /** The condition's having this value shows that the system is new enough. */
  function shows(condition: Expression, value: boolean): boolean {
    const node = withoutParentheses(condition);
    if (node.kind === 'unevaluated')
      return value && node.keyword.endsWith('available') && suffices(versionsAskedBy(node, words));
    if (node.kind === 'unary' && node.operator === '!') return shows(node.operand, !value);
    if (node.kind === 'binary' && (node.operator === '&&' || node.operator === '||')) {
      const [left, right] = [shows(node.left, value), shows(node.right, value)];
      return (node.operator === '&&') === value ? left || right : left && right;
    }
    return words.slice(node.first, node.last + 1).some((word) => runtimeChecks.test(word));
  }

  const leavesOlder = (statement: Statement) =>
    statement.kind === 'if' &&
    ((leaves(statement.consequent) && shows(statement.condition, false)) ||
      (leaves(statement.alternative) && shows(statement.condition, true)));

  let node = use;
  for (; node.parent; node = node.parent) {
    const { parent, first } = node;
    if (parent.kind === 'unparsed') return true;
    if (
      (parent.kind === 'if' || parent.kind === 'conditional') &&
      node !== parent.condition &&
      shows(parent.condition, node === parent.consequent)
    )
      return true;
    if (parent.kind === 'binary' && node === parent.right && parent.operator === '&&' && shows(parent.left, true))
      return true;
    if (parent.kind === 'compound' && parent.statements.some((each) => each.last < first && leavesOlder(each)))
      return true;
  }
  return declarationsAround(scope, node as TopLevel, words).some(
    ({ node, words }) => suffices(introductionsOf(node, words)) || hasUnreadMark(node, words, system),
  );
}

/** A mark in its head that the tables cannot read, or that takes it off this system, may be guard enough. */
function hasUnreadMark(node: TopLevel, words: Words, system: System): boolean {
  const last = ('braces' in node ? node.braces?.first : undefined) ?? node.last;
  const first = Math.min(node.first, ...('attributes' in node ? node.attributes.map((each) => each.first) : []));
  return words.slice(first, last).some((word, i, head) => {
    if (!word.endsWith('API_UNAVAILABLE'))
      return /AVAILABLE|_DEPRECATED/.test(word) && !namedAvailability.has(word) && !positionalAvailability.has(word);
    return head.slice(i, closing(head, i + 1)).some((name) => systemNamed(name) === system);
  });
}

function leaves(statement: Statement | undefined): boolean {
  if (statement?.kind === 'compound') return leaves(statement.statements.at(-1));
  return statement !== undefined && isJump(statement);
}

/** The caller, its other declarations, and those of its class and category. */
function declarationsAround(scope: Scope, top: TopLevel, words: Words): Pick<DeclaredSymbol, 'node' | 'words'>[] {
  const { container } = scope.view.fragment.contextOf(top);
  const method = top.kind === 'method' ? resolveSelector(scope, typeOfSelf(scope, top), top.selector) : undefined;
  const heads = (container ? scope.lineage(container.name) : []).flatMap((name) => scope.lookup('ordinary', name));
  return [
    { node: top, words },
    ...(method ? [...method.symbols, ...method.inherited] : []),
    ...(top.kind === 'function' && top.name ? scope.lookup('ordinary', top.name.text) : []),
    ...heads.filter(
      ({ context }) => !context.container?.category || context.container.category === container?.category,
    ),
  ];
}
