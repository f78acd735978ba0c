import type { Project, Severity } from '../project/model';
import { rules as allRules } from '../rules/list';
import type { Report, Rule } from '../rules/rule';
import { CodeChecks } from './code-checks';

export interface RuleOptions {
  /** Runs just these, even if they are turned off. */
  readonly rules?: readonly Rule[];
  /** For a caller that shows no hints. It gives way to `rules`. */
  readonly withoutHints?: boolean;
  /** Told of faults of our own, such as a rule that throws. */
  log(message: string): void;
}

/** The rules that are on, and how severe each is. */
export class RuleSet {
  readonly on: readonly Rule[];
  readonly code: CodeChecks;
  private readonly logged = new Set<string>();

  constructor(
    private readonly project: Project,
    private readonly options: RuleOptions,
  ) {
    const unwanted: readonly Severity[] = options.withoutHints ? ['off', 'hint'] : ['off'];
    this.on =
      options.rules ?? allRules.filter((rule) => !unwanted.includes(project.severities[rule.id] ?? rule.severity));
    this.code = new CodeChecks(this.on, project.maxNesting, (...failure) => this.failed(...failure));
  }

  /** Whether any rule rests on the declarations of other files. */
  get needsIndex(): boolean {
    return this.on.some((rule) => rule.checkWorkspace);
  }

  severityOf(rule: Rule, report: Pick<Report, 'severity'>): Exclude<Severity, 'off'> {
    const severities = [report.severity, this.project.severities[rule.id], rule.severity];
    return severities.find((each) => each !== undefined && each !== 'off') ?? 'hint';
  }

  /** A rule that throws must not silence the others. */
  attempt<T>(rule: Rule, path: string, action: () => T): T | undefined {
    try {
      return action();
    } catch (error) {
      this.failed(rule, path, error);
      return undefined;
    }
  }

  private failed(rule: Rule, path: string, error: unknown): void {
    const heading = `The rule ${rule.id} failed on ${path}`;
    if (!this.logged.has(heading))
      this.options.log(`${heading}: ${error instanceof Error ? error.stack : String(error)}`);
    this.logged.add(heading);
  }
}
