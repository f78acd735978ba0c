// What is done after each change, and in which order.
import type { Connection } from 'vscode-languageserver';
import { indexApart } from '../analysis/indexer';
import type { Workspace } from '../analysis/workspace';
import { isInSkippedFolder } from '../project/walk';
import type { Progress, Task } from '../text/task';
import type { ClosedFiles } from './closed-files';
import type { Diagnostics } from './diagnostics';
import { progressReporter } from './progress';
import { advance, Scheduler } from './scheduler';
import { isCode, type OpenDocument, type Session } from './session';

/** Other configurations wait this long after a keystroke, in case another follows. */
const typingPause = 40;
/** The first answer waits this long for the project, and then for the directives, rather than be corrected at once. */
const loadPatience = 150;
const directivesPatience = 25;
/** Fewer files are indexed before another process would have started. */
const filesWorthAProcess = 150;

export interface Parts {
  readonly diagnostics: Diagnostics;
  readonly closedFiles: ClosedFiles;
  /** A project was loaded, so the choices may differ. */
  announce(): void;
  /** Inlay hints may differ, for another reason than an edit of their own document. */
  refreshHints(): void;
  /** A source file has been through every check. */
  warmedUp(): void;
}

export class Updates {
  readonly scheduler: Scheduler;
  /** Documents whose answer the user is waiting for. */
  private readonly urgent = new Set<OpenDocument>();
  private readonly hurried = new WeakSet<Workspace>();
  /** Those that another process is indexing, and those for which one has failed. */
  private readonly indexers = new WeakMap<Workspace, 'running' | 'failed'>();
  private readonly progress: (progress: Progress | 'done') => void;
  private latest: OpenDocument | undefined = undefined;
  private hintsAreStale = false;

  constructor(
    private readonly connection: Connection,
    private readonly session: Session,
    private readonly parts: Parts,
  ) {
    this.progress = progressReporter(connection);
    this.scheduler = new Scheduler({
      urgent: () => this.answer(),
      background: () => this.background(),
      progress: (progress) => this.awaitsIndexer || this.progress(progress),
      failed: (error) => this.log('Background work', error),
    });
    session.on('edited', (document, before) => {
      this.urgent.add((this.latest = document));
      this.hintsAreStale ||= before !== undefined && document.workspace.index.includersOf(document.path).length > 0;
      this.scheduler.restart(before === undefined ? 0 : typingPause);
    });
    session.on('closed', (document) => {
      this.urgent.delete(document);
      this.scheduler.restart();
    });
    session.on('selected', () => {
      for (const document of this.documents()) {
        parts.diagnostics.forgetSent(document);
        this.urgent.add(document);
      }
      parts.refreshHints();
      this.scheduler.restart();
    });
    session.on('outdated', (workspace) => {
      this.reload(workspace);
      this.scheduler.restart(workspace.isLoaded ? typingPause : 0);
    });
    session.on('changed', () => this.scheduler.restart());
  }

  diskChanged(paths: Iterable<string>): void {
    for (const path of paths) this.session.changedOnDisk.add(path);
    this.scheduler.restart(typingPause);
  }

  /** Gives a workspace that has just been opened a moment to load. */
  hurry(workspace: Workspace): void {
    if (this.hurried.has(workspace)) return;
    this.hurried.add(workspace);
    const load = this.session.loads.get(workspace);
    if (!load || advance(load, loadPatience)) advance(workspace.index.readDirectives(), directivesPatience);
    this.scheduler.restart();
  }

  private answer(): void {
    for (const document of this.urgent) {
      this.hurry(document.workspace);
      this.urgent.delete(document);
      this.publish(document);
    }
  }

  private publish(document: OpenDocument): void {
    // The places of faults in a build's file come from the load that is under way.
    if (!isCode(document.path, document) && this.session.loads.has(document.workspace)) return;
    try {
      this.parts.diagnostics.publish(document);
    } catch (error) {
      this.log(`Checking ${document.path}`, error);
    }
  }

