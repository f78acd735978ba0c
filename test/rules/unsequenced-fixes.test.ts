import { describe, expect, test } from 'vitest';
import { checkFix, checkNoFix, fixAll, fixed, fixesFor, fixTitles } from './check';
import { bodyOf, inFunction } from './expression-samples';

const options = { rules: ['unsequenced'] };
const mended = (code: string, macros = '', title?: string) =>
  bodyOf(fixed(inFunction(code, macros), { ...options, title }));

describe('the left-to-right meaning', () => {
  test.each([
    ['return n*(t/=d)*t;', 't /= d; return n*t*t;'],
    ['return(t/=d)*t;', 't /= d; return t*t;'],
    ['return (--t)*(t-2);', '--t; return t*(t-2);'],
    ['return (t-=2)*t*((d*=1.5)+1)*d;', 't -= 2; d *= 1.5; return t*t*(d+1)*d;'],
    ['return t * (t /= d);', 'double oldT = t; t /= d; return oldT * t;'],
    ['return (i += 1) * (i += 2);', 'i += 1; int oldI = i; i += 2; return oldI * i;'],
    ['a[i] = i++;', 'a[i] = i; i++;'],
    ['a[i++] = i;', 'int oldI = i++; a[oldI] = i;'],
    ['f(*p++, *p++);', 'int *oldP = p++; f(*oldP, *p); p++;'],
    ['return i + i++;', 'int oldI = i; i++; return oldI + oldI;'],
    ['f(g, g++);', 'int oldG = g; g++; f(oldG, oldG);'],
    ['i += ++i * 2;', 'int oldI = i; ++i; i = oldI + (i * 2);'],
    ['return (q->x += 1) * q->x;', 'q->x += 1; return q->x * q->x;'],
    ['return s.x * ++s.x;', 'int oldX = s.x; ++s.x; return oldX * s.x;'],
    ['return s.bits - ++s.bits;', '__typeof__(s.bits + 0) oldBits = s.bits; ++s.bits; return oldBits - s.bits;'],
    ['return n/(*p += 1) + *p;', '*p += 1; return n/ *p + *p;'],
    ['return *a + (*p += 1) * *p;', 'int oldValue = *a; *p += 1; return oldValue + *p * *p;'],
    ['return (j = i) + ++i;', 'int oldI = i; ++i; return (j = oldI) + i;'],
    ['i = 1, j = ++i * i;', 'i = 1; ++i; j = i * i;'],
    ['return h(n) * (t /= d) * t;', 't /= d; return h(n) * t * t;'],
    ['view.alpha = (g /= 2) * g;', 'g /= 2; view.alpha = g * g;'],
    ['return (i += ++i) * i;', 'int oldI = i; ++i; i = oldI + i; return i * i;'],
    ['return MIN((t /= d) * t, 1);', 't /= d; return MIN(t * t, 1);'],
    ['return sin(t) * (g += 1) * g;', 'g += 1; return sin(t) * g * g;'],
    ['if ((t /= d) * t > 1 && n) return 1;', 't /= d; if (t * t > 1 && n) return 1;'],
    ['for (j = ++i * i; ; ) {}', '++i; for (j = i * i; ; ) {}'],
    ['return (/* scale */ t /= d) * t;', 't /= d; return (/* scale */ t) * t;'],
    ['[thing put:@(t /= d) at:t];', 't /= d; [thing put:@(t) at:t];'],
    ['int oldI = 0; return i * ++i;', 'int oldI = 0; int oldI2 = i; ++i; return oldI2 * i;'],
    ['volatile int v = 0; return (v = 2) * v;', 'volatile int v = 0; int newV = (v = 2); return newV * v;'],
  ])('%s', (before, after) => expect(mended(before)).toBe(after));

  test('the title names what moves', () => {
    const titles = (code: string) => fixTitles(inFunction(code), options);
    expect(titles('return (t/=d)*t;')).toEqual(["Move 't /= d' before the statement"]);
    expect(titles('a[i] = i++;')).toEqual(["Move 'i++' after the statement"]);
  });

  test('edits the arguments of macros', () => {
    const macros = '#define SQUARE(x) ((x) * (x))\n#define HALF(x) ((x) / 2)';
    expect(mended('return HALF(t /= d) * t;', macros)).toBe('t /= d; return HALF(t) * t;');
    expect(mended('return SQUARE(t) * (t /= d);', macros)).toBe('double oldT = t; t /= d; return SQUARE(oldT) * t;');
  });
});

