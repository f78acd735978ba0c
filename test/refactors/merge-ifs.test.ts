import { expect, test } from 'vitest';
import { checkRefactor, refactorTitles } from '../rules/check';

const options = { title: /Merge/ };
const inFunction = (body: string) => `void f(int a, int b) {\n${body}\n}\n`;
const merges = (before: string, after: string) => checkRefactor(inFunction(before), inFunction(after), options);

test('joins the conditions and moves the body left, from either head', () => {
  const after = '  if (a && b > 1) {\n    g(); // first\n\n    h();\n  }';
  merges('  $0if (a) {\n    if (b > 1) {\n      g(); // first\n\n      h();\n    }\n  }', after);
  merges('  if (a) {\n    if (b $0> 1) {\n      g(); // first\n\n      h();\n    }\n  }', after);
});

test.each([
  ['a || b', '(a || b)'],
  ['a ? b : 0', '(a ? b : 0)'],
  ['a = b', '(a = b)'],
  ['a, b', '(a, b)'],
  ['UNKNOWN(a)', '(UNKNOWN(a))'],
  ['a && b', 'a && b'],
  ['a & b /* mask */', 'a & b /* mask */'],
])('makes %s an operand', (condition, operand) => {
  merges(`$0if (${condition}) if (${condition}) g();`, `if (${operand} && ${operand}) g();`);
});

test('encloses a macro that expands to a looser operator', () => {
  merges('#define EITHER a || b\n$0if (EITHER) if (b) g();', '#define EITHER a || b\nif ((EITHER) && b) g();');
});

test('keeps every comment', () => {
  checkRefactor(
    `
    void f(int a, int b) {
      $0if (a) { // one
        /* two
           lines */
        if (b) { // three
          g();
        } // four
      } // five
    }`,
    `
    void f(int a, int b) {
      if (a && b) {
        // one
        /* two
           lines */
        // three
        g();
        // four
      } // five
    }`,
    options,
  );
});

test('keeps tabs, CRLF and braces on their own lines', () => {
  merges(
    '\t$0if (a)\r\n\t{\r\n\t\tif (b)\r\n\t\t{\r\n\t\t\tg();\r\n\t\t}\r\n\t}',
    '\tif (a && b)\r\n\t{\r\n\t\tg();\r\n\t}',
  );
});

test('leaves the inside of a continued string alone', () => {
  merges('$0if (a) {\n  if (b) {\n    g("x\\\n    y");\n  }\n}', 'if (a && b) {\n  g("x\\\n    y");\n}');
});

test('keeps the outer braces round a bare statement', () => {
  merges('if (b) g();\nelse $0if (a) {\n  if (b) h();\n}', 'if (b) g();\nelse if (a && b) {\n  h();\n}');
});

test.each([
  ['an outer else', '$0if (a) { if (b) g(); } else h();'],
  ['an inner else', '$0if (a) { if (b) g(); else h(); }'],
  ['another statement', '$0if (a) { if (b) g(); h(); }'],
  ['a directive between them', '$0if (a) {\n#if 0\nh();\n#endif\nif (b) { g(); } }'],
  ['an availability check', '$0if (@available(iOS 13, *)) { if (b) g(); }'],
  ['an if that a macro spells', '#define LOG() if (b) g()\n$0if (a) { LOG(); }'],
  ['an unknown macro as the bare body', '$0if (a) { if (b) TWO_STEPS(); }'],
  ['the cursor in the body', 'if (a) { if (b) { $0g(); } }'],
])('is not offered with %s', (_, body) => {
  expect(refactorTitles(inFunction(body)).filter((title) => options.title.test(title))).toEqual([]);
});

test('is not offered where C++ may overload &&', () => {
  const titles = refactorTitles('void f(Flag a, Flag b) { $0if (a) { if (b) g(); } h(); }', { name: 'main.mm' });
  expect(titles).toEqual([]);
});

test('is offered after a semicolon within the head', () =>
  merges("if (a == ';' && $0b) if (b > 1) g();", "if (a == ';' && b && b > 1) g();"));
