const longest = 48;

/** The user's code on one short line, for a message or a title. */
export function quoted(code: string): string {
  const line = code.replace(/\s+/g, ' ');
  return `'${line.length > longest ? `${line.slice(0, longest - 1)}…` : line}'`;
}

/** `'a'`, `'a' and 'b'`, or `'a' and 2 more`. */
export function quotedList(codes: readonly string[]): string {
  const [first = '', second = ''] = codes;
  if (codes.length < 2) return quoted(first);
  return `${quoted(first)} and ${codes.length === 2 ? quoted(second) : `${codes.length - 1} more`}`;
}

export function moveTitle(before: readonly string[], after: readonly string[]): string {
  const where = after.length === 0 ? 'before' : before.length === 0 ? 'after' : 'out of';
  return `Move ${quotedList([...before, ...after])} ${where} the statement`;
}
