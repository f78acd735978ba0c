import { describe, expect, test } from 'vitest';
import { applyEdits, replace } from '../../server/src/text/edit';
import { workspace } from './workspace';
import { pbxproj, type Format, type Settings } from './xcode-project';

const app = 'App.xcodeproj/project.pbxproj';
const D = 'GCC_PREPROCESSOR_DEFINITIONS';
const oneTarget = (settings: Settings, format?: Format) => ({
  [app]: pbxproj({ App: { settings, sources: { 'a.m': {} } } }, {}, format),
  'a.m': '',
});

describe.each(['openstep', 'json', 'xml'] as const)('a project in the %s format', (format) => {
  test('layers its four levels, and knows where each define was written', () => {
    const settings = { xcconfig: 'target.xcconfig', [D]: ['$(inherited)', 'URL=\\"a&b\\" FOUR=4'] };
    const { defines, textAt, ...loaded } = workspace({
      [app]: pbxproj(
        { App: { settings, sources: { 'a.m': { settings: { COMPILER_FLAGS: '-w -DOWN' } } } } },
        { settings: { xcconfig: 'project.xcconfig', [D]: '$(inherited) TWO' } },
        format,
      ),
      'project.xcconfig': `${D} = ONE=1`,
      'target.xcconfig': `// A note\r\n${D} = $(${D}) THREE; // Another`,
      'a.m': '',
    });
    expect(loaded.project.problems).toEqual([]);
    expect(defines('a.m')).toEqual(['ONE 1', 'TWO 1', 'THREE 1', 'URL "a&b"', 'FOUR 4', 'OWN 1']);
    const origins = loaded.settings('a.m').defines.map(({ origin }) => origin);
    expect(origins.map(({ location }) => textAt(location)).toSpliced(3, 1)).toEqual([
      'ONE=1',
      'TWO',
      'THREE',
      'FOUR=4',
      '-DOWN',
    ]);
    expect(origins[0]!.label).toBe(`${D} in project.xcconfig`);
  });

  test.each<[Settings, string]>([
    [{ [D]: ['Port', '=', '1', 'NEXT'] }, 'Port 1'],
    [{ [D]: 'Port = \\"a\\" NEXT' }, 'Port "a"'],
    [{ [D]: ['Port=', '80', 'NEXT'] }, 'Port 80'],
    [{ OTHER_CFLAGS: ['-DPort', '=', '2', '-DNEXT'] }, 'Port 2'],
    [{ OTHER_CFLAGS: ['-w -D Port', '=2 -DNEXT'] }, 'Port 2'],
  ])('mends %j', (settings, definition) => {
    const files = oneTarget(settings, format);
    const found = workspace(files).project.malformedDefines;
    expect(found.map(({ name }) => name)).toEqual(['Port', 'Port']);
    const edits = found.map(({ location, mended }) => replace(location, mended));
    const { project, defines } = workspace({ ...files, [app]: applyEdits(files[app], edits) });
    expect([...project.problems, ...project.malformedDefines]).toEqual([]);
    expect(defines('a.m')).toEqual([definition, 'NEXT 1']);
  });

  test('cut short anywhere, gives one message', () => {
    const files = oneTarget({}, format);
    for (let end = 0; end < files[app].length - 2; end += 37) {
      const { project } = workspace({ ...files, [app]: files[app].slice(0, end) });
      expect(project.problems.map(({ path }) => path)).toEqual([`/w/${app}`]);
    }
  });
});

test('paths may have spaces, accents in either form, and the wrong letter case', () => {
  const settings = { xcconfig: 'CONFIG/caf\u00e9.xcconfig', HEADER_SEARCH_PATHS: '"$(SRCROOT)/my headers"' };
  const { project, defines, find } = workspace({
    'My App/App.xcodeproj/project.pbxproj': pbxproj({ App: { settings, sources: { 'Cafe\u0301/A.m': {} } } }),
    'My App/Config/Cafe\u0301.xcconfig': `${D} = FOUND`,
    'My App/caf\u00e9/a.m': '',
    'My App/My Headers/B.h': '',
  });
  expect(project.problems).toEqual([]);
  expect([...project.targets[0]!.sources]).toEqual(['/w/My App/caf\u00e9/a.m']);
  expect(defines('My App/caf\u00e9/a.m')).toEqual(['FOUND 1']);
  expect(find('My App/caf\u00e9/a.m', '<b.h>')).toBe('My App/My Headers/B.h');
});

test('an empty macro is not malformed', () => {
  const { project, defines } = workspace(oneTarget({ [D]: 'EMPTY= NEXT', OTHER_CFLAGS: '-DE= -Wall' }));
  expect(project.malformedDefines).toEqual([]);
  expect(defines('a.m')).toEqual(['EMPTY', 'NEXT 1', 'E']);
});

