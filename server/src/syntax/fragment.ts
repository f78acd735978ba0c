import { extended } from '../project/maps';
import { Notes } from '../text/notes';
import { firstIndex } from '../text/span';
import type { Context, Expression, Node, TopLevel, Variable } from './ast';
import { parseInitializer } from './body';
import { FunctionNode, MethodNode } from './callables';
import { readDeclaration, variableOf, type Declarator } from './declarators';
import type { Item } from './items';
import { readContainerHead, readMember, readMethodHead } from './objc-heads';
import { adopt } from './traversal';
import { attributesIn, pastAttributes, statementKeywords, type Words } from './words';

/** The parsed form of some words: one declaration, or the several that one macro use spells. */
export class Fragment {
  static readonly notes = new Notes<Fragment>();
  notes: unknown[] | undefined = undefined;
  private nodes: TopLevel[] = [];
  /** A body was nested too deeply to be parsed. Known once the bodies have been looked at. */
  tooDeep = false;
  private contexts: Context[] = [];

  constructor(
    readonly words: Words,
    readonly items: readonly Item[],
    /** See `Breaks`. */
    readonly breaks: readonly number[],
  ) {
    for (const item of items) {
      if (pastAttributes(words, item.first) < item.head) this.add(unparsed(item.first, item.head - 1), item);
      for (const node of this.read(item)) this.add(node, item);
    }
  }

  private add(node: TopLevel, { context }: Item): void {
    this.nodes = extended(this.nodes, node);
    this.contexts = extended(this.contexts, context);
  }

  get declarations(): readonly TopLevel[] {
    return this.nodes;
  }

  /** The class, the nullability and the linkage in force at a node. */
  contextOf(node: Node): Context {
    if (this.contexts.length === 1) return this.contexts[0]!;
    let top = node;
    while (top.parent) top = top.parent;
    return this.contexts[firstIndex(this.declarations, ({ last }) => last >= top.last)]!;
  }

  private read(item: Item): TopLevel[] {
    const { words } = this;
    const { head: first, last } = item;
    const attributes = attributesIn(words, { first: item.first, last: item.body ?? last });
    const braces = item.body === undefined ? undefined : { first: item.body, last };
    const headEnd = item.body === undefined ? (words[last] === ';' ? last - 1 : last) : item.body - 1;
    switch (item.kind) {
      case 'marker':
        return [];
      case 'open-scope':
      case 'close-scope':
        return [{ kind: item.kind, first, last }];
      case 'container':
        return [withParents(readContainerHead(words, item, attributes), (node) => node.instanceVariables)];
      case 'at': {
        const member = readMember(words, first, headEnd, last, attributes);
        return member?.kind === 'property' ? [withParents(member, (node) => node.variables)] : member ? [member] : [];
      }
      case 'method':
        return [new MethodNode(this, first, last, attributes, braces, readMethodHead(words, first, headEnd))];
      case 'c':
        break;
    }
    const read = readDeclaration(words, first, headEnd);
    if (!braces) {
      if (!read || words[last] !== ';') return [unparsed(first, last)];
      const variables = read.declarators.map((declarator) => this.variable(declarator));
      return [
        withParents(
          { kind: 'declaration' as const, first, last, type: read.type, variables, attributes },
          () => variables,
        ),
      ];
    }
    // What a missing brace has pushed out of its function.
    if (statementKeywords.has(words[first]!)) return [unparsed(first, last)];
    const [declarator] = read?.declarators ?? [];
    const signature = declarator?.type.derived[0];
    const head =
      signature?.kind === 'function'
        ? {
            name: declarator!.name,
            type: declarator!.type,
            parameters: signature.parameters,
            variadic: signature.variadic,
          }
        : { name: undefined, type: undefined, parameters: [], variadic: false };
    return [new FunctionNode(this, first, last, attributes, braces, head)];
  }

  private variable(declarator: Declarator): Variable {
    const variable = variableOf(declarator);
    const { value } = declarator;
    if (!value) return variable;
    lazily(variable, 'initializer', (): Expression => {
      const expression = value.first <= value.last ? parseInitializer(this.words, value) : undefined;
      return adopt(expression ?? { kind: 'unevaluated', ...value, keyword: '' }, variable);
    });
    return variable;
  }
}

function unparsed(first: number, last: number): TopLevel {
  return { kind: 'unparsed', first, last, blocks: [] };
}

function withParents<T extends Node>(node: T, variables: (node: T) => readonly Variable[]): T {
  for (const variable of variables(node)) variable.parent = node;
  return node;
}

function lazily<T>(node: object, property: string, compute: () => T): void {
  let cached: { value: T } | undefined;
  Object.defineProperty(node, property, { get: () => (cached ??= { value: compute() }).value });
}

const contextKeys = new WeakMap<Context, string>();

export function contextKey(context: Context): string {
  let key = contextKeys.get(context);
  if (key !== undefined) return key;
  const { kind, name, category } = context.container ?? {};
  contextKeys.set(context, (key = [kind, name, category ?? '-', context.nonnull, ...context.scopes].join(' ')));
  return key;
}

export const sameContext = (a: Context, b: Context) => a === b || contextKey(a) === contextKey(b);
