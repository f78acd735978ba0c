// The program. Each part is loaded only when it is asked for.
import { isMainThread } from 'node:worker_threads';

/** `warmedUp` is called once the code that most runs need has been compiled. */
export async function main(args: readonly string[], warmedUp: () => void): Promise<void> {
  if (!isMainThread) return (await import('./cli/threads')).assist();
  if (args[0] === '--indexer' && process.send) return (await import('./analysis/indexer')).indexForParent();
  if (args.includes('--stdio')) return (await import('./lsp/server')).serve(warmedUp);
  await (await import('./cli/run')).run(args);
  if (args[0] === 'check' && process.exitCode !== 2) warmedUp();
}
