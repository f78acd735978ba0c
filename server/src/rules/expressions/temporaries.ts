// The type and the name of a variable that a fix adds to hold a value.
import { declarationOf } from '../../semantics/places';
import type { Scope } from '../../semantics/scope';
import { isArithmetic, typeOf } from '../../semantics/types';
import type { Expression, TypeName, Variable } from '../../syntax/ast';
import { allQualifiers } from '../../syntax/declarators';
import { withoutParentheses } from '../../syntax/traversal';
import { qualifierKeywords } from '../../syntax/words';

export class Temporaries {
  readonly names: string[] = [];

  constructor(private readonly scope: Scope) {}

  /**
   * Such as `double oldTime`, for a value of the lvalue. `isNumber` says that it is known to be a number or a pointer.
   * Absent when no type can be spelled.
   */
  declare(lvalue: Expression, age: 'old' | 'new', isNumber: boolean): { name: string; head: string } | undefined {
    const type = this.typeFor(withoutParentheses(lvalue), isNumber);
    if (!type) return undefined;
    const stem = this.nameFor(withoutParentheses(lvalue), age);
    let name = stem;
    for (let n = 2; this.isTaken(name); n++) name = `${stem}${n}`;
    this.names.push(name);
    return { name, head: type.endsWith('*') ? type + name : `${type} ${name}` };
  }

  private nameFor(lvalue: Expression, age: string): string {
    const spelled = lvalue.kind === 'member' ? lvalue.name.text : lvalue.kind === 'identifier' ? lvalue.name : 'value';
    const word = spelled.replace(/^_+|_+$/g, '');
    return word.includes('_') ? `${age}_${word}` : age + word.charAt(0).toUpperCase() + word.slice(1);
  }

  private isTaken(name: string): boolean {
    const { scope } = this;
    return (
      this.names.includes(name) ||
      scope.view.fragment.words.includes(name) ||
      scope.lookup('ordinary', name).length > 0 ||
      scope.lookup('member', name).some(({ kind }) => kind === 'instance-variable') ||
      scope.fact(`macro ${name}`, ({ inclusion }) => inclusion.table.mentions(name))
    );
  }

  private typeFor(lvalue: Expression, isNumber: boolean): string | undefined {
    const { scope } = this;
    const variable = declarationOf(scope, lvalue);
    const type = typeOf(scope, lvalue);
    const text = scope.view.textOf(lvalue);
    // `typeof` rejects a bit-field, and a narrow one takes part in arithmetic as an `int`.
    const isInteger = type.kind === 'integer' || type.kind === 'BOOL';
    const mayBeBitField = variable ? hasWidth(variable) : lvalue.kind === 'member' && !isInteger;
    if (mayBeBitField && (isInteger || type.kind === 'unknown'))
      return isInteger || isNumber ? `__typeof__(${text} + 0)` : undefined;
    const named = isArithmetic(type) && type.name !== 'enum' ? type.name : undefined;
    return (variable ? spelling(variable.type) : named) ?? `__typeof__(${text})`;
  }
}

/** Something follows the name of a plain variable: the width of a bit-field, or else an attribute. */
export function hasWidth({ name, type, last, initializer }: Variable): boolean {
  return name !== undefined && last > name.last && type.derived.length === 0 && !initializer;
}

/** Only a plain type, or a pointer to one. */
function spelling({ base, qualifiers, angled, derived }: TypeName): string | undefined {
  const isNamed = !['', 'typeof', 'struct', 'union', 'enum', 'auto', '__auto_type'].includes(base);
  if (!isNamed || angled.length > 0 || qualifiers.some((word) => !qualifierKeywords.has(word))) return undefined;
  if (derived.length === 0) return base;
  if (derived.length > 1 || derived[0]!.kind !== 'pointer') return undefined;
  const kept = qualifiers.filter((word) => word === 'const' || word === 'volatile');
  return qualifiers.some((word) => word !== '__block' && word.startsWith('_'))
    ? undefined
    : [...kept, base, '*'].join(' ');
}

/** Reading it back need not give what was just stored. */
export function isVolatile(scope: Scope, lvalue: Expression): boolean {
  const node = withoutParentheses(lvalue);
  const type = declarationOf(scope, node)?.type;
  const qualifiers = type ? allQualifiers(type) : [];
  if (qualifiers.some((word) => ['volatile', '__volatile', '_Atomic', '__weak'].includes(word))) return true;
  if (node.kind === 'member' || node.kind === 'subscript') return isVolatile(scope, node.object);
  return node.kind === 'unary'
    ? isVolatile(scope, node.operand)
    : node.kind === 'cast' && node.type.qualifiers.includes('volatile');
}
