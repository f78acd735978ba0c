import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { inTemporaryFolder } from '../judged/tools';
import { executable } from './run';

/** Gives `action` a fresh copy of the build, and a way to see that it still finds a trap. */
function installed(action) {
  inTemporaryFolder({ 'project/a.c': 'int twice(int i) { return i++ + i++; }\n' }, (folder) => {
    const dist = join(folder, 'dist');
    cpSync(dirname(executable), dist, { recursive: true, filter: (path) => basename(path) !== 'compiled' });
    const run = (...args) =>
      spawnSync(process.execPath, [join(dist, 'cli.js'), ...args], { cwd: join(folder, 'project'), encoding: 'utf8' });
    const works = () =>
      expect(run('check')).toMatchObject({ status: 1, stdout: expect.stringContaining('unsequenced'), stderr: '' });
    const compiled = join(dist, 'compiled');
    action({ dist, run, works, compiled, cache: () => join(compiled, readdirSync(compiled)[0]) });
  });
}

describe('the compiled code', () => {
  test('is kept by the first check, and left alone by the next', () =>
    installed(({ run, works, compiled, cache }) => {
      run('--version');
      expect(existsSync(compiled)).toBe(false);
      works();
      const { ino } = statSync(cache());
      works();
      expect(readdirSync(compiled)).toHaveLength(1);
      expect(statSync(cache()).ino).toBe(ino);
    }));

  test.each([
    ['empty', () => ''],
    ['cut short', (bytes) => bytes.subarray(0, bytes.length >> 1)],
    ['something else', () => 'not compiled code'.repeat(100)],
  ])('is written again if it is %s', (_, spoil) =>
    installed(({ works, cache }) => {
      works();
      const spoiled = spoil(readFileSync(cache()));
      writeFileSync(cache(), spoiled);
      works();
      expect(statSync(cache()).size).toBeGreaterThan(spoiled.length);
    }),
  );

  test('is done without where it cannot be written', () =>
    installed(({ works, compiled }) => {
      writeFileSync(compiled, 'in the way');
      works();
      expect(readFileSync(compiled, 'utf8')).toBe('in the way');
    }));
});

test('loads the WebAssembly parser where there are no addons, on a first start and a later one', () =>
  installed(({ dist, works }) => {
    rmSync(join(dist, 'native'), { recursive: true });
    works();
    works();
  }));
