import type { Directive } from '../../preprocessor/directive';
import type { FileModel } from '../../semantics/file-model';
import type { Program } from '../../semantics/workspace-index';
import { encloses } from '../../text/span';
import type { Report, Rule } from '../rule';
import { Comparison, type Break } from './comparison';
import { hasOpenConditional, targetOf } from './compilations';
import { guardUse, spellDirective } from './guard-use';
import { sightsOf } from './sights';
import { staleInAssertions } from './stale-assertions';
import { uncompiledLocals } from './uncompiled-locals';

export const brokenInConfiguration: Rule = {
  id: 'broken-in-configuration',
  severity: 'warning',
  summary: 'A name is used in a configuration that does not declare it.',
  explanation: `Some configuration compiles this use of {name} without a declaration of it. A compiler sees one \
configuration at a time, so all is well until somebody builds the other one, often on the day of shipping.

Put the use under the same condition as the declaration, or take the declaration out of its condition. If {name} has \
been renamed or removed, the code that only some configurations compile was overlooked, and needs the same change.`,
  placeholders: { name: 'the name' },
  bad: {
    'Load.c': `#include <stdio.h>

int load(int size) {
#ifdef DEBUG
    int blocks = size / 512;
#endif
    printf("%d blocks\\n", blocks);
    return size;
}
`,
  },
  good: {
    'Load.c': `#include <stdio.h>

int load(int size) {
#ifdef DEBUG
    int blocks = size / 512;
    printf("%d blocks\\n", blocks);
#endif
    return size;
}
`,
  },

  checkWorkspace({ models, program, report }) {
    if (!models[0] || hasOpenConditional(models[0].source)) return;
    const sights = sightsOf(models);
    const differences = sights.length > 1 ? new Comparison(program, sights).breaks() : [];
    const breaks = new Map<string, Break & { readonly broken: FileModel[] }>();
    for (const found of [...uncompiledLocals(program, sights), ...differences, ...staleInAssertions(program, sights)]) {
      const key = `${found.span.start} ${found.use.reference.text}`;
      if (!breaks.has(key)) breaks.set(key, { ...found, broken: [] });
      const { broken } = breaks.get(key)!;
      if (!broken.includes(found.use.model)) broken.push(found.use.model);
    }
    for (const each of breaks.values()) {
      const broken = each.broken.filter((model) => !isTestOfAnother(program, model, each, models));
      if (broken.length > 0) report(describe(each, models, broken), broken);
    }
  },
};

/** Tests are run in one configuration, and may use what the code under test declares only there. */
function isTestOfAnother(
  { project }: Program,
  { selection, source }: FileModel,
  { absence, broken }: Break & { readonly broken: readonly FileModel[] },
  models: readonly FileModel[],
): boolean {
  if (!targetOf(project, selection)?.isTest || !absence || absence.declaration?.path === source.path) return false;
  const isTwin = (other: FileModel) =>
    other.selection.target === selection.target && other.selection.platform === selection.platform;
  return models.some((other) => isTwin(other) && !broken.includes(other));
}

function describe({ use, span, absence }: Break, models: readonly FileModel[], broken: readonly FileModel[]): Report {
  const { node, text, role } = use.reference;
  const name = role === 'selector' && node.kind === 'message' ? node.selector : text;
  const names = { name };
  if (!absence)
    return { span, names, message: `'${name}' is not declared, so this conditional code does not compile.` };
  const { cause, declaration } = absence;
  const related =
    declaration && !encloses(span, declaration) ? [{ ...declaration, message: `'${name}' is declared here.` }] : [];
  if (cause.kind === 'other')
    return { span, names, related, message: `'${name}' is declared only by ${cause.by}, so it is missing.` };
  const { branch, imports } = cause;
  return {
    span,
    names,
    message: `'${name}' is ${imports ? 'imported' : 'declared'} only under ${nameOf(branch)}, so it is missing.`,
    related: [...related, { ...branch.code, path: branch.source.path, message: 'This branch is not taken.' }],
    fixes: () => guardUse(use, branch, models, broken),
  };
}

function nameOf(branch: Directive): string {
  const isElse = branch.name === 'else';
  return `${isElse ? "the '#else' of " : ''}'${spellDirective(isElse ? branch.conditional!.branches[0]! : branch)}'`;
}
