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
