// `__has_feature` and its kin. What arrived in a recent compiler is left out, and so is unknown.
import type { Platform, Toolchain } from '../project/model';
import { type Dialect, runsOn } from './targets';
import { sdkYear } from './versions';
import { namePattern, words } from './word-lists';

export const queryOperators: ReadonlySet<string> = new Set(
  words(`
    __has_feature __has_extension __has_attribute __has_c_attribute __has_cpp_attribute __has_declspec_attribute
    __has_builtin __has_constexpr_builtin __has_warning __is_identifier __building_module
    __is_target_os __is_target_arch __is_target_vendor __is_target_environment
    __is_target_variant_os __is_target_variant_environment
  `),
);

const features = namePattern(`
  blocks nullability nullability_on_arrays assume_nonnull enumerator_attributes c_thread_safety_attributes
  attribute_(analyzer_noreturn|availability|cf_consumed|cf_returns_(not_)?retained|cf_returns_on_parameters)
  attribute_availability_(with_message|app_extension|with_version_underscores|tvos|watchos|swift|with_replacement)
  attribute_(deprecated_with_(message|replacement)|unavailable_with_message|ext_vector_type|overloadable)
  attribute_(ns_consumed|ns_consumes_self|ns_returns_(not_)?retained|objc_ivar_unused|objc_method_family|unused_on_fields)
  arc_cf_code_audited objc_(bool|bridge_id|bridge_id_on_typedefs|protocol_qualifier_mangling)
`);

const objcFeatures = namePattern(`
  objc_(instancetype|fixed_enum|generics|generics_variance|kindof|class_property|default_synthesize_properties)
  objc_(array_literals|dictionary_literals|boxed_expressions|subscripting|nonfragile_abi|weak_class)
`);

const c11Features = namePattern('c_(alignas|alignof|atomic|generic_selections|static_assert)');

const cxx11Features = namePattern(`
  cxx_(alias_templates|alignas|alignof|atomic|attributes|auto_type|constexpr|decltype|defaulted_functions|lambdas)
  cxx_(delegating_constructors|deleted_functions|explicit_conversions|generalized_initializers|noexcept|nullptr)
  cxx_(override_control|range_for|raw_string_literals|rvalue_references|static_assert|strong_enums|trailing_return)
  cxx_(unicode_literals|user_literals|variadic_templates|inline_namespaces|reference_qualified_functions)
`);

/** Those that gcc has too. */
const portableAttributes = namePattern(`
  aligned alloc_size always_inline cleanup cold const constructor deprecated destructor format format_arg hot malloc
  noinline nonnull noreturn nothrow packed pure returns_nonnull returns_twice section sentinel unused used visibility
  warn_unused_result weak
`);

const clangAttributes = namePattern(`
  analyzer_noreturn annotate availability diagnose_if enable_if enum_extensibility ext_vector_type fallthrough flag_enum
  no_sanitize nodebug noescape not_tail_called optnone overloadable unavailable weak_import
  (ns|cf)_(consumed|returns_retained|returns_not_retained) ns_consumes_self ns_error_domain cf_audited_transfer
  objc_(boxable|bridge|bridge_mutable|bridge_related|designated_initializer|method_family|precise_lifetime|root_class)
  objc_(requires_super|requires_property_definitions|returns_inner_pointer|runtime_name|subclassing_restricted)
  swift_(name|error|private|wrapper|bridge)
`);

/** By the year from which the compiler that comes with an SDK has them. */
const datedAttributes = new Map(
  Object.entries({
    objc_direct: 2020,
    objc_direct_members: 2020,
    swift_attr: 2021,
    swift_async: 2021,
    swift_async_name: 2021,
  }),
);

const builtins = namePattern(`
  __builtin_(expect|unreachable|trap|constant_p|prefetch|alloca|memcpy|memset|strlen|object_size|return_address)
  __builtin_(bswap(16|32|64)|(clz|ctz|popcount|ffs)(l|ll)?|(add|sub|mul)_overflow|frame_address)
`);
const clangBuiltins = namePattern(`
  __builtin_(assume|debugtrap) __sync_(swap|synchronize|(bool|val)_compare_and_swap|fetch_and_(add|sub))
`);

