// What a file declares outside its function bodies.
import type { Context, Enumerator, Name, TokenRange, TopLevel, TypeName, Variable } from '../syntax/ast';
import type { FileSyntax } from '../syntax/file-syntax';
import { contextKey, Fragment } from '../syntax/fragment';
import { View, type Unit } from '../syntax/view';
import { isName } from '../syntax/words';
import { listDifference } from '../text/edit';

export type SymbolKind =
  | 'variable'
  | 'function'
  | 'typedef'
  | 'enumerator'
  | 'tag'
  | 'class'
  | 'protocol'
  | 'method'
  | 'property'
  | 'instance-variable';

/**
 * - `ordinary`: variables, functions, typedefs, enumerators and classes, which share C's ordinary name space.
 * - `tag`: by `struct Name`, `union Name` or `enum Name`. `selector`: methods. `member`: properties and instance variables.
 * - `members-of`, by a class's name, and `protocol-members`: methods, properties and instance variables.
 * - `unparsed`: names that appear in a declaration which could not be read, and that it may declare.
 */
export type Namespace =
  'ordinary' | 'tag' | 'protocol' | 'selector' | 'member' | 'members-of' | 'protocol-members' | 'unparsed';

export interface Declared {
  readonly kind: SymbolKind | 'unparsed';
  /** A method's is its selector. */
  readonly name: string;
  /** Where the name is spelled; for a method, its first word. */
  readonly at: TokenRange;
  /** The top-level declaration that it is part of. */
  readonly node: TopLevel;
  /** A method's is its result. An enumerator's is its enumeration. */
  readonly type: TypeName | undefined;
  readonly variable: Variable | undefined;
  readonly enumerator: Enumerator | undefined;
  /** It has a body, is an `@implementation`, or is a variable that is not `extern`. */
  readonly defines: boolean;
  readonly context: Context;
  /** The words that its ranges index. */
  readonly words: readonly string[];
  /** Differs whenever anything but a function's body does. */
  readonly signature: string;
  readonly keys: readonly string[];
}

export interface DeclaredSymbol extends Declared {
  readonly view: View;
}

export const keyOf = (namespace: Namespace, name: string) => `${namespace} ${name}`;

export const declaredIn = Fragment.notes.once((fragment): readonly Declared[] =>
  fragment.declarations.flatMap((node) => declaredBy(node, fragment)),
);

function declaredBy(node: TopLevel, fragment: Fragment): Declared[] {
  const { words } = fragment;
  const context = fragment.contextOf(node);
  const braces = node.kind === 'function' || node.kind === 'method' ? node.braces : undefined;
  const signature = `${contextKey(context)} ${words.slice(node.first, (braces?.first ?? node.last) + 1).join(' ')}`;
  const owner =
    context.container &&
    keyOf(context.container.kind === 'protocol' ? 'protocol-members' : 'members-of', context.container.name);
  const found: Declared[] = [];

  function add(kind: Declared['kind'], namespace: Namespace, at: Name | undefined, rest: Partial<Declared> = {}): void {
    if (!at) return;
    const name = rest.name ?? at.text;
    const isOwned = owner && (namespace === 'member' || namespace === 'selector');
    const keys = isOwned ? [keyOf(namespace, name), owner] : [keyOf(namespace, name)];
    const { type, variable, enumerator, defines = true } = rest;
    const own = kind === 'unparsed' ? '' : signature;
    found.push({ kind, name, at, node, type, variable, enumerator, defines, context, words, signature: own, keys });
  }

  function addTypes(type: TypeName): void {
    const tag = (type.fields || type.enumerators) && type.base.split(' ')[1];
    if (tag) {
      const index = words.indexOf(tag, type.first);
      add('tag', 'tag', { text: tag, first: index, last: index }, { name: type.base, type });
    }
    for (const enumerator of type.enumerators ?? [])
      add('enumerator', 'ordinary', enumerator.name, { type, enumerator });
    for (const field of type.fields ?? []) addTypes(field.type);
  }

  switch (node.kind) {
    case 'declaration':
      addTypes(node.type);
      for (const variable of node.variables) {
        const { type } = variable;
        const kind = type.qualifiers.includes('typedef')
          ? 'typedef'
          : type.derived[0]?.kind === 'function'
            ? 'function'
            : 'variable';
        const assigned = words.slice(variable.first, variable.last).includes('=');
        const defines =
          kind === 'typedef' || (kind === 'variable' && (assigned || !type.qualifiers.includes('extern')));
        add(kind, 'ordinary', variable.name, { type, variable, defines });
      }
      break;
    case 'function':
      add('function', 'ordinary', node.name, { type: node.type });
      break;
    case 'method':
      add('method', 'selector', node.parts[0], {
        name: node.selector,
        type: node.returns,
        defines: braces !== undefined,
      });
      break;
    case 'property':
      for (const variable of node.variables)
        add('property', 'member', variable.name, { type: variable.type, variable });
      break;
    case 'container':
      if (node.container.kind === 'protocol') add('protocol', 'protocol', node.name);
      else add('class', 'ordinary', node.name, { defines: node.container.kind === 'implementation' });
      for (const variable of node.instanceVariables) {
        addTypes(variable.type);
        add('instance-variable', 'member', variable.name, { type: variable.type, variable });
      }
      break;
    case 'synthesize':
      for (const { variable } of node.dynamic ? [] : node.bindings) add('instance-variable', 'member', variable);
      break;
    case 'forward':
      for (const name of node.names)
        add(node.of, node.of === 'class' ? 'ordinary' : 'protocol', name, { defines: false });
      break;
  }
  if (node.kind === 'unparsed' || (node.kind === 'function' && !node.name)) {
    const seen = new Set<string>();
    for (let i = node.first; i <= (braces?.first ?? node.last); i++) {
      const text = words[i]!;
      if (isName(text) && !seen.has(text)) add('unparsed', 'unparsed', { text, first: i, last: i });
      seen.add(text);
    }
  }
  return found;
}

