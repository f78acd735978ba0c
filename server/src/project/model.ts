// What the later layers know of a build, whichever tool describes it.
import type { FileProblem } from '../text/file-system';
import type { Location } from '../text/span';
import type { Task } from '../text/task';

export const platforms = [
  'ios',
  'ios-simulator',
  'macos',
  'maccatalyst',
  'tvos',
  'watchos',
  'visionos',
  'linux',
] as const;
export type Platform = (typeof platforms)[number];

export type Language = 'c' | 'objective-c' | 'c++' | 'objective-c++';

export interface Selection {
  readonly configuration: string;
  /** Absent when the workspace has no targets. */
  readonly target?: string;
  readonly platform: Platform;
  /** Set by `select` when nobody chose the platform, so that a file built only for another may use its own. */
  readonly platformIsDefault?: true;
}

export interface Choices {
  readonly configurations: readonly string[];
  readonly targets: readonly string[];
  readonly platforms: readonly Platform[];
}

export interface Origin {
  /** For people: "GCC_PREPROCESSOR_DEFINITIONS in Debug.xcconfig", "the Debug configuration", "forced". */
  readonly label: string;
  readonly location?: Location;
}

/** One `-D` or `-U`. */
export interface Define {
  readonly name: string;
  /** What would follow `#define`, such as `DEBUG 1` or `LOG(x) x`. Absent for `-U`. */
  readonly definition?: string;
  readonly origin: Origin;
}

/** What decides the macros that the compiler and the SDK define. */
export interface Toolchain {
  readonly platform: Platform;
  readonly language: Language;
  /** `undefined` when no build says. */
  readonly arc: boolean | undefined;
  readonly modules: boolean | undefined;
  /** Such as `12.0`. */
  readonly deploymentTarget: string | undefined;
  /** Known only when the user sets it. */
  readonly sdkVersion: string | undefined;
  /** The value of `-std=`. */
  readonly standard: string | undefined;
}

export interface HeaderQuery {
  readonly name: string;
  readonly angled: boolean;
  readonly includer: string;
  /** `#include_next`: search on from where `includer` was found. */
  readonly next: boolean;
}

export interface BuildSettings {
  /** The selection that was used, which differs from the one asked for when that does not build the file. */
  readonly selection: Selection;
  /** Says why it differs, in a sentence. */
  readonly note?: string;
  readonly toolchain: Toolchain;
  /** In command-line order, so a later one wins. `__OPTIMIZE__` and `NS_BLOCK_ASSERTIONS` are among them. */
  readonly defines: readonly Define[];
  /** Read before the file: the prefix header and each `-include`. */
  readonly prefixHeaders: readonly string[];
  /** Something that may define macros could not be read, such as a prefix header or an xcconfig. */
  readonly incomplete: boolean;
  /** Nothing says how the file is built on this platform, so defaults or the nearest target stand in. */
  readonly guessed: boolean;
  /** The build is C89, or warns of a declaration after a statement. */
  readonly declarationsFirst?: boolean;
  /** Those that the build turns off by name, such as `-Wparentheses`. */
  readonly ignoredWarnings?: readonly string[];
  /** Whether the workspace has a file of this name anywhere, which a search path that we lack may lead to. */
  hasFileNamed?(name: string): boolean;
  /** The header's real path. Answers are cached. */
  findHeader(query: HeaderQuery): string | undefined;
}

/** Laid over every selection: `-D`, `-U` and `-I` of the command line, and macros forced in the editor. */
export interface Overrides {
  readonly defines: readonly Define[];
  readonly searchPaths: readonly string[];
}

export type Severity = 'error' | 'warning' | 'hint' | 'off';

export interface Target {
  readonly name: string;
  readonly sources: ReadonlySet<string>;
  /** Names of the targets that it depends on or links, directly or not. */
  readonly dependencies: readonly string[];
  readonly isTest: boolean;
  /** It is linked on its own, as an application or a dynamic library is and a static library is not. */
  readonly linked: boolean;
  /** It links a library whose sources the workspace does not describe, other than the SDK's. */
  readonly linksUnknownCode: boolean;
}

/** A `-D` flag that does not say what its author meant, such as `-DPort = 1`. */
export interface MalformedDefine {
  readonly location: Location;
  readonly name: string;
  /** What to write at `location`. */
  readonly mended: string;
  /** Those whose settings have it. Absent when it is not tied to any. */
  readonly configurations?: readonly string[];
}

/** One workspace folder, as it was when loaded. A change to a file that it `dependsOn` calls for a new one. */
export interface Project {
  readonly root: string;
  /** Real paths of the `.m`, `.mm`, `.c`, `.h` and `.pch` files, and of C++ files, which can use the others. */
  readonly files: readonly string[];
  readonly problems: readonly FileProblem[];
  readonly malformedDefines: readonly MalformedDefine[];
  readonly targets: readonly Target[];
  /** From `.objc-lens.json`, with the editor's settings over it. */
  readonly severities: Readonly<Record<string, Severity>>;
  readonly maxNesting: number;

  /** Excluded files are read when included, but never checked or indexed. */
  isExcluded(path: string): boolean;
  /** Below `Pods`, `Carthage` or `node_modules`, counted from the root. */
  isVendored(path: string): boolean;
  dependsOn(path: string): boolean;
  /** The files that describe the build and now read differently, for when nobody watches the disk. */
  changedBuildFiles(): string[];
  choices(): Choices;
  /** Fills what is absent, or no longer exists, with the default. */
  select(wanted: Partial<Selection>): Selection;
  /** Every selection that builds the file. For a file that none lists, those of the targets nearest to it. */
  selectionsFor(path: string): readonly Selection[];
  /** The same object for the same file and selection, and for files that are built alike. */
  settings(path: string, selection: Selection): BuildSettings;
  /** Whether any configuration of any target defines the name. */
  defines(name: string): boolean;
  readonly definedNames: readonly string[];
  /** Does ahead, in steps, the work that the first use of those two would do at once. */
  readDefinedNames(): Task<void>;
  /** The names that `#import` can reach with these settings, for completion. */
  headerNames(settings: BuildSettings, includer: string, angled: boolean): readonly string[];
  /** The same project under other overrides. Nothing is read again. */
  withOverrides(overrides: Overrides): Project;
}
