import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Locator, Page } from 'playwright-core';
import { vi } from 'vitest';
import { root } from '../../../scripts/run.mjs';
import { type Line, readLines } from './screen';

/** Retries until the block stops throwing. The limit only ends a hang. */
export const eventually = <T>(block: () => Promise<T> | T): Promise<T> =>
  vi.waitFor(block, { timeout: Number(process.env.OBJC_LENS_PATIENCE ?? 60_000), interval: 200 });

const briefly = { timeout: 3000 };
const plain = (text: string) => text.replaceAll('\u00a0', ' ').trim();

/** Which editor to read: a group by its position from 0, or a side of the diff editor. The default is the active one. */
export type Pane = number | 'original' | 'modified';

/** One VS Code window, used as a person would: by keys and clicks, and by reading the screen. */
export class Editor {
  constructor(
    readonly page: Page,
    /** A temporary copy, free to change. */
    readonly workspace: string,
  ) {}

  async ready(): Promise<void> {
    await this.page.locator('.explorer-folders-view .monaco-list-row, .editor-instance .view-line').first().waitFor();
  }

  async reload(): Promise<void> {
    await Promise.all([this.page.waitForEvent('load'), this.command('Developer: Reload Window')]);
    await this.ready();
  }

  /** Opens a file by its name, or by the end of its path. */
  async open(file: string): Promise<void> {
    await this.quickOpen(file, basename(file));
    await this.page.locator(`.editor-group-container.active .monaco-editor[data-uri$="/${basename(file)}"]`).waitFor();
  }

  /** Runs a command from the palette, by its whole title: `objc-lens: Show Preprocessed`. */
  command(title: string): Promise<void> {
    return this.quickOpen(`>${title}`, title);
  }

  /** Chooses from the quick pick that is open. */
  async pick(label: string): Promise<void> {
    await this.quickPickRow(label).click();
  }

  /** Puts the cursor at the start of the first occurrence of `text`. */
  async goTo(text: string): Promise<void> {
    await this.press('Escape', 'Control+Home', 'Control+f');
    const find = this.pane().locator('.find-widget.visible');
    await find.getByRole('checkbox', { name: 'Match Case' }).check();
    await find.locator('.find-part textarea').fill('');
    await find.locator('.find-part textarea').fill(text);
    await find.getByText(/^1 of \d+$/).waitFor();
    await this.press('Escape', 'ArrowLeft');
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  type(text: string): Promise<void> {
    return this.page.keyboard.type(text);
  }

  /** Shows the hover at `text`, and reads it. */
  async hover(text: string): Promise<string> {
    await this.goTo(text);
    await this.press('Control+k', 'Control+i');
    const hover = this.pane().locator('.monaco-hover:visible');
    await hover.waitFor(briefly);
    return plain(await hover.innerText());
  }

  /** Clicks the lightbulb at `text`, and then the first action whose title matches. */
  async quickFix(text: string, title: RegExp): Promise<void> {
    const actions = this.page.locator('.action-widget .monaco-list-row.action .title');
    await eventually(async () => {
      await this.goTo(text);
      await this.pane().locator('.lightBulbWidget:visible, [class*="gutter-lightbulb"]').first().click(briefly);
      await actions.first().waitFor(briefly);
      const titles = await actions.allInnerTexts();
      if (!titles.some((offered) => title.test(offered))) throw new Error(`No ${title} among: ${titles.join(' | ')}`);
    });
    // The menu ignores clicks until the pointer has moved.
    await this.page.mouse.move(700, 10, { steps: 2 });
    await actions.filter({ hasText: title }).first().click({ force: true });
  }

  lines(pane?: Pane): Promise<Line[]> {
    return this.pane(pane).evaluate(readLines, undefined, briefly);
  }

  /** The first line on the screen that contains `text`. */
  async line(text: string, pane?: Pane): Promise<Line> {
    const lines = await this.lines(pane);
    const found = lines.find((line) => line.text.includes(text));
    if (!found) throw new Error(`No line has "${text}":\n${lines.map((line) => line.text).join('\n')}`);
    return found;
  }

  /** The text on the screen, without indentation. */
  async text(pane?: Pane): Promise<string> {
    return (await this.lines(pane)).map((line) => line.text).join('\n');
  }

  async dimmed(pane?: Pane): Promise<string[]> {
    return (await this.lines(pane)).filter((line) => line.text && line.opacity < 1).map((line) => line.text);
  }

  statusItem(item: 'selection' | 'forced' = 'selection'): Locator {
    return this.page.locator(`.statusbar-item[id="objc-lens.objc-lens.${item}"]`);
  }

  /** Empty while the item is hidden. */
  async status(item?: 'selection' | 'forced'): Promise<string> {
    return plain((await this.statusItem(item).allInnerTexts()).join(''));
  }

  /** The rows of the Problems panel, which must be open: each file, then its problems. */
  async problems(): Promise<string[]> {
    const rows = await this.page.locator('.markers-panel .monaco-list-row').allInnerTexts();
    return rows.map((row) => plain(row).replace(/\s+/g, ' '));
  }

  async notifications(): Promise<string[]> {
    return (await this.page.locator('.notification-list-item-message').allInnerTexts()).map(plain);
  }

  read(file: string): string {
    return readFileSync(join(this.workspace, file), 'utf8');
  }

  /** Changes a file on disk, behind the editor's back. */
  write(file: string, text: string): void {
    mkdirSync(dirname(join(this.workspace, file)), { recursive: true });
    writeFileSync(join(this.workspace, file), text);
  }

  /** Replaces the workspace's settings. */
  configure(settings: Record<string, unknown>): void {
    this.write('.vscode/settings.json', JSON.stringify(settings));
  }

  async screenshot(name: string): Promise<string> {
    const path = join(root, '.cache', 'screenshots', `${name.replace(/\W+/g, '-')}.png`);
    await this.page.screenshot({ path });
    return path;
  }

  private pane(pane?: Pane): Locator {
    const groups = this.page.locator('.editor-group-container');
    if (typeof pane === 'string') return groups.locator(`.monaco-diff-editor .editor.${pane} > .monaco-editor`);
    const group = pane === undefined ? groups.and(this.page.locator('.active')) : groups.nth(pane);
    return group.locator('.editor-instance > .monaco-editor');
  }

  private quickPickRow(label: string): Locator {
    const name = this.page.locator('.label-name').getByText(label, { exact: true });
    return this.page.locator('.quick-input-list .monaco-list-row:visible').filter({ has: name }).first();
  }

  /** Asks again until the entry is there: the list is not refreshed when a command or a file appears. */
  private async quickOpen(query: string, label: string): Promise<void> {
    await eventually(async () => {
      await this.press('Escape', 'F1');
      await this.page.locator('.quick-input-box input').fill(query, briefly);
      await this.quickPickRow(label).waitFor(briefly);
    });
    await this.pick(label);
  }
}
