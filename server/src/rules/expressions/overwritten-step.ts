// Fixes for an assignment whose right side also changes its target: `i = ++i % n`, `i = i++`, `a ^= b ^= a ^= b`.
import { evaluationOf, targetOf, type Conflict } from '../../semantics/accesses';
import { commute } from '../../semantics/effects';
import { declarationOf, isSamePlace } from '../../semantics/places';
import type { Scope } from '../../semantics/scope';
import { typeOf } from '../../semantics/types';
import type { Assignment, Expression, Node, Step } from '../../syntax/ast';
import { withoutParentheses } from '../../syntax/traversal';
import { replace, type TextEdit } from '../../text/edit';
import { endAfterComments, holdsComment, lineAround, startsLine } from '../layout';
import type { Fix } from '../rule';
import { isPostfix } from './regions';
import { Rewriter } from './rewriter';
import { addStatements, siteOf } from './statement-site';
import { hasWidth } from './temporaries';
import { quoted } from './wording';

/** Types in which `++i` wraps where `i + 1` does not. */
const narrow = /\b(char|short|bool|_Bool|Boolean|Byte|u_char|u_short|unichar|UniChar|OSErr|enum)\b|(8|16)(_t)?$/;

/** For an assignment in which this is the one conflict. Absent if these fixes do not apply. Throws `Refused`. */
export function overwrittenStepFixes(scope: Scope, { write, other, junction }: Conflict): Fix[] | undefined {
  if (junction.kind !== 'assignment' || junction.operator !== '=' || other.node !== junction) return undefined;
  const { effects, conflicts } = evaluationOf(scope, [junction]);
  const { node } = write;
  const later = effects.slice(effects.findIndex((effect) => effect.node === node) + 1, -1);
  const isAlone = conflicts.length === 1 && later.every((effect) => commute(scope, write, effect));
  const rewriter = new Rewriter(scope.view);
  const span = rewriter.spanOf(junction);
  if (!isAlone || !isSamePlace(write.place, other.place) || holdsComment(scope.view.file.source, span))
    return undefined;
  const step = rewriter.statementOf(node);
  const name = rewriter.targetOf(node);
  const becomes = (text: string): Fix => ({ title: `Change to ${quoted(text)}`, edits: [replace(span, text)] });

  if (withoutParentheses(junction.right) === node) {
    if (!isPostfix(node)) return [{ ...becomes(step), preferred: true }];
    const isUsed = !isStatement(junction);
    const verb = node.operator === '++' ? 'Increment' : 'Decrement';
    const stepped = isUsed ? node.operator + name : step;
    return [
      { ...becomes(stepped), title: `${verb} ${quoted(name)}: change to ${quoted(stepped)}` },
      {
        title: `Leave ${quoted(name)} as it is: ${isUsed ? `change to ${quoted(name)}` : `remove ${quoted(rewriter.textOf(junction))}`}`,
        edits: [isUsed ? replace(span, name) : removal(scope, junction, rewriter)],
      },
    ];
  }
  if (node.kind !== 'step') return undefined;
  const rewritten = (edit: (rewriter: Rewriter) => void): Fix => {
    const fresh = new Rewriter(scope.view);
    edit(fresh);
    return { title: `Change to ${quoted(fresh.textOf(junction))}`, edits: fresh.edits };
  };
  const sum = `${name} ${node.operator[0]} 1`;
  const asSum = rewritten((each) => each.put(each.spanOf(node), standsAlone(node) ? sum : `(${sum})`));
  // From left to right a postfix step is lost, which is seldom what was meant.
  if (!node.prefix) return [asSum, rewritten((each) => each.putValue(node, name))];
  return isWide(scope, node) ? [{ ...asSum, preferred: true }] : undefined;
}

function isWide(scope: Scope, step: Step): boolean {
  const { kind, name } = typeOf(scope, step.operand);
  const variable = declarationOf(scope, step.operand);
  if (variable && hasWidth(variable)) return false;
  return kind === 'pointer' || kind === 'floating' || (kind === 'integer' && name !== undefined && !narrow.test(name));
}

/** A sum needs no parentheses here. */
function standsAlone(node: Expression): boolean {
  const parent = node.parent!;
  if (parent.kind === 'subscript') return parent.index === node;
  return parent.kind === 'parenthesized' || parent.kind === 'conditional' || parent.kind === 'assignment';
}

function isStatement(node: Node): boolean {
  const { parent } = node;
  if (parent?.kind === 'for') return parent.condition !== node;
  return parent?.kind === 'expression' && parent.parent?.parent?.kind !== 'statement-expression';
}

function removal(scope: Scope, node: Assignment, rewriter: Rewriter): TextEdit {
  const { source } = scope.view.file;
  const statement = node.parent!;
  const span = statement.kind === 'expression' && scope.view.exactSpan(statement);
  if (!span) return replace(rewriter.spanOf(node), '');
  if (statement.parent?.kind !== 'compound') return replace(span, '{}');
  if (scope.view.fragment.words[statement.first - 1] === ':') return replace(span, ';');
  const line = lineAround(source, span.start);
  const isWholeLine =
    startsLine(source, span.start) &&
    endAfterComments(source, span.end) === line.end &&
    !holdsComment(source, { start: span.end, end: line.end });
  const next = source.lines.startOf(source.lines.lineAt(span.start) + 1);
  return replace(isWholeLine ? { start: line.start, end: next } : span, '');
}

/** `a ^= b ^= a ^= b` is meant to run from the right. Absent for anything else. Throws `Refused`. */
export function swapFix(scope: Scope, region: Expression): Fix | undefined {
  const chain: Assignment[] = [];
  for (let node = region; node.kind === 'assignment' && node.operator === '^='; node = withoutParentheses(node.right))
    chain.push(node);
  const site = siteOf(region);
  const { effects } = evaluationOf(scope, [region]);
  if (chain.length !== 3 || !site || effects.filter(({ kind }) => kind !== 'read').length !== 3) return undefined;
  const rewriter = new Rewriter(scope.view);
  const before = [chain[2]!, chain[1]!].map((node) => {
    const statement = rewriter.statementOf(node);
    rewriter.putValue(node, rewriter.textOf(targetOf(node)));
    return statement;
  });
  const edits = addStatements(scope, site, { before, after: [], declares: false, edits: rewriter.edits });
  const [a, b] = chain.map((node) => quoted(scope.view.textOf(node.left)));
  return 'refusal' in edits ? undefined : { title: `Swap ${a} and ${b} in three statements`, edits };
}
