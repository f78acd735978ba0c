// Reads one unit: expands macros from an offset until a declaration ends outside every macro use.
import { CodeReader } from '../preprocessor/code-reader';
import type { Conditional, Directive } from '../preprocessor/directive';
import type { ExpansionProblem } from '../preprocessor/expander';
import type { Inclusion } from '../preprocessor/inclusion';
import type { Expansion, Token } from '../preprocessor/token';
import type { Context } from './ast';
import { readItem, type Item } from './items';
import { Lookahead, type BindingAt } from './lookahead';
import { isCapitalized, type Words } from './words';

export { isStandIn } from './lookahead';

export type Choices = ReadonlyMap<Conditional, Directive>;

export interface Reading {
  readonly tokens: readonly Token[];
  readonly words: Words;
  /** See `Breaks`. */
  readonly breaks: readonly number[];
  readonly expansions: readonly Expansion[];
  readonly problems: readonly ExpansionProblem[];
  readonly items: readonly Item[];
  readonly end: number;
  readonly after: Context;
  readonly uncertain: ReadonlySet<string>;
  readonly reader: CodeReader;
}

interface Request {
  readonly start: number;
  /** Read exactly up to here. */
  readonly end?: number;
  readonly context: Context;
  readonly choices: Choices;
  readonly bindingAt: BindingAt;
}

const none: readonly never[] = [];
const noNames: ReadonlySet<string> = new Set();

export function readUnit(inclusion: Inclusion, request: Request): Reading {
  const reader = new CodeReader(inclusion, request);
  const input = new Lookahead(reader, request.bindingAt);
  const { tokens, words } = input;
  const items: Item[] = [];
  let after = request.context;
  let count = 0;
  let met = 0;
  let end: number | undefined;
  /** A conditional that forks a declaration is read to its end, so that its other branches have the same head. */
  let forkEnd = 0;
  while (end === undefined && input.word(count) !== undefined) {
    if (forkEnd > 0 && input.stopAfter(count) !== undefined && tokens[count]!.start >= forkEnd) {
      end = forkEnd;
      break;
    }
    for (; reader.met[met] && reader.met[met]!.start < tokens[count]!.start; met++)
      after = afterPragma(after, reader.met[met]!);
    const item = readItem(input, count, after);
    items.push(item);
    ({ after } = item);
    count = item.last + 1;
    const stop = request.end === undefined ? input.stopAfter(count) : undefined;
    if (stop === undefined) continue;
    for (let i = met; i < reader.met.length && reader.met[i]!.start < stop; i++)
      forkEnd = Math.max(forkEnd, endOfFork(inclusion, reader.met[i]!));
    if (stop >= forkEnd) end = stop;
  }
  const stop = end ?? request.end ?? inclusion.source.text.length;
  for (; reader.met[met] && reader.met[met]!.start < stop; met++) after = afterPragma(after, reader.met[met]!);
  tokens.length = count;
  const within = <T extends { start: number }>(list?: readonly T[]) =>
    list?.filter(({ start }) => start < stop) ?? none;
  return {
    tokens,
    // These are kept, and a copy has no room to spare.
    words: words.slice(0, count),
    breaks: items.some(({ body }) => body !== undefined) ? breaksIn(tokens) : none,
    expansions: within(input.expander?.expansions),
    problems: within(input.expander?.problems),
    items: items.slice(),
    end: stop,
    after,
    uncertain: input.uncertain ?? noNames,
    reader,
  };
}

function breaksIn(tokens: readonly Token[]): number[] {
  const breaks: number[] = [];
  for (let i = 1; i < tokens.length; i++) {
    if (!tokens[i]!.lineStart || tokens[i]!.text === '{') continue;
    const { kind, text } = tokens[i - 1]!;
    const named = tokens[i]!.kind === 'identifier' && (kind === 'identifier' || text === '*');
    if (named || text === ')' || (kind === 'identifier' && isCapitalized(text))) breaks.push(i);
  }
  return breaks;
}

/** If the directive opens an undecided conditional of several branches: the end of its `#endif`. Otherwise 0. */
function endOfFork(inclusion: Inclusion, directive: Directive): number {
  const { conditional } = directive;
  const forks = conditional?.branches[0] === directive && conditional.branches.length > 1;
  return forks && inclusion.firstUndecided(conditional) ? (conditional.endif?.end ?? 0) : 0;
}

function afterPragma(context: Context, directive: Directive): Context {
  const [, subject, edge] = directive.name === 'pragma' ? directive.tokens : [];
  return subject?.text === 'assume_nonnull' ? { ...context, nonnull: edge?.text === 'begin' } : context;
}
