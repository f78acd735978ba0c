// The size of the array that an expression names, from the way it was declared.
import { constantIn } from '../../semantics/constants';
import type { Scope } from '../../semantics/scope';
import type { DeclaredSymbol } from '../../semantics/symbols';
import { maxTypedefs } from '../../semantics/type-names';
import { declarationsOf } from '../../semantics/types';
import type { Derivation, Expression, Member, Node, TypeName, Variable } from '../../syntax/ast';
import { childrenOf, walk } from '../../syntax/traversal';
import { findOutside, isCapitalized, isString } from '../../syntax/words';

interface SizedArray {
  readonly size: bigint;
  /** Its elements are arrays too. */
  readonly nested: boolean;
  /** The declaration of the object that it is in, if that is local. */
  readonly local: Variable | undefined;
}

/** A type as it is written, less the derivations that subscripts and stars have used up. */
interface Shape {
  readonly type: TypeName;
  readonly derived: readonly Derivation[];
  /** Where it is written. */
  readonly owner: Node | DeclaredSymbol;
  /** The variable, while the shape is that of the whole of it. */
  readonly whole?: Variable;
  /** The size says nothing: a parameter is a pointer, and a last member is often allocated longer. */
  readonly open?: boolean;
  readonly member?: boolean;
}

/** Absent unless every declaration in sight that gives a size gives the same one. */
export function sizedArrayOf(expression: Expression, scope: Scope): SizedArray | undefined {
  const shapes = shapesOf(expression, scope);
  if (shapes.some(({ derived, open }) => open || derived[0]?.kind !== 'array')) return undefined;
  // `extern int table[];` leaves the size to the definition.
  const sized = shapes.filter(({ derived, type }) => sizeRange(derived) || !type.qualifiers.includes('extern'));
  const [size, ...others] = sized.map((shape) => sizeOf(shape, scope));
  const [first] = sized;
  // A size of 0, or of 1 in a structure, is the old way to write a flexible array.
  if (!first || !size || others.some((other) => other !== size) || (first.member && size === 1n)) return undefined;
  const nested = elementsOf(first, scope).some(({ derived }) => derived[0]?.kind === 'array');
  return { size, nested, local: 'view' in first.owner || first.owner.kind !== 'variable' ? undefined : first.owner };
}

const sizeRange = ([first]: readonly Derivation[]) => (first?.kind === 'array' ? first.size : undefined);

/** One for each declaration that the expression may rest on; none if that is unknown. */
function shapesOf(node: Expression, scope: Scope): Shape[] {
  switch (node.kind) {
    case 'parenthesized':
      return shapesOf(node.inner, scope);
    case 'identifier': {
      const referent = scope.resolve(node);
      if (referent.kind === 'local') {
        const { variable, parameter } = referent;
        const { type } = variable;
        return expanded({ type, derived: type.derived, owner: variable, whole: variable, open: parameter }, scope);
      }
      if (referent.kind !== 'global' && referent.kind !== 'instance-variable') return [];
      // A member of a C++ class, which is not read, may hide the global.
      if (scope.cplusplus && scope.lookup('unparsed', node.name).length > 0) return [];
      return shapesOfSymbols(referent.symbols, scope);
    }
    case 'subscript':
      return shapesOf(node.object, scope).flatMap((shape) => elementsOf(shape, scope));
    case 'unary':
      return node.operator === '*' ? shapesOf(node.operand, scope).flatMap((shape) => elementsOf(shape, scope)) : [];
    case 'member':
      return shapesOfMember(node, scope);
    default:
      return [];
  }
}

function shapesOfSymbols(symbols: readonly DeclaredSymbol[], scope: Scope): Shape[] {
  if (symbols.some(({ kind, type }) => !type || (kind !== 'variable' && kind !== 'instance-variable'))) return [];
  return symbols.flatMap((owner) => {
    const { kind, node, variable } = owner;
    const member = kind === 'instance-variable';
    const open = member && childrenOf(node).at(-1) === variable;
    return expanded({ type: owner.type!, derived: owner.type!.derived, owner, whole: variable, open, member }, scope);
  });
}

