// What the parse view does with the SDK's macros, whose definitions it cannot read.
import { namePattern, remembered, words } from './word-lists';

/** Attributes that never take arguments, so a parenthesis after one belongs to the declarator. */
const bareAttributes = namePattern(`
  __(unused|used|deprecated|unavailable|dead2?|pure2?|cold|const_func|result_use_check|not_tail_called|abortlike)
  __(disable_tail_calls|exported|exported_push|exported_pop|stateful_pure)
  __(single|unsafe_indexable|null_terminated|bidi_indexable|header_indexable) _LIBC_(CSTR|UNSAFE_INDEXABLE|SINGLE)
  __(THROW|THROWNL|LEAF|wur|returns_nonnull|BEGIN_NAMESPACE_STD|END_NAMESPACE_STD)
  __attribute_(malloc|pure|const|used|noinline|deprecated|warn_unused_result|artificial|maybe_unused|nonstring)__
  IB_DESIGNABLE
  (NS|CF|OS|CG|SEC|DISPATCH|XPC|OBJC|OS_OBJECT)_ASSUME_(NONNULL|PTR_ABI_SINGLE)_(BEGIN|END)
  CF_IMPLICIT_BRIDGING_(ENABLED|DISABLED) (__)?API_(AVAILABLE|UNAVAILABLE|DEPRECATED|DEPRECATED_WITH_REPLACEMENT)_END
  (NS|CF|CM|CV|OS|SEC|OBJC|DISPATCH|XPC|OS_OBJECT)_RETURNS_(RETAINED|NOT_RETAINED|INNER_POINTER)(_PARAMETER|_BLOCK)?
  (NS|CF|OS|OBJC|OS_OBJECT|DISPATCH|XPC)_(NOESCAPE|CONSUMED|RELEASES_ARGUMENT|REFINED_FOR_SWIFT|WARN_UNUSED_RESULT|NO_TAIL_CALL)
  (NS|CF)_(AUTOMATED_REFCOUNT_(WEAK_)?UNAVAILABLE|(TYPED|STRING|TYPED_EXTENSIBLE|EXTENSIBLE_STRING)_ENUM)
  NS_(DESIGNATED_INITIALIZER|UNAVAILABLE|REQUIRES_(SUPER|NIL_TERMINATION|PROPERTY_DEFINITIONS)|ROOT_CLASS)
  NS_(REPLACES_RECEIVER|CONSUMES_SELF|VALID_UNTIL_END_OF_SCOPE|PROTOCOL_REQUIRES_EXPLICIT_IMPLEMENTATION)
  NS_(REQUIRES_EXPLICIT_PROTOCOL_IMPLEMENTATION)
  (NS|CF|CT|OS|DISPATCH)_SWIFT_((ASYNC_)?NOTHROW|(NON)?SENDABLE|SENDING|(UI|MAIN)_ACTOR|NONISOLATED(_UNSAFE)?)
  (NS|CF)_SWIFT_(DISABLE_ASYNC|BRIDGED_TYPEDEF) (CG|IMAGEIO)_UNAVAILABLE_(DESKTOP|EMBEDDED) DISPATCH_UNAVAILABLE
  __SWIFT_UNAVAILABLE __attr_dealloc_free CA_(DEPRECATED|CONST|PURE|WARN_UNUSED) CG_PURE CF_FALLTHROUGH
  (CF|CG|CA)_BOXABLE CLANG_ANALYZER_NORETURN
  (DEPRECATED|UNAVAILABLE|WEAK_IMPORT)_ATTRIBUTE (AVAILABLE|DEPRECATED_IN)_MAC_OS_X_VERSION_*
  __(IOS|TVOS|WATCHOS|OSX|VISIONOS)_(PROHIBITED|UNAVAILABLE)
  UI_APPEARANCE_SELECTOR (UIKIT|APPKIT)_(CLASS_)?(AVAILABLE|API_UNAVAILABLE)_(MACCATALYST|BEGIN_MACCATALYST|END)
  OBJC_(ROOT_CLASS|ARC_UNAVAILABLE|DESIGNATED_INITIALIZER|VISIBLE|NORETURN|ISA_AVAILABILITY) OBJC2_UNAVAILABLE
  (OS|DISPATCH|XPC)_(NORETURN|NOTHROW|NONNULL(\\d+|_ALL)|SENTINEL|PURE|CONST|WARN_RESULT|MALLOC|USED|UNUSED|COLD)
  (OS|DISPATCH|XPC)_(WEAK|WEAK_IMPORT|NOINLINE|ALWAYS_INLINE|TRANSPARENT_UNION|OVERLOADABLE|PACKED|FALLTHROUGH)
  OS_NOT_TAIL_CALLED OS_REQUIRES_NIL_TERMINATION
  GS_(ATTRIB_DEPRECATED|ATTRIB_PRIVATE|DEPRECATED_FUNC|ROOT_CLASS|EXPORT_CLASS|NORETURN_METHOD|UNUSED_(ARG|FUNC|IVAR))
  GS_(DECLARE|GC_STRONG|IMPORT|UNIMPLEMENTED)
`);

