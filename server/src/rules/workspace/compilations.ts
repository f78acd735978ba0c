// Which translation units compile a file, and how far their word can be taken.
import type { Directive } from '../../preprocessor/directive';
import type { Inclusion, Outcome } from '../../preprocessor/inclusion';
import type { SourceFile } from '../../preprocessor/source-file';
import type { TranslationUnit } from '../../preprocessor/translation-unit';
import { isHeader, withoutExtension } from '../../project/languages';
import type { Project, Selection, Target } from '../../project/model';
import type { FileModel } from '../../semantics/file-model';
import type { Program } from '../../semantics/workspace-index';
import { basename, extname } from '../../text/paths';

export function targetOf({ targets }: Project, { target }: Selection): Target | undefined {
  return targets.find(({ name }) => name === target);
}

/** False for a source that has only borrowed the settings of a target nearby. */
export function isBuilt({ project, index }: Program, { translationUnit, selection, settings }: FileModel): boolean {
  const { path } = translationUnit.main.source;
  const target = targetOf(project, selection);
  return target ? target.sources.has(path) && !settings.guessed : index.includersOf(path).length === 0;
}

/** Every header of the workspace that the real compiler would have read has been read. */
export function seesEverything({ index }: Program, { translationUnit }: FileModel): boolean {
  const { main, table } = translationUnit;
  if (table.missingHeader() !== undefined || index.includersOf(main.source.path).length > 0) return false;
  if (!rejected.has(translationUnit)) rejected.set(translationUnit, translationUnit.inclusions.some(isRejected));
  return !rejected.get(translationUnit);
}

/** As `UNWIND_MODE` is after `<mach-o/compact_unwind_encoding.h>`. The tables do not list every system header's names. */
export function isNamedAfterMissingHeader({ translationUnit }: FileModel, name: string): boolean {
  const prefix = /^[a-z\d]{3,}(?=_)/i.exec(name)?.[0].toLowerCase();
  const fits = (outcome: Outcome | undefined) =>
    outcome?.path === undefined &&
    outcome?.header?.name
      .toLowerCase()
      .split(/[^a-z\d]/)
      .includes(prefix!);
  return prefix !== undefined && translationUnit.inclusions.some(({ outcomes }) => outcomes.some(fits));
}

const rejected = new WeakMap<TranslationUnit, boolean>();

/** A reached `#error` says that the file is not meant for this configuration, and an open `#if` that it is half typed. */
function isRejected({ source, outcomes }: Inclusion): boolean {
  const isReachedError = ({ name, index }: Directive) => name === 'error' && outcomes[index]?.activity === 'active';
  return hasOpenConditional(source) || source.directives.some(isReachedError);
}

/** Some file includes it, and yet it is read alone, without what that file would have declared and defined. */
export const lacksItsIncluder = ({ index }: Program, { inclusion, translationUnit, source }: FileModel): boolean =>
  inclusion === translationUnit.main && index.includersOf(source.path).length > 0;

export const hasOpenConditional = ({ conditionals }: SourceFile) => conditionals.some(({ endif }) => !endif);

export const mayBePrefixHeader = (path: string) => extname(path) === '.pch' || /prefix/i.test(basename(path));

/** The sources that may include the header, in any branch or through a prefix header, the nearest first. */
export function sourcesReaching({ index, project }: Program, header: string): string[] {
  const includers = [...index.allIncludersOf(header)];
  const tops = new Set([header, ...includers].filter((path) => isHeader(path) && index.includersOf(path).length === 0));
  const isPrefixed = (path: string) =>
    project.selectionsFor(path).some((each) => project.settings(path, each).prefixHeaders.some((top) => tops.has(top)));
  const prefixed = [...tops].some(mayBePrefixHeader)
    ? index.files.filter((path) => !isHeader(path) && isPrefixed(path))
    : [];
  return [...new Set([...includers.filter((path) => !isHeader(path)), ...prefixed])];
}

export interface Compilation {
  /** Of the source. */
  readonly model: FileModel;
  /** Of the header within it. */
  readonly inclusion: Inclusion;
}

/** The builds of `source` that certainly read `header`. */
export function compilationsOf(program: Program, source: string, header: string): Compilation[] {
  return program.models(source).flatMap((model) => {
    const inclusion = model.translationUnit.inclusions.find((each) => each.source.path === header);
    return inclusion?.activity === 'active' && isBuilt(program, model) ? [{ model, inclusion }] : [];
  });
}

/** A header's own selections may lack the target of a file that includes it, so this takes the closest there are. */
export function modelsLike(models: readonly FileModel[], selections: readonly Selection[]): readonly FileModel[] {
  const agreeing = (wanted: Selection, ...parts: (keyof Selection)[]) => {
    const found = models.filter(({ selection }) => parts.every((part) => selection[part] === wanted[part]));
    return found.length > 0 ? found : undefined;
  };
  const alike = new Set(
    selections.flatMap(
      (wanted) =>
        agreeing(wanted, 'configuration', 'target', 'platform') ?? agreeing(wanted, 'configuration') ?? models,
    ),
  );
  return models.filter((model) => alike.has(model));
}

/** The source of the same name that includes the header. */
export function counterpartOf({ index }: Program, header: string): string | undefined {
  const stem = (path: string) => basename(withoutExtension(path));
  const found = index.includersOf(header).filter((path) => !isHeader(path) && stem(path) === stem(header));
  return found.find((path) => withoutExtension(path) === withoutExtension(header)) ?? (found[1] ? undefined : found[0]);
}

/** The sources of the selection's target and of all that it depends on. Absent when the workspace has no targets. */
export function linkedSources(project: Project, selection: Selection): ReadonlySet<string>[] | undefined {
  const target = targetOf(project, selection);
  const linked = target && project.targets.filter((each) => each === target || target.dependencies.includes(each.name));
  return linked?.map(({ sources }) => sources);
}
