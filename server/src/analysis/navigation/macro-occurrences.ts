// Where a macro's name is spelled, in every branch, and in which files the spelling means the same macro.
import type { Directive } from '../../preprocessor/directive';
import { Lexer } from '../../preprocessor/lexer';
import type { SourceFile } from '../../preprocessor/source-file';
import type { Token } from '../../preprocessor/token';
import { append, distinct } from '../../project/maps';
import type { FileModel } from '../../semantics/file-model';
import type { Program } from '../../semantics/workspace-index';
import type { Span } from '../../text/span';
import { canNameMacro, isOnName, type Cursor } from '../cursor';

export interface Occurrence extends Span {
  readonly source: SourceFile;
  readonly directive: Directive | undefined;
  /** The name in a `#define`. */
  readonly defines: boolean;
  /** A `(` follows it. */
  readonly called: boolean;
}

/** Quick enough for every move of the cursor: only the lines that hold the name are split into tokens. */
export function occurrencesIn(source: SourceFile, name: string): Occurrence[] {
  const found: Occurrence[] = [];
  const lexer = new Lexer(source.text);
  lexer.advance();
  for (let at = -1; (at = source.text.indexOf(name, Math.max(at + 1, lexer.start))) >= 0;) {
    advanceTo(lexer, at);
    const { kind, text, start, end } = lexer;
    const directive = source.directiveAt(start);
    if (kind === 'string' && text === `"${name}"` && start < at) {
      const stacks = directive?.name === 'pragma' && ['push_macro', 'pop_macro'].includes(directive.tokens[0]!.text);
      if (stacks) found.push({ source, start: start + 1, end: end - 1, directive, defines: false, called: false });
    } else if (start === at && text === name && (!directive || canNameMacro(directive, lexer.token()))) {
      const defines = directive?.name === 'define' && directive.tokens[0]!.start === start;
      found.push({ source, start, end, directive, defines, called: lexer.advance() && lexer.text === '(' });
    }
  }
  return found;
}

/** Leaves the lexer on the first token that ends after `offset`. */
function advanceTo(lexer: Lexer, offset: number): void {
  if (lexer.end > offset) return;
  let { start } = lexer;
  while (lexer.nextLine() && lexer.start <= offset) start = lexer.start;
  lexer.seek(start, false);
  while (lexer.advance() && lexer.end <= offset);
}

/** The parameter under the cursor in a `#define`, then its uses in the body. */
export function parameterAt({ directive, token }: Cursor): Token[] {
  if (!directive?.macro?.parameters?.includes(token.text) || token.start <= directive.tokens[0]!.start) return [];
  return directive.tokens.slice(1).filter(({ text }) => text === token.text);
}

/** The name under the cursor, if it is a macro's in some branch or configuration, or is tested as one. */
export function macroNameAt({ index, project }: Program, model: FileModel, cursor: Cursor): string | undefined {
  const { token, directive } = cursor;
  const { text } = token;
  if (!isOnName(cursor) || text === 'defined') return undefined;
  const isTested = directive?.isBranch || directive?.name === 'undef';
  const isDefined = () =>
    model.inclusion.table.mentions(text) ||
    index.definesMacro(text) ||
    project.defines(text) ||
    model.source.directives.some(({ macro }) => macro?.name === text);
  return isTested || isDefined() ? text : undefined;
}

/**
 * The occurrences in all files that share a translation unit with this one, or with one that does.
 * So two source files that each define the name for themselves keep apart.
 */
export function relatedOccurrences(program: Program, model: FileModel, name: string): Occurrence[] {
  const { index, project } = program;
  const included = model.included().map(({ source }) => source);
  const sources = distinct([
    model.source,
    ...included.filter(({ text }) => text.includes(name)),
    ...index.filesContaining(name),
  ]);
  const files = sources.map((source) => occurrencesIn(source, name)).filter((found) => found.length > 0);
  const isDefined = files.some((found) => found.some(({ defines }) => defines));
  if (project.defines(name) || !isDefined) return files.flat();

  const prefixed = new Map<string, string[]>();
  for (const path of index.files)
    for (const prefix of program.settings(path).prefixHeaders) append(prefixed, prefix, path);
  const readersOf = (source: SourceFile) => {
    const readers = [
      source.path,
      ...index.allIncludersOf(source.path),
      ...(included.includes(source) ? [model.source.path] : []),
    ];
    return [...readers, ...readers.flatMap((path) => prefixed.get(path) ?? [])];
  };
  const apart = new Map(files.map((found) => [found, readersOf(found[0]!.source)]));
  const reached = new Set(readersOf(model.source));
  for (let size = -1; size !== apart.size;) {
    size = apart.size;
    for (const [found, readers] of apart) {
      if (!readers.some((path) => reached.has(path))) continue;
      apart.delete(found);
      for (const path of readers) reached.add(path);
    }
  }
  return files.filter((found) => !apart.has(found)).flat();
}

/** What the name is at an occurrence in code under one selection. Absent where that code is not compiled. */
export function standingOf({ inclusion, syntax }: FileModel, name: string, { start, called }: Occurrence) {
  if (inclusion.activityAt(start) === 'inactive') return undefined;
  const meaning = inclusion.meaningAt(name, start);
  if (meaning.kind === 'undefined') return 'plain';
  if (meaning.kind !== 'defined') return meaning.kind === 'opaque' ? 'macro' : 'unknown';
  if (called || !meaning.macro.parameters) return 'macro';
  // An argument may name a macro for another one to call.
  const expansions = syntax.unitAt(start)?.views.flatMap((view) => view.expansions) ?? [];
  return expansions.some((each) => each.name.written && each.name.start === start) ? 'macro' : 'plain';
}
