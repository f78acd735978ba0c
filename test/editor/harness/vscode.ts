import { mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { type Browser, chromium, type Page } from 'playwright-core';
import { launchCodeServer } from '../../../scripts/code-server/launch.mjs';
import { packageExtension } from '../../../scripts/package.mjs';
import { findProgram } from '../../../scripts/run.mjs';

/** Nothing may cover the code, move on its own, or change what is typed. */
const settings = {
  'workbench.startupEditor': 'none',
  'workbench.colorTheme': 'Default Dark Modern',
  'workbench.tips.enabled': false,
  'workbench.editor.enablePreview': false,
  'workbench.reduceMotion': 'on',
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
  'chat.commandCenter.enabled': false,
  'editor.minimap.enabled': false,
  'editor.stickyScroll.enabled': false,
  'editor.quickSuggestions': { other: false, comments: false, strings: false },
  'editor.suggestOnTriggerCharacters': false,
  'editor.autoClosingBrackets': 'never',
  'editor.autoClosingQuotes': 'never',
  'editor.find.seedSearchStringFromSelection': 'never',
  'editor.fontFamily': 'DejaVu Sans Mono, monospace',
  'files.autoSave': 'off',
  'git.enabled': false,
  'extensions.ignoreRecommendations': true,
};

/** code-server with the packaged extension installed, and a browser to show it in. */
export class VSCode {
  private constructor(
    /** Temporary: removed by `stop`. */
    readonly folder: string,
    readonly server: Awaited<ReturnType<typeof launchCodeServer>>,
    private readonly browser: Browser,
  ) {}

  static async start(): Promise<VSCode> {
    const executablePath = findProgram('chromium', 'chromium-browser', 'google-chrome');
    if (!executablePath) throw new Error('The editor tests need chromium on the PATH.');
    const folder = realpathSync(mkdtempSync(join(tmpdir(), 'objc-lens-editor-')));
    const given = process.env.OBJC_LENS_VSIX;
    const vsix = given ? resolve(given) : join(folder, 'objc-lens.vsix');
    if (!given) await packageExtension(vsix);
    const server = await launchCodeServer({ folder, vsix, settings });
    // The rule also stops what routing cannot see: service workers, and the browser's own traffic.
    const args = ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1', '--no-proxy-server', '--disable-gpu'];
    return new VSCode(folder, server, await chromium.launch({ executablePath, args }));
  }

  /** A signed-in page, in a browser profile of its own. `query` takes code-server's `folder`, `workspace` and `payload`. */
  async newPage(query: Record<string, string>): Promise<Page> {
    const { url, password } = this.server;
    const context = await this.browser.newContext({ viewport: { width: 1400, height: 900 } });
    context.setDefaultTimeout(60_000);
    await context.route(
      (request) => request.hostname !== '127.0.0.1',
      (route) => route.abort(),
    );
    await context.request.post(`${url}/login`, { form: { password }, maxRedirects: 0 });
    const page = await context.newPage();
    await page.goto(`${url}/?${new URLSearchParams(query)}`);
    return page;
  }

  /** The address by which the page names a path on this machine. */
  remoteUri(path: string): string {
    return `vscode-remote://${new URL(this.server.url).host}${path}`;
  }

  /** The extension's output channel, which holds the server's log, from every window so far. */
  output(): string {
    return readdirSync(this.server.logs, { recursive: true, encoding: 'utf8' })
      .filter((path) => basename(path).endsWith('objc-lens.log'))
      .map((path) => readFileSync(join(this.server.logs, path), 'utf8'))
      .join('');
  }

  async stop(): Promise<void> {
    await this.browser.close();
    await this.server.stop();
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }
}
