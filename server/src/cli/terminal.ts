// Whatever comes from a workspace passes through `printable`, so that it cannot steer the terminal.

const codes = { bold: 1, dim: 2, red: 31, yellow: 33, cyan: 36 };
export type Style = keyof typeof codes;

/** Control characters, and those that reorder text, each become one replacement character. Tabs stay. */
export function printable(text: string): string {
  return text.replace(/(?!\t)[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, '\ufffd');
}

export function styled(style: Style, text: string): string {
  const { stdout } = process;
  return stdout.isTTY && stdout.hasColors() ? `\x1b[${codes[style]}m${text}\x1b[0m` : text;
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}

/** For all that is not the command's result. */
export function note(message: string): void {
  process.stderr.write(`objc-lens: ${message.split('\n').map(printable).join('\n')}\n`);
}
