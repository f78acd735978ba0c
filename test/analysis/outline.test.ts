import { expect, test } from 'vitest';
import { foldsOf } from '../../server/src/analysis/navigation/folding';
import { outlineOf, type OutlineItem } from '../../server/src/analysis/navigation/outline';
import { workspaceSymbols } from '../../server/src/analysis/navigation/workspace-symbols';
import { finish } from '../../server/src/text/task';
import { SourceFile } from '../../server/src/preprocessor/source-file';
import { encloses } from '../../server/src/text/span';
import { dedent, open } from '../rules/check';

function listed(items: readonly OutlineItem[], parent?: OutlineItem): string[] {
  return items.flatMap((item) => {
    expect(encloses(item.span, item.nameSpan) && (!parent || encloses(parent.span, item.span))).toBe(true);
    return [`${item.kind} ${item.name}`, ...listed(item.children, item).map((line) => `  ${line}`)];
  });
}

test('the outline nests members in classes, and under marks', () => {
  const { workspace, path } = open(`
    #define SETTING(name) - (int)name { return 0; } - (void)name##Changed {}
    typedef NS_ENUM(int, Mode) { ModeA, ModeB };
    typedef struct { int x; } Point;
    @class Other;
    @interface A () { int _count; }
    @property int size;
    @end
    #pragma mark - The class
    @implementation A
    + (id)shared { return 0; }
    #pragma mark - Settings -
    SETTING(sound)
    #pragma mark -
    #if 0
    - (void)gone {}
    #endif
    #pragma mark Playing
    - (void)play:(int)a at:(int)b {
    #pragma mark Inside
    }
    @end
    #pragma mark Functions
    static int count;
    void f(void) {}`);
  expect(listed(outlineOf(workspace.model(path)!))).toEqual([
    'macro SETTING',
    'enumeration Mode',
    '  enumerator ModeA',
    '  enumerator ModeB',
    'structure Point',
    'category A ()',
    '  instance-variable _count',
    '  property size',
    'mark The class',
    '  class A',
    '    method +shared',
    '    mark Settings',
    '      method -sound',
    '      method -soundChanged',
    '    mark Playing',
    '      method -play:at:',
    '        mark Inside',
    'mark Functions',
    '  variable count',
    '  function f',
  ]);
});

test('the outline leaves out a guard, and follows edits', () => {
  const { workspace, path, text } = open('#ifndef A_H\n#define A_H\nint a;\nint b;\nint c;\n#endif', { name: 'A.h' });
  const names = () =>
    outlineOf(workspace.model(path)!).map(({ nameSpan }) =>
      workspace.source(path)!.text.slice(nameSpan.start, nameSpan.end),
    );
  expect(names()).toEqual(['a', 'b', 'c']);
  workspace.setText(path, text.replace('int a', 'int first'));
  expect(names()).toEqual(['first', 'b', 'c']);
});

test('workspace symbols match loosely, the closest first, in every configuration', () => {
  const { workspace } = open({
    'A.m': '@class Play;\n@implementation Player\n- (void)replay {}\n@end\nint other;',
    'B.h': '#define PLAY 1\n#ifndef DEBUG\nvoid PullAway(void);\n#endif',
  });
  expect(
    finish(workspaceSymbols(workspace, 'play')).map(({ name, container, location }) => [
      name,
      container,
      location.path,
    ]),
  ).toEqual([
    ['PLAY', undefined, '/w/B.h'],
    ['Player', undefined, '/w/A.m'],
    ['-replay', 'Player', '/w/A.m'],
    ['PullAway', undefined, '/w/B.h'],
  ]);
});

test('branches, braces, classes, marks, comments, imports and long macros fold', () => {
  const text = dedent(`
    #import "A.h"
    #import "B.h"
    // One
    // two
    #define OPEN { \\
      1
    @protocol P;
    @implementation A
    #pragma mark First
    #if DEBUG
    - (void)a {
      a();
    #else
    - (void)b {
    #endif
      b("}");
    }

    #pragma mark Second
    /* Three
     */
    @end`);
  const folds = foldsOf(new SourceFile('/w/A.m', text));
  expect(folds.map(({ firstLine, lastLine, kind = '' }) => `${firstLine}-${lastLine} ${kind}`.trim())).toEqual([
    '0-1 imports',
    '2-3 comment',
    '4-5',
    '7-20',
    '8-16 region',
    '9-11',
    '12-13',
    '13-15',
    '18-20 region',
    '19-20 comment',
  ]);
});
