import type { Build } from './build';
import { isHeader } from './languages';
import { cached, distinct, once } from './maps';
import { Membership } from './membership';
import { platforms, type Choices, type Platform, type Selection } from './model';
import type { PlainBuild } from './plain-build';
import { unknownName, userConfiguration, type UserSettings } from './user-settings';
import { isVendored } from './walk';

/** The build and selection under which a file is read. */
export interface Placement {
  readonly build: Build;
  readonly selection: Selection;
  /** The build's own configuration, on which one from the user's settings is laid. */
  readonly base: string;
  readonly note?: string;
  /** The build does not list the file, or does not build it for the platform. */
  readonly guessed: boolean;
}

/** What can be selected, and what a selection comes to for one file. */
export class Selections {
  private readonly membership: Membership;
  /** The builds that offer choices. The default comes first. */
  private readonly offered: readonly Build[];
  private readonly byFile = new Map<string, readonly Selection[]>();

  constructor(
    builds: readonly Build[],
    private readonly plain: PlainBuild,
    private readonly user: UserSettings,
  ) {
    this.membership = new Membership(builds, plain);
    const hasOwnPod = plain.podspecs.some(({ folder }) => !isVendored(plain.folder, `${folder}/`));
    this.offered = builds.length === 0 || hasOwnPod ? [...builds, plain] : builds;
    const built = distinct(this.offered.flatMap((build) => build.configurations));
    for (const configuration of user.configurations.values()) {
      if (configuration.extends === undefined || built.includes(configuration.extends)) continue;
      configuration.rejectBase?.(unknownName('configuration', configuration.extends, built));
    }
  }

  readonly choices = once((): Choices => {
    const built = new Set(
      this.offered.flatMap((build) => this.configurationsOf(build).flatMap((name) => this.platformsOf(build, name))),
    );
    const isRestricted = this.offered.every((build) => build.target);
    return {
      configurations: distinct(this.offered.flatMap((build) => this.configurationsOf(build))),
      targets: this.offered.flatMap((build) => build.target?.name ?? []),
      platforms: platforms.filter((platform) => !isRestricted || built.has(platform)),
    };
  });

  select(wanted: Partial<Selection>): Selection {
    const chosen = wanted.platformIsDefault ? undefined : platforms.find((name) => name === wanted.platform);
    const preferred = chosen ?? this.user.platform;
    const has = (build: Build) => this.configurationsOf(build).includes(wanted.configuration ?? '');
    const named = this.offered.find(({ target }) => target && target.name === wanted.target);
    const builds = (build: Build) => this.platformsOf(build, debugOf(build)).some((name) => name === preferred);
    const build = named ?? best(this.offered, (each) => Number(has(each)) * 2 + Number(!!preferred && builds(each)));
    const configuration = this.offered.some(has) ? wanted.configuration! : debugOf(build);
    const target = (build.target ?? this.offered.find((each) => each.target)?.target)?.name;
    const own = this.platformsOf(build, configuration);
    const platform = chosen ?? own.find((name) => name === preferred) ?? own[0]!;
    const filesMayDiffer = this.offered[0] !== this.plain || own.length > 1;
    return {
      ...selection(configuration, target, platform),
      ...(!chosen && filesMayDiffer && { platformIsDefault: true }),
    };
  }

  of(path: string): readonly Selection[] {
    return cached(this.byFile, path, () => {
      const all = this.membership.checkersOf(path).flatMap((build) =>
        this.configurationsOf(build).flatMap((name) =>
          this.platformsOf(build, name, path).map((platform) => ({
            selection: selection(name, build.target?.name, platform),
            isExcluded: build.excludes?.(path, this.baseOf(build, name), platform),
          })),
        ),
      );
      const built = all.every((each) => each.isExcluded) ? all : all.filter((each) => !each.isExcluded);
      return [...new Map(built.map((each) => [keyOf(each.selection), each.selection])).values()];
    });
  }