describe('an assignment that overwrites the step', () => {
  test.each([
    ['i = ++i % n;', 'i = (i + 1) % n;'],
    ['i = (--i) % n;', 'i = (i - 1) % n;'],
    ['i = ++i;', '++i;'],
    ['while (j) i = ++i % n;', 'while (j) i = (i + 1) % n;'],
    ['unsigned char c = 0; c = ++c % 10;', 'unsigned char c = 0; ++c; c = c % 10;'],
  ])('%s', (before, after) => expect(mended(before)).toBe(after));

  test.each([
    ['i = i++; h(i);', 'Increment', 'i++; h(i);'],
    ['h(i); i = i--;', 'Leave', 'h(i); '],
    ['if (j) i = i++; else h(i);', 'Leave', 'if (j) {} else h(i);'],
    ['return i = i++;', 'Increment', 'return ++i;'],
    ['i = i++ % n;', '(i + 1)', 'i = (i + 1) % n;'],
    ['i = i++ % n;', 'i = i % n', 'i = i % n;'],
    ['i ^= j ^= i ^= j;', 'Swap', 'i ^= j; j ^= i; i ^= j;'],
  ])('%s has two readings, and one is %s', (before, title, after) => {
    expect(fixesFor(inFunction(before), options).map(({ preferred }) => preferred ?? false)).toEqual([false, false]);
    expect(mended(before, '', title)).toBe(after);
  });
});

describe('where no statement can go', () => {
  test.each([
    ['while ((t /= d) * t > 1) n++;', 'while (t /= d, t * t > 1) n++;'],
    ['for (; i < n; a[i] = i++) {}', 'for (; i < n; a[i] = i, i++) {}'],
    ['return n && (t /= d) * t;', 'return n && (t /= d, t * t);'],
    ['return n ? (t /= d) * t : (--t * t);', 'return n ? (t /= d, t * t) : (--t, t * t);'],
    ['return CLAMP((t /= d) * t, 1);', 'return CLAMP((t /= d, t * t), 1);'],
  ])('%s', (before, after) => expect(mended(before)).toBe(after));

  test.each([
    ['while (t * (t /= d) > 1) {}', /in a loop/],
    ['return (n && i++) + i;', /right of '&&'/],
    ['return (n ? ++i : 0) + i;', /branch of '\?:'/],
    ['return h(n) + (g += 1) * g;', /past 'h\(n\)'/],
    ['return use(&i) + ++i * i;', /past 'use\(&i\)'/],
    ['return h(1) + (i = h(2)) * i;', /past 'h\(1\)'/],
    ['return ^{ return i; }() + ++i * i;', /past/],
    ['int k = (k = 1) * k;', /own initializer/],
    ['for (int k = 0, m = k * ++k; ; ) {}', /cannot be split/],
    ['return NEXT() - NEXT();', /body of a macro/],
    ['return AREA * (t /= d);', /body of a macro/],
    ['return (t /= d) *\n#if 1\nt\n#endif\n;', /directive/],
  ])('%s has no fix', (code, reason) => {
    checkNoFix(inFunction(code, '#define NEXT() (*p++)\n#define AREA (t * t)'), reason, options);
  });

  test('a huge expression is reported, and left as it is', () => {
    checkNoFix(inFunction(`many(${Array(500).fill('i++')});`), /more than 200/, options);
  });

  test('a message could see an instance variable', () => {
    const code =
      '@implementation A { double _t; }\n- (double)at:(double)d { return self.scale * (_t /= d) * _t; }\n@end';
    checkNoFix(code, /past 'self.scale'/, options);
  });
});

