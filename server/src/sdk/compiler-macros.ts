// What the compiler defines before it reads a file: clang on Apple's platforms, clang or gcc on Linux.
import type { Platform, Toolchain } from '../project/model';
import { MacroTable, undefinedMacro, unknownMacro } from './macro-table';
import { type Dialect, is64Bit, runsOn } from './targets';
import { addCompilerVersions } from './versions';
import { namePattern, words } from './word-lists';

/** Each is 1 on the platforms listed, and 0 on Apple's others. */
const targetFlags: Readonly<Record<string, string>> = {
  TARGET_OS_MAC: 'ios ios-simulator macos maccatalyst tvos watchos visionos',
  TARGET_OS_OSX: 'macos',
  TARGET_OS_IPHONE: 'ios ios-simulator maccatalyst tvos watchos visionos',
  TARGET_OS_IOS: 'ios ios-simulator maccatalyst',
  TARGET_OS_TV: 'tvos',
  'TARGET_OS_WATCH TARGET_OS_NANO': 'watchos',
  TARGET_OS_VISION: 'visionos',
  'TARGET_OS_MACCATALYST TARGET_OS_UIKITFORMAC': 'maccatalyst',
  'TARGET_OS_SIMULATOR TARGET_IPHONE_SIMULATOR': 'ios-simulator',
  TARGET_OS_EMBEDDED: 'ios tvos watchos visionos',
  'TARGET_OS_DRIVERKIT TARGET_OS_LINUX TARGET_OS_UNIX TARGET_OS_WIN32 TARGET_OS_WINDOWS': '',
};

/** Other systems, compilers and tools, and what only a build's own flags define. */
const neverPredefined = `
  _WIN16 _WIN32 _WIN64 _WIN32_WCE _WIN32_WINNT __WIN32 __WIN32__ __WIN64__ __WINDOWS__ __MS_WIN32__ __MINGW__ __MINGW32__
  __MINGW64__ __CYGWIN__ __CYGWIN32__ __MSDOS__ __OS2__ _MSC_VER _MSC_FULL_VER _MSVC_LANG _M_IX86 _M_X64 _M_AMD64 _M_ARM
  _M_ARM64 _WINDLL _CPPRTTI _CPPUNWIND __ANDROID__ __ANDROID_API__ __FreeBSD__ __FreeBSD_kernel__ __NetBSD__ __OpenBSD__
  __DragonFly__ __bsdi__ __sun __sun__ __SVR4 __svr4__ __SOLARIS__ _AIX __hpux __hpux__ __sgi __osf__ __QNX__ __QNXNTO__
  __BEOS__ __HAIKU__ __Fuchsia__ __gnu_hurd__ __GNU__ __VMS __vxworks __EMSCRIPTEN__ __wasm__ __wasi__ __native_client__
  __BORLANDC__ __WATCOMC__ __MWERKS__ __INTEL_COMPILER __ICC __SUNPRO_C __SUNPRO_CC __IBMC__ __IBMCPP__ __TINYC__
  __CC_ARM __CUDACC__ __CUDA_ARCH__ __OPENCL_VERSION__ __METAL_VERSION__ __ASSEMBLER__ __swift__ __cplusplus_cli
  __clang_analyzer__ __COVERITY__ __INTELLISENSE__ __lint __lint__ __OBJC_GC__
  __OPTIMIZE__ _DEBUG _NDEBUG DEBUG NDEBUG NS_BLOCK_ASSERTIONS
`;

/** What the builds for other systems define to announce them. */
const otherSystems = 'ANDROID WIN32 WIN64 WINNT WINCE';

const otherProcessors = `
  __i386 __i386__ __i486__ __i586__ __i686 __i686__ __pentiumpro __pentiumpro__ _ARCH_PPC _ARCH_PPC64 _CALL_ELF _MIPS_SZLONG _MIPS_SIM
  __ppc__ __ppc64__ __PPC__ __PPC64__ __POWERPC__ __powerpc__ __powerpc64__
  __mips __mips__ __mips64 __sparc __sparc__ __sparc64__ __arch64__ __s390__ __s390x__ __alpha__ __ia64__ __hppa__
  __m68k__ __m88k__ __riscv __loongarch__ __ALTIVEC__ __VEC__ __BIG_ENDIAN__ __ARMEB__ __AARCH64EB__ __CHAR_UNSIGNED__
`;

