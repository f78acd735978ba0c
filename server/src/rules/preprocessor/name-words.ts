/** The words of `SLIDE_LEFT`, `kSlideLeft` or `URLErrorBad`, as written. Digits stay with the word before them. */
export function wordsOf(name: string): string[] {
  return name.match(/[A-Z]+\d*(?![a-z])|[A-Z]?[a-z]+\d*|\d+/g) ?? [];
}

export function capitalized(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1).toLowerCase();
}

const mostNumbers = 20;

/**
 * The first of `names` that is free, or else the last with a number after it. The SDK claims whole prefixes such as
 * `NS`, which no number escapes, so then a prefix goes before it.
 */
export function freeName(names: readonly string[], isTaken: (name: string) => boolean): string {
  const numbered = Array.from({ length: mostNumbers }, (_, i) => `${names.at(-1)}${i + 2}`);
  const prefixed = names.map((name) => (/[a-z]/.test(name) ? `My${name}` : `MY_${name}`));
  let name = [...names, ...numbered, ...prefixed].find((each) => !isTaken(each));
  for (let number = 1; name === undefined; number++) if (!isTaken(`MyName${number}`)) name = `MyName${number}`;
  return name;
}
