// From the grammar's statement nodes to ours.
import type { Compound, Declaration, Expression, Handler, Statement, TokenRange, Unparsed } from './ast';
import { readParameter, variableOf, type Declarator } from './declarators';
import type { RawNode } from './grammar';
import { lowerExpression, parent, rangeOf, Unlowerable, unlowerable, type Lowering } from './lower-expression';
import type { Glyph } from './parse-view';
import { attributesIn, nameAt, typeKeywords, type Words } from './words';

export class StatementLowering implements Lowering {
  /** By their first glyph. A statement can turn out `unparsed` after its blocks have been read. */
  private blocks: Map<number, Compound> | undefined = undefined;

  constructor(
    readonly words: Words,
    readonly glyphs: readonly Glyph[],
    private readonly parseBlock: (braces: TokenRange) => Compound,
  ) {}

  compound(node: RawNode): Compound {
    if (this.glyphs[node.last - 1]?.holds !== 'block') throw unlowerable;
    return this.blockAt(node.last - 1);
  }

  statement(node: RawNode): Statement {
    const range = rangeOf(this, node);
    try {
      return this.lower(node, range);
    } catch (error) {
      if (!(error instanceof Unlowerable)) throw error;
      return this.unparsed(range, node);
    }
  }

  unparsed(range: TokenRange, shown: TokenRange = { first: 0, last: this.glyphs.length - 1 }): Unparsed {
    const blocks: Compound[] = [];
    for (let i = shown.first; i <= shown.last; i++) if (this.glyphs[i]!.holds === 'block') blocks.push(this.blockAt(i));
    return { kind: 'unparsed', first: range.first, last: range.last, parent, blocks };
  }

  private blockAt(open: number): Compound {
    const { glyphs } = this;
    const block =
      this.blocks?.get(open) ?? this.parseBlock({ first: glyphs[open]!.first, last: glyphs[open + 1]!.last });
    (this.blocks ??= new Map()).set(open, block);
    return block;
  }

  private lower(node: RawNode, { first, last }: TokenRange): Statement {
    const { children } = node;
    const optional = (child: RawNode | undefined) => (child?.type === ';' ? undefined : this.expression(child));
    const condition = (child: RawNode | undefined) => this.expression(child?.children[1]);
    const body = () => this.statement(children.at(-1)!);
    switch (node.type) {
      case 'compound_statement': {
        const block = this.compound(node);
        return children[0]!.type === '{'
          ? block
          : { kind: 'guarded', first, last, parent, lock: undefined, body: block };
      }
      case 'case_statement':
        if (children.at(-1)!.type !== ':') throw unlowerable;
        return {
          kind: 'case',
          first,
          last,
          parent,
          value: children.length > 2 ? this.expression(children[1]) : undefined,
        };
      case 'expression_statement':
        return { kind: 'expression', first, last, parent, expression: optional(children[0]) };
      case 'declaration':
        return this.declaration(node);
      case 'if_statement': {
        const alternative = children[3] && this.statement(children[3].children[1]!);
        return {
          kind: 'if',
          first,
          last,
          parent,
          condition: condition(children[1]),
          consequent: this.statement(children[2]!),
          alternative,
        };
      }
      case 'while_statement':
        return { kind: 'while', first, last, parent, condition: condition(children[1]), body: body() };
      case 'do_statement':
        return {
          kind: 'do',
          first,
          last,
          parent,
          condition: condition(children[3]),
          body: this.statement(children[1]!),
        };
      case 'switch_statement':
        return { kind: 'switch', first, last, parent, condition: condition(children[1]), body: body() };
      case 'for_statement':
        return this.loop(node, first, last);
      case 'break_statement':
        return { kind: 'break', first, last, parent };
      case 'continue_statement':
        return { kind: 'continue', first, last, parent };
      case 'goto_statement':
        return { kind: 'goto', first, last, parent, name: nameAt(this.words, first + 1) };
      case 'return_statement':
        return { kind: 'return', first, last, parent, value: optional(children[1]) };
      case 'throw_statement':
        return { kind: 'throw', first, last, parent, value: optional(children[1]) };
      case 'synchronized_statement':
        return {
          kind: 'guarded',
          first,
          last,
          parent,
          lock: this.expression(children[2]),
          body: this.compound(children.at(-1)!),
        };
      case 'try_statement': {
        const handlers = children.filter(({ type }) => type === 'catch_clause').map((clause) => this.handler(clause));
        const final = children.find(({ type }) => type === 'finally_clause')?.children[1];
        return {
          kind: 'try',
          first,
          last,
          parent,
          body: this.compound(children[1]!),
          handlers,
          finalizer: final && this.compound(final),
        };
      }
      default:
        throw unlowerable;
    }
  }

  private expression(node: RawNode | undefined): Expression {
    return lowerExpression(this, node);
  }

  private declaration(node: RawNode): Declaration {
    const { first, last } = rangeOf(this, node);
    const read = this.glyphs[node.first]!.holds;
    if (typeof read !== 'object' || read.declarators.some(mayConstruct)) throw unlowerable;
    const values = node.children.filter(({ type }) => type === 'init_declarator');
    let used = 0;
    const variables = read.declarators.map((each) =>
      variableOf(each, each.value && this.expression(values[used++]?.children[2])),
    );
    if (used !== values.length) throw unlowerable;
    const attributes = attributesIn(this.words, { first, last: (read.declarators[0]?.value?.first ?? last) - 1 });
    return { kind: 'declaration', first, last, parent, type: read.type, variables, attributes };
  }

  private loop({ children }: RawNode, first: number, last: number): Statement {
    const body = this.statement(children.at(-1)!);
    const header = children.slice(2, -2);
    const keyword = header.findIndex(({ type }) => type === 'in');
    if (keyword >= 0) {
      const element =
        keyword === 1
          ? this.expression(header[0])
          : readParameter(this.words, first + 2, rangeOf(this, header[keyword]!).first - 1);
      return { kind: 'for-in', first, last, parent, element, collection: this.expression(header[keyword + 1]), body };
    }
    const declaration = header[0]!.type === 'declaration' ? this.declaration(header.shift()!) : undefined;
    const clauses: (Expression | undefined)[] = [];
    let clause = declaration ? 1 : 0;
    for (const child of header) {
      if (child.type === ';') clause++;
      else clauses[clause] = this.expression(child);
    }
    return {
      kind: 'for',
      first,
      last,
      parent,
      initializer: declaration ?? clauses[0],
      condition: clauses[1],
      update: clauses[2],
      body,
    };
  }

  private handler(clause: RawNode): Handler {
    const { first, last } = rangeOf(this, clause);
    const body = this.compound(clause.children.at(-1)!);
    const named = this.words[first + 2] === '(' && this.words[first + 3] !== '...';
    return {
      kind: 'catch',
      first,
      last,
      parent,
      parameter: named ? readParameter(this.words, first + 3, body.first - 2) : undefined,
      body,
    };
  }
}

/** In C++, `Lock guard(mutex);` reads `mutex`, and declares no function. */
function mayConstruct({ type: { derived, qualifiers } }: Declarator): boolean {
  const [first] = derived;
  if (first?.kind !== 'function' || qualifiers.includes('extern') || qualifiers.includes('typedef')) return false;
  return first.parameters.some(({ type }) => !typeKeywords.has(type.base.split(' ')[0]!));
}
