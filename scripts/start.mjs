// Opens examples/ with the extension loaded: in desktop VS Code if there is one, and otherwise in the browser.
import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build } from './build.mjs';
import { launchCodeServer } from './code-server/launch.mjs';
import { packageExtension } from './package.mjs';
import { findProgram, root, run } from './run.mjs';

const examples = join(root, 'examples');

async function openOnDesktop() {
  await build();
  run('code', ['--new-window', `--extensionDevelopmentPath=${resolve(root)}`, examples, join(examples, 'Tour.m')]);
}

async function serveToBrowser() {
  const folder = join(root, '.cache', 'start');
  const vsix = join(folder, 'objc-lens.vsix');
  mkdirSync(folder, { recursive: true });
  await packageExtension(vsix);
  const { url, password, exited } = await launchCodeServer({ folder, vsix });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, () => process.exit());
  console.log(`\nOpen      ${url}/?folder=${encodeURIComponent(examples)}\nPassword  ${password}\n`);
  console.log('Begin with Tour.m. Ctrl+C stops the editor.');
  await exited;
  throw new Error(`code-server has stopped. Its logs are under ${folder}.`);
}

try {
  await (findProgram('code') ? openOnDesktop() : serveToBrowser());
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
