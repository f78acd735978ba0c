// Runs other programs for the scripts. Imports only Node, since it is used before anything is installed.
import { spawnSync } from 'node:child_process';
import { accessSync, constants } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** Runs a program to its end with its output shown, and throws if it fails. */
export function run(program, args, options = {}) {
  // On Windows npm and code are batch files, which only a shell can start.
  const shell = process.platform === 'win32';
  const word = (text) => (shell && /\s/.test(text) ? `"${text}"` : text);
  const { status, error } = spawnSync(word(program), args.map(word), {
    cwd: root,
    stdio: 'inherit',
    shell,
    ...options,
  });
  if (status !== 0) throw new Error(`\`${program} ${args.join(' ')}\` failed: ${error?.message ?? `status ${status}`}`);
}

/** The path of the first of these programs that is on the PATH. */
export function findProgram(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const endings = process.platform === 'win32' ? ['.exe', '.cmd'] : [''];
  return names
    .flatMap((name) => folders.flatMap((folder) => endings.map((ending) => join(folder, name + ending))))
    .find(isExecutable);
}

function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}