/** Availability macros are named alike by each framework, after its own prefix. */
const framework =
  words(`NS CF CG CA CI CL CM CT CV AV AB AL EK MK MP MTL PH SK WK WEBKIT UIKIT APPKIT IMAGEIO JSC GLK SCN
  CORE_?(DATA|IMAGE|TEXT|VIDEO) (NS_)?OPENGL(ES)? OBJC DISPATCH XCT`).join('|');
const subject = '(CLASS|ENUM|CATEGORY|PROTOCOL|CALENDAR|CALENDAR_ENUM|EXTENSION)';

const attributesWithArguments = namePattern(`
  (__)?(API|SPI)_(AVAILABLE|UNAVAILABLE|DEPRECATED|OBSOLETED)(_WITH_REPLACEMENT)?(_BEGIN)?
  (${framework})(_${subject})?_(AVAILABLE|DEPRECATED|UNAVAILABLE)(_[A-Z0-9_]+)?
  __(OSX|IOS|TVOS|WATCHOS|VISIONOS|OS|SWIFT)_(EXTENSION_)?(AVAILABLE|DEPRECATED|UNAVAILABLE|AVAILABILITY)(_[A-Z][A-Z_]+)?
  (NS|CF|OS|DISPATCH)_SWIFT_[A-Z_]+ NS_REFINED_FOR_SWIFT_ASYNC NS_HEADER_AUDIT_(BEGIN|END)
  (NS|CF)_FORMAT_(FUNCTION|ARGUMENT) CF_(BRIDGED_(MUTABLE_)?TYPE|RELATED_TYPE) OS_(FORMAT_PRINTF|ALIGNED|LOG_FORMATLIKE)
  DEPRECATED_MSG_ATTRIBUTE OBJC_SWIFT_UNAVAILABLE
  __(deprecated_msg|deprecated_enum_msg|swift_unavailable|printflike|printf0like|scanflike|strftimelike|alloc_size)
  __(counted_by|sized_by|ended_by)(_or_null)? __DARWIN_(ALIAS|ALIAS_C|ALIAS_I|EXTSN|INODE64|1050)
  __attribute_(deprecated_msg|format_arg|format_strfmon|alloc_size|alloc_align|nonnull|copy)__
  __attr_(access|access_none|dealloc) GS_NON_PORTABLE
`);

/** Those without an underscore, and whether they take arguments. Other such names, the most, need no pattern. */
const joinedAttributes = new Map([
  ...words('IBOutlet IBInspectable IBSegueAction GKInspectable').map((name) => [name, false] as const),
  ['IBOutletCollection', true],
]);

/** Whether the macro only annotates, so that the parser is better off without it and its arguments. */
export function isAttributeMacro(name: string): boolean {
  const initial = name.charCodeAt(name.charCodeAt(0) === 95 ? 1 : 0);
  if (initial < 65 || initial > 95) return false;
  return name.includes('_') ? isPartedAttribute(name) : joinedAttributes.has(name);
}

const isPartedAttribute = remembered((name) => bareAttributes.test(name) || attributesWithArguments.test(name));

/** Whether a parenthesis after the attribute holds its arguments, unlike in `__unused (^block)(void)`. */
export const attributeTakesArguments = (name: string): boolean =>
  joinedAttributes.get(name) ?? (!bareAttributes.test(name) && attributesWithArguments.test(name));

