// `#pragma clang diagnostic` and `#pragma GCC diagnostic`, from the build's `-Wno-` flags on.
import { Inclusion } from '../preprocessor/inclusion';
import { lex } from '../preprocessor/lexer';
import { destringize } from '../preprocessor/literals';
import type { Token } from '../preprocessor/token';
import type { FileModel } from '../semantics/file-model';
import { encloses, shifted, type Span } from '../text/span';

interface Pragma {
  readonly action: string;
  readonly flag: string | undefined;
}

/** `span` is that of the directive or macro use, in the file at hand, that brings the pragma. */
type Placed = Pragma & { readonly span: Span };

const everything = ['-Weverything', '-Wall'];
const whole: (inclusion: Inclusion) => readonly Pragma[] = Inclusion.notes.once(inDirectives);

/** Says whether any of a rule's flags is ignored at a span. */
export function pragmaTest(model: FileModel): (flags: readonly string[], span: Span) => boolean {
  const inCode = model.syntax.units.flatMap(({ start, views }) =>
    views[0]!.pragmas.flatMap((pragma) =>
      parse(lex(pragma.text)).map((each) => ({ ...each, span: shifted(pragma, start) })),
    ),
  );
  const own = [...inDirectives(model.inclusion), ...inCode].sort((a, b) => a.span.start - b.span.start);
  const earlier = before(model.inclusion);
  return (flags, span) => {
    // A macro that wraps its argument in push and pop has all its pragmas at one place.
    const reached = own.filter(
      (each) => each.span.start <= span.start && !(each.action === 'pop' && encloses(each.span, span)),
    );
    const states = [flags.some((flag) => model.settings.ignoredWarnings?.includes(flag))];
    for (const { action, flag = '' } of [...earlier, ...reached]) {
      if (action === 'push') states.push(states.at(-1)!);
      else if (action === 'pop') states.length = Math.max(1, states.length - 1);
      else if (flags.includes(flag) || everything.includes(flag)) states[states.length - 1] = action === 'ignored';
    }
    return states.at(-1)!;
  };
}

function parse([compiler, subject, action, flag]: readonly Token[]): Pragma[] {
  if ((compiler?.text !== 'clang' && compiler?.text !== 'GCC') || subject?.text !== 'diagnostic' || !action) return [];
  return [{ action: action.text, flag: flag?.kind === 'string' ? destringize(flag.text) : undefined }];
}

function inDirectives({ source, outcomes }: Inclusion): Placed[] {
  const placed: Placed[] = [];
  for (const span of source.directives) {
    const outcome = outcomes[span.index];
    if (!outcome || (!outcome.inclusion && span.name !== 'pragma')) continue;
    for (const pragma of outcome.inclusion ? whole(outcome.inclusion) : parse(span.tokens))
      placed.push({ ...pragma, span });
  }
  return placed;
}

function before({ includedBy, follows }: Inclusion): Pragma[] {
  if (!includedBy) return follows ? [...before(follows), ...whole(follows)] : [];
  const { inclusion, directive } = includedBy;
  return [...before(inclusion), ...inDirectives(inclusion).filter(({ span }) => span.start < directive.start)];
}
