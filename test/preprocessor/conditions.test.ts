import { describe, expect, test } from 'vitest';
import type { Selection } from '../../server/src/project/model';
import { folder, lastCondition, translationUnit } from './read';

const missing = '#import "Vendor.h"\n';
const foundation = '#import <Foundation/Foundation.h>\n';

function condition(expression: string, before = '', selection: Partial<Selection> = {}) {
  return lastCondition(translationUnit({ 'a.m': `${before}#if ${expression}\n#endif` }, selection));
}

describe('arithmetic', () => {
  test.each([
    '-1 > 0u',
    '-1 < 0 && (0u < 1) - 2 < 0',
    '(1 ? -1 : 0u) > 0',
    '0x8000000000000000 > 0 && 0xffffffff > -1',
    '18446744073709551615u + 1 == 0',
    '-7 / 2 == -3 && -7 % 2 == -1',
    '-8 >> 1u == -4',
    '~0u >> 63 == 1',
    '1 + 2 * 3 << 1 == 14',
    "010 + 0x10 + 0b10 + 1'0 == 36",
    "'a' == 97 && '\\n' == 10 && '\\101' == 'A' && 'ab' == 24930",
    '1 || 1 / 0',
    '!(0 && 1 % 0)',
    '0 ? 1 / 0 : 2',
    'NOWHERE == 0',
  ])('%s holds', (expression) => {
    expect(condition(expression)).toMatchObject({ value: true, error: undefined });
  });

  test.each(['1 << 64', '1 >> -1', "'\\xff' < 0"])('%s depends on the compiler', (expression) => {
    expect(condition(expression)).toMatchObject({ value: undefined, error: undefined });
  });

  test.each([
    ['', 'it is empty'],
    ['1 / 0', 'it divides by zero'],
    ['(1', 'a ) is missing'],
    ['1 +', 'an operand is missing at its end'],
    ['1 2', 'an operator is missing before 2'],
    ['1.5', '1.5 is not an integer'],
    ['F(1)', 'F is not a macro'],
    ['defined()', 'a macro name is missing'],
  ])('#if %s decides nothing, since %s', (expression, error) => {
    expect(condition(expression)).toMatchObject({ value: undefined, error });
  });
});

describe('three values', () => {
  test.each([
    ['0 && U', false],
    ['U && 0', false],
    ['U || 1', true],
    ['U ? 2 : 2', true],
    ['1 ? 1 : U', true],
    ['DEBUG', true],
    ['defined(NDEBUG)', false],
    ['defined(_WIN32) || defined(ANDROID)', false],
    ['1 && U', undefined],
    ['!defined(U)', undefined],
    ['U(1, 2)', undefined],
    ['(1 ? -1 : U) < 0', undefined],
  ])('after a missing header, %s is %s', (expression, value) => {
    expect(condition(expression, missing)).toMatchObject({ value, error: undefined });
  });

  test.each([
    ['MY_FEATURE', false],
    ['TARGET_OS_IPHONE && !TARGET_OS_OSX', true],
    ['defined(__IPHONE_OS_VERSION_MAX_ALLOWED)', true],
    ['__IPHONE_OS_VERSION_MIN_REQUIRED', true],
    ['__has_include(<UIKit/UIKit.h>) && !__has_include(<AppKit/AppKit.h>)', true],
    ['__IPHONE_OS_VERSION_MAX_ALLOWED >= 170000', undefined],
    ['defined(NS_SOMETHING_NEW)', undefined],
    ['__has_include(<Vendor/Vendor.h>)', undefined],
    ['__has_attribute(swift_attr)', undefined],
  ])('after a system header, %s is %s', (expression, value) => {
    expect(condition(expression, foundation).value).toBe(value);
  });

  test("the SDK's version settles what rests on it", () => {
    const text = `${foundation}#if __IPHONE_OS_VERSION_MAX_ALLOWED >= __IPHONE_16_0 && __has_attribute(swift_attr)\n#endif`;
    expect(lastCondition(translationUnit({ 'a.m': text, '.objc-lens.json': '{"sdkVersion": "17.0"}' })).value).toBe(
      true,
    );
  });

  test('only the names that matter are blamed', () => {
    expect(condition('(0 && U) || V', missing).blame).toEqual(['V']);
  });

  test('a header casts no doubt on what stands before it', () => {
    expect(lastCondition(translationUnit({ 'a.m': `#if U\n#endif\n${missing}` })).value).toBe(false);
  });

  test.each([
    ['#define X 1', 'defined(X)', undefined],
    ['#define X 1\n#else\n#define X 2', 'defined(X)', true],
    ['#define X 1\n#else\n#define X 2', 'X == 1', undefined],
    ['#define X 1\n#else\n#define X 1', 'X == 1', true],
    ['#define X 1\n#undef X', 'defined(X)', false],
    ['#undef DEBUG', 'DEBUG', undefined],
  ])('after an undecided %j, %s is %s', (body, expression, value) => {
    expect(condition(expression, `${missing}#if U\n${body}\n#endif\n`).value).toBe(value);
  });

  test('a default makes a name defined, though not its value known', () => {
    const before = `${foundation}#ifndef NS_NEW\n#define NS_NEW 0\n#endif\n`;
    expect([condition('defined(NS_NEW)', before).value, condition('NS_NEW', before).value]).toEqual([true, undefined]);
  });

  test.each([
    ['<jni.h>', 'defined(WITH_TRACING)', false],
    ['<jni.h>', 'defined(JNI_VERSION_1_6)', undefined],
    ['<jni.h>', 'defined(O_CLOEXEC)', undefined],
    ['<folly/dynamic.h>', 'defined(WITH_TRACING)', false],
    ['<folly/dynamic.h>', 'defined(CHECK_EQ)', undefined],
    ['<folly/io/async/SSLContext.h>', 'defined(WITH_TRACING)', undefined],
    ['<jni.h>\n#import <glog/logging.h>', 'defined(VLOG)', undefined],
    ['<jni.h>\n#import "Vendor.h"', 'defined(WITH_TRACING)', undefined],
    ['<arm_neon.h>', 'defined(FIXED_POINT)', false],
    ['<arm_neon.h>', 'defined(vld1q_f32)', undefined],
    ['<curses.h>', 'defined(KEY_RESIZE)', undefined],
    ['<langinfo.h>', 'defined(CODESET)', undefined],
    ['<sys/prctl.h>', 'defined(PR_SET_NAME)', undefined],
    ['<linux/input.h>', 'defined(EVIOCGRAB)', undefined],
    ['<zlib.h>', 'defined(MAX_WBITS)', undefined],
    ['<sys/socket.h>', 'defined(WITH_TRACING)', false],
    ['<math.h>', 'defined(NAN)', true],
    ['<stdio.h>', 'defined(NAN)', undefined],
    ['<math.h>\n#undef NAN', 'defined(NAN)', false],
    ['<sqlite3.h>', 'SQLITE_VERSION_NUMBER >= 3005000', true],
    ['<sqlite3.h>', 'SQLITE_VERSION_NUMBER >= 3040000', undefined],
    ['<sqlite3.h>', 'defined(SQLITE_HAS_CODEC)', false],
  ])('after a missing %j, %s is %s', (header, expression, value) => {
    expect(condition(expression, `#import ${header}\n`).value).toBe(value);
  });

  test('a missing header may define again what was undefined before it', () => {
    expect(condition('defined(U)', `#undef U\n${missing}`).value).toBeUndefined();
    expect(condition('defined(U)', `${missing}#undef U\n`).value).toBe(false);
  });

  test('the branches after an undecided one are undecided, unless they cannot be taken', () => {
    const { main } = translationUnit({ 'a.m': `${missing}#if U\n#elif 0\n#elif 1\n#else\n#endif` });
    expect(main.regions().map(({ activity }) => activity)).toEqual(['unknown', 'inactive', 'unknown', 'inactive']);
  });

  test('a forced macro outlasts the directives', () => {
    const { unit } = folder({ 'a.m': '#undef DEBUG\n#if DEBUG\n#endif' });
    expect([lastCondition(unit('a.m')).value, lastCondition(unit('a.m', {}, ['DEBUG'])).value]).toEqual([false, true]);
  });
});

