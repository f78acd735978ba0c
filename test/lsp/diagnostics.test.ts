import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { pathOfUri, uriOfPath } from '../../server/src/lsp/convert';
import { eventually, start } from './client';

const glide = 'double glide(double x, double n) {\n  return (x /= n) * x;\n}\n';
const branches = `
  #ifdef DEBUG
  int verbose;
  #else
  int quiet;
  int step(int i) { return i++ + i; }
  #endif`;
const codes = (diagnostics) => diagnostics.map(({ code }) => code);

test('a diagnostic has its source, rule, version and the other access, and follows edits', async () => {
  const editor = await start({ 'a.m': glide });
  await editor.open('a.m');
  const related = [{ location: { uri: editor.uri('a.m'), range: { start: { line: 1, character: 20 } } } }];
  const expected = { source: 'objc-lens', code: 'unsequenced', severity: 2, relatedInformation: related };
  await eventually(() =>
    expect(editor.diagnostics('a.m')).toMatchObject([{ ...expected, range: editor.range('a.m', 'x /= n') }]),
  );
  await editor.replace('a.m', '  return', '  /* 🙂 */\r\n  /* 🙂 */ return');
  await eventually(() => expect(editor.diagnostics('a.m')).toMatchObject([{ range: editor.range('a.m', 'x /= n') }]));
  await editor.replace('a.m', '* x', '* 2');
  await eventually(() => expect(editor.diagnostics('a.m')).toEqual([]));
});

test('a burst of edits is merged, and versions never go back', async () => {
  const editor = await start({ 'a.m': glide });
  await editor.open('a.m');
  await eventually(() => editor.diagnostics('a.m'));
  // While it is stopped, the edits pile up in its pipe.
  editor.server.kill('SIGSTOP');
  for (let i = 0; i < 50; i++) await editor.replace('a.m', 'return', ' return');
  editor.server.kill('SIGCONT');
  await eventually(() => expect(codes(editor.diagnostics('a.m'))).toEqual(['unsequenced']));
  expect(editor.publications('a.m').map(({ version }) => version)).toEqual([1, 51]);
});

test('a switch flips the shading, and a finding elsewhere says where it holds', async () => {
  const editor = await start({ 'a.m': branches });
  await editor.open('a.m');
  await eventually(() =>
    expect(editor.diagnostics('a.m')).toMatchObject([{ message: expect.stringContaining('(in Release)') }]),
  );
  expect(editor.dimmed('a.m')).toEqual(['int quiet;\nint step(int i) { return i++ + i; }']);

  await editor.apply((await editor.actions('a.m', 'i++')).find(({ title }) => title === 'Switch to Release'));
  await eventually(() => expect(editor.dimmed('a.m')).toEqual(['int verbose;']));
  await eventually(() => expect(editor.diagnostics('a.m')[0].message).not.toContain('Release'));
  expect(editor.all('objcLens/configurationsChanged').at(-1).chosen).toEqual({ configuration: 'Release' });
  expect(await editor.request('objcLens/configurations')).toMatchObject({
    configurations: ['Debug', 'Release'],
    selection: { configuration: 'Release' },
  });
  await expect(editor.request('objcLens/selectConfiguration', { configuration: 'Relaese' })).rejects.toThrow(
    'Did you mean "Release"?',
  );
});

test('a finding of another configuration does not flicker while one types', async () => {
  const editor = await start({ 'a.m': branches });
  await editor.open('a.m');
  await eventually(() => expect(editor.diagnostics('a.m')).toHaveLength(1));
  const seen = editor.publications('a.m').length;
  for (let i = 0; i < 5; i++) {
    await editor.replace('a.m', 'int verbose', '\nint verbose');
    await eventually(() => expect(editor.diagnostics('a.m')).toMatchObject([{ range: editor.range('a.m', 'i++') }]));
  }
  expect(
    editor
      .publications('a.m')
      .slice(seen)
      .map(({ diagnostics }) => diagnostics.length),
  ).toEqual([1, 1, 1, 1, 1]);
});

test('a client without inactive regions gets hints tagged Unnecessary', async () => {
  const editor = await start({ 'a.m': '#if 0\nint old;\n#endif\n#if 0\n#endif\n' }, { capabilities: {} });
  await editor.open('a.m');
  await eventually(() =>
    expect(editor.diagnostics('a.m')).toMatchObject([
      { severity: 4, tags: [1], range: editor.range('a.m', 'int old;') },
    ]),
  );
  expect(editor.all('textDocument/inactiveRegions')).toEqual([]);
});

test('a macro is forced from the lightbulb, over a #define, and cleared', async () => {
  const editor = await start({ 'a.m': '#define FAST 1\n#if FAST\nint a;\n#else\nint b;\n#endif\n' });
  await editor.open('a.m');
  const choose = async (title: string) =>
    editor.apply((await editor.actions('a.m', '#if')).find((each) => each.title === title));
  await choose('Force FAST off');
  await eventually(() => expect(editor.dimmed('a.m')).toEqual(['int a;']));
  await choose('Stop forcing FAST');
  await eventually(() => expect(editor.dimmed('a.m')).toEqual(['int b;']));
});

test('a header reaches the files that include it: unsaved, saved, deleted and made anew', async () => {
  const editor = await start({
    'a.m': '#import "Flags.h"\n#if FAST\nint a;\n#else\nint b;\n#endif\n',
    'sub/Flags.h': '#define FAST 1\n',
  });
  const dims = (...texts: string[]) => eventually(() => expect(editor.dimmed('a.m')).toEqual(texts));
  await editor.open('a.m');
  await dims('int b;');
  await editor.open('sub/Flags.h');
  await editor.replace('sub/Flags.h', '1', '0');
  await dims('int a;');
  await editor.close('sub/Flags.h');
  await dims('int b;');
  await editor.save('sub/Flags.h', '#define FAST 0\n');
  await dims('int a;');
  await editor.save('sub', undefined);
  await dims();
  await editor.save('other/Flags.h', '#define FAST 1\n');
  await dims('int b;');
});

