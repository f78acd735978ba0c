import { cpSync, mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test as base } from 'vitest';
import { root } from '../../../scripts/run.mjs';
import { Editor } from './editor';
import { VSCode } from './vscode';

export { expect } from 'vitest';
export { eventually } from './editor';

export interface WindowOptions {
  /** The folder to copy. The default is examples/. */
  readonly from?: string;
  /** Opens these subfolders as a multi-root workspace. */
  readonly roots?: readonly string[];
  /** Opens this file alone, with no folder. */
  readonly file?: string;
}

export function copyWorkspace(vscode: VSCode, from = join(root, 'examples')): string {
  const workspace = join(mkdtempSync(join(vscode.folder, 'workspace-')), 'examples');
  cpSync(from, workspace, { recursive: true });
  // Settings written later are noticed only if their folder is already there.
  mkdirSync(join(workspace, '.vscode'), { recursive: true });
  return workspace;
}

function windowQuery(vscode: VSCode, folder: string, { roots, file }: WindowOptions): Record<string, string> {
  if (file) return { ew: 'true', payload: JSON.stringify([['openFile', vscode.remoteUri(join(folder, file))]]) };
  if (!roots) return { folder };
  const workspace = join(folder, 'roots.code-workspace');
  writeFileSync(workspace, JSON.stringify({ folders: roots.map((path) => ({ path })) }));
  return { workspace };
}

interface Fixtures {
  vscode: VSCode;
  /** Opens a window on a fresh copy of a workspace. It is photographed and closed when the test ends. */
  openWindow: (options?: WindowOptions) => Promise<Editor>;
  /** A window on a fresh copy of examples/. */
  editor: Editor;
}

export const test = base.extend<Fixtures>({
  vscode: [
    // eslint-disable-next-line no-empty-pattern -- vitest finds a fixture's dependencies in this pattern.
    async ({}, use) => {
      const vscode = await VSCode.start();
      await use(vscode);
      await vscode.stop();
    },
    { scope: 'file' },
  ],

  openWindow: async ({ vscode, task }, use) => {
    const editors: Editor[] = [];
    await use(async (options = {}) => {
      const workspace = copyWorkspace(vscode, options.from);
      const editor = new Editor(await vscode.newPage(windowQuery(vscode, workspace, options)), workspace);
      editors.push(editor);
      await editor.ready();
      return editor;
    });
    for (const editor of editors) {
      const screenshot = await editor.screenshot(task.name);
      if (task.result?.state === 'fail') console.error(`Screenshot: ${screenshot}\nServer log:\n${vscode.output()}`);
      // Leaving the page ends its extension host and server; closing it would keep them waiting for a reconnection.
      await editor.page.goto('about:blank');
      await editor.page.context().close();
    }
  },

  editor: async ({ openWindow }, use) => use(await openWindow()),
});
