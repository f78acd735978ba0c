// Moves a write out of a macro's argument, so that it runs once whatever the macro does with the argument.
import { evaluationOf, targetOf } from '../../semantics/accesses';
import { commute, type Effect } from '../../semantics/effects';
import { constantOf } from '../../semantics/constants';
import type { Scope } from '../../semantics/scope';
import type { Call, Node } from '../../syntax/ast';
import { isExpression, isJump, walk } from '../../syntax/traversal';
import { encloses, type Span } from '../../text/span';
import type { Fix } from '../rule';
import { isDiscarded, loopBoundedBy, useAround, type WriteNode } from './argument-writes';
import { guardOf, holds, isPostfix } from './regions';
import { Refused, Rewriter } from './rewriter';
import { addStatements, canFollow, inMacroBody, type Site } from './statement-site';
import { isVolatile, Temporaries } from './temporaries';
import { moveTitle, quoted } from './wording';

interface Hoisting {
  /** What expansion has made of one write. */
  readonly copies: readonly WriteNode[];
  /** The assertion around it, if that was not expanded. */
  readonly assertion?: Call;
  /** Some configuration drops the argument. */
  readonly dropped?: boolean;
}

/** Throws `Refused`. */
export function hoistArgument(scope: Scope, hoisting: Hoisting): Fix {
  const { view } = scope;
  const { copies, assertion, dropped } = hoisting;
  const write = copies[0]!;
  const rewriter = new Rewriter(view);
  const span = rewriter.spanOf(write);
  const statement = rewriter.statementOf(write);
  if (copies.some(isDiscarded))
    throw new Refused({
      refusal: `The macro runs ${quoted(statement)} as a statement, so how often is for you to say.`,
    });
  const use = useAround(view, span) ?? view.span(assertion ?? write);
  const site = siteAround(scope, copies, use);
  checkRunsOnce(scope, hoisting, site, use);

  const { variable, statements } = site;
  const { effects } = evaluationOf(scope, variable ? [variable] : statements, assertion);
  const own = effects.filter(({ node }) => holds(write, node));
  const commutes = (ours: readonly Effect[], other: Effect) => ours.every((each) => commute(scope, each, other));
  // What a macro itself does in only some configurations is nothing that the program can rest on.
  const counts = ({ kind, node }: Effect) => !dropped || kind !== 'opaque' || view.tokens[node.first]!.written;
  const obstacle = effects
    .slice(0, effects.indexOf(own[0]!))
    .find((earlier) => counts(earlier) && !commutes(own, earlier));
  if (obstacle) {
    const passed = quoted(view.textOf(obstacle.node));
    throw new Refused({
      refusal: `${quoted(statement)} would have to move past ${passed}, which could tell the difference.`,
    });
  }
  const later = effects
    .slice(effects.indexOf(own.at(-1)!) + 1)
    .filter((each) => counts(each) && !copies.some((copy) => holds(copy, each.node)));

  const target = targetOf(write);
  const store = own.at(-1)!;
  const address = own.filter(({ node }) => holds(target, node) && node !== target);
  const isRepeatable =
    store.kind === 'write' &&
    !isVolatile(scope, target) &&
    address.every((each) => each.kind === 'read' && commutes(own, each));
  const before: string[] = [];
  const after: string[] = [];
  const temporaries = new Temporaries(scope);
  let value = rewriter.targetOf(write);
  if (isRepeatable && isPostfix(write) && endsWithUse(scope, site, use) && later.every((each) => commutes(own, each)))
    after.push(statement);
  else if (
    isRepeatable &&
    !isPostfix(write) &&
    later.every((each) => commutes([...address, { ...store, kind: 'read' }], each))
  )
    before.push(statement);
  else {
    const temporary = temporaries.declare(target, isPostfix(write) ? 'old' : 'new', write.operator !== '=');
    if (!temporary)
      throw new Refused({ refusal: `The value of ${quoted(statement)} must be kept, but its type is unknown.` });
    value = temporary.name;
    before.push(`${temporary.head} = ${write.kind === 'step' ? statement : `(${statement})`}`);
    if (dropped) before.push(`(void)${value}`);
  }
  rewriter.putValue(write, value);
  const introduces = temporaries.names;
  const edits = addStatements(scope, site, { before, after, declares: introduces.length > 0, edits: rewriter.edits });
  if ('refusal' in edits) throw new Refused(edits);
  return { title: moveTitle(after.length > 0 ? [] : [statement], after), edits, introduces, preferred: true };
}

