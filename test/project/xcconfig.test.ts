import fc from 'fast-check';
import { expect, test } from 'vitest';
import { workspace } from './workspace';
import { pbxproj } from './xcode-project';

const D = 'GCC_PREPROCESSOR_DEFINITIONS';
const project = pbxproj({ 'My App': { settings: { xcconfig: 'a.xcconfig' }, sources: { 'a.m': {} } } });
const load = (xcconfig: string, others: Record<string, string> = {}) =>
  workspace({ 'App.xcodeproj/project.pbxproj': project, 'a.m': '', 'a.xcconfig': xcconfig, ...others });

test.each([
  [`${D} = $(X_$(CONFIGURATION))\nX_Debug = A B\nX_Release = C`, ['A 1', 'B 1']],
  [`N = low\n${D} = A=\${N:upper} B=$N C=$(UNSET:default=7) E=$(UNSET)`, ['A LOW', 'B low', 'C 7', 'E']],
  [`${D} = $(TARGET_NAME:c99extidentifier) N=$(TARGET_NAME)`, ['My_App 1', 'N My App']],
  [`${D} = A\n${D}[sdk=iphoneos*] = $(inherited) B\n${D}[sdk=macosx*] = C`, ['A 1', 'B 1']],
  [`${D}[config=Debug][arch=arm64] = A\n${D}[config=Release,arch=*] = B`, ['A 1']],
  [`${D} = A \\\r\n  B // C`, ['A 1', 'B 1']],
  [`${D} = 'S=@\\"a b\\"' LOG(x)=x`, ['S @"a b"', 'LOG(x) x']],
  [`A = 1 $(B)\nB = 2 $(A)\n${D} = "V=$(A)"`, ['V 1 2']],
  [`#include "sub/b"`, ['B 1']],
  [`#include? "absent.xcconfig"\n#include "Sub/B.xcconfig"\n${D} = $(inherited) A`, ['B 1', 'A 1']],
])('%j', (xcconfig, expected) => {
  const { defines, project } = load(xcconfig, { 'sub/b.xcconfig': `${D} = B` });
  expect(defines('a.m')).toEqual(expected);
  expect(project.problems).toEqual([]);
});

test.each([
  ['#include "gone.xcconfig"', /gone.xcconfig is missing/, true],
  ['#include "a.xcconfig"', /cycle: a.xcconfig → a.xcconfig/, false],
  ['what is this', /neither NAME = value/, true],
])('%s gives one message, and the rest applies', (line, message, incomplete) => {
  const { project, defines, settings, textAt } = load(`${line}\n${D} = A`);
  expect(project.problems).toMatchObject([{ path: '/w/a.xcconfig', message: expect.stringMatching(message) }]);
  expect(textAt(project.problems[0])).toBe(line);
  expect([defines('a.m'), settings('a.m').incomplete]).toEqual([['A 1'], incomplete]);
});

test('a missing include is watched', () => {
  expect(load('#include? "local.xcconfig"').project.dependsOn('/w/local.xcconfig')).toBe(true);
  expect(load('#include? "Pods/local"').project.dependsOn('/w/Pods/local.xcconfig')).toBe(true);
});

test('spaces in a define are closed', () => {
  const { project, textAt } = load('OTHER_CFLAGS = -w -DPort = 1 -g');
  expect(project.malformedDefines.map(({ location, mended }) => [textAt(location), mended])).toEqual([
    ['-DPort = 1', '-DPort=1'],
  ]);
});

const lines = (count: number, line: (i: number) => string) =>
  Array.from({ length: count }, (_, i) => line(i)).join('\n');

test.each([
  ['doubling words', `${D} = A\n${lines(60, () => `${D} = $(inherited) $(inherited)`)}`],
  ['doubling text', `V0 = x\n${lines(60, (i) => `V${i + 1} = $(V${i})$(V${i})`)}\n${D} = A=$(V60)`],
  ['doubling nothing', `${lines(60, (i) => `V${i + 1} = $(V${i})$(V${i})`)}\n${D} = A=$(V60)`],
  ['nesting', `${D} = ${'$('.repeat(20_000)}${')'.repeat(20_000)}`],
])('%s is bounded', (_, xcconfig) => {
  const { project, settings } = load(xcconfig);
  expect(project.problems).toMatchObject([{ message: expect.stringContaining('too large') }]);
  expect(settings('a.m').incomplete).toBe(true);
});

test('doubling includes are bounded', () => {
  const others = Array.from({ length: 40 }, (_, i) => [`${i}.xcconfig`, `#include "${i + 1}.xcconfig"\n`.repeat(2)]);
  const { project } = load('#include "0.xcconfig"', { ...Object.fromEntries(others), '40.xcconfig': '' });
  expect(project.problems).toMatchObject([{ message: expect.stringContaining('over 100000 lines') }]);
});

test('random and truncated text gives places inside the file', () => {
  const settings = [D, 'OTHER_CFLAGS', 'HEADER_SEARCH_PATHS', 'GCC_PREFIX_HEADER', 'SDKROOT', 'A'];
  const piece = fc.oneof(
    fc.constantFrom(
      ...settings.map((name) => `\n${name} = `),
      '#include "a.xcconfig"',
      '$(inherited)',
      '$(A)',
      ':base',
    ),
    fc.constantFrom(
      '$(',
      '${',
      '[sdk=',
      '-D',
      '-I',
      '-include',
      '//',
      '/**',
      ' = ',
      'A',
      '__proto__',
      ...' ()[]}"\'\\=*;$1\r\n\0',
    ),
    fc.fullUnicodeString({ maxLength: 3 }),
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 60, size: 'max' }), fc.nat(400), (pieces, end) => {
      const text = `${D} = ${pieces.join('')}`.slice(0, 20 + end);
      const { project, settings, find } = load(text);
      find('a.m', '<x/y.h>');
      const places = [...settings('a.m').defines.map(({ origin }) => origin), ...project.malformedDefines];
      for (const { start = 0, end = 0, path } of [
        ...places.flatMap(({ location }) => location ?? []),
        ...project.problems,
      ]) {
        expect(path !== '/w/a.xcconfig' || (start <= end && end <= text.length)).toBe(true);
      }
    }),
    { seed: 3, numRuns: 1000 },
  );
}, 30_000);

test('ARC is unknown, and not off, while an xcconfig is missing', () => {
  const arc = (xcconfig) => load(xcconfig).settings('a.m').toolchain.arc;
  const gone = '#include "gone.xcconfig"\n';
  expect([arc(''), arc(gone), arc(`${gone}CLANG_ENABLE_OBJC_ARC = NO`)]).toEqual([false, undefined, false]);
});
