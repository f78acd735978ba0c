/** The words of `SLIDE_LEFT`, `kSlideLeft` or `URLErrorBad`, as written. Digits stay with the word before them. */
export function wordsOf(name: string): string[] {
  return name.match(/[A-Z]+\d*(?![a-z])|[A-Z]?[a-z]+\d*|\d+/g) ?? [];
}

export function capitalized(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1).toLowerCase();
}

/** The first of `names` that is free, or else the last with a number after it. */
export function freeName(names: readonly string[], isTaken: (name: string) => boolean): string {
  let name = names.find((each) => !isTaken(each));
  for (let number = 2; name === undefined; number++) {
    if (!isTaken(`${names.at(-1)}${number}`)) name = `${names.at(-1)}${number}`;
  }
  return name;
}
