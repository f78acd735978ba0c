// Reads one unit: expands macros from an offset until a declaration ends outside every macro use.
import { CodeReader } from '../preprocessor/code-reader';
import type { Conditional, Directive } from '../preprocessor/directive';
import { Expander, type ExpansionProblem } from '../preprocessor/expander';
import type { Inclusion } from '../preprocessor/inclusion';
import { macroFrom, type Macro } from '../preprocessor/macro';
import type { Expansion, Token } from '../preprocessor/token';
import { viewMacros } from '../sdk/view-macros';
import type { Context } from './ast';
import { readItem, type Item, type Lookahead } from './items';

export type Choices = ReadonlyMap<Conditional, Directive>;

/** What a name is in code: a macro, perhaps a macro (it is defined in an undecided region), or plain. */
export type Binding = Macro | 'uncertain' | undefined;

export interface Reading {
  readonly tokens: readonly Token[];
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
  onLookup?(name: string, directivesPassed: number, binding: Binding): void;
}

/** Rules ask how these are spelled, so they stay names even when a header that defines them was read. */
const keptNames = new Set(['nil', 'Nil', 'NULL', 'YES', 'NO', 'TRUE', 'FALSE', 'true', 'false', 'bool']);
const standIns = new Map<string, Macro | undefined>();

export function bindingOf({ table }: Inclusion, name: string, time: number): Binding {
  const meaning = keptNames.has(name) ? undefined : table.meaning(name, time);
  if (meaning?.kind === 'defined') return meaning.macro;
  return meaning && meaning.kind !== 'undefined' && meaning.candidates.length > 0 ? 'uncertain' : undefined;
}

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
      const binding = inclusion.table.mentions(name) ? bindingOf(inclusion, name, reader.time) : undefined;
      request.onLookup?.(name, reader.passed, binding);
      if (binding === 'uncertain') uncertain.add(name);
      return typeof binding === 'object' ? binding : standIn(name);
    },
  });

  const tokens: Token[] = [];
  /** By a number of tokens: the offset at which reading could stop with just those. */
  const stops: number[] = [];
  let more = true;
  const input: Lookahead = {
    word(index) {
      while (index >= tokens.length && more && (more = expander.read(tokens))) {
        if (!reader.inInclude) stops[tokens.length] ??= expander.consumed;
      }
      return tokens[index]?.text;
    },
    startsLine: (index) => tokens[index]!.lineStart,
    inFirstColumn: (index) => tokens[index]!.lineStart && '\r\n'.includes(text[tokens[index]!.start - 1] ?? ''),
  };

  const items: Item[] = [];
  let after = request.context;
  let count = 0;
  let met = 0;
  let end: number | undefined;
  while (end === undefined && input.word(count) !== undefined) {
    for (; reader.met[met] && reader.met[met]!.start < tokens[count]!.start; met++)
      after = afterPragma(after, reader.met[met]!);
    const item = readItem(input, count, after);
    items.push(item);
    ({ after } = item);
    count = item.last + 1;
    if (request.end === undefined) end = stops[count];
  }
  const stop = end ?? request.end ?? text.length;
  for (; reader.met[met] && reader.met[met]!.start < stop; met++) after = afterPragma(after, reader.met[met]!);
  tokens.length = count;
  const within = <T extends { start: number }>(list: readonly T[]) => list.filter(({ start }) => start < stop);
  return {
    tokens,
    expansions: within(expander.expansions),
    problems: within(expander.problems),
    items,
    end: stop,
    after,
    uncertain,
    reader,
  };
}

function afterPragma(context: Context, directive: Directive): Context {
  const [, subject, edge] = directive.name === 'pragma' ? directive.tokens : [];
  return subject?.text === 'assume_nonnull' ? { ...context, nonnull: edge?.text === 'begin' } : context;
}
