// Installs code-server, a real VS Code for the browser, into .cache/. It needs only the npm registry and a C++ compiler.
import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { findProgram, root, run } from '../run.mjs';

const version = '4.100.3';
const folder = join(root, '.cache', `code-server-${version}`);
const home = join(folder, 'node_modules', 'code-server');
const vscode = join(home, 'lib', 'vscode');

/** Installs whatever is missing, and returns the script that starts code-server. */
export function installCodeServer() {
  const finished = join(folder, 'installed');
  if (!existsSync(finished)) {
    installPackages();
    writeFileSync(finished, '');
  }
  linkRipgrep();
  return join(home, 'out', 'node', 'entry.js');
}

function installPackages() {
  if (process.platform === 'win32') {
    throw new Error('code-server does not run on Windows. Install VS Code and put `code` on the PATH.');
  }
  const missing = [['make'], ['c++', 'g++', 'clang++'], ['python3']].filter((names) => !findProgram(...names));
  if (missing.length > 0) {
    throw new Error(`Building code-server needs ${missing.map(([name]) => name).join(', ')} on the PATH.`);
  }
  console.log(`Installing code-server ${version} into ${folder}. This is done once and takes a few minutes.`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "private": true }\n');

  // The packages' own install scripts download binaries from GitHub, so the three native modules are compiled instead.
  const install = ['install', '--omit=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
  run('npm', [...install, `code-server@${version}`], { cwd: folder });
  run('npm', install, { cwd: vscode });
  run('npm', install, { cwd: join(vscode, 'extensions') });

  const argon2 = [home, folder].map((base) => join(base, 'node_modules', 'argon2')).find(existsSync);
  const env = { ...localNodeHeaders(), ...process.env };
  run('npx', ['--no', '--', 'node-pre-gyp', 'install', '--build-from-source', '--loglevel=error'], {
    cwd: argon2,
    env,
  });
  run('npm', ['rebuild', '@vscode/spdlog', 'native-watchdog'], { cwd: vscode, env });
}

/** node-gyp downloads Node's headers unless it is told of those installed beside Node. */
function localNodeHeaders() {
  const prefix = dirname(dirname(process.execPath));
  return existsSync(join(prefix, 'include', 'node', 'node.h')) ? { npm_config_nodedir: prefix } : {};
}

function linkRipgrep() {
  const link = join(vscode, 'node_modules', '@vscode', 'ripgrep', 'bin', 'rg');
  if (existsSync(link)) return;
  const ripgrep = findProgram('rg');
  if (!ripgrep) return console.warn('ripgrep (rg) is not on the PATH: search and Go to File will find nothing.');
  mkdirSync(dirname(link), { recursive: true });
  rmSync(link, { force: true });
  symlinkSync(ripgrep, link);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) installCodeServer();
