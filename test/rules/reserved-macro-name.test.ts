import { expect, test } from 'vitest';
import { check, checkFix, checkNoFix, findings, fixAll } from './check';

const options = { rules: ['reserved-macro-name'] };

test('two underscores, or one and a capital', () =>
  check(
    `
    #define __MINE__ 1
    //      ^^^^^^^^ reserved-macro-name
    #define _Twice(x) x x
    //      ^^^^^^ reserved-macro-name
    #define _lower 1
    #define _GNU_SOURCE
    #define __STDC_FORMAT_MACROS
    #define __has_feature(x) 0
    #define _Nullable
    #ifndef __THEIRS
    #define __THEIRS 0
    #endif
    `,
    options,
  ));

test('a family gets one hint', () =>
  expect(findings([1, 2, 3, 4].map((n) => `#define __KIT_${n} ${n}\n`).join(''), options)).toHaveLength(1));

test('the fix renames it in every file and branch', () =>
  checkFix(
    { 'a.h': '#define __MINE__ 1', 'b.m': '#if 0\nint n = __MINE__; // __MINE__\n#elif __MINE__\n#endif\nint MINE;' },
    { 'a.h': '#define MINE_ 1', 'b.m': '#if 0\nint n = MINE_; // __MINE__\n#elif MINE_\n#endif\nint MINE;' },
    { ...options, title: 'Rename' },
  ));

test.each([
  ['in another file', { 'a.h': '#define _F_WIDE 1', 'b.m': '#include <theirs.h>\nint n = _F_WIDE;' }],
  ['in another configuration', '#ifdef DEBUG\n#define _F_WIDE 1\n#else\n#include <theirs.h>\n#endif\nint n = _F_WIDE;'],
  ['through a macro', '#ifdef DEBUG\n#define _F_WIDE 1\n#endif\n#define WIDE _F_WIDE\nint n = WIDE;'],
])('a name stays that is used without this definition %s', (_, files) =>
  checkNoFix(files, /may be the system's/, options),
);

test('a name that is pasted together stays', () =>
  checkNoFix('#define __ON_1 1\n#define ON(n) __ON_##n\nint n = ON(1);', /pasted together/, options));

test('is renamed unasked only where no unseen code can use it', () => {
  checkFix('#define __MINE__ 1\nint n = __MINE__;', '#define MINE 1\nint n = MINE;', options);
  expect(fixAll({ 'a.h': '#define __MINE__ 1' }, options)).toContain('__MINE__');
  expect(fixAll('#define __MINE__ 1\n#include <theirs.h>', options)).toContain('__MINE__');
});

test('finds a new name where the SDK claims the whole prefix', () =>
  expect(fixAll('#define __NS_MINE 1', options)).toContain('#define MY_NS_MINE 1'));
