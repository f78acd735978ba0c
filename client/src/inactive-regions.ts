import { DecorationRangeBehavior, type Disposable, Range, type TextEditor, Uri, window, workspace } from 'vscode';
import type { Server } from './server';

/** Opacity alone, so that the code keeps its syntax colours. */
function createDimming() {
  const settings = workspace.getConfiguration('objcLens.inactiveRegions');
  if (!settings.get('enabled', true)) return undefined;
  const opacity = Math.min(1, Math.max(0.1, Number(settings.get('opacity')) || 0.5));
  return window.createTextEditorDecorationType({
    opacity: String(opacity),
    rangeBehavior: DecorationRangeBehavior.OpenOpen,
  });
}

export function registerInactiveRegions(server: Server): Disposable[] {
  // Decorations belong to an editor and die with it, so each document's regions are kept for its next editor.
  const regionsByUri = new Map<string, Range[]>();
  let dimming = createDimming();

  const paint = (editors: readonly TextEditor[]) => {
    if (!dimming) return;
    for (const editor of editors)
      editor.setDecorations(dimming, regionsByUri.get(editor.document.uri.toString()) ?? []);
  };

  return [
    server.onInactiveRegions(({ textDocument, regions }) => {
      const uri = Uri.parse(textDocument.uri).toString();
      const ranges = regions.map(({ start, end }) => new Range(start.line, start.character, end.line, end.character));
      regionsByUri.set(uri, ranges);
      paint(window.visibleTextEditors.filter((editor) => editor.document.uri.toString() === uri));
    }),
    server.onStateChanged(() => {
      if (server.state === 'running') return;
      regionsByUri.clear();
      paint(window.visibleTextEditors);
    }),
    window.onDidChangeVisibleTextEditors(paint),
    workspace.onDidCloseTextDocument((document) => {
      regionsByUri.delete(document.uri.toString());
      // A change of language closes a document that stays on the screen.
      paint(window.visibleTextEditors.filter((editor) => editor.document === document));
    }),
    workspace.onDidChangeConfiguration((event) => {
      if (!event.affectsConfiguration('objcLens.inactiveRegions')) return;
      dimming?.dispose();
      dimming = createDimming();
      paint(window.visibleTextEditors);
    }),
    { dispose: () => dimming?.dispose() },
  ];
}
