import { dynamicMacros } from '../../preprocessor/builtin-macros';
import { branchesAround, type Directive } from '../../preprocessor/directive';
import { Expander, listSource } from '../../preprocessor/expander';
import { commentsIn, lex } from '../../preprocessor/lexer';
import { sameDefinition, type Macro } from '../../preprocessor/macro';
import { expandUse } from '../../preprocessor/macro-use';
import { wouldJoin } from '../../preprocessor/preprocessed-text';
import { substitute } from '../../preprocessor/substitution';
import { inPlaceOf, type Expansion, type Token } from '../../preprocessor/token';
import { isHeader } from '../../project/languages';
import { rivalsOf } from '../../rules/expressions/rival-definitions';
import { holdsDirective } from '../../rules/layout';
import type { Fix } from '../../rules/rule';
import { isKeyword } from '../../sdk/macro-names';
import type { FileModel } from '../../semantics/file-model';
import { replace } from '../../text/edit';
import { encloses, type Span } from '../../text/span';
import type { Refactor } from '../refactor';
import { expansionText } from './expansion-text';

/** Nobody wants more than this pasted into a file. */
const mostTokens = 5000;

/** Each result is expanded again, and offered only if the compiler would get the same tokens from it. */
export const expandMacro: Refactor = {
  kind: 'inline',

  offer({ model, program, span }) {
    const { source, inclusion } = model;
    const unit = model.syntax.unitAt(span.start);
    const isUnderCursor = ({ name }: Macro) =>
      source.text.slice(Math.max(0, span.start - name.length), span.start + name.length).includes(name);
    if (!unit?.views.some(({ macros }) => macros.some(isUnderCursor)) || source.directiveAt(span.start)) return [];
    const outer = expandUse(inclusion, span.start, { from: unit.start, to: unit.end, counter: 0 });
    if (!outer || outer.problems.length > 0 || outer.tokens.length > mostTokens || holdsDirective(source, outer))
      return [];
    const isPicked = (use: Expansion) =>
      use.name.written &&
      use.last.written &&
      use.start <= span.start &&
      span.start <= use.name.end &&
      span.end <= use.end;
    const picked = outer.expansions.find(isPicked);
    const { index } = program;
    // A file that is included may be a template, for which each includer defines the macros anew.
    const isIncluded = isHeader(source.path) || index.includersOf(source.path).length > 0;
    const isOnlyOne = (macro: Macro) =>
      index.knowsDirectives && index.macroDefinitions(macro.name).every((other) => sameDefinition(other.macro!, macro));
    const isOwn = (macro: Macro) =>
      isSameForAll(macro, source.branchAt(span.start)) &&
      (!isIncluded || macro.directive?.source === source || isOnlyOne(macro));
    if (!picked || !isOwn(picked.macro)) return [];

    const original = compiled(source.text.slice(outer.start, outer.end), outer.start, model);
    const fixFor = (title: string, place: Span, text: string): Fix[] => {
      const edit = replace(place, spacedOut(text, place, source.text));
      const changed = source.text.slice(outer.start, place.start) + edit.text + source.text.slice(place.end, outer.end);
      const keepsComments = commentsIn(source.text, place.start, place.end).every(({ start, end }) =>
        text.includes(source.text.slice(start, end)),
      );
      const isSame = compiled(changed, outer.start, model) === original;
      const changes = text !== source.text.slice(place.start, place.end);
      return isSame && keepsComments && changes
        ? [{ title: `Expand ${picked.macro.name} ${title}`, edits: [edit] }]
        : [];
    };

    // The name of a macro with parameters may come out of the use, and take arguments from after it.
    const whole = encloses(picked.name, outer.name) ? outer : picked;
    const expander = expanderOf(lex(source.text, whole.start, whole.end), whole.start, model, isOwn);
    const tokens = expander.readAll();
    const [use] = expander.expansions;
    if (!use) return [];
    const stepTo = (result: readonly Token[]) => fixFor('once', picked, expansionText(result, use, source))[0];
    const once = stepTo(withRawArguments(use)) ?? stepTo(use.replacement);
    const [fully] = fixFor('fully', whole, expansionText(tokens, use, source));
    const isOneStep = JSON.stringify(once?.edits) === JSON.stringify(fully?.edits);
    return [once, isOneStep ? undefined : fully].filter((fix) => fix !== undefined);
  },
};

/**
 * What the build or the compiler defines keeps its name, and so does a macro that another includer, another platform or
 * a flag may define otherwise. `branch` is the one around the use.
 */
function isSameForAll(macro: Macro, branch: Directive | undefined): boolean {
  const { directive, name } = macro;
  if (!directive || isKeyword(name)) return false;
  const isDefault = directive.within?.tokens.some(({ text }) => text === name) ?? false;
  if (isDefault) return false;
  const rivals = rivalsOf(macro);
  if (rivals.length === 0) return true;
  // In the definition's own branch, those in other branches of that conditional cannot be in force.
  const { within } = directive;
  const isBeside = (rival: Macro) => within?.conditional?.branches.includes(rival.directive!.within!) ?? false;
  return [...branchesAround(branch)].includes(within!) && rivals.every(isBeside);
}

function expanderOf(tokens: Token[], offset: number, { inclusion }: FileModel, wanted?: (macro: Macro) => boolean) {
  const time = inclusion.timeAt(offset);
  let counter = 0;
  return new Expander(listSource(tokens), {
    lookup({ text }) {
      const macro = inclusion.table.macro(text, time);
      return macro && (wanted?.(macro) ?? true) ? macro : undefined;
    },
    // A stand-in for each value that cannot be written down shows whether `#` or `##` has met it.
    builtin(token) {
      const { text } = token;
      if (wanted) return undefined;
      if (dynamicMacros.has(text))
        return inPlaceOf(token, 'number', `0${text}${text === '__COUNTER__' ? counter++ : ''}`);
      const meaning = inclusion.table.meaning(text, time);
      const isMacro = meaning.kind === 'opaque' || (meaning.kind === 'unknown' && meaning.candidates.length > 0);
      return isMacro ? inPlaceOf(token, 'number', `0${text}`) : undefined;
    },
  });
}

function compiled(code: string, offset: number, model: FileModel): string {
  return expanderOf(lex(code), offset, model)
    .readAll()
    .map(({ text }) => text)
    .join('\n');
}

/** One step as a reader takes it: macros in the arguments stay as they are written. */
function withRawArguments(use: Expansion): readonly Token[] {
  const omitted = use.macro.variadic && use.arguments.at(-1)!.length === 0;
  return substitute(use, { omitted, expanded: (parameter) => use.arguments[parameter]!, spend() {}, badPaste() {} })
    .tokens;
}

/** `-MINUS_ONE` must not become `--1`. */
function spacedOut(code: string, { start, end }: Span, text: string): string {
  const joins = (left: string | undefined, right: string | undefined) => {
    const [a, b] = [lex(left ?? '').at(-1), lex(right ?? '')[0]];
    return a !== undefined && b !== undefined && wouldJoin({ ...a, written: false }, b);
  };
  if (code === '') return joins(text[start - 1], text[end]) ? ' ' : '';
  return (joins(text[start - 1], code) ? ' ' : '') + code + (joins(code, text[end]) ? ' ' : '');
}
