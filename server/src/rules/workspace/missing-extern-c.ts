import type { Inclusion } from '../../preprocessor/inclusion';
import { isCxx, isHeader } from '../../project/languages';
import { once } from '../../project/maps';
import type { FileModel } from '../../semantics/file-model';
import { hasCLinkage, hasExternalLinkage } from '../../semantics/linkage';
import { declaredIn, keyOf, symbolsIn, type Declared, type DeclaredSymbol } from '../../semantics/symbols';
import type { Program } from '../../semantics/workspace-index';
import { syntaxOf } from '../../syntax/file-syntax';
import type { View } from '../../syntax/view';
import { findOutside, isName, qualifierKeywords, statementKeywords, type Words } from '../../syntax/words';
import { replace } from '../../text/edit';
import { basename } from '../../text/paths';
import type { Location } from '../../text/span';
import { endAfterComments, lineEndAt, startsLine } from '../layout';
import type { Fix, Refusal, Rule } from '../rule';
import { compilationsOf, linkedSources, modelsLike, sourcesReaching, type Compilation } from './compilations';
import { isImport } from './imports';
import { startWithComments } from './top-level';

const sources = {
  'Checksum.c': '#include "Checksum.h"\n\nint checksum(int value) { return value % 251; }\n',
  'main.mm': '#include "Checksum.h"\n\nint main() { return checksum(251); }\n',
};
const guard = (line: string) => ['#ifdef __cplusplus', line, '#endif'];
const [opening, closing] = [guard('extern "C" {'), guard('}')];

export const missingExternC: Rule = {
  id: 'missing-extern-c',
  severity: 'warning',
  summary: 'C++ calls a C function through a header that does not give it C linkage.',
  explanation: `C++ puts the types of a function's parameters into its symbol, and C does not. Read by C++, this \
declaration promises a symbol for {function} that the C definition never provides. Both files compile, and the linker \
stops at an undefined symbol.

Wrap the declarations in \`extern "C" { }\`, itself inside \`#ifdef __cplusplus\` since C does not know it, or start each \
with \`FOUNDATION_EXPORT\`.`,
  placeholders: { function: 'the function' },
  bad: { 'Checksum.h': 'int checksum(int value);\n', ...sources },
  good: { 'Checksum.h': `${[...opening, '', 'int checksum(int value);', '', ...closing].join('\n')}\n`, ...sources },

  checkWorkspace({ models, program, report }) {
    const source = models[0]?.source;
    if (!source || !isHeader(source.path)) return;
    const cxxSources = once(() => sourcesReaching(program, source.path).filter((path) => isCxxSource(program, path)));
    const seen = new Set<string>();
    const syntaxes = new Set(models.map((model) => model.syntax));
    for (const prototype of [...syntaxes].flatMap(({ units }) => symbolsIn(units))) {
      const { name, view, at } = prototype;
      if (!mayLackLinkage(prototype) || seen.has(name) || cxxSources().length === 0) continue;
      seen.add(name);
      const definers = program.index.filesDefining(name);
      if (definers.length === 0 || definers.some((path) => isHeader(path) || isCxxSource(program, path))) continue;
      const calls = firstCaller(program, cxxSources(), source.path, name, definers);
      if (calls.length === 0) continue;
      const { call, definer } = calls[0]!;
      report(
        {
          span: view.span(at),
          message: `'${name}' is defined in '${basename(definer)}' as C, but '${basename(call.path)}' calls it with C++ linkage.`,
          names: { function: name },
          related: [{ ...call, message: 'C++ calls it here.' }],
          fixes: (_, program) => addGuard(program, view),
        },
        modelsLike(
          models,
          calls.map(({ model }) => model.selection),
        ),
      );
    }
  },
};

const isCxxSource = (program: Program, path: string) => isCxx(program.settings(path).toolchain.language);

/** A macro that could not be expanded may be what gives it. */
const hasUnknownMacro = ({ kind, type }: Declared) =>
  kind === 'unparsed' || (type?.qualifiers.some((word) => isName(word) && !qualifierKeywords.has(word)) ?? false);

function mayLackLinkage(symbol: DeclaredSymbol): boolean {
  const isPrototype = symbol.kind === 'function' && !symbol.defines && hasExternalLinkage(symbol);
  const namesSymbol = (word: string) => /^_*(asm|overloadable)_*$/.test(word);
  return isPrototype && !hasCLinkage(symbol) && !hasUnknownMacro(symbol) && !symbol.words.some(namesSymbol);
}

interface Call {
  readonly model: FileModel;
  readonly call: Location;
  readonly definer: string;
}

/** The builds of the first source whose call would not link. */
function firstCaller(
  program: Program,
  sources: readonly string[],
  header: string,
  name: string,
  definers: readonly string[],
): Call[] {
  for (const path of sources) {
    if (!program.source(path)?.text.includes(name)) continue;
    const calls = compilationsOf(program, path, header).flatMap((compilation) => {
      const { model } = compilation;
      const linked = linkedSources(program.project, model.selection);
      const definer = definers.find((each) => !linked || linked.some((sources) => sources.has(each)));
      const call = definer !== undefined && isMangled(compilation, name) && callOf(model, name);
      return call ? [{ model, call, definer }] : [];
    });
    if (calls.length > 0) return calls;
  }
  return [];
}

