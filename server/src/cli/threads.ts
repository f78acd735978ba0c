// Shares `check` among the cores. Each thread loads the workspace, indexes some files, learns the others' part of the
// index, and then checks the files that it indexed, whose trees it still has.
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { parentPort, Worker, workerData } from 'node:worker_threads';
import { allFindings } from '../analysis/findings';
import type { Workspace } from '../analysis/workspace';
import { distinct } from '../project/maps';
import type { Entry } from '../semantics/workspace-index';
import { loadGrammar } from '../syntax/grammar';
import { finish } from '../text/task';
import { parseArguments, type Arguments } from './arguments';
import { openWorkspace } from './open-workspace';
import { resultOf, type Result } from './result';
import { findingTest, selectionTest } from './scope';

/** A thread takes about as long to start and warm up as this many files take to check. */
const filesPerThread = 150;
const mostThreads = 8;
/** V8 compiles and collects beside each thread, which keeps a second core busy for a run of this length. */
const coresPerThread = 2;
/** Neighbours share their headers, so files are handed out in runs. */
const filesPerClaim = 16;

interface Job {
  readonly root: string;
  readonly words: readonly string[];
  /** Those to index or to check. */
  readonly files: readonly string[];
  readonly wanted: ReadonlySet<string>;
  /** In shared memory: how many of `files` have been claimed. */
  readonly claimed: Int32Array;
}

type Entries = readonly (readonly [path: string, entry: Entry])[];
type Results = readonly (readonly [path: string, results: readonly Result[]])[];

/** In the order of `sources`. */
export async function checkSources(
  workspace: Workspace,
  args: Arguments,
  sources: readonly string[],
): Promise<Result[]> {
  const unindexed = workspace.rules.needsIndex ? workspace.index.pending : new Set<string>();
  const files = distinct([...unindexed, ...sources]).sort();
  const job: Job = {
    root: workspace.root,
    words: args.words,
    files,
    wanted: new Set(sources),
    claimed: new Int32Array(new SharedArrayBuffer(4)),
  };
  const jobs = args.jobs ?? Math.min(mostThreads, Math.ceil(availableParallelism() / coresPerThread));
  // After --fix, this thread has already read everything.
  const count = args.fix ? 1 : Math.min(jobs, Math.floor(files.length / filesPerThread));
  const workers = Array.from({ length: count - 1 }, () => new Worker(__filename, { workerData: job }));
  const replies = <T>() => Promise.all(workers.map(async (worker) => (await once(worker, 'message'))[0] as T));
  let theirs = Promise.resolve<Results[]>([]);
  const ours = await work(workspace, args, job, async (own) => {
    const all = [own, ...(await replies<Entries>())];
    theirs = replies<Results>();
    workers.forEach((worker, i) => worker.postMessage(all.toSpliced(i + 1, 1).flat()));
    return all.slice(1).flat();
  });
  const byPath = new Map([ours, ...(await theirs)].flat());
  return sources.flatMap((path) => byPath.get(path)!);
}

/** What a thread other than the main one runs. */
export async function assist(): Promise<void> {
  const job = workerData as Job;
  const port = parentPort!;
  const args = parseArguments(job.words, job.root);
  await loadGrammar();
  const results = await work(openWorkspace(job.root, args), args, job, async (own) => {
    port.postMessage(own);
    return (await once(port, 'message'))[0] as Entries;
  });
  port.postMessage(results);
}

async function work(
  workspace: Workspace,
  args: Arguments,
  job: Job,
  exchange: (own: Entries) => Promise<Entries>,
): Promise<Results> {
  const { index } = workspace;
  const results: Results[number][] = [];
  const check = async (path: string) => {
    if (!job.wanted.has(path)) return;
    // Native trees are freed only when the event loop turns.
    await setImmediate();
    const findings = finish(allFindings(workspace, path, selectionTest(args))).filter(findingTest(args));
    results.push([path, findings.map((finding) => resultOf(workspace, path, finding))]);
  };
  finish(index.readDirectives());
  const postponed: string[] = [];
  const own: Entries[number][] = [];
  for (const path of claims(job)) {
    if (!workspace.rules.needsIndex) await check(path);
    else if (postponed.push(path) && index.pending.has(path)) own.push([path, finish(index.declarationsOf(path))]);
  }
  for (const [path, entry] of [...own, ...(await exchange(own))]) index.adopt(path, entry);
  if (workspace.rules.needsIndex) finish(index.readDeclarations());
  // The latest first, since the cache drops the earliest.
  for (const path of postponed.reverse()) await check(path);
  return results;
}

function* claims({ files, claimed }: Job): Generator<string> {
  for (let start; (start = Atomics.add(claimed, 0, filesPerClaim)) < files.length;)
    yield* files.slice(start, start + filesPerClaim);
}