function shapesOfMember(node: Member, scope: Scope): Shape[] {
  const objects = shapesOf(node.object, scope);
  const structures = node.arrow ? objects.flatMap((shape) => elementsOf(shape, scope)) : objects;
  const bodies = structures.flatMap((shape) => (shape.derived.length > 0 ? [] : bodiesOf(shape, scope)));
  if (bodies.length === 0) {
    const { symbols, certain } = declarationsOf(scope, node);
    return certain && node.arrow ? shapesOfSymbols(symbols, scope) : [];
  }
  return bodies.flatMap(({ type: { fields, base }, owner }) => {
    const field = fields?.find(({ name }) => name?.text === node.name.text);
    if (!field) return [];
    const open = field === fields!.at(-1) || base.startsWith('union');
    return expanded({ type: field.type, derived: field.type.derived, owner, open, member: true }, scope);
  });
}

/** The definitions of the structure that the shape names. */
function bodiesOf(shape: Shape, scope: Scope): Pick<Shape, 'type' | 'owner'>[] {
  const { type, owner } = shape;
  if (type.fields) return [shape];
  if (!type.base.includes(' ')) return [];
  const bodies: Pick<Shape, 'type' | 'owner'>[] = scope
    .lookup('tag', type.base)
    .map((symbol) => ({ type: symbol.type!, owner: symbol }));
  if ('view' in owner) return bodies;
  let top = owner;
  while (top.parent) top = top.parent;
  walk(top, (node) => {
    if (node.kind === 'declaration' && node.type.base === type.base && node.type.fields)
      bodies.push({ type: node.type, owner: node });
  });
  return bodies;
}

function elementsOf({ type, derived: [first, ...derived], owner }: Shape, scope: Scope): Shape[] {
  return first?.kind === 'array' || first?.kind === 'pointer' ? expanded({ type, derived, owner }, scope) : [];
}

/** Looks through typedefs until there is a derivation, or none is left. */
function expanded(shape: Shape, scope: Scope, depth = 0): Shape[] {
  const { type, derived, owner } = shape;
  if (derived.length > 0 || type.base.includes(' ') || type.fields) return [shape];
  if (depth > maxTypedefs || scope.view.uncertain.has(type.base)) return [];
  const follow = (type: TypeName, owner: Shape['owner']) =>
    expanded({ ...shape, type, derived: type.derived, owner, whole: undefined }, scope, depth + 1);
  const local = 'view' in owner ? undefined : scope.locals(owner).at(type.base, type.first);
  if (local)
    return local.kind === 'local' && local.variable.type.qualifiers.includes('typedef')
      ? follow(local.variable.type, local.variable)
      : [];
  const typedefs = scope.lookup('ordinary', type.base).filter(({ kind }) => kind === 'typedef');
  return typedefs.length > 0 ? typedefs.flatMap((symbol) => follow(symbol.type!, symbol)) : [shape];
}

function sizeOf(shape: Shape, scope: Scope): bigint | undefined {
  const range = sizeRange(shape.derived);
  if (range) return constantIn(range, shape.owner, scope);
  const count = countInitializers(shape, scope);
  return count === undefined ? undefined : BigInt(count);
}

/** For `int a[] = { … }` and `char s[] = "…"`, where each item or character is plainly one element. */
function countInitializers(shape: Shape, scope: Scope): number | undefined {
  const { whole, owner } = shape;
  const view = 'view' in owner ? owner.view : scope.view;
  if (!whole || view.gapped || view.undecided) return undefined;
  const { words } = view.fragment;
  const open = findOutside(words, whole.first, whole.last, '=') + 1;
  if (open === whole.last) return /^"[ -[\]-~]*"$/.test(words[open]!) ? words[open]!.length - 1 : undefined;
  if (open > whole.last || words[open] !== '{' || words[whole.last] !== '}') return undefined;
  const [element] = elementsOf(shape, scope);
  if (!element) return undefined;
  const holdsPointers = element.derived[0]?.kind === 'pointer';
  const aggregate =
    element.derived[0]?.kind === 'array' || (!holdsPointers && /^(struct|union)\b/.test(element.type.base));
  let count = 0;
  for (let i = open + 1; i < whole.last; i = findOutside(words, i, whole.last - 1, ',') + 1, count++) {
    const word = words[i]!;
    // A designator skips elements, braces may be left out, and an unknown macro may spell any number of items.
    if (word === '[' || (aggregate && word !== '{') || (isString(word) && !holdsPointers)) return undefined;
    if (view.uncertain.has(word) || (isCapitalized(word) && !isConstantName(word, scope))) return undefined;
  }
  return count;
}

const isConstantName = (name: string, scope: Scope) =>
  ['NULL', 'YES', 'NO'].includes(name) || scope.lookup('ordinary', name).length > 0;
