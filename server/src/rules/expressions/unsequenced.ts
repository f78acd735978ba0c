import type { Rule } from '../rule';
import { conflictVisitor } from './conflicts';

export const unsequenced: Rule = {
  id: 'unsequenced',
  severity: 'warning',
  flags: ['-Wunsequenced', '-Wsequence-point'],
  summary: 'An object is written, and also read or written, with no sequence point between.',
  explanation:
    '{write} changes {object}, and the same expression uses {object} elsewhere. C does not run operands or arguments ' +
    'from left to right, as JavaScript, ActionScript and Java do, and parentheses only group them. With no sequence ' +
    'point between the two, the behaviour is undefined: the result can change with the compiler or its optimisation.\n\n' +
    'Give {write} a statement of its own, so that the order is plain to the compiler and the reader.',
  placeholders: { object: 't', write: 't /= d' },
  bad: { 'ease.c': 'double easeIn(double t, double c, double d) {\n    return c * (t /= d) * t;\n}\n' },
  good: { 'ease.c': 'double easeIn(double t, double c, double d) {\n    t /= d;\n    return c * t * t;\n}\n' },
  visit: conflictVisitor(
    false,
    (object, other) => `${object} is written and ${other} with no sequence point between, so the result is undefined.`,
  ),
};
