// From a type as it is written to what can be known of it.
import { sdkClasses, sdkStructures, sdkTypes } from '../sdk/types';
import type { Derivation, Node, TypeName, Variable } from '../syntax/ast';
import { enclosing } from '../syntax/traversal';
import { typeKeywords } from '../syntax/words';
import type { Scope } from './scope';
import type { DeclaredSymbol } from './symbols';

/** `pointer` is any pointer but those to objects, classes and blocks. `struct` includes unions, `integer` C's `bool`. */
export type TypeKind =
  | 'object'
  | 'class'
  | 'block'
  | 'pointer'
  | 'array'
  | 'function'
  | 'struct'
  | 'integer'
  | 'floating'
  | 'BOOL'
  | 'void'
  | 'unknown';

export type Nullability = 'nonnull' | 'nullable' | 'unspecified';

export interface Type {
  readonly kind: TypeKind;
  /** The class of an object, absent for `id`; otherwise the name that typedefs end in: `char`, `CGFloat`, `SEL`. */
  readonly name?: string;
  readonly protocols?: readonly string[];
  /** What a pointer or a block points to, an array holds, or a function returns. */
  readonly target?: Type;
  /** A structure's fields, or a function's parameters. */
  readonly members?: readonly Variable[];
  /** Where `members` are written, if that is in the scope's own view. */
  readonly site?: Node;
  /** As far as a qualifier says. */
  readonly nullability?: Nullability;
}

export const unknown: Type = { kind: 'unknown' };

export const isArithmetic = ({ kind }: Type) => kind === 'integer' || kind === 'floating' || kind === 'BOOL';
export const isPointer = ({ kind }: Type) =>
  kind === 'object' || kind === 'class' || kind === 'block' || kind === 'pointer';

export const maxTypedefs = 32;

const nullabilities = new Map<string, Nullability>([
  ...['nonnull', '_Nonnull', '__nonnull'].map((word) => [word, 'nonnull'] as const),
  ...['nullable', '_Nullable', '__nullable', '_Nullable_result', 'null_resettable'].map(
    (word) => [word, 'nullable'] as const,
  ),
  ...['null_unspecified', '_Null_unspecified', '__null_unspecified'].map((word) => [word, 'unspecified'] as const),
]);

export function nullabilityIn(qualifiers: readonly string[]): Nullability | undefined {
  return qualifiers.map((word) => nullabilities.get(word)).find((found) => found !== undefined);
}

/** `site` is the node that spells the type, when that is in the scope's view: local typedefs are seen from there. */
export function typeOfName(scope: Scope, written: TypeName, site?: Node): Type {
  return resolve(scope, written, site, 0);
}

/** The type that the declarations agree on. A method's is its result. */
export function typeOfSymbols(scope: Scope, symbols: readonly DeclaredSymbol[]): Type {
  return agreed(symbols.map(({ type }) => (type ? typeOfName(scope, type) : unknown)));
}

/** A type as the `sdk/` tables spell it. */
export function sdkType(spelling: string): Type {
  if (!spelling.endsWith('*')) return builtIn(spelling) ?? fromTables(spelling);
  const name = spelling.slice(0, -1);
  return sdkClasses.has(name) ? { kind: 'object', name } : { kind: 'pointer', target: sdkType(name) };
}

/** What holds whichever of the types it is. */
export function agreed(types: readonly Type[]): Type {
  const [first] = types;
  if (!first || types.some(({ kind }) => kind !== first.kind)) return unknown;
  return types.every((type) => isSame(type, first)) ? first : { kind: first.kind };
}

function isSame(a: Type | undefined, b: Type | undefined): boolean {
  if (!a || !b) return a === b;
  const sameFields = a.kind !== 'struct' || a.members === b.members;
  return a.kind === b.kind && a.name === b.name && sameFields && isSame(a.target, b.target);
}

export function typeOfField(scope: Scope, structure: Type, name: string): Type {
  const spelled = sdkStructures.get(structure.name ?? '')?.get(name);
  if (spelled && !structure.members) return sdkType(spelled);
  const bodies = structure.members
    ? [structure.members]
    : scope.lookup('tag', structure.name ?? '').map(({ type }) => type?.fields ?? []);
  const fields = bodies.map((body) => body.find((field) => field.name?.text === name));
  return agreed(fields.map((field) => (field ? typeOfName(scope, field.type, structure.site) : unknown)));
}

/** `self` in the method around `node`. */
export function typeOfSelf(scope: Scope, node: Node): Type {
  const method = node.kind === 'method' ? node : enclosing(node, 'method');
  const name = scope.view.fragment.contextOf(node).container?.name;
  return method ? { kind: method.instance ? 'object' : 'class', name } : unknown;
}

/** A parameter that is written as an array or a function is a pointer (C11 6.7.6.3p7). */
export function adjusted(type: Type): Type {
  if (type.kind === 'function') return { kind: 'pointer', target: type };
  return type.kind === 'array' ? { kind: 'pointer', target: type.target } : type;
}

/** A class is no type until it has its star. */
type Base = Type | { readonly kind: 'interface'; readonly name: string | undefined };

