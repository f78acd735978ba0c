import { expect, test } from 'vitest';
import { check, checkFix, findings, fixAll } from './check';
import { xcodeProject } from './projects';

const options = { rules: ['missing-extern-c'] };
const includes = '#include "Sum.h"\n';
const files = {
  'Sum.h': 'int sum(int a);\n',
  'Sum.c': `${includes}int sum(int a) { return a; }\nint mean(int a) { return a; }\n`,
  'App.mm': `${includes}int run() { return sum(1) + mean(1); }\n`,
};
const [open, close] = ['#ifdef __cplusplus\nextern "C" {\n#endif\n', '#ifdef __cplusplus\n}\n#endif\n'];

test('fires on the prototype of what C++ calls', () =>
  check(
    {
      ...files,
      'Sum.h': `
        int sum(int a);
        //  ^^^ missing-extern-c: defined in 'Sum.c' as C, but 'App.mm' calls it
        int unused(void);`,
    },
    options,
  ));

test('fires for a method of a C++ class in a .cpp file', () => {
  const more = { 'App.mm': '', 'App.cpp': `${includes}int App::run() const { return ::sum(1); }\n` };
  expect(findings({ ...files, ...more }, options)[0].related).toMatchObject([{ path: '/w/App.cpp' }]);
});

test.each([
  ['a guard', { 'Sum.h': `${open}int sum(int a);\n${close}` }],
  ['FOUNDATION_EXPORT', { 'Sum.h': 'FOUNDATION_EXPORT int sum(int a);\n' }],
  [
    'a macro of its own',
    { 'Sum.h': '#ifdef __cplusplus\n#define API extern "C"\n#else\n#define API\n#endif\nAPI int sum(int a);\n' },
  ],
  [
    'a macro of a missing header',
    { 'Sum.h': '#include <pod.h>\nPOD_BEGIN_DECLS\nint first(void);\nint sum(int a);\n' },
  ],
  ['a static function', { 'Sum.h': 'static inline int sum(int a) { return a; }\n' }],
  ['a guard around the include', { 'App.mm': `extern "C" {\n${includes}}\nint run() { return sum(1); }\n` }],
  ['a definition in C++', { 'Sum.c': '', 'Sum.mm': files['Sum.c'] }],
  ['a method of that name', { 'App.mm': `${includes}int run(Table t) { return t.sum(1) + Table::sum(1); }\n` }],
  ['a definition in another target', xcodeProject({ App: { sources: ['App.mm'] }, Tool: { sources: ['Sum.c'] } })],
])('is silent on %s', (_, changes) => check({ ...files, ...changes }, options));

test('the fix wraps the declarations with their comments, and no import', () => {
  const [head, body] = [
    '#ifndef SUM_H\n#define SUM_H\n#include <stddef.h>\n\n',
    '/// Adds.\nint sum(int a);\nint mean(int a); // rounds\n',
  ];
  const before = { ...files, 'Sum.h': `${head}${body}\n#endif\n` };
  const after = `${head}${open}\n${body}\n${close}\n#endif\n`;
  checkFix(before, after, options);
  expect(fixAll(before, options)).toBe(after);
});

test('the fix leaves out what C++ defines', () =>
  checkFix(
    { ...files, 'Sum.h': 'int sum(int a);\nint run();\n' },
    `${open}\nint sum(int a);\n\n${close}int run();\n`,
    options,
  ));

test.each([
  ['class Mixer { int run() { return sum(1); } };', 1],
  ['namespace audio { class Mixer { void run() const { if (true) { ::sum(1); } } }; }', 1],
  ['class Mixer { int run() { return sum(1); } int sum(int a); };', 0],
  ['class Mixer { void run() { } Level *sum(int a); };', 0],
])('in a member function that is written inside its class: %s', (code, count) =>
  expect(findings({ ...files, 'App.mm': `${includes}${code}\n` }, options)).toHaveLength(count),
);

test('silent on the constructor of a structure that shares the name', () => {
  const files = {
    'Gain.h': 'int gain(int level);\n',
    'Gain.c': '#include "Gain.h"\nint gain(int level) { return level; }\n',
    'Mixer.mm': '#include "Gain.h"\nstruct gain { int level; gain(int start); };\n',
  };
  check(files, { rules: ['missing-extern-c'] });
});
