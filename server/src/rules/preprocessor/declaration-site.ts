// Whether a declaration can take the place of a `#define`, which knows no scope and may be read twice.
import { includeNames, type Directive } from '../../preprocessor/directive';
import { headerName } from '../../preprocessor/header-name';
import type { Inclusion } from '../../preprocessor/inclusion';
import { commentsIn, lex } from '../../preprocessor/lexer';
import type { Macro } from '../../preprocessor/macro';
import type { SourceFile } from '../../preprocessor/source-file';
import { isHeader, languageOf } from '../../project/languages';
import { bringsFoundation } from '../../sdk/macro-names';
import type { FileModel } from '../../semantics/file-model';
import { macroGraphOf } from '../../semantics/macro-graph';
import { mentionsThroughMacros, obstaclesTo, placeName, type Mention } from '../../semantics/macro-uses';
import { keyOf } from '../../semantics/symbols';
import type { Program } from '../../semantics/workspace-index';
import { insert, type TextEdit } from '../../text/edit';
import { basename } from '../../text/paths';
import { lineAround, lineEndAt, startsLine } from '../layout';
import { endsOperand, exposedLevel, levelOf } from './operators';

/** Why the macros, which stand together in the model's file, must stay macros. */
export function whyNotDeclarations(macros: readonly Macro[], model: FileModel, program: Program): string | undefined {
  const names = macros.map(({ name }) => name);
  const declared = names.find(
    (name) =>
      model.symbols(keyOf('ordinary', name)).length > 0 || program.index.filesDeclaring('ordinary', name).length > 0,
  );
  const sdk = names.find((name) => 'by' in model.inclusion.table.sdk.macro(name, true));
  return (
    whyNotAt(macros[0]!.directive!.start, model, program) ??
    (declared && `'${declared}' is also declared in code.`) ??
    (sdk && `'${sdk}' is also defined by the compiler or the SDK.`) ??
    obstaclesTo(program, names)[0]?.reason ??
    whyRegrouped(macros, program)
  );
}

function whyNotAt(offset: number, { syntax, source }: FileModel, program: Program): string | undefined {
  const unit = syntax.unitAt(offset);
  const isInside = unit?.views.some((view) =>
    view.fragment.declarations.map((node) => view.span(node)).some(({ start, end }) => start < offset && offset < end),
  );
  if (isInside || unit?.before.scopes.includes('namespace'))
    return 'The definitions stand inside other code, so a declaration there would not be seen as far as they are.';
  const enclosed = includesOf(source, program).find(isInsideBraces);
  if (enclosed) {
    const place = placeName(program, { path: enclosed.source.path, ...enclosed.code });
    return `This file is included inside other code at ${place}, where a declaration may not stand.`;
  }
  if (mayBeReadTwice(source, program, new Set()))
    return `${basename(source.path)} has no include guard and may be read twice, which only macros can bear.`;
  return undefined;
}

/** The directives that include a file, by its name. */
function includesOf({ path }: SourceFile, program: Program): Directive[] {
  const name = basename(path).toLowerCase();
  return program.index
    .includersOf(path)
    .flatMap((includer) => program.source(includer)?.directives ?? [])
    .filter(
      (each) => includeNames.has(each.name) && basename(headerName(each.tokens)?.name ?? '').toLowerCase() === name,
    );
}

function isInsideBraces({ source, start }: Directive): boolean {
  const tokens = lex(source.text, 0, start).filter((token) => !source.directiveAt(token.start));
  const open: boolean[] = [];
  tokens.forEach(({ text }, i) => {
    if (text === '{') open.push(tokens[i - 2]?.text !== 'extern');
    else if (text === '}') open.pop();
  });
  return open.includes(true);
}

function mayBeReadTwice(source: SourceFile, program: Program, seen: Set<SourceFile>): boolean {
  const isOnce = ({ name, tokens }: Directive) => name === 'pragma' && tokens[0]?.text === 'once';
  if (source.guard || source.directives.some(isOnce) || seen.has(source)) return false;
  const includes = includesOf(source, program);
  if (includes.every(({ name }) => name === 'import')) return false;
  const readers = includes.flatMap((directive) => [...readersOf(directive.source.path, program)]);
  seen.add(source);
  return new Set(readers).size < readers.length || includes.some((each) => mayBeReadTwice(each.source, program, seen));
}

