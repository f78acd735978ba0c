// Runs the rules that look at one function, method or declaration, and only where something has changed.
import { sameDefinition, type Macro } from '../preprocessor/macro';
import { hashOf } from '../text/spellings';
import { append } from '../project/maps';
import type { CodeContext, Report, Rule } from '../rules/rule';
import type { FileModel } from '../semantics/file-model';
import { answerIn, Scope, type Dependency } from '../semantics/scope';
import type { Node } from '../syntax/ast';
import { syntaxInSteps } from '../syntax/file-syntax';
import { Fragment } from '../syntax/fragment';
import { walk } from '../syntax/traversal';
import { contentNotes, type Unit, type View } from '../syntax/view';
import { listDifference } from '../text/edit';
import { shifted } from '../text/span';
import type { Task } from '../text/task';
import { limitRule, limitsIn } from './limits';

export interface Raised {
  readonly rule: Rule;
  readonly report: Report;
}

/** The outcome for one view. It holds on to no tree, and its spans count from the start of the unit. */
export interface Checked {
  readonly by: CodeChecks;
  readonly raised: readonly Raised[];
  readonly dependencies: readonly Dependency[];
  /** The latest stamps of models for which its dependencies were found to hold. */
  stamps: readonly number[];
}

/** A view with nothing to report, which stands for any other of the same text and macros. */
interface Clean {
  readonly shape: string;
  readonly macros: readonly Macro[];
  readonly checked: Checked;
}

/** One run over a whole file. While the model's stamp stays, the next looks only at the units that are new. */
interface Pass {
  readonly stamp: number;
  readonly units: readonly Unit[];
  /** For each view that raised something, with the index of its unit. */
  readonly found: readonly { readonly index: number; readonly raised: readonly Raised[] }[];
}

const noPass: Pass = { stamp: 0, units: [], found: [] };

type Handler = (node: Node, context: CodeContext) => void;

const byContent = contentNotes.add<readonly Checked[]>();
const byFragment = Fragment.notes.add<readonly Clean[]>();

const mostVariants = 8;
const mostStamps = 16;
const viewsPerStep = 32;

export class CodeChecks {
  private readonly rules: readonly Rule[];
  private readonly viewRules: readonly Rule[];
  private readonly handlers = new Map<string, { readonly rule: Rule; readonly handle: Handler }[]>();
  private readonly passes = new WeakMap<FileModel, Pass>();
  private latest = { stamp: 0, answers: new Map<string, Dependency['answer']>() };

  constructor(
    rules: readonly Rule[],
    private readonly maxNesting: number,
    private readonly failed: (rule: Rule, path: string, error: unknown) => void,
  ) {
    this.rules = rules.filter((rule) => rule.visit || rule.checkView);
    this.viewRules = rules.filter((rule) => rule.checkView);
    for (const rule of this.rules) {
      for (const [kind, handle] of Object.entries(rule.visit ?? {}))
        append(this.handlers, kind, { rule, handle: handle as Handler });
    }
  }

  /** Without fixes. It pauses after each view that it had to check. */
  *inFile(model: FileModel): Task<Raised[]> {
    yield* syntaxInSteps(model.inclusion);
    const stamp = model.refresh();
    const { units } = model.syntax;
    const last = this.passes.get(model);
    const earlier = last?.stamp === stamp ? last : noPass;
    const { start, oldEnd, newEnd } = listDifference(earlier.units, units);
    const found = earlier.found.filter(({ index }) => index < start);
    for (let index = start, views = 0; index < newEnd; index++) {
      for (const view of units[index]!.views) {
        let checked = this.kept(view, model, stamp);
        if (!checked) {
          checked = this.check(view, model, stamp);
          yield;
        } else if (++views % viewsPerStep === 0) yield;
        if (checked.raised.length > 0) found.push({ index, raised: checked.raised });
      }
    }
    for (const { index, raised } of earlier.found)
      if (index >= oldEnd) found.push({ index: index + newEnd - oldEnd, raised });
    this.passes.set(model, { stamp, units, found });
    return found.flatMap(({ index, raised }) =>
      raised.map(({ rule, report }) => ({ rule, report: moved(report, units[index]!.start) })),
    );
  }

