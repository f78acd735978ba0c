// Edits an expression from the inside out: a part that moves takes the edits within it along.
import { targetOf } from '../../semantics/accesses';
import type { Assignment, Expression, Step, TokenRange } from '../../syntax/ast';
import { withoutParentheses } from '../../syntax/traversal';
import type { View } from '../../syntax/view';
import { applyEdits, replace, type TextEdit } from '../../text/edit';
import { encloses, shifted, type Span } from '../../text/span';
import { holdsComment } from '../layout';
import type { Refusal } from '../rule';
import { inMacroBody } from './statement-site';

/** Ends the making of a fix, from however deep. */
export class Refused extends Error implements Refusal {
  readonly refusal: string;

  constructor({ refusal }: Refusal) {
    super(refusal);
    this.refusal = refusal;
  }
}

export function orRefusal<T>(make: () => T): T | Refusal {
  try {
    return make();
  } catch (error) {
    if (error instanceof Refused) return { refusal: error.refusal };
    throw error;
  }
}

const isWordCharacter = (character = '') => /[\w$]/.test(character);

export class Rewriter {
  edits: TextEdit[] = [];

  constructor(private readonly view: View) {}

  spanOf(range: TokenRange): Span {
    const span = this.view.exactSpan(range);
    if (!span) throw new Refused(inMacroBody);
    return span;
  }

  /** As the edits so far leave it. */
  textOf(range: TokenRange): string {
    const span = this.spanOf(range);
    const inside = this.edits.filter((edit) => encloses(span, edit));
    return applyEdits(
      this.view.file.source.text.slice(span.start, span.end),
      inside.map((edit) => ({ ...edit, ...shifted(edit, -span.start) })),
    );
  }

  /** As a statement would spell it: `t/=d` gets spaces. */
  statementOf(write: Assignment | Step): string {
    if (write.kind === 'step') return this.textOf(write);
    const operator = { start: this.spanOf(write.left).end, end: this.spanOf(write.right).start };
    if (holdsComment(this.view.file.source, operator)) return this.textOf(write);
    return `${this.textOf(write.left)} ${this.textOf({ first: write.left.last + 1, last: write.left.last + 1 })} ${this.textOf(write.right)}`;
  }

  /** The write's target, ready to stand where the write stood. */
  targetOf(write: Assignment | Step): string {
    return this.textOf(withoutParentheses(targetOf(write)));
  }

  /** Drops the edits inside the span, and keeps the new text from running into its neighbours. */
  put(span: Span, text: string): void {
    const source = this.view.file.source.text;
    const previous = source[span.start - 1];
    const joinsLeft = (isWordCharacter(previous) && isWordCharacter(text[0])) || (previous === '/' && text[0] === '*');
    const joinsRight = isWordCharacter(text.at(-1)) && isWordCharacter(source[span.end]);
    this.edits = this.edits.filter((edit) => !encloses(span, edit));
    this.edits.push(replace(span, (joinsLeft ? ' ' : '') + text + (joinsRight ? ' ' : '')));
  }

  /** Puts a name or an lvalue in the place of an operand, and of the parentheses that only the operand needed. */
  putValue(node: Expression, text: string): void {
    const outer = this.withParentheses(node);
    const parent = outer.parent;
    const bindsTighter = (parent?.kind === 'member' || parent?.kind === 'subscript') && parent.object === outer;
    const needsThem = text.startsWith('*') && (bindsTighter || (parent?.kind === 'call' && parent.callee === outer));
    this.put(this.spanOf(needsThem ? node : outer), text);
  }

  /** The outermost parentheses around the node that could go without loss. */
  withParentheses(node: Expression): Expression {
    const { parent } = node;
    const outer = parent?.kind === 'parenthesized' && this.view.exactSpan(parent);
    if (!outer || (parent.parent?.kind === 'unary' && parent.parent.operator === '@')) return node;
    const inner = this.spanOf(node);
    const { text } = this.view.file.source;
    const margins = text.slice(outer.start, inner.start) + text.slice(inner.end, outer.end);
    return margins.replace(/\s/g, '') === '()' ? this.withParentheses(parent) : node;
  }
}