describe('layout', () => {
  test('braces an unbraced body', () => {
    const before = `
      double f(double t, int n) {
        if (t < 1) // early
          return (t *= 2) * t; // fast
        else if (n) return (t -= 1) * t;
        else
          while (n--)
            a[n] = n--;
        do
          t = (t /= 2) * t + 1;
        while (t > 9);
      }`;
    expect(fixAll(before, options)).toBe(`double f(double t, int n) {
  if (t < 1) { // early
    t *= 2;
    return t * t; // fast
  } else if (n) { t -= 1; return t * t; }
  else
    while (n--) {
      a[n] = n;
      n--;
    }
  do {
    t /= 2;
    t = t * t + 1;
  } while (t > 9);
}`);
  });

  test("keeps an else if's condition behind the else", () => {
    checkFix(
      `
      int f(double t) {
        if (t < 0) {
          return 0;
        } else if ((t /= 2) * t > 1) {
          return 1;

        } else {
          return 2;
        }
      }`,
      `
      int f(double t) {
        if (t < 0) {
          return 0;
        } else {
          t /= 2;
          if (t * t > 1) {
            return 1;

          } else {
            return 2;
          }
        }
      }`,
      options,
    );
  });

  test('stays under a case label, and keeps a temporary from the next one', () => {
    const before = `
      int f(int i, int n) {
        switch (n) {
          case 0: return ++i * i;
          case 1:
            return i * ++i;
          default: return i - --i;
        }
      }`;
    expect(fixAll(before, options)).toBe(`int f(int i, int n) {
  switch (n) {
    case 0: ++i; return i * i;
    case 1:
      {
        int oldI = i;
        ++i;
        return oldI * i;
      }
    default: { int oldI2 = i; --i; return oldI2 - i; }
  }
}`);
  });

  test('splits a declaration', () => {
    checkFix(
      `
      void f(double t) {
        const double d = 2, // seconds
            y = (t /= d) * t, *p = &y;
      }`,
      `
      void f(double t) {
        const double d = 2; // seconds
        t /= d;
        const double y = t * t, *p = &y;
      }`,
      options,
    );
    expect(mended('int k = i + i++, m = i;')).toBe('int oldI = i; i++; int k = oldI + oldI, m = i;');
    expect(mended('int *k = a, m = i + i++;')).toBe('int *k = a; int m = i + i; i++;');
  });

  test('keeps tabs and CRLF', () => {
    checkFix(
      'void f(int *a, int i) {\r\n\tif (i)\r\n\t\ta[i] = i++; // store\r\n}\r\n',
      'void f(int *a, int i) {\r\n\tif (i) {\r\n\t\ta[i] = i; // store\r\n\t\ti++;\r\n\t}\r\n}\r\n',
      options,
    );
  });

  test('works in the body of a loop macro, and in a block given to a macro', () => {
    const macros = '#define repeat(n) for (int k = 0; k < (n); k++)\n#define EITHER(b) if (n) b(); else later(b)';
    expect(mended('repeat(3)\n  j = ++i * i;\n', macros)).toContain('repeat(3) {\n  ++i;\n  j = i * i;\n}');
    expect(mended('EITHER(^{ h(++g * g); });', macros)).toBe('EITHER(^{ ++g; h(g * g); });');
  });

  test('adds no statement to an argument that is the body of an if', () => {
    expect(mended('WHEN(j = ++i * i;)', '#define WHEN(s) h(0); s if (n) s')).toBe('WHEN((++i, j = i * i);)');
  });

  test('stays under a macro that is out of sight', () => {
    expect(mended('FOREACH(x, list)\n  j = ++i * i;\n')).toBe('FOREACH(x, list) {\n  ++i;\n  j = i * i;\n}\n');
  });
});
