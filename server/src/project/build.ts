// What each reader of builds gives, whichever tool it reads.
import type { FileProblem } from '../text/file-system';
import type { Define, Language, Origin, Platform, Target } from './model';

export interface SearchPath {
  readonly folder: string;
  /** `quote` serves only `"Name.h"`; `framework` holds `Name.framework` folders. */
  readonly kind: 'quote' | 'angled' | 'system' | 'framework';
  readonly recursive?: boolean;
}

/** Headers by the name under which they are imported, as in Xcode's header maps. */
export interface HeaderMap {
  find(name: string, angled: boolean): string | undefined;
  names(angled: boolean): Iterable<string>;
}

/** A prefix header or an `-include`. Its name is searched for when there is nothing at its path. */
export interface ForcedInclude {
  readonly path: string;
  readonly name: string;
  /** What to blame if it is missing. Absent where that is no fault, or has been reported in another way. */
  readonly blame?: () => Omit<FileProblem, 'message'> | undefined;
}

/** One run of the compiler, less the file. Its reader fills it in; after that it does not change. */
export interface Compilation {
  defines: Define[];
  includes: ForcedInclude[];
  searchPaths: SearchPath[];
  headerMap?: HeaderMap;
  /** Tried after the search paths: what other projects may have built. */
  lastResort?: HeaderMap;
  /** Which imports may be answered by name from anywhere in the workspace, once the search paths have failed. */
  guesses: 'all' | 'frameworks' | 'none';
  optimization?: { readonly level: string; readonly origin: Origin };
  language?: Language;
  platform?: Platform;
  arc?: boolean;
  modules?: boolean;
  deploymentTarget?: string;
  standard?: string;
  declarationsFirst?: boolean;
  /** Such as `-Wparentheses`, for `-Wno-parentheses`. */
  ignoredWarnings?: readonly string[];
  incomplete: boolean;
}

export function newCompilation(guesses: Compilation['guesses']): Compilation {
  return { defines: [], includes: [], searchPaths: [], guesses, incomplete: false };
}

/** An Xcode target, a compile database, or the stand-in for a folder that has neither. */
export interface Build {
  readonly target?: Target;
  /** The folder whose files it may be taken to build when nothing lists them. */
  readonly folder: string;
  readonly sources: ReadonlySet<string>;
  /** The headers that it names as its own. */
  readonly headers: ReadonlySet<string>;
  readonly configurations: readonly string[];
  /** Used when it has no configuration of the name asked for. */
  readonly fallbackConfiguration: string;
  /** Never empty; the default comes first. Without a path, for any file. */
  platforms(configuration: string, path?: string): readonly Platform[];
  /** Whether a source is left out of this one selection. */
  excludes?(path: string, configuration: string, platform: Platform): boolean;
  /** The same object for files that are built alike. */
  compilation(path: string, configuration: string, platform: Platform): Compilation;
  definedNames(): Iterable<string>;
  /** Enough of its compilations to hold every forced include that may be missing. */
  forcingCompilations(): Iterable<Compilation>;
}

export function namesDefinedBy(defines: readonly Define[]): string[] {
  return defines.filter(({ definition }) => definition !== undefined).map(({ name }) => name);
}
