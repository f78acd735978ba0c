// Rules beside the checks of clang and clang-tidy that look for the same thing: where we agree, and where we mean not to.
import { expect, test } from 'vitest';
import { findings } from '../rules/check';
import { inTemporaryFolder, run } from './tools';

/** Each case is one line, or several. It counts as reported if any of its lines is. */
interface Cases {
  readonly both: readonly string[];
  readonly neither: readonly string[];
  readonly onlyOurs?: readonly string[];
  readonly onlyTheirs?: readonly string[];
}

interface Judge {
  /** One of clang-tidy's, or `clang-diagnostic-` and the name of a warning. */
  readonly check: string;
  readonly options?: Record<string, unknown>;
  readonly flags?: readonly string[];
  readonly name?: string;
}

function compare(rule: string, judge: Judge, cases: Cases): void {
  const { check, options = {}, flags = [], name = 'main.c' } = judge;
  const { both, neither, onlyOurs = [], onlyTheirs = [] } = cases;
  const all = [...both, ...neither, ...onlyOurs, ...onlyTheirs];
  const owners = all.flatMap((each) => each.split('\n').map(() => each));
  const files = { [name]: `${all.join('\n')}\n` };
  // clang-tidy refuses to run with nothing but the compiler's warnings.
  const config = JSON.stringify({ Checks: `-*,misc-misleading-identifier,${check}`, CheckOptions: options });
  const { stdout } = inTemporaryFolder(files, (cwd) =>
    run('clang-tidy-19', [`--config=${config}`, name, '--', ...flags], { cwd }),
  );
  expect(stdout).not.toContain('error:');
  const theirs = [...stdout.matchAll(/main\.\w+:(\d+):\d+: warning/g)].map(([, line]) => Number(line));
  const ours = findings(files, { rules: [rule] }).map(({ line }) => line);
  const reported = (lines: number[]) => new Set(lines.map((line) => owners[line - 1]));
  expect(reported(theirs)).toEqual(new Set([...both, ...onlyTheirs]));
  expect(reported(ours)).toEqual(new Set([...both, ...onlyOurs]));
}

test('macro-precedence judges uses, where bugprone-macro-parentheses judges definitions', () =>
  compare(
    'macro-precedence',
    { check: 'bugprone-macro-parentheses' },
    {
      both: [
        '#define SQUARE(x) (x * x)\nint a(int n) { return SQUARE(n + 1); }',
        '#define TOTAL 1 + 2\nint b(void) { return 2 * TOTAL; }',
      ],
      neither: [
        '#define CUBE(x) ((x) * (x) * (x))\nint d(int n) { return 2 * CUBE(n + 1); }',
        '#define PASS(x) d(x)\nint e(int n) { return PASS(n + 1); }',
      ],
      onlyOurs: ['#define LARGER(x, y) (x) > (y) ? (x) : (y)\nint c(int n) { return LARGER(n, 1) + 1; }'],
      onlyTheirs: ['#define UNUSED(x) x * 2', '#define TWICE(x) x * 2\nint f(int n) { return TWICE(n) + 1; }'],
    },
  ));

test('deep-nesting counts ifs, where readability-function-size counts braces', () =>
  compare(
    'deep-nesting',
    // The function's own braces are its first level.
    { check: 'readability-function-size', options: { 'readability-function-size.NestingThreshold': 4 } },
    {
      both: [
        'void a(int n) { if (n) { if (n) { if (n) { if (n) { n++; } } } } }',
        'void b(int n) { if (n) { } else { if (n) { if (n) { if (n) { n++; } } } } }',
      ],
      neither: [
        'void c(int n) { if (n) { if (n) { if (n) { n++; } } } }',
        'void d(int n) { if (n) { } else if (n) { } else if (n) { } else if (n) { } else if (n) { } }',
      ],
      onlyOurs: ['void e(int n) { if (n) if (n) if (n) if (n) n++; }'],
      onlyTheirs: [
        'void f(int n) { while (n) { for (; n;) { if (n) { if (n) { n--; } } } } }',
        '#define STEP(n) if (n) { n++; }\nvoid g(int n) { if (n) { if (n) { if (n) { STEP(n) } } } }',
      ],
    },
  ));

test('define-to-enum wants names that belong together, where modernize-macro-to-enum takes any', () =>
  compare(
    'define-to-enum',
    { check: 'modernize-macro-to-enum' },
    {
      both: ['#define COLOR_RED 0\n#define COLOR_GREEN 1\n#define COLOR_BLUE 2\nint a;'],
      neither: [
        '#define SCALE_HALF 0.5\n#define SCALE_FULL 1.0\nint b;',
        '#define MODE_FAST 1\n#define MODE_SAFE 2\n#if MODE_FAST\n#endif\nint c;',
      ],
      onlyTheirs: ['#define WIDTH 320\n#define RETRIES 3\nint d;', '#define ALONE 1\nint e;'],
    },
  ));

test('misspelled-macro is the part of -Wundef that is a slip, and also reads #ifdef', () =>
  compare(
    'misspelled-macro',
    { check: 'clang-diagnostic-undef', flags: ['-Wundef', '-DDEBUG=1'] },
    {
      both: ['#if DEBGU\n#endif'],
      neither: ['#if DEBUG\n#endif', '#ifdef WITH_TRACING\n#endif'],
      onlyOurs: ['#ifdef DEBGU\n#endif'],
      onlyTheirs: ['#if WITH_TRACING\n#endif'],
    },
  ));

test('endless-goto wants a jump with no way out, where cppcoreguidelines-avoid-goto takes any backward one', () =>
  compare(
    'endless-goto',
    { check: 'cppcoreguidelines-avoid-goto', name: 'main.mm' },
    {
      both: ['void a(int n) { again: n++; goto again; }'],
      neither: ['void b(int n) { for (;;) { for (;;) { if (n++) goto done; } } done: n--; }'],
      onlyTheirs: ['void c(int n) { again: if (n--) goto again; }'],
    },
  ));

test('import-cycle passes over umbrella headers, where misc-header-include-cycle does not', () => {
  const header = (name: string, ...lines: string[]) => ({ [`${name}.h`]: `#pragma once\n${lines.join('\n')}\n` });
  const verdicts = (headers: Record<string, string>) => {
    const files = { ...headers, 'main.c': `#include "${Object.keys(headers)[0]}"\n` };
    const { stdout } = inTemporaryFolder(files, (cwd) =>
      run('clang-tidy-19', ['--checks=-*,misc-header-include-cycle', '--header-filter=.*', 'main.c', '--'], { cwd }),
    );
    return { ours: findings(files, { rules: ['import-cycle'] }).length > 0, theirs: stdout.includes('circular') };
  };
  const a = header('A', '#include "B.h"', 'struct A { struct B *b; };');
  const b = (include: string) => header('B', include, 'struct B { struct A *a; };');
  expect(verdicts({ ...a, ...b('#include "A.h"') })).toEqual({ ours: true, theirs: true });
  expect(verdicts({ ...a, ...b('') })).toEqual({ ours: false, theirs: false });
  const kit = header('Kit', '#include "A.h"', '#include "B.h"');
  expect(verdicts({ ...kit, ...a, ...b('#include "Kit.h"') })).toEqual({ ours: false, theirs: true });
});
