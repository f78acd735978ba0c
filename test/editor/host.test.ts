import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { vi } from 'vitest';
import { copyWorkspace, expect, test } from './harness';
import { bundleSuite } from './host/bundle.mjs';

test('the extension-host suite passes', async ({ vscode }) => {
  const { extensions } = vscode.server;
  const installed = readdirSync(extensions).find((name) => name.startsWith('objc-lens.'));
  const extension = join(extensions, installed!);
  const payload = [
    ['extensionDevelopmentPath', vscode.remoteUri(extension)],
    ['extensionTestsPath', vscode.remoteUri(await bundleSuite(extension))],
  ];
  await vscode.newPage({ folder: copyWorkspace(vscode), payload: JSON.stringify(payload) });

  const read = (): Record<string, string> => JSON.parse(readFileSync(join(extension, 'results.json'), 'utf8'));
  const results = Object.entries(await vi.waitFor(read, { timeout: 280_000, interval: 500 }));
  expect(results).not.toEqual([]);
  for (const [name, outcome] of results) expect.soft(outcome, `${name}\n${vscode.output()}`).toBe('passed');
});
