import { basename, childPath, dirname, isInside, resolvePath } from '../../text/paths';
import {
  namesDefinedBy,
  newCompilation,
  type Build,
  type Compilation,
  type HeaderMap,
  type SearchPath,
} from '../build';
import type { BuildFiles } from '../build-files';
import { addDefine, readFlags, readWarning } from '../flags';
import type { Folders } from '../folders';
import { isCxx, isHeader, languageOf } from '../languages';
import { findMalformedDefines } from '../malformed-defines';
import { cached, distinct } from '../maps';
import { platforms, type Language, type Origin, type Platform, type Target } from '../model';
import { platformOfSdk } from '../platform-names';
import type { Versions } from '../user-settings';
import { originOf, wholeWord } from '../words';
import { checkDefines, definitionSettings, matchesPattern, placeOf, type Level } from './assignment';
import { fileTypes, readMembers, type Members, type Source } from './members';
import type { ProjectObject } from './project-file';
import { Scope } from './scope';
import { absentFolders, sdks } from './sdks';
import type { Xcconfigs } from './xcconfig';

export interface XcodeContext {
  readonly folders: Folders;
  readonly files: BuildFiles;
  readonly xcconfigs: Xcconfigs;
  readonly sdkVersion: Versions;
  /** These two are asked only once every project has been read. */
  describe(target: XcodeTarget): Target;
  headerMaps(target: XcodeTarget): { readonly own: HeaderMap; readonly lastResort: HeaderMap };
}

export class XcodeTarget implements Build {
  readonly folder: string;
  readonly members: Members;
  readonly sources: ReadonlySet<string>;
  readonly headers: Set<string>;
  readonly configurations: readonly string[];
  readonly fallbackConfiguration: string;
  private readonly levels = new Map<string, readonly Level[]>();
  private readonly scopes = new Map<string, Scope>();
  private readonly platformLists = new Map<string, readonly Platform[]>();
  private readonly compilations = new Map<string, Compilation>();
  private readonly exclusions = new Map<Scope, { excluded: string[]; included: string[] }>();
  /** The configurations whose forced includes may be missing. */
  private readonly forcing: string[] = [];

  constructor(
    readonly object: ProjectObject,
    private readonly context: XcodeContext,
  ) {
    this.folder = dirname(object.file.bundle);
    this.members = readMembers(object, context.folders);
    this.sources = new Set(this.members.sources.keys());
    this.headers = new Set(this.members.headers);
    const lists = [object.file.root, object].flatMap((owner) => owner.link('buildConfigurationList') ?? []);
    const all = lists.flatMap((list) => list.links('buildConfigurations'));
    for (const configuration of all) {
      const name = configuration.text('name');
      this.levels.set(name, [...(this.levels.get(name) ?? []), ...this.levelsOf(configuration)]);
    }
    this.configurations = all.length > 0 ? [...this.levels.keys()] : ['Debug', 'Release'];
    const defaults = lists.map((list) => list.text('defaultConfigurationName'));
    this.fallbackConfiguration = defaults.findLast((name) => this.levels.has(name)) ?? this.configurations.at(-1)!;
    for (const { flags } of this.members.sources.values()) {
      for (const define of findMalformedDefines(flags, 'flags')) context.files.reportDefine(define);
    }
    for (const configuration of this.configurations) this.checkSettings(configuration);
  }

  get target(): Target {
    return this.context.describe(this);
  }

  /** The settings that do not differ between configurations, such as the product's name. */
  get generalScope(): Scope {
    return this.scope(this.fallbackConfiguration, this.platforms(this.fallbackConfiguration)[0]);
  }

  platforms(configuration: string, path?: string): readonly Platform[] {
    const all = cached(this.platformLists, configuration, () => platformsOf(this.scope(configuration, undefined)));
    const filters = path === undefined ? undefined : this.members.sources.get(path)?.platformFilters;
    const kept = filters?.length ? all.filter((platform) => filters.includes(sdks[platform].filter)) : all;
    return kept.length > 0 ? kept : all;
  }

