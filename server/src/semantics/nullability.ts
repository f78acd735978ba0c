// Whether declarations rule out null, by a qualifier, an attribute or `NS_ASSUME_NONNULL_BEGIN`.
import type { TokenRange, TypeName } from '../syntax/ast';
import { isCapitalized, methodQualifiers, qualifierKeywords, startsAttribute } from '../syntax/words';
import { attributeArguments } from './attributes';
import { modifiersOf } from './members';
import type { Scope } from './scope';
import { hasBody, resultOfFunction, signatureOf } from './signatures';
import type { DeclaredSymbol } from './symbols';
import { isPointer, nullabilityIn, typeOfName, type Nullability } from './type-names';

export interface Nonnull {
  /** No qualifier says so: it follows from `NS_ASSUME_NONNULL_BEGIN`. */
  readonly assumed: boolean;
}

/** `undefined` when the declaration says nothing. */
type Claim = Nullability | 'assumed' | undefined;

/** `symbols` declare one function or method. A property counts as its setter. */
export function nonnullParameter(scope: Scope, symbols: readonly DeclaredSymbol[], index: number): Nonnull | undefined {
  return settle(symbols, (symbol) => {
    const parameter = signatureOf(symbol)?.parameters[index];
    if (!parameter) return 'unspecified';
    // An attribute among a method's parameters belongs to that parameter alone.
    const inside = symbol.node.kind === 'method' && holdsAttribute(symbol, symbol.node.parameters);
    const marked = (inside ? [] : attributeArguments(symbol, 'nonnull')).some((positions) =>
      positions.length > 0 ? positions.includes(String(index + 1)) : isPointer(typeOfName(scope, parameter.type)),
    );
    return marked ? 'nonnull' : claimOf(scope, symbol, parameter.type, parameter);
  });
}

/** A property counts as its getter. */
export function nonnullResult(scope: Scope, symbols: readonly DeclaredSymbol[]): Nonnull | undefined {
  return settle(symbols, (symbol) => {
    const { type, kind, node, at } = symbol;
    if (!type) return 'unspecified';
    if (attributeArguments(symbol, 'returns_nonnull').length > 0) return 'nonnull';
    return claimOf(scope, symbol, kind === 'function' ? resultOfFunction(type) : type, { ...node, last: at.last });
  });
}

/** A definition need not repeat what its declaration says. Any other disagreement leaves the matter open. */
function settle(symbols: readonly DeclaredSymbol[], ask: (symbol: DeclaredSymbol) => Claim): Nonnull | undefined {
  const claims = symbols.flatMap((symbol) => ask(symbol) ?? (hasBody(symbol) ? [] : 'unspecified'));
  const agree = claims.length > 0 && claims.every((claim) => claim === 'nonnull' || claim === 'assumed');
  return agree ? { assumed: !claims.includes('nonnull') } : undefined;
}

function claimOf(scope: Scope, symbol: DeclaredSymbol, written: TypeName, range: TokenRange): Claim {
  const modifiers = modifiersOf(symbol);
  const type = typeOfName(scope, written);
  // `nullable` before a type is about its outermost pointer, unlike `_Nullable`, which is about what it follows.
  const leading = written.qualifiers.filter((word) => methodQualifiers.has(word));
  const stated = nullabilityIn([...modifiers, ...leading]) ?? type.nullability;
  if (stated) return stated;
  if (mayHideQualifier(symbol, written, range)) return 'unspecified';
  if (!symbol.context.nonnull) return undefined;
  if (modifiers.includes('weak') || written.qualifiers.includes('__weak')) return 'nullable';
  // The assumption covers simple pointers only, so not `NSError **`.
  const { kind, name, target } = type;
  const simple = kind !== 'pointer' || (target ? target.kind !== 'unknown' && !isPointer(target) : name !== undefined);
  return isPointer(type) && simple ? 'assumed' : undefined;
}

/** A macro that was not expanded, or a qualifier in a place where it was not read. */
function mayHideQualifier(symbol: DeclaredSymbol, written: TypeName, { first, last }: TokenRange): boolean {
  const isKeyword = (word: string) => qualifierKeywords.has(word) || methodQualifiers.has(word) || word.includes('"');
  return (
    !written.qualifiers.every(isKeyword) ||
    modifiersOf(symbol).some(isCapitalized) ||
    symbol.words.slice(first, last + 1).some((word) => isCapitalized(word) && /NULL|OPTIONAL/.test(word))
  );
}

function holdsAttribute({ words }: DeclaredSymbol, ranges: readonly TokenRange[]): boolean {
  return ranges.some(({ first, last }) => words.slice(first, last + 1).some(startsAttribute));
}
