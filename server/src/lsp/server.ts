// Wires the protocol to the session. Each feature registers its own requests.
import {
  createConnection,
  DidChangeWatchedFilesNotification,
  ErrorCodes,
  LSPErrorCodes,
  Message,
  ResponseError,
  TextDocumentSyncKind,
  type Connection,
  type InitializeParams,
  type RequestMessage,
  type ServerCapabilities,
} from 'vscode-languageserver/node';
import { version } from '../analysis/version';
import { loadGrammar } from '../syntax/grammar';
import { disk } from '../text/disk';
import { basename, childPath, dirname, normalizePath } from '../text/paths';
import { ClosedFiles } from './closed-files';
import { codeActionKinds, registerCodeActions } from './code-actions';
import { configurationsOf, forcedFrom, registerConfigurations, selectionFrom } from './configurations';
import { pathOfUri, uriOfPath } from './convert';
import { Diagnostics } from './diagnostics';
import { navigationCapabilities, registerNavigation } from './navigation';
import { serverCommands, type InitializationOptions } from './protocol';
import { registerReading } from './reading';
import { Session } from './session';
import { Updates } from './updates';

const capabilities: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  hoverProvider: true,
  inlayHintProvider: true,
  ...navigationCapabilities,
  codeActionProvider: { codeActionKinds, resolveProvider: true },
  executeCommandProvider: { commands: [...serverCommands] },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

const refused = '$/objcLens/refused';

export function serve(warmedUp: () => void): void {
  const { stdin: input, stdout: output } = process;
  let isShutDown = false;
  const connection = createConnection(input, output, {
    // After `shutdown` every request is invalid, which the library leaves to us.
    messageStrategy: {
      handleMessage: (message, next) =>
        next(isShutDown && Message.isRequest(message) ? ({ ...message, method: refused } as RequestMessage) : message),
    },
    connectionStrategy: {
      cancelUndispatched: (message) => ({
        jsonrpc: '2.0',
        id: (message as RequestMessage).id,
        error: new ResponseError(LSPErrorCodes.RequestCancelled, 'The request was cancelled.').toJson(),
      }),
    },
  });
  connection.onShutdown(() => void (isShutDown = true));
  connection.onRequest(refused, () => new ResponseError(ErrorCodes.InvalidRequest, 'The server has shut down.'));
  const session = new Session((message) => connection.console.error(message));
  session.setMaxListeners(0);
  const diagnostics = new Diagnostics(connection, session);
  const closedFiles = new ClosedFiles(connection, session, diagnostics);
  const announce = () => void connection.sendNotification('objcLens/configurationsChanged', configurationsOf(session));
  const refreshHints = () => {
    if (session.capabilities.workspace?.inlayHint?.refreshSupport)
      connection.languages.inlayHint.refresh().catch(() => {});
  };
  const updates = new Updates(connection, session, { diagnostics, closedFiles, announce, refreshHints, warmedUp });
  input.on('data', () => updates.scheduler.yieldToInput());

  let folders: string[] = [];
  connection.onInitialize(async (params) => {
    const options = (params.initializationOptions ?? {}) as InitializationOptions;
    Object.assign(session, { capabilities: params.capabilities, settings: options.settings });
    Object.assign(session, { chosen: selectionFrom(options.selection), forced: forcedFrom(options.forced) });
    folders = foldersOf(params);
    await loadGrammar();
    return { capabilities, serverInfo: { name: 'objc-lens', version } };
  });
  connection.onInitialized(() => {
    session.on('selected', announce);
    session.changeFolders(folders, []);
    if (!session.capabilities.workspace?.workspaceFolders) return;
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      session.changeFolders(
        added.map(({ uri }) => uri),
        removed.map(({ uri }) => uri),
      );
      closedFiles.invalidate();
      announce();
    });
  });
  connection.onDidChangeConfiguration(({ settings }) => {
    const { objcLens } = (settings ?? {}) as { objcLens?: unknown };
    if (objcLens !== undefined && JSON.stringify(objcLens) !== JSON.stringify(session.settings))
      session.configure(objcLens);
  });
  connection.onDidOpenTextDocument(({ textDocument }) => session.open(textDocument));
  connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) =>
    session.edit(uri, version, contentChanges),
  );
  connection.onDidCloseTextDocument(({ textDocument }) => session.close(textDocument.uri));

  registerDiskChanges(connection, session, updates, closedFiles);
  registerConfigurations(connection, session);
  registerCodeActions(connection, session, diagnostics);
  registerReading(connection, session, diagnostics);
  registerNavigation(connection, session);
  connection.listen();
}

function foldersOf({ workspaceFolders, rootUri, rootPath }: InitializeParams): string[] {
  if (workspaceFolders?.length) return workspaceFolders.map(({ uri }) => uri);
  return rootUri ? [rootUri] : rootPath ? [uriOfPath(normalizePath(rootPath))] : [];
}

function registerDiskChanges(
  connection: Connection,
  session: Session,
  updates: Updates,
  closedFiles: ClosedFiles,
): void {
  const watches = () => session.capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration === true;
  session.once('changed', () => {
    // Every name: an included file may have any extension, and a folder that comes or goes is reported alone.
    if (watches())
      connection.client
        .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: '**/*' }] })
        .catch(() => {});
  });
  connection.onDidChangeWatchedFiles(({ changes }) =>
    updates.diskChanged(changes.flatMap(({ uri }) => pathOfUri(uri) ?? []).map(realPathOf)),
  );
  connection.onDidSaveTextDocument(() => {
    closedFiles.invalidate();
    // With nobody watching, a save is the moment to look at the disk again.
    updates.diskChanged(
      watches()
        ? []
        : session.workspaces.flatMap(({ sources, project }) => [...sources.paths(), ...project.changedBuildFiles()]),
    );
  });
}

/** Of a file that may be gone. */
function realPathOf(path: string): string {
  const parent = dirname(path);
  return disk.kind(path) !== undefined || parent === path
    ? disk.realPath(path)
    : childPath(realPathOf(parent), basename(path));
}
