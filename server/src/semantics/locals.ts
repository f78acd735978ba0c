// Binds the names in a function to its parameters and local declarations (C11 6.2.1).
import type { Enumerator, Identifier, Node, TypeName, Variable } from '../syntax/ast';
import { childrenOf } from '../syntax/traversal';
import { isName, statementKeywords, type Words } from '../syntax/words';

export type Local =
  /** Also a local `typedef`, `static` or `extern`: see the qualifiers of its type. */
  | { readonly kind: 'local'; readonly variable: Variable; readonly parameter: boolean }
  | { readonly kind: 'local-enumerator'; readonly enumerator: Enumerator }
  /** Code that did not parse may declare it. */
  | { readonly kind: 'obscured'; readonly by: Node };

interface Scope {
  readonly names: Map<string, Local>;
  readonly outer: Scope | undefined;
}

export interface Locals {
  readonly bindings: ReadonlyMap<Identifier, Local>;
  /** Every parameter and local, with the identifiers that name it, in source order. */
  readonly uses: ReadonlyMap<Variable, readonly Identifier[]>;
  /** The identifiers that name nothing local. */
  readonly free: readonly Identifier[];
  /** Some statement did not parse. */
  readonly partial: boolean;
  /** The local that `name` would mean at a token, for names in `typeof` and array sizes, which have no node. */
  at(name: string, token: number): Local | undefined;
}

const cache = new WeakMap<Node, Locals>();

/** For the top-level declaration that holds `node`. */
export function localsOf(node: Node, words: Words): Locals {
  let top = node;
  while (top.parent) top = top.parent;
  let locals = cache.get(top);
  if (!locals) cache.set(top, (locals = bind(top, words)));
  return locals;
}

function bind(top: Node, words: Words): Locals {
  const bindings = new Map<Identifier, Local>();
  const uses = new Map<Variable, Identifier[]>();
  const free: Identifier[] = [];
  const extents: { name: string; local: Local; first: number; last: number }[] = [];
  let partial = false;

  function visit(node: Node, outer: Scope, end: number): void {
    let scope = outer;
    let last = end;
    const declare = (name: string, local: Local, first: number) => {
      scope.names.set(name, local);
      extents.push({ name, local, first, last });
    };
    const obscure = (by: Node, until: number) => {
      for (const name of possiblyDeclared(words, by, until)) declare(name, { kind: 'obscured', by }, by.first);
    };
    const declareEnumerators = ({ enumerators }: TypeName) => {
      for (const enumerator of enumerators ?? [])
        declare(enumerator.name.text, { kind: 'local-enumerator', enumerator }, enumerator.first);
    };
    switch (node.kind) {
      case 'identifier': {
        let found: Local | undefined;
        for (let each: Scope | undefined = scope; each && !found; each = each.outer) found = each.names.get(node.name);
        if (found) bindings.set(node, found);
        else free.push(node);
        if (found?.kind === 'local') uses.get(found.variable)!.push(node);
        return;
      }
      case 'variable': {
        if (node.parent === top && top.kind !== 'function' && top.kind !== 'method') break;
        const parameter =
          node.parent?.kind === 'function' || node.parent?.kind === 'method' || node.parent?.kind === 'block';
        uses.set(node, []);
        if (node.name) declare(node.name.text, { kind: 'local', variable: node, parameter }, node.name.first);
        break;
      }
      case 'declaration':
        if (node !== top) declareEnumerators(node.type);
        break;
      case 'unparsed':
        partial = true;
        obscure(node, node.last);
        break;
      case 'function':
        if (!node.type) obscure(node, node.braces!.first);
        break;
      case 'compound':
      case 'block':
      case 'for':
      case 'for-in':
      case 'catch':
        scope = { names: new Map(), outer };
        last = node.last;
        break;
    }
    // The collection of `for (id x in x)` is evaluated outside the element's scope.
    if (node.kind === 'for-in') visit(node.collection, outer, end);
    for (const child of node.kind === 'for-in' ? [node.element, node.body] : childrenOf(node))
      visit(child, scope, last);
  }

  visit(top, { names: new Map(), outer: undefined }, top.last);
  const at = (name: string, token: number) =>
    extents.findLast((extent) => extent.name === name && extent.first <= token && token <= extent.last)?.local;
  return { bindings, uses, free, partial, at };
}

/** The names that stand where a declarator could, outside the blocks that did parse. */
function possiblyDeclared(words: Words, node: Node, last: number): string[] {
  const blocks = node.kind === 'unparsed' ? node.blocks : [];
  const names: string[] = [];
  for (let i = node.first, passed = 0; i <= last; i++) {
    if (i === blocks[passed]?.first) i = blocks[passed++]!.last;
    if (i === node.first) continue;
    const before = words[i - 1]!;
    const typed = isName(before)
      ? !statementKeywords.has(before)
      : ['*', '&', '>', '^', ',', ')', '('].includes(before);
    if (typed && isName(words[i])) names.push(words[i]!);
  }
  return names;
}