test('a header is read through the file that includes it', async () => {
  const editor = await start({
    'Part.h': '#if WIDE\nlong n;\n#else\nint n;\n#endif\n',
    'main.m': '#define WIDE 1\n#import "Part.h"\n',
  });
  await editor.open('Part.h');
  await eventually(() => expect(editor.dimmed('Part.h')).toEqual(['int n;']));
  expect((await editor.request('objcLens/configurations', { uri: editor.uri('Part.h') })).note).toContain('main.m');
});

test('settings come from .objc-lens.json, whose mistakes show at their line, and then from the editor', async () => {
  const editor = await start({ 'a.m': glide });
  const severities = (...values: number[]) =>
    eventually(() => expect(editor.diagnostics('a.m').map(({ severity }) => severity)).toEqual(values));
  await editor.open('a.m');
  await severities(2);
  await editor.save('.objc-lens.json', '{"rules": {"unsequenced": "error",\n"deep-nestng": "off"}}');
  await severities(1);
  const mistake = { range: { start: { line: 1 } }, message: expect.stringContaining('"deep-nesting"') };
  await eventually(() => expect(editor.diagnostics('.objc-lens.json')).toMatchObject([mistake]));
  await editor.notify('workspace/didChangeConfiguration', {
    settings: { objcLens: { rules: { unsequenced: 'off' } } },
  });
  await severities();
  await editor.save('.objc-lens.json', undefined);
  await eventually(() => expect(editor.diagnostics('.objc-lens.json')).toEqual([]));
});

test('each root has its own settings, and files with no root or no path work too', async () => {
  const files = {
    'one/a.m': glide,
    'two/a.m': glide,
    'two/.objc-lens.json': '{"exclude": ["a.m"]}',
    'loose/a.m': glide,
  };
  const editor = await start(files, { roots: ['one', 'two'] });
  for (const name of ['one/a.m', 'two/a.m', 'loose/a.m', 'untitled:Untitled-1']) await editor.open(name, glide);
  await eventually(() => {
    for (const name of ['one/a.m', 'loose/a.m', 'untitled:Untitled-1'])
      expect(codes(editor.diagnostics(name))).toEqual(['unsequenced']);
    expect(editor.diagnostics('two/a.m')).toEqual([]);
  });
});

test('answers use the address by which the editor opened a linked folder', async () => {
  const editor = await start({ 'real/a.m': glide });
  symlinkSync(join(editor.root, 'real'), join(editor.root, 'link'));
  await editor.open('link/a.m', glide);
  await eventually(() =>
    expect(editor.diagnostics('link/a.m')[0].relatedInformation[0].location.uri).toBe(editor.uri('link/a.m')),
  );
});

test.each([
  ['file:///C%3A/My%20App/caf%C3%A9.m', 'c:/My App/café.m'],
  ['file:///c:/App/a.m', 'c:/App/a.m'],
  ['file://server/share/a.m', '//server/share/a.m'],
])('%s is a path', (uri, path) => {
  expect(pathOfUri(uri)).toBe(path);
  expect(pathOfUri(uriOfPath(path))).toBe(path);
});

test('a file past the size limit says so, and the server goes on', async () => {
  const editor = await start({ 'a.m': glide });
  await editor.open('big.m', 'int a;\n'.repeat(1_000_000));
  await editor.open('a.m');
  await eventually(() =>
    expect(editor.diagnostics('big.m')).toMatchObject([{ message: expect.stringMatching(/limit of \d+ MB/) }]),
  );
  await eventually(() => expect(codes(editor.diagnostics('a.m'))).toEqual(['unsequenced']));
});

test('Check Workspace reports closed files but not vendored ones, and keeps them current', async () => {
  const editor = await start({ 'a.m': glide, 'b.c': 'int b;\n', 'Pods/Lib/c.m': glide });
  expect(await editor.request('objcLens/checkWorkspace')).toEqual({ files: 2, findings: 1 });
  expect(codes(editor.diagnostics('a.m'))).toEqual(['unsequenced']);
  expect(editor.publications('Pods/Lib/c.m')).toEqual([]);
  await editor.save('a.m', 'int a;\n');
  await editor.save('b.c', glide);
  await eventually(() =>
    expect([editor.diagnostics('a.m'), codes(editor.diagnostics('b.c'))]).toEqual([[], ['unsequenced']]),
  );

  await editor.open('Pods/Lib/c.m');
  await eventually(() => expect(codes(editor.diagnostics('Pods/Lib/c.m'))).toEqual(['unsequenced']));
  await editor.close('Pods/Lib/c.m');
  await eventually(() => expect(editor.diagnostics('Pods/Lib/c.m')).toEqual([]));
});

test('a workspace large enough for an indexing process gives findings across files, and follows changes', async () => {
  const parts = Array.from({ length: 200 }, (_, i) => [`part${i}.c`, `int part${i}(void) { return ${i}; }\n`]);
  const editor = await start({ ...Object.fromEntries(parts), 'a.c': 'int a(void) { return part7() + added(); }\n' });
  const undeclared = () => editor.diagnostics('a.c').map(({ message }) => /\w+/.exec(message)?.[0]);
  await editor.open('a.c');
  await eventually(() => editor.diagnostics('a.c'));
  await editor.save('part199.c', 'int added(void) { return 1; }\n');
  await eventually(() => expect(undeclared()).toEqual(['part7', 'added']));
  await editor.save('part7.c', undefined);
  await eventually(() => expect(undeclared()).toEqual(['added']));
});
