import { cached } from '../project/maps';
import { refactors } from '../refactors/list';
import type { Refactor } from '../refactors/refactor';
import type { Fix } from '../rules/rule';
import type { FileModel } from '../semantics/file-model';
import type { Span } from '../text/span';
import { agreed } from './fixes';
import type { Workspace } from './workspace';

export interface Refactoring extends Fix {
  readonly kind: Refactor['kind'];
}

/** Those offered under the current selection that come out the same in every other. */
export function refactoringsAt(program: Workspace, path: string, span: Span): Refactoring[] {
  const current = program.model(path);
  if (!current) return [];
  return refactors.flatMap((refactor) => {
    const offerIn = (model: FileModel) => {
      model.refresh();
      return refactor.offer({ model, program, span });
    };
    const offered = offerIn(current);
    if (offered.length === 0) return [];
    const offers = new Map([[dialectOf(current), offered]]);
    const opinions = program.readings(path).map((model) => {
      const offer = cached(offers, dialectOf(model), () => offerIn(model));
      return { model, offer: offer.length > 0 ? offer : undefined, seesAll: false };
    });
    const fixes = agreed(path, opinions);
    return 'refusal' in fixes ? [] : fixes.map((fix) => ({ ...fix, kind: refactor.kind }));
  });
}

/** The same for models that give the same code to a compiler in the same mode. */
function dialectOf({ syntax, settings: { toolchain, declarationsFirst } }: FileModel): string {
  return [syntax.stamp, toolchain.language, toolchain.arc, declarationsFirst].join();
}
