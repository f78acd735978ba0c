import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { eventually, start } from './client';

const database = (flags: string) => JSON.stringify([{ directory: '.', file: 'a.c', command: `cc ${flags} -c a.c` }]);
const files = { 'a.c': '#if LEVEL > 1\nint high;\n#endif\n', 'compile_commands.json': database('-DLEVEL=2') };

test('requests sent straight after opening are answered from the real build', async () => {
  const editor = await start(files, { capabilities: {} });
  void editor.open('a.c');
  const range = { start: { line: 0, character: 0 }, end: { line: 3, character: 0 } };
  const [hover, hints, definitions] = await Promise.all([
    editor.hover('a.c', '#if'),
    editor.request('textDocument/inlayHint', { textDocument: { uri: editor.uri('a.c') }, range }),
    editor.request('textDocument/definition', editor.at('a.c', 'LEVEL')),
  ]);
  expect(hover).toContain('`LEVEL` = `2`');
  expect(hints.map(({ label }) => label)).toEqual(['taken: LEVEL = 2']);
  expect(definitions.map(({ uri }) => uri)).toEqual([editor.uri('compile_commands.json')]);
});

test('a request sent straight after a change to the build sees it', async () => {
  const editor = await start(files);
  await editor.open('a.c');
  await eventually(() => expect(editor.dimmed('a.c')).toEqual([]));
  await editor.save('compile_commands.json', database('-DLEVEL=1'));
  expect(await editor.hover('a.c', '#if')).toContain('`LEVEL` = `1`');
  await editor.open('.objc-lens.json', '{ "configurations": { "Lite": {} } }');
  expect((await editor.request('objcLens/configurations')).configurations).toContain('Lite');
});

test('with no watchers, a save finds a build that has changed', async () => {
  const editor = await start(files, { capabilities: {} });
  await editor.open('a.c');
  expect(await editor.hover('a.c', '#if')).toContain('`LEVEL` = `2`');
  writeFileSync(join(editor.root, 'compile_commands.json'), database('-DLEVEL=1'));
  await editor.notify('textDocument/didSave', { textDocument: { uri: editor.uri('a.c') } });
  expect(await editor.hover('a.c', '#if')).toContain('`LEVEL` = `1`');
});

test('parameters can be left out, and wrong ones are refused with the reason', async () => {
  const editor = await start(files, { capabilities: {} });
  expect(await editor.connection.sendRequest('objcLens/checkWorkspace')).toEqual({ files: 1, findings: 0 });
  const run = (command: string, args: unknown) =>
    editor.request('workspace/executeCommand', { command, arguments: args });
  expect((await run('objcLens.configurations', null)).configurations).toEqual(['Default']);
  await expect(run('objcLens.selectConfiguration', ['Default'])).rejects.toThrow('takes one object');
  await expect(
    editor.request('objcLens/preprocessed', { uri: editor.uri('a.c'), configuration: 'Defualt' }),
  ).rejects.toThrow('Did you mean "Default"?');
});

test('refuses requests after shutdown', async () => {
  const editor = await start({ 'a.c': 'int a;\n' });
  await editor.open('a.c');
  expect(await editor.connection.sendRequest('shutdown')).toBeNull();
  await expect(editor.request('textDocument/hover', editor.at('a.c', 'a'))).rejects.toMatchObject({ code: -32600 });
});
