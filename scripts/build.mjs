// Usage: node scripts/build.mjs [FOLDER] [--server] [--debug]
// Bundles the server and the extension into FOLDER (dist). --server leaves the extension out;
// --debug keeps names and writes source maps.
import { build as bundle } from 'esbuild';
import { readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { licenceNotices } from './build/notices.mjs';
import { writeOutput } from './build/output.mjs';
import { copyParsers, parserPlugin } from './build/parsers.mjs';
import { root } from './run.mjs';

export async function build(folder = join(root, 'dist'), { server = false, debug = false } = {}) {
  const shared = {
    absWorkingDir: root,
    bundle: true,
    platform: 'node',
    format: 'cjs',
    // jsonc-parser's `main` is a UMD file whose requires a bundler cannot follow.
    mainFields: ['module', 'main'],
    minify: !debug,
    sourcemap: debug,
    legalComments: 'none',
    metafile: true,
    write: false,
    logLevel: 'warning',
  };
  const entries = [
    {
      entryPoints: ['server/src/main.ts'],
      outfile: join(folder, 'cli.js'),
      banner: { js: '#!/usr/bin/env node' },
      plugins: [parserPlugin],
    },
    { entryPoints: ['client/src/extension.ts'], outfile: join(folder, 'extension.js'), external: ['vscode'] },
  ].slice(0, server ? 1 : 2);
  // The oldest VS Code that the manifest allows runs Node 18.
  const results = await Promise.all(entries.map((entry) => bundle({ ...shared, target: 'node18', ...entry })));

  for (const { path, text } of results.flatMap((result) => result.outputFiles)) {
    writeOutput(path, text, text.startsWith('#!') ? 0o755 : 0o644);
  }
  copyParsers(folder);
  if (!server) {
    // The language client runs this, from its own folder, to end a server that does not stop when asked.
    const script = join(root, 'node_modules/vscode-languageclient/lib/node/terminateProcess.sh');
    writeOutput(join(folder, basename(script)), readFileSync(script), 0o755);
  }
  const inputs = results.flatMap((result) => Object.keys(result.metafile.inputs));
  writeOutput(join(folder, 'THIRD-PARTY-NOTICES.txt'), licenceNotices(inputs));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const options = { server: { type: 'boolean' }, debug: { type: 'boolean' } };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  try {
    await build(positionals[0] && resolve(positionals[0]), values);
  } catch (error) {
    // esbuild has printed its own errors.
    if (!error.errors) throw error;
    process.exitCode = 1;
  }
}
