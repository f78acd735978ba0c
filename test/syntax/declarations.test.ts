import { describe, expect, it } from 'vitest';
import { declarationsOf, parse, top, viewsOf } from './trees';

function reads(title: string, cases: Record<string, string>): void {
  describe(title, () => {
    it.each(Object.entries(cases))('%s', (source, trees) => expect(top(source).join(' ')).toBe(trees));
  });
}

reads('C', {
  'static int a = 1, *b[2], (*c)(int d, ...);': '(declaration a:static int=1 b:[]*static int c:*(d:int)static int)',
  'FOUNDATION_EXPORT NSString *const a API_AVAILABLE(ios(9.0));': '(declaration a:*extern extern "C" NSString)',
  'MY_EXPORT Item make(void) MY_PURE;': '(declaration make:()MY_EXPORT Item)',
  'typedef void (NS_NOESCAPE ^Done)(id);': '(declaration Done:^(id)typedef void)',
  'Item *make(int a) { return 0; } int b;': '(function make a:int {(return 0)}) (declaration b:int)',
  'int AL_AVAILABLE(void) { a; }': '(function AL_AVAILABLE {a})',
  'int old(a, b) int a; char *b; { a; } int c;': '(function ? {a}) (declaration c:int)',
  'extern "C" { int a; }': '(open-scope) (declaration a:int) (close-scope)',
  'TEST_CASE(a, "b") { c; }': '(function ? {c})',
});

reads('Objective-C', {
  '@class A, B<T>; @protocol P;': '(forward) (forward)',
  '@interface A : B <P> { @private IBOutlet id a; int b : 1; } @end': '(container A a:id b:int) (end)',
  '@protocol P @optional @property (copy) A *a, *b; + new; @end': '(container P) (property a:*A b:*A) (+new id) (end)',
  '@implementation A (B) @dynamic a; - (nullable id)a:(int)b :c; { d; } @end':
    '(container A) (synthesize) (-a:: nullable id b:int c:id {d}) (end)',
  'BEGIN_CLASS(A)\n+ (void)a { b; }': '(unparsed) (+a void {b})',
});

reads('half-typed code', {
  'int a(;\nint b;': '(unparsed) (declaration b:int)',
  '@implementation A\n- (void)a { [b c:(\n- (void)d { e; }\n@end':
    '(container A) (-a void {(unparsed {(unparsed)})}) (-d void {e}) (end)',
  '@interface A\n@property int a\n- (void)b;\n@end': '(container A) (unparsed) (-b void) (end)',
});

it('reads the heads of classes and enumerations', () => {
  const [head, , , mood] = declarationsOf(
    parse('@interface A<T> : B <P, Q> @end typedef NS_ENUM(int, Mood) { Calm API_AVAILABLE(ios(9)), Wild = 2 };'),
  );
  expect(head).toMatchObject({
    superclass: { text: 'B' },
    typeParameters: [{ text: 'T' }],
    protocols: [{ text: 'P' }, { text: 'Q' }],
  });
  const enumerators = [{ name: { text: 'Calm' }, value: undefined }, { name: { text: 'Wild' } }];
  expect(mood).toMatchObject({ type: { base: 'enum Mood', enumerators } });
});

it("takes the workspace's definition of a name over the SDK's", () => {
  const headers = { 'b.h': '#define NS_UNAVAILABLE = 2\n#define NS_INLINE extern\n' };
  expect(top('#import "b.h"\nNS_INLINE int a NS_UNAVAILABLE;', headers)).toEqual(['(declaration a:extern int=2)']);
});

it('reads a method whose head a macro spells, and a file included inside a declaration', () => {
  const text = '#define ACTION(name) - (void)name\n@implementation A\nACTION(run) {\n#include "b.def"\n}\n@end';
  expect(top(text, { 'b.def': 'b;' })[1]).toBe('(-run void {b})');
});

it('reads each branch of an undecided conditional inside a body', () => {
  const text = '#import "gone.h"\nvoid f(void) {\n#if LEVEL\nif (a) {\n#else\nif (b) {\n#endif\nc; }\n}';
  expect(top(text)).toEqual(['(function f {(if a {c})})', '(function f {(if b {c})})']);
  expect(viewsOf(parse(text)).map((view) => view.undecided)).toEqual([true, true, false]);
});

it('gives the head before an undecided conditional to each branch that ends the declaration', () => {
  const text = '#import "gone.h"\nint f(int a)\n#if LEVEL\n{ b; } int c;\n#else\n{ d; }\n#endif\nint e;';
  expect(top(text)).toEqual([
    '(function f a:int {b})',
    '(declaration c:int)',
    '(function f a:int {d})',
    '(declaration e:int)',
  ]);
});

it('opens a nonnull region unless the workspace may define its marker as nothing', () => {
  const code = 'NS_ASSUME_NONNULL_BEGIN void f(id a); NS_ASSUME_NONNULL_END void g(id a);';
  const nonnull = (text: string) =>
    viewsOf(parse(text)).flatMap(({ fragment }) =>
      fragment.declarations.map((node) => fragment.contextOf(node).nonnull),
    );
  expect(nonnull(code)).toEqual([true, false]);
  expect(nonnull(`#import "gone.h"\n#if OLD\n#define NS_ASSUME_NONNULL_BEGIN\n#endif\n${code}`)).toEqual([
    false,
    false,
  ]);
});

it('maps nodes back to the source, through macros', () => {
  const text = '#define TWICE(x) (x + x)\nint a = TWICE(b * 2) - 1;';
  const [view] = viewsOf(parse(text));
  const at = (word: string) => view!.nodeAt(view!.fragment.words.indexOf(word))!;
  const spelled = (word: string) => {
    const span = view!.exactSpan(at(word));
    return span && text.slice(span.start, span.end);
  };
  expect(['*', '+', '(', '-'].map(spelled)).toEqual(['b * 2', undefined, 'TWICE(b * 2)', 'TWICE(b * 2) - 1']);
  expect([view!.isPlain(at('*')), view!.isPlain(at('1'))]).toEqual([false, true]);
});
