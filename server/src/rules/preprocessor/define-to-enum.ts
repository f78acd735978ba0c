import type { SourceFile } from '../../preprocessor/source-file';
import type { Program } from '../../semantics/workspace-index';
import type { Rule } from '../rule';
import { enumFixes, stemOf } from './enum-fixes';
import { enumGroupsIn, type EnumGroup } from './enum-groups';

export const defineToEnum: Rule = {
  id: 'define-to-enum',
  severity: 'hint',
  summary: 'Integer macros that belong together could be an enumeration.',
  explanation:
    '{first} and its neighbours are bare numbers to the compiler: nothing says that they are one set, a `switch` that ' +
    'misses one draws no warning, and the debugger shows only digits.\n\n' +
    'An enumeration such as {type} keeps the names and values and gives them a type. In Objective-C, `NS_ENUM` and ' +
    '`NS_OPTIONS` also reach Swift as an `enum` and an option set.\n\n' +
    'The preprocessor cannot see an enumerator, so a macro must stay one if anything in the workspace tests it in ' +
    '`#if` or `#ifdef`, undefines or redefines it, or stringizes or pastes it.',
  placeholders: { first: 'SLIDE_LEFT', type: 'Slide' },
  bad: { 'main.m': '#define SLIDE_LEFT 0\n#define SLIDE_RIGHT 1\n#define SLIDE_UP 2\n' },
  good: { 'main.m': 'typedef enum {\n    SLIDE_LEFT = 0,\n    SLIDE_RIGHT = 1,\n    SLIDE_UP = 2,\n} Slide;\n' },

  checkFile({ model, program, report }) {
    for (const group of enumGroupsIn(model.source)) {
      const { members } = group;
      const [first, last] = [members[0]!, members.at(-1)!];
      if (!model.inclusion.outcomes[first.directive.index] || servesPreprocessor(group, model.source, program))
        continue;
      report({
        span: { start: first.directive.start, end: last.directive.code.end },
        message: `The ${members.length} macros from '${first.macro.name}' to '${last.macro.name}' could be an enumeration.`,
        names: { first: first.macro.name, type: stemOf(group) },
        fixes: (model, program) => enumFixes(group, model, program),
      });
    }
  },
};

/** What the index can tell at once. The fix looks further, and says what it finds. */
function servesPreprocessor({ members }: EnumGroup, source: SourceFile, { index, project }: Program): boolean {
  const { tested, repeated } = namesIn(source);
  return members.some(
    ({ macro: { name } }) =>
      tested.has(name) ||
      repeated.has(name) ||
      project.defines(name) ||
      index.filesTesting(name).some((other) => other !== source),
  );
}

const byDirectives = new WeakMap<object, { readonly tested: Set<string>; readonly repeated: Set<string> }>();

/** The index lags behind the file that is being edited. */
function namesIn({ directives }: SourceFile) {
  let names = byDirectives.get(directives);
  if (names) return names;
  byDirectives.set(directives, (names = { tested: new Set(), repeated: new Set() }));
  const defined = new Set<string>();
  for (const directive of directives) {
    const { macro } = directive;
    if (macro) (defined.has(macro.name) ? names.repeated : defined).add(macro.name);
    else if (directive.isBranch || directive.name === 'undef')
      for (const { text } of directive.tokens) names.tested.add(text);
  }
  return names;
}
