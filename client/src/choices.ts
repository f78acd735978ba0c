import { type QuickPickItem, QuickPickItemKind } from 'vscode';
import type { Configurations, SelectionParams } from '../../server/src/lsp/protocol';

export type Axis = keyof SelectionParams;

export interface Choice extends QuickPickItem {
  /** Absent on a separator. */
  readonly choice?: { readonly axis: Axis; readonly name: string };
}

/** Labels draw `$(name)` as an icon, and that is also how Xcode spells a build setting. */
export const withoutIcons = (text: string): string => text.replace(/\$\([\w~-]+\)/g, '\\$&');

/** Quick pick items for the configurations, targets and platforms, each group under a separator. */
export function choices(state: Configurations, current: 'marked' | 'omitted'): Choice[] {
  const groups = [
    ['configuration', state.configurations],
    ['target', state.targets],
    ['platform', state.platforms],
  ] as const;
  return groups.flatMap(([axis, names]) => {
    const items = names.flatMap((name): Choice[] => {
      const selected = name === state.selection[axis];
      if (selected && current === 'omitted') return [];
      const icon = current === 'omitted' ? '' : selected ? '$(check) ' : '$(blank) ';
      return [{ label: icon + withoutIcons(name), choice: { axis, name } }];
    });
    return items.length > 0 ? [{ label: axis, kind: QuickPickItemKind.Separator }, ...items] : [];
  });
}
