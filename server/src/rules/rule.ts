import type { Project, Severity } from '../project/model';
import type { FileModel } from '../semantics/file-model';
import type { Scope } from '../semantics/scope';
import type { Program } from '../semantics/workspace-index';
import type { Node, NodeOf } from '../syntax/ast';
import type { View } from '../syntax/view';
import type { TextEdit } from '../text/edit';
import type { Span } from '../text/span';

export interface FileEdit extends TextEdit {
  /** Absent for the file of the finding. */
  readonly path?: string;
}

export interface Fix {
  readonly title: string;
  readonly edits: readonly FileEdit[];
  /** Safe to apply unseen. At most one of a finding's fixes is. */
  readonly preferred?: boolean;
  /** Names that it declares. Two fixes that declare one name are never applied in the same round. */
  readonly introduces?: readonly string[];
  /** It is also right in configurations that compile its lines without the finding. Otherwise those veto it. */
  readonly suitsAll?: boolean;
}

/** Why there is no fix, as a plain sentence for the hover. */
export interface Refusal {
  readonly refusal: string;
}

export interface Related extends Span {
  /** Absent for the file of the finding. */
  readonly path?: string;
  readonly message: string;
}

export interface Report {
  readonly span: Span;
  /** One plain sentence, with names in single quotes. */
  readonly message: string;
  /** In place of the rule's default, for a milder form of the fault. */
  readonly severity?: 'hint';
  /** In place of the rule's flags. */
  readonly flags?: readonly string[];
  /** The user's own words for the explanation's placeholders. */
  readonly names?: Readonly<Record<string, string>>;
  readonly related?: readonly Related[];
  /** Called only when the user asks, just after the check has run again, so it may be slow and look anywhere. */
  readonly fixes?: (model: FileModel, program: Program) => readonly Fix[] | Refusal;
}

/**
 * For checks of one function, method or declaration. Their reports are kept, and reused in other configurations,
 * until the unit's text or an answer from `scope` changes. So they read nothing else, and their spans, related
 * ones too, lie inside the unit.
 */
export interface CodeContext {
  readonly view: View;
  readonly scope: Scope;
  readonly maxNesting: number;
  /** Whether that rule runs too, so that this one can give way to it. */
  isOn(id: string): boolean;
  report(report: Report): void;
}

export interface FileContext {
  readonly model: FileModel;
  readonly program: Program;
  report(report: Report): void;
}

export interface WorkspaceContext {
  /** The file under every selection that builds it. */
  readonly models: readonly FileModel[];
  readonly program: Program;
  /** `holdsIn` are those of `models` in which the fault arises. */
  report(report: Report, holdsIn: readonly FileModel[]): void;
}

export interface BuildContext {
  readonly project: Project;
  /** A file of build settings, such as an xcconfig. */
  readonly path: string;
  readonly text: string;
  /** Its fixes come ready made, since there is no code to look at. */
  report(report: Omit<Report, 'fixes'>, fixes: readonly Fix[]): void;
}

export type Visitor = { readonly [Kind in Node['kind']]?: (node: NodeOf<Kind>, context: CodeContext) => void };

/** File names and their texts. The finding is in the first. */
export type Example = Readonly<Record<string, string>>;

export interface Rule {
  readonly id: string;
  readonly severity: Severity;
  /** Compiler flags that turn it off in `#pragma clang diagnostic ignored`, such as `-Wparentheses`. */
  readonly flags?: readonly string[];
  /** One line. */
  readonly summary: string;
  /** Markdown: what happens, why, and how to mend it. Each `{name}` is shown as code. */
  readonly explanation: string;
  /** What each `{name}` reads as when there is no finding to take it from. */
  readonly placeholders?: Readonly<Record<string, string>>;
  readonly bad: Example;
  readonly good: Example;

  /** Called for each node, in the one walk that all rules share. */
  readonly visit?: Visitor;
  /** Called once for each view. */
  checkView?(context: CodeContext): void;
  /** Called at every keystroke: it looks at directives and never walks all code. The index may not be ready. */
  checkFile?(context: FileContext): void;
  /** Called in the background, once the index is current. */
  checkWorkspace?(context: WorkspaceContext): void;
  /** Called for each file that the project was read from. */
  checkBuild?(context: BuildContext): void;
}
