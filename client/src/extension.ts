import type { ExtensionContext } from 'vscode';
import { registerCheckWorkspace } from './check-workspace';
import { registerCompare } from './compare';
import { registerCounterpart } from './counterpart';
import { registerSample } from './sample';
import { registerInactiveRegions } from './inactive-regions';
import { registerPicker } from './picker';
import { registerPreprocessed } from './preprocessed';
import { rememberedSelection, rememberSelection } from './remembered-selection';
import { Server } from './server';
import { registerSettings, serverSettings } from './settings';
import { registerStatusBar } from './status-bar';
import { registerToggle } from './toggle';

let running: Server | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const server = new Server(context.asAbsolutePath('dist/cli.js'), () => ({
    ...rememberedSelection(context.workspaceState),
    settings: serverSettings(),
  }));
  running = server;
  const features = [
    registerSettings,
    registerInactiveRegions,
    registerStatusBar,
    registerPicker,
    registerToggle,
    registerPreprocessed,
    registerCompare,
    registerCounterpart,
    registerCheckWorkspace,
  ];
  context.subscriptions.push(
    server,
    rememberSelection(server, context.workspaceState),
    registerSample(context),
    ...features.flatMap((register) => register(server)),
  );
  await server.restart();
}

export function deactivate(): Promise<void> | undefined {
  return running?.stop();
}
