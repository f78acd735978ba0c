// The type of an expression, and the declarations that a message, a call or a property names, where they can be known.
import { sdkFunctions, sdkMethods, universalMethods } from '../sdk/results';
import { sdkClasses } from '../sdk/types';
import type { Binary, Call, Expression, Identifier, Literal, Member, Message, Unary, Variable } from '../syntax/ast';
import { withoutParentheses } from '../syntax/traversal';
import { classesOf, declarationsOfSelector, membersOf } from './members';
import type { Scope } from './scope';
import type { DeclaredSymbol } from './symbols';
import {
  adjusted,
  agreed,
  isArithmetic,
  sdkType,
  typeOfField,
  typeOfName,
  typeOfSelf,
  typeOfSymbols,
  unknown,
  type Type,
} from './type-names';

export { isArithmetic, isPointer, typeOfName, typeOfSymbols, type Type, type TypeKind } from './type-names';

export interface Resolution {
  /** Those of the nearest class or protocol that has any, definitions included. A property stands for its accessors. */
  readonly symbols: readonly DeclaredSymbol[];
  /** What `symbols` override or implement, nearest first. */
  readonly inherited: readonly DeclaredSymbol[];
  /** False when the receiver's class is unknown, so that `symbols` are just all in sight with that selector. */
  readonly certain: boolean;
}

/** What the workspace declares. There are no symbols for what only the SDK does, nor for a call through a pointer. */
export function declarationsOf(scope: Scope, node: Message | Call | Member): Resolution {
  if (node.kind === 'message') return resolveSelector(scope, typeOfReceiver(scope, node.receiver), node.selector);
  if (node.kind === 'member') return resolveMember(scope, typeOf(scope, node.object), node);
  const callee = withoutParentheses(node.callee);
  const referent = callee.kind === 'identifier' ? scope.resolve(callee) : undefined;
  const symbols = referent?.kind === 'global' ? referent.symbols.filter(({ kind }) => kind === 'function') : [];
  // C++ picks among overloads.
  return { symbols, inherited: [], certain: !scope.cplusplus || symbols.length < 2 };
}

export function resolveSelector(scope: Scope, receiver: Type, selector: string): Resolution {
  return resolveAmong(scope, receiver, declarationsOfSelector(scope, selector));
}

function resolveAmong(scope: Scope, receiver: Type, candidates: readonly DeclaredSymbol[]): Resolution {
  const [symbols, ...inherited] = membersOf(scope, receiver, candidates);
  if (symbols) return { symbols, inherited: inherited.flat(), certain: true };
  const named = receiver.name !== undefined;
  return { symbols: named ? [] : candidates, inherited: [], certain: named };
}

function resolveMember(scope: Scope, object: Type, { name, arrow }: Member): Resolution {
  if (object.kind !== 'object' && object.kind !== 'class') return { symbols: [], inherited: [], certain: false };
  const wanted = arrow ? 'instance-variable' : 'property';
  const members = scope.lookup('member', name.text).filter(({ kind, type }) => kind === wanted && type);
  return resolveAmong(scope, object, arrow ? members : [...members, ...scope.lookup('selector', name.text)]);
}

const int = sdkType('int');

const constants: ReadonlyMap<string, Type> = new Map([
  ['nil', sdkType('id')],
  ['Nil', sdkType('Class')],
  ['NULL', sdkType('void*')],
  ['_cmd', sdkType('SEL')],
  ...['YES', 'NO'].map((name) => [name, sdkType('BOOL')] as const),
  ...['TRUE', 'FALSE', 'true', 'false', 'errno', '__LINE__'].map((name) => [name, int] as const),
  ...['__FILE__', '__func__', '__FUNCTION__', '__PRETTY_FUNCTION__'].map((name) => [name, sdkType('char*')] as const),
]);

const unevaluated = new Map(
  Object.entries({ sizeof: 'size_t', offsetof: 'size_t', '@selector': 'SEL', '@protocol': 'id' }),
);
const truthOperators = new Set(['==', '!=', '<', '>', '<=', '>=', '&&', '||']);

