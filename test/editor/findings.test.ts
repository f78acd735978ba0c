import { eventually, expect, test } from './harness';

test('explains a trap, and mends all three from the lightbulb', async ({ editor }) => {
  await editor.open('Tour.m');
  await eventually(async () => expect((await editor.line('time /= duration')).squiggles).toEqual(['warning']));
  expect((await editor.line('while (letter')).squiggles).toEqual(['warning']);

  // The hover shows the code as the fix would leave it.
  await eventually(async () => expect(await editor.hover('time /= duration')).toContain('time /= duration;'));
  await editor.screenshot('hover');

  await editor.quickFix('time /= duration', /time \/= duration/);
  await eventually(async () => {
    expect(await editor.text()).toContain('time /= duration;\nreturn distance * time * time;');
    expect((await editor.line('return distance')).squiggles).toEqual([]);
  });

  await editor.quickFix('letter = *gesture', /parenthes/i);
  await eventually(async () => expect((await editor.line('while ((letter = *gesture++))')).squiggles).toEqual([]));

  await editor.quickFix('SLIDE_LEFT 0', /typedef enum/);
  await eventually(async () => expect(await editor.text()).toMatch(/typedef enum \{\nSLIDE_LEFT = 0,/));
  expect(await editor.text()).toContain('// used by sheets');
});

test('sees other configurations from Debug, and mends an import cycle', async ({ editor }) => {
  await editor.open('Player.m');
  await eventually(async () => expect(await editor.status()).toContain('Debug'));
  await eventually(async () => expect((await editor.line('[started time')).squiggles).toEqual(['warning']));
  await eventually(async () => expect(await editor.hover('started time')).toContain('in Release'));

  await editor.open('Library.h');
  await eventually(async () => expect((await editor.line('<UpgradePromptDelegate>')).squiggles).toEqual(['warning']));
  await eventually(async () => expect(await editor.hover('UpgradePromptDelegate>')).toMatch(/Jukebox(?!Lite)/));

  await editor.open('Playlist.h');
  await eventually(async () => expect((await editor.line('#import "Track.h"')).squiggles).toEqual(['warning']));
  await editor.quickFix('"Track.h"', /@class/);
  await eventually(async () => {
    expect(await editor.text()).toContain('@class Track;');
    expect((await editor.lines()).flatMap((line) => line.squiggles)).toEqual([]);
  });
  await editor.open('Playlist.m');
  await eventually(async () => expect(await editor.text()).toContain('#import "Track.h"'));
});

test('Check Workspace fills the Problems panel with files that are not open', async ({ editor }) => {
  await editor.command('objc-lens: Check Workspace');
  await eventually(async () => {
    const problems = (await editor.problems()).join('\n');
    expect(problems).toContain('Easing.c');
    expect(problems).toContain('unsequenced');
  });
  await eventually(async () => expect((await editor.notifications()).join()).toMatch(/\d+ files.*\d+ findings/));
});
