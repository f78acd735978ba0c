import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { type Language, type Platform, platforms, type Toolchain } from '../../server/src/project/model';
import { hasTabledMacros, isSystemHeader } from '../../server/src/sdk/headers';
import type { Sdk } from '../../server/src/sdk/model';
import { queryOperators, sdkFor } from '../../server/src/sdk/toolchain';
import { attributeTakesArguments, isAttributeMacro, viewMacros } from '../../server/src/sdk/view-macros';
import { words } from '../../server/src/sdk/word-lists';
import { toolchain } from '../sdk/toolchains';
import { clang, gcc, gnustepFlags, type Outcome } from './tools';

/** A deployment target, and every triple that the platform may mean. */
const targets: Record<Platform, [version: string | undefined, triples: string]> = {
  ios: ['12.4', 'arm64-apple-ios12.4'],
  'ios-simulator': ['15.0', 'arm64-apple-ios15.0-simulator x86_64-apple-ios15.0-simulator'],
  macos: ['10.13.4', 'arm64-apple-macos10.13.4 x86_64-apple-macos10.13.4'],
  maccatalyst: ['14.0', 'arm64-apple-ios14.0-macabi x86_64-apple-ios14.0-macabi'],
  tvos: ['9.0', 'arm64-apple-tvos9.0'],
  watchos: ['6.2', 'arm64-apple-watchos6.2 arm64_32-apple-watchos6.2 armv7k-apple-watchos6.2'],
  visionos: ['1.0', 'arm64-apple-xros1.0'],
  linux: [undefined, 'x86_64-linux-gnu aarch64-linux-gnu i686-linux-gnu armebv7-linux-gnueabihf'],
};

const dialects: (Partial<Toolchain> & { language: Language })[] = [
  { language: 'c', standard: 'c99', modules: false },
  { language: 'objective-c', standard: 'gnu11', arc: true, modules: true },
  { language: 'objective-c', arc: false, modules: false },
  { language: 'objective-c++', standard: 'gnu++17', arc: true },
  { language: 'c++', standard: 'c++98' },
];

function flagsFor({ language, standard, arc, modules }: Toolchain, triple: string): string[] {
  const runtime = arc && triple.includes('linux') ? '-fobjc-runtime=gnustep-1.9' : '';
  const options = [standard && `-std=${standard}`, arc && '-fobjc-arc', modules && '-fmodules', runtime];
  return ['-target', triple, '-x', language, ...options.filter((option): option is string => Boolean(option))];
}

function output({ status, stdout, stderr }: Outcome): string {
  expect(status, stderr).toBe(0);
  return stdout;
}