function isMangled({ model, inclusion }: Compilation, name: string): boolean {
  model.refresh();
  const symbols = model.symbols(keyOf('ordinary', name));
  const mayRedeclare = ({ words, at }: DeclaredSymbol) => !isInInlineMember(words, at.first);
  // The first declaration settles the linkage of the others, and a second one may be an overload or a namesake.
  if (symbols.length !== 1 || !mayLackLinkage(symbols[0]!) || model.symbols(keyOf('unparsed', name)).some(mayRedeclare))
    return false;
  const { view, at } = symbols[0]!;
  const offset = view.span(at).start;
  return (
    view.file.source === inclusion.source &&
    inclusion.activityAt(offset) === 'active' &&
    !mayBeWrapped(inclusion, offset)
  );
}

/** An `extern "C" {` is open at this place, in the file or around an import that leads to it. */
function mayBeWrapped(inclusion: Inclusion, offset: number): boolean {
  const syntax = syntaxOf(inclusion);
  if (syntax.unitAt(offset)?.before.scopes.at(-1) === 'C') return true;
  const before =
    inclusion.table.missingHeader() === undefined ? [] : syntax.units.filter(({ start }) => start <= offset);
  if (symbolsIn(before).some(hasUnknownMacro)) return true;
  const { includedBy } = inclusion;
  return includedBy !== undefined && mayBeWrapped(includedBy.inclusion, includedBy.directive.start);
}

/** By words, since much of C++ does not parse. */
function callOf({ syntax, inclusion, source }: FileModel, name: string): Location | undefined {
  for (const view of syntax.views) {
    const { words, declarations } = view.fragment;
    // Inside a class of that name, it is the constructor.
    if (words.some((word, i) => word === name && (words[i - 1] === 'struct' || words[i - 1] === 'class'))) continue;
    for (let i = 0; (i = words.indexOf(name, i + 1)) > 0;) {
      const before = words[i - 1]!;
      const isQualified =
        before === '.' || before === '->' || (before === '::' && isName(words[i - 2]) && words[i - 2] !== 'return');
      if (words[i + 1] !== '(' || isQualified || (isName(before) && !statementKeywords.has(before))) continue;
      const span = view.span({ first: i, last: i });
      const inBody =
        declarations.some((top) =>
          'braces' in top ? top.braces && top.braces.first < i : top.kind === 'declaration',
        ) || isInInlineMember(words, i);
      if (inBody && inclusion.activityAt(span.start) === 'active') return { ...span, path: source.path };
    }
  }
  return undefined;
}

/** In a body inside a class, which is not parsed. A member of the same name would be the one called. */
function isInInlineMember(words: Words, at: number): boolean {
  const declares = (word: string, i: number) =>
    word === words[at] &&
    (isName(words[i - 1]) ? !statementKeywords.has(words[i - 1]!) : '*&>'.includes(words[i - 1]!));
  const opensBody = (word: string, i: number) =>
    word === '{' &&
    i < at &&
    [')', 'const', 'override'].includes(words[i - 1]!) &&
    findOutside(words, i + 1, at, '}') > at;
  return words.some(opensBody) && !words.some(declares);
}

/** Wraps the run of plain C declarations around the prototype. */
function addGuard(program: Program, view: View): Fix[] | Refusal {
  const { source } = view.file;
  const views = view.file.views;
  const spanOf = (each: View) => each.span({ first: 0, last: each.fragment.words.length - 1 });
  const branch = source.branchAt(spanOf(view).start);
  const isCxxOwn = ({ name }: Declared) => program.index.filesDefining(name).some((path) => isCxxSource(program, path));
  const fits = (each: View | undefined): each is View =>
    each !== undefined &&
    each.fragment.declarations.length > 0 &&
    each.fragment.declarations.every(({ kind }) => kind === 'declaration') &&
    each.unit.views.length === 1 &&
    !declaredIn(each.fragment).some(isCxxOwn) &&
    startsLine(source, spanOf(each).start) &&
    endAfterComments(source, spanOf(each).end) !== undefined &&
    [spanOf(each).start, spanOf(each).end].every((offset) => source.branchAt(offset) === branch);
  const followsImport = ({ unit }: View) =>
    source.directives.some((each) => isImport(each) && unit.start <= each.start && each.start < unit.end);
  let first = views.indexOf(view);
  let last = first;
  if (!fits(view)) return { refusal: 'The declaration shares its lines with other code.' };
  while (!followsImport(views[first]!) && fits(views[first - 1])) first--;
  while (fits(views[last + 1]) && !followsImport(views[last + 1]!)) last++;
  const start = startWithComments(views[first]!, spanOf(views[first]!).start);
  const end = endAfterComments(source, spanOf(views[last]!).end)!;
  const lines = [...opening, '', source.text.slice(start, end), '', ...closing];
  return [
    {
      title: `Wrap the declarations in 'extern "C"'`,
      edits: [replace({ start, end }, lines.join(lineEndAt(source, start)))],
      preferred: true,
    },
  ];
}
