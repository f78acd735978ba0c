import { describe, expect, test } from 'vitest';
import { check, checkFix, checkNoFix, findings, fixAll } from './check';

const options = { rules: ['uninitialized'] };
const inFunction = (body: string, before = '') => `${before}\nint f(int a, int b) {\n${body}\n}\n`;
const count = (body: string, before = '', name = 'main.m') =>
  findings(inFunction(body, before), { ...options, name }).length;
const withoutArc = { 'compile_flags.txt': '-fno-objc-arc\n' };

describe('fires', () => {
  test('on the counter of a loop', () => {
    check(
      `
      void f(int n) {
        for (int i; i < n; i++) {}
        //          ^ uninitialized: 'i' is read before it has a value
      }`,
      options,
    );
  });

  test('once for each variable, at the first read', () => {
    check(
      `
      int f(int n) {
        int sum;
        while (n--) sum += n;
        //          ^^^ uninitialized
        return sum;
      }`,
      options,
    );
  });

  test('at the use of a macro that declares it', () => {
    check(
      `
      #define repeat(n) for (int i; i < n; i++)
      void f(void) {
        int k = 0;
           repeat(5) k++;
        // ^^^^^^^^^ uninitialized
      }`,
      options,
    );
  });

  test.each([
    ['in the branch that does not write', 'int x; if (a) x = 1; else return x; return 0;'],
    ['when the path that writes returns', 'int x; if (a) { x = 1; return 0; } return x;'],
    ['when the path that writes exits', 'int x; if (a) { x = 1; exit(1); } return x;'],
    ['when the path that writes raises', 'int x; if (a) { x = 1; [NSException raise:n format:m]; } return x;'],
    ['when the write is dead', 'int x; if (0) x = 1; return x;'],
    ['when a goto skips the write', 'int x; goto out; { x = 1; } out: return x;'],
    ['in another case', 'int x; switch (a) { case 1: x = 1; break; case 2: return x; } return 0;'],
    ['in the first round of a loop', 'int x; while (x < a) x = b; return 0;'],
    ['in each round that declares it afresh', 'while (a) { int x; if (b) a = x; x = 1; } return 0;'],
    ['in its own assignment', 'int x; x = x + 1; return x;'],
    ['in its own initializer', 'int x = x + 1; return x;'],
    ['in a statement expression', 'return ({ int x; x * 2; });'],
    ['inside a block', '^{ int x; g(x); }(); return 0;'],
    ['when a block copies it', 'int x; run(^{ g(x); }); x = 1; return x;'],
    ['on a pointer that is written through', 'int *p; *p = 1; return 0;'],
    ['on a pointer to an object pointer', 'NSError **error; if (error) return 1; return 0;'],
    ['on a member of an untouched structure', 'CGPoint p; return p.x;'],
    ['in MAX', 'int best; best = MAX(best, a); return best;'],
    ['after an assertion', 'int x; NSCAssert(a, @"a"); return x;'],
    ['before code that did not parse', 'int x; g(x); x = = ; return 0;'],
  ])('%s', (_, body) => expect(count(body)).toBe(1));

  test('when the path that writes calls a function declared not to return', () => {
    const body = 'int x; if (a) { x = 1; die(); } return x;';
    expect(count(body, 'void die(void) __attribute__((noreturn));')).toBe(1);
    expect(count(body, '_Noreturn void die(void);')).toBe(1);
    expect(count(body, 'void die(void (*handler)(void) __attribute__((noreturn)));')).toBe(0);
  });

  test('on an object pointer without ARC', () => {
    check(
      {
        'main.m': `
          id f(void) {
            NSString *name;
            return name;
            //     ^^^^ uninitialized
          }`,
        ...withoutArc,
      },
      options,
    );
  });
});

