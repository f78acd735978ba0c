const isDebug = (name: string) => /debug/i.test(name);
const isRelease = (name: string) => /release/i.test(name);

/** Where "Toggle Debug/Release" goes: `Debug-Lite` to `Release-Lite`, `Beta` to `Debug`, or else to the next name. */
export function oppositeConfiguration(current: string, names: readonly string[]): string | undefined {
  const others = names.filter((name) => name !== current);
  const opposite = isDebug(current) ? 'release' : 'debug';
  const named = (wanted: string) => others.find((name) => name.toLowerCase() === wanted);
  return (
    named(current.toLowerCase().replace(/debug|release/, opposite)) ??
    named(opposite) ??
    others.find(isDebug(current) ? isRelease : isDebug) ??
    names[names.indexOf(current) + 1] ??
    others[0]
  );
}
