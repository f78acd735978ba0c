import type { Toolchain } from '../../server/src/project/model';

/** Objective-C for iOS with nothing else known, but for `changes`. */
export const toolchain = (changes: Partial<Toolchain> = {}): Toolchain => ({
  platform: 'ios',
  language: 'objective-c',
  arc: undefined,
  modules: undefined,
  deploymentTarget: undefined,
  sdkVersion: undefined,
  standard: undefined,
  ...changes,
});
