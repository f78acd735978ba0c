// What one editor has open: its folders, its documents and its selection.
import { EventEmitter } from 'node:events';
import type {
  ClientCapabilities,
  Location as LspLocation,
  TextDocumentContentChangeEvent,
  TextDocumentItem,
  WorkspaceEdit,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { linesOf } from '../analysis/build-findings';
import { Workspace } from '../analysis/workspace';
import { languageOf } from '../project/languages';
import { append } from '../project/maps';
import type { Selection } from '../project/model';
import type { FileModel } from '../semantics/file-model';
import { disk } from '../text/disk';
import type { TextEdit } from '../text/edit';
import type { Lines } from '../text/lines';
import { Overlay } from '../text/overlay';
import { basename, dirname, isInside } from '../text/paths';
import type { Location } from '../text/span';
import type { Task } from '../text/task';
import { editsIn, pathOfUri, rangeOf, uriOfPath } from './convert';
import type { ForcedMacros } from './protocol';

export interface OpenDocument {
  readonly uri: string;
  /** A real path, or a made-up one for a document that has no file. */
  readonly path: string;
  readonly content: TextDocument;
  workspace: Workspace;
}

/** A source file under the current selection, open or not. */
export interface Source {
  readonly workspace: Workspace;
  readonly path: string;
  readonly model: FileModel;
  readonly lines: Lines;
}

interface Events {
  /** A document was opened or edited. `before` is its text until then. */
  edited: [document: OpenDocument, before: string | undefined];
  closed: [document: OpenDocument];
  /** The selection or the forced macros. */
  selected: [];
  /** Its project has to be read, or read again. */
  outdated: [workspace: Workspace];
  /** Something else that answers rest on. Suspended work must start again. */
  changed: [];
  /** The background work has finished a stage. */
  progressed: [];
}

const unsavedFolder = '/objc-lens-unsaved';
const extensions: Readonly<Record<string, string>> = {
  c: '.c',
  cpp: '.mm',
  'objective-cpp': '.mm',
  objcpp: '.mm',
  xcconfig: '.xcconfig',
};

export class Session extends EventEmitter<Events> {
  readonly documents = new Map<string, OpenDocument>();
  capabilities: ClientCapabilities = {};
  /** The `objcLens` section. */
  settings: unknown = undefined;
  chosen: Partial<Selection> = {};
  forced: ForcedMacros = {};
  /** The reading of each project that has to be read, or read again. */
  readonly loads = new Map<Workspace, Task<void>>();
  /** What the editor has reported, and the workspaces have yet to be told. */
  readonly changedOnDisk = new Set<string>();
  /** By the editor's own path, which may go through a link. */
  private readonly folders = new Map<string, Workspace>();
  /** For documents outside every folder, by their own folder. */
  private readonly strays = new Map<string, Workspace>();

  constructor(private readonly log: (message: string) => void) {
    super();
  }

  get workspaces(): Workspace[] {
    return [...this.folders.values(), ...this.strays.values()];
  }

  get roots(): Workspace[] {
    return [...this.folders.values()];
  }

  changeFolders(added: readonly string[], removed: readonly string[]): void {
    for (const uri of removed) this.folders.delete(pathOfUri(uri) ?? '');
    for (const path of added.flatMap((uri) => pathOfUri(uri) ?? [])) {
      if (!this.folders.has(path)) this.folders.set(path, this.create(disk.realPath(path), false));
    }
    for (const document of this.documents.values()) document.workspace = this.home(document.path);
    this.dropUnusedStrays();
    this.emit('changed');
  }

  configure(settings: unknown): void {
    this.settings = settings;
    for (const workspace of this.workspaces) {
      workspace.editorSettings = settings;
      this.emit('outdated', workspace);
    }
  }

  select(chosen: Partial<Selection>): void {
    this.chosen = chosen;
    for (const workspace of this.workspaces) workspace.select(chosen);
    this.emit('selected');
  }

  force(forced: ForcedMacros): void {
    this.forced = forced;
    for (const workspace of this.workspaces) workspace.force(forced);
    this.emit('selected');
  }

  open({ uri, languageId, version, text }: TextDocumentItem): void {
    const onDisk = pathOfUri(uri);
    const name = encodeURIComponent(basename(uri));
    const path = onDisk
      ? disk.realPath(onDisk)
      : `${unsavedFolder}/${name}${languageOf(name) ? '' : (extensions[languageId] ?? '.m')}`;
    const workspace = this.home(path);
    const document = { uri, path, workspace, content: TextDocument.create(uri, languageId, version, text) };
    const isNews = languageOf(path) ? true : linesOf(workspace, path).text !== text;
    this.documents.set(uri, document);
    this.setText(path, text, isNews);
    this.emit('edited', document, undefined);
  }

  edit(uri: string, version: number, changes: TextDocumentContentChangeEvent[]): void {
    const document = this.documents.get(uri);
    if (!document) return;
    const before = document.content.getText();
    TextDocument.update(document.content, changes, version);
    this.setText(document.path, document.content.getText(), !languageOf(document.path));
    this.emit('edited', document, before);
  }

  close(uri: string): void {
    const document = this.documents.get(uri);
    if (!document) return;
    const { path, content } = document;
    this.documents.delete(uri);
    this.dropUnusedStrays();
    const saved = languageOf(path) ? undefined : disk.read(path);
    this.setText(
      path,
      this.documentAt(path)?.content.getText(),
      saved !== undefined && (saved.kind !== 'text' || saved.text !== content.getText()),
    );
    this.emit('closed', document);
  }

  /** Absent for a file that cannot be read, or is not in our languages. */
  source(uri: string): Source | undefined {
    const document = this.documents.get(uri);
    const onDisk = document ? undefined : pathOfUri(uri);
    const path = document?.path ?? (onDisk && disk.realPath(onDisk));
    const workspace = document?.workspace ?? (path ? this.owner(path) : undefined);
    if (!path || !workspace || !isCode(path, document)) return undefined;
    // Two documents can be one file, through a link.
    if (document) this.setText(path, document.content.getText(), false);
    const model = workspace.model(path);
    model?.refresh();
    return model && { workspace, path, model, lines: model.source.lines };
  }

  /** Whether its project follows every change that the editor has reported. */
  isSettled(workspace: Workspace): boolean {
    return !this.loads.has(workspace) && this.changedOnDisk.size === 0;
  }

  /** Resolves once the project is loaded, or the index also knows every file's directives or declarations. */
  async indexed(workspace: Workspace, what: 'project' | 'directives' | 'declarations'): Promise<void> {
    const { index } = workspace;
    const isReady = () =>
      this.isSettled(workspace) &&
      { project: true, directives: index.knowsDirectives, declarations: index.isCurrent }[what];
    // Somebody is waiting, so the pause for further changes is cut short.
    if (workspace.isLoaded && !this.isSettled(workspace)) this.emit('changed');
    while (!isReady() && this.workspaces.includes(workspace)) {
      await new Promise<void>((resolve) => this.once('progressed', resolve));
    }
  }

  /** Resolves once every project is loaded. */
  async settled(): Promise<void> {
    await Promise.all(this.workspaces.map((workspace) => this.indexed(workspace, 'project')));
  }

  documentAt(path: string): OpenDocument | undefined {
    for (const document of this.documents.values()) if (document.path === path) return document;
    return undefined;
  }

  /** As the editor knows the file. */
  uriOf(path: string): string {
    const [folder, workspace] = [...this.folders].find(([, { root }]) => isInside(root, path)) ?? [];
    return this.documentAt(path)?.uri ?? uriOfPath(workspace ? folder + path.slice(workspace.root.length) : path);
  }

  linesOf(workspace: Workspace, path: string): Lines {
    return (isCode(path, undefined) ? workspace.source(path)?.lines : undefined) ?? linesOf(workspace, path);
  }

  locationOf(workspace: Workspace, location: Location): LspLocation {
    return { uri: this.uriOf(location.path), range: rangeOf(this.linesOf(workspace, location.path), location) };
  }

  /** With versions where the editor takes them, so that it refuses an edit that has gone stale. */
  workspaceEdit(workspace: Workspace, edits: readonly (TextEdit & Location)[]): WorkspaceEdit {
    const byFile = new Map<string, TextEdit[]>();
    for (const edit of edits) append(byFile, edit.path, edit);
    const changes = [...byFile].map(([path, inFile]) => ({
      textDocument: { uri: this.uriOf(path), version: this.documentAt(path)?.content.version ?? null },
      edits: editsIn(this.linesOf(workspace, path), inFile),
    }));
    if (this.capabilities.workspace?.workspaceEdit?.documentChanges) return { documentChanges: changes };
    return { changes: Object.fromEntries(changes.map((change) => [change.textDocument.uri, change.edits])) };
  }

  /** The innermost folder that holds the file, or one whose project reaches out to it. */
  owner(path: string): Workspace | undefined {
    const holders = this.roots.filter(({ root }) => isInside(root, path)).sort((a, b) => b.root.length - a.root.length);
    const reaches = ({ project, index }: Workspace) =>
      project.targets.some(({ sources }) => sources.has(path)) || index.includersOf(path).length > 0;
    return holders[0] ?? this.roots.find(reaches) ?? this.strays.get(dirname(path));
  }

  private home(path: string): Workspace {
    const workspace = this.owner(path) ?? this.create(dirname(path), true);
    if (!this.roots.includes(workspace)) this.strays.set(workspace.root, workspace);
    return workspace;
  }

  private create(root: string, shallow: boolean): Workspace {
    const fs = root === unsavedFolder ? new Overlay() : disk;
    const workspace = new Workspace(fs, root, { shallow, editorSettings: this.settings, log: this.log });
    workspace.select(this.chosen);
    if (Object.keys(this.forced).length > 0) workspace.force(this.forced);
    for (const { path, content } of this.documents.values()) workspace.setText(path, content.getText());
    this.emit('outdated', workspace);
    return workspace;
  }

  /** Every workspace sees it, since one folder can include another's headers. */
  private setText(path: string, text: string | undefined, mayChangeProject: boolean): void {
    for (const workspace of this.workspaces) {
      workspace.setText(path, text);
      if (mayChangeProject && workspace.isLoaded && workspace.project.dependsOn(path)) this.emit('outdated', workspace);
    }
  }

  private dropUnusedStrays(): void {
    const used = new Set([...this.documents.values()].map(({ workspace }) => workspace));
    for (const [folder, workspace] of this.strays) if (!used.has(workspace)) this.strays.delete(folder);
  }
}

/** An included file may have any extension, so for an open one the editor's word counts too. */
export function isCode(path: string, document: OpenDocument | undefined): boolean {
  return (
    languageOf(path) !== undefined || /^(c|cpp|objc(pp)?|objective-c(pp)?)$/.test(document?.content.languageId ?? '')
  );
}
