import { expect, test } from 'vitest';
import { workspace } from './workspace';
import { pbxproj, type Settings } from './xcode-project';

function xcode(settings: Settings, others: Record<string, string> = {}) {
  const target = { settings, sources: { 'a.m': {} } };
  return { 'App.xcodeproj/project.pbxproj': pbxproj({ App: target, Lite: target }), 'a.m': '', ...others };
}

function database(flags: string) {
  const entries = ['a', 'b'].map((name) => ({ directory: '/w', file: `${name}.m`, command: `cc -D${name} ${flags}` }));
  return { 'compile_commands.json': JSON.stringify(entries), 'a.m': '', 'b.m': '' };
}

test.each([
  ['a build setting', xcode({ GCC_PREFIX_HEADER: 'App/Gone.pch' })],
  ['other flags', xcode({ OTHER_CFLAGS: '-include App/Gone.pch' })],
  ['a compile database', database('-include App/Gone.pch')],
  ['compile_flags.txt', { 'compile_flags.txt': '-include\nApp/Gone.pch\n', 'a.m': '' }],
])('a missing prefix header in %s gives one message, where it is named', (_, files) => {
  const { project, settings, textAt } = workspace(files);
  expect(settings('a.m')).toMatchObject({ prefixHeaders: [], incomplete: true });
  expect(project.problems).toMatchObject([{ message: expect.stringContaining('App/Gone.pch is missing') }]);
  expect(textAt(project.problems[0])).toBe('App/Gone.pch');
  expect(project.dependsOn('/w/App/Gone.pch')).toBe(true);
});

test.each([
  ['a search path finds', xcode({ GCC_PREFIX_HEADER: 'P.pch', HEADER_SEARCH_PATHS: 'inc' }, { 'inc/P.pch': '' })],
  ['the build writes', xcode({ GCC_PREFIX_HEADER: '$(DERIVED_FILE_DIR)/P.pch' })],
  ['the SDK holds', xcode({ GCC_PREFIX_HEADER: '$(SYSTEM_LIBRARY_DIR)/Frameworks/Cocoa.framework/Headers/Cocoa.h' })],
  ['the system may have', database('-include stdint.h')],
])('there is no message for one that %s', (_, files) => {
  expect(workspace(files).project.problems).toEqual([]);
});

test('settings are guessed for a file or a platform that no build names', () => {
  const { settings } = workspace(xcode({}, { 'stray.m': '' }));
  expect(settings('a.m').guessed).toBe(false);
  expect(settings('a.m', { platform: 'linux' }).guessed).toBe(true);
  expect(settings('stray.m').guessed).toBe(true);
  expect(workspace(database('')).settings('a.m').guessed).toBe(false);
  expect(workspace({ 'a.m': '' }).settings('a.m').guessed).toBe(true);
});
