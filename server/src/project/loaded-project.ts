import { basename, dirname, isInside } from '../text/paths';
import { finish, type Task } from '../text/task';
import {
  namesDefinedBy,
  type Build,
  type Compilation,
  type ForcedInclude,
  type HeaderMap,
  type SearchPath,
} from './build';
import type { BuildFiles } from './build-files';
import { DefinedNames } from './defined-names';
import { ancestors, type Folders } from './folders';
import { HeaderIndex } from './header-index';
import { HeaderSearch } from './header-search';
import { isCxx, languageOf } from './languages';
import { cached, once } from './maps';
import type { BuildSettings, Define, Language, Overrides, Platform, Project, Selection, Target } from './model';
import type { PlainBuild } from './plain-build';
import { deployable } from './platform-names';
import { keyOf, Selections, type Placement } from './selections';
import { userConfiguration, type UserSettings } from './user-settings';
import { isInSkippedFolder, isVendored, type Listing } from './walk';

/** All that was read from the disk. */
export interface Reading {
  readonly root: string;
  readonly folders: Folders;
  readonly listing: Listing;
  readonly buildFiles: BuildFiles;
  readonly user: UserSettings;
  readonly isExcluded: (path: string) => boolean;
  /** The default comes first. */
  readonly builds: readonly Build[];
  readonly plain: PlainBuild;
  /** Whether a build that was not read may be the one that builds a file which `plain` stands in for. */
  readonly mayHaveUnreadBuild: (path: string) => boolean;
}

/** The part of a project that overrides do not touch. */
function survey({ root, listing, builds, plain, user }: Reading) {
  const all = new Set(listing.files);
  for (const build of builds) for (const source of build.sources) if (isInside(root, source)) all.add(source);
  return {
    files: [...all].sort(),
    targets: builds.flatMap((build) => build.target ?? []),
    selections: new Selections(builds, plain, user),
    index: new HeaderIndex(root, listing.files, plain.podspecs),
    definedNames: new DefinedNames([...builds, plain], user),
  };
}

const describesBuild =
  /(^|\/)(project\.pbxproj|contents\.xcworkspacedata|compile_commands\.json|compile_flags\.txt)$|\.(xcodeproj|xcworkspace|podspec|podspec\.json)$/;

export class LoadedProject implements Project {
  readonly root: string;
  readonly files: readonly string[];
  readonly targets: readonly Target[];
  readonly problems: Project['problems'];
  readonly malformedDefines: Project['malformedDefines'];
  readonly severities: Project['severities'];
  readonly maxNesting: number;
  private readonly byFile = new Map<string, Map<string, BuildSettings>>();
  private readonly byCompilation = new Map<Compilation, Map<string, BuildSettings>>();
  private readonly searchesByMap = new Map<HeaderMap | undefined, Map<string, HeaderSearch>>();
  private readonly searches = new WeakMap<BuildSettings, HeaderSearch>();

  constructor(
    readonly reading: Reading,
    private readonly overrides: Overrides = { defines: [], searchPaths: [] },
    private readonly shared = survey(reading),
  ) {
    this.root = reading.root;
    this.files = shared.files;
    this.targets = shared.targets;
    this.problems = reading.buildFiles.problems;
    this.malformedDefines = reading.buildFiles.malformedDefines;
    this.severities = reading.user.rules;
    this.maxNesting = reading.user.maxNesting;
  }

  withOverrides(overrides: Overrides): Project {
    return new LoadedProject(this.reading, overrides, this.shared);
  }

  isExcluded(path: string): boolean {
    return this.reading.isExcluded(path);
  }

  isVendored(path: string): boolean {
    return isVendored(this.root, path);
  }

  /** Also true of a source or a header that has come or gone, since that changes `files` and what imports find. */
  dependsOn(path: string): boolean {
    const { buildFiles, folders, listing } = this.reading;
    if (buildFiles.paths.has(path)) return true;
    if (!describesBuild.test(path) && !languageOf(path)) return false;
    if (isInSkippedFolder(this.root, path)) return false;
    const isPassedOver = [...ancestors(dirname(path))].some((folder) => listing.passedOver.has(folder));
    if (isPassedOver) return basename(path) === 'compile_commands.json';
    return folders.hasChanged(path) ?? (isInside(this.root, path) && !this.isVendored(path) && folders.exists(path));
  }

  changedBuildFiles(): string[] {
    return this.reading.buildFiles.changed();
  }

  choices() {
    return this.shared.selections.choices();
  }

  select(wanted: Partial<Selection>): Selection {
    return this.shared.selections.select(wanted);
  }

  selectionsFor(path: string): readonly Selection[] {
    return this.shared.selections.of(path);
  }

  private readonly names = once(
    () => new Set([...finish(this.shared.definedNames.read()), ...namesDefinedBy(this.overrides.defines)].sort()),
  );
  private readonly nameList = once(() => [...this.names()]);

  *readDefinedNames(): Task<void> {
    yield* this.shared.definedNames.read();
  }

  defines(name: string): boolean {
    return this.names().has(name);
  }

