import type { SdkMacro } from './model';
import { words } from './word-lists';

export const unknownMacro: SdkMacro = { kind: 'unknown' };
export const undefinedMacro: SdkMacro = { kind: 'undefined' };

/** Collects what one source of macros defines. Each method takes names between spaces, and a later entry wins. */
export class MacroTable {
  readonly entries = new Map<string, SdkMacro>();

  constructor(private readonly by: 'compiler' | 'sdk') {}

  /** An absent `value` leaves the names defined, but opaque. */
  define(names: string, value?: string | number): void {
    const { by } = this;
    if (value === undefined) return this.set(names, { kind: 'opaque', by });
    for (const name of words(names)) this.entries.set(name, { kind: 'defined', definition: `${name} ${value}`, by });
  }

  /** Takes words such as `CHAR_BIT=8`. */
  defineEach(pairs: string): void {
    for (const [name = '', value] of words(pairs).map((pair) => pair.split('='))) this.define(name, value);
  }

  /** Defines the names as 1 when the condition holds, and not at all when it does not. */
  defineIf(condition: boolean | undefined, names: string): void {
    if (condition) this.define(names, 1);
    else this.set(names, condition === undefined ? unknownMacro : undefinedMacro);
  }

  /** Defines the names either way, as 1 or 0. */
  flag(condition: boolean | undefined, names: string): void {
    this.define(names, condition === undefined ? undefined : Number(condition));
  }

  set(names: string, macro: SdkMacro): void {
    for (const name of words(names)) this.entries.set(name, macro);
  }
}
