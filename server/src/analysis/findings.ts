// A file's findings: the rules' reports under each selection, less those that are suppressed, merged.
import { cached, once } from '../project/maps';
import type { Selection } from '../project/model';
import type { Rule } from '../rules/rule';
import type { FileModel } from '../semantics/file-model';
import { finish, type Task } from '../text/task';
import type { Raised } from './code-checks';
import { findingKey, inTextOrder, type Finding } from './finding';
import { whereOf } from './labels';
import { limitRule, limitsInDirectives } from './limits';
import { commentTest } from './suppression-comments';
import { pragmaTest } from './suppression-pragmas';
import type { Workspace } from './workspace';

export interface Held extends Raised {
  readonly holdsIn: readonly FileModel[];
}

/** Under the current selection, by the rules that need no other file's index. This is the work of a keystroke. */
export function selectedFindings(workspace: Workspace, path: string): Finding[] {
  const model = workspace.checks(path) ? workspace.model(path) : undefined;
  return model ? merged(workspace, finish(inModel(workspace, model)), [model], model) : [];
}

/**
 * Under every selection that builds the file and passes `wanted`. The rules across files run if the index is current.
 * Drop the task when any text changes.
 */
export function* allFindings(
  workspace: Workspace,
  path: string,
  wanted?: (selection: Selection) => boolean,
): Task<Finding[]> {
  if (!workspace.checks(path)) return [];
  const models: FileModel[] = [];
  const checked: FileModel[] = [];
  let held: Held[] = [];
  for (const model of workspace.eachModel(path)) {
    models.push(model);
    if (wanted && !wanted(model.selection)) continue;
    checked.push(model);
    yield;
    held = held.concat(yield* inModel(workspace, model));
  }
  for (const rule of workspace.index.isCurrent && checked.length > 0 ? workspace.rules.on : []) {
    if (!rule.checkWorkspace) continue;
    yield;
    held = held.concat(acrossFiles(workspace, rule, models));
  }
  return merged(workspace, held, checked, models[0]);
}

export function inDirectives(program: Workspace, rule: Rule, model: FileModel): Held[] {
  const held: Held[] = [];
  program.rules.attempt(rule, model.source.path, () =>
    rule.checkFile?.({ model, program, report: (report) => void held.push({ rule, report, holdsIn: [model] }) }),
  );
  return held;
}

export function acrossFiles(program: Workspace, rule: Rule, models: readonly FileModel[]): Held[] {
  const held: Held[] = [];
  for (const model of models) model.refresh();
  program.rules.attempt(rule, models[0]!.source.path, () =>
    rule.checkWorkspace?.({ models, program, report: (report, holdsIn) => void held.push({ rule, report, holdsIn }) }),
  );
  return held;
}

function* inModel(workspace: Workspace, model: FileModel): Task<Held[]> {
  const { code, on } = workspace.rules;
  const holdsIn = [model];
  return [
    ...(yield* code.inFile(model)).map((raised) => ({ ...raised, holdsIn })),
    ...on.flatMap((rule) => (rule.checkFile ? inDirectives(workspace, rule, model) : [])),
    ...limitsInDirectives(model.inclusion).map((report) => ({ rule: limitRule, report, holdsIn })),
  ];
}

function merged(
  { rules }: Workspace,
  held: readonly Held[],
  checked: readonly FileModel[],
  current: FileModel | undefined,
): Finding[] {
  const byComment = once(() => commentTest(current!.source.lines));
  const byPragma = new Map<FileModel, ReturnType<typeof pragmaTest>>();
  const groups = new Map<string, Raised & { readonly models: Set<FileModel> }>();
  for (const { rule, report, holdsIn } of held) {
    const { span, flags = rule.flags } = report;
    if (byComment()(rule.id, span.start)) continue;
    for (const model of holdsIn) {
      if (!checked.includes(model) || (flags?.length && cached(byPragma, model, () => pragmaTest(model))(flags, span)))
        continue;
      cached(groups, findingKey({ rule: rule.id, start: span.start, end: span.end }), () => ({
        rule,
        report,
        models: new Set<FileModel>(),
      })).models.add(model);
    }
  }
  const all = checked.map((model) => model.selection);
  return inTextOrder(
    [...groups.values()].map(({ rule, report, models }): Finding => {
      const selections = checked.filter((model) => models.has(model)).map((model) => model.selection);
      return {
        rule: rule.id,
        severity: rules.severityOf(rule, report),
        start: report.span.start,
        end: report.span.end,
        message: report.message,
        names: report.names,
        related: report.related?.map(({ path, start, end, message }) => ({ path, start, end, message })) ?? [],
        selections,
        where: selections.length < all.length ? whereOf(selections, all) : undefined,
        elsewhere: !models.has(current!),
        crossFile: rule.checkWorkspace !== undefined,
      };
    }),
  );
}
