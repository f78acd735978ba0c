import { randomUUID } from 'node:crypto';
import { commands, type Disposable, ProgressLocation, window } from 'vscode';
import type { Server } from './server';

export function registerCheckWorkspace(server: Server): Disposable[] {
  let running: Promise<void> | undefined;
  return [
    commands.registerCommand(
      'objcLens.checkWorkspace',
      () => (running ??= checkWorkspace(server).finally(() => (running = undefined))),
    ),
  ];
}

const count = (number: number, noun: string) => `${number} ${noun}${number === 1 ? '' : 's'}`;

async function checkWorkspace(server: Server): Promise<void> {
  const result = await checkWithProgress(server);
  if (!result) return;
  if (result.findings > 0) await commands.executeCommand('workbench.panel.markers.view.focus');
  void window.showInformationMessage(`Checked ${count(result.files, 'file')}: ${count(result.findings, 'finding')}.`);
}

/** Gives nothing if the user cancels. */
function checkWithProgress(server: Server) {
  const options = { location: ProgressLocation.Notification, title: 'Checking the workspace', cancellable: true };
  return window.withProgress(options, async (progress, cancellation) => {
    const workDoneToken = randomUUID();
    let reached = 0;
    const listener = await server.onProgress(workDoneToken, (report) => {
      if (report.kind === 'end') return;
      const percentage = report.percentage ?? reached;
      // A notification draws [text](link) as a link, and the message may name a file.
      progress.report({ message: report.message?.replaceAll('](', '] ('), increment: percentage - reached });
      reached = percentage;
    });
    try {
      const result = await server.request('objcLens/checkWorkspace', { workDoneToken }, cancellation);
      return cancellation.isCancellationRequested ? undefined : result;
    } catch (error) {
      if (cancellation.isCancellationRequested) return undefined;
      throw error;
    } finally {
      listener.dispose();
    }
  });
}
