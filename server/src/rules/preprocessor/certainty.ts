// Tells what the real build does from what follows only from our guesses at its platform, flags and context.
import type { Condition, TestedName } from '../../preprocessor/condition';
import type { Directive } from '../../preprocessor/directive';
import type { Inclusion } from '../../preprocessor/inclusion';
import { isHeader } from '../../project/languages';
import { conventionalFlags } from '../../sdk/macro-names';
import type { FileModel } from '../../semantics/file-model';
import type { Program } from '../../semantics/workspace-index';
import { isGuessed } from '../guessed-flags';
import { isDefinedNowhere } from './per-inclusion';

export class Certainty {
  /** The main file may only ever be compiled as part of another. */
  readonly lacksContext: boolean;
  /** A build says how the main file is compiled, on this platform. */
  private readonly isDescribed: boolean;
  private readonly names = new Map<string, boolean>();

  constructor(
    private readonly model: FileModel,
    private readonly program: Program,
  ) {
    const { index } = program;
    const { path } = model.translationUnit.main.source;
    this.lacksContext = isHeader(path) || index.includersOf(path).length > 0;
    this.isDescribed = !this.lacksContext && !isGuessed(model);
  }

  /** Whether a branch, or else the file, is entered or passed over for reasons that are no guess. */
  decides(inclusion: Inclusion, innermost: Directive | undefined): boolean {
    for (let branch = innermost; branch; branch = branch.conditional!.parent) {
      const { conditional } = branch;
      if (conditional === inclusion.source.guard) continue;
      for (const each of conditional!.branches.slice(0, conditional!.branches.indexOf(branch) + 1)) {
        const condition = inclusion.outcomes[each.index]?.condition;
        if (condition && (condition.value === undefined || !this.knows(condition))) return false;
      }
    }
    const { includedBy } = inclusion;
    return !includedBy || this.decides(includedBy.inclusion, includedBy.directive.within);
  }

  /** Whether all that the condition looked at is as the real build has it. */
  knows({ names, queries }: Condition): boolean {
    // A header that we do not find may be where the compiler looks.
    const isSure = ({ text }: { text: string }) => this.isDescribed && !text.startsWith('__has_include');
    return (
      queries.every(isSure) && names.every((name) => this.knowsMeaning(name) && this.knowsHistory(name.token.text))
    );
  }

  private knowsMeaning({ token, meaning }: TestedName): boolean {
    const { directive, origin } =
      meaning.kind === 'defined' ? meaning.macro : meaning.kind === 'undefined' ? meaning : {};
    if (directive) return true;
    const { settings, selection, inclusion } = this.model;
    const isSetting = origin !== undefined && settings.defines.some(({ name }) => name === token.text);
    if (isSetting && origin.label !== `the ${selection.configuration} configuration`) return true;
    if (this.isConfigurationFlag(token.text)) return true;
    if (meaning.kind === 'undefined' && this.isUnsetWithNoProject(token.text)) return true;
    return this.isDescribed && (meaning.kind !== 'undefined' || inclusion.table.missingHeader() === undefined);
  }

  /** With no project, Debug and Release are the real configurations, and they alone decide `DEBUG` and its kin. */
  private isConfigurationFlag(name: string): boolean {
    const { project, index } = this.program;
    if (project.targets.length > 0 || this.model.settings.incomplete || !project.defines(name)) return false;
    return !this.lacksContext || (index.knowsDirectives && !index.definesMacro(name));
  }

  /**
   * An Objective-C source with no project gets no other flags. C is left out, since a makefile that we do not read
   * usually builds it, and so are the names that a system or a configure script sets.
   */
  private isUnsetWithNoProject(name: string): boolean {
    const { settings, inclusion } = this.model;
    const isLoose = this.program.project.targets.length === 0 && !this.lacksContext && !settings.incomplete;
    if (!isLoose || !settings.toolchain.language.startsWith('objective-c')) return false;
    const known = inclusion.table.sdk.macro(name, true);
    if (known.kind !== 'undefined' || known.foreign || name.startsWith('_') || conventionalFlags.test(name))
      return false;
    return inclusion.table.missingHeader() === undefined && isDefinedNowhere(name, this.model, this.program);
  }

  /** No guess chose among the directives that define and undefine the name. */
  private knowsHistory(name: string): boolean {
    if (!this.names.has(name)) {
      this.names.set(name, true);
      const sets = (each: Directive) =>
        (each.name === 'define' || each.name === 'undef') && each.tokens[0]?.text === name;
      const known = this.model.translationUnit.inclusions.every((inclusion) =>
        inclusion.source.directives.every((each) => !sets(each) || this.decides(inclusion, each.within)),
      );
      this.names.set(name, known);
    }
    return this.names.get(name)!;
  }
}
