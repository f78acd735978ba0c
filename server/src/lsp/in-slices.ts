import { setTimeout } from 'node:timers/promises';
import { LSPErrorCodes, ResponseError, type CancellationToken } from 'vscode-languageserver';
import type { Workspace } from '../analysis/workspace';
import type { Task } from '../text/task';
import type { Session } from './session';

const sliceMilliseconds = 4;

/** Answers a long question of the index with pauses for the editor's messages. A change to the workspace starts it again. */
export async function inSlices<T>(
  session: Pick<Session, 'indexed'>,
  workspace: Workspace,
  cancellation: CancellationToken,
  begin: () => Task<T>,
): Promise<T> {
  for (;;) {
    await session.indexed(workspace, 'declarations');
    const { version, selection } = workspace;
    const task = begin();
    while (workspace.version === version && workspace.selection === selection) {
      if (cancellation.isCancellationRequested)
        throw new ResponseError(LSPErrorCodes.RequestCancelled, 'The request was cancelled.');
      const end = performance.now() + sliceMilliseconds;
      do {
        const step = task.next();
        if (step.done) return step.value;
      } while (performance.now() < end);
      // A message takes several turns of the event loop to be answered, which one setImmediate would not give it.
      await setTimeout(1);
    }
  }
}
