// What the definitions of a macro in other branches of its file do with their arguments.
import type { Directive } from '../../preprocessor/directive';
import { isHash, sameDefinition, type Macro } from '../../preprocessor/macro';
import { append } from '../../project/maps';
import type { Scope } from '../../semantics/scope';

const byDirectives = new WeakMap<readonly Directive[], Map<string, Macro[]>>();

function definitionsIn(directives: readonly Directive[]): ReadonlyMap<string, readonly Macro[]> {
  let definitions = byDirectives.get(directives);
  if (definitions) return definitions;
  byDirectives.set(directives, (definitions = new Map()));
  for (const { macro } of directives) if (macro) append(definitions, macro.name, macro);
  return definitions;
}

export function rivalsOf(macro: Macro): Macro[] {
  const { directive } = macro;
  if (!directive) return [];
  const { guard, directives } = directive.source;
  const isConditional = (each: Directive) => each.within !== undefined && each.within.conditional !== guard;
  return (definitionsIn(directives).get(macro.name) ?? []).filter(
    (other) => !sameDefinition(other, macro) && (isConditional(directive) || isConditional(other.directive!)),
  );
}

/** The definition is one of several, which a build setting or a conditional picks among. */
export function varies(scope: Scope, macro: Macro): boolean {
  if (!macro.directive) return macro.origin?.location !== undefined;
  return scope.fact(`rivals ${keyOf(macro)}`, () => rivalsOf(macro).length > 0);
}

/** Another definition uses the argument's value. One that only runs it, as `DEBUG_ONLY(n++)` does, is asked to drop it. */
export function rivalUsesValue(scope: Scope, macro: Macro, parameter: number): boolean {
  return scope.fact(`rivals ${keyOf(macro)} ${parameter}`, () =>
    rivalsOf(macro).some((rival) => {
      if (!rival.parameters) return rival.body.length > 0;
      const isAligned = !rival.variadic && !macro.variadic;
      return rival.parameterAt.some(
        (each, slot) => each >= 0 && (each === parameter || !isAligned) && isValueAt(rival, slot),
      );
    }),
  );
}

const keyOf = ({ name, directive, body }: Macro) =>
  `${directive?.source.path} ${name} ${body.map(({ text }) => text).join(' ')}`;

function isValueAt({ body }: Macro, slot: number): boolean {
  const word = (index: number) => body[index]?.text ?? ';';
  const startsStatement = (index: number) => ['{', '}', ';', ')', 'else', 'do'].includes(word(index - 1));
  let [first, last] = [slot, slot];
  for (;;) {
    if (word(first - 1) === ')' && word(first - 2) === 'void') first -= 3;
    else if (word(first - 1) === '(' && word(last + 1) === ')' && body[first - 2]?.kind !== 'identifier')
      [first, last] = [first - 1, last + 1];
    else break;
  }
  return isEvaluatedAt(body, slot, first) && !(startsStatement(first) && [';', '}'].includes(word(last + 1)));
}

/** `first` is where the parentheses and casts around the parameter start. */
function isEvaluatedAt(body: Macro['body'], slot: number, first = slot): boolean {
  return !isHash(body[slot - 1]) && !/^_*(sizeof|typeof)/.test(body[first - 2]?.text ?? '');
}

export function evaluatesArgument({ body, parameterAt }: Macro): boolean {
  return parameterAt.some((parameter, slot) => parameter === 0 && isEvaluatedAt(body, slot));
}
