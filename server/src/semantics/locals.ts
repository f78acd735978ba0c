// Binds the names in a function to its parameters and local declarations (C11 6.2.1).
import { extended } from '../project/maps';
import type { Enumerator, Identifier, Node, TokenRange, Variable } from '../syntax/ast';
import { childrenOf } from '../syntax/traversal';
import { isName, statementKeywords, type Words } from '../syntax/words';

export type Local =
  /** Also a local `typedef`, `static` or `extern`: see the qualifiers of its type. */
  | { readonly kind: 'local'; readonly variable: Variable; readonly parameter: boolean }
  | { readonly kind: 'local-enumerator'; readonly enumerator: Enumerator }
  /** Code that did not parse may declare it. */
  | { readonly kind: 'obscured'; readonly by: Node };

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
  if (!locals) cache.set(top, (locals = new Bindings(top, words)));
  return locals;
}

interface Extent extends TokenRange {
  readonly local: Local;
  /** The declaration of the same name that comes before it in the function. */
  readonly previous: Extent | undefined;
  /** The nearest of those that may still be in sight. */
  hidden: Extent | undefined;
  /** While binding: its scope has not been left. */
  isOpen: boolean;
}

const noEntries = new Map<never, never>();

class Bindings implements Locals {
  bindings: Map<Identifier, Local> = noEntries;
  uses: Map<Variable, Identifier[]> = noEntries;
  free: Identifier[] = [];
  partial = false;
  /** The last declaration of each name. */
  private latest: Map<string, Extent> = noEntries;

  constructor(
    private readonly top: Node,
    private readonly words: Words,
  ) {
    this.visit(top, [], top.last);
  }

  at(name: string, token: number): Local | undefined {
    let extent = this.latest.get(name);
    while (extent && (token < extent.first || extent.last < token)) extent = extent.previous;
    return extent?.local;
  }

  /** `scope` collects what is declared in the innermost scope, which ends at the token `end`. */
  private visit(node: Node, scope: Extent[], end: number): void {
    const { top } = this;
    switch (node.kind) {
      case 'identifier':
        return this.bind(node);
      case 'variable': {
        if (node.parent === top && top.kind !== 'function' && top.kind !== 'method') break;
        const parameter =
          node.parent?.kind === 'function' || node.parent?.kind === 'method' || node.parent?.kind === 'block';
        if (this.uses === noEntries) this.uses = new Map();
        this.uses.set(node, []);
        if (node.name)
          scope.push(this.declare(node.name.text, { kind: 'local', variable: node, parameter }, node.name.first, end));
        break;
      }
      case 'declaration':
        if (node === top || !node.type.enumerators) break;
        for (const enumerator of node.type.enumerators)
          scope.push(
            this.declare(enumerator.name.text, { kind: 'local-enumerator', enumerator }, enumerator.first, end),
          );
        break;
      case 'unparsed':
        this.partial = true;
        this.obscure(node, node.last, scope, end);
        break;
      case 'function':
        if (!node.type) this.obscure(node, node.braces!.first, scope, end);
        break;
      case 'for-in':
        // The collection of `for (id x in x)` is evaluated outside the element's scope.
        this.visit(node.collection, scope, end);
        return this.visitScope([node.element, node.body], node.last);
      case 'compound':
      case 'block':
      case 'for':
      case 'catch':
        return this.visitScope(childrenOf(node), node.last);
    }
    const children = childrenOf(node);
    for (let i = 0; i < children.length; i++) this.visit(children[i]!, scope, end);
  }

  private visitScope(nodes: readonly Node[], end: number): void {
    const scope: Extent[] = [];
    for (let i = 0; i < nodes.length; i++) this.visit(nodes[i]!, scope, end);
    for (let i = 0; i < scope.length; i++) scope[i]!.isOpen = false;
  }

  private inSight(name: string): Extent | undefined {
    const latest = this.latest.get(name);
    if (!latest || latest.isOpen) return latest;
    while (latest.hidden?.isOpen === false) latest.hidden = latest.hidden.hidden;
    return latest.hidden;
  }

  private bind(identifier: Identifier): void {
    const local = this.inSight(identifier.name)?.local;
    if (!local) return void (this.free = extended(this.free, identifier));
    if (this.bindings === noEntries) this.bindings = new Map();
    this.bindings.set(identifier, local);
    if (local.kind === 'local') this.uses.set(local.variable, extended(this.uses.get(local.variable)!, identifier));
  }

  private declare(name: string, local: Local, first: number, last: number): Extent {
    const extent = { local, first, last, previous: this.latest.get(name), hidden: this.inSight(name), isOpen: true };
    if (this.latest === noEntries) this.latest = new Map();
    this.latest.set(name, extent);
    return extent;
  }

  private obscure(by: Node, until: number, scope: Extent[], end: number): void {
    for (const name of possiblyDeclared(this.words, by, until))
      scope.push(this.declare(name, { kind: 'obscured', by }, by.first, end));
  }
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
