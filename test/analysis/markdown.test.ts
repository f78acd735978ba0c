import { expect, test } from 'vitest';
import { code, codeBlock, link, plain, table } from '../../server/src/analysis/markdown';
import { Lines } from '../../server/src/text/lines';

test.each([
  ['[run](command:x)', '\\[run\\](command:x)'],
  ['<b>`a`</b> &amp;', '\\<b\\>\\`a\\`\\</b\\> \\&amp;'],
  ['__OBJC__ TARGET_OS_IOS', '\\_\\_OBJC\\_\\_ TARGET_OS_IOS'],
  ['# a\n\n# b', '\\# a # b'],
  ['1. see https://a.example', '1\\. see https\\://a.example'],
])('%j stays text', (text, escaped) => expect(plain(text)).toBe(escaped));

test('no backtick closes code', () => {
  expect(code('a')).toBe('`a`');
  expect(code('`a``\n\nb')).toBe('``` `a`` b ```');
  expect(codeBlock('```\r\n[a](command:x)')).toBe('````objective-c\n```\n[a](command:x)\n````');
});

test.each([
  ['/a b/(c)#.h', 'file:///a%20b/%28c%29%23.h'],
  ['c:/a.h', 'file:///c%3A/a.h'],
  ['//host/share/a.h', 'file://host/share/a.h'],
])('links to a line of %s', (path, uri) => {
  expect(link('a]', { path, start: 2, end: 3 }, new Lines('a\nb'))).toBe(`[a\\]](${uri}#L2)`);
});

test('no bar ends a cell', () => {
  expect(table([['A'], [`${code('a || b')} ${plain('|')}`]])).toBe('| A |\n| :-- |\n| `a \\|\\| b` \\| |');
});
