// What is certain once a system header has been included.
import type { Toolchain } from '../project/model';
import { MacroTable, undefinedMacro, unknownMacro } from './macro-table';
import { type Dialect, is64Bit, runsOn } from './targets';
import { addSdkVersions, deploysBefore, sdkYear } from './versions';

const limits = `
  CHAR_BIT=8 SCHAR_MAX=127 UCHAR_MAX=255 SHRT_MAX=32767 USHRT_MAX=65535 INT_MAX=2147483647 UINT_MAX=4294967295U
  LLONG_MAX=9223372036854775807LL ULLONG_MAX=18446744073709551615ULL INT8_MAX=127 INT16_MAX=32767
  INT32_MAX=2147483647 UINT8_MAX=255 UINT16_MAX=65535 UINT32_MAX=4294967295U
`;

const foundationMacros = `
  nil Nil YES NO MAX MIN ABS NS_ENUM NS_OPTIONS FOUNDATION_EXPORT NSAssert NSCAssert NSParameterAssert
  NSCParameterAssert NSLocalizedString NSIntegerMax NSIntegerMin NSUIntegerMax NS_DURING NS_HANDLER NS_ENDHANDLER
`;

/** Foundation's macros that projects define when they are missing, by the year from which every SDK has them. */
const datedMacros: Readonly<Record<number, string>> = {
  2012: 'NS_AVAILABLE NS_DEPRECATED NS_AVAILABLE_IOS NS_AVAILABLE_MAC NS_UNAVAILABLE NS_ROOT_CLASS NS_RETURNS_INNER_POINTER',
  2014: 'NS_DESIGNATED_INITIALIZER NS_REQUIRES_SUPER NS_EXTENSION_UNAVAILABLE NS_EXTENSION_UNAVAILABLE_IOS',
  2015: 'NS_ASSUME_NONNULL_BEGIN NS_ASSUME_NONNULL_END NS_SWIFT_NAME NS_SWIFT_UNAVAILABLE NS_REFINED_FOR_SWIFT',
  2016: 'API_AVAILABLE API_UNAVAILABLE API_DEPRECATED NS_NOESCAPE NS_STRING_ENUM NS_EXTENSIBLE_STRING_ENUM',
  2017: 'NS_ERROR_ENUM NS_TYPED_ENUM NS_TYPED_EXTENSIBLE_ENUM',
  2019: 'NS_CLOSED_ENUM',
  2022: 'NS_SWIFT_SENDABLE NS_SWIFT_UI_ACTOR NS_SWIFT_ASYNC_NAME NS_HEADER_AUDIT_BEGIN NS_HEADER_AUDIT_END',
};

export function systemMacros(toolchain: Toolchain, { objc }: Dialect): MacroTable {
  const table = new MacroTable('sdk');
  const { platform } = toolchain;
  const wide = is64Bit(platform);
  table.defineEach(limits);
  table.define('NULL INT_MIN LONG_MIN LLONG_MIN SHRT_MIN INT64_MAX UINT64_MAX SIZE_MAX');
  table.define('LONG_MAX', wide ? '9223372036854775807L' : undefined);
  table.define('ULONG_MAX', wide ? '18446744073709551615UL' : undefined);
  if (objc) table.define(foundationMacros);
  else table.set(foundationMacros, unknownMacro);
  table.set('O_BINARY _O_BINARY', undefinedMacro);
  addSdkVersions(table, toolchain);
  if (platform === 'linux') return table;

  table.flag(runsOn(platform, 'arm64', 'arm64_32'), 'TARGET_CPU_ARM64');
  table.flag(runsOn(platform, 'armv7k'), 'TARGET_CPU_ARM');
  table.flag(runsOn(platform, 'x86_64'), 'TARGET_CPU_X86_64');
  table.flag(false, 'TARGET_CPU_X86 TARGET_CPU_PPC TARGET_CPU_PPC64 TARGET_CPU_68K TARGET_CPU_MIPS TARGET_CPU_SPARC');
  table.flag(false, 'TARGET_CPU_ALPHA TARGET_RT_BIG_ENDIAN TARGET_RT_MAC_CFM');
  table.flag(true, 'TARGET_RT_LITTLE_ENDIAN TARGET_RT_MAC_MACHO');
  table.flag(wide, 'TARGET_RT_64_BIT CGFLOAT_IS_DOUBLE');
  table.defineEach('LITTLE_ENDIAN=1234 BIG_ENDIAN=4321 BYTE_ORDER=1234');
  table.set('TARGET_OS_ANDROID TARGET_OS_BSD TARGET_OS_WASI', undefinedMacro);
  // Dispatch objects are Objective-C objects from iOS 6 and macOS 10.8.
  const early = deploysBefore(toolchain, { ios: 60000, macos: 100800 });
  table.flag(objc && !early, 'OS_OBJECT_USE_OBJC');
  if (objc) {
    table.define('FOUNDATION_EXTERN NS_FORMAT_FUNCTION NS_REQUIRES_NIL_TERMINATION NS_RETURNS_RETAINED');
    table.define('NS_RETURNS_NOT_RETAINED NS_INLINE NSINTEGER_DEFINED');
    const year = sdkYear(toolchain);
    for (const [since, names] of Object.entries(datedMacros)) if (Number(since) <= year) table.define(names);
  }
  return table;
}
