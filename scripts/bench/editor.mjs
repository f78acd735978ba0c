// Drives a language server over its standard streams, and times its answers.
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { TextDocument } from 'vscode-languageserver-textdocument';
import protocol from 'vscode-languageserver/node.js';
import { findProgram, root } from '../run.mjs';

export const executable = process.env.OBJC_LENS_CLI ?? join(root, 'dist', 'cli.js');
export const servers = {
  'objc-lens': [process.execPath, executable, '--stdio'],
  clangd: [findProgram('clangd-19', 'clangd') ?? 'clangd', '--background-index=false', '--log=error'],
};

const capabilities = {
  textDocument: {
    inactiveRegionsCapabilities: { inactiveRegions: true },
    codeAction: { resolveSupport: { properties: ['edit'] } },
  },
};

export class Editor {
  #waiting = [];
  #documents = new Map();

  constructor([program, ...args], folder) {
    this.folder = folder;
    this.started = performance.now();
    this.process = spawn(program, args, { cwd: folder, stdio: ['pipe', 'pipe', 'ignore'] });
    const { createMessageConnection, StreamMessageReader, StreamMessageWriter } = protocol;
    const reader = new StreamMessageReader(this.process.stdout);
    // Otherwise a server that is stopped in the middle of a message leaves a timer that never ends.
    reader.partialMessageTimeout = 0;
    this.connection = createMessageConnection(reader, new StreamMessageWriter(this.process.stdin));
    this.connection.onNotification((method, params) => {
      if (method === 'window/logMessage') throw new Error(params.message);
      this.#waiting = this.#waiting.filter((waiter) => !waiter(method, params));
    });
    this.connection.onRequest(() => null);
    this.connection.listen();
  }

  async initialize() {
    await this.request('initialize', { processId: process.pid, rootUri: this.uri(''), capabilities });
    await this.connection.sendNotification('initialized', {});
    return this;
  }

  uri(name) {
    return pathToFileURL(join(this.folder, name)).href;
  }

  document(name) {
    return this.#documents.get(name);
  }

  request(method, params) {
    return this.connection.sendRequest(method, params);
  }

  /** Resolves with the diagnostics of the document's present version. */
  published(name) {
    const { uri, version } = this.document(name);
    return new Promise((resolve) =>
      this.#waiting.push((method, params) => {
        const isIt = method === 'textDocument/publishDiagnostics' && params.uri === uri && params.version === version;
        if (isIt) resolve(params.diagnostics);
        return isIt;
      }),
    );
  }

  open(name) {
    const textDocument = {
      uri: this.uri(name),
      languageId: 'objective-c',
      version: 1,
      text: readFileSync(join(this.folder, name), 'utf8'),
    };
    this.#documents.set(name, TextDocument.create(textDocument.uri, 'objective-c', 1, textDocument.text));
    void this.connection.sendNotification('textDocument/didOpen', { textDocument });
    return this.published(name);
  }

  close(name) {
    this.#documents.delete(name);
    return this.connection.sendNotification('textDocument/didClose', { textDocument: { uri: this.uri(name) } });
  }

  /** The milliseconds from sending the edit to its diagnostics. `wantDiagnostics` turns clangd's debounce off. */
  edit(name, start, end, text) {
    const document = this.document(name);
    const contentChanges = [{ range: { start: document.positionAt(start), end: document.positionAt(end) }, text }];
    const { uri, version } = TextDocument.update(document, contentChanges, document.version + 1);
    return timed(() => {
      void this.connection.sendNotification('textDocument/didChange', {
        textDocument: { uri, version },
        contentChanges,
        wantDiagnostics: true,
      });
      return this.published(name);
    });
  }

  /** Types new statements into methods all over the file, a character at a time, and gives each keystroke's time. */
  async type(name, count, pause) {
    const times = [];
    for (let round = 0; times.length < count; round++) {
      const text = this.document(name).getText();
      const at = text.indexOf('    return total;', Math.floor(((round * 0.37) % 0.9) * text.length));
      const statement = `total += [prefix length] * ${this.document(name).version};`;
      await this.edit(name, at, at, '    \n');
      for (let i = 0; i < statement.length; i++) {
        if (pause > 0) await sleep(pause);
        times.push(await this.edit(name, at + 4 + i, at + 4 + i, statement[i]));
      }
      await this.edit(name, at, at + 5 + statement.length, '');
    }
    return times;
  }

  /** In megabytes. `VmHWM` is the peak of `VmRSS`. */
  memory(field) {
    return (
      Number(new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync(`/proc/${this.process.pid}/status`, 'utf8'))[1]) / 1024
    );
  }

  stop() {
    this.connection.dispose();
    this.process.kill('SIGKILL');
  }
}

export async function timed(action) {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

export function percentile(values, fraction) {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * fraction))];
}

export const median = (values) => percentile(values, 0.5);