describe('a condition that was evaluated before', () => {
  test('is evaluated again once any name in it has changed', () => {
    const probe = '#if AT_LEAST(2) && !OFF && defined(DEBUG)\n#endif\n';
    const changes = ['#define V 1', '#undef V\n#define V 2', missing, '#define OFF 0', '#undef DEBUG'];
    const text = `#define AT_LEAST(n) (V >= n)\n${changes.map((change) => `${change}\n${probe}`).join('')}`;
    const { unit } = folder({ 'a.m': text.replaceAll('OFF &&', 'OFF && !U &&').replace('#define OFF 0', '#undef U') });
    for (const { main } of [unit('a.m'), unit('a.m')]) {
      const activities = main.regions().map(({ activity }) => activity);
      expect(activities).toEqual(['inactive', 'active', 'unknown', 'unknown', 'inactive']);
    }
  });

  test.each([
    ['DEBUG', { configuration: 'Release' }],
    ['__is_target_os(ios)', { platform: 'macos' }],
    ['__has_include(<UIKit/UIKit.h>)', { platform: 'macos' }],
  ] as const)('%s follows the selection', (expression, other) => {
    const { unit } = folder({ 'a.m': `#if ${expression}\n#endif` });
    expect([{}, other, {}].map((selection) => lastCondition(unit('a.m', selection)).value)).toEqual([
      true,
      false,
      true,
    ]);
  });

  test('looks for a header from where it stands', () => {
    const probe = '#if __has_include("config.h")\n#endif\n';
    const unit = translationUnit({ 'a.m': `#import "b/b.h"\n${probe}`, 'b/b.h': probe, 'b/config.h': '' });
    expect(unit.inclusions.map((inclusion) => inclusion.regions()[0]?.activity)).toEqual(['unknown', 'active']);
  });

  test('names what was in force at its own place', () => {
    const text = '#define N 1\n#if N\n#endif\n#undef N\n#define N 1\n#if N\n#endif\n#undef N';
    const [name] = lastCondition(translationUnit({ 'a.m': text })).names;
    expect(name?.token.start).toBe(text.lastIndexOf('#if N') + 4);
    expect(name?.meaning).toMatchObject({ macro: { directive: { start: text.lastIndexOf('#define') } } });
  });
});
