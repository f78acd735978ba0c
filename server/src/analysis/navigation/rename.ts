// Renames a macro in all branches, or a macro's parameter, where that cannot change what is compiled.
import { spellHeaderName } from '../../preprocessor/header-name';
import { lex } from '../../preprocessor/lexer';
import { isHeader } from '../../project/languages';
import { distinct } from '../../project/maps';
import type { FileEdit, Refusal } from '../../rules/rule';
import { viewMacros } from '../../sdk/view-macros';
import type { FileModel } from '../../semantics/file-model';
import { isNameTaken, obstaclesTo, placeName } from '../../semantics/macro-uses';
import type { Program } from '../../semantics/workspace-index';
import { replace } from '../../text/edit';
import { isInside } from '../../text/paths';
import { spanOf, type Span } from '../../text/span';
import { cursorAt } from '../cursor';
import { macroNameAt, parameterAt, relatedOccurrences, standingOf, type Occurrence } from './macro-occurrences';

interface Renaming {
  /** The name under the cursor. */
  readonly span: Span;
  readonly name: string;
  to(newName: string): readonly FileEdit[] | Refusal;
}

export function renamingAt(program: Program, model: FileModel, offset: number): Renaming | Refusal {
  const cursor = cursorAt(model, offset);
  const parameter = cursor ? parameterAt(cursor) : [];
  const name = cursor && (parameter.length > 0 ? cursor.token.text : macroNameAt(program, model, cursor));
  if (!cursor || name === undefined || name === '__VA_ARGS__') return notMacro;
  const renaming = (edits: (text: string) => FileEdit[], isTaken: (text: string) => boolean): Renaming => ({
    span: spanOf(cursor.token),
    name,
    to(text) {
      const [only] = lex(text);
      if (only?.kind !== 'identifier' || only.text !== text) return { refusal: `'${text}' is not a valid name.` };
      if (text === name) return [];
      const isReserved = ['defined', '__VA_ARGS__', '__VA_OPT__'].includes(text);
      return isReserved || isTaken(text) ? { refusal: `The name '${text}' is already in use.` } : edits(text);
    },
  });
  if (parameter.length > 0) {
    const isTaken = (text: string) => cursor.directive!.tokens.some((token) => token.text === text);
    return renaming((text) => parameter.map((token) => replace(token, text)), isTaken);
  }

  const uses = usesToRename(program, model, name);
  if ('refusal' in uses) return uses;
  if (!uses.some(({ source, start }) => source === model.source && start === cursor.token.start)) return notMacro;
  const isTaken = (text: string) =>
    isNameTaken(text, model, program) ||
    viewMacros.has(text) ||
    model.inclusion.table.mentions(text) ||
    isParameterIn(uses, text);
  return renaming((text) => uses.map((use) => ({ path: use.source.path, ...replace(use, text) })), isTaken);
}

const notMacro: Refusal = { refusal: 'Only macros and their parameters can be renamed.' };

const isParameterIn = (uses: readonly Occurrence[], name: string) =>
  uses.some(({ directive }) => directive?.macro?.parameters?.includes(name));

function usesToRename(program: Program, model: FileModel, name: string): Occurrence[] | Refusal {
  const { project, index } = program;
  const at = ({ source: { path }, start, end }: Occurrence) => placeName(program, { path, start, end });
  const refuse = (phrase: string): Refusal => ({ refusal: `'${name}' ${phrase}.` });
  if (!index.knowsDirectives) return { refusal: 'The workspace is still being read. Try again in a moment.' };
  if (project.defines(name)) return refuse('is defined by a build setting, which a rename would leave behind');
  if (model.inclusion.table.sdk.macro(name, true).kind !== 'undefined' || viewMacros.has(name))
    return refuse('is a name that the compiler or the SDK may define or test');

  const all = relatedOccurrences(program, model, name);
  const definitions = all.filter(({ defines }) => defines);
  if (definitions.length === 0) return refuse('is not defined in the workspace');
  const isForeign = (path: string) =>
    !isInside(project.root, path) || project.isVendored(path) || project.isExcluded(path);
  const foreign = all.find(({ source }) => source !== model.source && isForeign(source.path));
  if (foreign) return refuse(`is also used outside the workspace's own code, at ${at(foreign)}`);
  const circular = all.find(({ defines, directive }) => !defines && directive?.macro?.name === name);
  if (circular) return refuse(`stands for something else inside its own definition, at ${at(circular)}`);
  const paths = new Set(all.map(({ source }) => source.path));
  const obstacle = obstaclesTo(program, [name]).find(
    ({ kind, direct, location }) =>
      kind === 'built' || (direct && (kind === 'pasted' || kind === 'stringized') && paths.has(location!.path)),
  );
  if (obstacle) return { refusal: obstacle.reason };
  const reader = definitions.length === all.length ? missingReader(program, definitions) : undefined;
  if (reader) return refuse(`may be a setting for ${reader}, which was not found`);

  const takesArguments = definitions.every(({ directive }) => directive!.macro?.parameters);
  const uses: Occurrence[] = [];
  for (const source of distinct(all.map((each) => each.source))) {
    const models = program.models(source.path);
    for (const each of all.filter((other) => other.source === source)) {
      const standings = new Set(each.directive ? [] : models.flatMap((one) => standingOf(one, name, each) ?? []));
      const isBare = takesArguments && !each.called && (!each.directive || (each.directive.macro && !each.defines));
      // A header may be read after the definition by some files, and before it by others.
      const differs = standings.has('plain') && (standings.size > 1 || (isHeader(source.path) && !isBare));
      if (differs || standings.has('unknown') || (isBare && standings.size === 0 && !isAlias(each)))
        return refuse(`may not always be the macro at ${at(each)}`);
      if (!standings.has('plain')) uses.push(each);
    }
  }
  return uses;
}

/** As in `#define OTHER NAME`, where the arguments follow the use of `OTHER`. */
const isAlias = ({ directive }: Occurrence) => directive?.macro?.body.length === 1;

/** A macro that nothing is seen to use is often there for the header that comes after it. */
function missingReader(program: Program, definitions: readonly Occurrence[]): string | undefined {
  for (const { source, directive } of definitions) {
    const outcomes = program.models(source.path).flatMap(({ inclusion }) => inclusion.outcomes.slice(directive!.index));
    const missing = outcomes.find((outcome) => outcome?.header && outcome.path === undefined);
    if (missing) return spellHeaderName(missing.header!);
  }
  return undefined;
}