/** Names that come and go with the compiler's version and flags, beyond those in the table. */
export const compilerNames = namePattern(`
  __(U?INT(\\d|_|MAX|PTR)|FLT|L?DBL|DEC(\\d|IMAL|_)|BFLT|SIZE(OF)?_|PTRDIFF_|WCHAR_|WINT_|SIG_ATOMIC_|CHAR\\d|BITINT_)*
  __(SCHAR|SHRT|LONG|LONG_LONG|LLONG|BOOL|POINTER)_(MAX|WIDTH)__
  __(ATOMIC|GCC|GNUC|GXX|CLANG|clang|apple|APPLE|STDC|STDCPP|cpp|OPENCL|MEMORY_SCOPE|FPCLASS|FP_FAST|SANITIZE|has|is|tune)_*
  __(ARM|AARCH64|thumb|THUMB|VFP|APCS|SSE|SSSE|AVX|MMX|FXSR|LAHF|SEG_|seg_|k8|core2|nocona|code_model|FLOAT128|SSP)*
  __(ARME[BL]|AES|SHA|FMA|F16C|BMI2?|POPCNT|PCLMUL|CRC32|PIC|pic|PIE|pie|DYNAMIC|STATIC|PTRAUTH|CET|arm64e|VERSION)__
  __(NO_INLINE|NO_MATH_ERRNO|NO_MATH_INLINES|FAST_MATH|FINITE_MATH_ONLY|OPTIMIZE_SIZE|BIGGEST_ALIGNMENT)_?_?
  __(REGISTER_PREFIX|USER_LABEL_PREFIX|CONSTANT_CFSTRINGS|FLOAT_WORD_ORDER|USING_SJLJ_EXCEPTIONS|private_extern)__
  __(EXCEPTIONS|DEPRECATED|PRAGMA_REDEFINE_EXTNAME|HAVE_FUNCTION_MULTI_VERSIONING|HAVE_SPECULATION_SAFE_VALUE)
  __GLIBCXX_(TYPE|BITSIZE)_INT_N_0 __building_module _OPENMP _REENTRANT OBJC_(ZEROCOST_EXCEPTIONS|NEW_PROPERTIES)
`);

export function compilerMacros(toolchain: Toolchain, dialect: Dialect): MacroTable {
  const table = new MacroTable('compiler');
  const { platform } = toolchain;
  table.set(neverPredefined, undefinedMacro);
  table.set(otherSystems, { kind: 'undefined', foreign: true });
  addLanguage(table, dialect);
  addMachine(table, platform);
  if (platform === 'linux') {
    addLinux(table, dialect);
  } else {
    addApple(table, platform, dialect);
    addCompilerVersions(table, platform, toolchain);
  }
  return table;
}

function addLanguage(table: MacroTable, { objc, cxx, version, strict }: Dialect): void {
  table.define('__STDC__ __STDC_HOSTED__', 1);
  table.define('__GNUC__ __GNUC_MINOR__ __GNUC_PATCHLEVEL__ __VERSION__');
  table.defineIf(objc, '__OBJC__');
  table.defineIf(strict, '__STRICT_ANSI__');
  table.set('__cplusplus __STDC_VERSION__ __GNUG__', undefinedMacro);
  if (cxx) table.define('__GNUG__');
  if (version !== 0) table.define(cxx ? '__cplusplus' : '__STDC_VERSION__', version && `${version}L`);
}

