import { expect, test } from 'vitest';
import { LSPErrorCodes, SymbolKind } from 'vscode-languageserver/node';
import { eventually, fullCapabilities, start } from './client';

const files = {
  'Player.h': '#define LIMIT 3\n@interface Player : NSObject\n- (void)play;\n@end\n',
  'Player.m': `
    #import "Player.h"
    @implementation Player
    #pragma mark - Playing
    - (void)play {
    #if DEBUG
      /* 😀 */ Repeat(LIMIT);
    #endif
    }
    @end
  `,
  'Repeat.c': 'void Repeat(int times) {}\n',
};

async function opened(capabilities: object = fullCapabilities) {
  const editor = await start(files, { capabilities });
  await editor.open('Player.m');
  const ask = (method: string, text: string, rest = {}) =>
    editor.request(`textDocument/${method}`, { ...editor.at('Player.m', text), ...rest });
  const brief = (locations) => locations.map(({ uri, range }) => `${uri.split('/').at(-1)}:${range.start.line + 1}`);
  return { editor, ask, brief };
}

test('definitions, references and highlights, asked for at once after the start', async () => {
  const { editor, ask, brief } = await opened();
  expect(brief(await ask('definition', 'Repeat'))).toEqual(['Repeat.c:1']);
  expect(brief(await ask('definition', 'LIMIT'))).toEqual(['Player.h:1']);
  const references = (includeDeclaration: boolean) => ask('references', 'LIMIT', { context: { includeDeclaration } });
  expect(brief(await references(true)).sort()).toEqual(['Player.h:1', 'Player.m:6']);
  expect(await references(false)).toEqual([{ uri: editor.uri('Player.m'), range: editor.range('Player.m', 'LIMIT') }]);
  expect((await ask('documentHighlight', '#if')).map(({ range }) => range)).toEqual(
    ['#if', '#endif'].map((text) => editor.range('Player.m', text)),
  );
  expect(await ask('documentHighlight', 'Repeat')).toBeNull();
});

test('a rename edits every file, and a refusal gives its reason', async () => {
  const { editor, ask } = await opened();
  await editor.open('Player.h');
  expect(await ask('prepareRename', 'LIMIT')).toEqual({
    range: editor.range('Player.m', 'LIMIT'),
    placeholder: 'LIMIT',
  });
  await expect(ask('prepareRename', 'DEBUG')).rejects.toMatchObject({
    code: LSPErrorCodes.RequestFailed,
    message: expect.stringContaining('build setting'),
  });
  await expect(ask('rename', 'LIMIT', { newName: 'times' })).rejects.toThrow('already in use');
  await editor.apply({ edit: await ask('rename', 'LIMIT', { newName: 'MOST' }) });
  expect(editor.text('Player.h')).toContain('#define MOST 3');
  expect(editor.text('Player.m')).toContain('Repeat(MOST);');
});

test('the outline is nested for an editor that can show that, and flat otherwise', async () => {
  const nested = await opened({ textDocument: { documentSymbol: { hierarchicalDocumentSymbolSupport: true } } });
  expect(await nested.ask('documentSymbol', '')).toMatchObject([
    { name: 'Player', kind: SymbolKind.Class, children: [{ name: 'Playing', children: [{ name: '-play' }] }] },
  ]);
  const flat = await opened({});
  expect((await flat.ask('documentSymbol', '')).map(({ name, containerName }) => [name, containerName])).toEqual([
    ['Player', undefined],
    ['Playing', 'Player'],
    ['-play', 'Playing'],
  ]);
});

test('workspace symbols, folds, completion and the counterpart', async () => {
  const { editor, ask } = await opened();
  const counterpart = (name: string) => editor.request('objcLens/counterpart', { uri: editor.uri(name) });
  expect(await counterpart('Player.m')).toBe(editor.uri('Player.h'));
  expect(await counterpart('Repeat.c')).toBeNull();
  expect(await editor.request('workspace/symbol', { query: 'rpt' })).toMatchObject([
    { name: 'Repeat', kind: SymbolKind.Function, location: { uri: editor.uri('Repeat.c') } },
  ]);
  expect(await ask('foldingRange', '')).toContainEqual({ startLine: 4, endLine: 5 });
  expect((await ask('completion', 'BUG')).items.find(({ label }) => label === 'LIMIT')).toMatchObject({
    detail: '= 3',
    textEdit: { range: editor.range('Player.m', 'DEBUG'), newText: 'LIMIT' },
  });
  expect(await ask('completion', 'peat')).toBeNull();

  await editor.replace('Player.m', '(void)play', '(void)pause');
  await eventually(async () =>
    expect(await editor.request('workspace/symbol', { query: 'pause' })).toMatchObject([{ name: '-pause' }]),
  );
});
