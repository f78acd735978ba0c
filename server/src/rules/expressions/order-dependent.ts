import type { Rule } from '../rule';
import { conflictVisitor } from './conflicts';

export const orderDependent: Rule = {
  id: 'order-dependent',
  severity: 'warning',
  summary: 'The result rests on an order of evaluation that C leaves to the compiler.',
  explanation:
    '{write} changes {object}, and another part of the expression uses {object}. One runs before the other, but the ' +
    'compiler chooses which: nothing orders the items of an initializer list, or a statement expression `({ … })` ' +
    'and its neighbours. Wrapping a write in `({ … })` silences the warning about it and leaves the fault.\n\n' +
    'Give {write} a statement of its own.',
  placeholders: { object: 't', write: 't /= d' },
  bad: { 'ease.c': 'double easeIn(double t, double c, double d) {\n    return c * ({ t /= d; }) * t;\n}\n' },
  good: { 'ease.c': 'double easeIn(double t, double c, double d) {\n    t /= d;\n    return c * t * t;\n}\n' },
  visit: conflictVisitor(
    true,
    (object, other) => `${object} is written and ${other} in an order that is up to the compiler.`,
  ),
};
