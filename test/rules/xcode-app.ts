import { pbxproj, type Settings } from '../project/xcode-project';

/** `main.m` in an iOS application, so that its flags and its platform are no guess. */
export function xcodeApp(main: string, settings: Settings = {}, others: Record<string, string> = {}) {
  const App = { sources: { 'main.m': {} }, settings: { SDKROOT: 'iphoneos', ...settings } };
  return { 'main.m': main, 'App.xcodeproj/project.pbxproj': pbxproj({ App }), ...others };
}

export const defining = (debug: string, release: string): Settings => ({
  Debug: { GCC_PREPROCESSOR_DEFINITIONS: debug },
  Release: { GCC_PREPROCESSOR_DEFINITIONS: release },
});
