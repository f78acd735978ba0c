import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { disk } from '../../server/src/text/disk';
import { insert } from '../../server/src/text/edit';
import { normalizePath } from '../../server/src/text/paths';

const onPosix = test.skipIf(process.platform === 'win32');
let folder: string;
let file: string;

beforeEach(() => {
  folder = disk.realPath(normalizePath(fs.mkdtempSync(`${tmpdir()}/objc-lens-`)));
  fs.writeFileSync((file = `${folder}/a.m`), 'int a;');
});
afterEach(() => fs.rmSync(folder, { recursive: true }));

test('says why a file was not read', () => {
  expect(disk.read(file)).toEqual({ kind: 'text', text: 'int a;' });
  expect([disk.read(`${folder}/b.m`).kind, disk.read(`${file}/b.m`).kind]).toEqual(['missing', 'missing']);
  expect(disk.read(folder)).toEqual({ kind: 'unreadable', reason: 'it is not a regular file' });
  fs.truncateSync(file, (1 << 20) + 1);
  expect(disk.read(file, 1 << 20)).toEqual({ kind: 'unreadable', reason: 'it is over the limit of 1 MB' });
});

onPosix('neither opens nor lists a pipe, or a link to itself', () => {
  execFileSync('mkfifo', [`${folder}/pipe.m`]);
  fs.symlinkSync('loop.m', `${folder}/loop.m`);
  expect(disk.read(`${folder}/pipe.m`)).toEqual({ kind: 'unreadable', reason: 'it is not a regular file' });
  expect(disk.read(`${folder}/loop.m`)).toEqual({ kind: 'unreadable', reason: 'its links form a loop' });
  expect(disk.list(folder).map(({ name }) => name)).toEqual(['a.m']);
});

onPosix('an edit through a link keeps the link and the mode, and replaces the file in one step', () => {
  fs.chmodSync(file, 0o767);
  fs.symlinkSync('a.m', `${folder}/link.m`);
  const { ino } = fs.statSync(file);
  disk.edit(`${folder}/link.m`, 'int a;', [insert(0, 'static ')]);
  expect(fs.readFileSync(file, 'utf8')).toBe('static int a;');
  expect(fs.statSync(file).mode & 0o777).toBe(0o767);
  expect(fs.statSync(file).ino).not.toBe(ino);
  expect(disk.list(folder).map(({ name, link }) => [name, link])).toEqual([
    ['a.m', false],
    ['link.m', true],
  ]);
});

test('a file that has changed is left alone', () => {
  expect(() => disk.edit(file, 'int b;', [insert(0, 'static ')])).toThrow('changed');
  expect([fs.readFileSync(file, 'utf8'), fs.readdirSync(folder)]).toEqual(['int a;', ['a.m']]);
});
