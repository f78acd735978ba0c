import type { Condition, TestedName } from '../../preprocessor/condition';
import type { Directive } from '../../preprocessor/directive';
import { spell } from '../../preprocessor/token';
import { distinct, once } from '../../project/maps';
import type { FileModel } from '../../semantics/file-model';
import type { Program } from '../../semantics/workspace-index';
import { decidingConditions, isForced, isNeverCompiled, namesIn, takenBefore } from '../branches';
import { clipped, code, list, paragraphs, plain } from '../markdown';
import { branchTable } from './branch-table';
import { linkTo, originOf, placeOf } from './places';

const mostNames = 12;

const headOf = ({ name, tokens }: Directive) => `#${name} ${spell(tokens)}`.trimEnd();

/** For an `#if`, `#elif`, `#else` or `#endif` that belongs to a conditional. */
export function describeConditional(program: Program, model: FileModel, directive: Directive): string {
  const { source } = model;
  const opening = directive.conditional!.branches[0]!;
  if (directive.conditional === source.guard)
    return `An include guard: a second \`#include\` of this file finds ${code(source.directives[opening.index + 1]!.macro!.name)} defined, and skips it.`;
  if (!directive.isBranch) return `Ends ${mention(program, opening)}.`;
  const models = once(() => program.models(source.path));
  const conditions = conditionsToList(model, directive);
  const queries = new Map(conditions.flatMap((each) => each.queries).map(({ text, value }) => [text, value]));
  const facts = [
    ...namesIn(conditions).map((name) => describeTested(program, model, name)),
    ...[...queries].map(
      ([text, value]) => `${code(text)} ${value === undefined ? 'is unknown' : `= ${code(`${value}`)}`}`,
    ),
  ];
  return paragraphs(
    verdict(program, model, directive),
    list(facts.length > mostNames ? [...facts.slice(0, mostNames), `and ${facts.length - mostNames} more`] : facts),
    isNeverCompiled(program, model, directive, models)
      ? 'It is **never compiled**: no configuration takes this branch.'
      : branchTable(models(), directive),
  );
}

/** An `#elif` after a taken branch is never evaluated, so its names are shown as they were before that branch ran. */
function conditionsToList(model: FileModel, branch: Directive): Condition[] {
  const { translationUnit, inclusion } = model;
  const winner = branch.name === 'else' ? undefined : takenBefore(model, branch);
  if (!winner) return decidingConditions(model, branch);
  return [translationUnit.conditionAt(inclusion, branch, inclusion.outcomes[winner.index]!.time)];
}

function mention(program: Program, branch: Directive): string {
  return `${code(clipped(headOf(branch), 80))} at ${linkTo(program, { path: branch.source.path, ...branch.code })}`;
}

function verdict(program: Program, model: FileModel, branch: Directive): string {
  const { outcomes } = model.inclusion;
  const { configuration, target, platform } = model.selection;
  const here = `in ${plain(configuration)} (${plain([target, platform].filter(Boolean).join(', '))})`;
  const outcome = outcomes[branch.index];
  if (!outcome) {
    let outer = branch.conditional!.parent;
    while (outer && !outcomes[outer.index]) outer = outer.conditional!.parent;
    return `**Not reached** ${here}${outer ? `: it lies inside ${mention(program, outer)}, which is not taken` : ''}.`;
  }
  const { condition, taken } = outcome;
  if (condition?.error) return `**Cannot be evaluated** ${here}: ${plain(clipped(condition.error, 200))}.`;
  if (taken === undefined) {
    const blame = distinct(decidingConditions(model, branch).flatMap((each) => each.blame));
    const cause = blame.length > 0 ? blame.map(code).join(', ') : 'an earlier condition';
    return `**Unknown** ${here}: it depends on ${cause}. The branch is checked, and not dimmed.`;
  }
  const winner = takenBefore(model, branch);
  if (winner) return `**Not taken** ${here}, because ${mention(program, winner)} is.`;
  if (!condition) return taken ? `**Taken** ${here}: no earlier branch is.` : `**Not taken** ${here}.`;
  return `**${taken ? 'Taken' : 'Not taken'}** ${here}: the condition is ${taken}.`;
}

function describeTested(program: Program, model: FileModel, { token, meaning, test }: TestedName): string {
  const name = code(token.text);
  const forced = isForced(model, token.text);
  switch (meaning.kind) {
    case 'defined': {
      const { body, parameters } = meaning.macro;
      const value = body.length === 0 || parameters ? 'is defined' : `= ${code(clipped(spell(body), 80))}`;
      return `${name} ${value}, ${forced ? '**forced** on' : `from ${placeOf(program, meaning.macro)}`}`;
    }
    case 'undefined': {
      const { directive, origin } = meaning;
      const state = `${name} is not defined${test === 'value' ? ', so it counts as 0' : ''}`;
      if (forced) return `${state}: **forced** off`;
      if (directive)
        return `${state}: \`#undef\` at ${linkTo(program, { path: directive.source.path, ...directive.code })}`;
      return origin ? `${state}: undefined by ${originOf(program, origin)}` : state;
    }
    case 'opaque':
      return `${name} is defined, but ${plain(meaning.reason)}`;
    case 'unknown':
      return `${name} is unknown: ${plain(meaning.reason)}`;
  }
}
