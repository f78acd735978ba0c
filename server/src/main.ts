// The executable. Each part is loaded only when it is asked for.
import { isMainThread } from 'node:worker_threads';
import { tuneForEditor, tuneForCommand } from './engine';

async function main(args: readonly string[]): Promise<void> {
  if (!isMainThread) {
    const { isIndexThread, indexForParent } = await import('./analysis/index-thread');
    return isIndexThread() ? indexForParent() : (await import('./cli/threads')).assist();
  }
  // Tuning comes after loading, since a changed flag makes Node compile its own modules afresh.
  if (args.includes('--stdio')) {
    const { serve } = await import('./lsp/server');
    tuneForEditor();
    return serve();
  }
  const { run } = await import('./cli/run');
  tuneForCommand();
  return run(args);
}

void main(process.argv.slice(2));
