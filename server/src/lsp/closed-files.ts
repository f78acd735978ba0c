// Diagnostics of files that are not open: faults in the build's files, and what "Check Workspace" found.
import {
  LSPErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
  type CancellationToken,
  type Connection,
} from 'vscode-languageserver';
import { buildFilesAtFault, buildFindings, unreadFindings } from '../analysis/build-findings';
import type { Finding } from '../analysis/finding';
import { allFindings } from '../analysis/findings';
import type { Workspace } from '../analysis/workspace';
import { isChecked } from '../project/languages';
import type { Task } from '../text/task';
import type { Diagnostics } from './diagnostics';
import type { Requests } from './protocol';
import type { Session } from './session';

type Summary = Requests['objcLens/checkWorkspace']['result'];

export class ClosedFiles {
  /** Files that the editor shows findings for, with their workspaces. */
  private readonly shown = new Map<string, Workspace>();
  private readonly stale = new Map<string, Workspace>();
  /** Once the workspace has been checked, a file's findings outlive its editor. */
  private keepsFindings = false;
  private readonly listeners = new Set<(path: string, findings: number) => void>();
  private readonly toldOf = new Set<string>();

  constructor(
    private readonly connection: Connection,
    private readonly session: Session,
    private readonly diagnostics: Diagnostics,
  ) {
    session.on('closed', ({ workspace, path, uri }) => {
      const stays = session.roots.includes(workspace) && (this.keepsFindings || !isChecked(path));
      diagnostics.publishClosed(workspace, path, [], uri);
      this.shown.delete(path);
      if (stays) this.stale.set(path, workspace);
    });
    session.on('selected', () => this.invalidate());
    // A request with no parameters brings the token as its only argument.
    connection.onRequest('objcLens/checkWorkspace', (...args: unknown[]) => {
      const token = args.pop() as CancellationToken;
      const params = args[0] as Requests['objcLens/checkWorkspace']['params'] | null | undefined;
      return this.checkWorkspace(params?.workDoneToken, token);
    });
  }

  /** What is shown may no longer hold, and `changed` may have new findings. */
  invalidate(changed?: { readonly workspace: Workspace; readonly path: string }): void {
    for (const [path, workspace] of this.shown) this.stale.set(path, workspace);
    if (changed && this.keepsFindings && isChecked(changed.path)) this.stale.set(changed.path, changed.workspace);
  }

  loaded(workspace: Workspace): void {
    this.invalidate();
    const atFault = new Set(buildFilesAtFault(workspace));
    for (const [path, owner] of this.shown) if (owner === workspace && !isChecked(path)) atFault.add(path);
    for (const path of atFault) {
      const findings = buildFindings(workspace, path);
      if (path !== workspace.root) this.show(workspace, path, findings);
      else for (const { message } of findings) this.tell(`objc-lens: ${message}`);
    }
  }

  *refresh(): Task<void> {
    for (const [path, workspace] of this.stale) {
      const { project } = workspace;
      const isHidden =
        !this.session.workspaces.includes(workspace) || project.isVendored(path) || project.isExcluded(path);
      const all = isHidden
        ? []
        : isChecked(path)
          ? [...unreadFindings(workspace, path), ...(yield* allFindings(workspace, path))]
          : buildFindings(workspace, path);
      const findings = all.filter(({ severity }) => severity !== 'hint');
      this.stale.delete(path);
      this.show(workspace, path, findings);
      for (const listener of this.listeners) listener(path, findings.length);
      yield;
    }
  }

  private show(workspace: Workspace, path: string, all: readonly Finding[]): void {
    const findings = workspace.project.isVendored(path) ? [] : all;
    if (this.session.documentAt(path)) return;
    if (findings.length > 0 || this.shown.has(path)) this.diagnostics.publishClosed(workspace, path, findings);
    if (findings.length > 0) this.shown.set(path, workspace);
    else this.shown.delete(path);
  }

  private tell(message: string): void {
    if (!this.toldOf.has(message))
      void this.connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
    this.toldOf.add(message);
  }

  private async checkWorkspace(workDoneToken: string | number | undefined, token: CancellationToken): Promise<Summary> {
    const { session } = this;
    const progress = this.connection.window.attachWorkDoneProgress(workDoneToken);
    progress.begin('Checking the workspace', 0, 'Indexing', true);
    const cancelled = new Promise<void>((resolve) => token.onCancellationRequested(() => resolve()));
    await Promise.race([
      cancelled,
      Promise.all(session.workspaces.map((each) => session.indexed(each, 'declarations'))),
    ]);
    const waiting = new Set<string>();
    for (const workspace of token.isCancellationRequested ? [] : session.workspaces) {
      const { project } = workspace;
      for (const path of project.files) {
        if (
          !isChecked(path) ||
          project.isVendored(path) ||
          project.isExcluded(path) ||
          session.owner(path) !== workspace
        )
          continue;
        waiting.add(path);
        this.stale.set(path, workspace);
      }
    }
    const summary = { files: waiting.size, findings: 0 };
    let finished = () => {};
    const listener = (path: string, findings: number) => {
      if (!waiting.delete(path)) return;
      const done = summary.files - waiting.size;
      summary.findings += findings;
      if (done % 10 === 0)
        progress.report(Math.floor((100 * done) / summary.files), `${done} of ${summary.files} files`);
      if (waiting.size === 0) finished();
    };
    this.keepsFindings = true;
    this.listeners.add(listener);
    session.emit('changed');
    if (waiting.size > 0) await Promise.race([cancelled, new Promise<void>((resolve) => (finished = resolve))]);
    this.listeners.delete(listener);
    progress.done();
    if (!token.isCancellationRequested) return summary;
    if (this.listeners.size === 0) for (const path of waiting) if (!this.shown.has(path)) this.stale.delete(path);
    throw new ResponseError(LSPErrorCodes.RequestCancelled, 'The check was cancelled.');
  }
}
