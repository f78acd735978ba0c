import { expect, test } from 'vitest';
import { check, checkFix, findings } from './check';
import { xcodeApp } from './xcode-app';

const options = { rules: ['malformed-define-flag'] };
const withSettings = (text: string) => ({ 'a.xcconfig': text, ...xcodeApp('', { xcconfig: 'a.xcconfig' }) });

test('spaces in a flag are reported once, and closed', () => {
  const files = withSettings('OTHER_CFLAGS = -w -DPort = 1 -g\n');
  expect(findings(files, options).map(({ text }) => text)).toEqual(['-DPort = 1']);
  checkFix(files, 'OTHER_CFLAGS = -w -DPort=1 -g\n', options);
});

test('so are those in the list of definitions', () =>
  checkFix(
    withSettings('GCC_PREPROCESSOR_DEFINITIONS = Port = 1\n'),
    'GCC_PREPROCESSOR_DEFINITIONS = Port=1\n',
    options,
  ));

test('an empty macro is well formed', () => check(withSettings('OTHER_CFLAGS = -DEmpty= -DPort=1\n'), options));
