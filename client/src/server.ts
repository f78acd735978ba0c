import { type CancellationToken, commands, Disposable, EventEmitter, window } from 'vscode';
import {
  DidChangeConfigurationNotification,
  LanguageClient,
  State,
  type StaticFeature,
  TransportKind,
  WorkDoneProgress,
  type WorkDoneProgressBegin,
  type WorkDoneProgressEnd,
  type WorkDoneProgressReport,
} from 'vscode-languageclient/node';
import type { InitializationOptions, Notifications, Requests } from '../../server/src/lsp/protocol';
import { documentSelector } from './documents';

export type Progress = WorkDoneProgressBegin | WorkDoneProgressReport | WorkDoneProgressEnd;

/** Announced even while dimming is off: without it the server would send its regions as diagnostics instead. */
const inactiveRegionsCapability: StaticFeature = {
  fillClientCapabilities(capabilities) {
    Object.assign((capabilities.textDocument ??= {}), { inactiveRegionsCapabilities: { inactiveRegions: true } });
  },
  initialize() {},
  getState: () => ({ kind: 'static' }),
  clear() {},
};

/** The one language server of a window. Its events outlive a restart, so features subscribe once. */
export class Server {
  private readonly output = window.createOutputChannel('objc-lens');
  private readonly stateChanged = new EventEmitter<void>();
  private readonly configurationsChanged = new EventEmitter<Notifications['objcLens/configurationsChanged']>();
  private readonly inactiveRegions = new EventEmitter<Notifications['textDocument/inactiveRegions']>();
  private readonly restartCommand = commands.registerCommand('objcLens.restart', () => this.restart());
  private client: LanguageClient | undefined;
  private restarting = false;
  private started: Promise<void> = Promise.resolve();

  readonly onStateChanged = this.stateChanged.event;
  readonly onConfigurationsChanged = this.configurationsChanged.event;
  readonly onInactiveRegions = this.inactiveRegions.event;

  constructor(
    private readonly module: string,
    private readonly initializationOptions: () => InitializationOptions,
  ) {}

  get state(): 'starting' | 'running' | 'stopped' {
    if (this.client?.state === State.Running) return 'running';
    return this.client?.state === State.Stopped && !this.restarting ? 'stopped' : 'starting';
  }

  async request<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method]['params'],
    cancellation?: CancellationToken,
  ): Promise<Requests[Method]['result']> {
    const client = await this.ready();
    return cancellation ? client.sendRequest(method, params, cancellation) : client.sendRequest(method, params);
  }

  async onProgress(token: string, listener: (progress: Progress) => void): Promise<Disposable> {
    return (await this.ready()).onProgress(WorkDoneProgress.type, token, listener);
  }

  async sendSettings(objcLens: unknown): Promise<void> {
    // A stopped server gets the settings when it starts.
    if (this.state === 'stopped') return;
    await (await this.ready()).sendNotification(DidChangeConfigurationNotification.type, { settings: { objcLens } });
  }

  /** Starts a new client, because one that has failed to start can never be started again. */
  restart(): Promise<void> {
    this.started = this.started.then(async () => {
      this.restarting = true;
      await this.stop();
      this.restarting = false;
      this.client = this.createClient();
      await this.client.start().catch((error) => this.log('start', error));
    });
    return this.started;
  }

  async stop(): Promise<void> {
    if (this.client?.isRunning()) await this.client.dispose().catch((error) => this.log('stop', error));
  }

  log(action: string, error: unknown): void {
    this.output.appendLine(`Could not ${action}: ${error instanceof Error ? error.message : String(error)}`);
  }

  dispose(): void {
    const { output, stateChanged, configurationsChanged, inactiveRegions, restartCommand } = this;
    Disposable.from(output, stateChanged, configurationsChanged, inactiveRegions, restartCommand).dispose();
  }

  private async ready(): Promise<LanguageClient> {
    await this.started;
    if (this.client && this.state !== 'stopped') return this.client;
    throw new Error('The objc-lens server has stopped. Run "objc-lens: Restart Server".');
  }

  private createClient(): LanguageClient {
    const run = { module: this.module, transport: TransportKind.stdio };
    const debug = { ...run, options: { execArgv: ['--inspect=127.0.0.1:6009'] } };
    const client = new LanguageClient(
      'objcLens',
      'objc-lens',
      { run, debug },
      {
        documentSelector,
        initializationOptions: this.initializationOptions,
        outputChannel: this.output,
        diagnosticCollectionName: 'objc-lens',
        // Hovers quote the user's macros and comments, which must not run commands or draw HTML.
        markdown: { isTrusted: false, supportHtml: false },
      },
    );
    client.registerFeature(inactiveRegionsCapability);
    client.onDidChangeState(() => this.stateChanged.fire());
    client.onNotification('objcLens/configurationsChanged', (params) => this.configurationsChanged.fire(params));
    client.onNotification('textDocument/inactiveRegions', (params) => this.inactiveRegions.fire(params));
    return client;
  }
}