function addMachine(table: MacroTable, platform: Platform): void {
  const linux = platform === 'linux';
  const wide = is64Bit(platform);
  table.set(otherProcessors, linux ? unknownMacro : undefinedMacro);
  table.defineIf(wide, '__LP64__ _LP64');
  table.defineIf(wide && false, '__ILP32__ _ILP32');
  table.defineIf(runsOn(platform, 'x86_64'), '__x86_64__ __x86_64 __amd64__ __amd64');
  table.defineIf(runsOn(platform, 'arm64', 'arm64_32'), '__aarch64__ __arm64__ __arm64');
  table.defineIf(runsOn(platform, 'armv7k'), '__arm__ __arm');
  table.defineIf(runsOn(platform, 'arm64', 'arm64_32', 'armv7k'), '__ARM_NEON __ARM_NEON__');
  if (runsOn(platform, 'x86_64') === false) {
    table.set('__MMX__ __SSE__ __SSE2__ __SSE3__ __SSSE3__ __SSE4_1__ __SSE4_2__ __AVX__ __AVX2__', undefinedMacro);
  }
  table.defineEach(`
    __CHAR_BIT__=8 __SCHAR_MAX__=127 __SHRT_MAX__=32767 __INT_MAX__=2147483647 __LONG_LONG_MAX__=9223372036854775807LL
    __SIZEOF_SHORT__=2 __SIZEOF_INT__=4 __SIZEOF_LONG_LONG__=8 __SIZEOF_FLOAT__=4 __SIZEOF_DOUBLE__=8
    __ORDER_LITTLE_ENDIAN__=1234 __ORDER_BIG_ENDIAN__=4321 __ORDER_PDP_ENDIAN__=3412
  `);
  table.define('__SIZEOF_LONG__ __SIZEOF_POINTER__ __SIZEOF_SIZE_T__', wide ? 8 : undefined);
  table.define('__LONG_MAX__', wide ? '9223372036854775807L' : undefined);
  table.define('__BYTE_ORDER__', linux ? undefined : '__ORDER_LITTLE_ENDIAN__');
  table.defineIf(linux ? undefined : true, '__LITTLE_ENDIAN__');
}

const linuxNames = '__linux__ __linux __unix__ __unix __ELF__';
const clangVersions = '__clang_major__ __clang_minor__ __clang_patchlevel__ __clang_version__';
const interfaceBuilder = 'IBAction IBOutlet IBOutletCollection IBInspectable IB_DESIGNABLE';
const gnuRuntimes = '__GNUSTEP_RUNTIME__ __GNU_LIBOBJC__ __OBJC_GNUSTEP_RUNTIME_ABI__';

function addApple(table: MacroTable, platform: Platform, { objc }: Dialect): void {
  table.define('__APPLE__ __MACH__ __clang__ __llvm__ __BLOCKS__', 1);
  table.define(`${clangVersions} __APPLE_CC__ __block __weak __strong __unsafe_unretained`);
  table.define('__nonnull __nullable __null_unspecified');
  table.define('__has_feature __has_extension __has_attribute __has_builtin __has_warning');
  table.set(
    `${linuxNames} __gnu_linux__ ${gnuRuntimes} __GLIBC__ __GLIBC_MINOR__ __GLIBCXX__ __USE_GNU`,
    undefinedMacro,
  );
  for (const [names, on] of Object.entries(targetFlags)) table.flag(words(on).includes(platform), names);
  table.defineIf(objc, '__OBJC2__ __NEXT_RUNTIME__');
  if (objc) table.define(interfaceBuilder);
  table.set('__autoreleasing', unknownMacro);
  // BOOL is a signed char on Intel Macs alone.
  table.flag(platform === 'macos' || platform === 'maccatalyst' ? undefined : true, '__OBJC_BOOL_IS_BOOL');
}

function addLinux(table: MacroTable, { objc, cxx, strict, version }: Dialect): void {
  table.define(linuxNames, 1);
  table.set('_STDC_PREDEF_H _GLIBCXX_PREDEFINED_OBJC_ARC_IS_SCALAR', unknownMacro);
  // gcc compiles Objective-C as C89 unless told otherwise.
  if (objc && !cxx && version === undefined) table.set('__STDC_VERSION__', unknownMacro);
  table.defineIf(strict === undefined ? undefined : !strict, 'linux unix');
  table.set('__APPLE__ __APPLE_CC__ __MACH__ __apple_build_version__ __arm64__ __arm64', undefinedMacro);
  table.set(
    `__clang__ __llvm__ ${clangVersions} __gnu_linux__ __BLOCKS__ __block __OBJC_BOOL_IS_BOOL i386`,
    unknownMacro,
  );
  if (cxx) table.define('_GNU_SOURCE', 1);
  if (objc) {
    table.set(`__OBJC2__ __NEXT_RUNTIME__ ${gnuRuntimes} ${interfaceBuilder}`, unknownMacro);
    table.set('__weak __strong __autoreleasing __unsafe_unretained', unknownMacro);
  }
}
