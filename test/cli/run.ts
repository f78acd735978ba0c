import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** `npm test` builds it first. */
export const executable = process.env.OBJC_LENS_CLI ?? fileURLToPath(new URL('../../dist/cli.js', import.meta.url));

export function objcLens(cwd: string, ...args: string[]) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [executable, ...args], {
    cwd,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  return { status, stdout, stderr };
}
