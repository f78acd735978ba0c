import { expectedTypeOf, isTested, withParentheses } from '../../semantics/signatures';
import type { FileModel } from '../../semantics/file-model';
import type { Binary, Expression } from '../../syntax/ast';
import type { View } from '../../syntax/view';
import { insert, replace } from '../../text/edit';
import { holdsComment, holdsDirective } from '../layout';
import type { Fix, Refusal, Rule } from '../rule';
import { fixWithLiteral } from './literal-names';

const spellings = new Map(Object.entries({ YES: 'YES', TRUE: 'YES', true: 'YES', FALSE: 'NO', false: 'NO' }));

export const boolLiteralKind: Rule = {
  id: 'bool-literal-kind',
  severity: 'hint',
  summary: 'A `BOOL` is set to `YES` or `NO`, and is tested without comparing it to `YES`.',
  explanation: `The values of a \`BOOL\` are written \`YES\` and \`NO\`. \`true\` and \`false\` belong to C's \`bool\`, and \`TRUE\` and \
\`FALSE\` to older C interfaces.

On Intel Macs, on 32-bit iOS and with GNUstep, a \`BOOL\` is a \`char\`, so it can hold 2, as after \`flag = options & 2\`. That \
is true in an \`if\`, and yet is not equal to \`YES\`. Test {flag} itself, or compare it with \`NO\`.`,
  placeholders: { flag: 'flag' },
  bad: {
    'main.m': `#import <Foundation/Foundation.h>

int price(BOOL reduced) {
    if (reduced == YES) return 5;
    return 8;
}
`,
  },
  good: {
    'main.m': `#import <Foundation/Foundation.h>

int price(BOOL reduced) {
    if (reduced) return 5;
    return 8;
}
`,
  },
  visit: {
    identifier(node, { view, scope, report }) {
      const expected = spellings.get(node.name);
      if (!expected) return;
      const literal = withParentheses(node);
      const comparison = expected === 'YES' && literal.parent?.kind === 'binary' ? literal.parent : undefined;
      if (!comparison && expected === node.name) return;
      if (!scope.objc || expectedTypeOf(scope, node).kind !== 'BOOL' || !view.isPlain(node)) return;
      if (!comparison) {
        const span = view.span(node);
        return report({
          span,
          message: `For a BOOL, '${node.name}' is written '${expected}'.`,
          fixes: (model) => fixWithLiteral(model, span, expected),
        });
      }
      const flag = comparison.left === literal ? comparison.right : comparison.left;
      if (!view.isPlain(operatorOf(comparison))) return;
      report({
        span: view.span(comparison),
        message: `A BOOL can be true without being equal to '${node.name}'.`,
        names: { flag: view.textOf(flag) },
        fixes: (model) => comparisonFixes(view, model, comparison, flag, literal),
      });
    },
  },
};

const operatorOf = ({ left }: Binary) => ({ first: left.last + 1, last: left.last + 1 });

function comparisonFixes(
  view: View,
  model: FileModel,
  comparison: Binary,
  flag: Expression,
  literal: Expression,
): Fix[] | Refusal {
  const kept = view.exactSpan(flag);
  const whole = view.exactSpan(comparison);
  if (!kept || !whole || !view.isPlain(literal)) return { refusal: 'Part of the comparison comes from a macro.' };
  const equal = comparison.operator === '==';
  const dropped = flag === comparison.left ? { start: kept.end, end: whole.end } : { ...whole, end: kept.start };
  if (holdsComment(model.source, dropped) || holdsDirective(model.source, whole))
    return { refusal: 'A comment or a directive stands inside the comparison.' };
  if (isTested(comparison) || !equal) {
    const not = equal ? '' : '!';
    const edits = flag === comparison.left ? [insert(kept.start, not), replace(dropped, '')] : [replace(dropped, not)];
    return [
      {
        title: 'Drop the comparison',
        edits: edits.filter((edit) => edit.text || edit.end > edit.start),
        preferred: true,
      },
    ];
  }
  // The result is used as a value, which has to stay 0 or 1.
  const at = view.span(literal);
  const edits = [replace(view.span(operatorOf(comparison)), '!='), replace(at, 'NO')];
  return fixWithLiteral(model, at, 'NO', { title: "Compare with 'NO'", edits });
}