test('settings become macros and a toolchain', () => {
  const { defines, settings } = workspace({
    [app]: pbxproj({
      App: {
        settings: {
          Release: { ENABLE_NS_ASSERTIONS: 'NO', GCC_OPTIMIZATION_LEVEL: '2' },
          [`${D}_NOT_USED_IN_PRECOMPS`]: 'LATE',
          OTHER_CPLUSPLUSFLAGS: '$(inherited) -DCXX',
          OTHER_CFLAGS: '-UOLD',
          CLANG_ENABLE_OBJC_ARC: 'YES',
          IPHONEOS_DEPLOYMENT_TARGET: '12.0',
          GCC_PREFIX_HEADER: '$(TARGET_NAME)/prefix.pch',
        },
        sources: { 'a.m': {}, 'b.mm': { settings: { COMPILER_FLAGS: '-fno-objc-arc' } }, 'c.m': {} },
      },
    }),
    ...{ 'a.m': '', 'b.mm': '', 'c.m': '', 'App/Prefix.pch': '' },
  });
  expect(defines('a.m', { configuration: 'Release' })).toEqual([
    '__OPTIMIZE__ 1',
    'NS_BLOCK_ASSERTIONS 1',
    '-UOLD',
    'LATE 1',
  ]);
  expect(defines('b.mm')).toEqual(['-UOLD', 'CXX 1', 'LATE 1']);
  expect(settings('a.m')).toMatchObject({ prefixHeaders: ['/w/App/Prefix.pch'], incomplete: false });
  expect(settings('a.m').toolchain).toMatchObject({ arc: true, modules: false, deploymentTarget: '12.0' });
  expect(settings('b.mm').toolchain).toMatchObject({ arc: false, language: 'objective-c++' });
  expect(settings('c.m')).toBe(settings('a.m'));
});

test('a conflict keeps the last good settings, or else the defaults', () => {
  const files = oneTarget({ [D]: 'GOOD' });
  const broken = { ...files, [app]: files[app].replace('rootObject', '<<<<<<< HEAD\nrootObject') };
  const again = workspace(broken, { previous: workspace(broken, { previous: workspace(files).project }).project });
  expect(again.defines('a.m')).toEqual(['GOOD 1']);
  expect(again.project.problems).toMatchObject([{ message: expect.stringContaining('merge conflict') }]);
  expect(again.textAt(again.project.problems[0])).toBe('<<<<<<< HEAD');
  expect(workspace(broken).defines('a.m')).toEqual(['DEBUG 1']);
  expect(workspace(broken).settings('a.m').incomplete).toBe(true);
});