const warnings = namePattern(`
  -W(all|extra|conversion|deprecated|deprecated-declarations|deprecated-implementations|documentation|format|gnu|shadow)
  -W(arc-performSelector-leaks|arc-retain-cycles|nullability-completeness|objc-designated-initializers|sign-compare)
  -W(partial-availability|undeclared-selector|unguarded-availability(-new)?|unused(-function|-parameter|-variable)?)
`);

const keywords = namePattern('_Nullable _Nonnull _Null_unspecified _Atomic _Generic _Static_assert __attribute__');

/** Each operator's arguments, with the platforms on which they hold. An argument that is not here is unknown. */
const targetAnswers: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  __is_target_os: {
    darwin: 'ios ios-simulator macos maccatalyst tvos watchos visionos',
    ios: 'ios ios-simulator maccatalyst',
    macos: 'macos',
    macosx: 'macos',
    tvos: 'tvos',
    watchos: 'watchos',
    xros: 'visionos',
    visionos: 'visionos',
    linux: 'linux',
    windows: '',
    driverkit: '',
  },
  __is_target_vendor: { apple: 'ios ios-simulator macos maccatalyst tvos watchos visionos' },
  __is_target_environment: { simulator: 'ios-simulator', macabi: 'maccatalyst' },
};

export function query(toolchain: Toolchain, dialect: Dialect, operator: string, argument: string): number | undefined {
  const answer = holds(toolchain, dialect, operator, argument.trim());
  return answer === undefined ? undefined : Number(answer);
}

function holds(toolchain: Toolchain, dialect: Dialect, operator: string, argument: string): boolean | undefined {
  const { platform } = toolchain;
  const apple = platform !== 'linux';
  // Features and attributes may be written between double underscores.
  const name = argument.replace(/^__(.+)__$/, '$1');
  switch (operator) {
    case '__has_feature':
      return hasFeature(toolchain, dialect, name);
    case '__has_extension':
      if (name === 'objc_arc') return hasFeature(toolchain, dialect, name);
      // Every feature is an extension, and what is no feature of this standard may still be one.
      return (apple && c11Features.test(name)) || hasFeature(toolchain, dialect, name) || undefined;
    case '__has_attribute':
      if (datedAttributes.has(name)) return sdkYear(toolchain) >= datedAttributes.get(name)! || undefined;
      return portableAttributes.test(name) || (apple && clangAttributes.test(name)) || undefined;
    case '__has_builtin':
      return builtins.test(argument) || (apple && clangBuiltins.test(argument)) || undefined;
    case '__has_warning':
      return (apple && warnings.test(argument.replace(/^"(.*)"$/, '$1'))) || undefined;
    case '__is_identifier':
      return apple && keywords.test(argument) ? false : undefined;
    case '__is_target_arch':
      return isArchitecture(platform, argument);
    default: {
      const on = Object.hasOwn(targetAnswers, operator) && targetAnswers[operator]?.[argument.toLowerCase()];
      return typeof on === 'string' ? words(on).includes(platform) : undefined;
    }
  }
}

function isArchitecture(platform: Platform, name: string): boolean | undefined {
  if (name === 'x86_64') return runsOn(platform, 'x86_64');
  if (name === 'arm64' || name === 'aarch64') return runsOn(platform, 'arm64');
  return name === 'i386' ? runsOn(platform, 'other') : undefined;
}

function hasFeature({ platform, arc, modules }: Toolchain, dialect: Dialect, name: string): boolean | undefined {
  const { objc, cxx, version } = dialect;
  if (name === 'objc_arc') return objc && arc;
  // C++ needs a second flag for modules, and has its own from C++20.
  if (name === 'objc_modules') return objc && (cxx ? undefined : modules);
  if (name === 'modules') return cxx ? undefined : modules;
  if (platform === 'linux') return undefined;
  // Without ARC, weak references are a setting of their own.
  if (name === 'objc_arc_weak') return objc && (arc || undefined);
  if (features.test(name)) return true;
  if (objcFeatures.test(name)) return objc || undefined;
  if (name === 'cxx_exceptions' || name === 'cxx_rtti') return cxx && undefined;
  if (cxx11Features.test(name)) return cxx && (version === undefined ? undefined : version >= 201103);
  if (c11Features.test(name)) return !cxx && (version === undefined ? undefined : version >= 201112);
  return undefined;
}
