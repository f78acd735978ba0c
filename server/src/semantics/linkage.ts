// What the linker sees of a declaration (C11 6.2.2).
import type { Declared } from './symbols';

export const isStatic = ({ type }: Declared) => type?.qualifiers.includes('static') ?? false;

export function hasExternalLinkage(symbol: Declared): boolean {
  const linkable = symbol.kind === 'function' || symbol.kind === 'variable';
  return linkable && !isStatic(symbol) && !symbol.context.scopes.includes('namespace');
}

export const isExternalDefinition = (symbol: Declared) => symbol.defines && hasExternalLinkage(symbol);

/** By its own `extern "C"`, or by a block around it in the same file. */
export function hasCLinkage({ type, context }: Declared): boolean {
  return type?.qualifiers.includes('extern "C"') || context.scopes.at(-1) === 'C';
}
