// The outline, workspace symbols and folds.
import { SymbolKind, type Connection, type DocumentSymbol, type SymbolInformation } from 'vscode-languageserver';
import { foldsOf } from '../analysis/navigation/folding';
import { outlineOf, type OutlineItem, type OutlineKind } from '../analysis/navigation/outline';
import { workspaceSymbols } from '../analysis/navigation/workspace-symbols';
import type { Lines } from '../text/lines';
import { rangeOf } from './convert';
import { inSlices } from './in-slices';
import type { Session } from './session';

const symbolKinds: Readonly<Record<OutlineKind, SymbolKind>> = {
  variable: SymbolKind.Variable,
  function: SymbolKind.Function,
  typedef: SymbolKind.TypeParameter,
  structure: SymbolKind.Struct,
  enumeration: SymbolKind.Enum,
  enumerator: SymbolKind.EnumMember,
  class: SymbolKind.Class,
  category: SymbolKind.Class,
  protocol: SymbolKind.Interface,
  method: SymbolKind.Method,
  property: SymbolKind.Property,
  'instance-variable': SymbolKind.Field,
  macro: SymbolKind.Constant,
  mark: SymbolKind.Namespace,
};

export function registerOutline(connection: Connection, session: Session): void {
  connection.onDocumentSymbol(async ({ textDocument: { uri } }) => {
    // An editor asks again only after an edit, so the answer must not come from the stand-in for the project.
    const workspace = session.source(uri)?.workspace;
    if (workspace) await session.indexed(workspace, 'project');
    const source = session.source(uri);
    if (!source) return null;
    const symbols = outlineOf(source.model).map((item) => symbolOf(source.lines, item));
    const nests = session.capabilities.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport;
    return nests ? symbols : flattened(uri, symbols, undefined);
  });

  connection.onWorkspaceSymbol(async ({ query }, cancellation) => {
    const symbols: SymbolInformation[] = [];
    for (const workspace of session.workspaces) {
      const found = await inSlices(session, workspace, cancellation, () => workspaceSymbols(workspace, query));
      for (const { name, kind, container, location } of found)
        symbols.push({
          name,
          kind: symbolKinds[kind],
          containerName: container,
          location: session.locationOf(workspace, location),
        });
    }
    return symbols;
  });

  connection.onFoldingRanges(({ textDocument: { uri } }) => {
    const file = session.source(uri)?.model.source;
    return file
      ? foldsOf(file).map(({ firstLine, lastLine, kind }) => ({ startLine: firstLine, endLine: lastLine, kind }))
      : null;
  });
}

function symbolOf(lines: Lines, { name, detail, kind, span, nameSpan, children }: OutlineItem): DocumentSymbol {
  return {
    name,
    detail,
    kind: symbolKinds[kind],
    range: rangeOf(lines, span),
    selectionRange: rangeOf(lines, nameSpan),
    children: children.map((child) => symbolOf(lines, child)),
  };
}

function flattened(uri: string, symbols: DocumentSymbol[], containerName: string | undefined): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, containerName, location: { uri, range } },
    ...flattened(uri, children, name),
  ]);
}
