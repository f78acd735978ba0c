import { expectedTypeOf, withParentheses } from '../../semantics/signatures';
import { nullLiteralOf, type TypeKind } from '../../semantics/types';
import type { Rule } from '../rule';
import { fixWithLiteral } from './literal-names';

/** The first literal is the one to suggest. Apple's own headers and samples use both `nil` and `NULL` for blocks. */
const conventions: Partial<Record<TypeKind, { readonly literals: readonly string[]; readonly noun: string }>> = {
  object: { literals: ['nil'], noun: 'an object' },
  class: { literals: ['Nil'], noun: 'a class' },
  block: { literals: ['nil', 'NULL'], noun: 'a block' },
  pointer: { literals: ['NULL'], noun: 'a C pointer' },
};

export const nullLiteralKind: Rule = {
  id: 'null-literal-kind',
  severity: 'hint',
  summary: '`nil` is for objects, `Nil` for classes and `NULL` for other pointers.',
  explanation: `\`nil\`, \`Nil\` and \`NULL\` are all the null pointer, so the program behaves the same with any of them. They differ in \
what they tell the reader: \`nil\` is no object, \`Nil\` is no class, and \`NULL\` is any other pointer, such as a \`char *\`, a \
selector, an \`NSError **\` or the address of a weakly linked constant.

Write {expected} in place of {found}.`,
  placeholders: { found: 'nil', expected: 'NULL' },
  bad: {
    'main.m': `#import <Foundation/Foundation.h>

BOOL isMissing(const char *path) {
    return path == nil;
}
`,
  },
  good: {
    'main.m': `#import <Foundation/Foundation.h>

BOOL isMissing(const char *path) {
    return path == NULL;
}
`,
  },
  visit: {
    identifier(node, { view, scope, report }) {
      const found = node.name;
      if (!nullLiteralOf(node) || !scope.objc) return;
      const { kind, target } = expectedTypeOf(scope, node);
      const { parent } = withParentheses(node);
      // `error:nil` is how most Cocoa code declines a result.
      if (found === 'nil' && target?.kind === 'object' && (parent?.kind === 'message' || parent?.kind === 'call'))
        return;
      const convention = conventions[kind];
      // A macro may serve pointers of several kinds.
      if (!convention || convention.literals.includes(found) || !view.isPlain(node)) return;
      const expected = convention.literals[0]!;
      const span = view.span(node);
      report({
        span,
        message: `The null value for ${convention.noun} is written '${expected}', not '${found}'.`,
        names: { found, expected },
        fixes: (model) => fixWithLiteral(model, span, expected),
      });
    },
  },
};