describe('is silent', () => {
  test.each([
    ['when some path writes', 'int x; if (a) x = 1; return x;'],
    [
      'when an earlier round may write',
      'int last; for (int i = 0; i < a; i++) { if (i) g(last); last = i; } return 0;',
    ],
    ['when the address is taken', 'int x; scan(&x); return x;'],
    ['when the address of a member is taken', 'CGPoint p; scan(&(p.x)); return p.x;'],
    ['when a structure is partly set', 'CGRect r; r.origin.x = 1; return r.origin.x;'],
    ['when an array in a structure is passed', 'struct { char s[4]; int n; } v; fill(v.s); return v.s[0];'],
    ['on statics and externs', 'static int x; extern int y; return x + y;'],
    ['on arrays', 'int x[2]; fill(x); return x[0];'],
    [
      'on object pointers and blocks, which ARC clears',
      'id x; NSString *s; Thing *t; void (^k)(void); g(x, s, t, k); return 0;',
    ],
    ['on unknown types', 'thing_t x; g(x); return 0;'],
    ['after an unknown qualifier', 'PERSISTENT int x; return x;'],
    ['where nothing is read', 'int x; (void)x; x; typeof(x) y = sizeof x + sizeof(x); return y;'],
    ['on the idiom that quiets compilers', 'int x = x; return x;'],
    ['when its initializer takes its address', 'void *p = &p; return p != 0;'],
    ['in dead code', 'int x; if (0) return x; return 1 ? 0 : x;'],
    ['when a condition writes', 'int x; if (a && (x = b)) return x; while ((x = g())) g(x); return 0;'],
    ['when a case falls through', 'int x; switch (a) { case 1: x = 1; case 2: return x; } return 0;'],
    ['when a later write jumps back', 'int x; goto set; use: return x; set: x = 1; goto use;'],
    ['when a block may write', '__block int x; run(^{ x = 1; }); return x;'],
    ['when a block reads it later', '__block int x; later(^{ g(x); }); x = 1; return 0;'],
    ['in a handler', 'int x; @try { x = 1; g(); return 0; } @catch (id e) { return x; }'],
    ['when a jump passes through @finally', 'int x; for (;;) { @try { break; } @finally { x = 1; } } return x;'],
    ['when an unknown macro takes it', 'int x; a = READ_INTO(x); return x;'],
    ['after an unknown macro as a statement', 'int x; FETCH; return x;'],
    ['after setjmp', 'int x; if (setjmp(env)) return x; x = 1; g(); return 0;'],
    ['after assembly', 'int x; __asm__("rdtsc" : "=a"(x)); return x;'],
    ['on a register that is named', 'register long sp __asm__("sp"); return sp;'],
    ['after half-typed code', 'int x; x = ; return x;'],
    ['in a choice of _Generic', 'int x; return _Generic(a, int: 0, default: x);'],
  ])('%s', (_, body) => expect(count(body)).toBe(0));

  test('when a missing header may make a call a macro', () => {
    expect(count('int x; read_into(x); return x;', '#include "missing.h"')).toBe(0);
  });

  test('where C++ may bind a reference', () => {
    for (const use of ['fill(x);', 'std::cin >> x;', 'int &r = x; r = 1;', '[o fill:x];'])
      expect(count(`int x; ${use} return x;`, '', 'main.mm')).toBe(0);
    expect(count('int x; return x + 1;', '', 'main.mm')).toBe(1);
  });

  test('when undecided branches may go together', () => {
    const body = 'int x;\n#if LIB_A\n#else\nx = 1;\n#endif\n#if LIB_B\nreturn x;\n#endif\nreturn 0;';
    expect(count(body, '#include "missing.h"')).toBe(0);
  });
});

