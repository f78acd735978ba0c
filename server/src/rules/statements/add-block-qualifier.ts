// The fix for `missing-block-qualifier`.
import type { Scope } from '../../semantics/scope';
import { typeOfName } from '../../semantics/types';
import type { Declaration, Variable } from '../../syntax/ast';
import { enclosing } from '../../syntax/traversal';
import { replace, type TextEdit } from '../../text/edit';
import { holdsComment, holdsDirective, indentAt, lineEndAt, startsLine } from '../layout';
import type { Fix, Refusal } from '../rule';
import { isJumpedOver } from './jumps';

export function addBlockQualifier(variable: Variable, scope: Scope): Fix[] | Refusal {
  const { view } = scope;
  const declaration = variable.parent!;
  const name = variable.name!.text;
  if (declaration.kind !== 'declaration') {
    return {
      refusal: `Only an ordinary local can be '__block'. Copy '${name}' into one, and let the block assign to that.`,
    };
  }
  const [outermost] = variable.type.derived;
  const qualifiers = outermost && 'qualifiers' in outermost ? outermost.qualifiers : variable.type.qualifiers;
  const conflict = qualifiers.includes('const')
    ? 'const'
    : [...qualifiers, ...declaration.type.qualifiers].find((word) => word === 'register' || word === '__autoreleasing');
  if (conflict) return { refusal: `'${name}' is '${conflict}', so '__block' would not be enough.` };
  if (isJumpedOver(declaration)) {
    return {
      refusal: "A 'goto' or a 'case' jumps past the declaration, which is not allowed for a '__block' variable.",
    };
  }
  const [opening, before] = [view.tokens[declaration.first]!, view.tokens[declaration.first - 1]!];
  const start = { start: opening.start, end: opening.end };
  if (before.end > opening.start || !view.exactSpan(declaration) || (opening.written && opening.via)) {
    return { refusal: `The declaration of '${name}' is put together by a macro.` };
  }

  // The qualifier covers the whole declaration, and would change what a block sees of the other variables in it.
  const isAffected = (other: Variable) =>
    typeOfName(scope, other.type, other).kind === 'array' ||
    scope
      .locals(other)
      .uses.get(other)!
      .some((use) => (enclosing(use, 'block')?.first ?? -1) > other.first);
  const { text } = view.file.source;
  // Replacing the first token, unlike inserting before it, makes two findings' copies of the edit collide.
  const prefix = (wanted: boolean) => replace(start, (wanted ? '__block ' : '') + text.slice(start.start, start.end));
  const together = !declaration.variables.some((other) => other !== variable && isAffected(other));
  const splits = together ? [] : split(variable, declaration, scope);
  if (!splits)
    return {
      refusal: `'__block' would also apply to the variables declared with '${name}'. Give it a declaration of its own.`,
    };
  const edits = [prefix(together || variable === declaration.variables[0]), ...splits];
  // Where the write is not compiled, a second block would begin to see changes that it now does not.
  const blocks = new Set(
    scope
      .locals(variable)
      .uses.get(variable)!
      .flatMap((use) => enclosing(use, 'block') ?? []),
  );
  return [{ title: `Declare '${name}' as __block`, preferred: true, suitsAll: blocks.size === 1, edits }];
}

/** Turns the commas on either side of the variable into the starts of new declarations. */
function split(variable: Variable, declaration: Declaration, { view }: Scope): TextEdit[] | undefined {
  const { source } = view.file;
  const { variables, type } = declaration;
  const head = { first: declaration.first, last: variables[0]!.first - 1 };
  const specifiers = view.exactSpan(head);
  if (!specifiers || declaration.parent!.kind !== 'compound' || type.fields || type.enumerators) return undefined;
  if (holdsComment(source, specifiers) || holdsDirective(source, view.span(declaration))) return undefined;
  const { start } = specifiers;
  const separator = startsLine(source, start) ? lineEndAt(source, start) + indentAt(source, start) : ' ';
  const index = variables.indexOf(variable);
  const edits: TextEdit[] = [];
  for (const next of variables.slice(Math.max(index, 1), index + 2)) {
    if (!view.isPlain({ first: next.first - 1, last: next.first })) return undefined;
    const gap = { start: view.tokens[next.first - 1]!.start, end: view.tokens[next.first]!.start };
    const comments = source.text.slice(gap.start + 1, gap.end).trimEnd();
    const lineEnd = comments ? lineEndAt(source, start) + indentAt(source, start) : separator;
    edits.push(replace(gap, `;${comments}${lineEnd}${next === variable ? '__block ' : ''}${view.textOf(head)} `));
  }
  return edits;
}
