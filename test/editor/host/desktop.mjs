// Runs the extension-host suite in desktop VS Code, which @vscode/test-electron downloads into .vscode-test/.
import { runTests } from '@vscode/test-electron';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { root } from '../../../scripts/run.mjs';
import { bundleSuite } from './bundle.mjs';

const folder = mkdtempSync(join(tmpdir(), 'objc-lens-'));
try {
  const workspace = join(folder, 'examples');
  cpSync(join(root, 'examples'), workspace, { recursive: true });
  await runTests({
    extensionDevelopmentPath: resolve(root),
    // Inside the extension's folder, the suite gets the same `vscode` object as the extension.
    extensionTestsPath: await bundleSuite(join(root, '.vscode-test', 'suite')),
    launchArgs: [workspace, '--disable-extensions', `--user-data-dir=${join(folder, 'data')}`],
  });
} finally {
  rmSync(folder, { recursive: true, force: true });
}
