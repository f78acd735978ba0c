import { expect, test } from 'vitest';
import { SourceFile } from '../../server/src/preprocessor/source-file';
import { endAfterComments, holdsComment, holdsDirective, indentStep, startsLine } from '../../server/src/rules/layout';

const source = (text: string) => new SourceFile('/w/main.c', text);
const whole = (text: string) => [source(text), { start: 0, end: text.length }] as const;

test('the indent step is what most often follows an opening brace', () => {
  expect(indentStep(source('f() {\n  if (a) {\n\n#if B\n    g(1,\n       2);\n#endif\n  }\n}'))).toBe('  ');
  expect(indentStep(source('f()\r\n{\r\n\tg();\r\n}'))).toBe('\t');
  expect(indentStep(source('int a;'))).toBe('    ');
});

test('a line ends after its comments, unless code follows them', () => {
  expect(endAfterComments(source('a; /* b */ // c\r\nd;'), 2)).toBe(15);
  expect(endAfterComments(source('a; /* b */ c;'), 2)).toBeUndefined();
  expect(endAfterComments(source('a; /* b\n */'), 2)).toBeUndefined();
});

test('only white space may come before what starts a line', () => {
  expect([2, 5].map((offset) => startsLine(source('\t a; b;'), offset))).toEqual([true, false]);
});

test('strings hold neither comments nor directives', () => {
  expect([holdsComment(...whole('"// a"')), holdsComment(...whole('a // b'))]).toEqual([false, true]);
  expect([holdsDirective(...whole('"#if"')), holdsDirective(...whole('a\n#if 1\n'))]).toEqual([false, true]);
});
