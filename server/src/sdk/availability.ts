// How Apple's availability macros name systems and versions.
import type { Platform } from '../project/model';

/** As `@available` spells them. */
export type System = 'iOS' | 'macOS' | 'tvOS' | 'watchOS' | 'visionOS' | 'macCatalyst';

/** In lower case, as attributes and `@available` may write them in any. */
const systemsByName: ReadonlyMap<string, System> = new Map([
  ['ios', 'iOS'],
  ['macos', 'macOS'],
  ['macosx', 'macOS'],
  ['tvos', 'tvOS'],
  ['watchos', 'watchOS'],
  ['visionos', 'visionOS'],
  ['xros', 'visionOS'],
  ['maccatalyst', 'macCatalyst'],
]);

export const systemNamed = (name: string) => systemsByName.get(name.toLowerCase());

export const systemOf = (platform: Platform) => systemNamed(platform === 'ios-simulator' ? 'ios' : platform);

/** The older macros, which take versions alone: the system of each argument. */
export const positionalAvailability: ReadonlyMap<string, readonly System[]> = new Map([
  ...['NS', 'NS_CLASS', 'NS_ENUM', 'CF'].flatMap((prefix): [string, System[]][] => [
    [`${prefix}_AVAILABLE`, ['macOS', 'iOS']],
    [`${prefix}_AVAILABLE_IOS`, ['iOS']],
    [`${prefix}_AVAILABLE_MAC`, ['macOS']],
  ]),
  ['__IOS_AVAILABLE', ['iOS']],
  ['__OSX_AVAILABLE', ['macOS']],
  ['__TVOS_AVAILABLE', ['tvOS']],
  ['__WATCHOS_AVAILABLE', ['watchOS']],
]);

/** The macros whose arguments are `system(introduced, …)`. */
export const namedAvailability: ReadonlySet<string> = new Set(
  ['API_AVAILABLE', 'API_DEPRECATED', 'API_DEPRECATED_WITH_REPLACEMENT'].flatMap((name) => [name, `__${name}`]),
);

/** Versions are numbers between dots. */
export function isLater(version: string, than: string): boolean {
  const [ours, theirs] = [version.split('.').map(Number), than.split('.').map(Number)];
  const differences = [0, 1, 2].map((place) => (ours[place] ?? 0) - (theirs[place] ?? 0));
  return (differences.find((difference) => difference !== 0) ?? 0) > 0;
}