/** The least run of statements that the file spells, and that holds the whole macro use. */
function siteAround(scope: Scope, copies: readonly Node[], use: Span): Site {
  const { view } = scope;
  for (let node = copies[0]!; node.parent; node = node.parent) {
    const { parent } = node;
    const isClause = parent.kind === 'for' && parent.body !== node;
    if (isExpression(node) || isExpression(parent) || node.kind === 'variable' || isClause) continue;
    const overlapsUse = ({ start, end }: Span) => start < use.end && use.start < end;
    const statements =
      parent.kind === 'compound'
        ? parent.statements.filter((each) => each === node || overlapsUse(view.span(each)))
        : [node];
    const range = { first: statements[0]!.first, last: statements.at(-1)!.last };
    const span = view.exactSpan(range);
    if (!span || !encloses(span, use) || !copies.every((copy) => holds(range, copy))) continue;
    const variables = node.kind === 'declaration' && statements.length === 1 ? node.variables : [];
    return { statements, variable: variables.find((each) => holds(each, copies[0]!)) };
  }
  throw new Refused(inMacroBody);
}

/** The first copy must run whenever the site does, and use nothing that the site declares. */
function checkRunsOnce(scope: Scope, { copies, assertion }: Hoisting, site: Site, use: Span): void {
  const { view } = scope;
  const write = copies[0]!;
  const refuse = (place: string) =>
    new Refused({ refusal: `${quoted(view.textOf(write))} is ${place}, so moving it would change when it runs.` });
  const bounded = loopBoundedBy(write);
  for (let node: Node = write; !site.statements.includes(node); node = node.parent!) {
    const parent: Node = node.parent!;
    if (parent === assertion && assertion?.arguments[0] !== node) throw refuse("in the assertion's message");
    const runsOnce =
      parent === assertion ||
      (parent.kind === 'do' && parent.body === node && constantOf(parent.condition, scope) === 0n) ||
      (parent.kind === 'if' && parent.consequent === node && (constantOf(parent.condition, scope) ?? 0n) !== 0n) ||
      (parent === bounded && encloses(use, view.tokens[parent.first]!));
    const guard = runsOnce ? undefined : guardOf(scope, node);
    if (guard) throw refuse(guard);
  }
  const start = (site.variable ?? site.statements[0]!).first;
  for (const statement of site.statements) {
    walk(statement, (node) => {
      if (isJump(node) && node.last < write.first) throw refuse('behind a jump');
      const referent = node.kind === 'identifier' && holds(write, node) ? scope.resolve(node) : undefined;
      if (referent?.kind === 'local' && referent.variable.first >= start && !holds(write, referent.variable))
        throw new Refused({ refusal: `${quoted(view.textOf(node))} is declared by the same statement.` });
    });
  }
}

/** The site is a plain statement, or the macro use and its semicolon, and always runs to its end. */
function endsWithUse({ view }: Scope, site: Site, use: Span): boolean {
  let leaves = false;
  for (const statement of site.statements) walk(statement, (node) => void (leaves ||= isJump(node)));
  const { last } = site.statements.at(-1)!;
  const semicolon = view.tokens[last]!;
  if (leaves || !semicolon.written || semicolon.text !== ';') return false;
  return canFollow(site) || (site.statements.at(-1)!.kind === 'do' && encloses(use, view.tokens[last - 1]!));
}
