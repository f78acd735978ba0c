import { expect, test } from 'vitest';
import { check, checkFix, checkNoFix, fixesFor } from './check';
import { file } from './objc-examples';

const options = { rules: ['strong-delegate'] };

const header = (members: string, head = 'Task : NSObject') => file(`@interface ${head}\n${members}\n@end\n`);
const project = (members: string, arc = true, implementation = '@implementation Task\n@end') => ({
  'Task.h': header(members),
  'Task.m': `#import "Task.h"\n${implementation}\n`,
  'compile_flags.txt': arc ? '-fobjc-arc\n' : '-fno-objc-arc\n',
});
const strong = '@property (nonatomic, strong) id<Watcher> delegate;';

test('points at the ownership', () =>
  check(header(`${strong}\n//                    ^^^^^^ strong-delegate: retain cycle`), options));

test.each([
  [strong, '@property (nonatomic, weak) id<Watcher> delegate;'],
  ['@property (retain) id delegate;', '@property (weak) id delegate;'],
  ['@property (nonatomic) id delegate;', '@property (nonatomic, weak) id delegate;'],
  ['@property id delegate;', '@property (weak) id delegate;'],
])('mends %s under ARC', (before, after) => checkFix(project(before), { 'Task.h': header(after) }, options));

test.each([
  '@property (weak) id delegate;',
  '@property (assign) id delegate;',
  '@property (unsafe_unretained) id delegate;',
  '@property (readonly) id delegate;',
  '@property (MY_WEAK) id delegate;',
  '@property __weak id delegate;',
  '@property (class, strong) id delegate;',
  '@property (strong) id commandDelegate;',
  '@property (strong) void (^delegate)(void);',
])('is silent on %s', (members) => check(project(members), options));

test('knows that the default is not strong without ARC', () =>
  check(project('@property id delegate;', false), options));

test('does not prefer weak when no build says that ARC is on', () =>
  expect(fixesFor(header(strong), options)).toMatchObject([{ title: "Make it 'weak' (needs ARC)", preferred: false }]));

test.each([
  [project(strong, false), /needs ARC/],
  [project('@property (strong, nonnull) id delegate;'), /nonnull/],
  [project(strong, true, '@implementation Task { id _delegate; }\n@end'), /instance variable/],
  [project(strong, true, `@interface Task ()\n${strong}\n@end`), /second time/],
  [project(strong, true, 'void f(Task *task) { task.delegate = [Helper new]; }'), /keep it alive/],
  [header(strong, 'Task (Watching)'), /storage/],
])('refuses where weak would break the class (%#)', (files, reason) => checkNoFix(files, reason, options));
