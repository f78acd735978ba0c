// References and highlights: macros in all branches, their parameters, locals, and the directives of a conditional.
import type { FileModel } from '../../semantics/file-model';
import { localsOf } from '../../semantics/locals';
import type { Program } from '../../semantics/workspace-index';
import { spanOf, type Location, type Span } from '../../text/span';
import { cursorAt, type Cursor } from '../cursor';
import { withoutRepeats } from './declarations';
import {
  macroNameAt,
  occurrencesIn,
  parameterAt,
  relatedOccurrences,
  standingOf,
  type Occurrence,
} from './macro-occurrences';

interface Highlight extends Span {
  readonly defines: boolean;
}

interface Reference extends Highlight, Location {}

export function referencesAt(program: Program, model: FileModel, offset: number): Reference[] {
  const cursor = cursorAt(model, offset);
  if (!cursor) return [];
  const own = ownNames(model, cursor);
  const name = own.length === 0 ? macroNameAt(program, model, cursor) : undefined;
  if (name === undefined) return own.map((each) => ({ ...each, path: model.source.path }));
  const written = relatedOccurrences(program, model, name)
    .filter((each) => each.source !== model.source || mayBeMacro(program, model, name, each))
    .map(({ source: { path }, start, end, defines }) => ({ path, start, end, defines }));
  const models = program.project.defines(name) ? program.models(model.source.path) : [];
  const built = models.flatMap(({ settings }) =>
    settings.defines.flatMap((define) => (define.name === name && define.origin.location) || []),
  );
  return [...withoutRepeats(built).map((location) => ({ ...location, defines: true })), ...written];
}

export function highlightsAt(program: Program, model: FileModel, offset: number): Highlight[] {
  const directive = model.source.directiveAt(offset);
  if (directive?.conditional && offset <= directive.nameEnd) {
    const { branches, endif } = directive.conditional;
    return [...branches, ...(endif ? [endif] : [])].map(({ start, nameEnd }) => ({
      start,
      end: nameEnd,
      defines: false,
    }));
  }
  const cursor = cursorAt(model, offset);
  if (!cursor) return [];
  const own = ownNames(model, cursor);
  const name = own.length === 0 ? macroNameAt(program, model, cursor) : undefined;
  if (name === undefined) return own;
  return occurrencesIn(model.source, name)
    .filter((each) => mayBeMacro(program, model, name, each))
    .map(({ start, end, defines }) => ({ start, end, defines }));
}

function mayBeMacro(program: Program, model: FileModel, name: string, occurrence: Occurrence): boolean {
  if (occurrence.directive || standingOf(model, name, occurrence) !== 'plain') return true;
  return program.models(model.source.path).some((other) => standingOf(other, name, occurrence) === 'macro');
}

/** The spellings of a macro's parameter or of a local, the declaration first. */
function ownNames(model: FileModel, cursor: Cursor): Highlight[] {
  const spans = cursor.directive ? parameterAt(cursor) : localAt(model, cursor);
  return spans.map((span, i) => ({ ...spanOf(span), defines: i === 0 }));
}

function localAt({ syntax }: FileModel, { token: { text, start } }: Cursor): Span[] {
  const spans = new Map<number, Span>();
  for (const view of syntax.unitAt(start)?.views ?? []) {
    const { tokens } = view;
    const at = tokens.findIndex((token) => token.written && token.start === start);
    const node = at < 0 ? undefined : view.nodeAt(at);
    const locals = node && localsOf(node, view.fragment.words);
    const local = node?.kind === 'identifier' || node?.kind === 'variable' ? locals?.at(text, at) : undefined;
    if (local?.kind !== 'local') continue;
    for (const { first } of [local.variable.name!, ...locals!.uses.get(local.variable)!]) {
      if (tokens[first]!.written) spans.set(tokens[first]!.start, tokens[first]!);
    }
  }
  return [...spans.values()];
}
