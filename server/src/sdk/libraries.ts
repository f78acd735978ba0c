// Libraries that Apple projects often use without holding their headers, and the macros that those headers define.
import { namePattern, remembered, type NamePattern } from './word-lists';

const jni = 'JNI* JDK1_* _JAVASOFT_*';
const gflags = 'GFLAGS_* (DECLARE|DEFINE)_(bool|double|u?int(32|64)|string|validator|VARIABLE) MAYBE_STRIPPED_HELP';
const glog = `${gflags} (GLOG|GOOGLE|RAW|SOME_KIND_OF|COMPACT_GOOGLE_LOG)_* (D|DV|P|V|SYS)?LOG(_*)? [DP]?CHECK(_*)?
  (DECLARE|DEFINE)_CHECK_* BASE_V?LOG_* DFATAL_LEVEL IF_DEBUG_MODE OS_HURD OUTPUT_*_ARG_CONTAINER UTIL_GTL_*`;
const fmt = 'FMT_*';
const doubleConversion = `DOUBLE_CONVERSION_* (DC_)?DISALLOW_* ARRAY_SIZE ASSERT CORRECT_DOUBLE_OPERATIONS NO_RETURN
  STACK_UNINITIALIZED UINT64_2PART_C UNIMPLEMENTED UNREACHABLE UNUSED`;
const googleTest = `(GTEST|GMOCK|GOOGLETEST|GOOGLEMOCK|ABSL|EXPECT|ASSERT|MOCK|INSTANTIATE|REGISTER_TYPED)_*
  (MATCHER|ACTION|TYPED_TEST|ADD_FAILURE)(_*)? TEST(_[FP])? FAIL FRIEND_TEST ON_CALL SCOPED_TRACE SUCCEED`;
const partsOfBoost = 'BOOST_* AUX778076_* AUX_* *_DWA\\d+_HPP *_WORKAROUND_GUARD PP[123I] VX_(DO_)?JOIN2?';
const folly = `${glog} ${fmt} ${doubleConversion} ${partsOfBoost} (FOLLY|FB|FBSTRING|FBVECTOR|SCOPE|FOR_EACH)(_*)?
  (BENCHMARK|SYNCHRONIZED|TIMED_SYNCHRONIZED|UNSYNCHRONIZED)(_*)? (UN)?LIKELY (HAVE|MALLOCX|UDP|XDP|XPLAT|RANGES)_*
  GENERATOR(_*)? RW_OK TM_YEAR_BASE NOMINMAX ETH_MAX_MTU get16bits getpagesize _chdir _dup2`;

/** Each row has the names of the libraries that its headers include, too. Folly's folders reach further, and are left out. */
const libraries = Object.entries({
  'jni\\.h': jni,
  'gflags/*': gflags,
  'glog/*': glog,
  'fmt/*': fmt,
  'double-conversion/*': doubleConversion,
  'gtest/* gmock/*': googleTest,
  'arm_(neon|acle)\\.h': '_* v[a-z]* splatq?_*',
  '[npstw]?mmintrin\\.h cpuid\\.h': '_* bit_* signature_*',
  'folly/[\\w-]+\\.h': folly,
}).map(([headers, macros]) => ({ headers: namePattern(headers), macros: namePattern(macros) }));

/** What a library's header may define, besides the system's names. `null` for any other header, which may define anything. */
export const libraryMacros = remembered(
  (header): NamePattern | null => libraries.find(({ headers }) => headers.test(header))?.macros ?? null,
);
