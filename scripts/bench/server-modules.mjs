import { buildSync } from 'esbuild';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { compileFunction } from 'node:vm';
import { root } from '../run.mjs';

/** All that these modules of `server/src` export, such as `text/disk`, for a trial that no command offers. */
export function serverModules(...names) {
  const { outputFiles } = buildSync({
    stdin: {
      contents: names.map((name) => `export * from './${name}';`).join(''),
      resolveDir: join(root, 'server/src'),
    },
    bundle: true,
    platform: 'node',
    mainFields: ['module', 'main'],
    external: ['tree-sitter', 'tree-sitter-objc', 'web-tree-sitter'],
    supported: { 'dynamic-import': false },
    write: false,
  });
  const bundle = { exports: {} };
  compileFunction(outputFiles[0].text, ['module', 'require'])(bundle, createRequire(import.meta.url));
  return bundle.exports;
}
