import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { check, checkFix, checkNoFix, findings, fixAll, fixed, fixTitles } from './check';

const options = { rules: ['define-to-enum'] };
const defines = (pairs: string) =>
  pairs
    .split(';')
    .map((pair) => `#define ${pair.trim()}\n`)
    .join('');
const modes = defines('MODE_OFF 0; MODE_ON 1');
const foundation = '#import <Foundation/Foundation.h>\n';

test('fires once on the tour, and leaves the frame rate out', () => {
  const tour = readFileSync(new URL('../../examples/Tour.m', import.meta.url), 'utf8');
  expect(findings(tour, options)).toMatchObject([{ severity: 'hint', message: expect.stringContaining('3 macros') }]);
  expect(fixTitles(tour, options)).toEqual(['Convert to typedef enum Slide', 'Convert to NS_ENUM Slide']);
});

test.each([
  'kStateIdle 0; kStateBusy 1',
  'HTTP_OK 200; HTTP_NOT_FOUND 404',
  "KEY_NONE (-1); KEY_TAB 0x09; KEY_QUIT 'q'; KEY_META (1 << 8); KEY_NEXT (KEY_META + 1)",
  'SIZE_SMALL 0; SIZE_MEDIUM 1; SIZE_LARGE 2',
  'AXIS_X 0; AXIS_Y 1; AXIS_Z 2',
  'TINT_RED 0; TINT_BLUE 1; TINT_COUNT 2',
  'TINT_RED 0; TINT_BLUE 1; TINT_DEFAULT TINT_RED',
])('takes %s as one group', (pairs) => {
  expect(findings(defines(pairs), options).map(({ text }) => text)).toEqual([defines(pairs).trimEnd()]);
});

test.each([
  'MODE_OFF 0',
  'LEFT 0; RIGHT 1',
  'kLeft 0; kRight 1',
  'MODE_A 1; MODE_B 1',
  'SCREEN_WIDTH 320; SCREEN_HEIGHT 480',
  'BUFFER_SIZE 1024; BUFFER_COUNT 4',
  'MAX_USERS 1; MAX_FILES 2; MAX_TABS 3',
  'APP_VERSION_MAJOR 1; APP_VERSION_MINOR 2; APP_VERSION_PATCH 3',
  'KIT_1_0 100; KIT_1_1 110; KIT_2_0 200; KIT_NEXT 999',
  'HASH_RAWSZ 20; HASH_HEXSZ 40',
  'ENABLE_SOUND 0; ENABLE_MUSIC 1',
  'ZOOM_IN 1.0; ZOOM_OUT 2.0',
  'BIT_LOW 1; BIT_NEXT 2; BIT_HIGH (1ULL << 40)',
  'BIT_LOW 1; BIT_HIGH (1 << 31)',
  'BIT_LOW 1u; BIT_NEXT 2u',
  'BIT_LOW 1; BIT_HIGH 0x80000000',
  'TAG_ONE (BASE + 1); TAG_TWO (BASE + 2)',
  'MODE_OFF 0; MODE_ON (1 +',
])('is silent on %s', (pairs) => check(defines(pairs), options));

test('parts families that share only the prefix of the project', () => {
  const text = defines('APP_TINT_RED 0; APP_TINT_BLUE 1; APP_SHAPE_BOX 2; APP_SHAPE_DOT 3');
  expect(findings(text, options).map(({ names }) => names?.type)).toEqual(['AppTint', 'AppShape']);
});

test('leaves out a measure that only shares the prefix', () => {
  const text = defines('SLIDE_LEFT 0; SLIDE_RIGHT 1; SLIDE_DURATION 0.3');
  expect(fixed(text, options)).toContain('SLIDE_RIGHT = 1,\n} Slide;\n#define SLIDE_DURATION 0.3');
});

test('code between two definitions parts them, and code that is never compiled is left alone', () => {
  check('#define MODE_OFF 0\nint a;\n#define MODE_ON 1\n', options);
  check(`#if 0\n${modes}#endif\n`, options);
});

