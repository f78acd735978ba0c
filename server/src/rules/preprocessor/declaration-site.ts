// Whether a declaration can take the place of a `#define`, which knows no scope and may be read twice.
import { includeNames, type Directive } from '../../preprocessor/directive';
import { headerName } from '../../preprocessor/header-name';
import { lex } from '../../preprocessor/lexer';
import type { Macro } from '../../preprocessor/macro';
import type { SourceFile } from '../../preprocessor/source-file';
import { featureTestMacros } from '../../sdk/macro-names';
import type { FileModel } from '../../semantics/file-model';
import { macroGraphOf } from '../../semantics/macro-graph';
import { mentionsThroughMacros, obstaclesTo, placeName, type Mention } from '../../semantics/macro-uses';
import { keyOf } from '../../semantics/symbols';
import type { Program } from '../../semantics/workspace-index';
import { basename, isInside } from '../../text/paths';
import { endsOperand, exposedLevel, levelOf } from './operators';
import { readersOf } from './readers';

/** Why the macros, which stand together in the model's file, must stay macros. */
export function whyNotDeclarations(macros: readonly Macro[], model: FileModel, program: Program): string | undefined {
  const names = macros.map(({ name }) => name);
  const declared = names.find(
    (name) =>
      model.symbols(keyOf('ordinary', name)).length > 0 || program.index.filesDeclaring('ordinary', name).length > 0,
  );
  const sdk = names.find((name) => 'by' in model.inclusion.table.sdk.macro(name, true));
  const outside = model.included().filter(({ source }) => !isInside(program.project.root, source.path));
  const tests = (name: string) => (each: Directive) => each.isBranch && each.tokens.some(({ text }) => text === name);
  const tested = names.find(
    (name) => featureTestMacros.test(name) || outside.some(({ source }) => source.directives.some(tests(name))),
  );
  return (
    whyNotAt(macros[0]!.directive!.start, model, program) ??
    (declared && `'${declared}' is also declared in code.`) ??
    (sdk && `'${sdk}' is also defined by the compiler or the SDK.`) ??
    (tested && `'${tested}' may be tested by a header outside the workspace.`) ??
    obstaclesTo(program, names)[0]?.reason ??
    whyRegrouped(macros, program)
  );
}

function whyNotAt(offset: number, { syntax, source }: FileModel, program: Program): string | undefined {
  const unit = syntax.unitAt(offset);
  const isEnclosed = unit?.views.some((view) =>
    view.fragment.declarations.map((node) => view.span(node)).some(({ start, end }) => start < offset && offset < end),
  );
  if (isEnclosed || unit?.before.scopes.includes('namespace'))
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
