// Puts a use under the condition that its declaration is under.
import type { Directive } from '../../preprocessor/directive';
import { sameDefinition } from '../../preprocessor/macro';
import type { FileModel } from '../../semantics/file-model';
import type { ContainerHead, Expression, Node } from '../../syntax/ast';
import { enclosing, withoutParentheses } from '../../syntax/traversal';
import { replace } from '../../text/edit';
import { endAfterComments, holdsComment, holdsDirective, indentAt, lineAround, lineEndAt, startsLine } from '../layout';
import type { Fix, Refusal } from '../rule';
import type { Use } from './absences';

export const spellDirective = ({ source, code }: Directive) =>
  source.text
    .slice(code.start, code.end)
    .replace(/(\s|\\(?=[\r\n]))+/g, ' ')
    .replace(/^# /, '#');

function spellOpposite(opening: Directive): string {
  const operand = spellDirective(opening).slice(`#${opening.name}`.length).trim();
  if (opening.name !== 'if') return `#${opening.name === 'ifdef' ? 'ifndef' : 'ifdef'} ${operand}`;
  // Even a lone name needs the parentheses, since a macro may stand for `A || B`.
  return `#if !(${operand})`;
}

/** `broken` are those of `models` that lack the declaration. */
export function guardUse(
  use: Use,
  branch: Directive,
  models: readonly FileModel[],
  broken: readonly FileModel[],
): Fix[] | Refusal {
  const compiling = models.filter(({ inclusion }) => inclusion.activityAt(use.offset) !== 'inactive');
  if (compiling.every((model) => broken.includes(model)))
    return { refusal: 'No configuration compiles both the declaration and this use.' };
  const [opening = branch, second] = branch.conditional?.branches ?? [];
  const isElse = branch === second && branch.name === 'else';
  const separates = compiling.every(
    (model) => holdsAt(opening, model, use.offset) === (broken.includes(model) === isElse),
  );
  if ((branch !== opening && !isElse) || !separates)
    return { refusal: 'No single condition picks out the configurations that have the declaration.' };
  const { node } = use.reference;
  const guard = isElse ? spellOpposite(opening) : spellDirective(opening);
  const fix = node.kind === 'container' ? guardProtocol(use, node, guard) : guardStatement(use, guard);
  return fix ? [fix] : { refusal: 'The use is not in a statement of its own lines that could be left out.' };
}

/** The branch's condition, if it means at `offset` what it does where it stands. */
function holdsAt(branch: Directive, { translationUnit, inclusion }: FileModel, offset: number): boolean | undefined {
  const condition = translationUnit.inclusions.find(({ source }) => source === branch.source)?.outcomes[branch.index]
    ?.condition;
  const unchanged = condition?.names.every(({ token, meaning }) => {
    const here = inclusion.meaningAt(token.text, offset);
    return meaning.kind === 'defined' && here.kind === 'defined'
      ? sameDefinition(meaning.macro, here.macro)
      : meaning.kind === here.kind;
  });
  return unchanged ? condition?.value : undefined;
}

function guardStatement(
  { reference: { node }, scope: { view }, model: { source } }: Use,
  guard: string,
): Fix | undefined {
  const statement = enclosing(node, 'expression', 'compound');
  if (statement?.kind !== 'expression' || statement.parent?.kind !== 'compound') return undefined;
  const siblings = statement.parent.statements;
  const place = siblings.indexOf(statement);
  // A label needs a statement after it, and the last one of `({ … })` is its value.
  const isLabelled = siblings[place - 1]?.kind === 'case' || siblings[place - 1]?.kind === 'label';
  if (isLabelled && [undefined, 'declaration'].includes(siblings[place + 1]?.kind)) return undefined;
  if (statement.parent.parent?.kind === 'statement-expression' && !siblings[place + 1]) return undefined;
  const span = view.exactSpan(statement);
  if (!span || !view.isPlain({ first: statement.last, last: statement.last })) return undefined;
  const end = endAfterComments(source, span.end);
  if (end === undefined || !startsLine(source, span.start) || holdsDirective(source, span)) return undefined;
  const { start } = lineAround(source, span.start);
  const lines = [guard, source.text.slice(start, end), '#endif'];
  return {
    title: `Guard the statement with '${guard}'`,
    edits: [replace({ start, end }, lines.join(lineEndAt(source, start)))],
    preferred: isDispensable(statement.expression!, node),
  };
}

/** The statement logs, or acts on the missing thing and nothing else. */
function isDispensable(expression: Expression, missing: Node): boolean {
  const node = withoutParentheses(expression);
  if (node === missing) return true;
  switch (node.kind) {
    case 'call':
      return (
        node.callee === missing ||
        (node.callee.kind === 'identifier' && /^(NSLog|os_log\w*|printf|puts)$/.test(node.callee.name))
      );
    case 'message':
      return isDispensable(node.receiver, missing);
    case 'member':
    case 'subscript':
      return isDispensable(node.object, missing);
    case 'step':
      return isDispensable(node.operand, missing);
    case 'assignment':
      return isDispensable(node.left, missing) && ['identifier', 'literal'].includes(node.right.kind);
    default:
      return false;
  }
}

function guardProtocol(
  { reference, scope: { view }, model: { source } }: Use,
  head: ContainerHead,
  guard: string,
): Fix | undefined {
  if (reference.role !== 'protocol') return undefined;
  const list = { first: head.protocols[0]!.first - 1, last: head.protocols.at(-1)!.last + 1 };
  const span = { start: view.span({ first: list.first - 1, last: list.first - 1 }).end, end: view.span(list).end };
  if (!view.isPlain({ ...list, first: list.first - 1 }) || holdsDirective(source, span) || holdsComment(source, span))
    return undefined;
  const indent = indentAt(source, span.start);
  const others = head.protocols.filter(({ text }) => text !== reference.text).map(({ text }) => text);
  const endsLine = endAfterComments(source, span.end) !== undefined;
  const lines =
    others.length > 0
      ? [` <${others.join(', ')}`, guard, `${indent}, ${reference.text}`, '#endif', `${indent}>`]
      : ['', guard, `${indent}<${reference.text}>`, '#endif', ...(endsLine ? [] : [''])];
  return {
    title: `Adopt '${reference.text}' only under '${guard}'`,
    edits: [replace(span, lines.join(lineEndAt(source, span.start)))],
    preferred: true,
  };
}