function resolve(scope: Scope, written: TypeName, site: Node | undefined, depth: number): Type {
  const type = resolveBase(scope, written, site, depth);
  return type.kind === 'interface' ? unknown : type;
}

function resolveBase(scope: Scope, written: TypeName, site: Node | undefined, depth: number): Base {
  if (depth > maxTypedefs) return unknown;
  const protocols = written.angled.map(({ text }) => text);
  let type = baseOf(scope, written, site, depth);
  if (protocols.length > 0 && (type.kind === 'object' || type.kind === 'class')) type = { ...type, protocols };
  if (type.kind !== 'interface') type = qualified(type, written.qualifiers);
  for (let i = written.derived.length - 1; i >= 0; i--) {
    const derivation = written.derived[i]!;
    if (type.kind === 'interface') {
      if (derivation.kind !== 'pointer') return unknown;
      type = qualified({ kind: 'object', name: type.name, protocols }, derivation.qualifiers);
    } else {
      // `Name *` may be an object when nothing is known of the name.
      const open = i === written.derived.length - 1 && type.kind === 'unknown' && scope.objc;
      type =
        open && derivation.kind === 'pointer'
          ? qualified(unknown, derivation.qualifiers)
          : derive(type, derivation, site);
    }
  }
  return type;
}

function derive(target: Type, derivation: Derivation, site: Node | undefined): Type {
  switch (derivation.kind) {
    case 'reference':
      return target;
    case 'array':
      return { kind: 'array', target };
    case 'function':
      return { kind: 'function', target, members: derivation.parameters, site };
    default:
      return qualified({ kind: derivation.kind, target }, derivation.qualifiers);
  }
}

function qualified(type: Type, qualifiers: readonly string[]): Type {
  const nullability = nullabilityIn(qualifiers);
  return nullability ? { ...type, nullability } : type;
}

function baseOf(scope: Scope, written: TypeName, site: Node | undefined, depth: number): Base {
  const { base } = written;
  const keyword = base.includes(' ') ? base.split(' ')[0] : base;
  if (base === '') return unknown;
  if (keyword === 'typeof') return site ? operandOf(scope, written, site, depth) : unknown;
  if (keyword === 'enum') return { kind: 'integer', name: base };
  if (keyword === 'struct' || keyword === 'union') return { kind: 'struct', name: base, members: written.fields, site };
  if (typeKeywords.has(keyword!)) return builtIn(base) ?? unknown;

  const local = site && scope.locals(site).at(base, written.first);
  if (local) {
    const isTypedef = local.kind === 'local' && local.variable.type.qualifiers.includes('typedef');
    return isTypedef ? resolveBase(scope, local.variable.type, local.variable, depth + 1) : unknown;
  }
  // The runtime's headers define these as plain C types, which hides what they are.
  const special = base === 'BOOL' || base === 'SEL' ? fromTables(base) : builtIn(base);
  if (special && scope.objc) return special;
  if (scope.view.uncertain.has(base)) return unknown;
  const symbols = scope.lookup('ordinary', base);
  if (symbols.length === 0) return sdkClasses.has(base) ? { kind: 'interface', name: base } : fromTables(base);
  const meanings = symbols.map(({ kind, type }): Base => {
    if (kind === 'class') return { kind: 'interface', name: base };
    return kind === 'typedef' && type ? resolveBase(scope, type, undefined, depth + 1) : unknown;
  });
  const types = meanings.filter((meaning) => meaning.kind !== 'interface');
  if (types.length > 0) return types.length === meanings.length ? agreed(types) : unknown;
  const { name } = meanings[0]!;
  return { kind: 'interface', name: meanings.every((meaning) => meaning.name === name) ? name : undefined };
}

/** Only `typeof(name)`, as in `typeof(self) weakSelf`: the operand has no tree. */
function operandOf(scope: Scope, { operand }: TypeName, site: Node, depth: number): Type {
  if (!operand || operand.first !== operand.last) return unknown;
  const name = scope.view.fragment.words[operand.first]!;
  const local = scope.locals(site).at(name, operand.first);
  if (!local) return name === 'self' ? typeOfSelf(scope, site) : unknown;
  if (local.kind !== 'local') return unknown;
  const type = resolve(scope, local.variable.type, local.variable, depth + 1);
  return local.parameter ? adjusted(type) : type;
}

function builtIn(name: string): Type | undefined {
  if (name === 'id' || name === 'instancetype') return { kind: 'object' };
  if (name === 'Class') return { kind: 'class' };
  if (name === 'void') return { kind: 'void' };
  const keywords = name.split(' ');
  if (!keywords.every((word) => typeKeywords.has(word)) || keywords.includes('_Complex')) return undefined;
  const floating = keywords.some((word) => word === 'float' || word === 'double' || word === '_Float16');
  return { kind: floating ? 'floating' : 'integer', name };
}

function fromTables(name: string): Type {
  const kind = sdkTypes.get(name);
  return kind ? { kind, name: kind === 'object' ? 'NSString' : name } : unknown;
}