describe('the fix', () => {
  test('gives each type its own zero', () => {
    const text = (values: string[]) => `#import <Foundation/Foundation.h>
void f(void) {
  int n${values[0]}, *p${values[1]}; // kept
  BOOL done${values[2]};
  NSRange range${values[3]};
  NSString *name${values[4]};
  g(n); 
}`;
    const reads = (source: string) =>
      source.replace('g(n); ', 'if (a) g(n); if (a) g(p); if (a) g(done); if (a) g(range.length); g(name);');
    const after = fixAll({ 'main.m': reads(text(['', '', '', '', ''])), ...withoutArc }, options);
    expect(after).toBe(reads(text([' = 0', ' = NULL', ' = NO', ' = {0}', ' = nil'])));
  });

  test('writes 0 where no header declares NULL', () => {
    checkFix('int f(void) { int *p; return *p; }', 'int f(void) { int *p = 0; return *p; }', options);
  });

  test('mends the macro that declares it, once', () => {
    const text = (value: string) =>
      `#define each(i, n) for (int i${value}; i < n; i++)\nvoid f(void) { each(j, 2) {} }\nvoid g(void) { each(k, 3) {} }\n`;
    expect(fixAll(text(''), options)).toBe(text(' = 0'));
  });

  test('is offered for a read that only one configuration leaves unset', () => {
    const text = (value: string) =>
      `int f(void) {\n  int level${value};\n#if DEBUG\n  level = 2;\n#endif\n  return level;\n}`;
    expect(findings(text(''), options)[0].message).toContain('in Release');
    checkFix(text(''), text(' = 0'), options);
  });

  test('mends a macro in a header', () => {
    const use = '#import "Loops.h"\nvoid f(void) { repeat(2) {} }\n';
    checkFix(
      { 'main.m': use, 'Loops.h': '#define repeat(n) for (int i; i < n; i++)\n' },
      { 'main.m': use, 'Loops.h': '#define repeat(n) for (int i = 0; i < n; i++)\n' },
      options,
    );
  });

  test('is refused when the type is an argument of the macro', () => {
    checkNoFix('#define LOCAL(type) type x;\nint f(void) { LOCAL(int) return x; }', /macro/, options);
  });

  test('is refused for a value made from itself', () => {
    checkNoFix('int f(void) { int x = x + 1; return x; }', /itself/, options);
  });

  test('is refused in C++ when a case jumps past the declaration', () => {
    const text = 'int f(int a) { switch (a) { case 0: int x; return x + 1; case 1: break; } return 0; }';
    checkNoFix(text, /jump/, { ...options, name: 'main.mm' });
  });
});

test('a flag that a makefile may set counts as unset only where the build is known', () => {
  const files = (flag) => ({ 'a.c': `int f(void) {\n  int n;\n#ifdef ${flag}\n  n = 1;\n#endif\n  return n;\n}\n` });
  expect(findings(files('ON_UNIX'), options)).toEqual([]);
  expect(findings({ ...files('ON_UNIX'), 'compile_flags.txt': '-Wall' }, options)).toHaveLength(1);
  expect(findings(files('DEBUG'), options)).toHaveLength(1);
});

test('is silent on a member of what seems to be a number', () =>
  expect(findings('#define Point int\nvoid f(void) { Point p; p.x = 0; }\n', options)).toEqual([]));

test('is silent on what a macro of a system library may set', () => {
  const text = (header) => `#include <${header}>\nint f(void *w) { int y, x; getmaxyx(w, y, x); return y * x; }\n`;
  expect(findings(text('curses.h'), options)).toEqual([]);
  expect(findings(text('stdio.h'), options)).toHaveLength(2);
});

test('is silent on what a macro may set whose header a configure script brings in', () => {
  const text = '#if HAVE_CURSES_H\n#include <curses.h>\n#endif\nint f(void) { int y; getcury(y); return y; }\n';
  expect(findings({ 'a.c': text }, options)).toEqual([]);
  expect(findings({ 'a.c': text, 'compile_flags.txt': '-Wall' }, options)).toHaveLength(1);
});

test("is silent on a function pointer's parameter that has a local's name", () =>
  expect(findings('int f(void) { int x; status(*step)(cell *x, int n); x = 1; return x; }\n', options)).toEqual([]));

test.each([
  ['', 0],
  ['typedef long WORD;', 0],
  ['enum { WORD = 3 };', 1],
])('`(WORD)&x` after %j gives %i findings', (before, found) =>
  expect(count('int x; long tags[] = { 1, (WORD)&x }; return tags[a];', before)).toBe(found),
);

test.each([
  ['core.cpp', 0],
  ['core.c', 1],
])('a header that only %s includes, under a flag, gives %i findings', (includer, found) => {
  const files = {
    'decoder.h': 'static int decode(void) { long value; return fetch(value); }\n',
    [includer]: '#ifdef DYNAMIC\n#include "decoder.h"\n#endif\n',
    'compile_flags.txt': '-Wall',
  };
  expect(findings(files, options)).toHaveLength(found);
});
