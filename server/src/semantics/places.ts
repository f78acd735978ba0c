// The object that an lvalue designates, as far as its spelling tells, and whether two of them can be the same.
import type { Expression, Identifier, Member, Node, Variable } from '../syntax/ast';
import { withoutParentheses } from '../syntax/traversal';
import { constantOf } from './constants';
import type { Scope } from './scope';
import { declarationsOf, typeOf, type Type } from './types';

export interface Place {
  /** A variable, or what a pointer points into. Equal keys mean the same storage. */
  readonly base: string;
  /** From the base inwards: `.field`, `|member` of a union, `#3` for a constant index and `[…` for any other. */
  readonly path: readonly string[];
  /** It is reached through a pointer. */
  readonly indirect: boolean;
  /** The base, if that is a local variable. */
  readonly local: Variable | undefined;
}

/** Absent when the expression is not known to be an lvalue: a property, or what may be a macro or an overloaded operator. */
export function placeOf(scope: Scope, expression: Expression): Place | undefined {
  const node = withoutParentheses(expression);
  switch (node.kind) {
    case 'identifier':
      return placeOfName(scope, node);
    case 'unary':
      return node.operator === '*' ? element(scope, node.operand, '#0') : undefined;
    case 'subscript': {
      const { kind } = typeOf(scope, node.object);
      if (scope.objc && (kind === 'object' || kind === 'class' || kind === 'unknown')) return undefined;
      const constant = constantOf(node.index, scope);
      return element(scope, node.object, constant === undefined ? `[${valueKey(scope, node.index)}` : `#${constant}`);
    }
    case 'member': {
      const type = typeOf(scope, node.object);
      if (!node.arrow && type.kind !== 'struct' && scope.objc) return undefined;
      const whole = node.arrow
        ? element(scope, node.object, '#0')
        : (placeOf(scope, node.object) ?? pointee(valueKey(scope, node.object), []));
      const isUnion = (node.arrow ? type.target : type)?.name?.split(' ')[0] === 'union';
      return whole && { ...whole, path: [...whole.path, (isUnion ? '|' : '.') + node.name.text] };
    }
    default:
      return undefined;
  }
}

const pointee = (pointer: string, path: string[]): Place => ({
  base: `*${pointer}`,
  path,
  indirect: true,
  local: undefined,
});

function placeOfName(scope: Scope, node: Identifier): Place | undefined {
  const referent = scope.resolve(node);
  const named = (base: string, local?: Variable): Place => ({ base, path: [], indirect: false, local });
  switch (referent.kind) {
    case 'local': {
      const { variable } = referent;
      const base = `${node.name}@${variable.first}`;
      return variable.type.derived[0]?.kind === 'reference' ? pointee(base, []) : named(base, variable);
    }
    case 'instance-variable':
      return pointee('self', ['#0', `.${node.name}`]);
    case 'global':
      return referent.symbols.every(({ kind }) => kind === 'variable') ? named(node.name) : undefined;
    case 'self':
    case 'unknown':
      return scope.mayBeMacro(node) ? undefined : named(node.name);
    default:
      return undefined;
  }
}

function element(scope: Scope, pointer: Expression, index: string): Place | undefined {
  const { kind } = typeOf(scope, pointer);
  if (scope.cplusplus && (kind === 'unknown' || kind === 'struct')) return undefined;
  const array = kind === 'array' ? placeOf(scope, pointer) : undefined;
  return array ? { ...array, path: [...array.path, index] } : pointee(valueKey(scope, pointer), [index]);
}

/** Equal for two expressions that are sure to have one value while nothing is written. */
function valueKey(scope: Scope, expression: Expression): string {
  const node = withoutParentheses(expression);
  const place = placeOf(scope, node);
  if (place) return `(${place.base}${place.path.join('')})`.replace('(self)', 'self');
  if (node.kind === 'literal' && node.form === 'number') return node.parts[0]!;
  if (node.kind === 'binary') return `(${valueKey(scope, node.left)}${node.operator}${valueKey(scope, node.right)})`;
  return `?${node.first}`;
}

/** One is the other, or a part of it. */
export function overlaps(a: Place, b: Place): boolean {
  return a.base === b.base && a.path.every((step, i) => step === (b.path[i] ?? step));
}

export function isSamePlace(a: Place, b: Place): boolean {
  return a.path.length === b.path.length && overlaps(a, b);
}

/** They are not known to be apart. */
export function mayOverlap(scope: Scope, a: Place, b: Place): boolean {
  if (a.base === b.base) {
    const fork = a.path.findIndex((step, i) => step !== (b.path[i] ?? step));
    return fork < 0 || ![a, b].every(({ path }) => path[fork]![0] === '.' || path[fork]![0] === '#');
  }
  if ((!a.indirect && !b.indirect) || !isReachable(scope, a) || !isReachable(scope, b)) return false;
  const [ours, theirs] = [a.path.at(-1), b.path.at(-1)];
  const areFields = ours?.[0] === '.' && theirs?.[0] === '.' && ![...a.path, ...b.path].some((step) => step[0] === '|');
  return !areFields || a.path.includes(theirs) || b.path.includes(ours);
}

const lasting = new Set(['static', 'extern', '__block']);

/** A called function, or a pointer, could get at it. */
export function isReachable(scope: Scope, { base, local, path }: Place): boolean {
  if (!local) return base !== 'self';
  if (local.type.qualifiers.some((word) => lasting.has(word))) return true;
  if (path.some((step) => step[0] === '#' || step[0] === '[')) return true;
  const { uses, partial } = scope.locals(local);
  return partial || (uses.get(local) ?? []).some((use) => givesAddress(scope, use));
}

function givesAddress(scope: Scope, lvalue: Expression): boolean {
  const parent: Node | undefined = lvalue.parent;
  if (parent?.kind === 'parenthesized') return givesAddress(scope, parent);
  if (parent?.kind === 'member' && !parent.arrow)
    return typeOf(scope, parent).kind === 'array' || givesAddress(scope, parent);
  if (parent?.kind === 'unary') return parent.operator === '&';
  if (parent?.kind === 'variable') return parent.type.derived[0]?.kind === 'reference';
  if (parent?.kind !== 'call' || parent.callee === lvalue) return false;
  return scope.cplusplus || (parent.callee.kind === 'identifier' && scope.mayBeMacro(parent.callee));
}

/** The variable, instance variable or field that an lvalue names, if one declaration of it is in sight. */
export function declarationOf(scope: Scope, expression: Expression): Variable | undefined {
  const node = withoutParentheses(expression);
  if (node.kind === 'member') return fieldOf(scope, node);
  const referent = node.kind === 'identifier' ? scope.resolve(node) : undefined;
  if (referent?.kind === 'local') return referent.variable;
  return referent && 'symbols' in referent && referent.symbols.length === 1 ? referent.symbols[0]!.variable : undefined;
}

function fieldOf(scope: Scope, node: Member): Variable | undefined {
  const object = typeOf(scope, node.object);
  if (object.kind === 'object') return declarationsOf(scope, node).symbols[0]?.variable;
  const structure: Type | undefined = node.arrow ? object.target : object;
  const fields =
    structure?.members ?? scope.lookup('tag', structure?.name ?? '').flatMap(({ type }) => type?.fields ?? []);
  const named = fields.filter(({ name }) => name?.text === node.name.text);
  return named.length === 1 ? named[0] : undefined;
}
