/** What the tables know of a name before any of the workspace's code is read. */
export type SdkMacro =
  /** `definition` is what would follow `#define`. */
  | { readonly kind: 'defined'; readonly definition: string; readonly by: 'compiler' | 'sdk' }
  /** Certainly defined, with a value that rests on the installed compiler or SDK, and is no less than `atLeast`. */
  | { readonly kind: 'opaque'; readonly by: 'compiler' | 'sdk'; readonly atLeast?: number }
  /** May or may not be defined. */
  | { readonly kind: 'unknown' }
  /** Neither the compiler nor a system header defines it. Nor does a library, if it names a `foreign` system. */
  | { readonly kind: 'undefined'; readonly foreign?: true };

/** The compiler and system headers of one toolchain. Every `undefined` answer means unknown. */
export interface Sdk {
  /**
   * `systemHeaders` says that one of Apple's or the C library's headers was included and could not be read,
   * which brings their names and name patterns into play.
   */
  macro(name: string, systemHeaders: boolean): SdkMacro;
  /** The names for which `macro` can answer `defined` or `opaque`. */
  readonly names: readonly string[];
  /** The value of `__has_feature(argument)`, `__has_attribute`, `__has_builtin`, `__is_target_os` and their kin. */
  query(operator: string, argument: string): number | undefined;
  /** Whether the platform has a system header such as `UIKit/UIKit.h`. */
  hasHeader(name: string): boolean | undefined;
}
