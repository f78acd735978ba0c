import type { Condition } from '../../preprocessor/condition';
import type { Directive } from '../../preprocessor/directive';
import { Inclusion } from '../../preprocessor/inclusion';
import { lex } from '../../preprocessor/lexer';
import type { SourceFile } from '../../preprocessor/source-file';
import type { Token } from '../../preprocessor/token';
import type { FileModel } from '../../semantics/file-model';
import type { Program } from '../../semantics/workspace-index';
import type { Span } from '../../text/span';
import { lineAround } from '../layout';

/**
 * Keeps a result until a directive of the translation unit changes. An edit to code moves directives and their tokens
 * in place, so the result holds those and no offsets.
 */
export function perInclusion<T extends object>(compute: (model: FileModel) => T): (model: FileModel) => T {
  const note = Inclusion.notes.add<T>();
  return (model) => note.get(model.inclusion) ?? note.set(model.inclusion, compute(model));
}

/** The conditions that were evaluated. */
export function conditionsIn({ source, outcomes }: Inclusion): { directive: Directive; condition: Condition }[] {
  return source.directives.flatMap((directive) => {
    const condition = outcomes[directive.index]?.condition;
    return condition ? [{ directive, condition }] : [];
  });
}

/**
 * The directive's own token for one that its condition looked at: that token, or the macro that brought it in.
 * Only the directive's tokens move with it, so a copy that went through a macro is traced back by its spelling.
 */
export function writtenAs({ tokens }: Directive, token: Token): Token | undefined {
  let origin = token;
  while (!origin.written && origin.via) origin = origin.via.expansion.name;
  return tokens.includes(origin) ? origin : tokens.find(({ text }) => text === origin.text);
}

const definedByFile = new WeakMap<readonly Directive[], ReadonlySet<string>>();

/** In any branch. */
export function macroNamesIn({ directives }: SourceFile): ReadonlySet<string> {
  if (!definedByFile.has(directives))
    definedByFile.set(directives, new Set(directives.flatMap(({ macro }) => macro?.name ?? [])));
  return definedByFile.get(directives)!;
}

/** No file or configuration defines the name. False until the index can tell. */
export function isDefinedNowhere(name: string, { translationUnit }: FileModel, { index, project }: Program): boolean {
  if (!index.knowsDirectives || index.definesMacro(name) || project.defines(name)) return false;
  return !translationUnit.inclusions.some(({ source }) => macroNamesIn(source).has(name));
}

/** Where the text of `span` has the name as a whole word, and whether a comment holds it there. */
export function spellingsIn(source: SourceFile, span: Span, name: string): { offset: number; isToken: boolean }[] {
  const text = source.text.slice(span.start, span.end);
  const isWordAt = (at: number) => /\w/.test(text[at] ?? '');
  const found = [];
  for (let at = -1; (at = text.indexOf(name, at + 1)) >= 0;) {
    if (isWordAt(at - 1) || isWordAt(at + name.length)) continue;
    const offset = span.start + at;
    const isToken = lex(source.text, lineAround(source, offset).start, offset + 1).at(-1)?.start === offset;
    found.push({ offset, isToken });
  }
  return found;
}
