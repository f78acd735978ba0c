// What SDKs, target triples, podspecs and folders call each platform.
import { basename } from '../text/paths';
import type { Platform } from './model';

const names = new Map<string, Platform>([
  ['ios', 'ios'],
  ['iphoneos', 'ios'],
  ['iphonesimulator', 'ios-simulator'],
  ['ios-simulator', 'ios-simulator'],
  ['macos', 'macos'],
  ['macosx', 'macos'],
  ['osx', 'macos'],
  ['tvos', 'tvos'],
  ['appletvos', 'tvos'],
  ['appletvsimulator', 'tvos'],
  ['tvos-simulator', 'tvos'],
  ['watchos', 'watchos'],
  ['watchsimulator', 'watchos'],
  ['watchos-simulator', 'watchos'],
  ['visionos', 'visionos'],
  ['xros', 'visionos'],
  ['xrsimulator', 'visionos'],
  ['linux', 'linux'],
]);

export function platformNamed(name: string): Platform | undefined {
  return names.get(name.toLowerCase());
}

/** Takes `iphoneos`, `macosx10.9` or the path of an SDK. */
export function platformOfSdk(sdk: string): Platform | undefined {
  return platformNamed(/^[a-z-]*/i.exec(basename(sdk))![0]);
}

/** Reads a triple such as `arm64-apple-ios17.0-simulator`. */
export function readTriple(triple: string): { platform?: Platform; deploymentTarget?: string } {
  const parts = triple.split('-');
  for (const part of parts) {
    const [, name = '', version] = /^([a-z]+)(\d[\d.]*)?$/.exec(part) ?? [];
    // The number after `darwin` is the kernel's.
    if (name === 'darwin') return { platform: 'macos' };
    let platform = platformNamed(name);
    if (!platform) continue;
    if (parts.includes('macabi')) platform = 'maccatalyst';
    else if (platform === 'ios' && parts.includes('simulator')) platform = 'ios-simulator';
    return version ? { platform, deploymentTarget: version } : { platform };
  }
  return {};
}

export function hostPlatform(): Platform {
  return process.platform === 'darwin' ? 'macos' : 'linux';
}

/** Mac Catalyst began at iOS 13.1, to which Xcode raises a lower deployment target. */
export const deployable = (platform: Platform, version: string | undefined): string | undefined =>
  platform === 'maccatalyst' && version && parseFloat(version) < 13.1 ? '13.1' : version;
