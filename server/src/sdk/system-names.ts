// The names that a system header may define, for when it was included and could not be read.
import { isSystemGuardStem } from './headers';
import { libcNames } from './libc-names';
import { isAttributeMacro, viewMacros } from './view-macros';
import { namePattern, remembered } from './word-lists';

/** Apple's Foundation, its ports, and the libraries beneath them. */
const foundation = `
  (NS|CF|CG|OS|OBJC|OBJC2|DISPATCH|FOUNDATION|APPKIT|CGFLOAT|MAC_OS)_* API_TO_BE_DEPRECATED* [MNU]SEC_PER_*
  NS(C?Assert|C?ParameterAssert|Localized|Decimal(Max|No)|NotAn?[A-Z]|MaximumStringLength|TimeIntervalSince1970)*
  NS(Foundation|AppKit|CoreData)Version* NSDictionaryOfVariableBindings NSURLResponseUnknownLength
  NS(INTEGER|GEOMETRY|EDGEINSETS|URLSESSION|IMAGE|LAYOUT[A-Z]+)_* CFSTR CFCopyLocalized* k(CF|CG)[A-Z]* Block_(copy|release)
  BLOCK_EXPORT TRUE FALSE XCT[A-Z_]* os_(log|signpost|trace|activity|retain|release|atomic|compiler|is|prevent|assume)*
  dispatch_(once|once_f|retain|release|wait|notify|cancel|testcancel|compiler_barrier|assert_*|get_*|data_*|source_type*)
  dispatch_(a?sync|after|apply|block_*|queue_*) SQLITE_(?!HAS_CODEC|ENABLE_|OMIT_)* FTS5_TOKEN*
  (FULLY|NOT|PARTLY)_WITHIN Z_* ZLIB_* Z(EXPORT(VA)?|EXTERN|CONF_H) MAX_(MEM_LEVEL|WBITS) FAR OF STDC(99)? zlib_version gzgetc
  z_(const|off(64)?_t) (de|in)flate(Back)?Init2? SQLITE3_*
`;

const apple = `
  (UIKIT|WEBKIT|WK|AVF|AVKIT|CA|CI|CT|CV|CM|CL|MK|MTL|GL|GLK|CGL|OPENGL|OPENGLES|IMAGEIO|IIO|IOSURFACE|IOSFC|CFN|JSC|SCN)_*
  (COREDATA|COREVIDEO|COREIMAGE|CORE_IMAGE|COREFOUNDATION|COLORSYNC|SEC|CSSM|CC|ASL|XPC|QOS|OSATOMIC|OSSPINLOCK|DYLD)_*
  TARGET_(OS|CPU|RT|ABI|API_MAC)_* TARGET_CARBON DYNAMIC_TARGETS_ENABLED IPHONE_SIMULATOR_HOST_MIN_VERSION_REQUIRED
  UI_(USER_INTERFACE_IDIOM|APPEARANCE_*) UI(Device|Interface)OrientationIs* UI(Keyboard|Text|LineBreak)(Type|Alignment|Mode)*
  CG(AffineTransformMake|(Point|Size)(ApplyAffineTransform|EqualTo*)|Event(MaskBit|NoErr)|DisplayNoErr|VECTOR_DEFINED)
  (CG|CI|CA|CORE|QUARTZ)[A-Z]+_H_? cg_nullable CMTIME* CMTIMERANGE_* JS_EXPORT
  k(CT|CM|CV|IO|AX|PM|MD|FS|HFS|LS|NX|IC|ATS|UT)[A-Z]* k(Audio|Sec|AppleUse|DisplayProduct)* err(SSL|Sec)*
  (MACH|KERN|VM|TASK|EXC|HW|CTL|CTLFLAG|CTLTYPE|CPUFAMILY|CPUSUBFAMILY|PROCESSOR|MEMORY_OBJECT|POLICY|MIG|NDR|MPO|MPG)_*
  (MH|SEG|SECT|BIND|REBASE|EXPORT_SYMBOL|INDIRECT_SYMBOL|KAUTH|KEV|KIPC|KMOD|IOPOL|AUDIT|AU|NX|MATTR|SM|P|VOUCHER)_*
  (ARM|x86)_(THREAD|EXCEPTION|DEBUG|NEON|VFP|UNIFIED|STATE|PAGEIN|CPMU|FLOAT|AVX)* MACHINE_THREAD_* (mach|ptrauth)_*
  THREAD_(*_(INFO|POLICY|COUNT|PORT|NULL|MAX)*|NULL|STATE_*|FLAVOR_*) HOST_(*_)?(INFO|PORT|NULL|COUNT|REPLYID|NODE)*
  EXCEPTION_(DEFAULT|STATE*|IDENTITY*) SECTION_(TYPE|ATTRIBUTES*) (SYSTEM|CALENDAR|REALTIME)_CLOCK (round|trunc)_page*
  PLATFORM_(UNKNOWN|ANY|MACOS|(IOS|TVOS|WATCHOS|VISIONOS|XROS)(SIMULATOR)?|BRIDGEOS|MACCATALYST|DRIVERKIT|FIRMWARE|SEPOS)
  USER_(ADDR_NULL|BC_*|POSIX2_*|CS_PATH|MAXID|(COLL_WEIGHTS|EXPR_NEST|LINE|RE_DUP|STREAM|TZNAME)_MAX) UUID_DEFINE
  OS(Swap|Read|Write)* Endian* (New|Dispose|Invoke)*UPP [SU](32|64)[A-Z]* FOUR_CHAR_CODE pascal (Hi|Lo)Word
  (Fixed|Float|Fract|Int)To(Fixed|Float|Fract|Int) DEBUG_(ASSERT_*|LEVEL_(BREAK_ONLY|(EX|IN)TERNAL|PRODUCTION))
  PRAGMA_* TYPE_(BOOL|EXTENDED|LONGLONG|LONGDOUBLE_IS_DOUBLE) (EXTERN|DEFINE|CALLBACK)_API(_C|_STDCALL)?(_STDCALL)?
  n?(require|check|verify)(_(noerr|action|quiet|string|tasklevel0)){0,3} NS((UN)?LINKMODULE|ADDIMAGE|LOOKUPSYMBOLINIMAGE)_*
  (ATS|ATSUI|QD|MDS?|CUPS|IPP|PPD|PWG|OID|BER|DER|CE|AUC|AQ|SAE|NETSVC|WAKEMON|DST|SG|PROC|HFS|HFSPLUS)_* PEF* CSSM*
  LAUNCH_(KEY|JOBKEY|JOBPOLICY|JOBINETD*|JOBSOCKETKEY|ENV)_* APPLE_*(OID|_LENGTH|_LEN) *_MACH_TIMESPEC *_MSG_COUNT *WORDINLINE
  (host|task|thread)_[gs]et_*_port _(os|iio|xpc)_* (err|sub|subsystem|iokit)_(iokit*|*_err|get_*|none|kern|us|server|ipc)
  APPLE_(CERT_POLICIES|EKU|EXTENSION)* (INTEL|NETSCAPE)_(CDSA|CERT|SEC|X509|BASE_OID)* A_(OLD)?[GS]ET* CALL_*_UPP CS_*AVAILABLE*
  GENERATING(68*|CFM|POWERPC) OPAQUE_(TOOLBOX_STRUCTS|UPP_TYPES) OLDROUTINENAMES UNIVERSAL_INTERFACES_VERSION CALL_NOT_IN_CARBON
  (SYNC_POLICY|SWITCH_OPTION|SUPERPAGE|HOST_NOTIFY|LEDGER|LOCKGROUP|CPF)_* MAXTHREADNAMESIZE NSOperationQualityOfService*
  NeXTBSD* NBPG NBPW PG(OFSET|SHIFT) MAP_TPRO MAX_(SACK_BLKS|TCPOPTLEN|TRAILER_SIZE) BYTE_SIZE DIRBLKSIZ IPVERSION
  LOCAL_PEER* CONNECT_(DATA_*|RESUME_ON_READ_WRITE) ERR_SUCCESS DEBUG(LEVEL|FULL|ASSERTMSG) DPRINTF IO_OBJECT_NULL IOKIT
  kNotify[A-Z]* NOTIFY_(STATUS_*|REUSE|TOKEN_INVALID)
`;

