// What is certain once a system header has been included.
import type { Toolchain } from '../project/model';
import { MacroTable, undefinedMacro, unknownMacro } from './macro-table';
import { type Dialect, is64Bit, runsOn } from './targets';
import { addSdkVersions } from './versions';

const limits = `
  CHAR_BIT=8 SCHAR_MAX=127 UCHAR_MAX=255 SHRT_MAX=32767 USHRT_MAX=65535 INT_MAX=2147483647 UINT_MAX=4294967295U
  LLONG_MAX=9223372036854775807LL ULLONG_MAX=18446744073709551615ULL INT8_MAX=127 INT16_MAX=32767
  INT32_MAX=2147483647 UINT8_MAX=255 UINT16_MAX=65535 UINT32_MAX=4294967295U
`;

const foundationMacros = `
  nil Nil YES NO MAX MIN ABS NS_ENUM NS_OPTIONS NS_INLINE FOUNDATION_EXPORT NSAssert NSCAssert NSParameterAssert
  NSCParameterAssert NSLocalizedString NSIntegerMax NSIntegerMin NSUIntegerMax NS_DURING NS_HANDLER NS_ENDHANDLER
`;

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
  if (platform === 'linux') return table;

  addSdkVersions(table, platform, toolchain);
  table.flag(runsOn(platform, 'arm64', 'arm64_32'), 'TARGET_CPU_ARM64');
  table.flag(runsOn(platform, 'armv7k'), 'TARGET_CPU_ARM');
  table.flag(runsOn(platform, 'x86_64'), 'TARGET_CPU_X86_64');
  table.flag(false, 'TARGET_CPU_X86 TARGET_CPU_PPC TARGET_CPU_PPC64 TARGET_CPU_68K TARGET_CPU_MIPS TARGET_CPU_SPARC');
  table.flag(false, 'TARGET_CPU_ALPHA TARGET_RT_BIG_ENDIAN TARGET_RT_MAC_CFM');
  table.flag(true, 'TARGET_RT_LITTLE_ENDIAN TARGET_RT_MAC_MACHO');
  table.flag(wide, 'TARGET_RT_64_BIT CGFLOAT_IS_DOUBLE');
  table.defineEach('LITTLE_ENDIAN=1234 BIG_ENDIAN=4321 BYTE_ORDER=1234');
  table.set('TARGET_OS_ANDROID TARGET_OS_BSD TARGET_OS_WASI O_BINARY _O_BINARY', undefinedMacro);
  if (objc) {
    table.define('FOUNDATION_EXTERN NS_FORMAT_FUNCTION NS_REQUIRES_NIL_TERMINATION NS_RETURNS_RETAINED');
    table.define('NS_RETURNS_NOT_RETAINED NSINTEGER_DEFINED');
    table.flag(dispatchObjects(toolchain), 'OS_OBJECT_USE_OBJC');
  }
  return table;
}

/** Dispatch objects are Objective-C objects from iOS 6 and macOS 10.8. */
function dispatchObjects({ platform, deploymentTarget = '' }: Toolchain): boolean {
  return !(platform === 'macos' ? /^10\.[0-7](\.|$)/ : platform.startsWith('ios') ? /^[1-5](\.|$)/ : /^-/).test(
    deploymentTarget,
  );
}
