// Indexes many files in a thread of its own, where neither a long file nor the garbage it leaves can hold up typing.
import { parentPort, Worker, workerData } from 'node:worker_threads';
import type { Entry } from '../semantics/workspace-index';
import { loadGrammar } from '../syntax/grammar';
import { disk } from '../text/disk';
import { finish } from '../text/task';
import { Workspace, type Setup } from './workspace';

interface Job {
  readonly indexes: readonly string[];
  readonly setup: Setup;
}

export const isIndexThread = () => (workerData as Partial<Job> | null)?.indexes !== undefined;

/**
 * Fills in the pending files that are not open, as they are on disk. It leaves those that change meanwhile, and stops
 * once `goOn` says no or the project is replaced.
 */
export function indexInThread(workspace: Workspace, goOn: (fraction: number) => boolean): Promise<void> {
  const { index, project, edits, setup } = workspace;
  const job: Job = { indexes: [...index.pending].filter((path) => !workspace.isOpen(path)), setup };
  const worker = new Worker(__filename, { workerData: job });
  let done = 0;
  worker.on('message', ([path, entry]: [string, Entry]) => {
    if (workspace.project !== project || !goOn(++done / job.indexes.length)) void worker.terminate();
    else if (!workspace.hasChangedSince(path, edits)) index.adopt(path, entry);
  });
  return new Promise((resolve, reject) => worker.on('error', reject).on('exit', () => resolve()));
}

/** What that thread runs. */
export async function indexForParent(): Promise<void> {
  const { indexes, setup } = workerData as Job;
  const { root, shallow, editorSettings, wanted, forced } = setup;
  await loadGrammar();
  // No rule runs here, so nothing is logged.
  const workspace = new Workspace(disk, root, { shallow, editorSettings, log() {} });
  workspace.select(wanted);
  workspace.force(forced);
  finish(workspace.load());
  finish(workspace.index.readDirectives());
  for (const path of indexes) parentPort!.postMessage([path, finish(workspace.index.declarationsOf(path))]);
}
