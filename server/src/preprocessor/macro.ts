import type { Origin } from '../project/model';
import type { Location } from '../text/span';
import type { Directive } from './directive';
import { lex } from './lexer';
import type { Token } from './token';

export interface Macro {
  readonly name: string;
  /** Absent for an object-like macro. An unnamed `...` is listed as `__VA_ARGS__`. */
  readonly parameters: readonly string[] | undefined;
  readonly variadic: boolean;
  /** With spans in the defining file, if there is a `directive`. */
  readonly body: readonly Token[];
  /** For each token of the body, the parameter that it names, or -1. */
  readonly parameterAt: readonly number[];
  /** Its `#define`. Absent for a macro of the build, the compiler or the SDK, which has an `origin` instead. */
  readonly directive: Directive | undefined;
  readonly origin: Origin | undefined;
}

export const isHash = (token: Token | undefined) => token?.text === '#' || token?.text === '%:';
export const isPaste = (token: Token | undefined) => token?.text === '##' || token?.text === '%:%:';

/** From the tokens after `#define`. Gives nothing when the name or the parameter list is malformed. */
export function parseMacro(tokens: readonly Token[], directive?: Directive, origin?: Origin): Macro | undefined {
  const [name, open] = tokens;
  if (name?.kind !== 'identifier') return undefined;
  const head = open?.text === '(' && !open.spaceBefore ? parseParameters(tokens) : { length: 1, variadic: false };
  if (!head) return undefined;
  const places = 'places' in head ? head.places : undefined;
  const parameters = places && [...places.keys()];
  const body = tokens.slice(head.length);
  const parameterAt = body.map((token) => places?.get(token.text) ?? -1);
  return { name: name.text, parameters, variadic: head.variadic, body, parameterAt, directive, origin };
}

function parseParameters(tokens: readonly Token[]) {
  const places = new Map<string, number>();
  if (tokens[2]?.text === ')') return { places, variadic: false, length: 3 };
  for (let i = 2; i < tokens.length; i += 2) {
    const { kind, text } = tokens[i]!;
    const name = text === '...' ? '__VA_ARGS__' : text;
    if ((kind !== 'identifier' && text !== '...') || places.has(name)) return undefined;
    places.set(name, places.size);
    if (text !== '...' && tokens[i + 1]?.text === '...') i++;
    const variadic = tokens[i]!.text === '...';
    if (tokens[i + 1]?.text === ')') return { places, variadic, length: i + 2 };
    if (variadic || tokens[i + 1]?.text !== ',') return undefined;
  }
  return undefined;
}

/** From what would follow `#define`. */
export function macroFrom(definition: string, origin: Origin): Macro | undefined {
  return parseMacro(lex(definition), undefined, origin);
}

/** Where the macro's name is defined, in a source file or a build setting. */
export function definitionSite(macro: Macro): Location | undefined {
  const name = macro.directive?.tokens[0];
  return name ? { path: macro.directive.source.path, start: name.start, end: name.end } : macro.origin?.location;
}

/** Whether one may redefine the other without a change of meaning (C11 6.10.3p2). */
export function sameDefinition(a: Macro, b: Macro): boolean {
  if (a === b) return true;
  if (a.body.length !== b.body.length || a.parameters?.join() !== b.parameters?.join()) return false;
  return a.body.every(
    ({ text, spaceBefore }, i) => text === b.body[i]!.text && (i === 0 || spaceBefore === b.body[i]!.spaceBefore),
  );
}
