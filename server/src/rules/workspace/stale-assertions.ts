// The SDK's assertions are not expanded, so no comparison of views shows that only some configurations compile them.
import { maybeSystemName } from '../../sdk/declared-names';
import { referencesIn } from '../../semantics/references';
import { Scope } from '../../semantics/scope';
import type { Program } from '../../semantics/workspace-index';
import type { Break } from './comparison';
import { seesEverything } from './compilations';
import { outsideNames } from './outside-names';
import type { Sight } from './sights';
import { looksLikeLocal, standsAsLocal } from './stale-locals';
import { isAsserted, mayBeDeclaredUnseen, mayBeDropped, symbolsFor } from './uses';

/** Variables that nothing declares and that only assertions mention. */
export function* staleInAssertions(program: Program, sights: readonly Sight[]): Iterable<Break> {
  const all = sights.flatMap(({ models }) => models);
  for (const sight of sights) {
    for (const [name, firstUses] of outsideNames(sight.syntax)) {
      if (!firstUses.every(({ reference }) => isAsserted(reference.node))) continue;
      if (!looksLikeLocal(program, name) || maybeSystemName(name)) continue;
      const uses = firstUses.flatMap(({ view }) =>
        referencesIn(view.fragment)
          .filter(({ text, node }) => text === name && node.kind === 'identifier')
          .map((reference) => ({ reference, scope: new Scope(view, sight.model), span: view.span(reference) }))
          .filter(({ scope, reference }) => symbolsFor(scope, reference).length === 0),
      );
      // What ordinary code also takes from outside is likely to be the SDK's.
      if (!uses.every(({ reference }) => isAsserted(reference.node))) continue;
      for (const { reference, scope, span } of uses) {
        const offset = span.start;
        const dropping = all.filter((model) => mayBeDropped(scope, model, reference.node, offset));
        if (dropping.length === 0 || mayBeDeclaredUnseen(scope, reference)) continue;
        for (const model of sight.models) {
          const { inclusion } = model;
          const use = { reference, scope, model, offset };
          const isCertain =
            inclusion.activityAt(offset) === 'active' &&
            inclusion.meaningAt(name, offset).kind === 'undefined' &&
            seesEverything(program, model);
          if (isCertain && !dropping.includes(model) && standsAsLocal(use)) yield { use, span, absence: undefined };
        }
      }
    }
  }
}
