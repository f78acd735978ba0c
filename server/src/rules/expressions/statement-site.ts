// Puts new statements before and after an existing one, adding braces or splitting a declaration where it must.
import { lex } from '../../preprocessor/lexer';
import type { Scope } from '../../semantics/scope';
import { startsDeclaration } from '../../syntax/ambiguities';
import type { Declaration, Node, TokenRange, Variable } from '../../syntax/ast';
import type { View } from '../../syntax/view';
import { insert, replace, type TextEdit } from '../../text/edit';
import { encloses, type Span } from '../../text/span';
import { endAfterComments, holdsComment, holdsDirective, indentAt, indentStep, lineEndAt, startsLine } from '../layout';
import type { Refusal } from '../rule';
import { useAround } from './argument-writes';

export interface Site {
  /** One statement, or the several that one macro use spells. */
  readonly statements: readonly Node[];
  /** In a declaration, the variable that the new statements are to come just before. */
  readonly variable?: Variable;
}

export interface Additions {
  /** Each without its semicolon. */
  readonly before: readonly string[];
  readonly after: readonly string[];
  /** Some of `before` declare a variable. */
  readonly declares: boolean;
  /** What changes inside the statement. */
  readonly edits: readonly TextEdit[];
}

export const inMacroBody: Refusal = { refusal: 'The code that would have to move is in the body of a macro.' };
export const acrossDirective: Refusal = { refusal: 'A preprocessor directive stands inside the statement.' };
const mixed: Refusal = { refusal: 'A statement would come before a declaration, which this build objects to.' };
const unread: Refusal = { refusal: 'The code before the statement could not be read, and may govern it.' };

/** The statement that begins by evaluating this full expression, once. Absent for a loop's condition or step. */
export function siteOf(expression: Node): Site | undefined {
  const owner = expression.parent;
  switch (owner?.kind) {
    case 'variable': {
      const declaration = owner.parent;
      if (declaration?.kind !== 'declaration' || !declaration.parent) return undefined;
      if (declaration.parent.kind !== 'for') return { statements: [declaration], variable: owner };
      return declaration.variables[0] === owner ? { statements: [declaration.parent] } : undefined;
    }
    case 'for':
      return owner.initializer === expression ? { statements: [owner] } : undefined;
    case 'for-in':
    case 'expression':
    case 'return':
    case 'throw':
    case 'if':
    case 'switch':
    case 'guarded':
      return { statements: [owner] };
    default:
      return undefined;
  }
}

/** Whether a statement that is put after the site is the next thing to run. */
export function canFollow({ statements, variable }: Site): boolean {
  const last = statements.at(-1)!;
  const givesValue = last.parent?.parent?.kind === 'statement-expression' && last.last + 1 === last.parent.last;
  return last.kind === 'declaration' ? last.variables.at(-1) === variable : last.kind === 'expression' && !givesValue;
}

export function addStatements(scope: Scope, site: Site, additions: Additions): TextEdit[] | Refusal {
  const { view } = scope;
  const { source } = view.file;
  const { statements, variable } = site;
  const first = statements[0]!;
  const isDeclaration = statements.some(({ kind }) => kind === 'declaration');
  const parent = first.parent!;
  const range = { first: first.first, last: statements.at(-1)!.last };
  const span = view.exactSpan(range);
  if (!span) return inMacroBody;
  // In an argument, what surrounds the statement must be the same wherever the macro puts it.
  const use = useAround(view, span);
  if (use && useAround(view, view.exactSpan(parent) ?? use) !== use) return inMacroBody;
  const reach = Math.max(span.start, ...additions.edits.map(({ end }) => end));
  if (holdsDirective(source, { start: span.start, end: additions.after.length > 0 ? span.end : reach }))
    return acrossDirective;
  if (statements.length > 1 && parent.kind !== 'compound') return inMacroBody;
  if (parent.kind === 'unparsed' && isDeclaration) return unread;
  const keepsOrder = (additions.declares || isDeclaration) && scope.declarationsFirst;
  if (keepsOrder && mixes(additions, isDeclaration)) return mixed;

  const layout = new Layout(view, range, span, additions);
  if (variable && first.kind === 'declaration' && variable !== first.variables[0]) return layout.split(first, variable);
  if (parent.kind === 'compound') {
    const index = parent.statements.findIndex((statement) => statement === first);
    const previous = parent.statements[index - 1];
    if (previous && !['}', ';', ':'].includes(view.fragment.words[previous.last]!)) return unread;
    // A declaration may not follow a label, and ARC and C++ forbid a jump past one.
    const meetsLabel = parent.statements
      .slice(Math.max(0, index - 1))
      .some(({ kind }) => kind === 'case' || kind === 'label');
    if (!additions.declares || !(meetsLabel || keepsOrder) || isDeclaration) return layout.beside();
  }
  return holdsDirective(source, span) ? acrossDirective : layout.braced(first);
}

/** Whether a statement would come before a declaration. More declarations may follow a site that is one. */
function mixes({ before, after }: Additions, isDeclaration: boolean): boolean {
  const declarations = before.map((statement) => {
    const words = lex(statement).map(({ text }) => text);
    return startsDeclaration(words, 0, words.length - 1);
  });
  const firstStatement = declarations.indexOf(false);
  if (isDeclaration) return firstStatement >= 0 || after.length > 0;
  return firstStatement >= 0 && declarations.includes(true, firstStatement);
}

