import { expect, test } from 'vitest';
import { CancellationToken, CancellationTokenSource, LSPErrorCodes } from 'vscode-languageserver';
import { inSlices } from '../../server/src/lsp/in-slices';
import type { Task } from '../../server/src/text/task';
import { open } from '../rules/check';

const session = { indexed: async () => {} };

test('a long request lets an edit in, and starts again', async () => {
  const { workspace, path } = open('int before;');
  function* read(): Task<string> {
    const { text } = workspace.source(path)!;
    while (text.includes('before')) yield;
    return text;
  }
  setImmediate(() => workspace.setText(path, 'int after;'));
  expect(await inSlices(session, workspace, CancellationToken.None, read)).toBe('int after;');
});

test('a long request stops when it is cancelled', async () => {
  const source = new CancellationTokenSource();
  function* endless(): Task<void> {
    for (;;) yield;
  }
  setImmediate(() => source.cancel());
  await expect(inSlices(session, open('').workspace, source.token, endless)).rejects.toMatchObject({
    code: LSPErrorCodes.RequestCancelled,
  });
});
