import { describe, expect, test } from 'vitest';
import { platforms, type Toolchain } from '../../server/src/project/model';
import { sdkFor } from '../../server/src/sdk/toolchain';
import { words } from '../../server/src/sdk/word-lists';
import { toolchain } from './toolchains';

/** The macro's value, or else its kind. */
function answer(name: string, changes: Partial<Toolchain> = {}, systemHeaders = true): string {
  const macro = sdkFor(toolchain(changes)).macro(name, systemHeaders);
  return macro.kind === 'defined' ? macro.definition.slice(name.length + 1) : macro.kind;
}

test('equal toolchains share one Sdk', () => {
  expect(sdkFor(toolchain())).toBe(sdkFor(toolchain()));
  expect(sdkFor(toolchain({ arc: false }))).not.toBe(sdkFor(toolchain()));
});

describe('versions', () => {
  test.each<[string, Partial<Toolchain>, string]>([
    ['__IPHONE_OS_VERSION_MIN_REQUIRED', {}, 'opaque'],
    ['__IPHONE_OS_VERSION_MIN_REQUIRED', { deploymentTarget: '12.4' }, '120400'],
    ['__IPHONE_OS_VERSION_MIN_REQUIRED', { deploymentTarget: '$(RECOMMENDED)' }, 'opaque'],
    ['__IPHONE_OS_VERSION_MIN_REQUIRED', { platform: 'macos' }, 'undefined'],
    ['__IPHONE_OS_VERSION_MIN_REQUIRED', { platform: 'tvos', deploymentTarget: '15.0' }, 'opaque'],
    ['__IPHONE_OS_VERSION_MAX_ALLOWED', { deploymentTarget: '12.0' }, 'opaque'],
    ['__IPHONE_OS_VERSION_MAX_ALLOWED', { sdkVersion: '17.2' }, '170200'],
    ['__IPHONE_OS_VERSION_MAX_ALLOWED', { platform: 'linux' }, 'undefined'],
    ['__MAC_OS_X_VERSION_MAX_ALLOWED', {}, 'undefined'],
    ['MAC_OS_X_VERSION_MIN_REQUIRED', { platform: 'macos', deploymentTarget: '10.9' }, '1090'],
    ['MAC_OS_X_VERSION_MIN_REQUIRED', {}, 'unknown'],
    ['__IPHONE_13_0', { deploymentTarget: '13.0' }, '130000'],
    ['__IPHONE_13_0', { deploymentTarget: '12.4' }, 'unknown'],
    ['__IPHONE_13_0', { deploymentTarget: '12.4', sdkVersion: '17.0' }, '130000'],
    ['__IPHONE_13_0', { sdkVersion: '12.4' }, 'undefined'],
    ['__IPHONE_17_4', { sdkVersion: '17.4' }, '170400'],
    ['__IPHONE_9_7', { sdkVersion: '17.0' }, 'unknown'],
    ['__IPHONE_4_0', {}, '40000'],
    ['__MAC_10_14', { deploymentTarget: '13.0' }, '101400'],
    ['__MAC_11_0', { deploymentTarget: '13.0' }, 'unknown'],
    ['MAC_OS_X_VERSION_10_15', { platform: 'macos', deploymentTarget: '11.0' }, '101500'],
    ['__MAC_10_12_2', { platform: 'macos', deploymentTarget: '10.13' }, '101202'],
    ['MAC_OS_X_VERSION_10_6', { platform: 'linux' }, 'unknown'],
    ['__DRIVERKIT_VERSION_MIN_REQUIRED', {}, 'undefined'],
    ['API_AVAILABLE', { deploymentTarget: '9.0' }, 'unknown'],
    ['API_AVAILABLE', { platform: 'macos', deploymentTarget: '10.12' }, 'opaque'],
    ['OS_OBJECT_USE_OBJC', { deploymentTarget: '5.1' }, '0'],
    ['OS_OBJECT_USE_OBJC', { deploymentTarget: '6.0' }, '1'],
  ])('%s with %o is %s', (name, changes, expected) => expect(answer(name, changes)).toBe(expected));
});

test('the SDK is at least as new as the deployment target', () => {
  const sdk = sdkFor(toolchain({ deploymentTarget: '12.4' }));
  expect(sdk.macro('__IPHONE_OS_VERSION_MAX_ALLOWED', true)).toEqual({ kind: 'opaque', by: 'sdk', atLeast: 120400 });
});

test('an open architecture leaves its macros open', () => {
  expect(answer('TARGET_CPU_ARM64')).toBe('1');
  expect(answer('TARGET_CPU_ARM64', { platform: 'macos' })).toBe('opaque');
  expect(answer('__x86_64__', { platform: 'ios-simulator' })).toBe('unknown');
  expect(answer('__LP64__', { platform: 'macos' })).toBe('1');
  expect(answer('__LP64__', { platform: 'watchos' })).toBe('unknown');
  expect(answer('__clang__', { platform: 'linux' })).toBe('unknown');
});

describe.each(platforms)('on %s', (platform) => {
  test("a project's own names are known", () => {
    const own = words(`
      DEBUG NDEBUG NS_BLOCK_ASSERTIONS __OPTIMIZE__ SD_UIKIT RCT_DEV AF_APP_EXTENSIONS ENABLE_FOO EXTRA_LOGGING
      SIGNUP_ENABLED LOG_LEVEL LOG_ASYNC_ENABLED RETRY_MAX MAX_RETRIES USE_STAGING API_URL MAP_ZOOM THREAD_SAFE
      TARGET_NAME HOST_URL kMargin weakify dispatch_main_async_safe _AFNETWORKING_ __Widget_h__ _WIDGET_H_
      _WIN32 __ANDROID__ _MSC_VER __clang_analyzer__ constructor GNUSTEP
    `);
    expect(own.filter((name) => answer(name, { platform }) !== 'undefined')).toEqual([]);
  });

  test("the system's names are never undefined, until no system header is included", () => {
    const system = words(`
      nil YES NULL INT_MAX MAX AF_INET EINTR SIGPIPE LOG_DEBUG NS_ENUM NS_SWIFT_NAME API_AVAILABLE M_PI PATH_MAX
      NSFoundationVersionNumber_iOS_8_0 DISPATCH_QUEUE_SERIAL _STDIO_H_ _SYS_TYPES_H assert
    `);
    expect(system.filter((name) => answer(name, { platform }) === 'undefined')).toEqual([]);
    expect(system.filter((name) => answer(name, { platform }, false) !== 'undefined')).toEqual([]);
  });
});

test('ARC and modules are unknown until a build says', () => {
  const has = (feature: string, changes: Partial<Toolchain>) =>
    sdkFor(toolchain(changes)).query('__has_feature', feature);
  expect([undefined, true, false].map((arc) => has('objc_arc', { arc }))).toEqual([undefined, 1, 0]);
  expect([undefined, true, false].map((modules) => has('modules', { modules }))).toEqual([undefined, 1, 0]);
  expect(has('objc_arc', { arc: true, language: 'c' })).toBe(0);
  expect(has('a_feature_of_next_year', {})).toBeUndefined();
});
