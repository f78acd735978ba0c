// Runs inside VS Code's extension host, on a copy of examples/. Both code-server and the desktop call `run`.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type CodeAction, commands, type InlayHint, languages, Range, Uri, window, workspace } from 'vscode';
import type { Configurations } from '../../../server/src/lsp/protocol';

async function eventually(block: () => unknown): Promise<void> {
  for (let triesLeft = 300; ; triesLeft--) {
    try {
      return void (await block());
    } catch (error) {
      if (triesLeft === 0) throw error;
      await sleep(200);
    }
  }
}

const file = (path: string) => Uri.joinPath(workspace.workspaceFolders![0]!.uri, path);
const open = async (path: string) => (await window.showTextDocument(file(path))).document;

function findings(uri: Uri, rule: string) {
  return languages
    .getDiagnostics(uri)
    .filter(({ source, code }) => source === 'objc-lens' && (typeof code === 'object' ? code.value : code) === rule);
}

const tests: Record<string, () => Promise<void>> = {
  async 'reports the three headline rules'() {
    const { uri } = await open('Tour.m');
    for (const rule of ['unsequenced', 'assignment-in-condition', 'define-to-enum']) {
      await eventually(() => assert.equal(findings(uri, rule).length, 1, rule));
    }
  },

  async 'source.fixAll mends a whole file'() {
    const document = await open('Easing.c');
    await eventually(() => assert.equal(findings(document.uri, 'unsequenced').length, 3));
    const all = new Range(0, 0, document.lineCount, 0);
    const provider = 'vscode.executeCodeActionProvider';
    const [action] = await commands.executeCommand<CodeAction[]>(provider, document.uri, all, 'source.fixAll', 1);
    assert.ok(action?.edit && (await workspace.applyEdit(action.edit)));
    await eventually(() => assert.equal(findings(document.uri, 'unsequenced').length, 0));
    await document.save();
  },

  async 'the toggle changes the selection and the hints'() {
    const document = await open('Tour.m');
    const all = new Range(0, 0, document.lineCount, 0);
    const hints = async () => {
      const found = await commands.executeCommand<InlayHint[]>('vscode.executeInlayHintProvider', document.uri, all);
      return JSON.stringify(found.map((hint) => hint.label));
    };
    const selected = async () =>
      (await commands.executeCommand<Configurations>('objcLens.configurations', {})).selection.configuration;
    const inDebug = await hints();
    await commands.executeCommand('objcLens.toggleConfiguration');
    assert.equal(await selected(), 'Release');
    assert.notEqual(await hints(), inDebug);
    await commands.executeCommand('objcLens.toggleConfiguration');
    assert.equal(await selected(), 'Debug');
  },

  async 'switches between header and source'() {
    await open('Settings.m');
    for (const expected of ['Settings.h', 'Settings.m']) {
      await commands.executeCommand('objcLens.switchHeaderSource');
      assert.equal(window.activeTextEditor?.document.uri.path, file(expected).path);
    }
  },

  async 'checks and preprocesses an untitled file'() {
    await commands.executeCommand('objcLens.openSample');
    const { uri } = window.activeTextEditor!.document;
    assert.equal(uri.scheme, 'untitled');
    await eventually(() => assert.equal(findings(uri, 'unsequenced').length, 1));
    await commands.executeCommand('objcLens.showPreprocessed');
    const view = workspace.textDocuments.find((document) => document.uri.scheme === 'objc-lens-preprocessed');
    assert.equal(view?.languageId, 'objective-c');
    assert.match(view.getText(), /time \* 60/);
    await commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
  },

  async 'reports in build settings'() {
    const path = 'TwoTargets/Config/Jukebox.xcconfig';
    await workspace.fs.writeFile(file(path), Buffer.from('GCC_PREPROCESSOR_DEFINITIONS = TRACK_LIMIT = 5000\n'));
    const { uri, languageId } = await open(path);
    assert.equal(languageId, 'xcconfig');
    await eventually(() => assert.equal(findings(uri, 'malformed-define-flag').length, 1));
  },
};

export async function run(): Promise<void> {
  const results: Record<string, string> = {};
  for (const [name, test] of Object.entries(tests)) {
    results[name] = await test().then(
      () => 'passed',
      (error: Error) => error.stack ?? String(error),
    );
  }
  // code-server gives no exit status, so the outcome also goes to a file.
  writeFileSync(join(__dirname, 'results.json'), JSON.stringify(results));
  const failed = Object.entries(results).filter(([, outcome]) => outcome !== 'passed');
  if (failed.length > 0) throw new Error(failed.map(([name, outcome]) => `${name}: ${outcome}`).join('\n\n'));
}
