import { expect, test } from 'vitest';
import { check, findings } from './check';

const options = { rules: ['directive-in-macro', 'invalid-directive'] };

test('a directive in a macro is reported once', () =>
  check(
    `
    #define OFF(x) #if 0
    //             ^^^ directive-in-macro: '#if' cannot work inside the macro 'OFF'
    #define USE(x) #import x
    //             ^^^^^^^ directive-in-macro
    `,
    options,
  ));

test('a parameter may have the name of a directive', () =>
  check('#define WHY(error, line) #error #line\n#if 0\n#define OFF(x) #if 0\n#endif', options));

test('without parameters it is an error only once it is used', () => {
  const severities = (text: string) => findings(text, options).map(({ severity }) => severity);
  expect(severities('#define OFF #if 0\n// OFF\n')).toEqual(['hint']);
  expect(severities('#define OFF #if 0\nOFF\n')).toEqual(['error']);
});
