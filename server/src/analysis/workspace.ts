import type { SourceFile } from '../preprocessor/source-file';
import { isChecked, languageOf } from '../project/languages';
import { loadProject, provisionalProject, type LoadOptions } from '../project/load';
import type { BuildSettings, Define, Overrides, Project, Selection } from '../project/model';
import { rules as allRules } from '../rules/list';
import type { FileModel } from '../semantics/file-model';
import { WorkspaceIndex, type Program } from '../semantics/workspace-index';
import type { FileSystem } from '../text/file-system';
import { Overlay } from '../text/overlay';
import { childPath, isInside } from '../text/paths';
import type { Task } from '../text/task';
import { Models } from './models';
import { RuleSet, type RuleOptions } from './rule-set';
import { isMatlab, Sources } from './sources';

export interface WorkspaceOptions extends RuleOptions, Pick<LoadOptions, 'overrides' | 'editorSettings' | 'shallow'> {
  /** Roughly how much to keep of the trees of files that are not open. */
  readonly cacheMegabytes?: number;
}

/** All that it takes to make the same workspace again from the disk. Plain data. */
export interface Setup extends Pick<LoadOptions, 'editorSettings' | 'shallow'> {
  readonly root: string;
  readonly wanted: Partial<Selection>;
  readonly forced: Readonly<Record<string, boolean>>;
}

/** One folder: its project, its texts, the selection, and all that is cached about them. */
export class Workspace implements Program {
  readonly fs: Overlay;
  readonly sources: Sources;
  readonly index = new WorkspaceIndex(this);
  editorSettings: unknown;
  /** False while a stand-in for the project is in use. */
  isLoaded = false;
  project!: Project;
  selection!: Selection;
  rules!: RuleSet;
  pinned: ReadonlySet<string> = new Set();
  /** Counts the changes to files. */
  edits = 0;
  private loaded!: Project;
  private wanted: Partial<Selection> = {};
  private forced: Setup['forced'] = {};
  private cache!: Models;
  private listed: ReadonlySet<string> = new Set();
  private readonly changedAt = new Map<string, number>();

  /** `root` is a real path. It answers at once, from a stand-in for the project, until `load` has run. */
  constructor(
    fs: FileSystem,
    readonly root: string,
    private readonly options: WorkspaceOptions,
  ) {
    this.fs = new Overlay(fs);
    this.sources = new Sources(this.fs);
    this.editorSettings = options.editorSettings;
    this.adopt(provisionalProject(this.fs, root, this.loadOptions()));
  }

  /** Reads the project, again if need be. The old one answers until it is done. */
  *load(): Task<void> {
    const project = yield* loadProject(this.fs, this.root, { ...this.loadOptions(), previous: this.loaded });
    this.isLoaded = true;
    this.adopt(project);
  }

  get version(): number {
    return this.edits + this.index.revision + Number(this.index.knowsDirectives);
  }

  get setup(): Setup {
    const { root, editorSettings, wanted, forced } = this;
    return { root, editorSettings, wanted, forced, shallow: this.options.shallow };
  }

  /** For an indexed file, and an earlier value of `edits`. */
  hasChangedSince(path: string, edits: number): boolean {
    return (this.changedAt.get(path) ?? 0) > edits;
  }

  select(wanted: Partial<Selection>): void {
    this.wanted = wanted;
    this.selection = this.project.select(wanted);
  }

  /** Each name is defined as 1 or undefined, whatever the build and the code say. */
  force(macros: Readonly<Record<string, boolean>>): void {
    this.pinned = new Set(Object.keys(macros));
    this.forced = macros;
    this.adopt(this.loaded);
  }

  /** An editor's text, which hides the file on disk. `undefined` closes it. */
  setText(path: string, text: string | undefined): void {
    const opens = !this.isOpen(path);
    this.fs.set(path, text);
    const isStray = !this.listed.has(path);
    if (this.sources.refresh(path) || (isStray && (opens || text === undefined))) this.changed(path);
    if (text !== undefined) return;
    this.cache.forget(path);
    if (isStray) this.sources.forget(path);
  }

  /** A file or a folder has changed on disk. Says whether the project has to be loaded again. */
  diskChanged(path: string): boolean {
    const isFile = this.listed.has(path) || this.fs.kind(path) === 'file';
    const below = isFile ? [path] : [...this.sources.paths()].filter((each) => isInside(path, each));
    for (const each of below) if (this.sources.refresh(each)) this.changed(each);
    // An editor reports a folder that has come or gone, and not the files in it.
    const gone = !isFile && below.some((each) => this.listed.has(each) && !this.source(each));
    return gone || this.project.dependsOn(path) || (!isFile && this.hasNewFile(path));
  }

  isOpen(path: string): boolean {
    return this.fs.holds(path);
  }

  /** Whether rules run on it. */
  checks(path: string): boolean {
    if (!isChecked(path) || this.project.isExcluded(path)) return false;
    const source = this.source(path);
    return !source || !isMatlab(source);
  }

  source(path: string): SourceFile | undefined {
    return this.sources.get(path);
  }

  settings(path: string): BuildSettings {
    return this.project.settings(path, this.selection);
  }

  /** Absent for a file that cannot be read, or is not in our languages. */
  model(path: string, selection = this.selection): FileModel | undefined {
    const source = this.source(path);
    return source && !isMatlab(source) ? this.cache.one(source, selection) : undefined;
  }

  models(path: string): readonly FileModel[] {
    return [...this.eachModel(path)];
  }

  /** All that an edit of the file has to suit: `models`, and the further readings of a file that is included again. */
  readings(path: string): readonly FileModel[] {
    return this.models(path).flatMap((model) => this.cache.withRepeats(model));
  }

  eachModel(path: string): Iterable<FileModel> {
    const source = this.source(path);
    return source && !isMatlab(source) ? this.cache.all(source, this.selection) : [];
  }

  private changed(path: string): void {
    this.edits++;
    const isOurs =
      this.isLoaded &&
      (this.listed.has(path) || (languageOf(path) && isInside(this.root, path))) &&
      !this.project.isExcluded(path);
    if (!isOurs) return;
    this.index.invalidate(path);
    this.changedAt.set(path, this.edits);
  }

  private hasNewFile(folder: string): boolean {
    return this.fs.list(folder).some(({ name, kind, link }) => {
      const path = childPath(folder, name);
      return this.project.dependsOn(path) || (kind === 'folder' && !link && this.hasNewFile(path));
    });
  }

  private loadOptions(): LoadOptions {
    return {
      shallow: this.options.shallow,
      editorSettings: this.editorSettings,
      ruleIds: allRules.map(({ id }) => id),
    };
  }

  private adopt(loaded: Project): void {
    const { defines, searchPaths }: Overrides = this.options.overrides ?? { defines: [], searchPaths: [] };
    const forced = Object.entries(this.forced).map(([name, defined]): Define => ({
      name,
      definition: defined ? `${name} 1` : undefined,
      origin: { label: 'forced' },
    }));
    this.loaded = loaded;
    this.project = loaded.withOverrides({ defines: [...defines, ...forced], searchPaths });
    this.selection = this.project.select(this.wanted);
    this.rules = new RuleSet(this.project, this.options);
    this.cache = new Models(this, (this.options.cacheMegabytes ?? 48) * 2 ** 20);
    this.listed = new Set(loaded.files);
    for (const path of new Set([...this.index.files, ...this.listed])) this.changed(path);
  }
}
