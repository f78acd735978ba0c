import { expect, test } from 'vitest';
import { CancellationTokenSource, LSPErrorCodes } from 'vscode-languageserver/node';
import { eventually, fullCapabilities, start } from './client';

const easing = `
  double in(double x, double n) {
    return (x /= n) * x;
  }
  int first(const char *s, int c) {
    while (c = *s++) {}
    return (c *= 2) + c;
  }`;

test.each([
  ['with', fullCapabilities],
  ['without', {}],
])('%s resolveSupport, the preferred fix, fix all and source.fixAll mend the file', async (support, capabilities) => {
  const editor = await start({ 'a.m': easing }, { capabilities });
  await editor.open('a.m');
  const actions = await editor.actions('a.m', 'x /= n');
  expect(actions.filter(({ isPreferred }) => isPreferred)).toMatchObject([
    { kind: 'quickfix', diagnostics: [{ code: 'unsequenced' }] },
  ]);
  expect(actions.every(({ edit }) => edit)).toBe(support === 'without');

  await editor.apply(actions.find(({ title }) => title === 'Fix all unsequenced in this file'));
  expect(editor.text('a.m')).toContain('  x /= n;\n  return x * x;');
  await eventually(() =>
    expect(editor.diagnostics('a.m').map(({ code }) => code)).toEqual(['assignment-in-condition']),
  );

  const onSave = await editor.actions('a.m', 'double', ['source.fixAll']);
  expect(onSave.map(({ kind }) => kind)).toEqual(['source.fixAll']);
  await editor.apply(onSave[0]);
  expect(editor.text('a.m')).toContain('while ((c = *s++))');
  await eventually(() => expect(editor.diagnostics('a.m')).toEqual([]));
});

test('a fix-all that an edit has overtaken is refused', async () => {
  const editor = await start({ 'a.m': easing });
  await editor.open('a.m');
  const [action] = await editor.actions('a.m', 'double', ['source']);
  await editor.replace('a.m', 'double', '\ndouble');
  await expect(editor.apply(action)).rejects.toMatchObject({ code: LSPErrorCodes.ContentModified });
});

test.each([
  ['on this line', ['assignment-in-condition', 'unsequenced']],
  ['in this file', ['assignment-in-condition']],
])('ignoring a rule %s is a quick fix', async (where, left) => {
  const editor = await start({ 'a.m': easing });
  await editor.open('a.m');
  await editor.apply(
    (await editor.actions('a.m', 'x /= n')).find(({ title }) => title === `Ignore unsequenced ${where}`),
  );
  await eventually(() => expect(editor.diagnostics('a.m').map(({ code }) => code)).toEqual(left));
});

test('the enum fix is there at the first request after a start', async () => {
  const editor = await start({ 'a.m': '#define DIR_LEFT 0\n#define DIR_RIGHT 1\n' });
  await editor.open('a.m');
  await editor.apply((await editor.actions('a.m', 'DIR_LEFT')).find(({ isPreferred }) => isPreferred));
  expect(editor.text('a.m')).toMatch(/^typedef enum \{\s+DIR_LEFT = 0,/);
});

test('the hover on a finding explains it and shows the result, or why there is none', async () => {
  const editor = await start({ 'a.m': `${easing}\n  int loop(int i) { while (i++ + i < 9) {} return i; }` });
  await editor.open('a.m');
  expect(await editor.hover('a.m', 'x /= n')).toMatch(
    /^\*\*Fix:\*\* .*\n\n```objective-c\nx \/= n;\nreturn x \* x;\n```\n\n\*\*unsequenced\*\*: .*`x`/,
  );
  expect(await editor.hover('a.m', 'i++')).toContain('**No fix:**');
});

test('hints and the preprocessed text follow the selection and the settings', async () => {
  const editor = await start({ 'a.m': '#ifdef DEBUG\n#define N 1\n#else\n#define N 2\n#endif\nint n = N;\n' });
  await editor.open('a.m');
  const uri = editor.uri('a.m');
  const hints = async () => {
    const range = { start: { line: 0, character: 0 }, end: { line: 6, character: 0 } };
    return (await editor.request('textDocument/inlayHint', { textDocument: { uri }, range })).map(
      ({ position }) => position.line,
    );
  };
  expect(await hints()).toEqual([0, 2, 5]);
  await editor.notify('workspace/didChangeConfiguration', {
    settings: { objcLens: { inlayHints: { branches: false } } },
  });
  expect(await hints()).toEqual([5]);
  expect(await editor.request('objcLens/preprocessed', { uri })).toEqual({ text: 'int n = 1;\n' });
  expect(await editor.request('objcLens/preprocessed', { uri, configuration: 'Release' })).toEqual({
    text: 'int n = 2;\n',
  });
});

test('a cancelled check of the workspace stops, and the server goes on', async () => {
  const files = Object.fromEntries(Array.from({ length: 200 }, (_, i) => [`f${i}.m`, easing]));
  const editor = await start(files);
  const cancellation = new CancellationTokenSource();
  const answer = editor.connection.sendRequest('objcLens/checkWorkspace', {}, cancellation.token);
  cancellation.cancel();
  await expect(answer).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled });
  await editor.open('f0.m');
  await eventually(() => expect(editor.diagnostics('f0.m')).toHaveLength(3));
  expect(editor.publications('f99.m')).toEqual([]);
});