describe('several targets and projects', () => {
  const sources = ['a.m', 'Mac/m.m', 'both.m', 'dev.m', 'stray.m', 'Pods/Kit/k.m', 'Sample/s.m', 'My Caf\u00e9/c.m'];
  const headers = ['Far/Far.h', 'Pods/Kit/Deep/K.h', 'Vendor/x/y/v.h', 'one/n.h', 'two/n.h', 'Unlisted/U.h'];
  const { project, settings, find } = workspace({
    [app]: pbxproj(
      {
        App: {
          sources: { 'a.m': {}, 'both.m': { platformFilter: 'maccatalyst' }, 'dev.m': {}, 'my cafe\u0301/C.m': {} },
          links: ['Kit.framework'],
          settings: {
            SUPPORTS_MACCATALYST: 'YES',
            HEADER_SEARCH_PATHS: ['"$(SRCROOT)/Vendor"/**', 'one', 'two'],
            Release: { EXCLUDED_SOURCE_FILE_NAMES: 'dev*' },
          },
        },
        Mac: { sources: { 'Mac/m.m': {} }, links: ['libOther.a'], settings: { SDKROOT: 'macosx', [D]: 'MAC' } },
      },
      { files: ['Far/Far.h'] },
    ),
    'Pods/Pods.xcodeproj/project.pbxproj': pbxproj({
      Kit: { type: 'library.static', product: 'Kit.framework', sources: { 'Kit/k.m': {} }, headers: ['Kit/Deep/K.h'] },
    }),
    'Sample/Sample.xcodeproj/project.pbxproj': pbxproj({ App: { sources: { 's.m': {} } } }),
    ...Object.fromEntries([...sources, ...headers].map((path) => [path, ''])),
  });

  test('are named apart, with the own application first', () => {
    expect(project.choices()).toEqual({
      configurations: ['Debug', 'Release'],
      targets: ['App', 'Mac', 'App (Sample)', 'Kit'],
      platforms: ['ios', 'ios-simulator', 'macos', 'maccatalyst'],
    });
    expect(project.select({ platform: 'macos' })).toEqual({ configuration: 'Debug', target: 'Mac', platform: 'macos' });
    expect(project.targets[0]!.sources).toContain('/w/My Caf\u00e9/c.m');
    expect(project.defines('MAC')).toBe(true);
  });

  test('give the same defined names after reading them in steps that were dropped', () => {
    const settings = { [D]: 'A B C' };
    const stepped = workspace(oneTarget(settings)).project;
    for (let i = 0; i < 2; i++) expect(stepped.readDefinedNames().next().done).toBe(false);
    expect(stepped.definedNames).toEqual(workspace(oneTarget(settings)).project.definedNames);
    expect(stepped.definedNames).toEqual(expect.arrayContaining(['A', 'B', 'C']));
  });

  test('know what they link', () => {
    expect(project.targets).toMatchObject([
      { dependencies: ['Kit'], linked: true, linksUnknownCode: false },
      { dependencies: [], linksUnknownCode: true },
      {},
      { linked: false },
    ]);
  });

  test('a file outside the selected target uses its own, and a chosen platform is kept', () => {
    expect(settings('a.m').note).toBeUndefined();
    expect(settings('Mac/m.m').note).toBe('This file is not in App, so it is read as in Mac, Debug, macos.');
    expect(settings('Mac/m.m', { platform: 'tvos' }).selection).toMatchObject({ target: 'Mac', platform: 'tvos' });
    expect(settings('stray.m').note).toMatch(/^No target builds this file/);
  });

  test('selections leave out what filters and exclusions do', () => {
    const of = (path: string) => project.selectionsFor(`/w/${path}`).map((s) => `${s.configuration} ${s.platform}`);
    expect(of('both.m')).toEqual(['Debug maccatalyst', 'Release maccatalyst']);
    expect(of('dev.m')).toEqual(['Debug ios', 'Debug ios-simulator', 'Debug maccatalyst']);
  });

  test.each([
    ['"Far.h"', 'Far/Far.h'],
    ['<Far.h>', undefined],
    ['"U.h"', undefined],
    ['<Kit/K.h>', 'Pods/Kit/Deep/K.h'],
    ['<y/v.h>', 'Vendor/x/y/v.h'],
    ['<n.h>', 'one/n.h'],
  ])('%s is %s', (header, path) => expect(find('a.m', header)).toBe(path));

  test('#include_next goes on along the path', () => {
    expect(find('one/n.h', '<n.h>', true)).toBe('two/n.h');
    expect(find('two/n.h', '<n.h>', true)).toBeUndefined();
  });
});

test('synchronised folders, in a project that only a workspace leads to', () => {
  const exception = (target: string, fields: object) => ({ isa: 'Exceptions', target, ...fields });
  const base = 'node_modules/kit';
  const { project, defines, find } = workspace({
    'W.xcworkspace/contents.xcworkspacedata': `<?xml version="1.0"?><Workspace><Group location = "container:${base}">
      <FileRef location = "group:K.xcodeproj"></FileRef></Group></Workspace>`,
    [`${base}/K.xcodeproj/project.pbxproj`]: pbxproj(
      { App: { fields: { fileSystemSynchronizedGroups: ['G'] } }, Widget: {} },
      {
        groups: { G: { isa: 'PBXFileSystemSynchronizedRootGroup', path: 'src', exceptions: ['E1', 'E2'] } },
        objects: {
          E1: exception('App', {
            membershipExceptions: ['b.m'],
            additionalCompilerFlagsByRelativePath: { 'x/a.m': '-DA' },
          }),
          E2: exception('Widget', { membershipExceptions: ['b.m'] }),
        },
      },
    ),
    ...Object.fromEntries(['x/a.m', 'b.m', 'y/h.h'].map((path) => [`${base}/src/${path}`, ''])),
  });
  expect(project.targets.map(({ sources }) => [...sources])).toEqual([
    [`/w/${base}/src/x/a.m`],
    [`/w/${base}/src/b.m`],
  ]);
  expect(defines(`${base}/src/x/a.m`)).toEqual(['A 1']);
  expect(find(`${base}/src/b.m`, '"h.h"')).toBe(`${base}/src/y/h.h`);
});

test('a file that none of many targets lists is checked under four of them, and a listed one under all', () => {
  const names = ['a', 'b', 'c', 'd', 'e', 'f'];
  const targets = names.map((name) => [name, { sources: { [`${name}.c`]: {}, 'shared.c': {} } }]);
  const sources = [...names, 'shared', 'stray'].map((name) => [`${name}.c`, '']);
  const { project } = workspace({ [app]: pbxproj(Object.fromEntries(targets)), ...Object.fromEntries(sources) });
  const count = (name) => new Set(project.selectionsFor(`/w/${name}`).map(({ target }) => target)).size;
  expect([count('stray.c'), count('shared.c')]).toEqual([4, 6]);
});
