import { build } from 'esbuild';
import { join } from 'node:path';
import { root } from '../../../scripts/run.mjs';

/** Writes the extension-host suite into a folder, where it will also leave results.json. */
export async function bundleSuite(folder) {
  const outfile = join(folder, 'suite.js');
  const entryPoints = [join(root, 'test', 'editor', 'host', 'suite.ts')];
  await build({ entryPoints, outfile, bundle: true, platform: 'node', external: ['vscode'] });
  return outfile;
}
