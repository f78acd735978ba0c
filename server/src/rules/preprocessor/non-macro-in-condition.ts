import type { Directive } from '../../preprocessor/directive';
import type { FileModel } from '../../semantics/file-model';
import { localsOf } from '../../semantics/locals';
import { keyOf } from '../../semantics/symbols';
import { spanOf } from '../../text/span';
import type { Rule } from '../rule';
import { conditionsIn, isDefinedNowhere, perInclusion, writtenAs } from './per-inclusion';

export const nonMacroInCondition: Rule = {
  id: 'non-macro-in-condition',
  severity: 'warning',
  flags: ['-Wundef'],
  summary: 'A condition tests a variable, constant or enumerator, which counts as 0 there.',
  explanation:
    'The preprocessor runs before any declaration is read, and knows only macros. In `#if` every other name is ' +
    'silently replaced by 0, so the value of {name} plays no part in choosing the branch.\n\n' +
    'Test it with an ordinary `if`, which costs nothing when the value is constant, or make it a `#define`.',
  placeholders: { name: 'kVerbose' },
  bad: { 'main.m': 'static const int kVerbose = 1;\n\n#if kVerbose == 1\nint chatty;\n#endif\n' },
  good: { 'main.m': '#define VERBOSE 1\n\n#if VERBOSE == 1\nint chatty;\n#endif\n' },

  checkFile({ model, program, report }) {
    for (const { directive, name, written } of candidatesIn(model)) {
      const what = isDefinedNowhere(name, model, program) ? declaredAs(name, directive, model) : undefined;
      if (!what) continue;
      report({
        span: spanOf(written),
        message: `'${name}' is ${what} and not a macro, so it counts as 0 here.`,
        names: { name },
      });
    }
  },
};

const candidatesIn = perInclusion(({ inclusion }) =>
  conditionsIn(inclusion).flatMap(({ directive, condition: { names } }) =>
    names.flatMap(({ token, meaning, test }) => {
      // A header that is missing would hardly define as a macro what is declared in sight.
      const isPlain =
        meaning.kind === 'undefined' ||
        (meaning.kind === 'unknown' && inclusion.table.sdk.macro(token.text, true).kind === 'undefined');
      const isGuarded = names.some((other) => other.test === 'defined' && other.token.text === token.text);
      if (test !== 'value' || !isPlain || isGuarded) return [];
      const written = writtenAs(directive, token);
      return written ? [{ directive, name: token.text, written }] : [];
    }),
  ),
);

function declaredAs(name: string, directive: Directive, model: FileModel): string | undefined {
  const describe = (qualifiers: readonly string[] = []) => (qualifiers.includes('const') ? 'a constant' : 'a variable');
  const view = model.syntax.unitAt(directive.start)?.views.find(({ fragment }) => fragment.words.includes(name));
  const before = view?.tokens.findLastIndex(({ start }) => start < directive.start) ?? -1;
  const node = view?.nodeAt(before);
  const local = view && node && localsOf(node, view.fragment.words).at(name, before);
  if (local?.kind === 'local-enumerator') return 'an enumerator';
  if (local) return local.kind === 'local' ? describe(local.variable.type.qualifiers) : undefined;
  const symbol = model
    .symbols(keyOf('ordinary', name))
    .find(({ kind }) => kind === 'variable' || kind === 'enumerator');
  return symbol && (symbol.kind === 'enumerator' ? 'an enumerator' : describe(symbol.type?.qualifiers));
}
