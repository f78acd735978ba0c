import { type Disposable, workspace } from 'vscode';
import type { Server } from './server';

/** These override .objc-lens.json, so their defaults must not be sent. */
const overrides = ['rules', 'exclude', 'configurations', 'sdkVersion', 'maxNesting'];

export function serverSettings(): Record<string, unknown> {
  const settings = workspace.getConfiguration('objcLens');
  const isSet = (key: string) => {
    const values = settings.inspect(key);
    const value = values?.workspaceValue ?? values?.globalValue;
    // Clearing a field in the Settings editor can leave an empty string.
    return value !== undefined && value !== '';
  };
  const keys = ['inlayHints', 'hover', ...overrides.filter(isSet)];
  return Object.fromEntries(keys.map((key) => [key, settings.get(key)]));
}

export function registerSettings(server: Server): Disposable[] {
  return [
    workspace.onDidChangeConfiguration((event) => {
      if (!event.affectsConfiguration('objcLens')) return;
      server.sendSettings(serverSettings()).catch((error) => server.log('send the settings', error));
    }),
  ];
}