const bySyntax = new WeakMap<FileSyntax, FileSymbols>();

export function symbolsOf(syntax: FileSyntax): FileSymbols {
  let symbols = bySyntax.get(syntax);
  if (!symbols) bySyntax.set(syntax, (symbols = new FileSymbols()));
  symbols.follow(syntax.units);
  return symbols;
}

export class FileSymbols {
  /** Counts the changes to what is declared. An edit inside a body is none. */
  revision = 0;
  /** In no particular order. */
  readonly byKey = new Map<string, DeclaredSymbol[]>();
  private units: readonly Unit[] = [];

  /** Replaces the symbols of the units that differ. */
  follow(units: readonly Unit[]): void {
    const old = this.units;
    if (units === old) return;
    const { start, oldEnd, newEnd } = listDifference(old, units);
    const gone = symbolsIn(old.slice(start, oldEnd));
    const added = symbolsIn(units.slice(start, newEnd));
    const goneViews = new Set(gone.map((symbol) => symbol.view));
    for (const key of new Set(gone.flatMap((symbol) => symbol.keys))) {
      const rest = this.byKey.get(key)!.filter(({ view }) => !goneViews.has(view));
      if (rest.length > 0) this.byKey.set(key, rest);
      else this.byKey.delete(key);
    }
    for (const symbol of added) {
      for (const key of symbol.keys) if (!this.byKey.get(key)?.push(symbol)) this.byKey.set(key, [symbol]);
    }
    const same = (symbol: Declared, i: number) =>
      symbol.name === added[i]!.name && symbol.signature === added[i]!.signature;
    if (gone.length !== added.length || !gone.every(same)) this.revision++;
    this.units = units;
  }
}

export function symbolsIn(units: readonly Unit[]): DeclaredSymbol[] {
  return units.flatMap(({ views }) => views.flatMap(symbolsOfView));
}

export const symbolsOfView = View.notes.once((view): readonly DeclaredSymbol[] =>
  declaredIn(view.fragment).map((each) => inView(each, view)),
);

/** Spelled out, since a spread is several times slower and this runs for every declaration of a workspace. */
function inView(declared: Declared, view: View): DeclaredSymbol {
  const { kind, name, at, node, type, variable, enumerator, defines, context, words, signature, keys } = declared;
  return { kind, name, at, node, type, variable, enumerator, defines, context, words, signature, keys, view };
}
