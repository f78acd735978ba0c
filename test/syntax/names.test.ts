import { expect, it } from 'vitest';
import { FileModel } from '../../server/src/semantics/file-model';
import { Scope } from '../../server/src/semantics/scope';
import { symbolsOf } from '../../server/src/semantics/symbols';
import { translationUnit } from '../preprocessor/read';
import { parse } from './trees';

/** What the name after `$0` refers to; for a local, with its type. */
function referent(marked: string, headers: Record<string, string> = {}): string {
  const unit = translationUnit({ 'a.m': marked.replace('$0', ''), ...headers });
  const model = new FileModel(unit, unit.main);
  model.refresh();
  const offset = marked.indexOf('$0');
  const view = model.syntax.unitAt(offset)!.views[0]!;
  const node = view.nodeAt(view.tokenAt(offset));
  if (node?.kind !== 'identifier') throw new Error('No identifier is there.');
  const found = new Scope(view, model).resolve(node);
  return found.kind === 'local' ? `local ${found.variable.type.base}` : found.kind;
}

it.each([
  ['void f(int a) { { char a; } $0a; }', 'local int'],
  ['void f(int a) { ^(char a) { $0a; }; }', 'local char'],
  ['void f(int a) { char b = $0a, a; }', 'local int'],
  ['void f(A *a) { for (id a in $0a) {} }', 'local A'],
  ['void f(void) { for (int a;;) {} $0a; }', 'unknown'],
  ['void f(void) { enum { a }; $0a; }', 'local-enumerator'],
  ['int a; void f(void) { $0a; }', 'global'],
  ['int a; void f(void) { List(int) a = 1; $0a; }', 'obscured'],
  ['void f(id a) { @strongify(a); $0a; }', 'obscured'],
  ['void f(int a) { repeat(5) { char a; } $0a; }', 'local int'],
  ['void f(int a) { char b = a; { $0a;', 'local int'],
  ['@implementation A - (void)run { $0self; } @end', 'self'],
])('%s: %s', (text, expected) => expect(referent(text)).toBe(expected));

it('finds instance variables and properties of superclasses in headers', () => {
  const headers = {
    'b.h': '@interface B { int a; } @property int b; @end @interface A : B @end @interface C { int c; } @end',
  };
  const inMethod = (name: string) =>
    referent(`#import "b.h"\n@implementation A - (void)run { $0${name}; } @end`, headers);
  expect(['a', '_b', 'b', 'c'].map(inMethod)).toEqual(['instance-variable', 'instance-variable', 'unknown', 'unknown']);
});

it('lists what a file declares, by name space', () => {
  const { byKey } = symbolsOf(
    parse(`typedef enum E { One } T; extern int a; int b(void) {} @protocol P - (void)c:(int)d; @end
      @implementation A @synthesize e = _e; @end MAKE(f, 1);`),
  );
  const entries = [...byKey].map(([key, [symbol]]) => `${key}: ${symbol!.kind}${symbol!.defines ? '' : ', declared'}`);
  expect(entries).toEqual([
    'tag enum E: tag',
    'ordinary One: enumerator',
    'ordinary T: typedef',
    'ordinary a: variable, declared',
    'ordinary b: function',
    'protocol P: protocol',
    'selector c:: method, declared',
    'protocol-members P: method, declared',
    'ordinary A: class',
    'member _e: instance-variable',
    'members-of A: instance-variable',
    'unparsed MAKE: unparsed',
    'unparsed f: unparsed',
  ]);
});