describe('the fix', () => {
  test('keeps values, comments and alignment', () =>
    checkFix(
      `
      // How it slides.
      #define SLIDE_NONE  (-1) // not at all
      #define SLIDE_LEFT  0x1  /* west */

      #define SLIDE_RIGHT (SLIDE_LEFT + 1)
      `,
      `
      // How it slides.
      typedef enum {
          SLIDE_NONE  = (-1), // not at all
          SLIDE_LEFT  = 0x1,  /* west */

          SLIDE_RIGHT = (SLIDE_LEFT + 1),
      } Slide;
      `,
      options,
    ));

  test('keeps each comment above its member', () =>
    expect(fixed('/// Dark.\n#define MODE_OFF 0\n/// Lit.\n#define MODE_ON 1', options)).toBe(
      'typedef enum {\n    /// Dark.\n    MODE_OFF = 0,\n    /// Lit.\n    MODE_ON = 1,\n} Mode;',
    ));

  test('keeps tabs and CRLF', () =>
    expect(fixed('#define MODE_OFF 0\r\n#define MODE_ON 1\r\nvoid f() {\r\n\tg();\r\n}\r\n', options)).toContain(
      'typedef enum {\r\n\tMODE_OFF = 0,\r\n\tMODE_ON = 1,\r\n} Mode;\r\nvoid',
    ));

  test('takes a name that is free in the workspace and the SDK', () => {
    expect(fixed({ 'a.m': modes, 'b.h': 'typedef int Mode;' }, options)).toContain('} ModeKind;');
    expect(fixed(defines('STYLE_BOLD 0; STYLE_THIN 1'), options)).toContain('} StyleKind;');
    const twice = fixAll(`${modes}int a;\n${defines('MODE_UP 5; MODE_DOWN 6')}`, options);
    expect(twice.match(/\} \w+/g)).toEqual(['} Mode', '} ModeKind']);
  });

  test('offers NS_ENUM, with Foundation if that is missing', () => {
    const body = 'typedef NS_ENUM(NSInteger, Mode) {\n    MODE_OFF = 0,\n    MODE_ON = 1,\n};\n';
    checkFix(foundation + modes, foundation + body, { ...options, title: 'NS_ENUM' });
    checkFix(modes, `${foundation}\n${body}`, { ...options, title: 'NS_ENUM' });
  });

  test('keeps int where a format string expects it', () =>
    expect(fixed(`${modes}void f() { NSLog(@"%d", MODE_ON); }`, { ...options, title: 'NS_ENUM' })).toContain(
      'NS_ENUM(int, Mode)',
    ));

  test('offers NS_OPTIONS for bit flags', () =>
    expect(fixed(defines('EDGE_TOP 1 << 0; EDGE_LEFT 1 << 1'), { ...options, title: 'NS_OPTIONS' })).toContain(
      'typedef NS_OPTIONS(NSUInteger, Edge) {\n    EDGE_TOP = 1 << 0,',
    ));

  test('offers only the plain enumeration where C reads it', () => {
    expect(fixTitles(modes, { ...options, name: 'a.c' })).toEqual(['Convert to typedef enum Mode']);
    const shared = { 'a.h': modes, 'a.m': '#import "a.h"', 'b.c': '#include "a.h"' };
    expect(fixTitles(shared, options)).toEqual(['Convert to typedef enum Mode']);
  });
});

describe('across the workspace', () => {
  const beside = (other: string) => ({ 'a.h': modes, 'b.m': `#import "a.h"\n${other}\n` });

  test.each(['#if MODE_ON\n#endif', '#if 0\n#ifdef MODE_OFF\n#endif\n#endif', '#undef MODE_ON'])(
    'gives no hint beside %j',
    (other) => check(beside(other), options),
  );

  test.each([
    ['#define MODE_ON 2', /defined more than once/],
    ['#define CURRENT MODE_ON\n#define NOW CURRENT\n#if NOW\n#endif', /'NOW', which expands.*tested.*b\.m:4/],
    ['#define S(x) #x\nchar *s = S(MODE_ON);', /stringized/],
    ['#define S(x) #x\n#define XS(x) S(x)\n#define CURRENT MODE_ON\nchar *s = XS(CURRENT);', /stringized/],
    ['#define S(x) #x\n#define ALIAS S\nchar *s = ALIAS(MODE_ON);', /stringized/],
    ['#define S(...) #__VA_ARGS__\nchar *s = S(1, 2, MODE_ON);', /stringized/],
    ['#define S(x) #x\n#define EACH(f) f(MODE_ON)\nchar *s = EACH(S);', /stringized/],
    ['#define S(x) #x\nchar *s = S(MODE_\\\nON);', /stringized/],
    ['char *s = OS_STRINGIFY(MODE_ON);', /stringized/],
    ['#define J(a, b) a##b\n#define XJ(a, b) J(a, b)\nint XJ(v, MODE_ON);', /is pasted/],
    ['#define IS(x) MODE_##x\n#if IS(ON)\n#endif', /pasted together by 'IS'/],
    ['#define J(a, b) a##b\nint v = J(MODE_, ON);', /pasted together by 'J'/],
    ['id n = @MODE_ON;', /follows '@'/],
    ['#define BOX(x) @x\nid n = BOX(MODE_ON);', /follows '@'/],
    ['#pragma push_macro("MODE_ON")', /in a directive/],
    ['void f() {\n#include "a.h"\n}', /inside other code at b\.m:3/],
    ['#include "a.h"', /read twice/],
  ])('refuses beside %j', (other, reason) => checkNoFix(beside(other), reason, options));

  test.each([
    '// #if MODE_ON\nchar *s = "MODE_ON";',
    '#define CURRENT MODE_ON\n#ifdef CURRENT\n#endif',
    '#define S(x) #x\n#define CURRENT MODE_ON\nchar *s = S(CURRENT);',
    '#define NAMED(name, value) { #name, value }\nstruct E e = NAMED(on, MODE_ON);',
    '#define LOG(f, ...) NSLog(f, ##__VA_ARGS__)\nvoid f() { LOG(@"%d", MODE_ON); }',
    '#define J(a, b) a##b\nint J(x, y);',
    '#define S(MODE_ON) #MODE_ON',
    '#define A(x) B(x)\n#define B(x) A(x)\nid n = @(MODE_ON);',
  ])('converts beside %j', (other) => expect(fixed(beside(other), options)).toContain('typedef enum'));

  test('refuses where a value without parentheses groups with its neighbours', () =>
    checkNoFix(`${defines('EDGE_TOP 1 << 0; EDGE_LEFT 1 << 1')}int m = ~EDGE_LEFT;`, /no parentheses/, options));

  test('refuses inside a function', () => checkNoFix(`void f() {\n${modes}}\n`, /inside other code/, options));

  test('refuses where C++ deduces a type', () =>
    checkNoFix({ 'a.h': modes, 'b.mm': 'int f(int n) { return std::max(n, MODE_ON); }' }, /C\+\+/, options));
});

test('a timeout is one of the outcomes', () =>
  expect(fixed(defines('STATUS_OK 0; STATUS_ERROR -1; STATUS_TIMEOUT -2'), options)).toContain('STATUS_TIMEOUT = -2,'));
