import {
  type CancellationToken,
  commands,
  type Disposable,
  EventEmitter,
  languages,
  type TextDocument,
  type Uri,
  ViewColumn,
  window,
  workspace,
} from 'vscode';
import type { SelectionParams } from '../../server/src/lsp/protocol';
import { commandSource, isServed } from './documents';
import type { Server } from './server';
import { viewedSource, viewScheme, viewUri } from './view-uri';

/** Long enough to merge a burst of keys, short enough to feel live. */
const refreshDelay = 150;

export async function openView(source: TextDocument, pinned?: SelectionParams): Promise<TextDocument> {
  const view = await workspace.openTextDocument(viewUri(source.uri, pinned));
  return view.languageId === source.languageId ? view : languages.setTextDocumentLanguage(view, source.languageId);
}

export function registerPreprocessed(server: Server): Disposable[] {
  const changed = new EventEmitter<Uri>();
  const visibleViews = () =>
    window.visibleTextEditors.map((editor) => editor.document.uri).filter((uri) => uri.scheme === viewScheme);

  // Any edit may matter, since it may be to a header. A hidden view costs nothing, and catches up when it is shown.
  let timer: NodeJS.Timeout | undefined;
  function refresh() {
    if (timer || visibleViews().length === 0) return;
    timer = setTimeout(() => {
      timer = undefined;
      for (const uri of visibleViews()) changed.fire(uri);
    }, refreshDelay);
  }

  async function provideTextDocumentContent(view: Uri, cancellation: CancellationToken) {
    const viewed = viewedSource(view);
    try {
      return viewed && (await server.request('objcLens/preprocessed', viewed, cancellation)).text;
    } catch (error) {
      if (cancellation.isCancellationRequested) return undefined;
      return `Could not preprocess: ${error instanceof Error ? error.message : String(error)}`.replace(/^/gm, '// ');
    }
  }

  return [
    changed,
    { dispose: () => clearTimeout(timer) },
    workspace.registerTextDocumentContentProvider(viewScheme, {
      onDidChange: changed.event,
      provideTextDocumentContent,
    }),
    workspace.onDidChangeTextDocument(({ document }) => isServed(document) && refresh()),
    window.onDidChangeVisibleTextEditors(refresh),
    server.onConfigurationsChanged(refresh),
    // The server sends regions when it has read a file again, which is how a change on disk gets here.
    server.onInactiveRegions(refresh),
    commands.registerCommand('objcLens.showPreprocessed', async (uri?: Uri) => {
      const source = await commandSource(uri);
      if (!source) return;
      const options = { viewColumn: ViewColumn.Beside, preserveFocus: true, preview: false };
      await window.showTextDocument(await openView(source), options);
    }),
  ];
}
