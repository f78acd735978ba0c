import { commands, type Disposable, Uri, window } from 'vscode';
import { commandSource } from './documents';
import type { Server } from './server';

export function registerCounterpart(server: Server): Disposable[] {
  return [
    commands.registerCommand('objcLens.switchHeaderSource', async (uri?: Uri) => {
      const source = await commandSource(uri);
      if (!source) return;
      const counterpart = await server.request('objcLens/counterpart', { uri: source.uri.toString() });
      if (counterpart) await window.showTextDocument(Uri.parse(counterpart));
      else void window.showInformationMessage('This file has no matching header or source file.');
    }),
  ];
}
