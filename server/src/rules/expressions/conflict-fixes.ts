// The fixes that `unsequenced` and `order-dependent` share.
import type { Conflict } from '../../semantics/accesses';
import type { Scope } from '../../semantics/scope';
import type { Expression } from '../../syntax/ast';
import { isExpression } from '../../syntax/traversal';
import { applyEdits, replace } from '../../text/edit';
import { shifted } from '../../text/span';
import { holdsDirective } from '../layout';
import type { Fix, Refusal } from '../rule';
import { liveWritesAt, operatorOf, useAround, type WriteNode } from './argument-writes';
import { hoistArgument } from './hoist-argument';
import { planLeftToRight } from './left-to-right';
import { overwrittenStepFixes, swapFix } from './overwritten-step';
import { guardOf, holds, regionOf } from './regions';
import { orRefusal, Refused, Rewriter } from './rewriter';
import { acrossDirective, addStatements, canFollow, siteOf } from './statement-site';
import { moveTitle, quoted, quotedList } from './wording';

/** `conflicts` are all those of the statement, which one action mends as far as their regions lie apart. */
export function conflictFixes(
  scope: Scope,
  conflict: Conflict,
  conflicts: readonly Conflict[],
): readonly Fix[] | Refusal {
  const copies = unwantedCopies(scope, conflict);
  const fromArgument = () => orRefusal(() => [hoistArgument(scope, { copies })]);
  if (copies.length > 1) return fromArgument();
  const fixesFor = (one: Conflict, region: Expression) =>
    orRefusal(() => {
      const isOnly = conflicts.every((each) => each === one || regionOf(scope, each.junction) !== region);
      if (holdsDirective(scope.view.file.source, scope.view.span(region))) throw new Refused(acrossDirective);
      return (isOnly ? overwrittenStepFixes(scope, one) : undefined) ?? regionFixes(scope, region);
    });
  const regions = [regionOf(scope, conflict.junction)];
  const fixes = fixesFor(conflict, regions[0]!);
  if ('refusal' in fixes)
    return copies.length === 1 && useAround(scope.view, scope.view.span(copies[0]!)) ? fromArgument() : fixes;
  if (!fixes[0]?.preferred) return fixes;
  const edits = [...fixes[0].edits];
  for (const other of conflicts) {
    const region = regionOf(scope, other.junction);
    if (regions.some((each) => holds(each, region) || holds(region, each))) continue;
    regions.push(region);
    const more = fixesFor(other, region);
    const isInPlace = guardOf(scope, region) !== undefined && scope.view.isPlain(region);
    if (isInPlace && !('refusal' in more) && more[0]?.preferred) edits.push(...more[0].edits);
  }
  return [{ ...fixes[0], edits }];
}

/** What a macro has made of a write that was meant to run once. None if the conflict lies all in one argument. */
function unwantedCopies(scope: Scope, { write, junction }: Conflict): WriteNode[] {
  const { view } = scope;
  const operator = view.tokens[operatorOf(write.node)]!;
  const span = view.exactSpan(junction);
  const isAsWritten = span && useAround(view, span) === useAround(view, operator);
  return operator.written && !isAsWritten ? liveWritesAt(scope, operator.start) : [];
}

function regionFixes(scope: Scope, region: Expression): Fix[] {
  const swap = swapFix(scope, region);
  if (!swap) return [{ ...leftToRightFix(scope, region), preferred: true }];
  const literal = orRefusal(() => leftToRightFix(scope, region));
  return 'refusal' in literal ? [swap] : [swap, literal];
}

function leftToRightFix(scope: Scope, region: Expression): Fix {
  const site = siteOf(region);
  if (!site) return withCommas(scope, region);
  const plan = planLeftToRight(scope, region, site.statements[0]!, canFollow(site));
  const declared = region.parent?.kind === 'variable' ? region.parent : undefined;
  if (
    declared &&
    scope
      .locals(region)
      .uses.get(declared)
      ?.some((use) => holds(region, use))
  )
    throw new Refused({ refusal: `${quoted(declared.name!.text)} is used in its own initializer.` });
  const edits = addStatements(scope, site, plan);
  if ('refusal' in edits) return withCommas(scope, region, edits);
  return { title: moveTitle(plan.hoisted, plan.after), edits, introduces: plan.introduces };
}

/** Where no statement can go, the comma operator gives the order, and all still runs just when it did. */
function withCommas(scope: Scope, region: Expression, cause?: Refusal): Fix {
  const { parent } = region;
  const isStep = parent?.kind === 'for' && parent.update === region;
  const { before, after, hoisted, declares, edits } = planLeftToRight(scope, region, region, isStep);
  const span = scope.view.exactSpan(region);
  if (declares || !span || (region.kind === 'list' && region.form === 'initializer')) {
    const place = guardOf(scope, region) ?? 'in a declaration that cannot be split';
    throw new Refused(
      cause ?? { refusal: `The expression is ${place}, so moving a part out would change when it runs.` },
    );
  }
  const rewriter = new Rewriter(scope.view);
  const inner = region.kind === 'parenthesized' ? rewriter.spanOf(region.inner) : span;
  const isBare =
    inner !== span || (parent && !isExpression(parent) && parent.kind !== 'variable' && scope.view.isPlain(parent));
  const rest = applyEdits(
    scope.view.file.source.text.slice(inner.start, inner.end),
    edits.map((edit) => ({ ...edit, ...shifted(edit, -inner.start) })),
  );
  const text = [...before, rest, ...after].join(', ');
  return {
    title: `Run ${quotedList([...hoisted, ...after])} ${after.length === 0 ? 'first' : hoisted.length === 0 ? 'last' : 'in order'}, with the comma operator`,
    edits: [replace(inner, isBare ? text : `(${text})`)],
  };
}
