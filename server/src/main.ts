// The executable. Each part is loaded only when it is asked for.
import { isMainThread } from 'node:worker_threads';

const args = process.argv.slice(2);

if (!isMainThread) void import('./cli/threads').then(({ assist }) => assist());
else if (args.includes('--stdio')) void import('./lsp/server').then(({ serve }) => serve());
else void import('./cli/run').then(({ run }) => run(args));
