import { describe, expect, test } from 'vitest';
import { highlightsAt, referencesAt } from '../../server/src/analysis/navigation/references';
import { renamingAt } from '../../server/src/analysis/navigation/rename';
import { applyEdits, replace } from '../../server/src/text/edit';
import { open, type Files } from '../rules/check';

/** Every file's new text, or the reason for refusing. */
function renamed(files: Files, name = 'NEW') {
  const { workspace, path, cursor, texts } = open(files);
  const renaming = renamingAt(workspace, workspace.model(path)!, cursor);
  const edits = 'refusal' in renaming ? renaming : renaming.to(name);
  if ('refusal' in edits) return edits.refusal;
  return Object.entries(texts).map(([file, text]) =>
    applyEdits(
      text,
      edits.filter((edit) => (edit.path ?? path) === file),
    ),
  );
}

describe('rename', () => {
  test('changes every branch and directive, and no comment, string, header name or parameter', () => {
    const text = (name: string) =>
      `#if DEBUG\n#define ${name} 1\n#else\n#define ${name.replace('$0', '')} 2\n#endif\n` +
      `#pragma push_macro("@")\n#if defined(@) && @\nint a = @; // OLD\n#endif\n#if 0\nint b = @;\n#endif\n#undef @\n`.replaceAll(
        '@',
        name.replace('$0', ''),
      ) +
      '#define F(OLD) OLD\n#pragma mark OLD\nchar *s = "OLD";\n#if __has_include(<OLD/A.h>)\n#endif\nint OLD;';
    expect(renamed(text('$0OLD'))).toEqual([text('NEW')]);
  });

  test('reaches the files that share the definition, and no other', () => {
    const files = {
      'a.m': '#import "A.h"\nint a = $0OLD;',
      'A.h': '#define OLD 1\n',
      'B.h': '#import "A.h"\n',
      'b.m': '#import "B.h"\nint b = OLD;',
      'c.m': '#define OLD 2\nint c = OLD;',
      'd.m': 'int OLD;',
    };
    expect(renamed(files)).toEqual(
      Object.entries(files).map(([name, text]) => (/[cd]\.m/.test(name) ? text : text.replace(/(\$0)?OLD/, 'NEW'))),
    );
  });

  test('reaches the readers of a prefix header', () => {
    const files = {
      'P.pch': '#define $0OLD 1\n',
      'a.m': 'int a = OLD;',
      'A.h': 'enum { h = OLD };',
      'compile_flags.txt': '-include\nP.pch',
    };
    expect(renamed(files).slice(0, 3)).toEqual(['#define NEW 1\n', 'int a = NEW;', 'enum { h = NEW };']);
  });

  test('tells a macro that is passed on from a variable of its name', () => {
    expect(renamed('#define $0f(x) x\n#define APPLY(m) m(1)\nint f;\nint a = APPLY(f) + f(f);')).toEqual([
      '#define NEW(x) x\n#define APPLY(m) m(1)\nint f;\nint a = APPLY(NEW) + NEW(f);',
    ]);
  });

  test('changes a parameter', () => {
    expect(renamed('#define F(a, b) $0a + #a + b\nint a;', 'c')).toEqual(['#define F(c, b) c + #c + b\nint a;']);
    expect(renamed('#define F(a, b) $0a + b', 'b')).toMatch(/already in use/);
  });

  test.each([
    ['#define $0KEY_A 1\n#define KEY(x) KEY_##x\nint a = KEY(A);', /pasted together by 'KEY'/],
    ['#define $0OLD 1\n#define CAT(a, b) a##b\nint CAT(OLD, x);', /is pasted/],
    ['#define $0OLD 1\n#define TEXT(a) #a\nchar *s = TEXT(OLD);', /is stringized/],
    ['#if $0DEBUG\n#endif', /build setting/],
    ['#if $0TARGET_OS_IOS\n#endif', /SDK/],
    ['#ifdef $0OPTION\n#endif', /not defined in the workspace/],
    ['#define $0grab(n) track(grab(n))', /its own definition/],
    ['#if !DEBUG\n#define $0Note(...)\n#endif\nvoid f(void) { Note(1); }', /may not always be the macro at main.m:4/],
    ['#define $0SHORTHAND\n#import "Gone.h"', /setting for "Gone.h"/],
    ['int $0a;', /Only macros/],
    ['int $0OLD;\n#define OLD 1', /Only macros/],
  ])('is refused for %j', (text, reason) => expect(renamed(text)).toMatch(reason));

  test('is refused when a library reads the macro', () => {
    const files = { 'a.m': '#define $0OLD 1\n#import "Pods/L.h"', 'Pods/L.h': '#if OLD\n#endif' };
    expect(renamed(files)).toMatch(/outside the workspace's own code, at Pods\/L.h:1/);
  });

  test.each([
    ['1a', /not a valid name/],
    ['a b', /not a valid name/],
    ['', /not a valid name/],
    ['count', /in use/],
    ['while', /in use/],
    ['DEBUG', /in use/],
    ['x', /in use/],
  ])('is refused for the new name %j', (name, reason) => {
    expect(renamed('#define $0OLD 1\n#define F(x) OLD\nint count;', name)).toMatch(reason);
  });
});

describe('highlights', () => {
  test.each([
    '«#$0if» A\n#if B\n#endif\n«#elif» C\n«#  else»\n«#endif»',
    '#define «A» 1\n#if !«$0A»\nint a = «A»;\n#endif\n#undef «A»\nint A; // A',
    '#define «A» 1\n/* A\nA */ int a = «$0A» + AA + \\\n«A»; char *s = "A", c = «A»;',
    '#define F(«a», b) «$0a» + b\nint a;',
    'int a;\nvoid f(int «a») { «$0a»++; { int a; a++; } }',
    'int $0a;',
  ])('%j', (marked) => {
    const { workspace, path, cursor, text } = open(marked.replace(/[«»]/g, ''));
    const spans = highlightsAt(workspace, workspace.model(path)!, cursor);
    const edits = spans.map((span) => replace(span, `«${text.slice(span.start, span.end)}»`));
    expect(applyEdits(text, edits)).toBe(marked.replace('$0', ''));
  });
});

test('references hold the build setting and every file that tests it', () => {
  const files = { 'a.m': '#if $0FAST\n#endif', 'b.m': '#if 0\nint b = FAST;\n#endif', 'compile_flags.txt': '-DFAST' };
  const { workspace, path, cursor } = open(files);
  expect(referencesAt(workspace, workspace.model(path)!, cursor).map(({ path, defines }) => [path, defines])).toEqual([
    ['/w/compile_flags.txt', true],
    ['/w/a.m', false],
    ['/w/b.m', false],
  ]);
});
