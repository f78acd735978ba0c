import { eventually, expect, test } from './harness';

test('goes to a method that a macro makes, and lists the outline and the symbols', async ({ editor }) => {
  await editor.open('Settings.h');
  await eventually(async () => expect(await editor.status()).toContain('Debug'));
  await editor.goTo('hapticsEnabled');
  await editor.press('F12');
  await eventually(async () => expect(await editor.text()).toContain('SWITCH_SETTING(haptics)'));

  await editor.command('Go to Symbol in Editor...');
  await editor.page.locator('.quick-input-list').getByText('soundEnabled').waitFor();
  await editor.press('Escape');
  await editor.command('Go to Symbol in Workspace...');
  await editor.page.locator('.quick-input-box input').fill('#SlideDir');
  await editor.page.locator('.quick-input-list .monaco-list-row', { hasText: 'SlideDirection' }).first().click();
  await eventually(async () => expect(await editor.text()).toContain('int SlideDirection('));
});

test('finds and renames a macro in both branches, completes its name and folds its branch', async ({ editor }) => {
  await editor.open('Tour.m');
  await eventually(async () => expect(await editor.dimmed()).toHaveLength(1));
  await editor.goTo('TRACE(@');
  await editor.press('Shift+F12');
  await editor.page.locator('.peekview-title').getByText('(3)').waitFor();
  await editor.press('Escape');

  await editor.goTo('TRACE(@');
  await editor.press('F2');
  await editor.page.locator('.rename-box input').fill('NOTE');
  await editor.press('Enter');
  await eventually(async () => expect((await editor.text()).match(/NOTE\(/g)).toHaveLength(3));

  await editor.goTo('#ifdef DEBUG');
  await eventually(async () => {
    await editor.press('Control+Shift+BracketLeft');
    expect(await editor.text()).toContain('#ifdef DEBUG\n#else');
  });

  await editor.press('Control+End');
  await editor.type('#ifdef FRAME_');
  await editor.press('Control+Space');
  await editor.page
    .locator('.suggest-widget .monaco-list-row:has(.codicon-symbol-constant)', { hasText: 'FRAME_RATE' })
    .waitFor();
});

test('the lightbulb expands a macro and makes constants, and a hover teaches', async ({ editor }) => {
  await editor.open('Settings.m');
  await eventually(async () => expect(await editor.hover('#import')).toMatch(/once/));
  await editor.quickFix('MEGABYTES(64)', /Expand MEGABYTES/);
  await eventually(async () => expect(await editor.text()).toContain('return ((64) * 1024 * 1024);'));
  await editor.quickFix('64', /Extract 64/);
  await eventually(async () => expect(await editor.text()).toMatch(/const int \w+ = 64;/));

  await editor.open('Tour.m');
  await editor.quickFix('FRAME_RATE 60', /typed constant/);
  await eventually(async () => expect(await editor.text()).toContain('FRAME_RATE = 60'));
});
