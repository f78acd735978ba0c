import type { Directive } from '../../preprocessor/directive';
import { Expander, listSource } from '../../preprocessor/expander';
import { commentsIn } from '../../preprocessor/lexer';
import { integerLiteral } from '../../preprocessor/literals';
import type { Macro } from '../../preprocessor/macro';
import { definitionsOf, type Meaning } from '../../preprocessor/macro-table';
import { lex } from '../../preprocessor/lexer';
import { spell, type Token } from '../../preprocessor/token';
import type { FileModel } from '../../semantics/file-model';
import { Scope } from '../../semantics/scope';
import type { Program } from '../../semantics/workspace-index';
import { isForced } from '../branches';
import { constantValue, withoutOuterParentheses } from '../constant-value';
import { clipped, code, codeBlock, paragraphs, plain } from '../markdown';
import { describeDifferences, type Summary } from './differences';
import { inline, layOut } from './layout';
import { placeOf } from './places';
import { describeSwiftImport } from './swift';

const mostLines = 24;
const mostCandidates = 3;

/** For the name in a `#define`. */
export function describeDefinition(program: Program, model: FileModel, macro: Macro): string | undefined {
  const { source, inclusion } = model;
  const directive = macro.directive!;
  if (source.guard?.branches[0]!.index === directive.index - 1) return 'The macro of this file’s include guard.';
  // At the end of the file, since a body may name macros that are defined after it.
  const meaningIn = (each: FileModel, name: string) => each.inclusion.meaningAt(name, source.text.length + 1);
  const lookup = (name: string) => {
    const meaning = name === macro.name ? undefined : meaningIn(model, name);
    return name === macro.name ? macro : meaning?.kind === 'defined' ? meaning.macro : undefined;
  };
  const expander = new Expander(listSource(lex(macro.name), inclusion.table.runaways), {
    lookup: ({ text }) => lookup(text),
  });
  const tokens = macro.parameters ? [] : expander.readAll();
  const { conditional } = directive.within ?? {};
  const after =
    conditional && conditional !== source.guard ? (conditional.endif?.end ?? source.text.length) + 1 : undefined;
  const summarize = (each: FileModel) => summaryOf(each.inclusion.meaningAt(macro.name, after ?? 0));
  return paragraphs(
    expander.expansions.length > 1 && (tokens.length > 0 ? codeBlock(layOut(tokens)) : 'Expands to nothing.'),
    describeValue(model, tokens, directive.start),
    ...expander.problems.slice(0, 1).map(({ message }) => plain(message)),
    isForced(model, macro.name) && `${code(macro.name)} is **forced**, so this definition has no effect.`,
    after !== undefined &&
      describeDifferences(summaryOf({ kind: 'defined', macro }), program.models(source.path), summarize),
    model.settings.toolchain.language.startsWith('objective') && describeSwiftImport(macro, lookup),
  );
}

/** For a name that is not expanded where it stands: in a directive, without its arguments, or of uncertain meaning. */
export function describeName(program: Program, model: FileModel, { text, start }: Token): string | undefined {
  const meaning = model.inclusion.table.mentions(text) ? model.inclusion.meaningAt(text, start) : undefined;
  if (meaning?.kind === 'defined') return showDefinition(program, model, meaning.macro);
  const shown = (macros: readonly Macro[]) =>
    macros.slice(0, mostCandidates).map((macro) => showDefinition(program, model, macro));
  if (meaning && meaning.kind !== 'undefined' && meaning.candidates.length > 0) {
    const state = meaning.kind === 'opaque' ? 'is a macro, but' : 'may be a macro:';
    return paragraphs(`${code(text)} ${state} ${plain(meaning.reason)}.`, ...shown(meaning.candidates));
  }
  if (!program.index.definesMacro(text) && !program.project.defines(text)) return undefined;
  if (model.source.directiveAt(start)?.macro) {
    const later = definitionsOf(model.inclusion.meaningAt(text, model.source.text.length + 1));
    if (later.length > 0) return paragraphs(...shown(later));
  }
  const summarize = ({ inclusion }: FileModel) => summaryOf(inclusion.meaningAt(text, start));
  const elsewhere = describeDifferences(summarize(model), program.models(model.source.path), summarize);
  return elsewhere ? paragraphs(`${code(text)} is not a macro in this configuration.`, elsewhere) : undefined;
}

function summaryOf(meaning: Meaning): Summary {
  if (meaning.kind === 'undefined') return { key: 'undefined', markdown: 'not defined' };
  if (meaning.kind !== 'defined') return { key: 'unknown', markdown: 'unknown' };
  const { body } = meaning.macro;
  return { key: `= ${spell(body)}`, markdown: `expands to ${body.length > 0 ? code(inline(body, 120)) : 'nothing'}` };
}

/** Only where the value says more than the tokens do. */
export function describeValue(model: FileModel, tokens: readonly Token[], offset: number): string | undefined {
  const view = model.syntax.unitAt(offset)?.views[0];
  // A name from an argument may be a local's, which is out of sight here.
  if (!view || tokens.some(({ kind, written }) => kind === 'identifier' && written)) return undefined;
  model.refresh();
  const value = constantValue(tokens, new Scope(view, model));
  if (value === undefined) return undefined;
  const shown = integerLiteral({ kind: 'number', text: value })?.value?.toString() ?? value;
  const spelled = withoutOuterParentheses(tokens).map(({ text }) => text);
  return shown === spelled.join('') ? undefined : `Value: ${code(clipped(shown, 200))}`;
}

/** With its comment and its place. */
export function showDefinition(program: Program, model: FileModel, macro: Macro): string {
  const { directive, name, parameters, body } = macro;
  const text = directive
    ? withComments(directive)
    : `#define ${name}${parameters ? `(${parameters.join(', ')})` : ''} ${spell(body)}`;
  const place = isForced(model, name)
    ? '**Forced** on'
    : `Defined ${directive ? 'at' : 'by'} ${placeOf(program, macro)}`;
  const prefixed = directive && directive.source !== model.source && comesFromPrefix(model, directive);
  return paragraphs(`${place}${prefixed ? ', through the prefix header' : ''}:`, codeBlock(text));
}

function comesFromPrefix({ translationUnit: { inclusions, main } }: FileModel, { source }: Directive): boolean {
  return inclusions.some((inclusion) => inclusion.source === source && inclusion.root !== main);
}

/** The directive as it is written, below the comments that stand on the lines just above it. */
function withComments({ source, index, start, end }: Directive): string {
  const { text, lines } = source;
  let from = start;
  for (const comment of commentsIn(text, source.directives[index - 1]?.end ?? 0, start).reverse()) {
    const ownLine = text.slice(lines.startOf(lines.lineAt(comment.start)), comment.start).trim() === '';
    const adjacent = lines.lineAt(from) - lines.lineAt(comment.end) <= 1 && text.slice(comment.end, from).trim() === '';
    if (!ownLine || !adjacent) break;
    from = comment.start;
  }
  const margin = lines.indentAt(start);
  const excerpt = (part: string, most: number) => {
    const all = part.trimEnd().split(/\r\n?|\n/);
    const shown = all
      .slice(0, most)
      .map((line) => clipped(line.startsWith(margin) ? line.slice(margin.length) : line, 400));
    return all.length > most ? [...shown, part.startsWith('/*') ? '… */' : '…'] : shown;
  };
  const comments = from < start ? excerpt(text.slice(from, start), mostLines / 2) : [];
  return [...comments, ...excerpt(text.slice(start, end), mostLines)].join('\n');
}