/** The file, and all that include it, directly or not. */
function readersOf(path: string, { index }: Program): Set<string> {
  const readers = new Set([path]);
  for (const reader of readers) for (const includer of index.includersOf(reader)) readers.add(includer);
  return readers;
}

/** `#define BIT 1 << 2` mixes with the operators around a use, and a declared name does not. */
function whyRegrouped(macros: readonly Macro[], program: Program): string | undefined {
  const { definitions } = macroGraphOf(program);
  for (const macro of macros) {
    const level = exposedLevel(macro.body);
    const mixes = ({ role, tokens, index, call }: Mention) => {
      const [before, after] = [tokens[index - 1], tokens[index + 1]];
      const isPrefix = ['~', '!', '-', '+', 'sizeof'].includes(before?.text ?? '') && !endsOperand(tokens[index - 2]);
      const isCast = before?.text === ')' && role !== 'definition';
      let isArgument = false;
      for (let each = call; each; each = each.outer) isArgument ||= definitions.has(tokens[each.callee]?.text ?? '');
      const isTighter = (levelOf(before?.text) ?? -1) >= level! || (levelOf(after?.text) ?? -1) > level!;
      return isPrefix || isCast || isArgument || isTighter;
    };
    const mixed = level === undefined ? undefined : mentionsThroughMacros(program, [macro.name]).find(mixes);
    if (mixed)
      return `The value of '${macro.name}' has no parentheses, and may group with its neighbours at ${placeName(program, mixed)}.`;
  }
  return undefined;
}

/** What makes Foundation's names visible at `offset`: nothing, or an import. Absent where C may read the file. */
export function foundationEdits(offset: number, model: FileModel, program: Program): TextEdit[] | undefined {
  const { source, inclusion, settings, translationUnit } = model;
  const isObjc = (path: string) => !isHeader(path) && languageOf(path)?.startsWith('objective') === true;
  const compiled = [...readersOf(source.path, program)].filter((path) => !isHeader(path));
  if (!settings.toolchain.language.startsWith('objective')) return undefined;
  if (isHeader(source.path) && !compiled.every(isObjc)) return undefined;
  const prefixes = translationUnit.inclusions.filter(
    (each) => each.source !== source && settings.prefixHeaders.includes(each.source.path),
  );
  if (importsFoundation(inclusion, offset) || prefixes.some((prefix) => importsFoundation(prefix))) return [];
  if (source.path.endsWith('.pch') || (compiled.length === 0 && !program.project.files.some(isObjc))) return undefined;
  const [line, lineEnd] = ['#import <Foundation/Foundation.h>', lineEndAt(source, offset)];
  const branch = source.branchAt(offset);
  const last = source.directives.findLast(
    ({ name, start, within }) => includeNames.has(name) && start < offset && within === branch,
  );
  return [last ? insert(last.end, lineEnd + line) : insert(startOfComments(source, offset), line + lineEnd + lineEnd)];
}

function importsFoundation({ source, outcomes }: Inclusion, before = Infinity): boolean {
  return source.directives.some(({ name, tokens, index, start }) => {
    const outcome = start < before ? outcomes[index] : undefined;
    if (outcome?.activity !== 'active') return false;
    if (name === '@import') return bringsFoundation(tokens[0]?.text ?? '');
    if (outcome.header && bringsFoundation(outcome.header.name.split('/')[0]!)) return true;
    return outcome.inclusion !== undefined && importsFoundation(outcome.inclusion);
  });
}

/** The start of the line of `offset`, or of the comments on the lines straight above it. */
export function startOfComments(source: SourceFile, offset: number, from?: number): number {
  const { lines, directives, text } = source;
  let { start } = lineAround(source, offset);
  const comments = commentsIn(text, from ?? directives[source.directivesBefore(start) - 1]?.end ?? 0, start);
  for (const comment of comments.reverse()) {
    const isAbove = lines.lineAt(comment.end) + 1 === lines.lineAt(start);
    if (!isAbove || !startsLine(source, comment.start) || text.slice(comment.end, start).trim() !== '') break;
    ({ start } = lineAround(source, comment.start));
  }
  return start;
}
