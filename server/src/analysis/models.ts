import { Inclusion } from '../preprocessor/inclusion';
import type { SourceFile } from '../preprocessor/source-file';
import { TranslationUnit } from '../preprocessor/translation-unit';
import { isCxx, isHeader, languageOf } from '../project/languages';
import { cached } from '../project/maps';
import type { BuildSettings, Selection } from '../project/model';
import { FileModel } from '../semantics/file-model';
import type { Program } from '../semantics/workspace-index';
import { forgetSyntax } from '../syntax/file-syntax';
import { isInside } from '../text/paths';
import { hostsOf } from './hosts';
import { selectionKey } from './labels';
import type { Sources } from './sources';

/** In rough bytes: the trees of one character, and a translation unit. */
const characterCost = 90;
const costOf = ({ inclusions, directivesRun, table }: TranslationUnit) =>
  inclusions.length * 1000 + directivesRun * 100 + table.size * 120;
const mostNeighbours = 6;
/** These may take twice the budget, since one answer can go back and forth between a header and its hosts. */
const recentFiles = 12;

const models = Inclusion.notes.add<FileModel>();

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

interface KeptFile {
  readonly source: SourceFile;
  readonly units: Map<BuildSettings, Kept>;
  cost: number;
}

/** Makes the models of one project's files, and keeps those that were used last. */
export class Models {
  /** Least recently used first. */
  private readonly files = new Map<string, KeptFile>();
  private cost = 0;
  /** The files whose translation units were made last, and have a start that others can go on from. */
  private readonly neighbours = new Map<BuildSettings, readonly KeptFile[]>();
  private readonly hosts = new Map<string, readonly string[]>();
  private graph = '';

  /** `budget` is in bytes. Open files and their hosts are kept whatever they cost. */
  constructor(
    private readonly context: ModelContext,
    private readonly budget: number,
  ) {}

  one(source: SourceFile, selection: Selection): FileModel {
    const { project } = this.context;
    this.touch(source);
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
      const model = this.alone(source, other);
      if (!seen.has(selectionKey(model.selection))) yield model;
      seen.add(selectionKey(model.selection));
    }
  }

  /** The model, and one for each other place where its translation unit reads the file. */
  withRepeats(model: FileModel): FileModel[] {
    return [model, ...model.repeats().map((inclusion) => this.model(model.translationUnit, inclusion))];
  }

  forget(path: string): void {
    const file = this.files.get(path);
    if (file) forgetSyntax(file.source);
    file?.units.clear();
    this.cost -= file?.cost ?? 0;
    this.files.delete(path);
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
    // A header that only C++ includes is C++, even where no configuration gets to the include.
    const hosts = this.hostsOf(source.path);
    const isCxxOnly = hosts.every((host) => isCxx(languageOf(host) ?? 'c'));
    const unit = this.unit(source, selection, isCxxOnly ? hosts[0] : undefined);
    return this.model(unit, unit.main);
  }

  private model(unit: TranslationUnit, inclusion: Inclusion): FileModel {
    return models.get(inclusion) ?? models.set(inclusion, new FileModel(unit, inclusion));
  }

  /** With the settings of the file at `path`. */
  private unit(source: SourceFile, selection: Selection, path = source.path): TranslationUnit {
    const { context } = this;
    const { version } = context;
    const settings = context.project.settings(path, selection);
    const file = this.touch(source);
    let kept = file.units.get(settings);
    if (!kept || (kept.version !== version && !kept.unit.isCurrent)) {
      const neighbours = (this.neighbours.get(settings) ?? []).filter((other) => other !== file);
      const earlier = [file, ...neighbours].flatMap(({ units }) => units.get(settings)?.unit ?? []);
      const unit = new TranslationUnit(
        source,
        {
          settings,
          pinned: context.pinned,
          source: (path) => context.source(path),
          isOutside: (path) => !isInside(context.project.root, path),
          whyUnread: (path) => context.sources.problem(path),
          workspaceDefines: (name) =>
            context.project.defines(name) ||
            (context.index.knowsDirectives ? context.index.definesMacro(name) : undefined),
        },
        earlier,
      );
      if (unit.preambles.length > 0) this.neighbours.set(settings, [file, ...neighbours].slice(0, mostNeighbours));
      this.charge(file, costOf(unit) - (kept ? costOf(kept.unit) : 0));
      file.units.set(settings, (kept = { unit, version }));
    }
    kept.version = version;
    return kept.unit;
  }

  private touch(source: SourceFile): KeptFile {
    if (this.files.get(source.path)?.source !== source) this.forget(source.path);
    const file = this.files.get(source.path) ?? { source, units: new Map(), cost: 0 };
    this.files.delete(source.path);
    this.files.set(source.path, file);
    if (file.cost === 0) this.charge(file, source.text.length * characterCost + 1);
    return file;
  }

  private charge(file: KeptFile, cost: number): void {
    file.cost += cost;
    this.cost += cost;
    if (this.cost <= this.budget * (this.files.size <= recentFiles ? 2 : 1)) return;
    const open = [...this.files.keys()].filter((path) => this.context.isOpen(path));
    const inUse = new Set(open.flatMap((path) => [path, ...(this.hosts.get(path) ?? [])]));
    const spare = [...this.files].filter(([path]) => !inUse.has(path));
    let excess = spare.reduce((sum, [, { cost }]) => sum + cost, 0) - this.budget * 0.9;
    for (const [i, [path, other]] of spare.entries()) {
      if (other === file || excess <= (i < spare.length - recentFiles ? 0 : this.budget)) continue;
      this.forget(path);
      excess -= other.cost;
    }
  }
}
