import { commands, type Disposable, QuickPickItemKind, window } from 'vscode';
import { type Choice, choices } from './choices';
import type { Server } from './server';

type Item = Choice & { readonly forcedMacro?: string };

export function registerPicker(server: Server): Disposable[] {
  return [
    commands.registerCommand('objcLens.pickConfiguration', () => pick(server)),
    commands.registerCommand('objcLens.clearForcedMacros', () => server.request('objcLens/forceMacro', {})),
  ];
}

async function pick(server: Server): Promise<void> {
  const state = await server.request('objcLens/configurations', {});
  const forced = Object.entries(state.forced).map(([name, defined]): Item => ({
    label: `$(close) Stop forcing ${name} ${defined ? 'on' : 'off'}`,
    forcedMacro: name,
  }));
  if (forced.length > 0) forced.unshift({ label: 'forced macros', kind: QuickPickItemKind.Separator });

  const picked = await window.showQuickPick<Item>([...choices(state, 'marked'), ...forced], {
    placeHolder: 'Select a configuration, a target or a platform',
  });
  if (picked?.choice) {
    await server.request('objcLens/selectConfiguration', { [picked.choice.axis]: picked.choice.name });
  } else if (picked?.forcedMacro) {
    await server.request('objcLens/forceMacro', { name: picked.forcedMacro });
  }
}