  excludes(path: string, configuration: string, platform: Platform): boolean {
    const scope = this.scope(configuration, platform);
    const patterns = (name: string) => scope.words(`${name}_SOURCE_FILE_NAMES`).map(({ text }) => text);
    const { excluded, included } = cached(this.exclusions, scope, () => ({
      excluded: patterns('EXCLUDED'),
      included: patterns('INCLUDED'),
    }));
    const matches = (pattern: string) =>
      pattern.includes('/') ? matchesPattern(`*${pattern}`, path) : matchesPattern(pattern, basename(path));
    return excluded.some(matches) && !included.some(matches);
  }

  compilation(path: string, configuration: string, platform: Platform): Compilation {
    const source = this.members.sources.get(path);
    const scope = this.scope(configuration, platform);
    const forced = isHeader(path) ? undefined : (fileTypes.get(scope.text('GCC_INPUT_FILETYPE')) ?? source?.language);
    const language = forced ?? languageOf(path) ?? 'objective-c';
    const isListed = source !== undefined || this.headers.has(path);
    // A define's origin is the file's own line, so only flags that define nothing are shared.
    const flags = source?.flags.map(({ text }) => (/^-[DU]/.test(text) ? path : text)) ?? [];
    return cached(this.compilations, [configuration, platform, language, isListed, ...flags].join('\n'), () => {
      const compilation = this.compile(scope, platform, language, source);
      const { own, lastResort } = this.context.headerMaps(this);
      compilation.headerMap = own;
      compilation.lastResort = lastResort;
      if (!isListed || compilation.incomplete || this.members.hasMissing) compilation.guesses = 'all';
      return compilation;
    });
  }

  *definedNames(): Generator<string> {
    const flagged = [...this.members.sources.values()].flatMap(({ flags }) => flags);
    const source = { flags: flagged, language: undefined, platformFilters: [] };
    for (const configuration of this.configurations) {
      for (const platform of this.platforms(configuration)) {
        const compilation = newCompilation('none');
        const scope = this.scope(configuration, platform);
        this.addDefines(compilation, scope, false, source);
        readFlags(compilation, scope.words('OTHER_CPLUSPLUSFLAGS'), this.folder);
        yield* namesDefinedBy(compilation.defines);
      }
    }
  }

  forcingCompilations(): Compilation[] {
    const [source] = this.sources;
    return source ? this.forcing.map((name) => this.compilation(source, name, this.platforms(name)[0]!)) : [];
  }

  /** The xcconfig of a build configuration, and above it the configuration's own settings. */
  private levelsOf(configuration: ProjectObject): Level[] {
    const { file } = configuration;
    const own = file.levelOf(configuration);
    const anchor = file.pathOf(configuration.link('baseConfigurationReferenceAnchor'));
    const key = anchor ? 'baseConfigurationReferenceRelativePath' : 'baseConfigurationReference';
    const path = anchor ? resolvePath(anchor, configuration.text(key)) : file.pathOf(configuration.link(key));
    if (path === undefined) return [own];
    const referrer = () => {
      const start = file.places.find(configuration.id, key)?.start;
      return { path: file.path, ...(start !== undefined && { start, end: start + configuration.text(key).length }) };
    };
    return [this.context.xcconfigs.level(path, referrer), own];
  }

  /** Without a platform, no assignment for a particular SDK applies. */
  private scope(configuration: string, platform: Platform | undefined): Scope {
    return cached(this.scopes, `${configuration}\n${platform}`, () => {
      const { file } = this.object;
      const sdk = platform && sdks[platform];
      const name = this.object.text('name');
      const isCatalyst = platform === 'maccatalyst';
      // An unknown version is taken to be newer than any that a project names.
      const sdkName = sdk ? sdk.name + (this.context.sdkVersion[isCatalyst ? 'macos' : platform] ?? '99.0') : '';
      const builtIns = new Map([
        ...absentFolders.map((setting) => [setting, childPath(file.bundle, setting)] as const),
        ...Object.entries({
          SRCROOT: file.sourceRoot,
          SOURCE_ROOT: file.sourceRoot,
          PROJECT_DIR: file.sourceRoot,
          PROJECT_FILE_PATH: file.bundle,
          PROJECT: file.name,
          PROJECT_NAME: file.name,
          TARGET_NAME: name,
          TARGETNAME: name,
          PRODUCT_NAME: name,
          CONFIGURATION: configuration,
          PLATFORM_NAME: sdk?.name ?? '',
          EFFECTIVE_PLATFORM_NAME: isCatalyst ? '-maccatalyst' : sdk && platform !== 'macos' ? `-${sdk.name}` : '',
          IS_MACCATALYST: isCatalyst ? 'YES' : 'NO',
          CURRENT_ARCH: sdk?.arch ?? '',
          CURRENT_VARIANT: 'normal',
        }),
      ]);
      const parameters = { config: configuration, sdk: sdkName, arch: sdk?.arch ?? '', variant: 'normal' };
      const levels = [defaults, ...(this.levels.get(configuration) ?? [])];
      return new Scope(levels, builtIns, new Map(Object.entries(parameters)));
    });
  }

