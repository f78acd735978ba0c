// Which calls take a format, and what a format asks of its arguments (C11 7.21.6.1).
import {
  formatArchetypes,
  formatFunctions,
  formatMacros,
  formatMethods,
  type FormatDialect,
  type FormatUse,
} from '../sdk/formats';
import type { Call, Literal, Message } from '../syntax/ast';
import { attributeArguments } from './attributes';
import { classesOf } from './members';
import type { Scope } from './scope';
import { calleesOf, signatureOf } from './signatures';
import type { DeclaredSymbol } from './symbols';
import { typeOf } from './types';

export function formatUseOf(scope: Scope, node: Call | Message): FormatUse | undefined {
  const symbols = calleesOf(scope, node);
  const [declared, ...others] = symbols.flatMap(declaredUses);
  if (declared) {
    return others.every((use) => use.format === declared.format && use.dialect === declared.dialect)
      ? declared
      : undefined;
  }
  const use = node.kind === 'call' ? sdkFunctionUse(scope, node) : sdkMethodUse(scope, node);
  // The workspace may have something else of that name.
  const fits = (symbol: DeclaredSymbol) => {
    const signature = signatureOf(symbol);
    return signature?.variadic && signature.parameters.length === use?.values;
  };
  return symbols.every(fits) ? use : undefined;
}

function declaredUses(symbol: DeclaredSymbol): FormatUse[] {
  const useOf = (dialect: FormatDialect | undefined, positions: readonly string[]): FormatUse[] => {
    const [format = 0, values = 0] = positions.map(Number);
    return dialect && format > 0 ? [{ dialect, format: format - 1, values: values > 0 ? values - 1 : undefined }] : [];
  };
  return [
    ...attributeArguments(symbol, 'format').flatMap(([name, ...rest]) => useOf(formatArchetypes.get(name ?? ''), rest)),
    ...[...formatMacros].flatMap(([name, dialect]) =>
      attributeArguments(symbol, name).flatMap((at) => useOf(dialect, at)),
    ),
  ];
}

function sdkFunctionUse(scope: Scope, { callee }: Call): FormatUse | undefined {
  if (callee.kind !== 'identifier' || scope.view.uncertain.has(callee.name)) return undefined;
  const use = formatFunctions.get(callee.name);
  const kind = use && scope.resolve(callee).kind;
  return kind === 'unknown' || kind === 'global' ? use : undefined;
}

function sdkMethodUse(scope: Scope, { receiver, selector }: Message): FormatUse | undefined {
  const [owner, methods] = [...formatMethods].find(([, each]) => each.has(selector)) ?? [];
  const { name } = owner ? typeOf(scope, receiver) : { name: undefined };
  return name && classesOf(scope, name).includes(owner!) ? methods!.get(selector) : undefined;
}

/** A character of a string: the index of its token in the view, and its offset in that token's text. */
interface StringPlace {
  readonly token: number;
  readonly offset: number;
}

export type Wanted = 'object' | 'integer' | 'floating' | 'string' | 'pointer';

export interface Specifier {
  /** Such as `%-8.2f`. */
  readonly text: string;
  /** Flags, width and precision. */
  readonly options: string;
  readonly start: StringPlace;
  /** That of its last character. */
  readonly end: StringPlace;
  /** The values that it takes, counted from 0: those for each `*`, then its own. */
  readonly takes: readonly { readonly index: number; readonly wanted: Wanted }[];
}

interface Format {
  readonly specifiers: readonly Specifier[];
  /** False when reading stopped at something unknown, so that more values may be taken. */
  readonly complete: boolean;
  /** It names its values by number, as in `%2$@`, and need not use them all. */
  readonly positional: boolean;
}

const conversions: ReadonlyMap<string, Wanted> = new Map(
  Object.entries({ object: '@', integer: 'diouxXcCDOU', floating: 'aAeEfFgG', string: 'sS', pointer: 'pn' }).flatMap(
    ([wanted, letters]) => [...letters].map((letter) => [letter, wanted as Wanted] as const),
  ),
);

const specifierPattern = /%(?:([1-9]\d*)\$)?([-+ #0']*(?:\d+|\*)?(?:\.(?:\d+|\*)?)?)(?:hh|ll|[hlqLjzt])?(.?)/gs;

export function readFormat({ parts, first }: Literal, dialect: FormatDialect): Format {
  // A macro that was not expanded, or an escape that may be a `%` or the end, hides what follows.
  const hidden = parts.findIndex((part) => part !== '@' && (!part.startsWith('"') || /\\(0|45|x0|x25)/.test(part)));
  const pieces = (hidden < 0 ? parts : parts.slice(0, hidden)).map((part) => part.slice(1, -1));
  const placeOf = (index: number): StringPlace => {
    let piece = 0;
    while (index >= pieces[piece]!.length) index -= pieces[piece++]!.length;
    return { token: first + piece, offset: index + 1 };
  };
  const specifiers: Specifier[] = [];
  let positional = false;
  let next = 0;
  for (const { 0: text, 1: position, 2: options = '', 3: letter, index } of pieces
    .join('')
    .matchAll(specifierPattern)) {
    if (text === '%%' || text === '%m') continue;
    const wanted = conversions.get(letter!);
    const stars = options.split('*').slice(1);
    const mixed = position ? next > 0 || stars.length > 0 : positional;
    if (!wanted || mixed || (wanted === 'object' && dialect === 'C'))
      return { specifiers, complete: false, positional };
    positional = position !== undefined;
    const takes = [
      ...stars.map(() => ({ index: next++, wanted: 'integer' as const })),
      { index: position ? Number(position) - 1 : next++, wanted },
    ];
    specifiers.push({ text, options, start: placeOf(index), end: placeOf(index + text.length - 1), takes });
  }
  return { specifiers, complete: hidden < 0, positional };
}
