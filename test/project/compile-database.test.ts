import { expect, test } from 'vitest';
import { workspace } from './workspace';

const database = (...entries: object[]) =>
  JSON.stringify(
    entries.map((entry) => ({ directory: '/w', ...entry })),
    undefined,
    1,
  );

test('commands, arguments and response files', () => {
  const { defines, settings, find, textAt, project } = workspace({
    'compile_commands.json': database(
      {
        file: 'a.m',
        command: 'cc -DS=\\"x\\" -D B=2 -O2 -I "my inc" -target arm64-apple-ios15.0-simulator -c a.m -o a.o',
      },
      { file: '/w/b.c', arguments: ['cc', '-DS="a b"', '@flags.rsp', '-x', 'objective-c', '-Wp,-UOLD', 'b.c'] },
    ),
    'flags.rsp': '-fobjc-arc\n-DR -include p.h -std=gnu11',
    ...{ 'a.m': '', 'a.h': '', 'b.c': '', 'p.h': '', 'my inc/i.h': '', 'other/o.h': '' },
  });
  expect(project.problems).toEqual([]);
  expect(defines('a.m')).toEqual(['__OPTIMIZE__ 1', 'S "x"', 'B 2']);
  expect(defines('a.h')).toEqual(defines('a.m'));
  expect(defines('b.c')).toEqual(['S "a b"', 'R 1', '-UOLD']);
  const written = (path: string) => settings(path).defines.map(({ origin }) => textAt(origin.location));
  expect(written('a.m')).toEqual(['-O2', '-DS=\\\\\\"x\\\\\\"', 'B=2']);
  expect(written('b.c')).toEqual(['-DS=\\"a b\\"', '-DR', '-Wp,-UOLD']);
  expect(settings('a.m').toolchain).toMatchObject({ platform: 'ios-simulator', deploymentTarget: '15.0', arc: false });
  expect(settings('b.c').toolchain).toMatchObject({ language: 'objective-c', arc: true, standard: 'gnu11' });
  expect(settings('b.c').prefixHeaders).toEqual(['/w/p.h']);
  expect([find('a.m', '<i.h>'), find('a.m', '"o.h"')]).toEqual(['my inc/i.h', undefined]);
  expect(project.dependsOn('/w/flags.rsp')).toBe(true);
});

test('each build folder is a configuration, and files built alike share settings', () => {
  const folder = (name: string, flag: string) => ({
    [`out/${name}/CMakeCache.txt`]: '',
    [`out/${name}/compile_commands.json`]: database(
      ...['a.c', 'b.c'].map((file) => ({ file, command: `cc ${flag} -o ${file}.o -c ${file}` })),
    ),
  });
  const { project, defines, settings } = workspace({
    ...folder('best', '-DNDEBUG'),
    ...folder('debug', '-DD'),
    'a.c': '',
    'b.c': '',
  });
  expect(project.choices().configurations).toEqual(['debug', 'best']);
  expect([defines('a.c'), defines('a.c', { configuration: 'best' })]).toEqual([['D 1'], ['NDEBUG 1']]);
  expect(settings('a.c')).toBe(settings('b.c'));
  expect(project.definedNames).toContain('NDEBUG');
});

test.each([
  ['[{"file": "a.c" "command": "cc"}]', /not valid JSON \(comma expected\)/],
  ['{}', /not a list/],
  ['[null]', /An entry needs/],
  [database({ file: '/elsewhere/a.c', command: 'cc' }), /None of its files exists/],
  [database({ file: 'a.c', command: 'cc @gone.rsp' }), /gone.rsp is missing/],
  [database({ file: 'a.c', command: 'cc @self.rsp' }), /self.rsp includes itself/],
])('%s gives one message', (text, message) => {
  const { project, settings } = workspace({
    'compile_commands.json': text,
    'a.c': '',
    'self.rsp': '@self.rsp @self.rsp',
  });
  expect(settings('a.c').toolchain.language).toBe('c');
  expect(project.problems).toMatchObject([{ message: expect.stringMatching(message) }]);
});

test('a malformed define is found, and an empty one before a file is not', () => {
  const text = database({ file: 'a.c', arguments: ['cc', '-DPort', '=', '1', '-DE=', 'a.c'] });
  const { project } = workspace({ 'compile_commands.json': text, 'a.c': '' });
  expect(project.malformedDefines).toMatchObject([{ name: 'Port', mended: '"-DPort=1"' }]);
});

test('compile_flags.txt serves the files below it', () => {
  const { defines, find } = workspace({
    'lib/compile_flags.txt': '-DA=x y\r\n\r\n-I\r\nmy inc\r\n-U DEBUG\r\n',
    ...{ 'lib/src/a.m': '', 'lib/my inc/string.h': '', 'b.m': '' },
  });
  expect([defines('lib/src/a.m'), defines('b.m')]).toEqual([['DEBUG 1', 'A x y', '-UDEBUG'], ['DEBUG 1']]);
  expect(find('lib/src/a.m', '<string.h>')).toBe('lib/my inc/string.h');
});
