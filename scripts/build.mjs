// Usage: node scripts/build.mjs [FOLDER] [--server] [--debug]
// Bundles the server and the extension into FOLDER (dist). --server leaves the extension out;
// --debug keeps names and writes source maps.
import { build as bundle } from 'esbuild';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { lateModulesPlugin } from './build/late-modules.mjs';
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
  // The oldest VS Code that the manifest allows runs Node 18.
  const make = (entry, name, options) =>
    bundle({ ...shared, target: 'node18', entryPoints: [entry], outfile: join(folder, name), ...options });
  const program = await make('server/src/main.ts', 'program.js', {
    // One function, which the launcher calls.
    banner: { js: "(function (require, __filename, __dirname) { 'use strict'; const module = {};" },
    footer: { js: 'return module.exports; })' },
    // A `vm.Script` has no `import()`, so each becomes a `require`.
    supported: { 'dynamic-import': false },
    plugins: [parserPlugin, lateModulesPlugin],
  });
  const { text } = program.outputFiles.find(({ path }) => path.endsWith('.js'));
  if (!debug && /\P{ASCII}/u.test(text)) throw new Error('The launcher reads program.js as ASCII, which it is not.');
  const digest = createHash('sha256').update(text).digest('hex').slice(0, 16);
  const results = [
    program,
    await make('server/src/launcher.ts', 'cli.js', {
      banner: { js: '#!/usr/bin/env node' },
      define: { programDigest: JSON.stringify(digest) },
    }),
    ...(server ? [] : [await make('client/src/extension.ts', 'extension.js', { external: ['vscode'] })]),
  ];

  for (const { path, text } of results.flatMap((result) => result.outputFiles)) {
    writeOutput(path, text, text.startsWith('#!') ? 0o755 : 0o644);
  }
  const compiled = join(folder, 'compiled');
  for (const name of existsSync(compiled) ? readdirSync(compiled) : []) {
    if (!name.startsWith(digest)) rmSync(join(compiled, name), { force: true });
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