  /** The same object for models in which the view means the same. */
  checked(view: View, model: FileModel, stamp = model.refresh()): Checked {
    return this.kept(view, model, stamp) ?? this.check(view, model, stamp);
  }

  private kept({ content }: View, model: FileModel, stamp: number): Checked | undefined {
    const variants = byContent.get(content);
    if (!variants) return undefined;
    for (const checked of variants) if (checked.by === this && checked.stamps.includes(stamp)) return checked;
    for (const checked of variants) if (this.holds(checked, model, stamp)) return checked;
    return undefined;
  }

  private check(view: View, model: FileModel, stamp: number): Checked {
    const { fragment, macros } = view;
    const shape = shapeOf(view);
    const twins = byFragment.get(fragment) ?? [];
    let checked = twins.find(
      (twin) => twin.shape === shape && sameMacros(twin.macros, macros) && this.holds(twin.checked, model, stamp),
    )?.checked;
    if (!checked) {
      const scope = new Scope(view, model);
      const raised = this.run(scope).map(({ rule, report }) => ({ rule, report: moved(report, -view.unit.start) }));
      checked = { by: this, raised, dependencies: [...scope.dependencies.values()], stamps: [stamp] };
      if (raised.length === 0) byFragment.set(fragment, [{ shape, macros, checked }, ...twins].slice(0, mostVariants));
    }
    byContent.set(view.content, [checked, ...(byContent.get(view.content) ?? [])].slice(0, mostVariants));
    return checked;
  }

  /** With fixes, and with spans in the file. Nothing is kept. */
  run(scope: Scope): Raised[] {
    const { view } = scope;
    const { rules, handlers, maxNesting } = this;
    const { path } = view.file.source;
    const raised: Raised[] = [];
    let rule: Rule;
    const context: CodeContext = {
      view,
      scope,
      maxNesting,
      isOn: (id) => rules.some((each) => each.id === id),
      report: (report) => void raised.push({ rule, report }),
    };
    const visit = (node: Node) => {
      const interested = handlers.get(node.kind);
      for (let i = 0; interested && i < interested.length; i++) {
        try {
          rule = interested[i]!.rule;
          interested[i]!.handle(node, context);
        } catch (error) {
          this.failed(rule, path, error);
        }
      }
    };
    if (handlers.size > 0) for (const declaration of view.fragment.declarations) walk(declaration, visit);
    for (rule of this.viewRules) {
      try {
        rule.checkView!(context);
      } catch (error) {
        this.failed(rule, path, error);
      }
    }
    return [...raised, ...limitsIn(view).map((report) => ({ rule: limitRule, report }))];
  }

  private holds(checked: Checked, model: FileModel, stamp: number): boolean {
    if (checked.by !== this) return false;
    if (checked.dependencies.length === 0) return true;
    if (this.latest.stamp !== stamp) this.latest = { stamp, answers: new Map() };
    const { answers } = this.latest;
    for (const dependency of checked.dependencies) {
      let now = answers.get(dependency.key);
      if (now === undefined) answers.set(dependency.key, (now = answerIn(model, dependency)));
      if (now !== dependency.answer) return false;
    }
    checked.stamps = [...checked.stamps.slice(1 - mostStamps), stamp];
    return true;
  }
}

function moved(report: Report, delta: number): Report {
  const related = report.related?.map((each) => (each.path ? each : { ...each, ...shifted(each, delta) }));
  return { ...report, span: shifted(report.span, delta), related, fixes: undefined };
}

/** What a rule can see of a view besides its words and macros. The text is hashed, since a slice would keep the file's. */
function shapeOf({ file, unit, undecided, gapped, uncertain }: View): string {
  const hash = hashOf(file.source.text, 0, unit.start, unit.end);
  return `${hash} ${unit.end - unit.start} ${undecided} ${gapped} ${[...uncertain].join()}`;
}

function sameMacros(ours: readonly Macro[], theirs: readonly Macro[]): boolean {
  const same = (a: Macro, b: Macro) => a === b || (a.name === b.name && sameDefinition(a, b));
  return ours.length === theirs.length && ours.every((macro, i) => same(macro, theirs[i]!));
}
