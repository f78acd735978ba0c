import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '../run.mjs';
import { installCodeServer } from './install.mjs';

/** Each would override the port or the password, or hand the request to another running instance. */
const inherited = /^(PORT|PASSWORD|HASHED_PASSWORD|CODE_SERVER_.*|VSCODE_.*)$/;

/**
 * Starts code-server with a .vsix installed, on a free loopback port and behind a new password.
 * @param {{ folder: string, vsix: string, settings?: object }} options `folder` holds all its state.
 */
export async function launchCodeServer({ folder, vsix, settings }) {
  const entry = installCodeServer();
  const config = join(folder, 'config.yaml');
  const extensions = join(folder, 'extensions');
  const userData = join(folder, 'data');
  const password = randomBytes(16).toString('hex');
  mkdirSync(join(userData, 'User'), { recursive: true });
  writeFileSync(config, `bind-addr: 127.0.0.1:0\nauth: password\npassword: "${password}"\n`, { mode: 0o600 });
  if (settings) writeFileSync(join(userData, 'User', 'settings.json'), JSON.stringify(settings, null, 2));

  const args = [entry, '--config', config, '--extensions-dir', extensions, '--user-data-dir', userData];
  const own = Object.entries(process.env).filter(([name]) => !inherited.test(name));
  // An empty gallery keeps it from calling a marketplace.
  const env = { ...Object.fromEntries(own), EXTENSIONS_GALLERY: '{}' };
  // Every build has the same version, so an older one would be kept.
  rmSync(extensions, { recursive: true, force: true });
  run(process.execPath, [...args, '--install-extension', vsix], { env, stdio: ['ignore', 'ignore', 'inherit'] });

  const quiet = ['--disable-telemetry', '--disable-update-check', '--disable-proxy', '--disable-workspace-trust'];
  // In a process group of its own, so that stopping it also stops its extension hosts and their servers.
  const child = spawn(process.execPath, [...args, ...quiet], {
    env,
    detached: true,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const exited = once(child, 'exit');
  const kill = () => child.exitCode === null && child.signalCode === null && process.kill(-child.pid, 'SIGKILL');
  process.once('exit', kill);

  return {
    url: await listeningUrl(child),
    password,
    extensions,
    logs: join(userData, 'logs'),
    exited,
    async stop() {
      process.off('exit', kill);
      kill();
      await exited;
    },
  };
}

/** @returns {Promise<string>} */
function listeningUrl(child) {
  return new Promise((resolve, reject) => {
    let output = '';
    const read = (chunk) => {
      output = (output + chunk).slice(-10_000);
      const url = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec(output)?.[1];
      if (url) resolve(url);
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    child.once('exit', () => reject(new Error(`code-server ended before it listened:\n${output}`)));
  });
}
