import type { Platform } from '../model';

interface Sdk {
  readonly name: string;
  readonly arch: string;
  readonly deploymentSetting: string;
  /** Its name in a file's platform filter. */
  readonly filter: string;
}

const sdk = (name: string, deployment: string, filter: string, arch = 'arm64'): Sdk => ({
  name,
  arch,
  deploymentSetting: `${deployment}_DEPLOYMENT_TARGET`,
  filter,
});

export const sdks: Readonly<Record<Platform, Sdk>> = {
  ios: sdk('iphoneos', 'IPHONEOS', 'ios'),
  'ios-simulator': sdk('iphonesimulator', 'IPHONEOS', 'ios'),
  macos: sdk('macosx', 'MACOSX', 'macos'),
  maccatalyst: sdk('macosx', 'IPHONEOS', 'maccatalyst'),
  tvos: sdk('appletvos', 'TVOS', 'tvos'),
  watchos: sdk('watchos', 'WATCHOS', 'watchos', 'arm64_32'),
  visionos: sdk('xros', 'XROS', 'xros'),
  linux: sdk('linux', 'LINUX', 'linux'),
};

/** Settings that name folders of a build or of Xcode. Were they empty, `$(SDK_DIR)/usr` would be this machine's. */
export const absentFolders = [
  'BUILD_DIR',
  'BUILD_ROOT',
  'BUILT_PRODUCTS_DIR',
  'CONFIGURATION_BUILD_DIR',
  'CONFIGURATION_TEMP_DIR',
  'DERIVED_FILE_DIR',
  'DERIVED_FILES_DIR',
  'DERIVED_SOURCES_DIR',
  'DEVELOPER_DIR',
  'DEVELOPER_FRAMEWORKS_DIR',
  'DEVELOPER_LIBRARY_DIR',
  'DT_TOOLCHAIN_DIR',
  'OBJROOT',
  'PLATFORM_DIR',
  'PROJECT_TEMP_DIR',
  'SDK_DIR',
  'SYMROOT',
  'TARGET_BUILD_DIR',
  'TOOLCHAIN_DIR',
];

/** Libraries of the SDK that `-l` commonly names. */
export const sdkLibraries = new Set(
  'ObjC System bz2 c c++ c++abi compression curl dl iconv icucore m objc pthread resolv sqlite3 stdc++ xml2 z'.split(
    ' ',
  ),
);

/** Frameworks of the SDK that `-framework` commonly names. */
export const sdkFrameworks =
  /^(Core\w+|(UI|App|Web|Map|Store|Metal|GL|Cloud|Watch|XC)(Kit|Test)|Foundation|Cocoa|Security|SystemConfiguration|QuartzCore|CFNetwork|AVFoundation|Accelerate|AudioToolbox|ImageIO|JavaScriptCore|Metal|MobileCoreServices|OpenGL(ES)?|Photos)$/;