  private *background(): Task<void> {
    const { session, parts } = this;
    yield* this.readChanges();
    for (const [workspace, load] of session.loads) {
      if (!session.workspaces.includes(workspace)) session.loads.delete(workspace);
      else yield* load;
    }
    for (const { index, project } of session.workspaces) {
      yield* this.guarded('Reading the build', project.readDefinedNames());
      this.hintsAreStale ||= !index.knowsDirectives;
      yield* this.guarded('Indexing', index.readDirectives());
    }
    session.emit('progressed');
    for (const document of this.documents()) yield void this.publish(document);
    if (this.hintsAreStale) parts.refreshHints();
    this.hintsAreStale = false;
    if (session.workspaces.some(({ index }) => !index.knowsDeclarations || index.pending.size > session.documents.size))
      yield* this.checkEverywhere();
    for (const workspace of session.workspaces) yield* this.index(workspace);
    session.emit('progressed');
    yield* this.checkEverywhere();
    if (this.documents().some((document) => isCode(document.path, document))) parts.warmedUp();
    if (!this.awaitsIndexer) yield* this.guarded('Checking the workspace', parts.closedFiles.refresh());
  }

  private get awaitsIndexer(): boolean {
    return this.session.workspaces.some((workspace) => this.indexers.get(workspace) === 'running');
  }

  private *index(workspace: Workspace): Task<void> {
    const { session, indexers } = this;
    const { index } = workspace;
    if (!indexers.has(workspace) && index.pending.size - session.documents.size >= filesWorthAProcess) {
      indexers.set(workspace, 'running');
      const goOn = (fraction: number) => {
        this.progress({ message: 'Indexing', fraction });
        return session.workspaces.includes(workspace);
      };
      const failed = (error: unknown) => {
        indexers.set(workspace, 'failed');
        this.log('Indexing', error);
      };
      void indexApart(workspace, goOn)
        .then(() => indexers.delete(workspace), failed)
        .then(() => this.scheduler.restart());
    }
    while (indexers.get(workspace) !== 'running' && !index.isCurrent)
      yield* this.guarded('Indexing', index.readDeclarations());
  }

  private *checkEverywhere(): Task<void> {
    for (const document of this.documents()) {
      yield* this.guarded(`Checking ${document.path}`, this.parts.diagnostics.checkEverywhere(document));
      yield;
    }
  }

  private *readChanges(): Task<void> {
    const { changedOnDisk } = this.session;
    for (const path of changedOnDisk) {
      for (const workspace of this.session.workspaces) {
        if (
          isInSkippedFolder(workspace.root, path) &&
          !workspace.sources.has(path) &&
          !workspace.project.dependsOn(path)
        )
          continue;
        const { version } = workspace;
        if (workspace.diskChanged(path)) this.reload(workspace);
        if (workspace.version === version) continue;
        this.hintsAreStale = true;
        this.parts.closedFiles.invalidate(this.session.owner(path) === workspace ? { workspace, path } : undefined);
      }
      // The editor reloads an open file, which can wipe its shading.
      const document = this.session.documentAt(path);
      if (document) this.parts.diagnostics.forgetSent(document);
      changedOnDisk.delete(path);
      if (changedOnDisk.size === 0) this.session.emit('progressed');
      yield;
    }
  }

  private reload(workspace: Workspace): void {
    this.session.loads.set(workspace, this.load(workspace));
  }

  /** It outlives each restart of the background work, so that typing does not hold a long load back for ever. */
  private *load(workspace: Workspace): Task<void> {
    yield* this.guarded(`Loading ${workspace.root}`, workspace.load());
    this.session.loads.delete(workspace);
    this.hintsAreStale = true;
    this.parts.closedFiles.loaded(workspace);
    this.parts.announce();
    this.session.emit('progressed');
  }

  /** The one that was edited last comes first. */
  private documents(): OpenDocument[] {
    return [...this.session.documents.values()].sort((a, b) => Number(b === this.latest) - Number(a === this.latest));
  }

  private *guarded(what: string, task: Task<void>): Task<void> {
    try {
      yield* task;
    } catch (error) {
      this.log(what, error);
    }
  }

  private log(what: string, error: unknown): void {
    this.connection.console.error(`${what} failed: ${error instanceof Error ? error.stack : String(error)}`);
  }
}
