import type { Disposable, Memento } from 'vscode';
import type { InitializationOptions } from '../../server/src/lsp/protocol';
import type { Server } from './server';

type Remembered = Pick<InitializationOptions, 'selection' | 'forced'>;

const key = 'selection';

export const rememberedSelection = (state: Memento): Remembered => state.get<Remembered>(key, {});

/** Listens to the server and not to the commands, since a code action can also switch. */
export function rememberSelection(server: Server, state: Memento): Disposable {
  return server.onConfigurationsChanged(({ chosen, forced }) =>
    state.update(key, { selection: chosen, forced } satisfies Remembered),
  );
}
