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
  /** The releases that have a constant, one word a year from `firstYear`: `9:013` is 9.0, 9.1 and 9.3. */
  readonly releases: string;
  readonly firstYear: number;
}

const families: Readonly<Record<System, Family>> = {
  ios: {
    constants: ['__IPHONE_'],
    limits: '__IPHONE_OS_VERSION',
    environment: '__ENVIRONMENT_IPHONE_OS_VERSION_MIN_REQUIRED__',
    releases: `2:012 3:012 4:0123 5:01 6:01 7:01 8:01234 9:0123 10:0123 11:01234 12:0123 13:0123456 14:01235 15:01234
      16:01234 17:012 18:0 26:0`,
    firstYear: 2008,
  },
  macos: {
    constants: ['__MAC_', 'MAC_OS_X_VERSION_', 'MAC_OS_VERSION_'],
    limits: '__MAC_OS_X_VERSION',
    environment: '__ENVIRONMENT_MAC_OS_X_VERSION_MIN_REQUIRED__',
    releases: `10.0:0 10.1:0 10.2:0 10.3:0 10.4:0 10.5:0 10.6:0 10.7:0 10.8:0 10.9:0 10.10:023 10.11:0234 10.12:0124
      10.13:0124 10.14:014 10.15:01 11:013 12:0123 13:0123 14:012 15:0 26:0`,
    firstYear: 2004,
  },
  tvos: {
    constants: ['__TVOS_'],
    limits: '__TV_OS_VERSION',
    environment: '__ENVIRONMENT_TV_OS_VERSION_MIN_REQUIRED__',
    releases: `9:012 10:012 11:01234 12:0123 13:0234 14:01235 15:01234 16:01234 17:012 18:0 26:0`,
    firstYear: 2015,
  },
  watchos: {
    constants: ['__WATCHOS_'],
    limits: '__WATCH_OS_VERSION',
    environment: '__ENVIRONMENT_WATCH_OS_VERSION_MIN_REQUIRED__',
    releases: `1:0 2:012 3:012 4:0123 5:012 6:012 7:01234 8:01345 9:01234 10:012 11:0 26:0`,
    firstYear: 2014,
  },
  visionos: { constants: ['__VISIONOS_'], limits: '__VISION_OS_VERSION', releases: `1:0 2:0 26:0`, firstYear: 2023 },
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

function releasesOf({ releases, firstYear }: Family): { version: number; year: number }[] {
  return words(releases).flatMap((word, index) => {
    const [stem, lastPlaces = ''] = word.split(':');
    return [...lastPlaces].map((last) => ({ version: parseVersion(`${stem}.${last}`) ?? 0, year: firstYear + index }));
  });
}

/** No SDK builds for a deployment target later than itself. */
const oldestSdk = (platform: ApplePlatform, { sdkVersion, deploymentTarget }: Toolchain): number =>
  parseVersion(sdkVersion) ?? Math.max(parseVersion(deploymentTarget) ?? 0, platformSystems[platform][1]);

/** The year of the oldest of Apple's SDKs that the toolchain can have, which dates a fact on all platforms at once. */
export function sdkYear(toolchain: Toolchain): number {
  const { platform } = toolchain;
  if (platform === 'linux') return 0;
  const oldest = oldestSdk(platform, toolchain);
  return releasesOf(families[platformSystems[platform][0]]).findLast(({ version }) => version <= oldest)?.year ?? 0;
}

/** Whether a deployment target is set, and is below the version given for its system. */
export function deploysBefore(
  { platform, deploymentTarget }: Toolchain,
  first: Partial<Record<System, number>>,
): boolean {
  if (platform === 'linux') return false;
  return (parseVersion(deploymentTarget) ?? Infinity) < (first[platformSystems[platform][0]] ?? 0);
}

export function addCompilerVersions(table: MacroTable, platform: ApplePlatform, toolchain: Toolchain): void {
  const [system] = platformSystems[platform];
  const minimum = spell(system, parseVersion(toolchain.deploymentTarget));
  for (const { environment = '' } of Object.values(families)) table.set(environment, undefinedMacro);
  table.define(`${families[system].environment ?? ''} __ENVIRONMENT_OS_VERSION_MIN_REQUIRED__`, minimum);
}

const limits = (stem: string) => `${stem}_MIN_REQUIRED ${stem}_MAX_ALLOWED`;

/** No version is 0, which settles a test such as `#if __IPHONE_OS_VERSION_MIN_REQUIRED`. */
const someVersion: SdkMacro = { kind: 'opaque', by: 'sdk', atLeast: 1 };

export function addSdkVersions(table: MacroTable, toolchain: Toolchain): void {
  const { platform } = toolchain;
  for (const family of Object.values(families)) table.set(limits(family.limits), undefinedMacro);
  if (platform === 'linux') return;
  const [system] = platformSystems[platform];
  const oldest = oldestSdk(platform, toolchain);
  const minimum = parseVersion(toolchain.deploymentTarget);
  const sdk = parseVersion(toolchain.sdkVersion);

  // The platforms that grew out of iOS also claim some version of it.
  if (system !== 'macos') table.set(limits(families.ios.limits), someVersion);
  if (platform === 'maccatalyst') table.set(limits(families.macos.limits), unknownMacro);
  for (const stem of [families[system].limits, ...(system === 'macos' ? ['MAC_OS_X_VERSION'] : [])]) {
    if (minimum) table.define(`${stem}_MIN_REQUIRED`, spell(system, minimum));
    else table.set(`${stem}_MIN_REQUIRED`, someVersion);
    if (sdk) table.define(`${stem}_MAX_ALLOWED`, spell(system, sdk));
    else table.set(`${stem}_MAX_ALLOWED`, { kind: 'opaque', by: 'sdk', atLeast: spell(system, oldest) });
  }
  // From macOS 11, this older name may leave out the minor version.
  if (system === 'macos' && oldest > 110000 && oldest % 10000 !== 0) {
    table.set('MAC_OS_X_VERSION_MAX_ALLOWED', { kind: 'opaque', by: 'sdk', atLeast: oldest - (oldest % 10000) });
  }
  addConstants(table, system, oldest, sdkYear(toolchain));
  if (sdk) addConstant(table, system, sdk);
}

/**
 * Defines the constants that every SDK from `oldest` on has. A later one stays unknown even in a comparison,
 * since an SDK that lacks it reads it as 0.
 */
function addConstants(table: MacroTable, own: System, oldest: number, year: number): void {
  for (const [system, family] of Object.entries(families) as [System, Family][]) {
    for (const release of releasesOf(family)) {
      // An SDK names the other systems' releases too, though not always those of its own year.
      if (system === own ? release.version <= oldest : release.year < year) addConstant(table, system, release.version);
    }
  }
}

function addConstant(table: MacroTable, system: System, version: number): void {
  const [major, minor, patch] = [Math.floor(version / 10000), Math.floor(version / 100) % 100, version % 100];
  const suffix = `${major}_${minor}${patch ? `_${patch}` : ''}`;
  const prefixes = families[system].constants.filter((prefix) => {
    if (prefix === 'MAC_OS_X_VERSION_') return major === 10;
    return prefix !== 'MAC_OS_VERSION_' || (major > 10 && minor === 0);
  });
  table.define(prefixes.map((prefix) => prefix + suffix).join(' '), spell(system, version));
}

/** For a name that is in no table: whether it is a version macro that the toolchain surely lacks. */
export function isAbsentConstant({ platform, sdkVersion }: Toolchain, name: string): boolean {
  // A platform's own limits are in the table, so this is another's, or misspelt. visionOS has had two names.
  if (/^__\w+_(ALLOWED|REQUIRED)$/.test(name) && name.includes('_VERSION_')) return platform !== 'visionos';
  if (platform === 'linux') return /^__(IPHONE|MAC|TVOS|WATCHOS|VISIONOS)_\d/.test(name);
  if (sdkVersion === undefined) return false;
  const prefix = families[platformSystems[platform][0]].constants.find((start) => name.startsWith(start));
  const version = prefix === undefined ? undefined : parseVersion(name.slice(prefix.length).replaceAll('_', '.'));
  return (version ?? 0) > (parseVersion(sdkVersion) ?? Infinity);
}
