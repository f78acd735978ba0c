import { expect, test } from 'vitest';
import {
  attributeTakesArguments,
  isAttributeMacro,
  isSdkFunctionMacro,
  viewMacros,
} from '../../server/src/sdk/view-macros';
import { words } from '../../server/src/sdk/word-lists';

test.each(
  words(`API_AVAILABLE API_DEPRECATED_BEGIN NS_SWIFT_NAME NS_CLASS_AVAILABLE_IOS NS_EXTENSION_UNAVAILABLE_IOS __deprecated_msg
    NS_FORMAT_FUNCTION IBOutletCollection NS_HEADER_AUDIT_BEGIN __OSX_AVAILABLE_STARTING`),
)('%s is hidden with its arguments', (name) => {
  expect([isAttributeMacro(name), attributeTakesArguments(name)]).toEqual([true, true]);
});

test.each(
  words(`__unused IBOutlet NS_NOESCAPE NS_UNAVAILABLE NS_DESIGNATED_INITIALIZER NS_ASSUME_NONNULL_BEGIN NS_SWIFT_SENDABLE
    API_AVAILABLE_END CF_IMPLICIT_BRIDGING_ENABLED __TVOS_PROHIBITED __THROW GS_EXPORT_CLASS`),
)('%s is hidden alone', (name) => {
  expect([isAttributeMacro(name), attributeTakesArguments(name)]).toEqual([true, false]);
});

test('values, syntax and the names of projects are not attributes', () => {
  const others = words(
    'NS_BLOCK_ASSERTIONS DISPATCH_TIME_NOW API_URL NETWORK_UNAVAILABLE MY_API_AVAILABLE __block NSString',
  );
  expect([...others, ...viewMacros.keys()].filter(isAttributeMacro)).toEqual([]);
});

test('macros that look like calls are told from functions', () => {
  const macros = words(
    'assert NSAssert2 NSCParameterAssert XCTAssertEqual MAX va_arg os_log_error require_noerr dispatch_once',
  );
  expect(macros.filter((name) => !isSdkFunctionMacro(name))).toEqual([]);
  expect(words('NSLog printf fmax dispatch_async requirements check verify').filter(isSdkFunctionMacro)).toEqual([]);
});
