import { commands, type Disposable, window } from 'vscode';
import { oppositeConfiguration } from './opposite-configuration';
import type { Server } from './server';

export function registerToggle(server: Server): Disposable[] {
  // Each toggle starts from the result of the last, so that two quick presses come back to where they began.
  let last: Promise<void> = Promise.resolve();
  const next = () => toggle(server);
  return [commands.registerCommand('objcLens.toggleConfiguration', () => (last = last.then(next, next)))];
}

async function toggle(server: Server): Promise<void> {
  const { selection, configurations } = await server.request('objcLens/configurations', {});
  const configuration = oppositeConfiguration(selection.configuration, configurations);
  if (configuration === undefined) void window.showInformationMessage('This workspace has only one configuration.');
  else await server.request('objcLens/selectConfiguration', { configuration });
}
