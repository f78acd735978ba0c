import { dirname, isInside } from '../text/paths';
import type { Build } from './build';
import { ancestors } from './folders';
import { isHeader, withoutExtension } from './languages';
import { append, cached, distinct, once } from './maps';
import type { PlainBuild } from './plain-build';

/** Enough for a target and its twins on other platforms. */
const mostGuesses = 4;

/** Which builds a file belongs to, or failing that, is nearest to. */
export class Membership {
  private readonly known = new Map<string, readonly Build[]>();
  private readonly nearestByFolder = new Map<string, readonly Build[]>();

  constructor(
    private readonly builds: readonly Build[],
    private readonly plain: PlainBuild,
  ) {}

  private readonly index = once(() => {
    const byFile = new Map<string, Build[]>();
    const byStem = new Map<string, Build[]>();
    const byFolder = new Map<string, Build[]>();
    /** How many sources each build has in or below a folder. */
    const weights = new Map<string, Map<Build, number>>();
    for (const build of this.builds) {
      const counts = new Map<string, number>();
      for (const header of build.headers) append(byFile, header, build);
      for (const source of build.sources) {
        append(byFile, source, build);
        append(byStem, withoutExtension(source), build);
        counts.set(dirname(source), (counts.get(dirname(source)) ?? 0) + 1);
      }
      for (const [folder, count] of counts) {
        append(byFolder, folder, build);
        for (const above of ancestors(folder)) {
          const weight = cached(weights, above, () => new Map<Build, number>());
          weight.set(build, (weight.get(build) ?? 0) + count);
        }
      }
    }
    return { byFile, byStem, byFolder, weights };
  });

  /** Never empty. In the order of the builds. */
  buildsOf(path: string): readonly Build[] {
    return cached(this.known, path, () => this.find(path));
  }

  /** Those under which it is checked. A folder of tests can have a target for each, and they would all be guesses. */
  checkersOf(path: string): readonly Build[] {
    const builds = this.buildsOf(path);
    return builds.length > mostGuesses && this.listing(path).length === 0 ? builds.slice(0, mostGuesses) : builds;
  }

  private listing(path: string): Build[] {
    const { byFile, byStem } = this.index();
    return [...(byFile.get(path) ?? []), ...((isHeader(path) && byStem.get(withoutExtension(path))) || [])];
  }

  private find(path: string): readonly Build[] {
    const listing = this.listing(path);
    const folder = dirname(path);
    return listing.length > 0 ? distinct(listing) : cached(this.nearestByFolder, folder, () => this.nearest(folder));
  }

  private nearest(folder: string): readonly Build[] {
    const { byFolder, weights } = this.index();
    const beside = byFolder.get(folder);
    if (beside) return beside;
    let stranger: readonly Build[] | undefined;
    for (const above of ancestors(folder)) {
      const weighed = [...(weights.get(above) ?? [])];
      const covering = weighed.filter(([build]) => isInside(build.folder, folder));
      if (covering.length > 0) return heaviest(covering);
      // A plug-in's podspec says more about it than the example application beside it does.
      if (this.plain.describes(above)) return [this.plain];
      if (weighed.length > 0) stranger ??= heaviest(weighed);
    }
    return stranger ?? [this.plain];
  }
}

/** The build with most sources, and its peers in the same project, such as its twins for other platforms. */
function heaviest(weighed: readonly (readonly [Build, number])[]): Build[] {
  const [top, most] = weighed.reduce((a, b) => (b[1] > a[1] ? b : a));
  return weighed.filter(([build, count]) => build.folder === top.folder && count * 2 > most).map(([build]) => build);
}
