import type { Random } from './random';

/** Definitions and uses of five macros. `id` keeps their names apart from those of other sets. */
export function macroSet(random: Random, id: number): string {
  const { pick, oneIn, upTo, below } = random;
  const macros = ['A', 'B', 'C', 'D', 'E'].map((letter) => {
    const named = oneIn(3) ? undefined : ['x', 'y'].slice(0, below(3));
    return { name: `${letter}${id}`, named, rest: named && pick(['', '', '...', '...', 'z...']) };
  });
  const spaced = (parts: string[], gaps: string[]) =>
    parts.reduce(
      (text, part) => text + (pick(gaps) || (/[\w"']$/.test(text) && /^[\w"']/.test(part) ? ' ' : '')) + part,
      '',
    );
  const atom = () =>
    pick(['a', '1', '+', '-', ';', '"s\\n"', "'\"'", '__LINE__', 'a', ...macros.map(({ name }) => name)]);
  const call = (item: () => string, gaps: string[]) => {
    const { name, named, rest } = pick(macros);
    const count = (named?.length ?? 1) + (rest ? below(3) : 0);
    const args = Array.from({ length: count }, () => spaced([...upTo(2, item), ''], gaps));
    return spaced([oneIn(8) ? '' : name, `(${args.join(',')})`], gaps);
  };
  const definitions = macros.map(({ name, named, rest }) => {
    const operands = [...(named ?? []), ...(rest ? [rest === '...' ? '__VA_ARGS__' : 'z'] : [])];
    const gaps = ['', ' '];
    const item = (depth: number, optional: boolean): string => {
      const option = () => `__VA_OPT__(${spaced([...upTo(2, () => item(depth + 1, true)), ''], gaps)})`;
      const mayOpt = rest === '...' && !optional;
      const side = () => (mayOpt && oneIn(5) ? option() : pick([...operands, ...operands, 'a', `${id}`, 'B', 'C']));
      const kind = below(12);
      if (kind < 3 && operands.length > 0) return pick(operands);
      if (kind === 3 && operands.length > 0) return `#${pick(gaps)}${mayOpt && oneIn(3) ? option() : pick(operands)}`;
      if (kind === 4) return [side(), side(), ...upTo(1, side)].join(pick(['##', ' ## ']));
      if (kind === 5 && rest) return spaced([',', '##', operands.at(-1)!], gaps);
      if (kind === 6 && mayOpt) return option();
      return kind > 8 && depth < 2 ? call(() => item(depth + 1, optional), gaps) : atom();
    };
    const head = named ? `(${[...named, ...(rest ? [rest] : [])].join()})` : '';
    return `#define ${name}${head} ${spaced(
      upTo(4, () => item(0, false)),
      gaps,
    )}\n`;
  });
  const gaps = ['', '', ' ', ' ', '\n', '/**/'];
  const use = (depth: number): string => (depth < 2 && !oneIn(3) ? call(() => use(depth + 1), gaps) : atom());
  const uses = spaced([use(0), use(0), use(0)], gaps);
  return `${definitions.join('')}${uses};\nQUOTE(${uses});\nend_of_set\n`;
}
