import { lex } from '../../server/src/preprocessor/lexer';
import { preprocessedText } from '../../server/src/preprocessor/preprocessed-text';
import { SourceFile } from '../../server/src/preprocessor/source-file';
import { TranslationUnit } from '../../server/src/preprocessor/translation-unit';
import { loadProject } from '../../server/src/project/load';
import { Overlay } from '../../server/src/text/overlay';
import { finish } from '../../server/src/text/task';

/** Preprocesses the first of `files`, in a workspace of its own. */
export function translationUnit(files, selection = {}) {
  const fs = new Overlay();
  const sources = new Map();
  for (const [name, text] of Object.entries(files)) {
    fs.set(`/w/${name}`, text);
    sources.set(`/w/${name}`, new SourceFile(`/w/${name}`, text));
  }
  const project = finish(loadProject(fs, '/w', { ruleIds: [] }));
  const [main] = sources.values();
  const defined = (name) =>
    [...sources.values()].some(({ directives }) => directives.some((d) => d.macro?.name === name));
  return new TranslationUnit(main, {
    settings: project.settings(main.path, project.select({ platform: 'ios', ...selection })),
    source: (path) => sources.get(path),
    workspaceDefines: (name) => project.defines(name) || defined(name),
    pinned: new Set(),
  });
}

/** The preprocessed text of `a.m`. */
export function preprocess(text, headers = {}) {
  return preprocessedText(translationUnit({ 'a.m': text, ...headers }).main, { fileName: 'a.m' });
}

export const words = (text) => lex(text).map((token) => token.text);
