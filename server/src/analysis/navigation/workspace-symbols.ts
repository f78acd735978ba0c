import { definitionSite } from '../../preprocessor/macro';
import { keyOf, type Namespace } from '../../semantics/symbols';
import type { Location } from '../../text/span';
import type { Task } from '../../text/task';
import type { Workspace } from '../workspace';
import { declaredInFile, locationOf } from './declarations';
import { describe, type OutlineKind } from './outline';

interface WorkspaceSymbol {
  readonly name: string;
  readonly kind: OutlineKind;
  /** The class or protocol of a member. */
  readonly container?: string;
  readonly location: Location;
}

/** Each one costs reading its file, and the editor asks again as the query grows. */
const mostSymbols = 100;
const searched: ReadonlySet<string> = new Set<Namespace>(['ordinary', 'tag', 'protocol', 'selector', 'member']);

/** The names that hold the letters of `query` in order, whatever their case. The closest come first. */
export function* workspaceSymbols(workspace: Workspace, query: string): Task<WorkspaceSymbol[]> {
  const wanted = query.replace(/^[-+]|\s/g, '').toLowerCase();
  const matches: { namespace: Namespace | 'macro'; name: string; score: number }[] = [];
  const consider = (namespace: Namespace | 'macro', name: string) => {
    const score = scoreOf(name.slice(name.indexOf(' ') + 1).toLowerCase(), wanted);
    if (score !== undefined) matches.push({ namespace, name, score });
  };
  for (const name of workspace.index.macroNames()) consider('macro', name);
  yield;
  for (const key of workspace.index.declaredKeys()) {
    const namespace = key.slice(0, key.indexOf(' '));
    if (searched.has(namespace)) consider(namespace as Namespace, key.slice(namespace.length + 1));
  }
  yield;
  matches.sort((a, b) => a.score - b.score || a.name.length - b.name.length || (a.name < b.name ? -1 : 1));

  const found = new Map<string, WorkspaceSymbol>();
  for (const { namespace, name } of matches) {
    const room = mostSymbols - found.size;
    const symbols =
      namespace === 'macro' ? macrosNamed(workspace, name) : yield* symbolsNamed(workspace, namespace, name, room);
    for (const symbol of symbols) {
      const key = `${symbol.name} ${symbol.location.start} ${symbol.location.path}`;
      if (symbol.kind !== 'typedef' || !found.has(key)) found.set(key, symbol);
      if (found.size === mostSymbols) return [...found.values()];
    }
  }
  return [...found.values()];
}

function scoreOf(name: string, query: string): number | undefined {
  const at = name.indexOf(query);
  if (at >= 0) return Math.min(at, 1);
  let matched = 0;
  for (let i = 0; i < name.length; i++) if (name[i] === query[matched]) matched++;
  return matched === query.length ? 2 : undefined;
}

function macrosNamed({ index }: Workspace, name: string): WorkspaceSymbol[] {
  return index
    .macroDefinitions(name)
    .filter((directive) => directive.source.guard?.branches[0]!.index !== directive.index - 1)
    .map(({ macro }) => ({ name, kind: 'macro', location: definitionSite(macro!)! }));
}

function* symbolsNamed(
  workspace: Workspace,
  namespace: Namespace,
  name: string,
  enough: number,
): Task<WorkspaceSymbol[]> {
  const symbols: WorkspaceSymbol[] = [];
  for (const path of workspace.index.filesDeclaring(namespace, name)) {
    if (symbols.length >= enough) break;
    yield;
    for (const symbol of declaredInFile(workspace, path, keyOf(namespace, name))) {
      if (symbol.node.kind === 'forward' || symbol.node.kind === 'synthesize') continue;
      const { name, kind } = describe(symbol);
      const isMember = namespace === 'selector' || namespace === 'member';
      symbols.push({
        name,
        kind,
        container: isMember ? symbol.context.container?.name : undefined,
        location: locationOf(symbol),
      });
    }
  }
  return symbols;
}
