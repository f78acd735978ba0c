import { lex } from '../../server/src/preprocessor/lexer';
import { preprocessedText } from '../../server/src/preprocessor/preprocessed-text';
import { SourceFile } from '../../server/src/preprocessor/source-file';
import { TranslationUnit } from '../../server/src/preprocessor/translation-unit';
import { loadProject } from '../../server/src/project/load';
import type { Selection } from '../../server/src/project/model';
import { Overlay } from '../../server/src/text/overlay';
import { finish } from '../../server/src/text/task';

type Files = Readonly<Record<string, string>>;

/** A workspace of `files`, whose translation units share their source files. */
export function folder(files: Files) {
  const fs = new Overlay();
  const sources = new Map<string, SourceFile>();
  for (const [name, text] of Object.entries(files)) {
    fs.set(`/w/${name}`, text);
    sources.set(`/w/${name}`, new SourceFile(`/w/${name}`, text));
  }
  const project = finish(loadProject(fs, '/w', { ruleIds: [] }));
  const defined = (name: string) =>
    [...sources.values()].some(({ directives }) => directives.some((d) => d.macro?.name === name));
  const source = (name: string) => sources.get(`/w/${name}`)!;
  const unit = (name: string, selection: Partial<Selection> = {}, pinned: readonly string[] = [], earlier = []) =>
    new TranslationUnit(
      source(name),
      {
        settings: project.settings(`/w/${name}`, project.select({ platform: 'ios', ...selection })),
        source: (path) => sources.get(path),
        workspaceDefines: (macro) => project.defines(macro) || defined(macro),
        pinned: new Set(pinned),
      },
      earlier,
    );
  return { source, unit };
}

/** Preprocesses the first of `files`, in a workspace of its own. */
export function translationUnit(files: Files, selection: Partial<Selection> = {}) {
  return folder(files).unit(Object.keys(files)[0]!, selection);
}

/** The preprocessed text of `a.m`. */
export function preprocess(text: string, headers: Files = {}) {
  return preprocessedText(translationUnit({ 'a.m': text, ...headers }).main, { fileName: 'a.m' });
}

export const words = (text: string) => lex(text).map((token) => token.text);

/** The condition of the last `#if` in the main file. */
export function lastCondition({ main }: TranslationUnit) {
  return main.outcomes[main.source.conditionals.at(-1)!.branches[0]!.index]!.condition!;
}
