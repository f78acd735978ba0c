import { chmodSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { inTemporaryFolder } from '../judged/tools';
import { defining, xcodeApp } from '../rules/xcode-app';
import { objcLens } from './run';

const glide = 'double glide(double x, double n) {\n  return (x /= n) * x;\n}\n';
const inRelease = `#ifndef DEBUG\n${glide}#endif\n`;
const run = (files, ...args: string[]) => inTemporaryFolder(files, (folder) => objcLens(folder, ...args));
const json = (files, ...args: string[]) => JSON.parse(run(files, 'check', '--format', 'json', ...args).stdout);

describe('check', () => {
  test('a fault in build settings holds only in the configurations that have it', () => {
    const configurations = (files, ...args: string[]) => json(files, ...args).map((each) => each.configurations);
    const inProject = xcodeApp('', defining('Port = 1', 'Port=2'));
    expect(configurations(inProject)).toEqual([['Debug']]);
    expect(configurations(inProject, '--config', 'Release')).toEqual([]);
    const shared = { 'a.xcconfig': 'OTHER_CFLAGS = -DA = 1\nWARNING_CFLAGS[config=Release] = -DB = 1\n' };
    expect(configurations(xcodeApp('', { xcconfig: 'a.xcconfig' }, shared))).toEqual([
      ['Debug', 'Release'],
      ['Release'],
    ]);
  });

  test('does not count a binary or a MATLAB file as checked', () => {
    const files = { 'a.m': 'int a;\n', 'data.m': 'x\x01\0'.repeat(20), 'plot.m': 'function y = f(x)\nend\n' };
    expect(run(files, 'check')).toEqual({
      status: 0,
      stdout: 'No findings in 1 file.\n',
      stderr: 'objc-lens: data.m was not checked: it is not text.\n',
    });
    expect(run(files, 'check', 'data.m').status).toBe(2);
    expect(run(files, 'check', 'plot.m').stderr).toContain('it is MATLAB');
    expect(run({ 'a.m': `/* \0 */${glide}` }, 'check').status).toBe(1);
  });

  test('prints an excerpt, and exits with 1', () => {
    const { status, stdout } = run({ 'a.m': glide }, 'check');
    expect(stdout).toMatch(
      /^a\.m:2:11: warning: .* \[unsequenced\]\n {4}2 \| {3}return \(x \/= n\) \* x;\n {6}\| {11}\^{6}\n/,
    );
    expect([status, stdout.trimEnd().split('\n').at(-1)]).toEqual([1, '1 warning in 1 file.']);
    expect(run({ 'a.m': 'int a;\n' }, 'check')).toMatchObject({ status: 0, stdout: 'No findings in 1 file.\n' });
  });

  test('gives the fields of the contract as JSON', () => {
    const place = { file: 'sub dir/a.m', line: 3, column: 11, endLine: 3, endColumn: 17 };
    const what = { rule: 'unsequenced', severity: 'warning', message: expect.stringContaining('in Release') };
    expect(json({ 'sub dir/a.m': inRelease })).toEqual([{ ...place, ...what, configurations: ['Release'] }]);
  });

  test('covers every configuration unless the selection narrows it', () => {
    expect(json({ 'a.m': inRelease }, '--config', 'Debug')).toEqual([]);
    expect(json({ 'a.m': inRelease }, '-DDEBUG')).toEqual([]);
    expect(json({ 'a.m': inRelease }, '-U', 'DEBUG')).toMatchObject([{ configurations: ['Debug', 'Release'] }]);
    expect(json({ 'a.c': `#ifdef __linux__\n${glide}#endif\n` }, '--platform', 'ios')).toEqual([]);
    expect(json({ 'a.m': `#ifdef __linux__\n${glide}#endif\n` }, '--platform', 'linux')).toMatchObject([
      { configurations: ['Debug', 'Release'] },
    ]);
  });

  test('shows hints only for --rule', () => {
    const files = { 'a.m': `#define DIR_LEFT 0\n#define DIR_RIGHT 1\n${glide}` };
    expect(json(files).map(({ rule }) => rule)).toEqual(['unsequenced']);
    expect(json(files, '--rule', 'define-to-enum')).toMatchObject([{ rule: 'define-to-enum', severity: 'hint' }]);
  });

  test('leaves out excluded files, and vendored ones unless they are named', () => {
    const files = { 'a.m': glide, 'Gen/b.m': glide, 'Pods/Lib/c.m': glide, '.objc-lens.json': '{"exclude": ["Gen"]}' };
    expect(json(files).map(({ file }) => file)).toEqual(['a.m']);
    expect(json(files, 'Pods/Lib', 'Gen').map(({ file }) => file)).toEqual(['Pods/Lib/c.m']);
  });

  test('names a mistake in the settings, and goes on', () => {
    const { status, stderr } = run({ 'a.m': glide, '.objc-lens.json': '{\n"exlude": []}' }, 'check');
    expect([status, stderr]).toEqual([1, expect.stringMatching(/\.objc-lens\.json:2:1: .*"exclude"/)]);
  });

  test('keeps control characters out of the terminal', () => {
    const { stdout } = run({ 'a\x1b[2J.m': glide.replace(';', '; // \x1b]0;title\x07') }, 'check');
    expect(stdout).toContain('title');
    expect(stdout.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
  });

  test('writes SARIF with its rules and relative addresses', () => {
    const { version, runs } = JSON.parse(run({ 'my app/a.m': glide }, 'check', '--format', 'sarif').stdout);
    const physicalLocation = { artifactLocation: { uri: 'my%20app/a.m' }, region: { startLine: 2, startColumn: 11 } };
    expect(version).toBe('2.1.0');
    expect(runs).toMatchObject([
      {
        tool: { driver: { rules: [{ id: 'unsequenced' }] } },
        results: [{ ruleIndex: 0, level: 'warning', locations: [{ physicalLocation }] }],
      },
    ]);
  });

  test('shares a large workspace among threads, which see each other’s files', () => {
    const names = Array.from({ length: 320 }, (_, i) => `f${1000 + i}.c`);
    const files = Object.fromEntries(
      names.map((name, i) => [name, `int part${i}(void) { return part${319 - i}() + 1; }\n`]),
    );
    expect(json(files, '--jobs', '2').map(({ file, rule }) => `${file} ${rule}`)).toEqual(
      names.map((name) => `${name} missing-declaration`),
    );
  });

  test('follows a linked folder once', () => {
    const found = inTemporaryFolder({ 'real/a.m': glide }, (folder) => {
      symlinkSync(join(folder, 'real'), join(folder, 'link'));
      symlinkSync(folder, join(folder, 'real', 'loop'));
      return JSON.parse(objcLens(folder, 'check', '--format', 'json').stdout);
    });
    expect(found).toMatchObject([{ file: 'real/a.m' }]);
  });
});

describe('a file as people save it', () => {
  const source = (comment: string, body: string) =>
    `/* ${comment} */\ndouble glide(double x, double n) {\n\t${body}\n}`;
  const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le');
  const latin1 = (text: string) => Buffer.from(text, 'latin1');
  test.each([
    ['UTF-8', 'é🙂', (text) => Buffer.from(text)],
    ['UTF-8 with a mark', 'é', (text) => Buffer.from(`\ufeff${text}`)],
    ['UTF-16 LE', 'é🙂', utf16],
    ['UTF-16 BE', 'é', (text) => utf16(text).swap16()],
    ['Latin-1', '\xe9', latin1],
    ['Mac Roman', '\x8e\xa9', latin1],
    ['Shift-JIS', '\x95\x5c\x8e\xa6', latin1],
    ['CRLF', '', (text) => Buffer.from(text.replaceAll('\n', '\r\n'))],
    ['CR', '', (text) => Buffer.from(text.replaceAll('\n', '\r'))],
    ['mixed line ends', '', (text) => Buffer.from(text.replace('\n', '\r\n'))],
  ])('%s: the same finding, and --fix changes no other byte', (_, comment, encode) => {
    inTemporaryFolder({ 'a.m': encode(source(comment, 'return (x /= n) * x;')) }, (folder) => {
      const path = join(folder, 'a.m');
      chmodSync(path, 0o640);
      expect(JSON.parse(objcLens(folder, 'check', '--format', 'json').stdout)).toMatchObject([{ line: 3, column: 10 }]);
      expect(objcLens(folder, 'check', '--fix')).toMatchObject({
        status: 0,
        stderr: 'objc-lens: Applied 1 fix in 1 file.\n',
      });
      expect(readFileSync(path)).toEqual(encode(source(comment, 'x /= n;\n\treturn x * x;')));
      expect([statSync(path).mode & 0o777, readdirSync(folder)]).toEqual([0o640, ['a.m']]);
    });
  });
});

test('preprocess prints only the code of the file itself', () => {
  const files = {
    'a.m': '#import <Lib/n.h>\n#ifdef DEBUG\nint a = N;\n#else\nint b = N + M;\n#endif\n',
    'inc/Lib/n.h': '#define N 4\nint n;\n',
  };
  expect(run(files, 'preprocess', 'a.m', '-I', 'inc')).toEqual({ status: 0, stdout: 'int a = 4;\n', stderr: '' });
  expect(run(files, 'preprocess', 'a.m', '-Iinc', '--config', 'Release', '-DM=2').stdout).toBe('int b = 4 + 2;\n');
});

test('configs lists the choices, and for a selection its defines', () => {
  expect(run({}, 'configs').stdout).toMatch(/^Configurations:\n\* Debug\n {2}Release\nPlatforms:/);
  expect(run({}, 'configs', '--config', 'Release').stdout).toMatch(/NDEBUG=1 +the Release configuration/);
});

test('explain gives the reason and both examples', () => {
  expect(run({}, 'explain', 'unsequenced').stdout).toMatch(/sequence point[^]*Bad:[^]*Good:/);
});

test.each([
  [[], 'Usage:'],
  [['chek'], 'Did you mean "check"?'],
  [['check', '--fast'], "Unknown option '--fast'"],
  [['check', 'gone.m'], 'gone.m does not exist.'],
  [['check', 'notes.txt'], 'notes.txt is not a'],
  [['check', '--rule', 'unsequence'], 'Did you mean "unsequenced"?'],
  [['check', '--config', 'release'], 'Did you mean "Release"?'],
  [['check', '--target', 'App'], 'no targets'],
  [['check', '--platform', 'osx'], 'Unknown platform'],
  [['check', '--format', 'xml'], 'Unknown format'],
  [['check', '--jobs', '0'], 'a whole number from 1'],
  [['check', '-D', '1x'], 'the name of a macro'],
  [['preprocess'], 'takes one file'],
  [['explain', 'nothing'], 'Unknown rule'],
])('%j cannot run', (args, message) => {
  expect(run({ 'notes.txt': '' }, ...args)).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});
