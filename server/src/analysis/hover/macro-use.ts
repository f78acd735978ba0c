import type { Directive } from '../../preprocessor/directive';
import type { Inclusion } from '../../preprocessor/inclusion';
import type { Macro } from '../../preprocessor/macro';
import { expandUse, type MacroUse } from '../../preprocessor/macro-use';
import type { Token } from '../../preprocessor/token';
import { distinct } from '../../project/maps';
import type { FileModel } from '../../semantics/file-model';
import type { Program } from '../../semantics/workspace-index';
import { labelOf } from '../labels';
import { code, codeBlock, paragraphs, plain } from '../markdown';
import { describeDifferences, selectionsOf, type Summary } from './differences';
import { inline, layOut } from './layout';
import { describeValue, showDefinition } from './macro-definition';
import { describeSteps } from './steps';

/** For a name in code. A use in an argument of another is expanded on its own. */
export function describeUse(program: Program, selected: FileModel, name: Token): string | undefined {
  const { path } = selected.source;
  const compiles = ({ inclusion }: FileModel) => inclusion.activityAt(name.start) !== 'inactive';
  const mayBeMacro = selected.inclusion.table.mentions(name.text) || isDefinedSomewhere(program, name.text);
  const model = (!compiles(selected) && mayBeMacro && program.models(path).find(compiles)) || selected;
  const use = useAt(model, name);
  if (!use) return undefined;
  const problems = use.problems.slice(0, 3).map(({ message }) => plain(message));
  const macro = use.expansions[0]?.macro ?? use.problems[0]?.macro;
  const definition = macro && showDefinition(program, model, macro);
  if (use.expansions.length === 0 && problems.length > 0) return paragraphs(...problems, definition);

  const all = model !== selected || mayDiffer(program, model, use) ? program.models(path) : [];
  const where = model !== selected && labelOf(selectionsOf(all.filter(compiles)), selectionsOf(all));
  const own = summary(use);
  return paragraphs(
    where && `This line is compiled only in ${plain(where)}.`,
    use.tokens.length > 0 ? codeBlock(layOut(use.tokens)) : 'Expands to nothing.',
    describeValue(model, use.tokens, name.start),
    ...problems,
    describeDifferences(own, all.filter(compiles), (other) =>
      sameMacros(model, other, use) ? own : summary(useAt(other, name)),
    ),
    describeSteps(use.expansions),
    definition,
  );
}

function isDefinedSomewhere({ index, project }: Program, name: string): boolean {
  return index.definesMacro(name) || project.defines(name);
}

/** Other configurations are not read for a use whose macros each have one definition, which no condition governs. */
function mayDiffer(program: Program, model: FileModel, { expansions, tokens }: MacroUse): boolean {
  const { index, project } = program;
  const isUnconditional = ({ within, source }: Directive) => !within || within.conditional === source.guard;
  const isAlwaysRead = ({ includedBy }: Inclusion): boolean =>
    includedBy !== undefined &&
    isUnconditional(includedBy.directive) &&
    (includedBy.inclusion === model.inclusion || isAlwaysRead(includedBy.inclusion));
  const isFixed = ({ name, directive }: Macro) =>
    directive !== undefined &&
    isUnconditional(directive) &&
    !project.defines(name) &&
    index.filesTesting(name).length === 0 &&
    index.macroDefinitions(name).every((other) => other === directive) &&
    (directive.source === model.source ||
      model.translationUnit.inclusions.some((each) => each.source === directive.source && isAlwaysRead(each)));
  const isPlain = ({ kind, text }: Token) =>
    kind !== 'identifier' || !(isDefinedSomewhere(program, text) || model.inclusion.table.mentions(text));
  return !(
    index.knowsDirectives &&
    distinct(expansions.map(({ macro }) => macro)).every(isFixed) &&
    tokens.every(isPlain)
  );
}

function useAt({ inclusion }: FileModel, { start }: Token): MacroUse | undefined {
  return expandUse(inclusion, start, { from: start });
}

/** Saves expanding again where every name involved means the same. */
function sameMacros(model: FileModel, other: FileModel, { start, expansions, tokens }: MacroUse): boolean {
  const [ours, theirs] = [model.inclusion.timeAt(start), other.inclusion.timeAt(start)];
  const agree = (name: string) => model.inclusion.table.macro(name, ours) === other.inclusion.table.macro(name, theirs);
  return (
    expansions.every(({ macro }) => agree(macro.name)) &&
    tokens.every(({ kind, text }) => kind !== 'identifier' || agree(text))
  );
}

function summary(use: MacroUse | undefined): Summary {
  if (!use) return { key: 'plain', markdown: 'is not expanded' };
  const key = `= ${use.tokens.map(({ text }) => text).join(' ')}`;
  if (use.expansions.length === 0 && use.problems[0]) return { key, markdown: plain(use.problems[0].message) };
  return { key, markdown: `expands to ${use.tokens.length > 0 ? code(inline(use.tokens, 120)) : 'nothing'}` };
}