export function typeOf(scope: Scope, node: Expression): Type {
  switch (node.kind) {
    case 'identifier':
      return typeOfIdentifier(scope, node);
    case 'literal':
      return typeOfLiteral(node);
    case 'parenthesized':
      return typeOf(scope, node.inner);
    case 'unary':
      return typeOfUnary(scope, node);
    case 'step':
      return typeOf(scope, node.operand);
    case 'assignment':
      return typeOf(scope, node.left);
    case 'binary':
      return typeOfBinary(scope, node);
    case 'conditional': {
      const branches = [node.consequent ?? node.condition, node.alternative];
      const typed = branches.filter((branch) => !nullLiteralOf(branch));
      const types = typed.map((branch) => adjusted(typeOf(scope, branch)));
      const type = agreed(types);
      return type.kind === 'unknown' ? arithmeticOf(types) : type;
    }
    case 'call':
      return typeOfCall(scope, node);
    case 'message': {
      const receiver = typeOfReceiver(scope, node.receiver);
      return resultOf(scope, receiver, node.selector, resolveSelector(scope, receiver, node.selector));
    }
    case 'member':
      return typeOfMember(scope, node);
    case 'subscript': {
      const object = typeOf(scope, node.object);
      return object.kind === 'object' ? { kind: 'object' } : pointeeOf(object);
    }
    case 'cast':
      return typeOfName(scope, node.type, node);
    case 'list':
      return node.form === 'initializer' ? unknown : sdkType(node.form === 'array' ? 'NSArray*' : 'NSDictionary*');
    case 'block':
      return { kind: 'block' };
    case 'unevaluated':
      return sdkType(unevaluated.get(node.keyword) ?? '');
    default:
      return unknown;
  }
}

/** `nil`, `Nil` or `NULL`, if that is all that the expression is. */
export function nullLiteralOf(expression: Expression): Identifier | undefined {
  const node = withoutParentheses(expression);
  const isNull = node.kind === 'identifier' && (node.name === 'nil' || node.name === 'Nil' || node.name === 'NULL');
  return isNull ? node : undefined;
}

function typeOfIdentifier(scope: Scope, node: Identifier): Type {
  const referent = scope.resolve(node);
  switch (referent.kind) {
    case 'local': {
      if (referent.variable.type.base === '__auto_type') return inferredType(scope, referent.variable, node);
      const type = typeOfName(scope, referent.variable.type, referent.variable);
      return referent.parameter ? adjusted(type) : type;
    }
    case 'local-enumerator':
      return int;
    case 'self':
      return typeOfSelf(scope, node);
    case 'super': {
      const self = typeOfSelf(scope, node);
      return { ...self, name: self.name && classesOf(scope, self.name)[1] };
    }
    case 'instance-variable':
      return typeOfSymbols(scope, referent.symbols);
    case 'global':
      if (referent.symbols.every(({ kind }) => kind === 'class')) return { kind: 'class', name: node.name };
      if (referent.symbols.some(({ kind }) => kind === 'typedef')) return unknown;
      return mayBeHidden(scope, node) ? unknown : typeOfSymbols(scope, referent.symbols);
    case 'unknown':
      return constants.get(node.name) ?? (sdkClasses.has(node.name) ? { kind: 'class', name: node.name } : unknown);
    default:
      return unknown;
  }
}

/** Each step leads to an earlier variable, so the search ends even in `__auto_type a = a`. */
function inferredType(scope: Scope, { initializer, last }: Variable, use: Identifier): Type {
  if (!initializer || use.first <= last) return unknown;
  const known = inferred.get(scope) ?? new Map<Expression, Type>();
  inferred.set(scope, known);
  if (!known.has(initializer)) known.set(initializer, adjusted(typeOf(scope, initializer)));
  return known.get(initializer)!;
}

/** Without it, a chain of variables that each use the last twice would take exponential time. */
const inferred = new WeakMap<Scope, Map<Expression, Type>>();

/** A member of a C++ class or namespace, which we do not read, may hide the global. */
function mayBeHidden(scope: Scope, { name }: Identifier): boolean {
  return scope.cplusplus && scope.lookup('unparsed', name).length > 0;
}

/** What is sent a message is an object or a class, whatever else is known of it. */
function typeOfReceiver(scope: Scope, receiver: Expression): Type {
  const type = typeOf(scope, receiver);
  return type.kind === 'object' || type.kind === 'class' ? type : unknown;
}

function typeOfLiteral({ form, parts }: Literal): Type {
  if (form === 'objc-string') return sdkType('NSString*');
  if (form === 'character') return int;
  const text = parts[0]!;
  if (form === 'string') {
    // An unknown macro before the string may bring an `@`.
    if (!text.endsWith('"')) return unknown;
    return { kind: 'array', target: text.startsWith('"') ? sdkType('char') : { kind: 'integer' } };
  }
  return { kind: (/^0x/i.test(text) ? /p/i : /[.e]/i).test(text) ? 'floating' : 'integer' };
}

function pointeeOf({ kind, target }: Type): Type {
  return (kind === 'pointer' || kind === 'array') && target ? target : unknown;
}