  get definedNames(): readonly string[] {
    return this.nameList();
  }

  headerNames(settings: BuildSettings, includer: string, angled: boolean): readonly string[] {
    return this.searches.get(settings)?.names(includer, angled) ?? [];
  }

  settings(path: string, selection: Selection): BuildSettings {
    const ofFile = cached(this.byFile, path, () => new Map<string, BuildSettings>());
    return cached(ofFile, keyOf(selection), () => {
      const placement = this.shared.selections.place(path, selection);
      const { build, base, note, guessed } = placement;
      const compilation = build.compilation(path, base, placement.selection.platform);
      const language = compilation.language ?? languageOf(path) ?? 'objective-c';
      const unread = !build.sources.has(path) && !build.headers.has(path) && this.reading.mayHaveUnreadBuild(path);
      const alike = cached(this.byCompilation, compilation, () => new Map<string, BuildSettings>());
      const key = [keyOf(placement.selection), language, unread, guessed, note].join('\n');
      return cached(alike, key, () => this.assemble(compilation, placement, language, unread));
    });
  }

  /** One message for each, however many targets and configurations name it. */
  reportMissingPrefixHeaders(): void {
    const { builds, plain, buildFiles, folders } = this.reading;
    const seen = new Set<string>();
    for (const built of [...builds, plain].flatMap((build) => [...build.forcingCompilations()])) {
      for (const include of built.includes) {
        if (!include.blame || seen.has(include.path) || folders.file(include.path)) continue;
        seen.add(include.path);
        buildFiles.paths.add(include.path);
        if (this.findForced(include, this.searchFor(built, this.overrides.searchPaths, built.platform ?? 'ios')))
          continue;
        const message = `The prefix header ${include.name} is missing, so what it defines is unknown.`;
        buildFiles.report({ ...(include.blame() ?? { path: include.path }), message });
      }
    }
  }

  private findForced({ path, name }: ForcedInclude, search: HeaderSearch): string | undefined {
    return this.reading.folders.file(path) ?? search.find({ name, angled: false, includer: path, next: false });
  }

  /** Lays the user's configuration, and then the overrides, over what the build says. */
  private assemble(built: Compilation, { selection, note, guessed }: Placement, language: Language, unread: boolean) {
    const { folders, user } = this.reading;
    const { platform } = selection;
    const added = userConfiguration(user, selection.configuration);
    const search = this.searchFor(built, [...this.overrides.searchPaths, ...(added?.searchPaths ?? [])], platform);
    const prefixHeaders = [
      ...built.includes.map((include) => this.findForced(include, search)),
      ...(added?.prefixHeader ? [folders.file(added.prefixHeader)] : []),
    ];
    const settings: BuildSettings = {
      selection,
      ...(note && { note }),
      toolchain: {
        platform,
        language,
        arc: added?.arc ?? built.arc,
        modules: built.modules,
        deploymentTarget: deployable(platform, user.deploymentTarget[platform] ?? built.deploymentTarget),
        sdkVersion: user.sdkVersion[platform],
        // A header may be given the flags of a source in another language.
        standard: built.standard?.includes('++') === isCxx(language) ? built.standard : undefined,
      },
      defines: [...optimizationMacros(built), ...built.defines, ...(added?.defines ?? []), ...this.overrides.defines],
      prefixHeaders: prefixHeaders.filter((path) => path !== undefined),
      incomplete: unread || built.incomplete || prefixHeaders.includes(undefined),
      guessed,
      declarationsFirst:
        !isCxx(language) && (built.declarationsFirst ?? /^(c|iso9899:19)(89|90)$/.test(built.standard ?? '')),
      ignoredWarnings: built.ignoredWarnings,
      hasFileNamed: (name) => this.shared.index.hasFileNamed(name),
      findHeader: (query) => search.find(query),
    };
    this.searches.set(settings, search);
    return settings;
  }

  /** Most configurations of a target search alike, and so share their answers. */
  private searchFor(built: Compilation, added: readonly string[], platform: Platform): HeaderSearch {
    const searchPaths = added
      .map((path): SearchPath => ({
        kind: 'angled',
        folder: path.replace(/\/\*\*$/, ''),
        recursive: path.endsWith('/**'),
      }))
      .concat(built.searchPaths);
    const device = platform === 'ios-simulator' ? 'ios' : platform;
    const alike = cached(this.searchesByMap, built.headerMap, () => new Map<string, HeaderSearch>());
    const key = JSON.stringify([device, built.guesses, searchPaths]);
    return cached(
      alike,
      key,
      () => new HeaderSearch(this.reading.folders, this.shared.index, { ...built, searchPaths }, device),
    );
  }
}

function optimizationMacros({ optimization }: Compilation): Define[] {
  if (!optimization || optimization.level === '0') return [];
  const names = /^[sz]$/.test(optimization.level) ? ['__OPTIMIZE__', '__OPTIMIZE_SIZE__'] : ['__OPTIMIZE__'];
  return names.map((name) => ({ name, definition: `${name} 1`, origin: optimization.origin }));
}
