// What can be told of a macro from its name alone.
import { namePattern, words } from './word-lists';

const stringizers = namePattern('*STRINGI(FY|ZE)* __X?STRING CFSTR');
const pasters = namePattern('*_CONCAT CONCAT BOOST_PP_CAT U?INT(8|16|32|64|MAX)_C');

/** For the macros of system headers and common libraries that use an argument's spelling. */
export function spellingOfSdkMacro(name: string): 'stringized' | 'pasted' | undefined {
  return stringizers.test(name) ? 'stringized' : pasters.test(name) ? 'pasted' : undefined;
}

const keywords = new Set(
  words(`auto break case char const continue default do double else enum extern float for goto if inline int long
  register restrict return short signed sizeof static struct switch typedef union unsigned void volatile while asm typeof
  bool true false class delete explicit friend mutable namespace new operator private protected public template this
  throw try catch typename using virtual and or not xor id self super nil Nil YES NO NULL defined`),
);

/** Of C, C++ or Objective-C. */
export const isKeyword = (name: string): boolean => keywords.has(name);

/** Types of the system's headers with names so plain that a new type could be given one. */
export const plainSystemTypes: ReadonlySet<string> = new Set(
  words(`Boolean Byte Category Class Collection Component Duration Fixed Fract Handle Ivar Method Object Pattern Picture
  Point Polygon Protocol Ptr Rect Region Size Style Cell Comment Cursor Button Line Marker Param Status Window Font Time`),
);

/** Reserved names that a program is meant to define, to choose what the system's headers give it. */
export const featureTestMacros = namePattern(`
  _*_SOURCE(_EXTENDED)? __STDC_* _FILE_OFFSET_BITS _TIME_BITS _REENTRANT _THREAD_SAFE __EXTENSIONS__ __USE_* _DARWIN_*
  __DARWIN_* __APPLE_(USE|API)_* _POSIX_* _XOPEN_* _LIBCPP_* _GLIBCXX_* _CRT_* _SCL_* _WIN32* _WINSOCK* _USE_* _UNICODE
  __ASSERT_MACROS_* __ASSERTMACROS__ __MSVCRT_VERSION__ _LARGE_FILES __BSD_VISIBLE _WITH_* _KERNEL _KMEMUSER _LIBC
`);

/** The compiler's and the system's own words, which a program defines for a compiler that lacks them. */
export const implementationWords = namePattern(`
  __has_* __is_* __builtin_* __sync_* __atomic_* __(attribute|extension|inline|restrict|const|volatile|typeof|asm|signed)(__)?
  __(weak|strong|block|unsafe_unretained|autoreleasing|bridge*|kindof|covariant|contravariant|thread|declspec|cdecl|stdcall)
  __(nullable|nonnull|null_unspecified|unused|used|deprecated*|dead2|pure2?|printflike|private_extern__|P|THROW)
  _(Nullable*|Nonnull|Null_unspecified|Bool|Atomic|Alignas|Alignof|Generic|Noreturn|Static_assert|Thread_local|Pragma)
  __(func|FUNCTION|PRETTY_FUNCTION|FILE_NAME)__ __(BEGIN|END)_DECLS __(BYTE_ORDER|(BIG|LITTLE)_ENDIAN)(__)? __GNUC_*
  __(IPHONE|MAC|TVOS|WATCHOS|VISIONOS|OSX|IOS|API|AVAILABILITY)_* __(WIN32|WIN64|MINGW32|MINGW64|MINGW)__ _WIN64
`);

/** Flags that other compilers and build tools set, though no file or setting of a workspace shows it. */
export const conventionalFlags = namePattern(`
  N?DEBUG _DEBUG HAVE_* _?WIN(32|64) UNICODE COCOAPODS SWIFT_PACKAGE RELEASE TEST(S|ING)? PROFILE YY* *_EXPORTS
`);

/** The compiler's macros that people write with too few or too many underscores, by their bare names. */
export const underscoredMacros: ReadonlyMap<string, string> = new Map([
  ['OBJC', '__OBJC__'],
  ['CPLUSPLUS', '__cplusplus'],
]);

const foundationFrameworks = namePattern(`
  Foundation Cocoa (UI|App|Web|Map|Store|Sprite|Scene|Watch|Game)Kit AVFoundation CoreData CoreLocation QuartzCore XCTest
`);

/** Whether importing the framework declares Foundation's types and macros. */
export const bringsFoundation = (framework: string): boolean => foundationFrameworks.test(framework);

const platformFlags = namePattern(`
  TARGET_OS_(IPHONE|IOS|OSX|TV|WATCH|SIMULATOR|MACCATALYST|UIKITFORMAC|EMBEDDED|VISION|WIN32|WINDOWS|UNIX|LINUX)
  TARGET_IPHONE_SIMULATOR TARGET_CPU_* TARGET_RT_(64_BIT|BIG_ENDIAN)
`);

/** Apple's flags that are 0 on some platform. `TARGET_OS_MAC` is 1 on all, so asking for it rightly means "Apple". */
export const isPlatformFlag = (name: string): boolean => platformFlags.test(name);
