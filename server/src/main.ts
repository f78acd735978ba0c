// The executable. Each half is loaded only when it is asked for.
const args = process.argv.slice(2);

if (args.includes('--stdio')) void import('./lsp/server').then(({ serve }) => serve());
else void import('./cli/run').then(({ run }) => run(args));
