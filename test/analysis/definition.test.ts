import { expect, test } from 'vitest';
import { counterpartOf } from '../../server/src/analysis/navigation/counterpart';
import { definitionAt } from '../../server/src/analysis/navigation/definition';
import { open, type Files } from '../rules/check';

/** Each as `file:line text`. */
function definitions(files: Files) {
  const { workspace, path, cursor } = open(files);
  return definitionAt(workspace, workspace.model(path)!, cursor).map(({ path, start, end }) => {
    const { lines, text } = workspace.source(path)!;
    return `${path.slice(3)}:${lines.lineAt(start) + 1} ${text.slice(start, end)}`.trim();
  });
}

test.each([
  ['the macro in force', '#define A 1\n#undef A\n#define A 2\nint a = $0A;', ['3 A']],
  ['the branch that is taken', '#if DEBUG\n#define A 1\n#else\n#define A 2\n#endif\nint a = $0A;', ['2 A']],
  ['a macro in dimmed code', '#if DEBUG\n#define A 1\n#else\n#define A 2\nint a = $0A;\n#endif', ['4 A']],
  ['a macro of another configuration', '#if !DEBUG\n#define A\n#endif\n#ifdef $0A\n#endif', ['2 A']],
  ['a macro that is defined later', '#define A $0B\n#define B 1', ['2 B']],
  ['a parameter of a macro', '#define x 1\n#define F(x) $0x', ['2 x']],
  ['a function in a body', 'int g(void) { return 0; }\n#define F $0g()', ['1 g']],
  ['a local that hides a global', 'int a;\nvoid f(void) {\nint a;\n$0a = 1; }', ['3 a']],
  ['a variable named like a macro', '#define max(a) a\nint max;\nint b = $0max;', ['2 max']],
  ['a label', 'void f(void) { goto $0out;\nout: ; }', ['2 out']],
  ['a typedef', 'typedef int Count;\nvoid f(void) { $0Count a; }', ['1 Count']],
  ['a tag', 'struct P { int x; };\nint P;\nstruct $0P p;', ['1 P']],
  ['a field', 'struct Q { int x; };\ntypedef struct { int x; } P;\nint f(P *p) { return p->$0x; }', ['2 x']],
  ['an enumerator', 'typedef NS_ENUM(int, Mode) {\nModeA };\nint a = $0ModeA;', ['2 ModeA']],
  ['a function in dead code', 'void g(void) {}\n#if 0\n$0g();\n#endif', ['1 g']],
  ['nothing for the SDK', 'void f(void) { $0NSLog(@""); }', []],
  ['no category for a class of the SDK', '@interface NSString (A)\n@end\n$0NSString *s;', []],
  ['nothing in a comment', '#define A\n// $0A', []],
])('finds %s', (_, text, expected) => expect(definitions(text)).toEqual(expected.map((each) => `main.m:${each}`)));

test('finds a build setting', () => {
  expect(definitions({ 'main.m': '#if $0FAST\n#endif', 'compile_flags.txt': '-Wall\n-DFAST\n' })).toEqual([
    expect.stringMatching(/^compile_flags.txt:2/),
  ]);
});

test('finds an import, also in dimmed code', () => {
  expect(definitions({ 'main.m': '#import "$0A.h"', 'sub/A.h': '' })).toEqual(['sub/A.h:1']);
  expect(definitions({ 'main.m': '#if 0\n#import "$0A.h"\n#endif', 'A.h': '' })).toEqual(['A.h:1']);
});

const library = {
  'Player.h':
    '@protocol Player\n- (void)stop;\n@end\n@interface Player : NSObject <Player>\n@property int volume;\n- (void)play:(int)a at:(int)b;\n@end\nvoid Reset(void);',
  'Player.m':
    '#import "Player.h"\n@implementation Player\n- (void)play:(int)a at:(int)b {}\n- (void)stop {}\n@end\nvoid Reset(void) {}',
  'Other.m': '@implementation Other\n- (void)play:(int)a at:(int)b {}\n@end\nstatic void Reset(void) {}',
};

test.each([
  ['void f(void) { $0Reset(); }', ['Player.m:6 Reset']],
  ['$0Player *p;', ['Player.m:2 Player']],
  ['id<$0Player> p;', ['Player.h:1 Player']],
  ['void f(Player *p) { [p play:1 $0at:2]; }', ['Player.m:3 play']],
  ['void f(id p) { [p $0play:1 at:2]; }', ['Other.m:2 play', 'Player.m:3 play']],
  ['void f(id<Player> p) { [p $0stop]; }', ['Player.m:4 stop']],
  ['void f(Player *p) { p.$0volume = 1; }', ['Player.h:5 volume']],
  ['void f(void) { g(@selector($0stop)); }', ['Player.m:4 stop']],
])('goes across files from %s', (line, expected) => {
  expect(definitions({ 'main.m': `#import "Player.h"\n${line}`, ...library })).toEqual(expected);
});

test('goes between a method and its declaration', () => {
  const at = (file: keyof typeof library) => ({ ...library, [file]: library[file].replace('play', '$0play') });
  expect(definitions(at('Player.m'))).toEqual(['Player.h:6 play']);
  expect(definitions(at('Player.h'))).toEqual(['Player.m:3 play']);
});

test('finds a method that a macro makes', () => {
  const text = (use: string) =>
    `#define NAME(n) animationStep##n\n#define STEP(n) - (void)NAME(n) {}\n@implementation A\nSTEP(5)\n- (void)run { [self ${use}]; }\n@end`;
  expect(definitions(text('$0animationStep5'))).toEqual(['main.m:4 STEP(5)']);
  expect(definitions(text('$0NAME(5)'))).toEqual(['main.m:1 NAME', 'main.m:4 STEP(5)']);
});

test.each([
  ['a/A.m', 'a/A.h'],
  ['b/A.h', 'b/A.mm'],
  ['src/B.c', 'include/B.h'],
  ['a/A+Private.h', 'a/A.m'],
  ['main.m', undefined],
])('the counterpart of %s is %s', (from, to) => {
  const names = ['a/A.m', 'a/A.h', 'a/A+Private.h', 'b/A.h', 'b/A.mm', 'include/B.h', 'else/B.h', 'main.m'];
  const files = { ...Object.fromEntries(names.map((name) => [name, ''])), 'src/B.c': '#include "../include/B.h"' };
  expect(counterpartOf(open(files).workspace, `/w/${from}`)).toBe(to && `/w/${to}`);
});
