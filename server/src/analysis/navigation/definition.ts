import { includeNames, type Directive } from '../../preprocessor/directive';
import { headerName } from '../../preprocessor/header-name';
import { definitionSite } from '../../preprocessor/macro';
import { definitionsOf, type Meaning } from '../../preprocessor/macro-table';
import type { FileModel } from '../../semantics/file-model';
import { spanOf, touches, type Location } from '../../text/span';
import { cursorAt, isOnName, type Cursor } from '../cursor';
import type { Workspace } from '../workspace';
import { withoutRepeats } from './declarations';
import { parameterAt } from './macro-occurrences';
import { definitionsByName, definitionsInCode } from './symbol-definition';

/** Where the name or the include at `offset` is defined. From a definition, its declarations. */
export function definitionAt(workspace: Workspace, model: FileModel, offset: number): Location[] {
  const cursor = cursorAt(model, offset);
  if (!cursor) return [];
  const { token, directive } = cursor;
  const { path } = model.source;
  if (directive && includeNames.has(directive.name) && !isOnName(cursor)) return headerOf(model, directive);
  const [parameter] = parameterAt(cursor);
  if (parameter) return [{ path, ...spanOf(parameter) }];
  if (!isOnName(cursor)) return [];
  if (directive?.macro && touches(directive.tokens[0]!, offset)) return [definitionSite(directive.macro)!];

  const compiles = ({ inclusion }: FileModel) => inclusion.activityAt(token.start) !== 'inactive';
  const reader = compiles(model) ? model : (workspace.models(path).find(compiles) ?? model);
  reader.refresh();
  const macros = macroInForce(reader, cursor);
  const symbols = directive || !compiles(reader) ? undefined : definitionsInCode(workspace, reader, token);
  if (macros.length > 0 || symbols?.length) return withoutRepeats([...macros, ...(symbols ?? [])]);
  const elsewhere = macroElsewhere(workspace, reader, cursor);
  return withoutRepeats(elsewhere.length > 0 || symbols ? elsewhere : definitionsByName(workspace, reader, token.text));
}

function headerOf({ inclusion, settings, source }: FileModel, directive: Directive): Location[] {
  const header = headerName(directive.tokens);
  const next = directive.name === 'include_next';
  const path =
    inclusion.outcomes[directive.index]?.path ??
    (header && settings.findHeader({ ...header, includer: source.path, next }));
  return path === undefined ? [] : [{ path, start: 0, end: 0 }];
}

function sitesOf(meaning: Meaning): Location[] {
  return definitionsOf(meaning).flatMap((macro) => definitionSite(macro) ?? []);
}

function macroInForce({ inclusion, source }: FileModel, { token, tokens, index, directive }: Cursor): Location[] {
  const meaning = inclusion.meaningAt(token.text, token.start);
  // A body may name a macro that is defined after it.
  if (directive?.macro && meaning.kind !== 'defined')
    return sitesOf(inclusion.meaningAt(token.text, source.text.length + 1));
  const awaitsArguments = !directive && meaning.kind === 'defined' && meaning.macro.parameters;
  return awaitsArguments && tokens[index + 1]?.text !== '(' ? [] : sitesOf(meaning);
}

/** In another configuration, or else in any branch of any file. */
function macroElsewhere(workspace: Workspace, model: FileModel, { token: { text, start } }: Cursor): Location[] {
  const { index, project } = workspace;
  if (!index.definesMacro(text) && !project.defines(text)) return [];
  const sites = workspace
    .models(model.source.path)
    .flatMap(({ inclusion }) => sitesOf(inclusion.meaningAt(text, start)));
  return sites.length > 0 ? sites : index.macroDefinitions(text).map(({ macro }) => definitionSite(macro!)!);
}
