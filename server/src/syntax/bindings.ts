// What the reading of a unit rests on, besides its text: the macros and the branches that it met.
import type { Inclusion } from '../preprocessor/inclusion';
import type { Macro } from '../preprocessor/macro';
import type { Span } from '../text/span';

/** What a name is in code: a macro, perhaps a macro (it is defined in an undecided region), or plain. */
export type Binding = Macro | 'uncertain' | undefined;

/** Rules ask how these are spelled, so they stay names even when a header that defines them was read. */
const keptNames = new Set(['nil', 'Nil', 'NULL', 'YES', 'NO', 'TRUE', 'FALSE', 'true', 'false', 'bool']);

export function bindingOf({ table }: Inclusion, name: string, time: number): Binding {
  const meaning = keptNames.has(name) || !table.mentions(name) ? undefined : table.meaning(name, time);
  if (meaning?.kind === 'defined') return meaning.macro;
  return meaning && meaning.kind !== 'undefined' && meaning.candidates.length > 0 ? 'uncertain' : undefined;
}

/** A question that was put to the macro table, and its answer. */
export interface LookUp {
  readonly name: string;
  /** How many directives lay behind, counted from the start of the unit. */
  readonly passed: number;
  readonly binding: Binding;
}

export interface Premises {
  /** Each once. The file's `PlainNames` stand for all the other names. */
  readonly lookUps: readonly LookUp[];
  /** See `branchesIn`. */
  readonly branches: string;
}

/** `before` is the number of directives before the unit. */
export function lookUpsHold(lookUps: readonly LookUp[], inclusion: Inclusion, before: number): boolean {
  for (const { name, passed, binding } of lookUps) {
    if (bindingOf(inclusion, name, inclusion.timeAfter(before + passed)) !== binding) return false;
  }
  return true;
}

/** The same text for inclusions in which a reader takes the same way through the span's directives. */
export function branchesIn(inclusion: Inclusion, { start, end }: Span): string {
  const { source, outcomes } = inclusion;
  const { directives } = source;
  let text = '';
  for (let i = source.directivesBefore(start); i < directives.length && directives[i]!.start < end; i++) {
    const { conditional } = directives[i]!;
    const outcome = outcomes[i];
    if (!outcome) text += '-';
    else if (!conditional) text += outcome.problem ? '!' : outcome.inclusion ? 'i' : outcome.path ? 'p' : '.';
    else text += outcome.activity === 'inactive' ? '0' : outcome.taken === undefined ? '?' : '1';
    // Its choices name the conditional's objects, and an edit to any directive replaces those.
    if (conditional && inclusion.firstUndecided(conditional)) text += `(${source.revision})`;
  }
  return text;
}

/** Collects the look-ups of one unit. */
export class LookUps {
  readonly all: LookUp[] = [];
  /** A unit can hold thousands of macro names, or directives. */
  private byPlace: Map<number, Map<string, Binding>> | undefined = undefined;

  get(name: string, passed: number, ask: () => Binding): Binding {
    let answers = (this.byPlace ??= new Map<number, Map<string, Binding>>()).get(passed);
    if (!answers) this.byPlace.set(passed, (answers = new Map()));
    if (answers.has(name)) return answers.get(name);
    const binding = ask();
    answers.set(name, binding);
    this.all.push({ name, passed, binding });
    return binding;
  }

  recall(name: string, passed: number): Binding {
    return this.byPlace?.get(passed)?.get(name);
  }
}
