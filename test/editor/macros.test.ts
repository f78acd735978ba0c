import { eventually, expect, test } from './harness';

const squeezed = (text: string) => text.replace(/\s/g, '');

test('the hover on a macro shows its expansion, and how Release differs', async ({ editor }) => {
  await editor.open('Tour.m');
  await eventually(async () => {
    const hover = await editor.hover('TRACE(@"frame');
    expect(squeezed(hover)).toContain(squeezed('NSLog(@"slide: " @"frame %.0f", time * 60)'));
    expect(hover).toMatch(/Release.*nothing/);
  });
});

test('the preprocessed view follows typing and switching, and is read-only', async ({ editor }) => {
  await editor.open('Settings.m');
  await editor.command('objc-lens: Show Preprocessed');
  const view = async () => squeezed(await editor.text(1));
  await eventually(async () => expect(await view()).toContain('((64)*1024*1024)'));
  expect(await view()).toContain('staging');
  expect(await view()).not.toMatch(/#if|@interface/);

  await editor.goTo('64');
  await editor.type('1');
  await eventually(async () => expect(await view()).toContain('((164)*1024*1024)'));

  await editor.command('objc-lens: Toggle Debug/Release');
  await eventually(async () => expect(await view()).toContain('api.example.com'));
  expect(await view()).not.toContain('staging');

  await editor.command('View: Focus Right Editor Group');
  await editor.type('x');
  await editor.page.getByText('Cannot edit in read-only editor').first().waitFor();
});

test('Compare Configurations opens both views in the diff editor', async ({ editor }) => {
  await editor.open('Settings.m');
  await editor.command('objc-lens: Compare Configurations');
  await editor.pick('Release');
  await eventually(async () => {
    expect(await editor.text('original')).toContain('staging.example.com');
    expect(await editor.text('modified')).toContain('api.example.com');
  });
});
