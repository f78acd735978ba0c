// The texts of the teaching hovers.
import type { Platform } from '../../project/model';
import { words } from '../../sdk/word-lists';
import { paragraphs } from '../markdown';

const byWord = (entries: Readonly<Record<string, string>>): ReadonlyMap<string, string> =>
  new Map(Object.entries(entries).flatMap(([names, text]) => words(names).map((name) => [name, text])));

export const lessons = {
  import:
    '`#import` reads a file at most once in a translation unit. `#include` reads it every time, so the header needs a guard of its own. Use `#import` for Objective-C, and `#include` for headers shared with plain C and for files meant to be read again.',
  prefixHeader:
    'This is a **prefix header**: the compiler reads it before every source file of the target. All that it imports is visible everywhere, which hides missing imports, and a change to any of it rebuilds the whole target.',
  stringize:
    '`#` turns an argument into a string literal as it was written, without expanding it. To get a macro’s value instead of its name, pass it through a second macro first. `@#x` gives an `NSString`.',
  paste:
    '`##` joins two tokens into one, which must be a valid token. An argument beside it is not expanded first: to paste the value of `__LINE__` or another macro, pass it through a second macro.',
  commaPaste:
    'After a comma, `##` joins nothing: it drops the comma when no variable arguments are given. This is an extension of clang and gcc; the standard spelling is `__VA_OPT__(,)`.',
  forwardClass:
    '`@class` says that a name is a class without reading its header. That is enough to declare pointers to it, and it breaks import cycles. To subclass it, send it messages or use its properties, import the header, usually in the `.m` file.',
  externC:
    '`extern "C"` tells C++ to link these names as C does, without encoding their parameter types. A function defined in a `.c` or `.m` file needs it to be called from `.mm` or `.cpp`. C does not know the syntax, so it stands inside `#ifdef __cplusplus`.',
  doubledParentheses:
    'The second pair of parentheses changes nothing at run time. It tells the reader and the compiler that `=` is meant, and is no slip for `==`.',
} as const;

export const wordLessons = byWord({
  goto: '`goto` is one jump, and costs no more at run time than a loop or an `if`. Its price is paid by the reader, who must find every way into the label. A forward jump to shared clean-up is the accepted use.',
  __block:
    'A block gets a constant copy of each local that it captures. `__block` shares the variable instead, so the block can assign to it and sees later changes. Under ARC it still retains its object: use `__weak` to break a cycle.',
  DEBUG:
    '`DEBUG` is a convention, not something the compiler defines: Xcode’s templates set `DEBUG=1` in the Debug configuration. `#if DEBUG` is the safer test, since `#ifdef DEBUG` also holds for `DEBUG=0`.',
  NDEBUG:
    '`NDEBUG` makes `assert` expand to nothing, argument and all. Xcode does not define it for Release on its own. `NSAssert` answers to `NS_BLOCK_ASSERTIONS` instead.',
  __OPTIMIZE__:
    'The compiler defines `__OPTIMIZE__` at every optimisation level but `-O0`. It follows that setting, not the configuration’s name, so it is only a rough test for Release.',
  __OBJC__:
    'The compiler defines `__OBJC__` for Objective-C and Objective-C++. A header that `.c` or `.cpp` files also read, as they do a prefix header, keeps its Objective-C inside this test.',
});

export const objcWordLessons = byWord({
  nil: '`nil` is the null pointer for objects; `Nil` is for classes and `NULL` for other pointers. A message to `nil` does nothing and gives zero: `nil`, `0` or `NO`. Collections cannot hold it, and take `NSNull` in its place.',
  Nil: '`Nil` is the null pointer for a `Class`. It equals `nil` and `NULL`: the spelling tells the reader what kind of pointer is meant.',
  NULL: '`NULL` is the null pointer for what is not an object: `char *`, `SEL`, `NSError **`, a function. Unlike a message to `nil`, reading through it crashes.',
  NSNull:
    '`[NSNull null]` is a real object that stands for “no value” in collections and parsed JSON. It is not `nil`: it is true in a condition, and a message that it does not know throws an exception.',
  'nullable _Nullable __nullable':
    'This pointer may be `nil`. Swift sees an optional, `T?`. The mark changes nothing at run time.',
  'nonnull _Nonnull __nonnull':
    'This pointer is promised never to be `nil`. Swift sees a plain `T`. Nothing checks the promise at run time, and the compiler warns only of a literal `nil`.',
  'null_unspecified _Null_unspecified __null_unspecified':
    'This says nothing about `nil`. Swift sees an implicitly unwrapped optional, `T!`, as it does for a pointer with no mark.',
  null_resettable:
    'The setter takes `nil` to restore a default, and the getter never returns it. Swift sees an implicitly unwrapped optional, `T!`.',
  'NS_ASSUME_NONNULL_BEGIN NS_ASSUME_NONNULL_END':
    'Between these two marks, a simple pointer is `nonnull` unless it says `nullable`, so Swift sees `T` and not `T!`. Typedefs are left alone, and `NSError **` is nullable at both levels.',
});

const targets = byWord({
  TARGET_OS_IPHONE: 'is 1 on iOS, tvOS, watchOS, visionOS and Mac Catalyst. For iOS, test `TARGET_OS_IOS`.',
  TARGET_OS_MAC: 'is 1 on every Apple platform, the iPhone included. For macOS, test `TARGET_OS_OSX`.',
  TARGET_OS_IOS: 'is 1 on iOS, in its simulator, and also under Mac Catalyst.',
  TARGET_OS_OSX: 'is 1 on macOS, and 0 under Mac Catalyst.',
  'TARGET_OS_SIMULATOR TARGET_IPHONE_SIMULATOR': 'is 1 in the simulator of any platform.',
});

export function targetLesson(name: string): string | undefined {
  if (!/^TARGET_OS_[A-Z_\d]+$/.test(name) && !targets.has(name)) return undefined;
  return paragraphs(
    targets.has(name) && `\`${name}\` ${targets.get(name)}`,
    'Apple’s SDKs define the `TARGET_OS_` macros as 0 or 1, so test them with `#if`: `#ifdef` holds for both.',
  );
}

/** `isBool` says that `BOOL` is known to be C's `bool` on the platform. */
export function boolLesson(word: string, platform: Platform, isBool: boolean): string {
  const hazard = 'it can hold 2, which is true but not `YES`, and 256 becomes `NO`';
  const type = isBool
    ? `On ${platform}, \`BOOL\` is C’s \`bool\`, so every value but zero becomes \`YES\`. On Intel Macs it is a \`signed char\`: there ${hazard}.`
    : platform === 'linux'
      ? `On linux, the runtime usually makes \`BOOL\` a \`char\` type: ${hazard}.`
      : `On ${platform}, \`BOOL\` is C’s \`bool\` on Apple silicon and a \`signed char\` on Intel: there ${hazard}.`;
  return paragraphs(
    word !== 'BOOL' &&
      '`YES` and `NO` belong to `BOOL`, `true` and `false` to C’s `bool`, and `TRUE` and `FALSE` are older macros. All are 1 and 0.',
    `${type} Write \`if (flag)\`, not \`if (flag == YES)\`.`,
  );
}