function typeOfUnary(scope: Scope, { operator, operand }: Unary): Type {
  if (operator === '@') return { kind: 'object' };
  const type = typeOf(scope, operand);
  if (scope.cplusplus && mayOverload(type)) return unknown;
  if (operator === '&') return { kind: 'pointer', target: type };
  if (operator === '*') return pointeeOf(type);
  return operator === '!' ? int : arithmeticOf([type]);
}

const mayOverload = ({ kind }: Type) => kind === 'unknown' || kind === 'struct';

function typeOfBinary(scope: Scope, { operator, left, right }: Binary): Type {
  if (operator === ',') return typeOf(scope, right);
  if (truthOperators.has(operator) && !scope.cplusplus) return int;
  const types = [adjusted(typeOf(scope, left)), adjusted(typeOf(scope, right))];
  if (types.some(mayOverload)) return unknown;
  if (truthOperators.has(operator)) return int;
  const pointers = types.filter(({ kind }) => kind === 'pointer');
  if (pointers.length === 2) return sdkType('ptrdiff_t');
  return pointers[0] ?? arithmeticOf(types);
}

/** The usual arithmetic conversions (C11 6.3.1.8), as far as the kind. */
function arithmeticOf(types: readonly Type[]): Type {
  if (types.length === 0 || !types.every(isArithmetic)) return unknown;
  return { kind: types.some(({ kind }) => kind === 'floating') ? 'floating' : 'integer' };
}

/** The function that a call runs, also through a pointer or a block. */
export function typeOfCallee(scope: Scope, { callee }: Call): Type {
  const type = typeOf(scope, callee);
  const called = type.kind === 'pointer' || type.kind === 'block' ? type.target : type;
  return called?.kind === 'function' ? called : unknown;
}

function typeOfCall(scope: Scope, node: Call): Type {
  const { callee } = node;
  if (callee.kind !== 'identifier' || scope.resolve(callee).kind !== 'unknown')
    return typeOfCallee(scope, node).target ?? unknown;
  const type = sdkType(scope.view.uncertain.has(callee.name) ? '' : (sdkFunctions.get(callee.name) ?? ''));
  // C++ overloads `abs` and the functions of <math.h>.
  return scope.cplusplus && (callee.name === 'abs' || type.name === 'double') ? unknown : type;
}

function typeOfMember(scope: Scope, node: Member): Type {
  const object = typeOf(scope, node.object);
  const structure = node.arrow ? pointeeOf(object) : object;
  if (structure.kind === 'struct') return typeOfField(scope, structure, node.name.text);
  if (object.kind !== 'object' && object.kind !== 'class') return unknown;
  const resolution = resolveMember(scope, object, node);
  if (!node.arrow) return resultOf(scope, object, node.name.text, resolution);
  return resolution.certain ? typeOfSymbols(scope, resolution.symbols) : unknown;
}

function resultOf(scope: Scope, receiver: Type, selector: string, { symbols, certain }: Resolution): Type {
  const declared = symbols.map((symbol) =>
    symbol.kind === 'property' && selector.endsWith(':') ? sdkType('void') : typeOfSymbols(scope, [symbol]),
  );
  const spelled = certain && symbols.length > 0 ? undefined : sdkResult(scope, receiver, selector);
  // With neither, the method may be one of the SDK's that only shares its selector with the workspace's.
  if (!spelled && !certain) return unknown;
  const type = agreed(spelled ? [sdkType(spelled), ...declared] : declared);
  if (type.kind === 'class' && selector === 'class') return { ...type, name: receiver.name };
  const related = spelled === 'instancetype' || symbols[0]?.type?.base === 'instancetype' || initializes(selector);
  return type.kind === 'object' && !type.name && related ? { ...type, name: receiver.name } : type;
}

export const initializes = (selector: string) => /^_*init(?![a-z])/.test(selector);

function sdkResult(scope: Scope, receiver: Type, selector: string): string | undefined {
  const key = receiver.kind === 'class' ? `+${selector}` : selector;
  for (const name of receiver.name ? classesOf(scope, receiver.name) : []) {
    const result = sdkMethods.get(name)?.get(key);
    if (result) return result;
  }
  if (receiver.kind === 'object' && selector.startsWith('initWith')) return 'instancetype';
  // A class of the workspace may give the selector another meaning in a header that is out of sight.
  if ((receiver.name || selector === 'count') && scope.missesHeader) return sdkMethods.get('NSObject')!.get(key);
  return universalMethods.get(key) ?? (receiver.kind === 'unknown' ? universalMethods.get(`+${key}`) : undefined);
}