/** From each name in the output of `-dM` to what follows `#define`. */
const definitions = (outcome: Outcome) =>
  new Map([...output(outcome).matchAll(/^#define ((\w+).*)$/gm)].map((match) => [match[2]!, match[1]!]));

/** Built into the preprocessor, so `-dM` leaves them out. */
const isListed = (name: string) => !queryOperators.has(name);

function disagreements(sdk: Sdk, real: ReadonlyMap<string, string>): string[] {
  return [...new Set([...real.keys(), ...sdk.names])].filter(isListed).filter((name) => {
    const macro = sdk.macro(name, false);
    if (macro.kind === 'defined')
      return macro.definition !== real.get(name)?.replace(/0x[\da-f]+/, (hex) => `${BigInt(hex)}`);
    return macro.kind !== 'unknown' && real.has(name) !== (macro.kind === 'opaque');
  });
}

const features = `blocks nullability assume_nonnull enumerator_attributes modules address_sanitizer objc_arc __objc_arc__
  objc_arc_weak objc_modules objc_instancetype objc_fixed_enum objc_generics objc_kindof objc_class_property objc_bool
  objc_subscripting objc_array_literals objc_nonfragile_abi objc_default_synthesize_properties objc_weak_class
  attribute_availability_swift attribute_ns_consumed attribute_deprecated_with_message arc_cf_code_audited c_atomic
  c_alignas c_static_assert c_generic_selections cxx_rtti cxx_exceptions cxx_lambdas cxx_constexpr cxx_strong_enums
  cxx_rvalue_references cxx_atomic cxx_nullptr cxx_static_assert cxx_attributes`;

const queries = Object.entries({
  __has_feature: features,
  __has_extension: features,
  __has_attribute: `noescape swift_name swift_error objc_designated_initializer objc_boxable objc_requires_super
    objc_root_class ns_returns_retained cf_consumed __unused__ cleanup overloadable fallthrough weak_import enable_if`,
  __has_builtin: '__builtin_expect __builtin_bswap32 __builtin_mul_overflow __builtin_assume __sync_swap',
  __has_warning: '"-Wshadow" "-Wunguarded-availability-new" "-Warc-performSelector-leaks" "-Wpartial-availability"',
  __is_identifier: '_Nullable _Atomic _Generic',
  __is_target_os: 'darwin ios macos macosx tvos watchos xros visionos linux windows driverkit',
  __is_target_arch: 'arm64 aarch64 x86_64 i386',
  __is_target_vendor: 'apple',
  __is_target_environment: 'simulator macabi',
}).flatMap(([operator, list]) => words(list).map((argument) => [operator, argument] as const));

describe.each(platforms)('%s', (platform) => {
  const [deploymentTarget, triples] = targets[platform];
  const builds = dialects.flatMap((dialect) =>
    words(triples).map((triple) => {
      const settings = toolchain({ platform, deploymentTarget, ...dialect });
      return { sdk: sdkFor(settings), flags: flagsFor(settings, triple) };
    }),
  );

  test("predefined macros are clang's", () => {
    for (const { sdk, flags } of builds) {
      const real = definitions(clang([...flags, '-dM', '-E', '-'], ''));
      expect.soft(disagreements(sdk, real), flags.join(' ')).toEqual([]);
    }
  });

  test("queries get clang's answers", () => {
    for (const { sdk, flags } of builds) {
      const checks = queries.flatMap(([operator, argument]) => {
        const answer = sdk.query(operator, argument);
        const call = `${operator}(${argument})`;
        return answer === undefined ? [] : [`#if ${call} != ${answer}\nwrong ${operator} ${argument}\n#endif\n`];
      });
      expect(checks.length).toBeGreaterThan(platform === 'linux' ? 15 : 80);
      expect.soft(output(clang([...flags, '-E', '-P', '-'], checks.join(''))).trim(), flags.join(' ')).toBe('');
    }
  });
});

test.each(['c', 'objective-c', 'c++'] as const)("Linux's predefined macros are also gcc's in %s", (language) => {
  const real = definitions(gcc(['-x', language, '-dM', '-E', '-'], ''));
  expect(disagreements(sdkFor(toolchain({ platform: 'linux', language })), real)).toEqual([]);
});

test('macOS before 10.10 has a minimum of four digits', () => {
  const real = definitions(clang(['-target', 'x86_64-apple-macos10.8.2', '-xc', '-dM', '-E', '-'], ''));
  const sdk = sdkFor(toolchain({ platform: 'macos', language: 'c', deploymentTarget: '10.8.2' }));
  expect(disagreements(sdk, real)).toEqual([]);
});

describe('the headers of Linux', () => {
  const sdk = sdkFor(toolchain({ platform: 'linux' }));
  const headers = words(`
    assert ctype errno fenv float inttypes limits locale math setjmp signal stdarg stdatomic stdbool stddef stdint stdio
    stdlib string time wchar wctype alloca dirent dlfcn fcntl fnmatch getopt glob grp ifaddrs libgen netdb poll pthread
    pwd regex sched semaphore strings sysexits syslog termios unistd arpa/inet net/if netinet/in netinet/tcp sys/file
    sys/ioctl sys/mman sys/param sys/resource sys/select sys/socket sys/stat sys/time sys/types sys/uio sys/un sys/wait
  `).map((stem) => `${stem}.h`);
  const source = headers.map((name) => `#include <${name}>\n`).join('');
  const foundation = '#import <Foundation/Foundation.h>\n';
  const foundationMacros = () => definitions(clang([...gnustepFlags(), '-xobjective-c', '-dM', '-E', '-'], foundation));

  test('no macro of the C library is called undefined', () => {
    const names = [...definitions(clang(['-D_GNU_SOURCE', '-xc', '-dM', '-E', '-'], source)).keys()];
    expect(names.length).toBeGreaterThan(3000);
    expect(names.filter((name) => sdk.macro(name, true).kind === 'undefined')).toEqual([]);
  });

  test('no macro is called undefined of any header whose names the tables claim to hold', () => {
    const tabled = ['/usr/include', `/usr/include/${output(gcc(['-print-multiarch'])).trim()}`]
      .flatMap((folder) => readdirSync(folder, { recursive: true }))
      .filter((name) => name.endsWith('.h') && hasTabledMacros(name) && !/^(objc|GNUstepBase|Foundation)\//.test(name));
    expect(tabled.length).toBeGreaterThan(70);
    const includes = tabled.map((name) => `#include <${name}>\n`).join('');
    const names = [...definitions(clang(['-D_GNU_SOURCE', '-xc', '-dM', '-E', '-'], includes)).keys()];
    expect(names.filter((name) => !name.startsWith('_') && sdk.macro(name, true).kind === 'undefined')).toEqual([]);
  });

  test("what is called defined is, with that value, in GNUstep's Foundation", () => {
    const checks = sdk.names.map((name) => {
      const macro = sdk.macro(name, true);
      const differs = macro.kind === 'defined' ? `|| ${name} != ${macro.definition.slice(name.length)}` : '';
      return `#if !defined(${name}) ${differs}\n#error ${name}\n#endif\n`;
    });
    const { stderr } = clang([...gnustepFlags(), '-xobjective-c', '-fsyntax-only', '-'], foundation + checks.join(''));
    expect(stderr).toBe('');
  });

  test('attributes take arguments where their definitions do', () => {
    const attributes = [...foundationMacros()].filter(([name]) => isAttributeMacro(name));
    expect(attributes.length).toBeGreaterThan(30);
    const wrong = attributes.filter(([name, text]) => attributeTakesArguments(name) !== (text[name.length] === '('));
    expect(wrong).toEqual([]);
  });

  test('hasHeader agrees with __has_include', () => {
    const known = [...headers, 'features.h', 'UIKit/UIKit.h', 'TargetConditionals.h', 'mach/mach.h', 'windows.h'];
    const checks = known.map(
      (name) => `#if __has_include(<${name}>) != ${Number(sdk.hasHeader(name))}\n${name}\n#endif\n`,
    );
    expect(output(clang(['-xc', '-E', '-P', '-'], checks.join(''))).trim()).toBe('');
    expect(headers.filter((name) => !isSystemHeader(name))).toEqual([]);
  });
});

test('the view macros spell code that compiles', () => {
  const source = `
    ${[...viewMacros.values()].map((definition) => `#define ${definition}`).join('\n')}
    @class NSException;
    __BEGIN_DECLS
    FOUNDATION_EXPORT int count;
    __END_DECLS
    NS_ENUM(int) { Anonymous };
    NS_INLINE int attempt(void) { NS_DURING NS_VALUERETURN(Anonymous, int); NS_HANDLER (void)localException; NS_ENDHANDLER return 1; }`;
  const flags = ['-target', 'arm64-apple-ios13.0', '-w', '-fsyntax-only'];
  expect(clang([...flags, '-xobjective-c++', '-'], source).stderr).toBe('');

  const expanded = clang(['-xc', '-E', '-P', '-'], `${source}\ntypedef NS_OPTIONS(unsigned long, Edge) { Top };`);
  expect(output(expanded)).toContain('typedef enum Edge Edge; enum Edge { Top };');
});
