// Says where analysis stopped short, so that silence is not taken for a clean result.
import type { Inclusion } from '../preprocessor/inclusion';
import type { Report, Rule } from '../rules/rule';
import { maxTreeDepth } from '../syntax/grammar';
import type { View } from '../syntax/view';

/** Not in the list of rules: it finds no fault in the code, and is always on. */
export const limitRule: Rule = {
  id: 'limit',
  severity: 'warning',
  summary: 'This code is past one of the limits of objc-lens.',
  explanation: 'The limits keep a runaway macro or include from stalling the editor. The rest of the file is checked.',
  bad: {},
  good: {},
};

/** Call it once the view's bodies have been parsed. */
export function limitsIn(view: View): Report[] {
  const reports: Report[] = view.problems
    .filter(({ kind }) => kind === 'limit')
    .map(({ start, end, message }) => ({ span: { start, end }, message }));
  if (view.fragment.tooDeep) {
    const message = `Code that nests over ${maxTreeDepth} levels deep is not checked.`;
    reports.push({ span: view.span({ first: 0, last: 0 }), message });
  }
  return reports;
}

export function limitsInDirectives({ source, outcomes }: Inclusion): Report[] {
  return source.directives.flatMap((directive) => {
    const message = outcomes[directive.index]?.problem;
    return message ? [{ span: directive.code, message }] : [];
  });
}
