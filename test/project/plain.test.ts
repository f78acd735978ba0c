import { describe, expect, test } from 'vitest';
import { provisionalProject } from '../../server/src/project/load';
import { platforms } from '../../server/src/project/model';
import { nearestName } from '../../server/src/project/nearest-name';
import { workspace } from './workspace';

const empty = (...paths: string[]) => Object.fromEntries(paths.map((path) => [path, '']));

describe('a folder with no project', () => {
  test('has Debug and Release', () => {
    const { project, defines, settings } = workspace(empty('a.m', 'b.m'));
    expect(project.choices()).toEqual({ configurations: ['Debug', 'Release'], targets: [], platforms });
    expect(project.select({ configuration: 'Gone' })).toEqual({ configuration: 'Debug', platform: 'ios' });
    expect(defines('a.m')).toEqual(['DEBUG 1']);
    expect(defines('a.m', { configuration: 'Release' })).toEqual([
      'NDEBUG 1',
      'NS_BLOCK_ASSERTIONS 1',
      '__OPTIMIZE__ 1',
    ]);
    expect(settings('a.m')).toBe(settings('b.m'));
    expect(settings('a.m').toolchain.arc).toBeUndefined();
    expect(project.selectionsFor('/w/a.m')).toHaveLength(2);
  });

  test('takes the platform from folder names, unless one is chosen', () => {
    const { settings } = workspace(empty('ios/a.m', 'macos/a.m'));
    expect(settings('ios/a.m').toolchain.platform).toBe('ios');
    expect(settings('macos/a.m').toolchain.platform).toBe('macos');
    expect(settings('macos/a.m', { platform: 'tvos' }).toolchain.platform).toBe('tvos');
  });

  test.each([
    ["s.osx.deployment_target = '10.13'", 'macos', '10.13', true],
    ["s.platform = :tvos, '12.0'\ns.requires_arc = false", 'tvos', '12.0', false],
    ['s.platforms = { :osx => "11.0", :ios => "13.4" }\ns.requires_arc = "Arc/*"', 'ios', '13.4', undefined],
  ])('reads the podspec %s', (podspec, platform, deploymentTarget, arc) => {
    const { settings } = workspace({ 'Kit.podspec': podspec, 'src/a.m': '' });
    expect(settings('src/a.m').toolchain).toMatchObject({ platform, deploymentTarget, arc });
  });

  test('lists no build products, hidden files or JavaScript packages', () => {
    const kept = ['a.m', 'node_modules/@s/native/ios/n.m'];
    const skipped = ['.git/a.m', '._a.m', 'DerivedData/a.m', 'out/CMakeCache.txt', 'out/a.c', 'node_modules/js/a.c'];
    const { project } = workspace(empty(...kept, ...skipped));
    expect(project.files).toEqual(kept.map((path) => `/w/${path}`));
    expect(project.files.map((path) => project.isVendored(path))).toEqual([false, true]);
  });

  test('depends on files that come and go, not on edits to sources', () => {
    const { project, fs } = workspace(empty('a.m', 'b.h'));
    for (const path of ['/w/new/c.h', '/w/DerivedData/d.h']) fs.set(path, '');
    fs.set('/w/b.h', undefined);
    const paths = ['a.m', 'b.h', 'new/c.h', 'DerivedData/d.h', '.objc-lens.json'];
    expect(paths.filter((path) => project.dependsOn(`/w/${path}`))).toEqual(['b.h', 'new/c.h', '.objc-lens.json']);
  });

  test('lays overrides last', () => {
    const { project } = workspace(empty('a.m', 'x/string.h'));
    const forced = project.withOverrides({
      defines: [{ name: 'DEBUG', origin: { label: 'forced' } }],
      searchPaths: ['/w/x'],
    });
    const settings = forced.settings('/w/a.m', forced.select({}));
    expect(settings.defines.map(({ definition }) => definition)).toEqual(['DEBUG 1', undefined]);
    expect(settings.findHeader({ name: 'string.h', angled: true, includer: '/w/a.m', next: false })).toBe(
      '/w/x/string.h',
    );
  });

  test('is incomplete while provisional', () => {
    const project = provisionalProject(workspace({}).fs, '/w', { ruleIds: [] });
    expect(project.settings('/w/a.m', project.select({})).incomplete).toBe(true);
  });
});

describe('headers by name', () => {
  const { find, project, settings } = workspace({
    'Pod.podspec': '',
    ...empty('app/src/a.m', 'app/inc/Near.h', 'lib/Near.h', 'lib/Twin.h', 'other/Twin.h', 'Kit/Core/Deep.h'),
    ...empty('lib/string.h', 'lib/config.h', 'compat/sys/time.h', 'lib/Cafe\u0301.h', 'include/api.h'),
  });

  test.each([
    ['"Near.h"', 'app/inc/Near.h'],
    ['"near.H"', 'app/inc/Near.h'],
    ['"../../LIB/Twin.h"', 'lib/Twin.h'],
    ['"Caf\u00e9.h"', 'lib/Cafe\u0301.h'],
    ['<Kit/Deep.h>', 'Kit/Core/Deep.h'],
    ['<Pod/Deep.h>', 'Kit/Core/Deep.h'],
    ['<vendor/Kit/Deep.h>', 'Kit/Core/Deep.h'],
    ['<vendor/Other/Deep.h>', undefined],
    ['<sys/Kit/Deep.h>', undefined],
    ['<api.h>', 'include/api.h'],
    ['"Twin.h"', undefined],
    ['<UIKit/Deep.h>', undefined],
    ['<string.h>', undefined],
    ['"string.h"', undefined],
    ['"config.h"', undefined],
    ['<sys/time.h>', undefined],
  ])('%s is %s', (header, path) => expect(find('app/src/a.m', header)).toBe(path));

  test('offers only names that resolve', () => {
    const names = project.headerNames(settings('app/src/a.m'), '/w/app/src/a.m', false);
    expect(names).toEqual(['Cafe\u0301.h', 'Deep.h', 'Near.h', 'api.h']);
  });
});

test('nearestName forgives a slip, not another word', () => {
  expect(nearestName('DEBGU', ['NDEBUG', 'DEBUG'])).toBe('DEBUG');
  expect(nearestName('colour', ['rules', 'exclude'])).toBeUndefined();
});
