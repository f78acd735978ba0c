import { commands, type Disposable, StatusBarAlignment, ThemeColor, window, workspace } from 'vscode';
import type { Configurations } from '../../server/src/lsp/protocol';
import { withoutIcons } from './choices';
import { isServed, isSource } from './documents';
import type { Server } from './server';
import { viewedSource } from './view-uri';

export function registerStatusBar(server: Server): Disposable[] {
  const selectionItem = window.createStatusBarItem('selection', StatusBarAlignment.Left, 2);
  selectionItem.name = 'objc-lens Configuration';
  const forcedItem = window.createStatusBarItem('forced', StatusBarAlignment.Left, 1);
  forcedItem.name = 'objc-lens Forced Macros';
  forcedItem.command = 'objcLens.clearForcedMacros';
  forcedItem.backgroundColor = new ThemeColor('statusBarItem.warningBackground');

  // Tooltips are plain strings, not Markdown, because they hold names from the project.
  function show(text: string, tooltip: string, command?: string) {
    Object.assign(selectionItem, { text, tooltip, command });
    selectionItem.show();
  }

  function showSelection({ selection, forced, note }: Configurations) {
    const { configuration, target, platform } = selection;
    const names = [configuration, target, platform].filter(Boolean).join(' · ');
    const lines = [`Configuration: ${configuration}`, target && `Target: ${target}`, `Platform: ${platform}`, note];
    const tooltip = [...lines, 'Click to change.'].filter(Boolean).join('\n');
    show(`$(settings) ${withoutIcons(names)}${note ? ' $(info)' : ''}`, tooltip, 'objcLens.pickConfiguration');

    const macros = Object.entries(forced).map(([name, defined]) => `${name} ${defined ? 'on' : 'off'}`);
    if (macros.length === 0) return forcedItem.hide();
    forcedItem.text = `$(pinned) ${macros.length > 2 ? `${macros.length} forced macros` : macros.join(', ')}`;
    forcedItem.tooltip = `Forced: ${macros.join(', ')}.\nClick to clear.`;
    forcedItem.show();
  }

  let latest = 0;
  async function refresh() {
    const turn = ++latest;
    const document = window.activeTextEditor?.document;
    void commands.executeCommand('setContext', 'objcLens.sourceIsActive', document !== undefined && isSource(document));
    const uri = document && (isServed(document) ? document.uri.toString() : viewedSource(document.uri)?.uri);
    if (!uri || server.state !== 'running') forcedItem.hide();
    if (!uri) return selectionItem.hide();
    if (server.state === 'starting') return show('$(loading~spin) objc-lens', 'The server is starting.');
    if (server.state === 'stopped') {
      return show('$(error) objc-lens', 'The server has stopped. Click to restart it.', 'objcLens.restart');
    }
    try {
      const state = await server.request('objcLens/configurations', { uri });
      if (turn === latest) showSelection(state);
    } catch (error) {
      server.log('read the configuration', error);
    }
  }

  void refresh();
  return [
    selectionItem,
    forcedItem,
    server.onStateChanged(refresh),
    server.onConfigurationsChanged(refresh),
    window.onDidChangeActiveTextEditor(refresh),
    // A change of language opens the document anew in the same editor.
    workspace.onDidOpenTextDocument((document) => document === window.activeTextEditor?.document && refresh()),
  ];
}
