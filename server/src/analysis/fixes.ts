// A finding's fixes. They are worked out when asked for, by running its rule again in each configuration.
import { cached } from '../project/maps';
import type { Fix, Refusal, Report, Rule } from '../rules/rule';
import type { FileModel } from '../semantics/file-model';
import { Scope } from '../semantics/scope';
import { sortEdits } from '../text/edit';
import type { Span } from '../text/span';
import type { Raised } from './code-checks';
import type { Finding } from './finding';
import { acrossFiles, inDirectives } from './findings';
import { whereOf } from './labels';
import type { Workspace } from './workspace';

/** What one model makes of the place: `undefined` if it has nothing to offer or to mend there. */
export interface Opinion {
  readonly model: FileModel;
  readonly offer: readonly Fix[] | Refusal | undefined;
  /** The rule has itself looked at the configurations in which it finds nothing. */
  readonly seesAll: boolean;
}

export function fixesOf(workspace: Workspace, path: string, finding: Finding): readonly Fix[] | Refusal {
  if (finding.fixes) return finding.fixes;
  const rule = workspace.rules.on.find(({ id }) => id === finding.rule);
  const models = workspace.models(path);
  if (!rule || models.length === 0) return [];
  const isIt = (each: Raised) =>
    each.rule === rule && each.report.span.start === finding.start && each.report.span.end === finding.end;
  const offerOf = (report: Report | undefined, model: FileModel) =>
    report && (workspace.rules.attempt(rule, path, () => report.fixes?.(model, workspace)) ?? []);

  const across = rule.checkWorkspace && acrossFiles(workspace, rule, models).find(isIt);
  if (across?.holdsIn[0])
    return agreed(path, [
      { model: across.holdsIn[0], offer: offerOf(across.report, across.holdsIn[0]), seesAll: true },
    ]);

  const known = new Map<object, Map<unknown, Opinion['offer']>>();
  const offersAt = (place: object) => cached(known, place, () => new Map<unknown, Opinion['offer']>());
  const opinions = workspace.readings(path).flatMap((model): Opinion[] => {
    const stamp = model.refresh();
    const inFile = rule.checkFile && inDirectives(workspace, rule, model).find(isIt);
    if (inFile)
      return [
        {
          model,
          offer: cached(offersAt(model.syntax), model.settings.toolchain.language, () => offerOf(inFile.report, model)),
          seesAll: true,
        },
      ];
    const { code } = workspace.rules;
    const offers = (looksAtCode(rule) ? (model.syntax.unitAt(finding.start)?.views ?? []) : []).flatMap((view) => {
      const offer = cached(offersAt(view), code.checked(view, model, stamp), () =>
        offerOf(code.run(new Scope(view, model)).find(isIt)?.report, model),
      );
      return offer ? [{ model, offer, seesAll: false }] : [];
    });
    return offers.length > 0 ? offers : [{ model, offer: undefined, seesAll: false }];
  });
  return agreed(path, opinions);
}

function looksAtCode(rule: Rule): boolean {
  return rule.visit !== undefined || rule.checkView !== undefined;
}

/** The fixes that are right in every model that compiles the lines they touch. */
export function agreed(path: string, opinions: readonly Opinion[]): readonly Fix[] | Refusal {
  const first = opinions.find(({ offer }) => offer !== undefined);
  if (!first?.offer || 'refusal' in first.offer) return first?.offer ?? [];
  const dissenters = new Set<FileModel>();
  const fixes = first.offer.flatMap((offered) => {
    const fix = { ...offered, edits: offered.edits.map((edit) => ({ ...edit, path: edit.path ?? path })) };
    const key = editsKey(path, fix);
    let { preferred } = fix;
    const against = opinions.filter(({ model, offer }) => {
      if (!fix.edits.some((edit) => compiles(model, edit.path, edit))) return false;
      if (!offer) return !first.seesAll && !fix.suitsAll;
      const twin = 'refusal' in offer ? undefined : offer.find((other) => editsKey(path, other) === key);
      preferred &&= twin?.preferred;
      return !twin;
    });
    for (const { model } of against) dissenters.add(model);
    return against.length === 0 ? [{ ...fix, preferred }] : [];
  });
  if (fixes.length > 0 || dissenters.size === 0) return fixes;
  if (dissenters.has(first.model)) return { refusal: 'The fix depends on a condition that cannot be decided.' };
  if ([...dissenters].some(({ translationUnit }) => translationUnit === first.model.translationUnit))
    return { refusal: 'The file is included more than once, and these lines differ from one time to the next.' };
  const where = whereOf(
    [...dissenters].map(({ selection }) => selection),
    opinions.map(({ model }) => model.selection),
  );
  return { refusal: `These lines mean something else ${where}, where the same fix may be wrong.` };
}

function editsKey(path: string, { edits }: Fix): string {
  return JSON.stringify(sortEdits(edits).map((edit) => [edit.path ?? path, edit.start, edit.end, edit.text]));
}

function compiles({ inclusion, translationUnit }: FileModel, path: string, { start, end }: Span): boolean {
  const readings =
    path === inclusion.source.path
      ? [inclusion]
      : translationUnit.inclusions.filter(({ source }) => source.path === path);
  return readings.some((each) => each.activityAt(start) !== 'inactive' || each.activityAt(end) !== 'inactive');
}