  private compile(scope: Scope, platform: Platform, language: Language, source: Source | undefined): Compilation {
    const { sourceRoot } = this.object.file;
    const compilation = newCompilation('frameworks');
    const standard = scope.text(isCxx(language) ? 'CLANG_CXX_LANGUAGE_STANDARD' : 'GCC_C_LANGUAGE_STANDARD');
    compilation.language = language;
    compilation.standard = ['', 'compiler-default'].includes(standard) ? undefined : standard.replace('ansi', 'c89');
    // An xcconfig that is missing may be the one that turns it on.
    const isOn = (setting: string) =>
      scope.incomplete && !scope.text(setting) ? undefined : scope.text(setting) === 'YES';
    compilation.arc = isOn('CLANG_ENABLE_OBJC_ARC');
    compilation.modules = isOn('CLANG_ENABLE_MODULES');
    compilation.deploymentTarget = /^\d[\d.]*$/.exec(scope.text(sdks[platform].deploymentSetting))?.[0];
    const level = scope.text('GCC_OPTIMIZATION_LEVEL');
    compilation.optimization = { level: level || '0', origin: originOfSetting(scope, 'GCC_OPTIMIZATION_LEVEL') };
    const addPaths = (setting: string, kind: SearchPath['kind']) => {
      for (const { text } of scope.words(setting)) {
        const recursive = /(^|\/)\*\*\/?$/.test(text);
        const folder = resolvePath(sourceRoot, recursive ? text.slice(0, text.lastIndexOf('**')) : text);
        // The top of the disk is what is left of `$(UNSET)/**`.
        if (text && folder !== dirname(folder)) compilation.searchPaths.push({ folder, kind, recursive });
      }
    };
    addPaths('USER_HEADER_SEARCH_PATHS', scope.text('ALWAYS_SEARCH_USER_PATHS') === 'YES' ? 'angled' : 'quote');
    addPaths('HEADER_SEARCH_PATHS', 'angled');
    addPaths('SYSTEM_HEADER_SEARCH_PATHS', 'system');
    addPaths('FRAMEWORK_SEARCH_PATHS', 'framework');
    addPaths('SYSTEM_FRAMEWORK_SEARCH_PATHS', 'framework');
    const prefixHeader = prefixHeaderOf(scope);
    if (prefixHeader) {
      const blame = () => placeOf(scope.assignment('GCC_PREFIX_HEADER'), this.object.file.path);
      compilation.includes.push({ name: prefixHeader, path: resolvePath(sourceRoot, prefixHeader), blame });
    }
    this.addDefines(compilation, scope, isCxx(language), source);
    // A header that the build writes or the SDK holds is not missing, and a missing xcconfig may have spoilt a path.
    compilation.includes = compilation.includes.map(({ name, path, blame }) =>
      scope.incomplete || isInside(this.object.file.bundle, path) || path.includes('.framework/Headers/')
        ? { name, path }
        : { name, path, blame },
    );
    compilation.incomplete = scope.incomplete;
    this.reportTooLarge(scope);
    return compilation;
  }

  /** In the order of Xcode's command line. */
  private addDefines(compilation: Compilation, scope: Scope, cxx: boolean, source: Source | undefined): void {
    const [precompiled = [], others = []] = definitionSettings.map((setting) => scope.words(setting));
    for (const word of precompiled) addDefine(compilation, word);
    for (const [setting, value, name, body] of impliedDefines) {
      if (scope.text(setting) !== value) continue;
      compilation.defines.push({ name, definition: `${name} ${body}`, origin: originOfSetting(scope, setting) });
    }
    for (const [setting, flag] of warningSettings) if (scope.text(setting) === 'NO') readWarning(compilation, flag);
    const flags = [...scope.words('WARNING_CFLAGS'), ...scope.words(cxx ? 'OTHER_CPLUSPLUSFLAGS' : 'OTHER_CFLAGS')];
    readFlags(compilation, flags, this.object.file.sourceRoot);
    for (const word of others) addDefine(compilation, word);
    readFlags(compilation, scope.expand(source?.flags ?? []), this.object.file.sourceRoot);
  }

