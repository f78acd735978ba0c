// Reads one unit: expands macros from an offset until a declaration ends outside every macro use.
import { CodeReader } from '../preprocessor/code-reader';
import type { Conditional, Directive } from '../preprocessor/directive';
import { Expander, type ExpansionProblem } from '../preprocessor/expander';
import type { Inclusion } from '../preprocessor/inclusion';
import { macroFrom, type Macro } from '../preprocessor/macro';
import type { Expansion, Token } from '../preprocessor/token';
import { viewMacros } from '../sdk/view-macros';
import type { Context } from './ast';
import type { Binding } from './bindings';
import { readItem, type Item, type Lookahead } from './items';
import { isCapitalized, type Words } from './words';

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

export interface Request {
  readonly start: number;
  /** Read exactly up to here. */
  readonly end?: number;
  readonly context: Context;
  readonly choices: Choices;
  bindingAt(name: string, reader: CodeReader): Binding;
}

const standIns = new Map<string, Macro | undefined>();

/** Our version of an SDK macro that spells syntax, such as `NS_ENUM`. */
function standIn(name: string): Macro | undefined {
  const definition = viewMacros.get(name);
  if (definition && !standIns.has(name)) standIns.set(name, macroFrom(definition, { label: 'the SDK' }));
  return definition ? standIns.get(name) : undefined;
}

export function isStandIn(macro: Macro): boolean {
  return standIns.get(macro.name) === macro;
}

/** `__LINE__` and `__COUNTER__` stay names, so that a unit's tokens do not change when it moves. */
export function readUnit(inclusion: Inclusion, request: Request): Reading {
  const { text } = inclusion.source;
  const reader = new CodeReader(inclusion, request);
  const uncertain = new Set<string>();
  const expander = new Expander(reader, {
    lookup({ text: name }) {
      const binding = request.bindingAt(name, reader);
      if (binding === 'uncertain') uncertain.add(name);
      return typeof binding === 'object' ? binding : standIn(name);
    },
  });

  const tokens: Token[] = [];
  const words: string[] = [];
  /** By a number of tokens: the offset at which reading could stop with just those. */
  const stops: number[] = [];
  let more = true;
  const input: Lookahead = {
    word(index) {
      while (index >= tokens.length && more && (more = expander.read(tokens))) {
        if (!reader.inInclude) stops[tokens.length] ??= expander.consumed;
        while (words.length < tokens.length) words.push(wordOf(tokens[words.length]!));
      }
      return words[index];
    },
    startsLine: (index) => tokens[index]!.lineStart,
    isUncertain: (name) => uncertain.has(name),
    inFirstColumn(index) {
      const { lineStart, start } = tokens[index]!;
      return lineStart && (start === 0 || text[start - 1] === '\n' || text[start - 1] === '\r');
    },
  };

  const items: Item[] = [];
  let after = request.context;
  let count = 0;
  let met = 0;
  let end: number | undefined;
  /** A conditional that forks a declaration is read to its end, so that its other branches have the same head. */
  let forkEnd = 0;
  while (end === undefined && input.word(count) !== undefined) {
    if (forkEnd > 0 && stops[count] !== undefined && stops[count]! <= forkEnd && tokens[count]!.start >= forkEnd) {
      end = forkEnd;
      break;
    }
    for (; reader.met[met] && reader.met[met]!.start < tokens[count]!.start; met++)
      after = afterPragma(after, reader.met[met]!);
    const item = readItem(input, count, after);
    items.push(item);
    ({ after } = item);
    count = item.last + 1;
    const stop = request.end === undefined ? stops[count] : undefined;
    if (stop === undefined) continue;
    for (let i = met; i < reader.met.length && reader.met[i]!.start < stop; i++)
      forkEnd = Math.max(forkEnd, endOfFork(inclusion, reader.met[i]!));
    if (stop >= forkEnd) end = stop;
  }
  const stop = end ?? request.end ?? text.length;
  for (; reader.met[met] && reader.met[met]!.start < stop; met++) after = afterPragma(after, reader.met[met]!);
  tokens.length = words.length = count;
  const within = <T extends { start: number }>(list: readonly T[]) => list.filter(({ start }) => start < stop);
  return {
    tokens,
    words,
    breaks: items.some(({ body }) => body !== undefined) ? breaksIn(tokens) : [],
    expansions: within(expander.expansions),
    problems: within(expander.problems),
    items,
    end: stop,
    after,
    uncertain,
    reader,
  };
}

const digraphs = new Map(Object.entries({ '<:': '[', ':>': ']', '<%': '{', '%>': '}' }));

function wordOf({ kind, text }: Token): string {
  return text.length === 2 && kind === 'punctuator' ? (digraphs.get(text) ?? text) : text;
}

function breaksIn(tokens: readonly Token[]): number[] {
  const breaks: number[] = [];
  for (let i = 1; i < tokens.length; i++) {
    if (!tokens[i]!.lineStart || tokens[i]!.text === '{') continue;
    const { kind, text } = tokens[i - 1]!;
    if (text === ')' || (kind === 'identifier' && isCapitalized(text))) breaks.push(i);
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
