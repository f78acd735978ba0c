import { expect, test } from 'vitest';
import { check, checkFix, checkNoFix, findings } from './check';
import { xcodeProject } from './projects';

const options = { rules: ['implementation-in-header'] };
const declared = '@interface Tally\n@end\n';
const implemented = '@implementation Tally\n@end\n';
const imports = '#import "Tally.h"\n';
const files = { 'Tally.h': declared + implemented, 'Tally.m': imports, 'Game.m': imports };

test('fires when two sources compile it, one through another header', () =>
  check(
    {
      'Tally.h': `
        @implementation Tally
        //^^^^^^^^^^^^^^^^^^^ implementation-in-header: 'Tally.m' and 'Game.m'
        @end`,
      'Tally.m': imports,
      'Game.h': imports,
      'Game.m': '#import "Game.h"\n',
    },
    options,
  ));

test('fires through a prefix header', () => {
  const project = xcodeProject({ App: { sources: ['a.m', 'b.m'], settings: { GCC_PREFIX_HEADER: 'App.pch' } } });
  expect(
    findings({ 'Tally.h': implemented, 'App.pch': imports, 'a.m': '', 'b.m': '', ...project }, options),
  ).toHaveLength(1);
});

test('names the configuration', () =>
  expect(findings({ ...files, 'Game.m': `#ifdef DEBUG\n${imports}#endif\n` }, options)[0].message).toContain(
    'in Debug',
  ));

test.each([
  ['one includer', { 'Game.m': '' }],
  ['a category', { 'Tally.h': '@implementation NSObject (Tally)\n@end\n' }],
  [
    'a guard that one file defines',
    { 'Tally.h': `#ifdef TALLY_BODY\n${implemented}#endif\n`, 'Tally.m': `#define TALLY_BODY\n${imports}` },
  ],
  [
    'a name that each file chooses',
    { 'Tally.m': `#define Tally A\n${imports}`, 'Game.m': `#define Tally B\n${imports}` },
  ],
  ['separate programs', { 'Tally.m': `${imports}int main(void) {}`, 'Game.m': `${imports}int main(void) {}` }],
  ['separate targets', xcodeProject({ One: { sources: ['Tally.m'] }, Two: { sources: ['Game.m'] } })],
  ['a source that no target builds', xcodeProject({ One: { sources: ['Tally.m'] } })],
])('is silent on %s', (_, changes) => check({ ...files, ...changes }, options));

test("the fix moves it with its comments, in the source's line ends", () =>
  checkFix(
    {
      ...files,
      'Tally.h': `${declared}\n// Counts.\n@implementation Tally\n@end // Tally\n\nint after;\n`,
      'Tally.m': '#import "Tally.h"\r\n',
    },
    {
      'Tally.h': `${declared}\nint after;\n`,
      'Tally.m': '#import "Tally.h"\r\n\r\n// Counts.\r\n@implementation Tally\r\n@end // Tally\r\n',
    },
    options,
  ));

test('the fix is refused with no source of its name, or under a condition', () => {
  checkNoFix({ 'Tally.h': implemented, 'a.m': imports, 'b.m': imports }, /No source file/, options);
  checkNoFix({ ...files, 'Tally.h': `#ifdef DEBUG\n${implemented}#endif\n` }, /conditions/, options);
});
