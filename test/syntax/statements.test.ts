import { describe, expect, it } from 'vitest';
import { body, top } from './trees';

function reads(title: string, cases: Record<string, string>): void {
  describe(title, () => {
    it.each(Object.entries(cases))('%s', (source, tree) => expect(body(source)).toBe(tree));
  });
}

reads('each kind of statement', {
  '{ a; ; }': '{a ;}',
  'if (a) b; else if (c) { d; } else e; f;': '(if a b (if c {d} e)) f',
  'if (a) if (b) c; else d;': '(if a (if b c d))',
  'if (a) (void)b; else [c d];': '(if a (cast void b) (message d c))',
  'while (a) { break; } do continue; while (b); while (c);': '(while a {(break)}) (do (continue) b) (while c ;)',
  'for (int i = 0, j; i < j; i++) a;': '(for (declaration i:int=0 j:int) (< i j) (_++ i) a)',
  'for (i = 0;;) {}': '(for (= i 0) {})',
  'for (NSArray<id> *a in [b c]) {} for (a in b) c;': '(for-in a:*NSArray<id> (message c b) {}) (for-in a b c)',
  'switch (a) { case b ? 1 : 2: case 3 ... 4: { c; } default: }':
    '(switch a {(case (conditional b 1 2)) (case (unevaluated ...)) {c} (case)})',
  'again: goto again; return; return a;': '(label again) (goto again) (return) (return a)',
  '@try { @throw a; } @catch (E *e) { @throw; } @catch (...) {} @finally { b; } c;':
    '(try {(throw a)} (catch e:*E {(throw)}) (catch {}) {b}) c',
  '@synchronized (a) { b; } @autoreleasepool { c; } d;': '(guarded a {b}) (guarded {c}) d',
  'NS_DURING a; NS_HANDLER b; NS_ENDHANDLER': '(try {a} (catch localException:*NSException {b}))',
  '_Pragma("a") if (a) { b; } _Pragma("b")': '(if a {b})',
  'a = (P){1}; if (a) b = ^{ c; }; else d;': '(= a (cast P (initializer 1))) (if a (= b (block {c})) d)',
});

reads('declarations', {
  'static const char *a = "a", b[2] = {c, 1};':
    '(declaration a:*static const char="a" b:[]static const char=(initializer c 1))',
  'item *a; item b; a * b + c;': '(declaration a:*item) (declaration b:item) (+ (* a b) c)',
  '__weak typeof(self) a = self;': '(declaration a:__weak typeof=self)',
  'id<P, Q> a __unused = b;': '(declaration a:id<P,Q>=b)',
  'void (^a)(int) = ^(int b) { c; };': '(declaration a:^(int)void=(block b:int {c}))',
  'Item *(*a)(id) = b; free(*a); run(^{ a; });':
    '(declaration a:*(id)*Item=b) (call free (* a)) (call run (block {a}))',
  'struct S { int a; }; enum { A } b = A;': '(declaration) (declaration b:enum=A)',
  'char *(a) = b;': '(declaration a:*char=b)',
  'Item &a = b; a & b;': '(declaration a:&Item=b) (& a b)',
  'double new = 1; id delete;': '(declaration new:double=1) (declaration delete:id)',
  'static int AL_AVAILABLE = 1;': '(declaration AL_AVAILABLE:static int=1)',
  'extern void run(Item);': '(declaration run:(Item)extern void)',
});

reads('unknown macros', {
  'LOCK\na = 1;': '(unparsed (= a 1))',
  'trace(a)\n[b c]; d;': '(unparsed (message c b)) d',
  'TRACE(a)\nint b = 1;': '(unparsed) (declaration b:int=1)',
  'IF_DEBUG(a) return; b;': '(unparsed (return)) b',
  'ONCE(a; b;) c = 1; ONCE(d;); e;': '(unparsed (= c 1)) (unparsed) e',
  'a; UNLOCK': 'a (unparsed)',
  'repeat(5) { a; } b;': '(unparsed {a}) b',
  '@weakify(self) a; @strongify(self); b;': '(unparsed) a (unparsed) b',
  '@onExit { a; }; b;': '(unparsed {a}) ; b',
});

reads('code that does not parse', {
  'sel\na = 1; NSString *\nb = c; BOOL\nd = 1; e;': '(unparsed) (unparsed) (unparsed) e',
  'a; b = ; c;': 'a (unparsed) c',
  'a; [b c:(d; e;': 'a (unparsed) e',
  'if (a +) { b; } else { c; } d;': '(unparsed {b} {c}) d',
  'if (a) { b +; c; }': '(if a {(unparsed) c})',
  'run(^{ a.; b; }, c);': '(call run (block {(unparsed) b}) c)',
  'a = "open;\nb; c;': '(unparsed) c',
  'goto *a; asm volatile("nop" ::: "memory"); b;': '(unparsed) (unparsed) b',
  'std::lock_guard<Mutex> guard(a); delete a; b;': '(unparsed) (unparsed) b',
  'for (auto a : b) { c; }': '(unparsed {c})',
});

it('trusts nothing about a body that lacks a brace, and reads the next one', () => {
  expect(top('void f(void) {\n  if (a) { b;\n}\nvoid g(void) { c; }')).toEqual([
    '(function f {(unparsed {(if a {b})})})',
    '(function g {c})',
  ]);
});
