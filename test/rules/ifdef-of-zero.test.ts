import { expect, test } from 'vitest';
import { check, checkFix, findings, fixAll } from './check';
import { defining, xcodeApp } from './xcode-app';

const options = { rules: ['ifdef-of-zero'] };
const foundation = '#import <Foundation/Foundation.h>\n';
const zeroInRelease = defining('DEBUG=1', 'DEBUG=0');

test('a flag that one configuration sets to 0', () =>
  expect(findings(xcodeApp('#ifdef DEBUG\n#endif // DEBUG', zeroInRelease), options)).toMatchObject([
    { text: 'DEBUG', where: 'in Release' },
  ]));

test.each([
  ['#ifdef TARGET_OS_IPHONE // phones', '#if TARGET_OS_IPHONE // phones'],
  ['#  ifndef TARGET_OS_WATCH', '#  if !TARGET_OS_WATCH'],
  ['#if A || !defined(TARGET_OS_TV)', '#if A || !TARGET_OS_TV'],
  ['#if defined TARGET_IPHONE_SIMULATOR', '#if TARGET_IPHONE_SIMULATOR'],
])('mends %s', (before, after) =>
  checkFix(`${foundation}${before}\n#endif`, `${foundation}${after}\n#endif`, { ...options, title: /./ }),
);

test.each([
  '#ifndef DEBUG\n#define DEBUG 0\n#endif',
  '#if defined(DEBUG) && DEBUG\n#endif',
  '#ifdef DEBUG\n#if DEBUG\n#endif\n#endif',
  '#ifdef DEBUG\nint level = DEBUG;\n#endif',
  '#ifndef DEBUG\n#error set it to 0 or 1\n#endif',
  '#if defined(TARGET_OS_MAC) || defined(TARGET_OS_IPHONE)\n#endif',
  '#ifdef TARGET_OS_MAC\n#endif',
])('is silent on %j', (text) => check(xcodeApp(foundation + text, zeroInRelease), options));

test('a number that happens to be 0 is no flag', () =>
  check(xcodeApp('#ifdef LEVEL\n#endif', defining('LEVEL=3', 'LEVEL=0')), options));

test('a flag that is only ever 1 is fine', () => check('#ifdef DEBUG\n#endif', options));

test('is mended unasked only where the flag is tested alone', () => {
  expect(fixAll(xcodeApp('#ifdef DEBUG\n#endif', zeroInRelease), options)).toContain('#if DEBUG');
  expect(fixAll(`${foundation}#if A || defined(TARGET_OS_TV)\n#endif`, options)).toContain('defined');
});
