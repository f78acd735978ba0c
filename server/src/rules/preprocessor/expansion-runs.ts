// Which of a view's tokens came from which use of a macro.
import type { Macro } from '../../preprocessor/macro';
import type { Expansion, Substitution, Token } from '../../preprocessor/token';
import { cached } from '../../project/maps';
import type { TokenRange } from '../../syntax/ast';
import type { View } from '../../syntax/view';

/** All that one use expanded to, or what took the place of the parameter at `slot`. */
export interface Run extends TokenRange {
  readonly expansion: Expansion;
  readonly slot: number | undefined;
}

/** A test of a macro's definition, which is made once. */
export function perMacro(test: (macro: Macro) => boolean): (macro: Macro) => boolean {
  const known = new WeakMap<Macro, boolean>();
  return (macro) => {
    if (!known.has(macro)) known.set(macro, test(macro));
    return known.get(macro)!;
  };
}

/** In the order of their first tokens. It reads the view again only if one of its macros is wanted. */
export function runsIn(view: View, wanted: (macro: Macro) => boolean): Run[] {
  if (!view.macros.some(wanted)) return [];
  type Growing = Omit<Run, 'last'> & { last: number };
  const runs: Growing[] = [];
  const latest = new Map<Expansion, Map<number | undefined, Growing>>();
  view.tokens.forEach(({ via }, index) => {
    for (let step = via; step; step = step.previous) {
      const { expansion } = step;
      if (!wanted(expansion.macro)) continue;
      const bySlot = cached(latest, expansion, () => new Map<number | undefined, Growing>());
      for (const slot of step.parameter < 0 ? [undefined] : [undefined, step.slot]) {
        const run = bySlot.get(slot);
        if (run && run.last >= index - 1) run.last = index;
        else bySlot.set(slot, runs[runs.push({ expansion, slot, first: index, last: index }) - 1]!);
      }
    }
  });
  return runs;
}

/** How the token came to be in that use, if it is in it. */
export function stepThrough(token: Token | undefined, expansion: Expansion): Substitution | undefined {
  let step = token?.via;
  while (step && step.expansion !== expansion) step = step.previous;
  return step;
}

/** The step that took the token from a macro's body. Absent for a token that is written in code, or pasted. */
export function bodyStep(token: Token): Substitution | undefined {
  let step = token.written || token.pasted ? undefined : token.via;
  while (step && step.parameter >= 0) step = step.previous;
  return step;
}
