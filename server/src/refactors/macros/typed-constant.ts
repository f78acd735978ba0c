import type { Macro } from '../../preprocessor/macro';
import { holdsComment } from '../../rules/layout';
import { whyNotDeclarations } from '../../rules/preprocessor/declaration-site';
import { foundationEdits } from '../../rules/preprocessor/foundation-import';
import { runsIn, type Run } from '../../rules/preprocessor/expansion-runs';
import { mentionsThroughMacros } from '../../semantics/macro-uses';
import { Scope } from '../../semantics/scope';
import type { Program } from '../../semantics/workspace-index';
import type { View } from '../../syntax/view';
import { insert, replace } from '../../text/edit';
import type { Refactor } from '../refactor';
import { standInFor } from './constant-contexts';
import { constantHead, constantTypeOf } from './constant-types';

export const typedConstant: Refactor = {
  kind: 'rewrite',

  offer({ model, program, span }) {
    const { source, inclusion } = model;
    const directive = source.directiveAt(span.start);
    const macro = directive && inclusion.outcomes[directive.index] ? directive.macro : undefined;
    const type = macro && !macro.parameters ? constantTypeOf(macro.body) : undefined;
    if (!directive || !macro || !type || span.end > directive.end) return [];
    const keyword = { start: directive.start, end: directive.tokens[0]!.start };
    if (holdsComment(source, keyword) || whyNotDeclarations([macro], model, program)) return [];
    const imports = type === 'NSString *' ? foundationEdits(directive.start, model, program) : [];
    const isVariable = takesVariable(macro, program);
    if (!imports || (!isVariable && type !== 'int')) return [];
    const value = macro.body[0]!;
    const edits = [
      ...imports,
      replace(keyword, isVariable ? `${constantHead(type)} ` : 'enum { '),
      insert(value.start, value.spaceBefore ? '= ' : ' = '),
      insert(directive.code.end, isVariable ? ';' : ' };'),
    ];
    return [{ title: `Convert ${macro.name} to a typed constant${isVariable ? '' : ' (an enumerator)'}`, edits }];
  },
};

/** Whether a variable can stand at every use, in every configuration. A use that none compiles cannot be judged. */
function takesVariable(macro: Macro, program: Program): boolean {
  const seen = new Set<View>();
  return mentionsThroughMacros(program, [macro.name]).every(({ role, path, start }) => {
    if (role !== 'code') return true;
    const models = program.models(path).filter(({ inclusion }) => inclusion.activityAt(start) !== 'inactive');
    return (
      models.length > 0 &&
      models.every((model) => {
        model.refresh();
        return model.syntax.unitAt(start)?.views.every((view) => {
          if (seen.has(view)) return true;
          seen.add(view);
          const scope = new Scope(view, model);
          const runs = runsIn(view, ({ name }) => name === macro.name);
          return !view.uncertain.has(macro.name) && runs.every((run) => fits(run, scope));
        });
      })
    );
  });
}

function fits({ first, last }: Run, scope: Scope): boolean {
  const { tokens } = scope.view;
  const index = tokens.findIndex(({ kind }, i) => i >= first && kind !== 'punctuator');
  const literal = scope.view.nodeAt(index);
  // A string that is joined to its neighbours makes one literal with them.
  const isAlone = literal !== undefined && first <= literal.first && literal.last <= last;
  return isAlone && standInFor(index, scope) === 'variable';
}
