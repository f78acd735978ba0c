// What each platform settles about the machine, and each `-std=` about the language.
import type { Platform, Toolchain } from '../project/model';

type Architecture = 'arm64' | 'arm64_32' | 'armv7k' | 'x86_64' | 'other';

const architectures: Readonly<Record<Platform, readonly Architecture[]>> = {
  ios: ['arm64'],
  'ios-simulator': ['arm64', 'x86_64'],
  macos: ['arm64', 'x86_64'],
  maccatalyst: ['arm64', 'x86_64'],
  tvos: ['arm64'],
  watchos: ['arm64', 'arm64_32', 'armv7k'],
  visionos: ['arm64'],
  linux: ['arm64', 'arm64_32', 'armv7k', 'x86_64', 'other'],
};

/** Whether the build is for one of `wanted`, or `undefined` when the platform leaves that open. */
export function runsOn(platform: Platform, ...wanted: Architecture[]): boolean | undefined {
  const matches = architectures[platform].filter((architecture) => wanted.includes(architecture)).length;
  return matches === 0 ? false : matches === architectures[platform].length || undefined;
}

export const is64Bit = (platform: Platform): boolean | undefined => runsOn(platform, 'arm64', 'x86_64');

export interface Dialect {
  readonly objc: boolean;
  readonly cxx: boolean;
  /** The value of `__cplusplus` or `__STDC_VERSION__`: 0 for C89, and absent when the compiler decides. */
  readonly version: number | undefined;
  /** `-std=c11` rather than `-std=gnu11`. */
  readonly strict: boolean | undefined;
}

const cVersions: readonly (readonly [RegExp, number])[] = [
  [/^(89|90|1990)$/, 0],
  [/^(99|9x|1999)$/, 199901],
  [/^(11|1x|2011)$/, 201112],
  [/^(20)?(17|18)$/, 201710],
  [/^23$/, 202311],
];

const cxxVersions: readonly (readonly [RegExp, number])[] = [
  [/^(98|03)$/, 199711],
  [/^(11|0x)$/, 201103],
  [/^(14|1y)$/, 201402],
  [/^(17|1z)$/, 201703],
  [/^20$/, 202002],
];

export function dialectOf({ language, standard }: Toolchain): Dialect {
  const objc = language.startsWith('objective');
  const cxx = language.endsWith('++');
  const [, family, plus, year = ''] = /^(c|gnu|iso9899:)(\+\+)?(\w+)$/.exec(standard ?? '') ?? [];
  if (!family || Boolean(plus) !== cxx) return { objc, cxx, version: undefined, strict: standard ? undefined : false };
  const version = (cxx ? cxxVersions : cVersions).find(([pattern]) => pattern.test(year))?.[1];
  return { objc, cxx, version, strict: family !== 'gnu' };
}
