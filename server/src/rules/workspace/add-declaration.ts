// Brings a declaration into sight: by the import of its header, or by a prototype copied from its definition.
import { isCxx, languageOf } from '../../project/languages';
import type { FileModel } from '../../semantics/file-model';
import { isStatic } from '../../semantics/linkage';
import { referencesIn } from '../../semantics/references';
import { keyOf, type DeclaredSymbol } from '../../semantics/symbols';
import type { Program } from '../../semantics/workspace-index';
import { maybeSystemName } from '../../sdk/declared-names';
import type { Node } from '../../syntax/ast';
import { enclosing } from '../../syntax/traversal';
import type { Unit, View } from '../../syntax/view';
import { isName, qualifierKeywords, tagKeywords, typeKeywords } from '../../syntax/words';
import { insert } from '../../text/edit';
import { basename } from '../../text/paths';
import { holdsDirective, lineEndAt } from '../layout';
import type { Fix, Refusal } from '../rule';
import { cxxIn } from './cxx-syntax';
import { afterImports, conditionAt, importLine } from './imports';
import type { OutsideUse } from './outside-names';
import { startWithComments } from './top-level';

export function addImport(
  program: Program,
  model: FileModel,
  offset: number,
  headers: readonly string[],
): Fix[] | Refusal {
  const { source } = model;
  const includers = program.index.allIncludersOf(source.path);
  const fixes = headers.flatMap((header) => {
    const line = !includers.has(header) && suitsLanguage(program, model, header) && importLine(program, source, header);
    return line
      ? [{ title: `Add '${line}'`, edits: [afterImports(source, [line], offset)], preferred: headers.length === 1 }]
      : [];
  });
  const refusal = `'${basename(headers[0]!)}' is out of the search paths, is in another language, or imports this file.`;
  return fixes.length > 0 ? fixes : { refusal };
}

function suitsLanguage(program: Program, { settings }: FileModel, header: string): boolean {
  const { language } = settings.toolchain;
  const [model] = program.models(header);
  if (!model) return false;
  const { source, syntax } = model;
  const views = syntax.views;
  const isInCxx =
    isCxx(model.settings.toolchain.language) &&
    views.some(({ fragment, macros }) => macros.length === 0 && cxxIn(fragment).length > 0);
  if (!isCxx(language) && (isInCxx || languageOf(header) === 'c++')) return false;
  const isObjC =
    source.directives.some(({ name }) => name.endsWith('import')) ||
    views.some(({ fragment }) => fragment.words.includes('@'));
  return !isObjC || language.startsWith('objective');
}

export function addPrototype(model: FileModel, use: OutsideUse, symbol: DeclaredSymbol): Fix[] | Refusal {
  const { view, node, name, kind } = symbol;
  const { source } = model;
  const from = view.file.source;
  const constantEnd = kind === 'variable' ? endOfExternHead(model, symbol) : undefined;
  if ((kind !== 'function' && constantEnd === undefined) || (node.kind === 'declaration' && node.variables.length > 1))
    return {
      refusal:
        from === source ? 'Move its definition above this use.' : 'Declare it in a header that both files import.',
    };
  if (from !== source && isCxx(model.settings.toolchain.language) !== isCxx(languageOf(from.path) ?? 'c'))
    return { refusal: 'It is defined in another language, so it needs a header that gives it C linkage.' };
  const head = { first: 0, last: constantEnd ?? ('braces' in node ? node.braces!.first : node.last) - 1 };
  const span = view.fragment.declarations.length === 1 ? view.exactSpan(head) : undefined;
  if (!span || holdsDirective(from, span))
    return { refusal: 'Its head is not plainly written, so it cannot be copied.' };
  const unit = outermostUnit(use);
  const anchor = unit.views[0]!;
  const offset = startWithComments(anchor, anchor.span({ first: 0, last: 0 }).start);
  const unknown = firstUnknownName(model, symbol, head.last, unit, offset);
  if (unknown) return { refusal: `Its head needs '${unknown}', which is not declared above this use.` };
  const condition = from === source ? conditionAt(source, span.start) : undefined;
  if (condition && condition.start > offset)
    return { refusal: 'Its definition is under a condition that the use is not.' };
  const eol = lineEndAt(source, offset);
  const prototype = from.text.slice(span.start, span.end).replace(/\r\n?|\n/g, eol);
  const storage = kind === 'function' || symbol.words.includes('extern') ? '' : 'extern ';
  const title = `Add ${kind === 'function' ? 'a prototype' : "an 'extern' declaration"} of '${name}'`;
  return [{ title, edits: [insert(offset, `${storage}${prototype};${eol}${eol}`)], preferred: true }];
}

/** The last token to copy, if an `extern` declaration would serve every use in the file. */
function endOfExternHead(model: FileModel, symbol: DeclaredSymbol): number | undefined {
  const { name, at, words } = symbol;
  // In C++ a constant is private to its file.
  if (isStatic(symbol) || isCxx(model.settings.toolchain.language)) return undefined;
  if (words[at.last + 1] !== '=' || words.slice(0, at.first).includes('{')) return undefined;
  const needsValue = ({ fragment }: View) =>
    fragment.words.includes(name) &&
    referencesIn(fragment).some(
      ({ text, node }) => text === name && node.kind === 'identifier' && mustBeConstant(node),
    );
  return model.syntax.views.some(needsValue) ? undefined : at.last;
}

function mustBeConstant(node: Node): boolean {
  if (!enclosing(node, 'compound') || enclosing(node, 'case')) return true;
  const variable = enclosing(node, 'variable');
  if (!variable) return false;
  const isInitial = variable.initializer !== undefined && variable.initializer.first <= node.first;
  return !isInitial || variable.type.qualifiers.includes('static');
}

/** That of the use, or of the `@implementation` around it. */
function outermostUnit({ view: { file, unit } }: OutsideUse): Unit {
  return file.units.findLast((each) => each.start <= unit.start && !each.before.container) ?? unit;
}

function firstUnknownName(
  model: FileModel,
  { view, name, type, words }: DeclaredSymbol,
  last: number,
  unit: Unit,
  offset: number,
) {
  const signature = type?.derived[0];
  const parameters = signature?.kind === 'function' ? signature.parameters.map((each) => each.name?.text) : [];
  const isInSight = (key: string) =>
    model.symbols(key).some((each) => each.view.file.source !== model.source || each.view.unit.start < unit.start);
  const macro = view.expansions.find(
    (each) =>
      each.start < view.span({ first: last, last }).end &&
      each.macro.directive &&
      model.inclusion.meaningAt(each.macro.name, offset).kind !== 'defined',
  );
  const isSameFile = view.file.source === model.source;
  const isKnown = (word: string, i: number) => {
    if (!isName(word) || word === name || parameters.includes(word)) return true;
    if (typeKeywords.has(word) || qualifierKeywords.has(word) || tagKeywords.has(word)) return true;
    const key = tagKeywords.has(words[i - 1]!) ? keyOf('tag', `${words[i - 1]} ${word}`) : keyOf('ordinary', word);
    if (isInSight(key)) return true;
    // What the workspace does not declare comes from a system header, which another file may not import.
    const isUsedHere =
      isSameFile || (maybeSystemName(word) && model.syntax.views.some(({ fragment }) => fragment.words.includes(word)));
    return model.symbols(key).length === 0 && isUsedHere;
  };
  return macro?.macro.name ?? words.slice(0, last + 1).find((word, i) => !isKnown(word, i));
}
