import { constantOf } from '../../semantics/constants';
import type { FileModel } from '../../semantics/file-model';
import { Scope } from '../../semantics/scope';
import { declarationsOf, isArithmetic, nullLiteralOf, typeOf, typeOfName, type Type } from '../../semantics/types';
import type { Program } from '../../semantics/workspace-index';
import type { Assignment, Expression, Identifier, Variable } from '../../syntax/ast';
import { withoutParentheses } from '../../syntax/traversal';
import { insert } from '../../text/edit';
import type { CodeContext, Fix, Refusal, Report, Rule } from '../rule';
import { dropMemberStar } from './drop-member-star';
import { mayJoinBranches } from './joined-branches';
import { needsPointer, starRemoval } from './stars';

export const pointerToScalar: Rule = {
  id: 'pointer-to-scalar',
  severity: 'warning',
  flags: ['-Wint-conversion', '-Wnon-literal-null-conversion', '-Wbool-conversion'],
  summary: 'A pointer to a number is given the number itself.',
  explanation: `Objects are declared with a star, but {type} is a plain number, not a class. With the star, {variable} is a \
pointer, and the number is taken for an address: arithmetic on it goes in steps of the type's size, and reading through it \
crashes. Recent compilers reject most such code.

Drop the star. If {variable} is meant to point at a number, as the \`stop\` of an enumeration block does, assign through it with \`*\`.`,
  placeholders: { variable: 'count', type: 'NSInteger' },
  bad: {
    'main.m': `#import <Foundation/Foundation.h>

BOOL isLarge(NSString *text) {
    NSInteger *count = [text integerValue];
    return count > 100;
}
`,
  },
  good: {
    'main.m': `#import <Foundation/Foundation.h>

BOOL isLarge(NSString *text) {
    NSInteger count = [text integerValue];
    return count > 100;
}
`,
  },
  visit: {
    variable(node, context) {
      const { derived } = node.type;
      if (derived.length !== 1 || derived[0]!.kind !== 'pointer' || !node.name || !node.initializer) return;
      const { scope } = context;
      if (!mayBeNumber(node.initializer)) return;
      const type = typeOfName(scope, node.type, node);
      check(context, node, node.name.text, type, node.initializer, (model) => dropStar(scope, model, node));
    },
    assignment(node, context) {
      if (node.operator !== '=' || !mayBeNumber(node.right)) return;
      const { scope } = context;
      const left = withoutParentheses(node.left);
      const name = left.kind === 'identifier' ? left.name : left.kind === 'member' ? left.name.text : undefined;
      if (name)
        check(context, node, name, typeOf(scope, left), node.right, (model, program) =>
          mend(scope, node, name, model, program),
        );
    },
  },
};

function mayBeNumber(value: Expression): boolean {
  if (value.kind === 'literal') return value.form === 'number' || value.form === 'character';
  return value.kind !== 'block' && value.kind !== 'list' && !nullLiteralOf(value);
}

/** Pointers to bytes are for text and raw memory, where a star is no slip. */
const isByte = ({ name = '' }: Type) => /\bchar\b|^u?int8_t$|^(UInt8|Byte|u_char)$/.test(name);

function check(
  { view, scope, report }: CodeContext,
  node: Variable | Assignment,
  variable: string,
  { kind, target }: Type,
  value: Expression,
  fixes: Report['fixes'],
): void {
  if (kind !== 'pointer' || !target || !isArithmetic(target) || isByte(target)) return;
  if (!isArithmetic(typeOf(scope, value))) return;
  // Zero is the null pointer, but nobody spells that `NO`.
  if (isZero(scope, value) && !(isFalse(value) && target.kind === 'BOOL')) return;
  if (mayJoinBranches(view, node)) return;
  const type = target.name ?? 'the type';
  report({
    span: view.span(node),
    message: `'${variable}' is a pointer to ${target.name ? `'${type}'` : 'a number'}, but is given a plain value.`,
    names: { variable, type },
    fixes,
  });
}

function isFalse(value: Expression): boolean {
  const node = withoutParentheses(value);
  return node.kind === 'identifier' && ['NO', 'FALSE', 'false'].includes(node.name);
}

const isZero = (scope: Scope, value: Expression) => isFalse(value) || constantOf(value, scope) === 0n;

function mend(scope: Scope, assignment: Assignment, name: string, model: FileModel, program: Program): Fix[] | Refusal {
  const left = withoutParentheses(assignment.left);
  const referent = left.kind === 'identifier' ? scope.resolve(left) : undefined;
  const isProperty = left.kind === 'member' && declarationsOf(scope, left).symbols.length > 0;
  if (isProperty || referent?.kind === 'instance-variable') return dropMemberStar(name, model, program);
  if (referent?.kind !== 'local')
    return { refusal: 'The star is in a declaration that other code may rely on, so drop it there by hand.' };
  if (!referent.parameter) return dropStar(scope, model, referent.variable);
  if (!scope.view.isPlain(left)) return { refusal: 'The assignment comes from a macro.' };
  // The pointer may be null, so this is for the user to choose.
  return [{ title: 'Assign through the pointer', edits: [insert(scope.view.span(left).start, '*')] }];
}

function dropStar(scope: Scope, model: FileModel, variable: Variable): Fix[] | Refusal {
  const edit = starRemoval(scope.view, variable);
  if ('refusal' in edit) return edit;
  const uses = usesOf(scope, model, variable);
  if (!uses) return { refusal: 'Code that cannot be seen from here may use it as a pointer.' };
  // Such code compiles as it stands, so it may well hand the pointer on.
  const valid = !variable.initializer || isZero(scope, variable.initializer);
  const given = variable.initializer && !isArithmetic(typeOf(scope, variable.initializer));
  if (given || uses.some(([where, use]) => needsPointer(where, use, valid)))
    return { refusal: `'${variable.name!.text}' is also used as a pointer, or may be.` };
  return [{ title: 'Drop the star', edits: [edit], preferred: true }];
}

/** Absent when there may be more than can be found. */
function usesOf(scope: Scope, model: FileModel, variable: Variable): [Scope, Identifier][] | undefined {
  const { uses, partial } = scope.locals(variable);
  const { qualifiers } = variable.type;
  if (partial || scope.view.undecided || qualifiers.includes('extern')) return undefined;
  const local = uses.get(variable);
  if (local) return local.map((use) => [scope, use]);
  const name = variable.name!.text;
  const shared = !qualifiers.includes('static') || !/\.(m|mm|c)$/i.test(model.source.path);
  if (shared || scope.lookup('ordinary', name).length > 1) return undefined;
  const found: [Scope, Identifier][] = [];
  for (const view of model.syntax.units.flatMap(({ views }) => views)) {
    if (!view.fragment.words.includes(name)) continue;
    const other = new Scope(view, model);
    for (const declaration of view.fragment.declarations) {
      const { free, partial: unread } = other.locals(declaration);
      if (unread) return undefined;
      for (const use of free) if (use.name === name) found.push([other, use]);
    }
  }
  return found;
}
