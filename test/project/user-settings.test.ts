import { expect, test } from 'vitest';
import schema from '../../schemas/objc-lens.schema.json';
import { platforms } from '../../server/src/project/model';
import { workspace } from './workspace';
import { pbxproj } from './xcode-project';

const file = '.objc-lens.json';

test('every setting of the schema applies', () => {
  const Lite = {
    extends: 'Debug',
    defines: ['LITE=2'],
    undefines: ['X'],
    searchPaths: ['inc/**'],
    prefixHeader: 'p.h',
    platform: 'tvos',
    arc: true,
  };
  const written = {
    $schema: '',
    rules: { unsequenced: 'off' },
    exclude: ['gen'],
    configurations: { Lite, Bare: {}, Debug: { defines: ['MORE'] } },
    platform: 'macos',
    sdkVersion: '17.0',
    deploymentTarget: '11',
    maxNesting: 5,
  };
  expect(Object.keys(written)).toEqual(Object.keys(schema.properties));
  expect(Object.keys(Lite)).toEqual(Object.keys(schema.definitions.configuration.properties));
  expect(schema.definitions.platform.enum).toEqual(platforms);
  const text = `// A note\n${JSON.stringify(written).replace(/}$/, ',}')}`;
  const { project, defines, settings, textAt } = workspace({ [file]: text, 'a.m': '', 'p.h': '', 'inc/x/time.h': '' });
  const lite = settings('a.m', { configuration: 'Lite' });
  expect(project).toMatchObject({ problems: [], severities: { unsequenced: 'off' }, maxNesting: 5 });
  expect(project.choices().configurations).toEqual(['Debug', 'Release', 'Lite', 'Bare']);
  expect(defines('a.m')).toEqual(['DEBUG 1', 'MORE 1']);
  expect(defines('a.m', { configuration: 'Bare' })).toEqual([]);
  expect(defines('a.m', { configuration: 'Lite' })).toEqual(['DEBUG 1', 'MORE 1', 'LITE 2', '-UX']);
  expect(textAt(lite.defines[2]!.origin.location)).toBe('"LITE=2"');
  expect(lite.prefixHeaders).toEqual(['/w/p.h']);
  expect(lite.toolchain).toMatchObject({ platform: 'tvos', arc: true, sdkVersion: '17.0', deploymentTarget: '11' });
  expect(lite.findHeader({ name: 'time.h', angled: true, includer: '/w/a.m', next: false })).toBe('/w/inc/x/time.h');
  expect(settings('a.m').toolchain.platform).toBe('macos');
});

test('versions may be given for each platform', () => {
  const written = { sdkVersion: { ios: '17.0', macos: '14.0' }, deploymentTarget: { macos: '11' } };
  const { project, settings } = workspace({ [file]: JSON.stringify(written), 'a.m': '' });
  const versions = (['ios-simulator', 'macos', 'watchos'] as const).map((platform) => {
    const { sdkVersion, deploymentTarget } = settings('a.m', { platform }).toolchain;
    return [sdkVersion, deploymentTarget];
  });
  expect(project.problems).toEqual([]);
  expect(versions).toEqual([
    ['17.0', undefined],
    ['14.0', '11'],
    [undefined, undefined],
  ]);
});

test("a configuration extends a project's", () => {
  const { defines } = workspace({
    [file]: '{"configurations": {"Lite": {"extends": "Debug", "defines": ["LITE"]}}}',
    'A.xcodeproj/project.pbxproj': pbxproj({ A: { sources: { 'a.m': {} }, settings: { OTHER_CFLAGS: '-DA' } } }),
    'a.m': '',
  });
  expect(defines('a.m', { configuration: 'Lite' })).toEqual(['A 1', 'LITE 1']);
});

test.each([
  ['"rule": {}', '"rule"', 'Did you mean "rules"?'],
  ['"constructor": {}', '"constructor"', 'Unknown setting'],
  ['"rules": {"unsequensed": "off"}', '"unsequensed"', 'Did you mean "unsequenced"?'],
  ['"rules": {"unsequenced": "warn"}', '"warn"', 'Did you mean "warning"?'],
  ['"platform": "macOS"', '"macOS"', 'Did you mean "macos"?'],
  ['"exclude": "gen"', '"gen"', 'must be a list'],
  ['"sdkVersion": 17.0', '17.0', 'in quotes'],
  ['"sdkVersion": { "maco": "14.0" }', '"maco"', 'Did you mean "macos"?'],
  ['"configurations": {"A": {"defines": ["1x"]}}', '"1x"', 'not NAME or NAME=VALUE'],
  ['"configurations": {"A": {"extends": "Debgu"}}', '"Debgu"', 'Did you mean "Debug"?'],
  ['"configurations": {"A": {"prefixHeader": "gone.pch"}}', '"gone.pch"', 'does not exist'],
  ['"exclude": ["a" "b"]', '"b"', 'comma expected'],
])('%s is reported, and the rest applies', (member, place, message) => {
  const { project, textAt } = workspace({ [file]: `{${member}, "maxNesting": 7}` });
  expect(project.problems).toMatchObject([{ message: expect.stringContaining(message) }]);
  expect([textAt(project.problems[0]), project.maxNesting]).toEqual([place, 7]);
});

test('the last good settings outlive a syntax error', () => {
  const previous = workspace({ [file]: '{"maxNesting": 7}' }).project;
  expect(workspace({ [file]: '{"maxNe' }, { previous }).project.maxNesting).toBe(7);
  expect(workspace({}, { previous }).project.maxNesting).toBe(3);
});

test("the editor's settings win, unless they are empty", () => {
  const editorSettings = { rules: { unsequenced: 'error' }, exclude: [], sdkVersion: '', maxNesting: null, other: 1 };
  const text = '{"rules": {"unsequenced": "off", "deep-nesting": "hint"}, "exclude": ["gen"], "maxNesting": 7}';
  const { project } = workspace({ [file]: text }, { editorSettings });
  expect(project).toMatchObject({
    problems: [],
    maxNesting: 7,
    severities: { unsequenced: 'error', 'deep-nesting': 'hint' },
  });
  expect(project.isExcluded('/w/gen/a.m')).toBe(true);
});

test('exclusion reads like .gitignore', () => {
  const { project } = workspace({ [file]: '{"exclude": ["gen/", "/top", "*.pb.m", "a/**/x.c", "!gen/keep.m"]}' });
  const excluded = ['gen/a.m', 'b/gen/a.m', 'top/a.m', 'b/c.pb.m', 'a/b/c/x.c'];
  const others = ['generic/a.m', 'b/top/a.m', 'gen/keep.m'];
  expect([...excluded, ...others].filter((path) => project.isExcluded(`/w/${path}`))).toEqual(excluded);
});
