import { expect, test } from 'vitest';
import { hostsOf } from '../../server/src/analysis/hosts';
import { open } from '../rules/check';
import { xcodeProject } from '../rules/projects';

test('a header is read through its own source, then C before C++, and built files before others', () => {
  const hostsAmong = (...names) => {
    const sources = Object.fromEntries(names.map((name) => [name, '#include "Kit.h"\n']));
    const project = xcodeProject({ App: { sources: names.filter((name) => name.startsWith('z')) } });
    const { workspace } = open({ 'Kit.h': '', ...sources, ...project });
    return hostsOf(workspace, '/w/Kit.h').map((path) => path.slice(3));
  };
  expect(hostsAmong('a.m', 'z.m', 'z2.mm')).toEqual(['z.m', 'a.m', 'z2.mm']);
  expect(hostsAmong('Kit.m', 'z.m')).toEqual(['Kit.m', 'z.m']);
});