  place(path: string, wanted: Selection): Placement {
    const candidates = this.membership.buildsOf(path);
    const build = best(candidates, (each) => {
      const has = this.configurationsOf(each).includes(wanted.configuration);
      const isWanted = each.target?.name === wanted.target;
      // A compile database is chosen by its configuration alone.
      const target = isWanted ? 16 : !each.target && has ? 11 : 0;
      const platform = this.platformsOf(each, wanted.configuration, path).includes(wanted.platform);
      return target + Number(has) * 8 + Number(platform) * 2;
    });
    const has = this.configurationsOf(build).includes(wanted.configuration);
    const configuration = has ? wanted.configuration : counterpart(build, wanted.configuration);
    const own = this.platformsOf(build, configuration, path);
    const platform = wanted.platformIsDefault && !own.includes(wanted.platform) ? own[0]! : wanted.platform;
    const used = selection(configuration, build.target?.name, platform);
    const isListed =
      build === this.plain
        ? this.plain.hasFlagsFor(path) || userConfiguration(this.user, configuration) !== undefined
        : (build.sources.has(path) || build.headers.has(path)) && own.includes(platform);
    return {
      build,
      guessed: !isListed,
      selection: used,
      base: this.baseOf(build, configuration),
      note: explain(path, candidates, build, wanted, used),
    };
  }

  private configurationsOf(build: Build): readonly string[] {
    const added = this.user.configurations;
    return added.size === 0 ? build.configurations : distinct([...build.configurations, ...added.keys()]);
  }

  private baseOf(build: Build, configuration: string): string {
    if (build.configurations.includes(configuration)) return configuration;
    const base = this.user.configurations.get(configuration)?.extends;
    if (base !== undefined) return build.configurations.includes(base) ? base : counterpart(build, base);
    // With no project, a configuration that extends nothing starts with no macros.
    return build === this.plain ? configuration : build.fallbackConfiguration;
  }

  private platformsOf(build: Build, configuration: string, path?: string): readonly Platform[] {
    const platform = userConfiguration(this.user, configuration)?.platform;
    return platform ? [platform] : build.platforms(this.baseOf(build, configuration), path);
  }
}

export function keyOf({ configuration, target, platform, platformIsDefault }: Selection): string {
  return `${configuration}\n${target}\n${platform}\n${platformIsDefault}`;
}

const made = new Map<string, Selection>();

/** Every file has the same few, so they are shared. */
function selection(configuration: string, target: string | undefined, platform: Platform): Selection {
  const fresh = target === undefined ? { configuration, platform } : { configuration, target, platform };
  return cached(made, keyOf(fresh), () => fresh);
}

/** The first with the highest score. */
function best(builds: readonly Build[], score: (build: Build) => number): Build {
  if (builds.length === 1) return builds[0]!;
  return builds.map((build) => ({ build, score: score(build) })).reduce((a, b) => (b.score > a.score ? b : a)).build;
}

const debugLike = /debug|develop/i;

function debugOf({ configurations }: Build): string {
  if (configurations.includes('Debug')) return 'Debug';
  return configurations.find((name) => debugLike.test(name)) ?? configurations[0]!;
}

/** What stands in for a configuration that the build lacks. */
function counterpart(build: Build, wanted: string): string {
  if (debugLike.test(wanted)) return debugOf(build);
  return build.configurations.find((name) => /release/i.test(name)) ?? build.fallbackConfiguration;
}

function explain(
  path: string,
  candidates: readonly Build[],
  build: Build,
  wanted: Selection,
  used: Selection,
): string | undefined {
  const causes: string[] = [];
  if (build.target && !isHeader(path) && !build.sources.has(path)) causes.push('No target builds this file');
  else if (wanted.target !== undefined && !candidates.some(({ target }) => target?.name === wanted.target)) {
    causes.push(`This file is not in ${wanted.target}`);
  }
  if (used.configuration !== wanted.configuration)
    causes.push(`This file has no ${wanted.configuration} configuration`);
  if (used.platform !== wanted.platform) causes.push(`This file is not built for ${wanted.platform}`);
  if (causes.length === 0) return undefined;
  return `${causes[0]}, so it is read as in ${[used.target, used.configuration, used.platform].filter(Boolean).join(', ')}.`;
}
