import { describe, expect, test } from 'vitest';
import { check, findings } from './check';
import { inFunction } from './expression-samples';

const options = { rules: ['unsequenced'] };
const marked = (code: string, name = 'main.m') => findings(code, { ...options, name }).map(({ text }) => text);

describe('unsequenced', () => {
  test('marks the write, and points at the other access', () => {
    const code = `
      double glide(double x, double n) {
        return (x /= n) * x;
        //      ^^^^^^ unsequenced: 'x' is written and read
      }`;
    check(code, options);
    const [{ related, end }] = findings(code, options);
    expect(related).toMatchObject([{ start: end + 4, end: end + 5, message: "'x' is read here." }]);
  });

  test.each([
    ['a[i] = i++;', 'i++'],
    ['a[i++] = i;', 'i++'],
    ['f(*p++, *p++);', 'p++'],
    ['i = i++;', 'i++'],
    ['i = ++i % n;', '++i'],
    ['i += h(i++);', 'i++'],
    ['i = j && i++;', 'i++'],
    ['i = j ? i++ : 0;', 'i++'],
    ['i ^= j ^= i ^= j;', 'i ^= j'],
    ['return h(i++) + i;', 'i++'],
    ['return (i++, 1) + i;', 'i++'],
    ['return (j && i++) + i;', 'i++'],
    ['return (j && i++) + (j && i++);', 'i++'],
    ['return (j && i++) + (!n && i++);', 'i++'],
    ['return (j != 1 && i++) + (j != 2 && i++);', 'i++'],
    ['return ((j || n) && i++) + (!j && i++);', 'i++'],
    ['return (h(j) && i++) + (!h(j) && i++);', 'i++'],
    ['return (i && i++) + (!i && i++);', 'i++'],
    ['return (f)(i++, i);', 'i++'],
    ['return g++ * g;', 'g++'],
    ['return s.x++ + s.x;', 's.x++'],
    ['return q->x++ + (*q).x;', 'q->x++'],
    ['return q->next->x + q->next->x--;', 'q->next->x--'],
    ['return (*p)++ + p[0];', '(*p)++'],
    ['return a[0]++ + a[0];', 'a[0]++'],
    ['return a[i + 1]++ + a[i + 1];', 'a[i + 1]++'],
    ['return s.x + (s = *q).y;', 's = *q'],
    ['q->next = q = 0;', 'q = 0'],
    ['int k = i++ + i;', 'i++'],
    ['while (i++ < i) {}', 'i++'],
    ['[thing put:i++ at:i];', 'i++'],
    ['^{ int k = 0; return k++ + k; }();', 'k++'],
    ['assert(i++ < i);', 'i++'],
    ['return ({ i++ + i; });', 'i++'],
    ['return _Generic(i, default: i++) + i;', 'i++'],
    ['return undeclared++ + undeclared;', 'undeclared++'],
  ])('fires on %s', (code, write) => expect(marked(inFunction(code))).toEqual([write]));

  test.each([
    'i = i + 1;',
    'i += i;',
    'a[i] = j++;',
    '*p++ = *a++;',
    'return i++ && i;',
    'return i++ || i++;',
    'return i++ ? i : i--;',
    'return j ? i++ : i;',
    'return i++, i;',
    'i = (i++, 1);',
    'i = h(i++);',
    'i = [thing take:i++];',
    'i = i++ && j;',
    'i = ++i > n ? 0 : i;',
    'q = q->next = 0;',
    'a[a[0]] = 1;',
    'return sizeof(i++) + i + sizeof i++;',
    'return (__typeof__(i))i++;',
    'return _Generic(i++, default: 1) + i;',
    'return _Generic(t, int: i++, default: 1) + i;',
    'return (0 && i++) + (1 ? 0 : i++) + i;',
    'return (j && i++) + (!j && i++);',
    'return (j ? i++ : 0) + (j ? 0 : i);',
    'return (j == 1 && i++) + (2 == j ? i++ : 0);',
    'return (n && j == 0 && i++) + (!j || i++);',
    'return (j < n && i++) + (j >= n && i++);',
    'return (number_T)(i = 1, i = i * 3, i);',
    'return use(&i) + i++;',
    'return s.x++ + s.y + q->x;',
    'return a[0]++ + a[1] + a[j];',
    'return *p++ + *a;',
    'return use(s.cells) + (s = *q).x;',
    'return f(i++, ^{ return i; }());',
    'return ({ int i = 0; i++; }) + i;',
    'int k = i++, m = i++;',
    'for (i = 0, j = i; ; i++, j = i) {}',
    'return MAX(i++, i) + UNKNOWN_MACRO(j++) + j;',
    'return thing.count++ + thing.count;',
    'f(table[0] = 1, table[0]);',
    'return (i += ) * i;',
  ])('is silent on %s', (code) => check(inFunction(code), { rules: ['unsequenced', 'order-dependent'] }));

  test('gives one finding for each object of a statement', () => {
    expect(marked(inFunction('return i++ + i++ + i + j-- * j;'))).toEqual(['i++', 'j--']);
  });

  test('knows instance variables from properties', () => {
    check(
      `
      @interface Clock { double _time; CGPoint _at; }
      @property int ticks;
      @end
      @implementation Clock
      - (double)step:(double)d {
        self.ticks = self.ticks++ + _ticks;
        _ticks = _ticks++;
        //       ^^^^^^^^ unsequenced
        d = _at.x++ * _at.x;
        //  ^^^^^^^ unsequenced
        return (_time /= d) * self->_time;
        //      ^^^^^^^^^^ unsequenced
      }
      @end`,
      options,
    );
  });

  test('sees through macros', () => {
    check(
      `
      #define SQUARE(x) ((x) * (x))
      #define NEXT() (*p++)
      int f(int i, char *p) {
        int n = SQUARE(i++);
        //             ^^^ unsequenced
        return NEXT() << 8 | NEXT();
        //     ^^^^^^ unsequenced
      }`,
      options,
    );
  });

  test('in C++, fires only on built-in types and what C++17 leaves unordered', () => {
    const inCxx = (code: string) => marked(`void f(int i, double t, Cursor c, int *a) { ${code} }`, 'main.mm');
    expect(inCxx('use((t /= 2) * t);')).toEqual(['t /= 2']);
    expect(inCxx('use(c++ + c); a[i] = i++; i = ++i; out << i << i++; bind(i, i++); use((c = c) * c);')).toEqual([]);
  });

  test("obeys clang's and gcc's flags", () => {
    check(inFunction('i = i++;', '#pragma clang diagnostic ignored "-Wunsequenced"'), options);
    check(inFunction('i = i++;', '#pragma GCC diagnostic ignored "-Wsequence-point"'), options);
  });
});
