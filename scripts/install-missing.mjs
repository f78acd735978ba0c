// Installs the dependencies unless each is already there in the version that the lock file names.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, run } from './run.mjs';

const read = (path) => (existsSync(join(root, path)) ? JSON.parse(readFileSync(join(root, path), 'utf8')) : undefined);

const { packages } = read('package-lock.json');
const stale = Object.keys(read('package.json').devDependencies)
  .map((name) => `node_modules/${name}`)
  .some((folder) => read(`${folder}/package.json`)?.version !== (packages[folder]?.version ?? 'not locked'));

// Nothing needs its install script, and skipping them needs no compiler. Under `npm install --global` of a git URL
// this script inherits npm's --global and --prefix, hence their opposites here.
const flags = ['--ignore-scripts', '--no-save', '--no-audit', '--no-fund', '--include=dev', '--global=false'];
if (stale) run('npm', ['install', ...flags, '--prefix', '.']);
