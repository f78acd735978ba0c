import { eventually, expect, test } from './harness';

const debugOnly = ['#define TRACE(format, ...) NSLog(@"slide: " format, ##__VA_ARGS__)'];
const releaseOnly = ['#define TRACE(format, ...)'];

test('a toggle flips shading and hints in every editor, and is remembered', async ({ editor }) => {
  await editor.open('Tour.m');
  await eventually(async () => {
    expect(await editor.status()).toContain('Debug');
    expect(await editor.dimmed()).toEqual(releaseOnly);
    expect((await editor.line('#ifdef DEBUG')).hint).toContain('DEBUG');
  });
  const hintInDebug = (await editor.line('#ifdef DEBUG')).hint;

  await editor.open('Settings.m');
  await editor.open('Tour.m');
  await editor.command('View: Split Editor Right');
  await eventually(async () => expect(await editor.dimmed(1)).toEqual(releaseOnly));
  expect(await editor.dimmed(0)).toEqual(releaseOnly);

  await editor.press('Control+k', 'b');
  await eventually(async () => {
    expect(await editor.status()).toContain('Release');
    for (const pane of [0, 1]) {
      expect(await editor.dimmed(pane)).toEqual(debugOnly);
      expect((await editor.line('#ifdef DEBUG', pane)).hint).not.toBeOneOf(['', hintInDebug]);
    }
    expect((await editor.line('NSLog')).colours).toBeGreaterThan(2);
  });

  // This tab was hidden during the switch.
  await editor.open('Settings.m');
  await eventually(async () => expect((await editor.line('staging')).opacity).toBeLessThan(1));

  await editor.reload();
  await eventually(async () => {
    expect(await editor.status()).toContain('Release');
    expect(await editor.dimmed(0)).toEqual(debugOnly);
    expect((await editor.line('#ifdef DEBUG', 0)).hint).toContain('not taken');
  });
});

test('the picker chooses a target and a platform', async ({ editor }) => {
  await editor.open('Library.h');
  await eventually(async () => expect(await editor.dimmed()).toEqual(['#import "UpgradePrompt.h"']));
  await editor.statusItem().click();
  await editor.pick('JukeboxLite');
  await eventually(async () => {
    expect(await editor.status()).toContain('JukeboxLite');
    expect(await editor.dimmed()).toEqual([]);
  });

  await editor.open('Settings.m');
  await editor.statusItem().click();
  await editor.pick('ios-simulator');
  await eventually(async () => {
    expect((await editor.line('MEGABYTES(64)')).opacity).toBeLessThan(1);
    expect((await editor.line('#if TARGET_OS_SIMULATOR')).hint).toContain('TARGET_OS_SIMULATOR = 1');
  });
});

test('a forced macro is shown, outlives a restart, and is cleared by a click', async ({ editor }) => {
  await editor.open('Tour.m');
  // VS Code drops an open menu's commands when it asks for actions again, as it does when diagnostics arrive.
  await eventually(async () => expect((await editor.line('time /= duration')).squiggles).toEqual(['warning']));
  await eventually(async () => expect(await editor.status()).toContain('Jukebox'));
  await editor.quickFix('DEBUG', /force.*DEBUG.*off/i);
  await eventually(async () => expect(await editor.status('forced')).toBe('DEBUG off'));
  await editor.command('objc-lens: Restart Server');
  // Only the new server has seen this file.
  await editor.open('Settings.m');
  await eventually(async () => {
    expect(await editor.status('forced')).toBe('DEBUG off');
    expect((await editor.line('staging')).opacity).toBeLessThan(1);
  });

  await editor.statusItem('forced').click();
  await eventually(async () => {
    expect(await editor.status('forced')).toBe('');
    expect((await editor.line('staging')).opacity).toBe(1);
  });
});

test('settings take effect at once', async ({ editor }) => {
  await editor.open('Tour.m');
  await eventually(async () => {
    expect(await editor.dimmed()).toEqual(releaseOnly);
    expect((await editor.line('#ifdef DEBUG')).hint).not.toBe('');
  });
  editor.configure({
    'objcLens.inactiveRegions.enabled': false,
    'objcLens.inlayHints.branches': false,
    'objcLens.rules': { unsequenced: 'error' },
  });
  await eventually(async () => {
    expect(await editor.dimmed()).toEqual([]);
    expect((await editor.line('#ifdef DEBUG')).hint).toBe('');
    expect((await editor.line('time /= duration')).squiggles).toEqual(['error']);
  });

  editor.configure({ 'objcLens.inactiveRegions.opacity': 0.3 });
  await eventually(async () => expect((await editor.lines()).map((line) => line.opacity)).toContain(0.3));
});

test('a file opened with no folder gets Debug and Release', async ({ openWindow }) => {
  const editor = await openWindow({ file: 'Tour.m' });
  await eventually(async () => expect(await editor.dimmed()).toEqual(releaseOnly));
  await editor.command('objc-lens: Toggle Debug/Release');
  await eventually(async () => expect(await editor.dimmed()).toEqual(debugOnly));
});

test('every root of a multi-root workspace is read', async ({ openWindow }) => {
  const editor = await openWindow({ roots: ['.vscode', 'TwoTargets'] });
  await editor.open('Library.h');
  await eventually(async () => {
    expect(await editor.status()).toContain('Jukebox');
    expect(await editor.dimmed()).toEqual(['#import "UpgradePrompt.h"']);
  });
});