class Layout {
  private readonly indent: string;
  private readonly lineEnd: string;
  private readonly isOnOwnLine: boolean;

  constructor(
    private readonly view: View,
    private readonly range: TokenRange,
    private readonly span: Span,
    private readonly additions: Additions,
  ) {
    const { source } = view.file;
    this.indent = indentAt(source, span.start);
    this.lineEnd = lineEndAt(source, span.start);
    this.isOnOwnLine = startsLine(source, span.start);
  }

  beside(): TextEdit[] {
    const gap = this.isOnOwnLine ? this.lineEnd + this.indent : ' ';
    return this.around(this.leading(gap), this.trailing(gap), this.isOnOwnLine);
  }

  /** `int a = 1, b = 2;` becomes two declarations, with the new statements between them. */
  split(declaration: Declaration, variable: Variable): TextEdit[] | Refusal {
    const { view } = this;
    const { source } = view.file;
    const specifiers = view.exactSpan({ first: declaration.first, last: declaration.variables[0]!.first - 1 });
    const comma = view.exactSpan({ first: variable.first - 1, last: variable.first - 1 });
    const start = view.exactSpan(variable)?.start;
    if (!specifiers || !comma || start === undefined) return inMacroBody;
    if (declaration.type.fields || declaration.type.enumerators)
      return { refusal: 'The declaration defines a type, so it cannot be split in two.' };
    const gap = this.isOnOwnLine ? this.lineEnd + this.indent : ' ';
    const between = source.text.slice(comma.end, start);
    const comment = between.trimEnd();
    const head = `${source.text.slice(specifiers.start, specifiers.end)} `;
    const text = `;${comment}${comment ? this.lineEnd + this.indent : gap}${this.leading(gap)}${head}`;
    return [
      replace({ start: comma.start, end: start }, text),
      ...this.around('', this.trailing(gap), this.isOnOwnLine),
    ];
  }

  braced(statement: Node): TextEdit[] {
    const { view, span, indent, lineEnd } = this;
    const { source } = view.file;
    const owner = statement.parent!;
    const header = this.endOfToken(this.range.first - 1);
    if (this.isOnOwnLine && owner.kind !== 'compound' && !holdsDirective(source, { start: header, end: span.start })) {
      const gap = lineEnd + indent;
      const keyword = owner.kind === 'if' && owner.alternative === statement ? this.range.first - 1 : owner.first;
      const outer = indentAt(source, view.tokens[keyword]!.start);
      return [insert(header, ' {'), ...this.closed(this.leading(gap), this.trailing(gap), outer, owner)];
    }
    const lines = source.lines;
    const isOneLine = lines.lineAt(span.start) === lines.lineAt(span.end);
    if (isOneLine && !this.isOnOwnLine) return this.around(`{ ${this.leading(' ')}`, `${this.trailing(' ')} }`, false);
    const step = indentStep(source, span.start);
    const gap = lineEnd + indent + step;
    return [...this.closed(`{${gap}${this.leading(gap)}`, this.trailing(gap), indent, owner), ...this.indented(step)];
  }

  /** The closing brace joins the `else` or `while` that follows, or gets a line of its own. */
  private closed(leading: string, trailing: string, outer: string, owner: Node): TextEdit[] {
    const { source } = this.view.file;
    const next = owner.kind !== 'compound' && owner.last > this.range.last && this.view.tokens[this.range.last + 1]!;
    const gap =
      next && next.written && !next.via
        ? { start: endAfterComments(source, this.span.end), end: next.start }
        : undefined;
    const joins =
      gap?.start !== undefined &&
      !holdsComment(source, { ...gap, start: gap.start }) &&
      !holdsDirective(source, { ...gap, start: gap.start });
    if (joins) return [...this.around(leading, trailing, true), insert(gap.end, '} ')];
    return this.around(leading, `${trailing}${this.lineEnd}${outer}}`, true);
  }

  private around(leading: string, trailing: string, pastComment: boolean): TextEdit[] {
    const { span } = this;
    const end = (pastComment ? endAfterComments(this.view.file.source, span.end) : undefined) ?? span.end;
    const added = [insert(span.start, leading), ...this.additions.edits, insert(end, trailing)];
    return added.filter((edit) => edit.text !== '' || edit.start < edit.end);
  }

  /** Moves the statement's later lines in, but for blank ones and those that continue a token. */
  private indented(step: string): TextEdit[] {
    const { lines } = this.view.file.source;
    const tokens = this.view.tokens.slice(this.range.first, this.range.last + 1).filter(({ written }) => written);
    const edits: TextEdit[] = [];
    for (let line = lines.lineAt(this.span.start) + 1; line <= lines.lineAt(this.span.end); line++) {
      const { start, end } = lines.span(line);
      const isInside = (other: Span) => encloses(other, { start: start - 1, end: start });
      if (start < end && !tokens.some(isInside) && !this.additions.edits.some(isInside))
        edits.push(insert(start, step));
    }
    return edits;
  }

  private leading(gap: string): string {
    return this.additions.before.map((statement) => `${statement};${gap}`).join('');
  }

  private trailing(gap: string): string {
    return this.additions.after.map((statement) => `${gap}${statement};`).join('');
  }

  /** Or of the macro use that holds it. */
  private endOfToken(index: number): number {
    const { start, end } = this.view.tokens[index]!;
    const uses = this.view.expansions.filter((use) => use.start <= start && use.end <= this.span.start);
    return Math.max(end, ...uses.map((use) => use.end));
  }
}
