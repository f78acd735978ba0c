/** A file with a little of everything, to be edited and cut. */
export const sample = `#import <Foundation/Foundation.h>
#import "b.h"
#define TWICE(x) ((x) + (x))
#define GETTER(name) - (int)name { return _##name; }
NS_ASSUME_NONNULL_BEGIN
typedef NS_ENUM(NSInteger, Mood) { MoodCalm, MoodWild = 1 << 2 };
@class Other;
@interface Box<T> : NSObject <NSCopying> {
  @private int _size, *_cells[4];
}
@property (nonatomic, copy) void (^done)(BOOL ok) API_AVAILABLE(ios(9.0));
@end
NS_ASSUME_NONNULL_END
static const struct { int a; } table[] = { { 1 }, { .a = LIMIT } };
/* A comment with a { brace. */
static int glide(int x, const char *text) {
  for (int i = 0; i < x; i++) x += TWICE(text[i]); // why
#if SDK_LEVEL > __IPHONE_OS_VERSION_MAX_ALLOWED
  if (x > 1) {
#else
  if (x > 2) {
#endif
    goto out;
  }
  switch (x) { case 1: break; default: x = (int)-x; }
out:
  return x;
}
long limit =
#if __has_builtin(x)
  1;
#else
  2;
#endif
int codes[] = {
#include "c.def"
};
@implementation Box
@synthesize done = _done;
GETTER(size)
- (id)wrap:(id<NSCopying>)key count:(int)count {
  __weak Box *box = self;
  LOCK
  [self run:^(id each) { @try { box.done(YES); } @finally { NSLog(@"%@", @{(id)key: each}); } }];
#ifdef DEBUG
  do count--; while (count > 'a');
#endif
  return @[key, @(count)];
}
+ (void)load {}
@end
`;

export const headers = { 'b.h': '#define LIMIT 3\nint shared(void);\n', 'c.def': '1, LIMIT,\n' };

/** What people type, and what upsets a parser. */
export const pieces = [
  ...`{ } ( ) [ ] ; , : ? * ^ @ - + = < > . " ' # \\ /* */ // :: ... && ++ 1 "s" x Box LOCK LIMIT TWICE( GETTER( _Pragma
    int struct enum typedef typeof static extern namespace if else for do while case default in return sizeof _Generic
    @end @interface @implementation @protocol @property @try @catch NS_ENUM( __attribute__ API_AVAILABLE`.split(/\s+/),
  ...[' ', '\n', '\n}\n', '\n- (void)run {', 'extern "C" {', '\n#endif\n', '\n#else\n', '\n#if __has_builtin(x)\n'],
  '\n#define x LIMIT\n',
];
