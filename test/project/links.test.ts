import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { expect, onTestFinished, test } from 'vitest';
import { loadProject } from '../../server/src/project/load';
import { disk } from '../../server/src/text/disk';
import { finish } from '../../server/src/text/task';

test('links are followed once, and give real paths', () => {
  const base = disk.realPath(mkdtempSync(`${tmpdir()}/objc-lens-`));
  onTestFinished(() => rmSync(base, { recursive: true }));
  for (const path of ['w/src', 'shared', 'beside']) {
    mkdirSync(`${base}/${path}`, { recursive: true });
    writeFileSync(`${base}/${path}/a.h`, '');
  }
  const links = { 'w/src/loop': 'w', 'w/up': '', 'w/twin': 'w/src', 'w/lib': 'shared' };
  for (const [path, to] of Object.entries(links)) symlinkSync(`${base}/${to}`, `${base}/${path}`, 'junction');
  const project = finish(loadProject(disk, `${base}/w`, { ruleIds: [] }));
  expect(project.files).toEqual([`${base}/shared/a.h`, `${base}/w/src/a.h`]);
  const includer = `${base}/w/m.m`;
  const query = { name: 'LIB/a.h', angled: false, includer, next: false };
  expect(project.settings(includer, project.select({})).findHeader(query)).toBe(`${base}/shared/a.h`);
  expect(finish(loadProject(disk, `${base}/w`, { ruleIds: [], shallow: true })).files).toEqual([]);
});
