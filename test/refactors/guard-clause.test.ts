import { expect, test } from 'vitest';
import { checkRefactor, refactorTitles } from '../rules/check';

const options = { title: /guard clause/ };
const inFunction = (body: string) => `void f(int a, int b, double x) {\n${body}\n}\n`;
const inverts = (before: string, after: string) => checkRefactor(inFunction(before), inFunction(after), options);
const isOffered = (text: string, name = 'main.m') =>
  refactorTitles(text, { name }).some((title) => options.title.test(title));

test('returns early at the end of a method, and keeps the comments', () => {
  checkRefactor(
    `
    @implementation Player
    - (void)play {
      // Before.
      $0if (self.ready /* set by load */) { // Beside.
        int n = 1;

        [self start:n];
        // Last.
      } // After.
    }
    @end`,
    `
    @implementation Player
    - (void)play {
      // Before.
      if (!self.ready /* set by load */) {
        return;
      }
      // Beside.
      int n = 1;

      [self start:n];
      // Last. // After.
    }
    @end`,
    options,
  );
});

test('continues at the end of a loop', () => {
  inverts(
    'while (a) {\n  $0if (b) {\n    g();\n  }\n}\nh();',
    'while (a) {\n  if (!b) {\n    continue;\n  }\n  g();\n}\nh();',
  );
});

test('returns from a block', () => {
  inverts('run(^{\n  $0if (b) {\n    g();\n  }\n});', 'run(^{\n  if (!b) {\n    return;\n  }\n  g();\n});');
});

test('copies the jump that follows', () => {
  checkRefactor(
    'id f(id o) {\n  $0if ((o = g())) {\n    h();\n  }\n  return o;\n}',
    'id f(id o) {\n  if (!(o = g())) {\n    return o;\n  }\n  h();\n  return o;\n}',
    options,
  );
});

test('moves that jump when nothing else gets to it', () => {
  checkRefactor(
    'id f(id o) {\n  $0if (o) {\n    h();\n    return o;\n  }\n  return nil;\n}',
    'id f(id o) {\n  if (!o) {\n    return nil;\n  }\n  h();\n  return o;\n}',
    options,
  );
});

test('moves lines by columns where tabs and spaces mix', () => {
  inverts(
    '  $0if (a)\n    {\n      if (b)\n\t{\n\t    g();\n\t}\n    }',
    '  if (!a)\n    {\n      return;\n    }\n  if (b)\n    {\n\tg();\n    }',
  );
});

test('makes the guard of an else', () => {
  inverts(
    '$0if (a) {\n  g();\n} else {\n  // Why.\n  return;\n}\nh();',
    'if (!a) {\n  // Why.\n  return;\n}\ng();\nh();',
  );
  inverts('$0if (a) {\n  g();\n} else h();', 'if (!a) {\n  h();\n  return;\n}\ng();');
});

test('keeps tabs, CRLF and braces on their own lines', () => {
  inverts(
    '\t$0if (a)\r\n\t{\r\n\t\tg();\r\n\t\th();\r\n\t}\r',
    '\tif (!a)\r\n\t{\r\n\t\treturn;\r\n\t}\r\n\tg();\r\n\th();\r',
  );
});

test.each([
  ['!a', 'a'],
  ['!(a || b)', 'a || b'],
  ['!(a = b)', '(a = b)'],
  ['a == b', 'a != b'],
  ['a < b', 'a >= b'],
  ['x < 1', '!(x < 1)'],
  ['a < unknown', '!(a < unknown)'],
  ['!a && b', '!(!a && b)'],
  ['a & 1', '!(a & 1)'],
  ['UNKNOWN(a)', '!(UNKNOWN(a))'],
])('negates %s', (condition, opposite) => {
  inverts(`$0if (${condition}) {\n  g();\n}`, `if (${opposite}) {\n  return;\n}\ng();`);
});

test.each([
  ['more code follows', '$0if (a) { g(); }\nh();'],
  ['more code follows further out', 'if (b) {\n$0if (a) { g(); }\n}\nh();'],
  ['it is a guard already', '$0if (a) { return; }'],
  ['it has an else if', '$0if (a) { g(); } else if (b) { h(); }'],
  ['a case may follow', 'switch (a) { case 1: {\n$0if (b) { g(); }\n} case 2: h(); }'],
  ['it ends a statement expression', 'g(({\n$0if (a) { g(); }\n}));'],
  ['a local would clash with a parameter', '$0if (a) { int b = 1; g(b); }'],
  ['a local would clash with an earlier one', 'int n;\n$0if (a) { int n = 1; g(n); }'],
  ['a local would hide what later code uses', '$0if (a) { int n = 1; g(n); } else return;\ng(n);'],
  ['a jump would pass a declaration', '$0if (a) { id o = g(); } else goto out;\nout: h();'],
  ['a clean-up would run later', '$0if (a) { int n __attribute__((cleanup(h))); } else return;\ng();'],
  ['an unknown macro may declare something', '$0if (a) { @weakify(o); g(); }'],
  ['another configuration has code after it', '$0if (a) { g(); }\n#if 0\nh();\n#endif'],
  ['a macro closes the scope', 'ENTER_POOL\n$0if (a) { g(); }\nLEAVE_POOL'],
  ['it checks availability', '$0if (@available(iOS 13, *)) { g(); }'],
  ['some code did not parse', 'h(;\n$0if (a) { g(); }'],
  ['the block returns a value', 'run(^{ if (b) return 1;\n$0if (a) { g(); }\n});'],
])('is not offered when %s', (_, body) => expect(isOffered(inFunction(body))).toBe(false));

test('is not offered at the end of a function with a result', () => {
  expect(isOffered('int f(int a) {\n$0if (a) { g(); }\n}')).toBe(false);
});

test('is not offered when a destructor would run later', () => {
  const text = (type: string) => `int f(int a) {\n$0if (a) { ${type} held = m; g(); }\nreturn h();\n}`;
  expect(isOffered(text('Lock'), 'main.mm')).toBe(false);
  expect(isOffered(text('int'), 'main.mm')).toBe(true);
});
