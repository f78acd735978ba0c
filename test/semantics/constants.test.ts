import { expect, test } from 'vitest';
import { constantOf } from '../../server/src/semantics/constants';
import { Scope } from '../../server/src/semantics/scope';
import { walk } from '../../server/src/syntax/traversal';
import { open } from '../rules/check';

function valueOf(expression: string, before = '', locals = '') {
  const { workspace, path, cursor } = open(`${before}\nlong f(int n) { ${locals} $0return ${expression}; }\n`);
  const model = workspace.model(path);
  model.refresh();
  const view = model.syntax.unitAt(cursor).views[0];
  const values = [];
  walk(view.fragment.declarations[0], (node) => {
    if (node.kind === 'return') values.push(constantOf(node.value, new Scope(view, model)));
  });
  expect(values).toHaveLength(1);
  return values[0];
}

test.each([
  ['1 + 2 * 3', 7n],
  ['-7 / 2', -3n],
  ['-7 % 2', -1n],
  ["'a' - 0x60", 1n],
  ['1 << 4 | 010', 24n],
  ['~0', -1n],
  ['!5 ? 1 : 2', 2n],
  ['0 ?: 3', 3n],
  ['0 && n', 0n],
  ['2 || n', 1n],
  ['YES + true', 2n],
  ['(short)300', 300n],
])('%s is %s', (expression, value) => expect(valueOf(expression)).toBe(value));

test.each([
  'n',
  'n && 0',
  '1 / 0',
  '1.5',
  '0u - 1',
  '-1 < 1u',
  '~0u',
  '2147483647 + 1',
  '1 << 40',
  '(char)200',
  '(unsigned)-1',
  '(double)1 / 2',
  'sizeof(int)',
  'UNKNOWN',
])('%s is unknown', (expression) => expect(valueOf(expression)).toBeUndefined());

test('follows enumerators, at the top of a file and in a function', () => {
  expect(valueOf('C + D', 'enum { A, B = A + 5, C, D };')).toBe(13n);
  expect(valueOf('B', 'enum { B = 9 };', 'enum { A = 2, B };')).toBe(3n);
});

test('follows constants, and no other variables', () => {
  expect(valueOf('k * j', 'static const NSInteger k = 4;', 'const int j = k + 1;')).toBe(20n);
  for (const declaration of ['int k = 4;', 'extern const int k;', 'const volatile int k = 4;', 'const float k = 4;'])
    expect(valueOf('k', declaration)).toBeUndefined();
});

test('a parameter hides a constant', () => expect(valueOf('n', 'enum { n = 1 };')).toBeUndefined());

test('does not count past a macro that may spell several enumerators', () => {
  expect(valueOf('Last', 'enum { First, MORE(x), Last };')).toBeUndefined();
});

test('is unknown when undecided branches disagree', () => {
  const before = '#include "missing.h"\n#if LIB_WIDE\nenum { K = 1 };\n#else\nenum { K = 2 };\n#endif';
  expect(valueOf('K', before)).toBeUndefined();
});

test('ends on definitions that refer to themselves', () => {
  expect(valueOf('a', 'const int a = b + b; const int b = a + a;')).toBeUndefined();
});
