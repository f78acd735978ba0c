import { expect, test } from 'vitest';
import { Scope } from '../../server/src/semantics/scope';
import { typeOf } from '../../server/src/semantics/types';
import { walk } from '../../server/src/syntax/traversal';
import { open } from '../rules/check';
import { file } from '../rules/objc-examples';

const declarations = file(`
  typedef NS_ENUM(NSInteger, Mode) { ModeOn };
  typedef struct { float weight; char *label; } Entry;
  typedef void (^Done)(void);
  typedef Loop Loop;
  @protocol Sized
  @property (getter=isEmpty) BOOL empty;
  @end
  @interface Shelf : NSObject <Sized> { Entry entries[4]; }
  @property NSMutableArray<NSString *> *titles;
  + (instancetype)shared;
  - (NSNumber *)count;
  @end
  @interface Rack : Shelf
  @end
  Mode currentMode(void);
`);

function kindOf(expression: string, name = 'main.m'): string {
  const method = `- (void)run:(id)thing with:(id<Sized>)sized list:(int[])list { ${expression}; }`;
  const { workspace, path } = open(`${declarations}@implementation Rack\n${method}\n@end`, { name });
  const model = workspace.models(path)[0];
  model.refresh();
  const view = model.syntax.unitAt(model.source.text.indexOf(method) + 1).views[0];
  let last;
  walk(view.fragment.declarations[0], (node) => void (last = node.kind === 'expression' ? node.expression : last));
  const type = typeOf(new Scope(view, model), last);
  return [type.kind, ...(type.kind === 'object' && type.name ? [type.name] : [])].join(' ');
}

test.each([
  ['self', 'object Rack'],
  ['[Rack shared]', 'object Rack'],
  ['[[NSMutableString alloc] initWithCapacity:1]', 'object NSMutableString'],
  ['[self class]', 'class'],
  ['_titles', 'object NSMutableArray'],
  ['self.titles.count', 'integer'],
  ['[self count]', 'object NSNumber'],
  ['[self isEmpty]', 'BOOL'],
  ['sized.empty', 'BOOL'],
  ['entries[1].weight * 2', 'floating'],
  ['entries[1].label + 1', 'pointer'],
  ['list', 'pointer'],
  ['currentMode()', 'integer'],
  ['NSMakeRect(0, 0, 1, 1).size.width', 'floating'],
  ['thing ? @"a" : nil', 'object NSString'],
  ['Done done; done', 'block'],
  ['__weak typeof(self) weakSelf = self; weakSelf', 'object Rack'],
  ['typedef float Mode; Mode mode; mode', 'floating'],
  ['const __auto_type all = self.titles; all', 'object NSMutableArray'],
  ['__auto_type a = a; a', 'unknown'],
  ['[thing count]', 'unknown'],
  ['[thing mystery]', 'unknown'],
  ['Mystery *m; m', 'unknown'],
  ['Loop loop; loop', 'unknown'],
])('%s is %s', (expression, kind) => expect(kindOf(expression)).toBe(kind));

test('C++ may overload an operator', () => {
  expect(kindOf('a == b')).toBe('integer');
  expect(kindOf('a == b', 'main.mm')).toBe('unknown');
});
