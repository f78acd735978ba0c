import { dirname, isInside, relativePath } from '../text/paths';
import { namesDefinedBy, newCompilation, type Build, type Compilation } from './build';
import type { BuildFiles } from './build-files';
import { readFlags } from './flags';
import { ancestors } from './folders';
import { languageOf, isHeader } from './languages';
import { findMalformedDefines } from './malformed-defines';
import { cached, distinct, once } from './maps';
import type { Platform } from './model';
import { hostPlatform, platformNamed } from './platform-names';
import { parsePodspec, type Podspec } from './podspec';
import { isVendored, type Listing } from './walk';
import { wholeWord, type Word } from './words';

const configurationMacros = new Map([
  ['Debug', ['DEBUG']],
  ['Release', ['NDEBUG', 'NS_BLOCK_ASSERTIONS', '__OPTIMIZE__']],
]);

/** Debug and Release for files that no project lists, with what a podspec or `compile_flags.txt` above them says. */
export class PlainBuild implements Build {
  readonly sources = new Set<string>();
  readonly headers = new Set<string>();
  readonly configurations = [...configurationMacros.keys()];
  readonly fallbackConfiguration = 'Debug';
  readonly podspecs: Podspec[] = [];
  private readonly flags = new Map<string, readonly Word[]>();
  private readonly compilations = new Map<string, Compilation>();
  private readonly platformByFolder = new Map<string, Platform>();

  constructor(
    readonly folder: string,
    private readonly listing: Listing,
    files: BuildFiles,
    private readonly preferredPlatform: Platform | undefined,
  ) {
    for (const path of listing.podspecs) {
      const podspec = files.read(path, (text) => parsePodspec(path, text));
      if (podspec) this.podspecs.push(podspec);
    }
    for (const path of listing.flagFiles) {
      const words = files.read(path, (text) => flagLines(path, text)) ?? [];
      for (const define of findMalformedDefines(words, 'flags')) files.reportDefine(define);
      this.flags.set(dirname(path), words);
    }
  }

  /** Whether a podspec or a `compile_flags.txt` stands in the folder. */
  describes(folder: string): boolean {
    return this.flags.has(folder) || this.podspecIn(folder) !== undefined;
  }

  hasFlagsFor(path: string): boolean {
    return this.above(dirname(path)).flagsFolder !== undefined;
  }

  platforms(_configuration: string, path?: string): readonly Platform[] {
    return path === undefined ? this.allPlatforms() : [this.platformIn(dirname(path))];
  }

  compilation(path: string, configuration: string, platform: Platform): Compilation {
    const { podspec, flagsFolder } = this.above(dirname(path));
    return cached(this.compilations, [configuration, platform, podspec?.folder, flagsFolder].join('\n'), () => {
      const compilation = newCompilation('all');
      const origin = { label: `the ${configuration} configuration` };
      for (const name of configurationMacros.get(configuration) ?? []) {
        compilation.defines.push({ name, definition: `${name} 1`, origin });
      }
      compilation.arc = podspec?.arc;
      compilation.deploymentTarget = podspec?.platforms.get(platform === 'ios-simulator' ? 'ios' : platform);
      if (flagsFolder) readFlags(compilation, this.flags.get(flagsFolder)!, flagsFolder);
      return compilation;
    });
  }

  definedNames(): string[] {
    const flagged = [...this.flags.keys()].flatMap((folder) => this.flagsIn(folder).defines);
    return [...configurationMacros.values(), namesDefinedBy(flagged)].flat();
  }

  forcingCompilations(): Compilation[] {
    return [...this.flags.keys()].map((folder) => this.flagsIn(folder));
  }

  private readonly ownFiles = once(() => [...this.listing.files].filter((path) => !isVendored(this.folder, path)));

  private readonly allPlatforms = once((): Platform[] => {
    const used = distinct(this.ownFiles().map((path) => this.platformIn(dirname(path))));
    if (used.length === 0) return [this.platformIn(this.folder)];
    return used.includes('ios') ? distinct<Platform>(['ios', ...used]) : used;
  });

  private readonly hasObjectiveC = once(() => {
    const sources = this.ownFiles().filter((path) => !isHeader(path));
    // Headers alone are read as Objective-C.
    return sources.length === 0 || sources.some((path) => languageOf(path)?.startsWith('objective-c'));
  });

  private platformIn(folder: string): Platform {
    return cached(this.platformByFolder, folder, () => {
      const { podspec, flagsFolder } = this.above(folder);
      const names = isInside(this.folder, folder) ? relativePath(this.folder, folder).split('/') : [];
      return (
        this.preferredPlatform ??
        (flagsFolder === undefined ? undefined : this.flagsIn(flagsFolder).platform) ??
        names.map(platformNamed).findLast(Boolean) ??
        [...(podspec?.platforms.keys() ?? [])][0] ??
        (podspec || this.hasObjectiveC() ? 'ios' : hostPlatform())
      );
    });
  }

  private flagsIn(folder: string): Compilation {
    const compilation = newCompilation('all');
    readFlags(compilation, this.flags.get(folder) ?? [], folder);
    return compilation;
  }

  private readonly podspecsByFolder = once(() => new Map(this.podspecs.toReversed().map((pod) => [pod.folder, pod])));

  private podspecIn(folder: string): Podspec | undefined {
    return this.podspecsByFolder().get(folder);
  }

  private above(folder: string): { podspec: Podspec | undefined; flagsFolder: string | undefined } {
    const folders = [...ancestors(folder)];
    return {
      podspec: folders.map((each) => this.podspecIn(each)).find(Boolean),
      flagsFolder: folders.find((each) => this.flags.has(each)),
    };
  }
}

/** One argument a line. A line such as `-I include`, which clang's tools would misread, is taken as it was meant. */
function flagLines(path: string, fileText: string): Word[] {
  return [...fileText.matchAll(/\S(?:.*\S)?/g)].flatMap(({ 0: text, index: start }) => {
    const word = wholeWord({
      text,
      label: 'compile_flags.txt',
      place: () => ({ path, fileText, start, syntax: 'plain' }),
    });
    const [head, flag] = /^(-[A-Z]|-[a-z]+)\s+/.exec(text) ?? [];
    if (!head || !flag) return [word];
    return [
      { ...word, text: flag, end: flag.length },
      { ...word, text: text.slice(head.length), start: head.length },
    ];
  });
}
