import { spell } from '../../preprocessor/token';
import { spanOf } from '../../text/span';
import type { Rule } from '../rule';
import { capturedBy, hiddenVariables, renameHidden } from './captured-names';
import { renameDeclared, replacedNames } from './replaced-names';

const repeat = (counter: string) =>
  `#define REPEAT(n) for (int ${counter} = 0; ${counter} < (n); ${counter}++)\n\n` +
  'void knock(int door);\n\nvoid visit(int i) {\n    REPEAT(3) knock(i);\n}\n';

export const macroNameCollision: Rule = {
  id: 'macro-name-collision',
  severity: 'warning',
  summary: 'A macro and the code around it mean different things by one name.',
  explanation:
    'Macros know nothing of scopes. A variable that a macro declares hides any other of that name, in the arguments ' +
    'and in the body of a loop that the macro starts. And a constant macro replaces its name everywhere, even where ' +
    'something new is being declared. Here {macro} takes {name} from the code around it.\n\n' +
    "Rename one of the two. Give a macro's variables names that nobody else would choose, and write constant macros " +
    'in capitals.',
  placeholders: { macro: 'REPEAT', name: 'i' },
  bad: { 'main.m': repeat('i') },
  good: { 'main.m': repeat('repeat_i') },

  checkView({ view, scope, report }) {
    if (view.macros.length === 0) return;
    for (const hidden of hiddenVariables(scope)) {
      const [captured] = capturedBy(hidden, scope);
      if (!captured) continue;
      const { name } = hidden;
      const macro = hidden.expansion.macro.name;
      report({
        span: view.span(captured),
        message: `This '${name}' names a variable that '${macro}' declares, and not the one outside it.`,
        names: { macro, name },
        fixes: (model, program) => renameHidden(hidden, scope, model, program),
      });
    }
    for (const replaced of replacedNames(scope)) {
      const { name, body } = replaced.expansion.macro;
      report({
        span: spanOf(replaced.expansion),
        message: `'${name}' is a macro, so the name being declared here becomes '${spell(body)}'.`,
        names: { macro: name, name },
        fixes: (model, program) => renameDeclared(replaced, view, model, program),
      });
    }
  },
};
