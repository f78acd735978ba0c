// The server's own layers up to the preprocessor, bundled in memory, since Node does not run TypeScript.
import { buildSync } from 'esbuild';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { compileFunction } from 'node:vm';
import { root } from '../../run.mjs';

const modules = `text/disk text/edit text/task project/languages project/load sdk/headers preprocessor/directive
  preprocessor/header-name preprocessor/source-file preprocessor/translation-unit`.split(/\s+/);

const { outputFiles } = buildSync({
  stdin: {
    contents: modules.map((name) => `export * from './${name}';`).join(''),
    resolveDir: join(root, 'server/src'),
  },
  bundle: true,
  platform: 'node',
  mainFields: ['module', 'main'],
  write: false,
});
const bundle = { exports: {} };
compileFunction(outputFiles[0].text, ['module', 'require'])(bundle, createRequire(import.meta.url));

export const layers = bundle.exports;
