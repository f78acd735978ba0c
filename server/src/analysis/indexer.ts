// Indexes many files in a process of its own. A thread would share the server's priority, and the helpers that compile
// its code and collect its garbage, and so hold up typing.
// eslint-disable-next-line no-restricted-imports -- It starts only this program.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { constants, setPriority } from 'node:os';
import type { Entry } from '../semantics/workspace-index';
import { loadGrammar } from '../syntax/grammar';
import { attempt } from '../text/attempt';
import { disk } from '../text/disk';
import { finish } from '../text/task';
import { Workspace, type Setup } from './workspace';

interface Job {
  readonly paths: readonly string[];
  readonly setup: Setup;
}

/**
 * Fills in the pending files that are not open, as they are on disk. It leaves those that change meanwhile, and stops
 * once `goOn` says no or the project is replaced.
 */
export async function indexApart(workspace: Workspace, goOn: (fraction: number) => boolean): Promise<void> {
  const { index, project, edits, setup } = workspace;
  const job: Job = { paths: [...index.pending].filter((path) => !workspace.isOpen(path)), setup };
  const indexer = fork(__filename, ['--indexer'], {
    execArgv: [],
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
  });
  const { pid } = indexer;
  if (pid !== undefined) attempt(() => setPriority(pid, constants.priority.PRIORITY_LOW));
  let done = 0;
  let complaint = '';
  indexer.stderr?.on('data', (text: Buffer) => (complaint += text.toString()));
  indexer.on('spawn', () => indexer.send(job));
  indexer.on('message', ([path, entry]: [string, Entry]) => {
    if (workspace.project !== project || !goOn(++done / job.paths.length)) indexer.kill();
    else if (!workspace.hasChangedSince(path, edits)) index.adopt(path, entry);
  });
  const [status, signal] = (await once(indexer, 'close')) as [number | null, string | null];
  if (status !== 0 && !indexer.killed) throw new Error(`The indexer ended with ${signal ?? status}. ${complaint}`);
}

/** What that process runs. */
export async function indexForParent(): Promise<void> {
  process.on('disconnect', () => process.exit());
  const [{ paths, setup }] = (await once(process, 'message')) as [Job];
  const { root, shallow, editorSettings, wanted, forced } = setup;
  await loadGrammar();
  // No rule runs here, so nothing is logged.
  const workspace = new Workspace(disk, root, { shallow, editorSettings, log() {} });
  workspace.select(wanted);
  workspace.force(forced);
  finish(workspace.load());
  finish(workspace.index.readDirectives());
  for (const path of paths) {
    const entry = finish(workspace.index.declarationsOf(path));
    const serverIsGone = await new Promise((resolve) => process.send!([path, entry], resolve));
    if (serverIsGone) break;
  }
  process.disconnect();
}
