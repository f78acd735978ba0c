import { expect, test } from 'vitest';
import { completionAt } from '../../server/src/analysis/navigation/completion';
import { applyEdits, replace } from '../../server/src/text/edit';
import { open } from '../rules/check';

function complete(line: string) {
  const { workspace, path, cursor, text } = open({ 'main.m': line, 'Player.h': '#define VOLUME 1\n' });
  const completion = completionAt(workspace, workspace.model(path)!, cursor);
  const item = (label: string) => completion!.items.find((each) => each.label === label);
  const accept = (label: string) => applyEdits(text, [replace(completion!.span, item(label)!.text ?? label)]);
  return { completion, item, accept };
}

test('a condition offers the macros of the build, the workspace and the SDK', () => {
  const { item, accept } = complete('#if 1 && DE$0B');
  expect(accept('DEBUG')).toBe('#if 1 && DEBUG');
  expect(['DEBUG', 'NDEBUG', 'VOLUME', 'TARGET_OS_IOS'].map((name) => item(name)?.detail)).toEqual([
    '= 1',
    'not defined here',
    'not defined here',
    '= 1',
  ]);
  expect(item('defined')).toBeDefined();
  expect(complete('#ifdef $0').item('defined')).toBeUndefined();
  expect(complete('#if defined($0)').accept('DEBUG')).toBe('#if defined(DEBUG)');
});

test.each([
  ['#import "$0"', '#import "Player.h"'],
  ['#import "Pl$0', '#import "Player.h"'],
  ['#import "P$0x.h" // a', '#import "Player.h" // a'],
  ['#if __has_include("$0")', '#if __has_include("Player.h")'],
])('%s completes a header', (before, after) => expect(complete(before).accept('Player.h')).toBe(after));

test.each(['int a = $0', '#i$0f', '#if A // $0', '#if 1$0', '#import "A.h"$0', '#define A $0'])(
  '%s offers nothing',
  (line) => {
    expect(complete(line).completion).toBeUndefined();
  },
);