/** Macros, with their parameters, and the plain syntax that they stand for. */
const spellings: readonly (readonly [heads: string, body: string])[] = [
  [
    'NS_ENUM(...) NS_OPTIONS(...) NS_CLOSED_ENUM(...) NS_ERROR_ENUM(...) CF_ENUM(...) CF_OPTIONS(...) CF_CLOSED_ENUM(...)',
    '__objc_lens_third(__VA_ARGS__, __objc_lens_named_enum, __objc_lens_anonymous_enum, ~)(__VA_ARGS__)',
  ],
  ['__objc_lens_third(first,second,third,...)', 'third'],
  ['__objc_lens_named_enum(type,name)', 'enum name name; enum name'],
  ['__objc_lens_anonymous_enum(type)', 'enum'],
  [
    `FOUNDATION_EXPORT FOUNDATION_EXTERN FOUNDATION_IMPORT UIKIT_EXTERN APPKIT_EXTERN CF_EXPORT CG_EXTERN CA_EXTERN
     CT_EXPORT CM_EXPORT CV_EXPORT CL_EXTERN MK_EXTERN MP_EXTERN MTL_EXTERN WK_EXTERN WKI_EXTERN SK_EXPORT SCN_EXPORT
     AVF_EXPORT AVKIT_EXTERN COREDATA_EXTERN CORE_IMAGE_EXPORT IMAGEIO_EXTERN JS_EXPORT XCT_EXPORT OBJC_EXPORT
     BLOCK_EXPORT CFN_EXPORT OBJC_EXTERN OBJC_IMPORT OS_EXPORT DISPATCH_EXPORT XPC_EXPORT GS_EXPORT`,
    'extern "C"',
  ],
  [
    `NS_INLINE CF_INLINE CG_INLINE CA_INLINE CM_INLINE CV_INLINE MTL_INLINE GLK_INLINE OS_INLINE DISPATCH_INLINE
     OBJC_INLINE XPC_INLINE FOUNDATION_STATIC_INLINE UIKIT_STATIC_INLINE GS_STATIC_INLINE __header_inline __header_always_inline`,
    'static inline',
  ],
  ['__private_extern__ APPKIT_PRIVATE_EXTERN', 'extern'],
  ['__BEGIN_DECLS CF_EXTERN_C_BEGIN CA_EXTERN_C_BEGIN', 'extern "C" {'],
  ['__END_DECLS CF_EXTERN_C_END CA_EXTERN_C_END', '}'],
  ['FOUNDATION_EXTERN_INLINE', 'extern inline'],
  ['IBAction', 'void'],
  ['NS_NONATOMIC_IOSONLY NS_NONATOMIC_IPHONEONLY', 'nonatomic'],
  ['NS_DURING', '@try {'],
  ['NS_HANDLER', '} @catch (NSException *localException) {'],
  ['NS_ENDHANDLER', '}'],
  ['NS_VALUERETURN(value,type)', 'return (value)'],
  ['NS_VOIDRETURN', 'return'],
  ['ENTER_POOL', '@autoreleasepool {'],
  ['LEAVE_POOL', '}'],
  ['GS_GENERIC_CLASS(name,...)', 'name'],
  ['GS_GENERIC_TYPE(name)', 'id'],
  ['GS_GENERIC_TYPE_F(name,fallback)', 'fallback'],
  ['DEFINE_BLOCK_TYPE(name,result,...)', 'typedef result (^name)(__VA_ARGS__)'],
  ['DEFINE_BLOCK_TYPE_NO_ARGS(name,result)', 'typedef result (^name)(void)'],
  ['__P(parameters)', 'parameters'],
];

/** From a name to what would follow `#define`. */
export const viewMacros: ReadonlyMap<string, string> = new Map(
  spellings.flatMap(([heads, body]) => words(heads).map((head) => [head.replace(/\(.*/, ''), `${head} ${body}`])),
);

const functionMacros = namePattern(`
  _?_?assert(_perror)? static_assert NSC?Assert[1-5]? NSC?ParameterAssert XCT(Assert|Fail|Skip)* ST(Assert*|Fail)
  MAX MIN ABS va_(arg|start|end|copy) offsetof alignof _?(sig)?setjmp alloca
  os_(log|signpost|trace|activity)(_*)? dispatch_once(_f)? (__)?(Require|Check|Verify)(_*)?
  (require|check|verify)(_(noerr|action|quiet|string))+ n?require
  NSLocalized(Attributed)?String* NSDictionaryOfVariableBindings CFSTR NS_VALUERETURN
  FD_(SET|CLR|ISSET|ZERO|COPY) (S?LIST|S?TAILQ|CIRCLEQ|SIMPLEQ)_[A-Z_]+ timer(add|sub|cmp|clear|isset)
  (getc|putc)(_unlocked)? TEMP_FAILURE_RETRY pthread_cleanup_(push|pop) howmany roundup (set|clr)bit
  (TEST_)?(RETAIN|RELEASE|AUTORELEASE) ASSIGN(COPY|MUTABLECOPY)? DESTROY CALL_(NON_NULL_)?BLOCK*
  NS(Debug|Warn)[FM]?L?Log
`);

/** Whether what looks like a call is a macro, which may evaluate its arguments in order, twice or never. */
export const isSdkFunctionMacro = (name: string): boolean => functionMacros.test(name);
