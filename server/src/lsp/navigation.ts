// Definitions, references, highlights, rename, completion, and the switch between header and source.
import {
  CompletionItemKind,
  DocumentHighlightKind,
  LSPErrorCodes,
  ResponseError,
  type Connection,
  type ServerCapabilities,
  type TextDocumentPositionParams,
} from 'vscode-languageserver';
import { completionAt } from '../analysis/navigation/completion';
import { counterpartOf } from '../analysis/navigation/counterpart';
import { definitionAt } from '../analysis/navigation/definition';
import { highlightsAt, referencesAt } from '../analysis/navigation/references';
import { renamingAt } from '../analysis/navigation/rename';
import type { Refusal } from '../rules/rule';
import { finish } from '../text/task';
import { rangeOf } from './convert';
import { onceLoaded } from './once-loaded';
import { registerOutline } from './outline';
import type { Requests } from './protocol';
import type { Session } from './session';

export const navigationCapabilities: ServerCapabilities = {
  definitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  renameProvider: { prepareProvider: true },
  completionProvider: { triggerCharacters: ['"', '<', '/'] },
  documentSymbolProvider: true,
  workspaceSymbolProvider: true,
  foldingRangeProvider: true,
};

const completionKinds = {
  macro: CompletionItemKind.Constant,
  operator: CompletionItemKind.Keyword,
  header: CompletionItemKind.File,
};

function unlessRefused<T extends object>(answer: T | Refusal): T {
  if ('refusal' in answer) throw new ResponseError(LSPErrorCodes.RequestFailed, answer.refusal);
  return answer;
}

export function registerNavigation(connection: Connection, session: Session): void {
  function place({ textDocument, position }: TextDocumentPositionParams) {
    const source = session.source(textDocument.uri);
    return source && { ...source, offset: source.lines.offsetAt(position) };
  }

  /** For an answer that rests on other files. An edit while it waits makes the position stale. */
  async function placeOnceIndexed(params: TextDocumentPositionParams, what: 'directives' | 'declarations') {
    const before = place(params);
    if (!before) return undefined;
    await session.indexed(before.workspace, what);
    finish(before.workspace.index.readDirectives());
    const after = place(params);
    if (after?.lines.text === before.lines.text) return after;
    throw new ResponseError(LSPErrorCodes.ContentModified, 'The file has changed.');
  }

  connection.onDefinition(
    onceLoaded(session, async (params) => {
      const answer = (at: ReturnType<typeof place>) =>
        at ? definitionAt(at.workspace, at.model, at.offset).map((each) => session.locationOf(at.workspace, each)) : [];
      const at = place(params);
      const found = answer(at);
      const isFinal = !at || found.length > 0 || (at.workspace.isLoaded && at.workspace.index.isCurrent);
      return isFinal ? found : answer(await placeOnceIndexed(params, 'declarations'));
    }),
  );

  connection.onReferences(async (params) => {
    const at = await placeOnceIndexed(params, 'directives');
    if (!at) return null;
    return referencesAt(at.workspace, at.model, at.offset)
      .filter(({ defines }) => !defines || params.context.includeDeclaration)
      .map((each) => session.locationOf(at.workspace, each));
  });

  connection.onDocumentHighlight((params) => {
    const at = place(params);
    const highlights = at ? highlightsAt(at.workspace, at.model, at.offset) : [];
    // Only with no answer at all does an editor fall back to matching words.
    if (!at || highlights.length === 0) return null;
    const { Write, Read } = DocumentHighlightKind;
    return highlights.map((each) => ({ range: rangeOf(at.lines, each), kind: each.defines ? Write : Read }));
  });

  connection.onPrepareRename(async (params) => {
    const at = await placeOnceIndexed(params, 'directives');
    if (!at) return null;
    const { span, name } = unlessRefused(renamingAt(at.workspace, at.model, at.offset));
    return { range: rangeOf(at.lines, span), placeholder: name };
  });

  connection.onRenameRequest(async (params) => {
    const at = await placeOnceIndexed(params, 'directives');
    if (!at) return null;
    const edits = unlessRefused(unlessRefused(renamingAt(at.workspace, at.model, at.offset)).to(params.newName));
    return session.workspaceEdit(
      at.workspace,
      edits.map((edit) => ({ ...edit, path: edit.path ?? at.path })),
    );
  });

  connection.onCompletion(
    onceLoaded(session, (params) => {
      const at = place(params);
      const completion = at && completionAt(at.workspace, at.model, at.offset);
      if (!completion) return null;
      const range = rangeOf(at.lines, completion.span);
      const items = completion.items.map(({ label, kind, detail, text = label }, i) => ({
        label,
        kind: completionKinds[kind],
        detail,
        sortText: String(i).padStart(6, '0'),
        textEdit: { range, newText: text },
      }));
      return { isIncomplete: !at.workspace.index.knowsDirectives, items };
    }),
  );

  connection.onRequest('objcLens/counterpart', async ({ uri }: Requests['objcLens/counterpart']['params']) => {
    const source = session.source(uri);
    if (!source) return null;
    await session.indexed(source.workspace, 'project');
    const path = counterpartOf(source.workspace, source.path);
    return path === undefined ? null : session.uriOf(path);
  });

  registerOutline(connection, session);
}
