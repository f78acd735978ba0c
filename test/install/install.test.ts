// Each way to install, tried outside the checkout, where no node_modules can make up for a missing file.
import { execFileSync, spawnSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, posix } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { platformOf } from '../../scripts/build/parsers.mjs';
import { packageExtension } from '../../scripts/package.mjs';
import { root } from '../../scripts/run.mjs';

const scratch = mkdtempSync(join(tmpdir(), 'objc-lens-install-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

// `npm run` tells its children of the checkout, through npm_* and the PATH.
const own = /^(npm_(package|lifecycle|config_local_prefix)|INIT_CWD|NODE_PATH)/;
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !own.test(name)));
env.PATH = env.PATH?.split(':')
  .filter((folder) => !folder.endsWith('node_modules/.bin'))
  .join(':');

const run = (cwd: string, program: string, ...args: string[]) =>
  execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

function folder(name: string): string {
  mkdirSync(join(scratch, name), { recursive: true });
  return join(scratch, name);
}

const filesUnder = (base: string) =>
  readdirSync(base, { recursive: true, encoding: 'utf8' }).filter((path) => statSync(join(base, path)).isFile());

function expectToFindATrap(program: string, ...args: string[]) {
  const cwd = folder('project');
  writeFileSync(join(cwd, 'Glide.m'), 'double glide(double x, double n) {\n  return (x /= n) * x;\n}\n');
  const result = spawnSync(program, [...args, 'check', '--format', 'json'], { cwd, env, encoding: 'utf8' });
  expect(result.status, result.error?.message ?? result.stderr).toBe(1);
  expect(JSON.parse(result.stdout)).toMatchObject([{ file: 'Glide.m', line: 2, rule: 'unsequenced' }]);
}

describe('the .vsix', () => {
  const vsix = join(scratch, 'objc-lens.vsix');
  const extension = join(scratch, 'vsix', 'extension');
  beforeAll(async () => {
    await packageExtension(vsix);
    run(folder('vsix'), 'unzip', '-q', vsix);
  });

  test('holds every file that its manifest names', () => {
    const { main, icon, contributes } = JSON.parse(readFileSync(join(extension, 'package.json'), 'utf8'));
    const named: string[] = [main, icon];
    JSON.stringify(contributes, (key, value: unknown) => {
      if (typeof value === 'string' && ['path', 'url', 'configuration', 'markdown'].includes(key)) named.push(value);
      return value;
    });
    expect(named).toContain('./schemas/objc-lens.schema.json');
    expect(filesUnder(extension)).toEqual(expect.arrayContaining(named.map((path) => posix.normalize(path))));
  });

  test('is small, and holds no sources', () => {
    const needed = /^(dist|media|schemas|syntaxes)\/(?!.*\.(ts|map)$)|^(package\.json|readme\.md|LICENSE\.txt)$/;
    expect(filesUnder(extension).filter((path) => !needed.test(path))).toEqual([]);
    expect(statSync(vsix).size).toBeLessThan(5_000_000);
  });

  test('gives each platform two addons that are really built for it', () => {
    const native = join(extension, 'dist', 'native');
    const platforms = readdirSync(native);
    expect(platforms).toEqual(expect.arrayContaining(['darwin-arm64', 'darwin-x64', 'linux-x64', 'win32-x64']));
    for (const platform of platforms) {
      const addons = readdirSync(join(native, platform)).map((name) => readFileSync(join(native, platform, name)));
      expect(addons.map(platformOf)).toEqual([platform, platform]);
    }
  });

  test('carries the licences of what it bundles', () => {
    const notices = readFileSync(join(extension, 'dist', 'THIRD-PARTY-NOTICES.txt'), 'utf8');
    for (const name of ['tree-sitter', 'tree-sitter-objc', 'web-tree-sitter', 'vscode-languageclient']) {
      expect(notices).toContain(`\n${name} `);
    }
  });

  test.each([
    ['the native parser', 'tree-sitter-objc.wasm'],
    ['the WebAssembly parser', 'native'],
  ])('works with %s alone', (_, other) => {
    const dist = folder(`without-${other}`);
    cpSync(join(extension, 'dist'), dist, { recursive: true });
    rmSync(join(dist, other), { recursive: true });
    expectToFindATrap(process.execPath, join(dist, 'cli.js'));
  });
});

describe('npm', () => {
  // A repository of the working tree, so that changes are tried before they are committed.
  const clone = folder('clone');
  beforeAll(() => {
    const paths = run(root, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
    for (const path of paths.filter((path) => path && existsSync(join(root, path)))) {
      cpSync(join(root, path), join(clone, path));
    }
    run(clone, 'git', 'init', '-q');
    run(clone, 'git', 'add', '.');
    run(clone, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.com', 'commit', '-qm', 'Test');
  });

  function install(name: string, ...args: string[]): string {
    const prefix = folder(name);
    run(prefix, 'npm', 'install', '--prefix', prefix, '--no-audit', '--no-fund', '--prefer-offline', ...args);
    return prefix;
  }

  test('installs the tarball of a fresh clone, with no dependencies', () => {
    const packed = folder('packed');
    run(clone, 'npm', 'pack', '--prefer-offline', '--pack-destination', packed);
    const prefix = install('from-tarball', '--global', join(packed, readdirSync(packed)[0]!));
    expectToFindATrap(join(prefix, 'bin', 'objc-lens'));
    const installed = readdirSync(join(prefix, 'lib', 'node_modules', 'objc-lens'));
    expect(installed.sort()).toEqual(['LICENSE', 'README.md', 'dist', 'package.json', 'schemas']);
  });

  test('installs a git URL into a project', () => {
    const prefix = install('from-git', `git+${pathToFileURL(clone)}`);
    expectToFindATrap(join(prefix, 'node_modules', '.bin', 'objc-lens'));
  });

  test('installs a git URL globally', () => {
    // Without --install-links, npm links any git package that must be built to a clone that it then deletes.
    const prefix = install('from-git-globally', '--global', '--install-links', `git+${pathToFileURL(clone)}`);
    expectToFindATrap(join(prefix, 'bin', 'objc-lens'));
  });
});
