import { includeNames, type Directive } from '../../preprocessor/directive';
import { commentsIn } from '../../preprocessor/lexer';
import { spell, type Token } from '../../preprocessor/token';
import { distinct } from '../../project/maps';
import { queryOperators } from '../../sdk/toolchain';
import type { FileModel } from '../../semantics/file-model';
import type { Program } from '../../semantics/workspace-index';
import { spanOf, touches, type Span } from '../../text/span';
import { clipped } from '../markdown';

interface CompletionItem {
  readonly label: string;
  readonly kind: 'macro' | 'operator' | 'header';
  readonly detail?: string;
  /** What to put in place of the span, if that is more than the label. */
  readonly text?: string;
}

interface Completion {
  /** What an item replaces. It holds the cursor. */
  readonly span: Span;
  /** The likeliest first. The editor narrows them down. */
  readonly items: readonly CompletionItem[];
}

const testsOneName: ReadonlySet<string> = new Set(['ifdef', 'ifndef', 'elifdef', 'elifndef', 'undef']);

/** Names of macros in conditions, and names of headers. Elsewhere the editor's own words serve better. */
export function completionAt(program: Program, model: FileModel, offset: number): Completion | undefined {
  const directive = model.source.directiveAt(offset);
  if (!directive || offset <= directive.nameEnd) return undefined;
  const { name, tokens, source } = directive;
  const opensHeader = (token: Token, i: number) =>
    token.start < offset &&
    (token.text[0] === '<' || token.text[0] === '"') &&
    (includeNames.has(name) ? i === 0 : tokens[i - 2]?.text.startsWith('__has_include'));
  const opener = tokens.findLast(opensHeader);
  const headers = opener && headerNames(program, model, directive, opener, offset);
  if (headers) return headers;
  if (name !== 'if' && name !== 'elif' && !testsOneName.has(name)) return undefined;
  if (commentsIn(source.text, directive.nameEnd, offset).some(({ end }) => offset <= end)) return undefined;
  const word = tokens.find((token) => token.kind !== 'punctuator' && touches(token, offset));
  if (word && word.kind !== 'identifier') return undefined;
  const operators = testsOneName.has(name) ? [] : ['defined', '__has_include', ...queryOperators];
  return {
    span: word ? spanOf(word) : { start: offset, end: offset },
    items: [
      ...macroNames(program, model, directive),
      ...operators.map((label) => ({ label, kind: 'operator' as const })),
    ],
  };
}

function headerNames(program: Program, model: FileModel, directive: Directive, opener: Token, offset: number) {
  const { text, path } = model.source;
  const closer = opener.text[0] === '<' ? '>' : '"';
  const start = opener.start + 1;
  const length = text.slice(start, directive.end).indexOf(closer);
  if (length >= 0 && offset > start + length) return undefined;
  const items = program.project
    .headerNames(model.settings, path, closer === '>')
    .map((label): CompletionItem => ({ label, kind: 'header', text: length < 0 ? label + closer : undefined }));
  return { span: { start, end: length < 0 ? offset : start + length }, items };
}

function macroNames({ project, index }: Program, { inclusion }: FileModel, { start }: Directive): CompletionItem[] {
  const time = inclusion.timeAt(start);
  const { table } = inclusion;
  return distinct([...project.definedNames, ...index.macroNames(), ...table.names()]).map((label) => {
    const meaning = table.mentions(label) ? table.meaning(label, time) : undefined;
    const macro = meaning?.kind === 'defined' ? meaning.macro : undefined;
    const value = macro && !macro.parameters && clipped(spell(macro.body.slice(0, 20)), 40);
    const state =
      macro || meaning?.kind === 'opaque' ? 'defined' : meaning?.kind === 'unknown' ? 'unknown' : 'not defined here';
    return { label, kind: 'macro', detail: value ? `= ${value}` : state };
  });
}
