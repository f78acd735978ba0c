import type { TestedName } from '../preprocessor/condition';
import type { Directive } from '../preprocessor/directive';
import { Expander, listSource } from '../preprocessor/expander';
import type { Macro } from '../preprocessor/macro';
import { spell, type Token } from '../preprocessor/token';
import { distinct, once } from '../project/maps';
import type { FileModel } from '../semantics/file-model';
import { Scope } from '../semantics/scope';
import type { Program } from '../semantics/workspace-index';
import type { View } from '../syntax/view';
import { typeKeywords } from '../syntax/words';
import { firstIndex, touches, type Span } from '../text/span';
import { decidingConditions, isForced, isNeverCompiled, namesIn, takenBefore } from './branches';
import { constantValue } from './constant-value';
import { clipped, code } from './markdown';

export interface InlayHint {
  readonly offset: number;
  readonly label: string;
  /** Markdown: what the label had no room for. */
  readonly tooltip?: string;
}

export interface InlayHintOptions {
  readonly branches: boolean;
  readonly endif: boolean;
  readonly macroValues: boolean;
}

/** Lines from an `#if` to its `#endif`, from which on the two are seldom read together. */
const distantLines = 15;
const longestLabel = 60;
const longestValue = 28;

/** The hints whose offsets touch `span`, in order. */
export function inlayHints(program: Program, model: FileModel, span: Span, options: InlayHintOptions): InlayHint[] {
  const { directives, guard, path } = model.source;
  const models = once(() => program.models(path));
  const never = (branch: Directive) => isNeverCompiled(program, model, branch, models);
  const hints = options.macroValues ? valueHints(model, span) : [];
  for (let i = firstIndex(directives, ({ end }) => end >= span.start); i < directives.length; i++) {
    const directive = directives[i]!;
    if (directive.start > span.end) break;
    if (!directive.conditional || directive.conditional === guard) continue;
    const label = directive.isBranch
      ? options.branches && branchLabel(model, directive, never)
      : options.endif && endifLabel(directive);
    if (label) hints.push(hint(directive.code.end, label, longestLabel));
  }
  return hints.filter(({ offset }) => touches(span, offset)).sort((a, b) => a.offset - b.offset);
}

function hint(offset: number, text: string, length: number): InlayHint {
  const label = clipped(text, length);
  return label === text ? { offset, label } : { offset, label, tooltip: code(clipped(text, 1000)) };
}

function branchLabel(model: FileModel, branch: Directive, never: (branch: Directive) => boolean): string | undefined {
  const outcome = model.inclusion.outcomes[branch.index];
  if (!outcome) {
    const { parent } = branch.conditional!;
    return parent && never(branch) && !never(parent) ? 'never compiled' : undefined;
  }
  if (outcome.condition?.error) return undefined;
  const conditions = decidingConditions(model, branch);
  if (outcome.taken === undefined) {
    const blame = distinct(conditions.flatMap((each) => each.blame));
    return blame.length > 0 ? `unknown: depends on ${blame.join(', ')}` : 'unknown';
  }
  const state = outcome.taken ? 'taken' : never(branch) ? 'never compiled' : 'not taken';
  // An earlier branch explains only this selection, and others may have other reasons.
  if (state === 'never compiled' && takenBefore(model, branch)) return state;
  if (branch.name !== 'else' && takenBefore(model, branch)) return `${state}: an earlier branch is taken`;
  const reasons = distinct([
    ...namesIn(conditions).flatMap((name) => (name.token.written ? (reasonOf(model, branch, name) ?? []) : [])),
    ...conditions.flatMap(({ queries }) =>
      queries.flatMap(({ text, value }) => (value === undefined ? [] : `${text} = ${value}`)),
    ),
  ]);
  return reasons.length > 0 ? `${state}: ${reasons.join(', ')}` : state;
}

/** Absent for a name that is unknown, since it cannot be what decided. */
function reasonOf(model: FileModel, branch: Directive, { token, meaning, test }: TestedName): string | undefined {
  const name = token.text;
  if (isForced(model, name)) return `${name} is forced ${meaning.kind === 'undefined' ? 'off' : 'on'}`;
  if (meaning.kind === 'undefined') return `${name} is not defined`;
  if (meaning.kind === 'unknown') return undefined;
  if (meaning.kind !== 'defined') {
    if (test === 'defined') return `${name} is defined`;
    return meaning.atLeast === undefined ? undefined : `${name} ≥ ${meaning.atLeast}`;
  }
  const { parameters, body } = meaning.macro;
  if (parameters || body.length === 0) return test === 'defined' ? `${name} is defined` : undefined;
  const view = body.length > 1 || body[0]!.kind !== 'number' ? model.syntax.unitAt(branch.start)?.views[0] : undefined;
  return `${name} = ${(view && valueOf(model, view, token)) ?? spell(body)}`;
}

function endifLabel(endif: Directive): string | undefined {
  const { lines, text } = endif.source;
  const { branches } = endif.conditional!;
  const { name, tokens, start } = branches[0]!;
  const commented = text.slice(endif.nameEnd, endif.end).trim() !== '';
  if (commented || lines.lineAt(endif.start) - lines.lineAt(start) < distantLines) return undefined;
  return `${branches.at(-1)!.name === 'else' ? '#else of ' : ''}#${name} ${spell(tokens)}`;
}

/** With offsets counted from the start of the view's unit, which an edit before it moves. */
const valuesByView = new WeakMap<View, readonly InlayHint[]>();

function valueHints(model: FileModel, span: Span): InlayHint[] {
  const { units } = model.syntax;
  const hints = new Map<number, InlayHint>();
  for (let i = firstIndex(units, ({ end }) => end >= span.start); i < units.length; i++) {
    const { start, views } = units[i]!;
    if (start > span.end) break;
    for (const view of views) {
      if (!view.macros.some(mayBeConstant)) continue;
      if (!valuesByView.has(view)) valuesByView.set(view, valuesIn(model, view));
      for (const each of valuesByView.get(view)!)
        hints.set(start + each.offset, { ...each, offset: start + each.offset });
    }
  }
  return [...hints.values()];
}

const mayBeConstant = ({ parameters, body }: Macro) => !parameters && body.length > 0;

function valuesIn(model: FileModel, view: View): InlayHint[] {
  return view.expansions.flatMap(({ name, macro }) => {
    const value = name.written && mayBeConstant(macro) ? valueOf(model, view, name) : undefined;
    if (value === undefined) return [];
    return hint(name.end - view.unit.start, value.startsWith('≈') ? `≈ ${value.slice(1)}` : `= ${value}`, longestValue);
  });
}

/** Only what is made of literals, so that it holds for as long as the view does. */
function valueOf(model: FileModel, view: View, name: Token): string | undefined {
  const { table } = model.inclusion;
  const time = model.inclusion.timeAt(name.start);
  const isTruth = (text: string) => text === 'YES' || text === 'NO';
  const lookup = ({ text }: Token) => (isTruth(text) ? undefined : table.macro(text, time));
  const tokens = new Expander(listSource([name], table.runaways), { lookup }).readAll();
  const literal = tokens.every(({ kind, text }) => kind !== 'identifier' || typeKeywords.has(text) || isTruth(text));
  return literal ? constantValue(tokens, new Scope(view, model)) : undefined;
}
