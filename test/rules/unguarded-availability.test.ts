import { expect, test } from 'vitest';
import { checkFix, checkNoFix, findings, fixesFor } from './check';
import { xcodeApp } from './xcode-app';

const options = { rules: ['unguarded-availability'] };
const header = `
void reload(void) API_AVAILABLE(ios(14.0), macos(11.0));
int count(void) __attribute__((availability(ios, introduced=13.1)));
void old(void) API_AVAILABLE(ios(9.0), macos(14.0));
API_AVAILABLE(ios(15.0))
@interface Sheet : NSObject
@end
@interface Feed : NSObject
@property int depth NS_AVAILABLE_IOS(13_0);
- (void)refresh:(int)delay API_AVAILABLE(ios(14.0));
- (void)modern API_AVAILABLE(ios(14.0));
@end
`;
const workspace = (text: string, deploymentTarget: string | null = '12.0') => ({
  'main.m': `#import "Feed.h"\n${text}`,
  'Feed.h': header,
  '.objc-lens.json': JSON.stringify(deploymentTarget ? { deploymentTarget } : {}),
});
const inFunction = (code: string) => workspace(`void run(Feed *feed, id other) {\n\t${code}\n}\n`);
const uses = (files: Record<string, string>) => findings(files, options).map(({ text }) => text);

test('says both versions', () =>
  expect(findings(inFunction('reload();'), options)[0].message).toBe(
    "'reload' needs iOS 14.0, but the deployment target is 12.0.",
  ));

test.each([
  ['count();', 'count'],
  ['[feed refresh:1];', 'refresh'],
  ['feed.depth = 1;', 'depth'],
  ['[feed setDepth:1];', 'setDepth'],
  ['[Sheet new];', 'Sheet'],
  ['if (@available(iOS 13.0, *)) reload();', 'reload'],
  ['if (@available(macOS 14.0, *)) reload();', 'reload'],
  ['if (@available(iOS 14.0, *)) {} else reload();', 'reload'],
])('fires on %s', (code, use) => expect(uses(inFunction(code))).toEqual([use]));

test.each([
  'old();',
  'if (@available(iOS 14, *)) { dispatch_async(queue, ^{ reload(); }); }',
  'if (__builtin_available(macOS 11, iOS 15.0, *)) reload();',
  'if (@available(iOS 14.0, *)) {} else { return; } reload();',
  'if ([feed respondsToSelector:@selector(refresh:)]) [feed refresh:1];',
  'if ([Sheet class]) {} if (&reload != NULL) {}',
  '[other refresh:1];',
  '\n#pragma clang diagnostic ignored "-Wunguarded-availability-new"\nreload();',
])('is silent on %s', (code) => expect(uses(inFunction(code))).toEqual([]));

test.each([
  'API_AVAILABLE(ios(14.0)) void run(void) { reload(); }',
  '__IOS_AVAILABLE(14.0) void run(void) { reload(); }',
  '__OSX_AVAILABLE_STARTING(__MAC_11_0, __IPHONE_14_0) void run(void) { reload(); }',
  'API_UNAVAILABLE(tvos, ios) void run(void) { reload(); }',
  '@implementation Feed\n- (void)run OURS_AVAILABLE(14) { reload(); }\n@end',
  'void reload(void) { count(); }',
  '@implementation Feed\n- (void)modern { reload(); }\n@end',
  '@implementation Sheet\n- (void)show { reload(); }\n@end',
])('is silent in the marked caller %s', (text) => expect(uses(workspace(text))).toEqual([]));

test.each(['__IOS_AVAILABLE(13.0)', '__OSX_AVAILABLE(14.0)', 'API_UNAVAILABLE(tvos)'])('%s is no guard', (mark) =>
  expect(uses(workspace(`${mark} void run(void) { reload(); }`))).toEqual(['reload']),
);

test('is silent when the deployment target is late enough, or unknown', () => {
  for (const version of ['14', null]) expect(uses(workspace('void run(void) { reload(); }', version))).toEqual([]);
});

test('the fix wraps the statement for each system that the mark names', () =>
  checkFix(
    inFunction('reload(); // now'),
    inFunction('if (@available(iOS 14.0, macOS 11.0, *)) {\n\t\treload(); // now\n\t}'),
    options,
  ));

test('the fix is not preferred when it skips more than the call, and refused when the result is needed', () => {
  expect(fixesFor(inFunction('save(count());'), options)).toMatchObject([{ preferred: false }]);
  checkNoFix(inFunction('int n = count();'), /result is needed/, options);
});

test('wrapping is preferred for a chain of messages to the new class, and not where it is an argument', () => {
  const preferred = (code: string) => fixesFor(workspace(`void f(id host) {\n    ${code}\n}\n`), options)[0].preferred;
  expect(preferred('[[Sheet shared] reload];')).toBe(true);
  expect(preferred('[host show:[Sheet shared]];')).toBe(false);
});

test('Mac Catalyst never deploys before 13.1', () => {
  const main = (version) =>
    xcodeApp(`void dock(void) API_AVAILABLE(macCatalyst(${version}));\nvoid run(void) { dock(); }\n`, {
      SUPPORTS_MACCATALYST: 'YES',
      IPHONEOS_DEPLOYMENT_TARGET: '12.0',
    });
  expect(uses(main('13.0'))).toEqual([]);
  expect(uses(main('14.0'))).toEqual(['dock']);
});
