// Every name that has been met as a macro's, in any file or build. Most names in code are none, which one look-up shows.

const known = new Set<string>();
const inOrder: string[] = [];

/** To be called before a macro table can give the name a definition. */
export function noteMacroName(name: string): void {
  if (known.has(name)) return;
  known.add(name);
  inOrder.push(name);
}

/** Names that were taken to be no macro's anywhere. */
export class PlainNames {
  private readonly names = new Set<string>();
  private checked = inOrder.length;
  private broken = false;

  /** Adds the name, unless it may be a macro's. */
  admit(name: string): boolean {
    if (this.names.has(name)) return true;
    if (known.has(name)) return false;
    this.names.add(name);
    return true;
  }

  /** False for good, once one of them has turned up as a macro's. */
  get holds(): boolean {
    if (this.checked === inOrder.length || this.broken) return !this.broken;
    this.broken =
      this.names.size < inOrder.length - this.checked
        ? [...this.names].some((name) => known.has(name))
        : inOrder.slice(this.checked).some((name) => this.names.has(name));
    this.checked = inOrder.length;
    return !this.broken;
  }
}
