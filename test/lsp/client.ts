// A small editor that talks to the built server over its standard streams.
import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, vi } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import { executable } from '../cli/run';
import { dedent } from '../rules/check';

/** What VS Code announces, as far as the server looks. */
export const fullCapabilities = {
  textDocument: {
    inactiveRegionsCapabilities: { inactiveRegions: true },
    codeAction: { resolveSupport: { properties: ['edit'] } },
  },
  workspace: {
    workspaceFolders: true,
    workspaceEdit: { documentChanges: true },
    didChangeWatchedFiles: { dynamicRegistration: true },
    inlayHint: { refreshSupport: true },
  },
  window: { workDoneProgress: true },
};

/** Retries until the assertions pass. The limit only ends a hang. */
export const eventually = <T>(assertions: () => T | Promise<T>) =>
  vi.waitFor(assertions, { timeout: Number(process.env.OBJC_LENS_PATIENCE ?? 60_000), interval: 10 });

/** Writes `files` into a temporary folder and starts a server there. Both end with the test. */
export async function start(
  files: Record<string, string>,
  { capabilities = fullCapabilities as object, options = {}, roots = ['.'] } = {},
) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'objc-lens-')));
  const uri = (name: string) => (/^\w+:/.test(name) ? name : pathToFileURL(join(root, name)).href);
  const write = (name: string, text: string) => {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), dedent(text));
  };
  for (const [name, text] of Object.entries(files)) write(name, text);

  const server = spawn(process.execPath, [executable, '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
  const connection = createMessageConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  );
  const received: { method: string; params }[] = [];
  connection.onNotification((method, params) => void received.push({ method, params }));
  connection.onRequest((method, params) => (received.push({ method, params }), null));
  connection.listen();
  onTestFinished(() => {
    connection.dispose();
    server.kill();
    rmSync(root, { recursive: true, force: true });
    expect(all('window/logMessage')).toEqual([]);
  });

  const all = (method: string) => received.filter((each) => each.method === method).map(({ params }) => params);
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  const request = (method: string, params: object = {}) => connection.sendRequest<any>(method, params);
  const notify = (method: string, params: object) => connection.sendNotification(method, params);
  const workspaceFolders = roots.map((name) => ({ name, uri: uri(name) }));
  const initialized = await request('initialize', {
    processId: null,
    capabilities,
    workspaceFolders,
    initializationOptions: options,
  });
  await notify('initialized', {});

  const documents = new Map<string, TextDocument>();
  const document = (name: string) => documents.get(uri(name)) ?? expect.fail(`${name} is not open.`);
  /** The first place that holds `text`. */
  const range = (name: string, text: string) => {
    const offset = document(name).getText().indexOf(text);
    if (offset < 0) expect.fail(`${name} does not hold ${text}.`);
    return { start: document(name).positionAt(offset), end: document(name).positionAt(offset + text.length) };
  };
  const change = (name: string, contentChanges) => {
    const { version } = TextDocument.update(document(name), contentChanges, document(name).version + 1);
    return notify('textDocument/didChange', { textDocument: { uri: uri(name), version }, contentChanges });
  };
  const publications = (name: string) =>
    all('textDocument/publishDiagnostics').filter((each) => each.uri === uri(name));
  const at = (name: string, text: string) => ({ textDocument: { uri: uri(name) }, position: range(name, text).start });

  return {
    root,
    server,
    connection,
    initialized,
    uri,
    all,
    request,
    notify,
    range,
    at,
    change,
    publications,
    text: (name: string) => document(name).getText(),
    open(
      name: string,
      text = files[name],
      languageId = name.endsWith('.xcconfig') ? 'xcconfig' : name.endsWith('.json') ? 'jsonc' : 'objective-c',
    ) {
      documents.set(uri(name), TextDocument.create(uri(name), languageId, 1, dedent(text)));
      return notify('textDocument/didOpen', {
        textDocument: { uri: uri(name), languageId, version: 1, text: dedent(text) },
      });
    },
    close(name: string) {
      documents.delete(uri(name));
      return notify('textDocument/didClose', { textDocument: { uri: uri(name) } });
    },
    replace: (name: string, old: string, text: string) => change(name, [{ range: range(name, old), text }]),
    /** Changes the disk, and tells the server as a watcher would. `undefined` deletes a file or a folder. */
    save(name: string, text: string | undefined) {
      if (text === undefined) rmSync(join(root, name), { recursive: true });
      else write(name, text);
      return notify('workspace/didChangeWatchedFiles', {
        changes: [{ uri: uri(name), type: text === undefined ? 3 : 2 }],
      });
    },
    /** The latest, once they are for the document's present version. Use it inside `eventually`. */
    diagnostics(name: string) {
      const latest = publications(name).at(-1) ?? expect.fail(`Nothing was published for ${name}.`);
      expect(latest.version).toBe(documents.get(uri(name))?.version);
      return latest.diagnostics;
    },
    /** The text of each inactive region. */
    dimmed(name: string) {
      const latest = all('textDocument/inactiveRegions').findLast((each) => each.textDocument.uri === uri(name));
      return latest?.regions.map((region) => document(name).getText(region));
    },
    actions: (name: string, text: string, only?: string[]) =>
      request('textDocument/codeAction', {
        textDocument: { uri: uri(name) },
        range: range(name, text),
        context: { diagnostics: [], only },
      }),
    hover: async (name: string, text: string) => (await request('textDocument/hover', at(name, text)))?.contents.value,
    /** Runs a code action as an editor would. The files that it edits must be open. */
    async apply(offered) {
      const { edit, command } =
        offered.edit || offered.command ? offered : await request('codeAction/resolve', offered);
      const changes =
        edit?.documentChanges?.map((each) => [each.textDocument.uri, each.edits]) ??
        Object.entries(edit?.changes ?? {});
      for (const [target, edits] of changes)
        await change(target, [{ text: TextDocument.applyEdits(document(target), edits) }]);
      if (command) await request('workspace/executeCommand', command);
    },
  };
}
