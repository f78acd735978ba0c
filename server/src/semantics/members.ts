// Finds methods and properties through superclasses, categories and protocols.
import { sdkClasses } from '../sdk/types';
import type { Scope } from './scope';
import type { DeclaredSymbol } from './symbols';
import type { Type } from './type-names';

/** The class and its superclasses, by the workspace's declarations and then the SDK's tables. */
export function classesOf(scope: Scope, className: string): string[] {
  const names = scope.lineage(className);
  for (let next; (next = sdkClasses.get(names.at(-1)!)) && !names.includes(next);) names.push(next);
  return names;
}

export function modifiersOf({ node }: DeclaredSymbol): string[] {
  return node.kind === 'property' ? node.modifiers.map(({ text }) => text) : [];
}

export const setterOf = (name: string) => `set${name.charAt(0).toUpperCase()}${name.slice(1)}:`;

/** The methods in sight with this selector, and the properties that have it as an accessor, of whatever class. */
export function declarationsOfSelector(scope: Scope, selector: string): DeclaredSymbol[] {
  const sets = selector.endsWith(':');
  const stem = sets ? /^set(\w+):$/.exec(selector)?.[1] : /^is([A-Z]\w*)$/.exec(selector)?.[1];
  const names = new Set([
    ...(sets ? [] : [selector]),
    ...(stem ? [stem, stem.charAt(0).toLowerCase() + stem.slice(1)] : []),
  ]);
  const properties = [...names]
    .flatMap((name) => scope.lookup('member', name))
    .filter((symbol) => symbol.kind === 'property' && accessorOf(symbol, sets) === selector);
  return [...scope.lookup('selector', selector), ...properties];
}

function accessorOf(property: DeclaredSymbol, sets: boolean): string | undefined {
  const modifiers = modifiersOf(property);
  if (sets && modifiers.includes('readonly')) return undefined;
  const prefix = sets ? 'setter=' : 'getter=';
  const custom = modifiers.find((modifier) => modifier.startsWith(prefix))?.slice(prefix.length);
  return custom ?? (sets ? setterOf(property.name) : property.name);
}

export function isInstanceMember(symbol: DeclaredSymbol): boolean {
  return symbol.node.kind === 'method' ? symbol.node.instance : !modifiersOf(symbol).includes('class');
}

/**
 * Those of `candidates` that a receiver of this type has, in groups: its class with its categories, the protocols
 * that it adopts, its superclass, and so on. No group is empty.
 */
export function membersOf(scope: Scope, receiver: Type, candidates: readonly DeclaredSymbol[]): DeclaredSymbol[][] {
  if (receiver.kind !== 'object' && receiver.kind !== 'class') return [];
  const fitting = candidates.filter((symbol) => isInstanceMember(symbol) === (receiver.kind === 'object'));
  if (fitting.length === 0) return [];
  const inProtocol = ({ context }: DeclaredSymbol) => context.container?.kind === 'protocol';
  const ownedBy = (name: string, protocol: boolean) =>
    fitting.filter((symbol) => symbol.context.container?.name === name && inProtocol(symbol) === protocol);
  const groups: DeclaredSymbol[][] = [];
  const seen = new Set<string>();
  const adoptedBy = (heads: readonly DeclaredSymbol[]) =>
    heads.flatMap(({ node }) => (node.kind === 'container' ? node.protocols.map(({ text }) => text) : []));
  const adopt = (protocols: readonly string[]) => {
    for (const name of protocols) {
      if (seen.has(name)) continue;
      seen.add(name);
      groups.push(ownedBy(name, true));
      adopt(adoptedBy(scope.lookup('protocol', name)));
    }
  };
  const anyInProtocol = fitting.some(inProtocol);
  for (const name of receiver.name ? classesOf(scope, receiver.name) : []) {
    groups.push(ownedBy(name, false));
    if (anyInProtocol) adopt(adoptedBy(scope.lookup('ordinary', name)));
  }
  if (anyInProtocol) adopt(receiver.protocols ?? []);
  return groups.filter((group) => group.length > 0);
}
