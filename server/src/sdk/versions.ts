// Deployment targets, SDK versions and the constants that name them.
import type { Platform, Toolchain } from '../project/model';
import { type MacroTable, undefinedMacro, unknownMacro } from './macro-table';
import type { SdkMacro } from './model';
import { words } from './word-lists';

type System = 'ios' | 'macos' | 'tvos' | 'watchos' | 'visionos';

interface Family {
  /** The prefixes of its constants. */
  readonly constants: readonly string[];
  /** The stem of `_MIN_REQUIRED` and `_MAX_ALLOWED`. */
  readonly limits: string;
  readonly environment?: string;
  /** One word a year, from `firstYear`: the first release, and the last minor one that surely has a constant. */
  readonly releases: string;
  readonly firstYear: number;
}

const families: Readonly<Record<System, Family>> = {
  ios: {
    constants: ['__IPHONE_'],
    limits: '__IPHONE_OS_VERSION',
    environment: '__ENVIRONMENT_IPHONE_OS_VERSION_MIN_REQUIRED__',
    releases: `2.0-2 3.0-2 4.0-3 5.0-1 6.0-1 7.0-1 8.0-4 9.0-3 10.0-3 11.0-4 12.0-3 13.0-6 14.0-3 15.0-4 16.0-4 17.0-5
      18.0-5 26.0`,
    firstYear: 2008,
  },
  macos: {
    constants: ['__MAC_', 'MAC_OS_X_VERSION_', 'MAC_OS_VERSION_'],
    limits: '__MAC_OS_X_VERSION',
    environment: '__ENVIRONMENT_MAC_OS_X_VERSION_MIN_REQUIRED__',
    releases: `10.0 10.1 10.2 10.3 10.4 10.5 10.6 10.7 10.8 10.9 10.10 10.11 10.12 10.13 10.14 10.15 11.0-1 12.0-3
      13.0-3 14.0-5 15.0-5 26.0`,
    firstYear: 2004,
  },
  tvos: {
    constants: ['__TVOS_'],
    limits: '__TV_OS_VERSION',
    environment: '__ENVIRONMENT_TV_OS_VERSION_MIN_REQUIRED__',
    releases: '9.0-2 10.0-2 11.0-4 12.0-3 13.0 14.0-3 15.0-4 16.0-4 17.0-5 18.0-5 26.0',
    firstYear: 2015,
  },
  watchos: {
    constants: ['__WATCHOS_'],
    limits: '__WATCH_OS_VERSION',
    environment: '__ENVIRONMENT_WATCH_OS_VERSION_MIN_REQUIRED__',
    releases: '1.0 2.0-2 3.0-2 4.0-3 5.0-2 6.0-2 7.0-2 8.0-1 9.0-4 10.0-5 11.0-5 26.0',
    firstYear: 2014,
  },
  visionos: { constants: ['__VISIONOS_'], limits: '__VISION_OS_VERSION', releases: '1.0 2.0-5 26.0', firstYear: 2023 },
};

type ApplePlatform = Exclude<Platform, 'linux'>;

/** Whose version numbers a platform uses, and the first SDK that could build for it in 64 bits or at all. */
const platformSystems: Readonly<Record<ApplePlatform, readonly [System, firstSdk: number]>> = {
  ios: ['ios', 70000],
  'ios-simulator': ['ios', 70000],
  maccatalyst: ['ios', 130000],
  macos: ['macos', 100500],
  tvos: ['tvos', 90000],
  watchos: ['watchos', 20000],
  visionos: ['visionos', 10000],
};

/** `12.4.1` is 120401. */
function parseVersion(text: string | undefined): number | undefined {
  const [, major, minor = 0, patch = 0] = /^(\d{1,2})(?:\.(\d\d?))?(?:\.(\d\d?))?$/.exec(text?.trim() ?? '') ?? [];
  return major === undefined ? undefined : Number(major) * 10000 + Number(minor) * 100 + Number(patch);
}

