import { test } from 'vitest';
import { check } from './check';
import { body, file } from './objc-examples';

const options = { rules: ['nil-to-nonnull'] };

const header = file(`
  NS_ASSUME_NONNULL_BEGIN
  typedef void (^Done)(NSString *result, NSError *_Nullable error);
  typedef NSString *_Nullable MaybeText;
  @protocol Source
  - (NSString *)titleFor:(NSString *)key;
  @end
  @interface Store : NSObject <Source>
  @property (copy) NSString *name;
  @property (nullable, copy) NSString *note;
  @property (null_resettable, copy) NSString *tint;
  @property (weak) id owner;
  - (instancetype)initWithName:(NSString *)name;
  - (void)put:(id)value note:(nullable NSString *)note;
  - (void)save:(NSError **)error;
  - (void)load:(Done)done;
  - (void)maybe:(MaybeText)text block:(void (^_Nullable)(id))block;
  - (void)mystery:(Mystery *)a ref:(CFErrorRef *)b macro:(MY_NULLABLE NSString *)c;
  - (void)list:(id)first, ...;
  @end
  void record(const char *path, int *_Nullable count);
  NS_ASSUME_NONNULL_END
  @interface Cache : Store
  - (void)plain:(id)value;
  @end
`);

const withStore = (text: string) => check({ 'main.m': `#import "Store.h"\n${text}`, 'Store.h': header }, options);

test('follows NS_ASSUME_NONNULL through a header, a superclass and a protocol', () =>
  withStore(`
void run(Cache *cache, id<Source> source, Done done) {
  [cache put:nil note:nil];
  //         ^^^ nil-to-nonnull: passed to 'put:note:', whose parameter is nonnull under NS_ASSUME_NONNULL_BEGIN
  [[Store alloc] initWithName:nil];
  //                          ^^^ nil-to-nonnull
  [source titleFor:nil];
  //               ^^^ nil-to-nonnull
  [cache load:nil];
  //          ^^^ nil-to-nonnull
  cache.name = nil;
  //           ^^^ nil-to-nonnull: assigned to 'name'
  [cache setName:nil];
  //             ^^^ nil-to-nonnull
  record(NULL, NULL);
  //     ^^^^ nil-to-nonnull
  done(nil, nil);
  //   ^^^ nil-to-nonnull
}`));

test('reads qualifiers and attributes', () =>
  check(
    body(
      `
      first(nil, nil); second(nil, nil); all(NULL, 0);
      //    ^^^ nil-to-nonnull: declared nonnull
      //                           ^^^ nil-to-nonnull
      //                                     ^^^^ nil-to-nonnull`,
      `void first(id _Nonnull a, id b);
       void second(id a, id b) __attribute__((cold, nonnull(2)));
       __attribute__((__nonnull__)) void all(char *a, int b);`,
    ),
    options,
  ));

test.each([
  'cache.note = nil; cache.tint = nil; cache.owner = nil;',
  '[cache save:nil]; [cache save:NULL];',
  '[cache maybe:nil block:nil];',
  '[cache mystery:nil ref:NULL macro:nil];',
  '[cache list:@1, nil];',
  '[cache plain:nil];',
  '[cache put:(id _Nonnull)nil note:nil];',
  '[thing put:nil note:nil];',
  'if (cache.name == nil) return;',
])('is silent on %s', (code) => withStore(`void run(Cache *cache, id thing) { ${code} }`));

test('checks results, except those of initializers, blocks, stubs and guards', () =>
  withStore(`
@implementation Store
- (instancetype)initWithName:(NSString *)name { return nil; }
- (NSString *)note { return nil; }
- (NSString *)name {
  ^id { return nil; }();
  if (self.owner) { NSAssert(NO, @"Override this"); return nil; }
  return nil;
  //     ^^^ nil-to-nonnull: returned from 'name'
}
- (NSString *)titleFor:(NSString *)key {
  if (!key) return nil;
  return nil;
  //     ^^^ nil-to-nonnull
}
@end`));

test('believes a definition that accepts nil', () =>
  withStore(`
@implementation Store
- (void)put:(nullable id)value note:(NSString *)note { [self put:nil note:nil]; }
@end`));

test("honours clang's flag", () =>
  withStore('#pragma clang diagnostic ignored "-Wnonnull"\nvoid run(Store *store) { store.name = nil; }'));

test('is silent when the workspace may define NS_ASSUME_NONNULL_BEGIN as nothing', () =>
  check(
    `
    #import "Gone.h"
    #ifdef AUDIT
    #define NS_ASSUME_NONNULL_BEGIN _Pragma("clang assume_nonnull begin")
    #else
    #define NS_ASSUME_NONNULL_BEGIN
    #endif
    NS_ASSUME_NONNULL_BEGIN
    void take(id value);
    void run(void) { take(nil); }`,
    options,
  ));

test('a private initializer may fail too', () =>
  check('@implementation Box\n- (nonnull instancetype)_initWithSize:(int)n { return nil; }\n@end\n', options));
