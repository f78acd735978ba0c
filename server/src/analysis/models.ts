import type { Inclusion } from '../preprocessor/inclusion';
import type { SourceFile } from '../preprocessor/source-file';
import { TranslationUnit } from '../preprocessor/translation-unit';
import { isHeader } from '../project/languages';
import { cached } from '../project/maps';
import type { BuildSettings, Selection } from '../project/model';
import { FileModel } from '../semantics/file-model';
import type { Program } from '../semantics/workspace-index';
import { forgetSyntax } from '../syntax/file-syntax';
import { hostsOf } from './hosts';
import { selectionKey } from './labels';
import type { Sources } from './sources';

/** How many files keep their translation units, besides the open ones and their hosts. */
const recentFiles = 48;
/** A header's syntax holds on to a translation unit that read it, so all are dropped after this many files. */
const filesPerSweep = 400;

export interface ModelContext extends Program {
  /** Changes whenever a text or the index does. */
  readonly version: number;
  readonly pinned: ReadonlySet<string>;
  readonly sources: Sources;
  isOpen(path: string): boolean;
}

interface Kept {
  readonly unit: TranslationUnit;
  /** The version at which it was last found current. */
  version: number;
}

/** Makes the models of one project's files, and keeps those that were used last. */
export class Models {
  /** By main file, least recently used first. */
  private readonly units = new Map<string, Map<BuildSettings, Kept>>();
  private readonly models = new WeakMap<Inclusion, FileModel>();
  private readonly hosts = new Map<string, readonly string[]>();
  private graph = '';
  private dropped = 0;
  private readonly headers = new Set<SourceFile>();

  constructor(private readonly context: ModelContext) {}

  one(source: SourceFile, selection: Selection): FileModel {
    const { project } = this.context;
    const agrees = (host: string) => project.settings(host, selection).note === undefined;
    const hosts = this.hostsOf(source.path);
    const ordered = [...hosts.filter(agrees), ...hosts.filter((host) => !agrees(host))];
    return this.through(ordered, source, selection) ?? this.alone(source, selection);
  }

  /** One for each selection that builds the file, `selection` first. They are made as they are asked for. */
  *all(source: SourceFile, selection: Selection): Generator<FileModel> {
    const first = this.one(source, selection);
    yield first;
    const seen = new Set([selectionKey(first.selection)]);
    const isHosted = first.inclusion !== first.translationUnit.main;
    const hosts = this.hostsOf(source.path);
    for (const path of hosts.length > 0 ? hosts : [source.path]) {
      for (const other of this.selectionsOf(path, first.selection)) {
        if (seen.has(selectionKey(other))) continue;
        const model = path === source.path ? this.alone(source, other) : this.through([path], source, other);
        if (!model || seen.has(selectionKey(model.selection))) continue;
        seen.add(selectionKey(model.selection));
        yield model;
      }
    }
    if (isHosted || hosts.length === 0 || seen.size > 1) return;
    // No host reaches it under any selection.
    for (const other of this.selectionsOf(source.path, first.selection)) {
      if (!seen.has(selectionKey(other))) yield this.alone(source, other);
    }
  }

  forget(path: string): void {
    const source = this.units.get(path)?.values().next().value?.unit.main.source;
    if (source) forgetSyntax(source);
    this.units.delete(path);
    this.hosts.delete(path);
  }

  /** A platform that the user chose counts in every configuration, even if no build names it. */
  private selectionsOf(path: string, { platform }: Selection): readonly Selection[] {
    const built = this.context.project.selectionsFor(path);
    if (built.some((each) => each.platform === platform)) return built;
    return [...built.map((each) => ({ ...each, platform })), ...built];
  }

  private hostsOf(path: string): readonly string[] {
    if (!isHeader(path)) return [];
    const { knowsDirectives, graphRevision } = this.context.index;
    const graph = `${knowsDirectives} ${graphRevision}`;
    if (graph !== this.graph) this.hosts.clear();
    this.graph = graph;
    return cached(this.hosts, path, () => hostsOf(this.context, path));
  }

  private through(hosts: readonly string[], source: SourceFile, selection: Selection): FileModel | undefined {
    for (const path of hosts) {
      const host = this.context.source(path);
      const unit = host && this.unit(host, selection);
      const inclusion = unit?.inclusions.find((each) => each.source === source);
      if (unit && inclusion) return this.model(unit, inclusion);
    }
    return undefined;
  }

  private alone(source: SourceFile, selection: Selection): FileModel {
    const unit = this.unit(source, selection);
    return this.model(unit, unit.main);
  }

  private model(unit: TranslationUnit, inclusion: Inclusion): FileModel {
    let model = this.models.get(inclusion);
    if (!model) this.models.set(inclusion, (model = new FileModel(unit, inclusion)));
    return model;
  }

  private unit(source: SourceFile, selection: Selection): TranslationUnit {
    const { context } = this;
    const { version } = context;
    const settings = context.project.settings(source.path, selection);
    const ofFile = this.touch(source.path);
    let kept = ofFile.get(settings);
    if (!kept || (kept.version !== version && !kept.unit.isCurrent)) {
      const unit = new TranslationUnit(source, {
        settings,
        pinned: context.pinned,
        source: (path) => context.source(path),
        whyUnread: (path) => context.sources.problem(path),
        workspaceDefines: (name) =>
          context.project.defines(name) ||
          (context.index.knowsDirectives ? context.index.definesMacro(name) : undefined),
      });
      for (const inclusion of unit.inclusions) if (inclusion !== unit.main) this.headers.add(inclusion.source);
      ofFile.set(settings, (kept = { unit, version }));
    }
    kept.version = version;
    return kept.unit;
  }

  private touch(path: string): Map<BuildSettings, Kept> {
    const known = this.units.get(path);
    const ofFile = known ?? new Map<BuildSettings, Kept>();
    this.units.delete(path);
    if (!known && this.units.size >= recentFiles) this.dropOldest();
    this.units.set(path, ofFile);
    return ofFile;
  }

  private dropOldest(): void {
    const open = [...this.units.keys(), ...this.hosts.keys()].filter((path) => this.context.isOpen(path));
    const inUse = new Set(open.flatMap((path) => [path, ...(this.hosts.get(path) ?? [])]));
    const spare = [...this.units.keys()].filter((path) => !inUse.has(path));
    if (spare.length < recentFiles) return;
    this.forget(spare[0]!);
    if (++this.dropped % filesPerSweep !== 0) return;
    for (const header of this.headers) if (!inUse.has(header.path)) forgetSyntax(header);
    this.headers.clear();
  }
}