/** Up to 10.9, macOS wrote its versions in four digits. */
function spell(system: System, version: number | undefined): number | undefined {
  if (version === undefined || system !== 'macos' || version >= 101000) return version;
  return 1000 + (Math.floor(version / 100) % 100) * 10 + Math.min(version % 100, 9);
}

function releasesOf({ releases, firstYear }: Family) {
  return words(releases).map((word, index) => {
    const [major = 0, minor = 0, lastMinor = minor] = word.split(/[.-]/).map(Number);
    return { major, minor, lastMinor, version: major * 10000 + minor * 100, year: firstYear + index };
  });
}

export function addCompilerVersions(table: MacroTable, platform: ApplePlatform, toolchain: Toolchain): void {
  const [system] = platformSystems[platform];
  const minimum = spell(system, parseVersion(toolchain.deploymentTarget));
  for (const { environment = '' } of Object.values(families)) table.set(environment, undefinedMacro);
  table.define(`${families[system].environment ?? ''} __ENVIRONMENT_OS_VERSION_MIN_REQUIRED__`, minimum);
}

export function addSdkVersions(table: MacroTable, platform: ApplePlatform, toolchain: Toolchain): void {
  const [system, firstSdk] = platformSystems[platform];
  const minimum = parseVersion(toolchain.deploymentTarget);
  const sdk = parseVersion(toolchain.sdkVersion);

  const limits = (stem: string) => `${stem}_MIN_REQUIRED ${stem}_MAX_ALLOWED`;
  for (const family of Object.values(families)) table.set(limits(family.limits), undefinedMacro);
  // The platforms that grew out of iOS also claim some version of it.
  if (system !== 'macos') table.define(limits(families.ios.limits));
  if (platform === 'maccatalyst') table.set(limits(families.macos.limits), unknownMacro);
  for (const stem of [families[system].limits, ...(system === 'macos' ? ['MAC_OS_X_VERSION'] : [])]) {
    table.define(`${stem}_MIN_REQUIRED`, spell(system, minimum));
    table.define(`${stem}_MAX_ALLOWED`, spell(system, sdk));
  }
  addConstants(table, system, sdk ?? Math.max(minimum ?? 0, firstSdk));
}

/**
 * Defines the constants that every SDK from `oldest` on has. A later one stays unknown even in a comparison,
 * since an SDK that lacks it reads it as 0.
 */
function addConstants(table: MacroTable, own: System, oldest: number): void {
  const year = releasesOf(families[own]).findLast(({ version }) => version <= oldest)?.year ?? 0;
  for (const [system, family] of Object.entries(families) as [System, Family][]) {
    // An SDK names the other systems' releases too, though not always those of its own year.
    const releases = releasesOf(family).filter((release) => system === own || release.year < year);
    if (system !== own && year <= family.firstYear + 1) continue;
    for (const release of releases) {
      for (let minor = release.minor; minor <= release.lastMinor; minor++) {
        const version = release.major * 10000 + minor * 100;
        if (system === own && version > oldest) break;
        for (const prefix of family.constants) {
          if (prefix === 'MAC_OS_X_VERSION_' && release.major > 10) continue;
          if (prefix === 'MAC_OS_VERSION_' && (release.major === 10 || minor > 0)) continue;
          table.define(`${prefix}${release.major}_${minor}`, spell(system, version));
        }
      }
    }
  }
}

/** Answers for a constant of the platform's own system that is later than the SDK that the user set. */
export function laterConstant({ platform, sdkVersion }: Toolchain, name: string): SdkMacro | undefined {
  if (platform === 'linux' || sdkVersion === undefined) return undefined;
  const prefix = families[platformSystems[platform][0]].constants.find((start) => name.startsWith(start));
  const version = prefix && parseVersion(name.slice(prefix.length).replaceAll('_', '.'));
  return version && version > (parseVersion(sdkVersion) ?? Infinity) ? undefinedMacro : undefined;
}
