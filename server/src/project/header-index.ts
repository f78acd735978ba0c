import { basename, dirname, isInside } from '../text/paths';
import { foldName } from './folders';
import { isHeader } from './languages';
import { append, once } from './maps';
import type { HeaderQuery, Platform } from './model';
import { platformNamed } from './platform-names';
import type { Podspec } from './podspec';
import { isVendored } from './walk';

const words = (text: string) => new Set(text.split(/\s+/));

/** Headers of the C library and the system. A workspace's file of such a name is seldom the one that is meant. */
const systemHeaders = words(`assert availability block complex ctype dirent dlfcn endian errno fcntl fenv float getopt
  glob grp iconv inttypes iso646 langinfo libgen limits locale malloc math memory netdb paths poll pthread pwd regex
  sched search semaphore setjmp signal spawn stdalign stdarg stdatomic stdbool stddef stdint stdio stdlib stdnoreturn
  string strings syslog targetconditionals termios tgmath threads time uchar unistd util utime wchar wctype windows`);
const systemFolders = words('arpa asm bits dispatch libkern linux mach mach-o machine malloc net netinet objc os sys');
/** Names that many unrelated folders use, often for a file that the build generates. */
const commonHeaders = words('config version');

/** Finds headers by name alone, for when no build says where they are. */
export class HeaderIndex {
  constructor(
    private readonly root: string,
    private readonly files: Iterable<string>,
    private readonly podspecs: readonly Podspec[],
  ) {}

  private readonly byName = once(() => {
    const byName = new Map<string, string[]>();
    for (const path of this.files) append(byName, foldName(basename(path)), path);
    return byName;
  });

  find({ name, angled, includer }: HeaderQuery, platform: Platform): string | undefined {
    const parts = foldName(name).split('/');
    const named = this.byName()
      .get(parts.at(-1)!)
      ?.filter((path) => path !== includer);
    if (!named) return undefined;
    const candidates = parts.length > 1 ? this.inFolder(named, parts) : this.plausible(named, name, angled, includer);
    return this.nearest(candidates, includer, platform);
  }

  hasFileNamed(name: string): boolean {
    return this.byName().has(foldName(name));
  }

  /** Names worth trying: each header's own, or with `angled`, that name after its folder's or its pod's. */
  *names(angled: boolean): Generator<string> {
    for (const path of this.files) {
      if (!isHeader(path)) continue;
      const pod = angled ? this.podspecs.findLast(({ folder }) => isInside(folder, path)) : undefined;
      yield angled ? `${pod?.frameworkNames.at(-1) ?? basename(dirname(path))}/${basename(path)}` : basename(path);
    }
  }

  private plausible(named: readonly string[], name: string, angled: boolean, includer: string): readonly string[] {
    const stem = foldName(name).replace(/\.h$/, '');
    if (angled && systemHeaders.has(stem)) return [];
    if (!angled && !systemHeaders.has(stem) && !commonHeaders.has(stem)) return named;
    return named.filter((path) => isInside(dirname(path).replace(/\/(include|Headers)$/, ''), includer));
  }

  private inFolder(named: readonly string[], parts: readonly string[]): readonly string[] {
    const framework = parts[0]!;
    if (systemFolders.has(framework)) return [];
    const exact = named.filter((path) => foldName(path).endsWith(`/${parts.join('/')}`));
    if (exact.length > 0) return exact;
    // A framework's headers are gathered into one folder, wherever they lie among its sources.
    const above = dirname(this.root);
    const folder = parts.at(-2)!;
    const inNamesake = named.filter((path) => {
      const route = foldName(isInside(above, path) ? path.slice(above.length - 1) : path);
      return route.includes(`/${folder}/`) || route.includes(`/${folder}.framework/`);
    });
    // Buck, Bazel and a podspec's `header_dir` put a prefix of their own before that folder.
    if (parts.length > 2) return parts.length === 3 ? inNamesake : [];
    if (inNamesake.length > 0) return inNamesake;
    const pods = this.podspecs.filter((pod) => pod.frameworkNames.some((name) => foldName(name) === framework));
    return named.filter((path) => pods.some((pod) => isInside(pod.folder, path)));
  }

  /** Each measure narrows the field. Candidates that none tells apart give no answer. */
  private nearest(candidates: readonly string[], includer: string, platform: Platform): string | undefined {
    const measures: ((path: string) => number)[] = [
      (path) => sharedDepth(path, includer),
      (path) => Number(isInside(dirname(path), includer)),
      (path) => Number(!isVendored(this.root, path)),
      (path) => Number(path.split('/').some((name) => platformNamed(name) === platform)),
    ];
    let best = candidates;
    for (const measure of measures) {
      if (best.length <= 1) break;
      const scores = best.map(measure);
      const top = scores.reduce((a, b) => Math.max(a, b));
      best = best.filter((_, i) => scores[i] === top);
    }
    return best.length === 1 ? best[0] : undefined;
  }
}

/** How many folders two paths have in common. */
export function sharedDepth(a: string, b: string): number {
  let depth = 0;
  for (let i = 0; i < a.length && a[i] === b[i]; i++) if (a[i] === '/') depth++;
  return depth;
}
