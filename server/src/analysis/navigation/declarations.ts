// Finds declarations by name across the workspace.
import { isHeader } from '../../project/languages';
import type { FileModel } from '../../semantics/file-model';
import { headersOf } from '../../semantics/included-symbols';
import { keyOf, symbolsOf, type DeclaredSymbol, type Namespace } from '../../semantics/symbols';
import { syntaxOf } from '../../syntax/file-syntax';
import type { Location } from '../../text/span';
import type { Workspace } from '../workspace';

/** For a name that a macro makes, the use of that macro. */
export function locationOf({ view, at }: DeclaredSymbol): Location {
  return { path: view.file.source.path, ...view.span(at) };
}

/** Under the current selection, or else under the first one in which the file declares it. */
export function declaredInFile(workspace: Workspace, path: string, key: string): readonly DeclaredSymbol[] {
  for (const model of workspace.eachModel(path)) {
    const symbols = symbolsOf(model.syntax).byKey.get(key);
    if (symbols) return symbols;
  }
  return [];
}

/** Those in sight of the file, then those of other files that are not `static`. */
export function declaredAnywhere(
  workspace: Workspace,
  model: FileModel,
  space: Namespace,
  name: string,
): DeclaredSymbol[] {
  const key = keyOf(space, name);
  const inSight = model.symbols(key);
  const isStatic = ({ type }: DeclaredSymbol) => type?.qualifiers.includes('static');
  const isLinked = ({ kind }: DeclaredSymbol) => !['typedef', 'enumerator', 'tag'].includes(kind);
  if (inSight.some((symbol) => isStatic(symbol) || !isLinked(symbol))) return [...inSight];
  const seen = new Set(inSight.map(({ view }) => view.file.source.path));
  const others = workspace.index.filesDeclaring(space, name).filter((path) => !seen.has(path));
  const reachable = (path: string) =>
    declaredInFile(workspace, path, key).filter(
      (symbol) => !isStatic(symbol) || path === model.source.path || isHeader(path),
    );
  const found = [...inSight, ...others.flatMap(reachable)];
  return found.length > 0 ? found : declaredBySdk(model, key);
}

/** Rules leave an installed SDK's headers unparsed, but a reader wants to get there. */
function declaredBySdk(model: FileModel, key: string): DeclaredSymbol[] {
  const headers = model.included().filter(({ isSdk }) => isSdk);
  return [...headersOf(headers.map(syntaxOf)).get(key)];
}

export function withoutRepeats(locations: readonly Location[]): Location[] {
  return [...new Map(locations.map((each) => [`${each.start} ${each.path}`, each])).values()];
}
