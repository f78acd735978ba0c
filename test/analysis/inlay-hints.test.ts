import { expect, test } from 'vitest';
import { inlayHints, type InlayHintOptions } from '../../server/src/analysis/inlay-hints';
import type { Workspace } from '../../server/src/analysis/workspace';
import { applyEdits, insert } from '../../server/src/text/edit';
import { dedent, open, type Options } from '../rules/check';

const everything = { branches: true, endif: true, macroValues: true };

function shown(workspace: Workspace, path: string, kinds: InlayHintOptions = everything) {
  const { text } = workspace.source(path)!;
  const hints = inlayHints(workspace, workspace.model(path)!, { start: 0, end: text.length }, kinds);
  return applyEdits(
    text,
    hints.map(({ offset, label }) => insert(offset, `«${label}»`)),
  );
}

const bare = (marked: string) => marked.replace(/«.*?»/g, '');

/** The hints are exactly those written «so». */
function check(marked: string, options: Options = {}) {
  const { workspace, path } = open(bare(marked), options);
  expect(shown(workspace, path)).toBe(dedent(marked));
}

test('each branch says whether it is taken, and why', () => {
  const text = (first: string, second: string, third: string) => `
    #ifdef DEBUG«${first}» // why
    #elif defined(NDEBUG)«${second}»
    #else«${third}»
    #endif`;
  check(text('taken: DEBUG = 1', 'not taken: an earlier branch is taken', 'never compiled'));
  check(text('not taken: DEBUG is not defined', 'taken: NDEBUG = 1', 'never compiled'), {
    selection: { configuration: 'Release' },
  });
});

test('an else gives the reasons of the branches before it', () => {
  check(`
    #if DEBUG«taken: DEBUG = 1»
    #else«not taken: DEBUG = 1»
    #endif
    #define HIGH 3
    #define LEVEL (HIGH - 1)
    #if LEVEL > 2«never compiled: LEVEL = 2»
    #else«taken: LEVEL = 2»
    #endif`);
});

test('an unknown region names the macro to blame', () => {
  check(`
    #import "Gone.h"
    #if DEBUG && MODE«unknown: depends on MODE»
    #else«unknown: depends on MODE»
    #endif
    #if MODE || DEBUG«taken: DEBUG = 1»
    #endif`);
});

test('code that no configuration compiles says so once', () => {
  check(`
    #if 0«never compiled»
    #if DEBUG
    #endif
    #endif
    #ifndef DEBUG«not taken: DEBUG = 1»
    #if DEBUG«never compiled»
    #endif
    #endif`);
});

test('what another platform or includer may compile is only not taken', () => {
  check('#if TARGET_OS_WATCH«not taken: TARGET_OS_WATCH = 0»\n#endif');
  check('#ifdef __cplusplus«not taken: __cplusplus is not defined»\n#endif', { name: 'A.h' });
});

test('a forced macro is shown as forced', () => {
  const { workspace, path } = open('#ifdef DEBUG\n#endif');
  workspace.force({ DEBUG: false });
  expect(shown(workspace, path)).toContain('«not taken: DEBUG is forced off»');
});

const far = '\n'.repeat(20);

test('a distant #endif shows its condition, unless a comment does', () => {
  check(`#if DEBUG«taken: DEBUG = 1»${far}#endif«#if DEBUG»`);
  check(`#if DEBUG«taken: DEBUG = 1»${far}#else«not taken: DEBUG = 1»\n#endif«#else of #if DEBUG»`);
  check(`#if DEBUG«taken: DEBUG = 1»${far}#endif // DEBUG`);
});

test('an include guard has none', () => {
  check(`#ifndef A_H\n#define A_H\nint a;${far}#endif\n`, { name: 'A.h' });
});

test('a constant macro shows its value where it is used', () => {
  check(`
    #define RATE 60
    #define FRAME (1.0 / RATE)
    #define NAME @"a"
    #define NOW time(0)
    #define LINE __LINE__
    #define TWICE(x) ((x) + (x))
    #define TEXT(x) #x
    void f(void) {
      g(RATE«= 60», FRAME«≈ 0.0166667», NAME«= @"a"», NOW, LINE, TWICE(RATE«= 60»), TEXT(RATE)); // RATE
    }`);
});

test('a long label is cut, and is whole in the tooltip', () => {
  const value = `"${'x'.repeat(50)}"`;
  const { workspace, path, text } = open(`#define S ${value}\nchar *s = S;`);
  expect(inlayHints(workspace, workspace.model(path)!, { start: 0, end: text.length }, everything)).toEqual([
    { offset: text.length - 1, label: expect.stringMatching(/^= "x+…$/), tooltip: `\`= ${value}\`` },
  ]);
});

test('each kind has a setting, and only the span is answered', () => {
  const { workspace, path, text } = open(`#if DEBUG\nint a = DEBUG;${far}#endif`);
  const labels = (kinds: Partial<InlayHintOptions>, start = 0) =>
    inlayHints(workspace, workspace.model(path)!, { start, end: text.length }, { ...everything, ...kinds }).map(
      ({ label }) => label,
    );
  expect(labels({ branches: false })).toEqual(['= 1', '#if DEBUG']);
  expect(labels({ endif: false })).toEqual(['taken: DEBUG = 1', '= 1']);
  expect(labels({ macroValues: false })).toEqual(['taken: DEBUG = 1', '#if DEBUG']);
  expect(labels({}, text.indexOf(';'))).toEqual(['= 1', '#if DEBUG']);
});

test('values follow edits, in the file and in a header', () => {
  const { workspace, path, text } = open({
    'main.m': '#import "A.h"\nint a;\nint b;\nint c = N;',
    'A.h': '#define N 1\n',
  });
  expect(shown(workspace, path)).toContain('N«= 1»');
  workspace.setText(path, text.replace('int a', 'long a'));
  expect(shown(workspace, path)).toContain('N«= 1»');
  workspace.setText('/w/A.h', '#define N 22\n');
  expect(shown(workspace, path)).toContain('N«= 22»');
});