  /** What is needed before any file is opened: faults in the defines, and whose the prefix header is. */
  private checkSettings(configuration: string): void {
    const { folders, files } = this.context;
    for (const { assignments } of this.levels.get(configuration) ?? []) {
      for (const list of assignments.values()) for (const each of list) checkDefines(files, each, configuration);
    }
    const { file } = this.object;
    const scope = this.scope(configuration, this.platforms(configuration)[0]);
    for (const setting of definitionSettings) scope.words(setting);
    const written = prefixHeaderOf(scope);
    const prefixHeader = written && folders.file(resolvePath(file.sourceRoot, written));
    if (prefixHeader) this.headers.add(prefixHeader);
    const isForcing = scope.words('OTHER_CFLAGS').some(({ text }) => text.startsWith('-include'));
    if ((written && !prefixHeader) || isForcing) this.forcing.push(configuration);
    this.reportTooLarge(scope);
  }

  private reportTooLarge(scope: Scope): void {
    for (const assignment of scope.tooLarge) {
      const message = `${assignment.name} grows too large when it is expanded, and is left out.`;
      this.context.files.report({ ...placeOf(assignment, this.object.file.path), message });
    }
  }
}

const impliedDefines = [
  ['ENABLE_NS_ASSERTIONS', 'NO', 'NS_BLOCK_ASSERTIONS', '1'],
  ['ENABLE_STRICT_OBJC_MSGSEND', 'YES', 'OBJC_OLD_DISPATCH_PROTOTYPES', '0'],
] as const;

/** Xcode has these on by default, so turning one off is a choice. */
const warningSettings = Object.entries({
  GCC_WARN_TYPECHECK_CALLS_TO_PRINTF: '-Wno-format',
  GCC_WARN_MISSING_PARENTHESES: '-Wno-parentheses',
  CLANG_WARN_UNGUARDED_AVAILABILITY: '-Wno-unguarded-availability',
});

const defaults: Level = {
  assignments: new Map(
    Object.entries({
      GCC_OPTIMIZATION_LEVEL: 's',
      OTHER_CPLUSPLUSFLAGS: '$(OTHER_CFLAGS)',
      PRODUCT_MODULE_NAME: '$(PRODUCT_NAME:c99extidentifier)',
    }).map(([name, text]) => {
      const value = [{ text, label: `Xcode's default for ${name}`, place: () => undefined }];
      return [name, [{ name, conditions: [], value }]];
    }),
  ),
  incomplete: false,
};

function originOfSetting(scope: Scope, name: string): Origin {
  const fragment = scope.assignment(name)?.value[0];
  return fragment ? originOf(wholeWord(fragment)) : { label: name };
}

function prefixHeaderOf(scope: Scope): string {
  return scope.text('GCC_PREFIX_HEADER').replace(/^"(.*)"$/, '$1');
}

function platformsOf(scope: Scope): Platform[] {
  const base = platformOfSdk(scope.text('SDKROOT'));
  const supported = scope.words('SUPPORTED_PLATFORMS').flatMap(({ text }) => platformOfSdk(text) ?? []);
  // With no SDK named, Xcode builds for macOS, unless an xcconfig that we lack named one.
  const guess = scope.incomplete && !scope.text('MACOSX_DEPLOYMENT_TARGET') ? 'ios' : 'macos';
  const all = new Set<Platform>(supported.length > 0 ? supported : [base ?? guess]);
  if (supported.length === 0 && (all.has('ios') || all.has('ios-simulator'))) all.add('ios').add('ios-simulator');
  if (all.has('ios') && scope.text('SUPPORTS_MACCATALYST') === 'YES') all.add('maccatalyst');
  return distinct([...(base && all.has(base) ? [base] : []), ...platforms.filter((platform) => all.has(platform))]);
}
