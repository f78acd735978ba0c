import { posix } from 'node:path';
import { commands, type Disposable, type Uri, window } from 'vscode';
import { choices } from './choices';
import { commandSource } from './documents';
import { openView } from './preprocessed';
import type { Server } from './server';

export function registerCompare(server: Server): Disposable[] {
  return [commands.registerCommand('objcLens.compareConfigurations', (uri?: Uri) => compare(server, uri))];
}

async function compare(server: Server, uri: Uri | undefined): Promise<void> {
  const source = await commandSource(uri);
  if (!source) return;
  const state = await server.request('objcLens/configurations', {});
  const picked = await window.showQuickPick(choices(state, 'omitted'), {
    placeHolder: `Compare ${state.selection.configuration} with another configuration, target or platform`,
  });
  if (!picked?.choice) return;

  // Only the compared axis is pinned, so the two sides never differ in anything else.
  const { axis, name } = picked.choice;
  const current = state.selection[axis];
  const [left, right] = await Promise.all([openView(source, { [axis]: current }), openView(source, { [axis]: name })]);
  const title = `${posix.basename(source.uri.path)}: ${current ?? 'current'} ↔ ${name}`;
  await commands.executeCommand('vscode.diff', left.uri, right.uri, title, { preview: false });
}
