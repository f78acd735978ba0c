import { test } from 'vitest';
import { check } from './check';

const options = { rules: ['non-macro-in-condition'] };

test('constants, variables and enumerators count as 0', () =>
  check(
    {
      'main.m': `
      #import "Levels.h"
      static const int kVerbose = 1;
      #define LEVEL LevelHigh
      #if kVerbose == 1
      //  ^^^^^^^^ non-macro-in-condition: is a constant
      #elif LEVEL > 0
      //    ^^^^^ non-macro-in-condition: 'LevelHigh' is an enumerator
      #endif
      void f(int depth) {
      #if depth > 2
      //  ^^^^^ non-macro-in-condition: is a variable
      #endif
      }`,
      'Levels.h': '#import "Missing.h"\nenum { LevelLow, LevelHigh };',
    },
    options,
  ));

test.each([
  'enum { FAST = 1 };\n#define FAST FAST\n#if FAST\n#endif',
  '#ifdef OLD\n#define FAST 1\n#else\nenum { FAST = 1 };\n#endif\n#if FAST\n#endif',
  'enum { FAST = 1 };\n#if defined(FAST) && FAST\n#endif',
  '#if OPT_IN\n#endif',
  'void f(int depth) {}\n#if depth\n#endif',
])('is silent on %j', (text) => check(text, options));
