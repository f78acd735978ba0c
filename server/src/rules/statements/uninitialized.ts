import type { Scope } from '../../semantics/scope';
import { typeOfName } from '../../semantics/types';
import type { Declaration, Identifier, Variable } from '../../syntax/ast';
import { allQualifiers } from '../../syntax/declarators';
import { qualifierKeywords } from '../../syntax/words';
import type { CodeContext, Rule } from '../rule';
import { initialize } from './initialize';
import { isReadWhole, mayLackBranch } from './read-whole';
import { firstUnsetRead } from './unset-reads';

export const uninitialized: Rule = {
  id: 'uninitialized',
  severity: 'warning',
  flags: ['-Wuninitialized'],
  summary: 'A local variable is read before anything has given it a value.',
  explanation: `A local variable does not start at zero: {name} holds whatever its register or its place on the stack held before. That is often 0 in a debug build, so the code seems to work until it is optimised or called from somewhere else. Only statics, globals, instance variables and, under ARC, object pointers are cleared for you.

Give {name} a value where it is declared, or before the first read.`,
  placeholders: { name: 'i' },
  bad: {
    'main.c': `int total(const int *values, int count) {
    int sum = 0;
    for (int i; i < count; i++) sum += values[i];
    return sum;
}
`,
  },
  good: {
    'main.c': `int total(const int *values, int count) {
    int sum = 0;
    for (int i = 0; i < count; i++) sum += values[i];
    return sum;
}
`,
  },
  visit: {
    declaration(declaration, context) {
      // An unknown macro before a declaration may be a storage class.
      if (!declaration.parent || declaration.parent.kind === 'unparsed') return;
      for (const variable of declaration.variables) check(variable, declaration, context);
    },
  },
};

function check(variable: Variable, declaration: Declaration, context: CodeContext): void {
  const { scope, view } = context;
  const uses = scope.locals(variable).uses.get(variable) ?? [];
  const [first] = uses;
  if (!first || !variable.name) return;
  // `int x = x;` is an old way to tell a compiler not to warn.
  if (variable.initializer && (first.first > variable.last || first === variable.initializer)) return;
  if (isSetAtOnce(declaration, uses) || !startsIndeterminate(variable, scope)) return;
  const read = firstUnsetRead(variable, uses, scope);
  if (!read || !isReadWhole(view, declaration.parent!)) return;
  const name = variable.name.text;
  if (mayLackBranch(scope, declaration.parent!, (word) => word === name)) return;
  context.report({
    span: view.span(read),
    message: `'${name}' is read before it has a value.`,
    names: { name },
    related: [{ ...view.span(variable.name), message: `'${name}' is declared here.` }],
    fixes: (model) => initialize(variable, declaration, scope, model),
  });
}

/** The usual case, which needs no graph: the first mention is an assignment that every path runs. */
function isSetAtOnce(declaration: Declaration, [first, second]: readonly Identifier[]): boolean {
  const assignment = first!.parent!;
  if (assignment.kind !== 'assignment' || assignment.operator !== '=' || assignment.left !== first) return false;
  const statement = assignment.parent!;
  return (
    statement.kind === 'expression' &&
    statement.parent === declaration.parent &&
    !(second && second.first <= assignment.last)
  );
}

const clearedOrShared = new Set([
  'static',
  'extern',
  'typedef',
  'volatile',
  '__weak',
  '_Thread_local',
  '__thread',
  'thread_local',
]);

function startsIndeterminate(variable: Variable, scope: Scope): boolean {
  const { type, name, initializer } = variable;
  const qualifiers = allQualifiers(type);
  if (qualifiers.some((word) => clearedOrShared.has(word) || !qualifierKeywords.has(word))) return false;
  const outermost = type.derived[0]?.kind;
  if (outermost && outermost !== 'pointer' && outermost !== 'block') return false;
  // `register long sp asm("sp")` has the register's value.
  if (!initializer && variable.last > name!.last && qualifiers.includes('register')) return false;
  switch (typeOfName(scope, type, variable).kind) {
    case 'integer':
    case 'floating':
    case 'BOOL':
    case 'pointer':
      return true;
    case 'struct':
      return !scope.cplusplus;
    case 'object':
    case 'class':
    case 'block':
      return scope.arc === false || !scope.objc;
    case 'unknown':
      return outermost !== undefined && scope.arc === false;
    default:
      return false;
  }
}