const gnustep = `
  (GS|GNUSTEP|GSUNION|GSI)_* GS(Once[FM]Log|Localized*|NativeChar|NOSUPERDEALLOC|REGEXTYPE|ApplicationSupportDirectory)
  NS(Debug|Warn)*Log NS*OperatingSystem (TEST_)?(RETAIN|RELEASE|AUTORELEASE) ASSIGN(COPY|MUTABLECOPY)? DESTROY DEALLOC
  (RE)?CREATE_AUTORELEASE_POOL IF_NO_(GC|ARC) CALL_(NON_NULL_)?BLOCK* BLOCK_SCOPE CHECK_INDEX_RANGE_ERROR NO_GNUSTEP
  (BASE|USER)_NATIVE_OBJC_EXCEPTIONS OBJC2RUNTIME GCC_VERSION LONG2PTR PTR2LONG X?STRINGIFY USE_(GMP|ZLIB) [AD]Log SOCKET
  NS(AtomicWrite|BecomingMultiThreaded|ThreadExiting|UserDefaultsChanged) PortBecameInvalidNotification _
  VA?SPRINTF_LENGTH NXConstantString UTF32Char uuid_t objc_(DECLARE|EXPORT) OSTYPE_DECLARED
`;

/** `_NAME_H_`, `__name_h_SUFFIX` or `_NAME_`: reserved for the system, but a habit of projects too. */
const includeGuard = /^_+(\w+?)_(?:H_*|h(?:_\w*)?)$|^_([A-Z][A-Z\d_]*)_$/;
const reserved = /^_[_A-Z]/;

const onApple = namePattern(...libcNames, foundation, apple);
const onLinux = namePattern(...libcNames, foundation, gnustep);

const ofApple = remembered((name) => matchesTables(name, true));
const ofLinux = remembered((name) => matchesTables(name, false));

export const maybeSystemMacro = (name: string, isApple: boolean): boolean => (isApple ? ofApple : ofLinux)(name);

function matchesTables(name: string, isApple: boolean): boolean {
  if (reserved.test(name)) {
    const [, stem, bareStem] = includeGuard.exec(name) ?? [];
    const guarded = stem ?? bareStem;
    return guarded === undefined || isSystemGuardStem(guarded, stem !== undefined);
  }
  if ((isApple ? onApple : onLinux).test(name)) return true;
  const gnustepOnly = /^(GS_|(ENTER|LEAVE)_POOL|DEFINE_BLOCK_TYPE)/.test(name);
  return (isAttributeMacro(name) || viewMacros.has(name)) && !(isApple && gnustepOnly);
}
