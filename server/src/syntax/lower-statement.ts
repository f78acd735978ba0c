// From the grammar's statement nodes to ours.
import type { Compound, Declaration, Expression, Handler, Statement, TokenRange } from './ast';
import { readDeclaration, readParameter, variableOf } from './declarators';
import type { RawNode } from './grammar';
import { lowerExpression, rangeOf, Unlowerable, unlowerable, type Lowering } from './lower-expression';
import type { Glyph } from './parse-view';
import { attributesIn, nameAt, type Words } from './words';

export class StatementLowering implements Lowering {
  constructor(
    readonly words: Words,
    readonly glyphs: readonly Glyph[],
  ) {}

  compound(node: RawNode): Compound {
    const open = node.children.findIndex((child) => child.type === '{');
    const statements: Statement[] = [];
    for (const child of node.children.slice(open + 1, -1)) this.flatten(child, statements);
    return {
      kind: 'compound',
      first: rangeOf(this, node.children[open]!).first,
      last: rangeOf(this, node).last,
      statements,
    };
  }

  /** The grammar nests statements in their labels. */
  private flatten(node: RawNode, out: Statement[]): void {
    const { type, children } = node;
    if (type !== 'case_statement' && type !== 'labeled_statement') return void out.push(this.statement(node));
    const colon = children.findIndex((child) => child.type === ':');
    const range = { first: rangeOf(this, node).first, last: rangeOf(this, children[colon]!).last };
    out.push(
      this.orUnparsed(range, () =>
        type === 'case_statement'
          ? { kind: 'case', ...range, value: colon > 1 ? this.expression(children[1]) : undefined }
          : { kind: 'label', ...range, name: nameAt(this.words, range.first) },
      ),
    );
    for (const child of children.slice(colon + 1)) this.flatten(child, out);
  }

  private statement(node: RawNode): Statement {
    const range = rangeOf(this, node);
    return this.orUnparsed(range, () => this.lower(node, range));
  }

  private orUnparsed(range: TokenRange, lower: () => Statement): Statement {
    try {
      return lower();
    } catch (error) {
      if (!(error instanceof Unlowerable)) throw error;
      const declaration =
        this.words[range.last] === ';' ? readDeclaration(this.words, range.first, range.last - 1) : undefined;
      if (declaration?.declarators.length === 0) {
        return { kind: 'declaration', ...range, type: declaration.type, variables: [], attributes: [] };
      }
      return { kind: 'unparsed', ...range, blocks: [] };
    }
  }

  private lower(node: RawNode, { first, last }: TokenRange): Statement {
    const { children } = node;
    const optional = (child: RawNode | undefined) => (child?.type === ';' ? undefined : this.expression(child));
    const condition = (child: RawNode | undefined) => this.expression(child?.children[1]);
    const body = () => this.statement(children.at(-1)!);
    switch (node.type) {
      case 'compound_statement': {
        const block = this.compound(node);
        if (children[0]!.type !== '{') return { kind: 'guarded', first, last, lock: undefined, body: block };
        if (!this.glyphs[node.first]!.unparsed) return block;
        return { kind: 'unparsed', first, last, blocks: block.statements.filter((inner) => inner.kind === 'compound') };
      }
      case 'expression_statement':
        return { kind: 'expression', first, last, expression: optional(children[0]) };
      case 'declaration':
        return this.declaration(node);
      case 'if_statement': {
        const alternative = children[3] && this.statement(children[3].children[1]!);
        return {
          kind: 'if',
          first,
          last,
          condition: condition(children[1]),
          consequent: this.statement(children[2]!),
          alternative,
        };
      }
      case 'while_statement':
        return { kind: 'while', first, last, condition: condition(children[1]), body: body() };
      case 'do_statement':
        return { kind: 'do', first, last, condition: condition(children[3]), body: this.statement(children[1]!) };
      case 'switch_statement':
        return { kind: 'switch', first, last, condition: condition(children[1]), body: body() };
      case 'for_statement':
        return this.loop(node, first, last);
      case 'break_statement':
        return { kind: 'break', first, last };
      case 'continue_statement':
        return { kind: 'continue', first, last };
      case 'goto_statement':
        return { kind: 'goto', first, last, name: nameAt(this.words, first + 1) };
      case 'return_statement':
        return { kind: 'return', first, last, value: optional(children[1]) };
      case 'throw_statement':
        return { kind: 'throw', first, last, value: optional(children[1]) };
      case 'synchronized_statement':
        return {
          kind: 'guarded',
          first,
          last,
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
          body: this.compound(children[1]!),
          handlers,
          finalizer: final && this.compound(final),
        };
      }
      // A label as the whole body of an `if` or a loop.
      case 'labeled_statement': {
        const statements: Statement[] = [];
        this.flatten(node, statements);
        return { kind: 'unparsed', first, last, blocks: [{ kind: 'compound', first, last, statements }] };
      }
      default:
        throw unlowerable;
    }
  }

  private expression(node: RawNode | undefined): Expression {
    return lowerExpression(this, node);
  }

  /** Qualifiers and attributes have no glyph, so a declaration starts right after the glyph before it. */
  private startOf(node: RawNode): number {
    return this.glyphs[node.first - 1]!.last + 1;
  }

  private declaration(node: RawNode): Declaration {
    const range = { first: this.startOf(node), last: rangeOf(this, node).last };
    const read = readDeclaration(this.words, range.first, range.last - 1);
    if (!read) throw unlowerable;
    const values = node.children
      .filter(({ type }) => type === 'init_declarator')
      .map(({ children }) => children.at(-1));
    if (values.length !== read.declarators.filter(({ value }) => value).length) throw unlowerable;
    const variables = read.declarators.map((each) => variableOf(each, each.value && this.expression(values.shift())));
    const head = { first: range.first, last: (read.declarators[0]?.value?.first ?? range.last) - 1 };
    return { kind: 'declaration', ...range, type: read.type, variables, attributes: attributesIn(this.words, head) };
  }

  private loop({ children }: RawNode, first: number, last: number): Statement {
    const body = this.statement(children.at(-1)!);
    const header = children.slice(2, -2);
    const keyword = header.findIndex(({ type }) => type === 'in');
    if (keyword >= 0) {
      const element =
        keyword === 1
          ? this.expression(header[0])
          : readParameter(this.words, this.startOf(header[0]!), rangeOf(this, header[keyword]!).first - 1);
      return { kind: 'for-in', first, last, element, collection: this.expression(header[keyword + 1]), body };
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
      parameter: named ? readParameter(this.words, first + 3, body.first - 2) : undefined,
      body,
    };
  }
}
