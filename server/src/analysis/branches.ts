// Whether a branch of a conditional is compiled, and the names that decide it.
import type { Condition, TestedName } from '../preprocessor/condition';
import type { Directive } from '../preprocessor/directive';
import type { Activity } from '../preprocessor/inclusion';
import { isHeader } from '../project/languages';
import type { FileModel } from '../semantics/file-model';
import type { Program } from '../semantics/workspace-index';

export function activityOf({ inclusion }: FileModel, branch: Directive): Activity {
  return inclusion.outcomes[branch.index]?.activity ?? 'inactive';
}

/** The earlier branch that was taken, if that is what rules this one out. */
export function takenBefore({ inclusion: { outcomes } }: FileModel, branch: Directive): Directive | undefined {
  return earlierBranches(branch).find(({ index }) => outcomes[index]?.condition?.value === true);
}

const earlierBranches = (branch: Directive) => branch.conditional!.branches.filter(({ index }) => index < branch.index);

/** The branch's own condition where that settles it, and otherwise those of the branches before it too. */
export function decidingConditions(model: FileModel, branch: Directive): Condition[] {
  const { outcomes } = model.inclusion;
  const { condition, taken } = outcomes[branch.index] ?? {};
  if (condition && taken !== undefined) return [condition];
  const winner = takenBefore(model, branch);
  const branches = winner ? [winner] : [...earlierBranches(branch), branch];
  return branches.flatMap(({ index }) => outcomes[index]?.condition ?? []);
}

/** Each once, in order. */
export function namesIn(conditions: readonly Condition[]): TestedName[] {
  const names = new Map<string, TestedName>();
  for (const name of conditions.flatMap((condition) => condition.names)) {
    if (!names.has(name.token.text)) names.set(name.token.text, name);
  }
  return [...names.values()];
}

export function isForced({ translationUnit }: FileModel, name: string): boolean {
  return translationUnit.environment.pinned.has(name);
}

/** No selection compiles the branch. `models` is asked only when the branch's own condition leaves that open. */
export function isNeverCompiled(
  program: Program,
  model: FileModel,
  branch: Directive,
  models: () => readonly FileModel[],
): boolean {
  if (activityOf(model, branch) !== 'inactive') return false;
  const own = decidingConditions(model, branch);
  if (own.length > 0 && own.every(({ names, queries }) => names.length + queries.length === 0)) return true;
  return models().every((each) => {
    if (activityOf(each, branch) !== 'inactive') return false;
    let reached: Directive | undefined = branch;
    while (reached && !each.inclusion.outcomes[reached.index]) reached = reached.conditional!.parent;
    return reached !== undefined && decidingConditions(each, reached).every((it) => isSettled(program, each, it));
  });
}

/** Whether the selections that are known show all that the condition can come to. */
function isSettled({ index }: Program, model: FileModel, { names, queries }: Condition): boolean {
  const tests = (holds: (name: string) => boolean) => names.some(({ token }) => holds(token.text));
  if (tests((name) => isForced(model, name))) return false;
  const isSystems = (name: string) => model.inclusion.table.sdk.macro(name, true).kind !== 'undefined';
  const testsToolchain = queries.length > 0 || tests((name) => name.startsWith('_') || isSystems(name));
  // Without a target, nothing says which platforms the code is built for.
  if (testsToolchain && model.selection.target === undefined) return false;
  if (!isHeader(model.source.path)) return true;
  // A header is read through only one of the files that include it.
  const includerDecides = queries.length > 0 || tests((name) => name.startsWith('__') || index.definesMacro(name));
  return index.knowsDirectives && !includerDecides;
}
