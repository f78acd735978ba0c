// A header's conditions come up again in every translation unit, so each verdict is kept with what it rests on.
import { append } from '../project/maps';
import type { Sdk } from '../sdk/model';
import { evaluateCondition, testedMeaning, type Condition, type ConditionScope } from './condition';
import type { Directive } from './directive';
import type { HeaderName } from './header-name';
import { sameDefinition, type Macro } from './macro';
import type { MacroTable, Meaning } from './macro-table';
import type { Token } from './token';

/** Enough for the configurations and platforms under which one condition usually differs. */
const mostVerdicts = 6;
const fewNames = 4;

export interface Verdict extends Omit<Condition, 'names' | 'limit' | 'isLocal'> {
  readonly cplusplus: boolean;
  /** Absent if it asks the compiler nothing. */
  readonly sdk: Sdk | undefined;
  /** What each identifier expanded to. */
  readonly macros: readonly { readonly name: string; readonly was: Macro | undefined }[];
  /** The names that were left, or that `defined` asked about. */
  readonly tested: readonly { readonly name: string; readonly was: Meaning }[];
  readonly headers: readonly {
    readonly header: HeaderName;
    readonly next: boolean;
    readonly was: boolean | undefined;
  }[];
}

/** What depends on where a condition stands. */
export interface Surroundings {
  hasHeader(header: HeaderName, next: boolean): boolean | undefined;
  place(branch: Directive, name: Token): Token | undefined;
}

/** Evaluates the conditions of one translation unit. */
export class ConditionCache {
  /** Headers repeat one availability test by the hundred. */
  private readonly byText = new Map<string, Verdict>();
  /** Whether each verdict holds now. `undefined` once that is in doubt. */
  private readonly checked = new Map<Verdict, boolean | undefined>();
  private readonly dependents = new Map<string, Verdict[]>();

  constructor(
    private readonly table: MacroTable,
    private readonly cplusplus: boolean,
  ) {}

  /** To be told of each change to the table: of a name, or of what any name may be. */
  readonly noteChange = (name?: string): void => {
    const doubtful = name === undefined ? this.checked.keys() : this.dependents.get(name);
    if (doubtful) for (const verdict of doubtful) this.checked.set(verdict, undefined);
  };

  evaluate(branch: Directive, surroundings: Surroundings): Condition {
    const { table } = this;
    const { verdicts = [] } = branch;
    for (const verdict of verdicts) {
      if (this.holds(verdict, surroundings)) return new RecalledCondition(verdict, branch, table);
    }
    const text = branch.source.text.slice(branch.start, branch.end);
    // The text spares lexing, and the tokens see past spacing and comments.
    const key = this.byText.has(text) ? text : `${branch.name} ${branch.tokens.map((token) => token.text).join(' ')}`;
    const alike = this.byText.get(key);
    const verdict = alike && this.holds(alike, surroundings) ? alike : this.reach(branch, surroundings);
    if ('names' in verdict) return verdict;
    this.byText.set(text, verdict).set(key, verdict);
    branch.verdicts = [verdict, ...verdicts].slice(0, mostVerdicts);
    return new RecalledCondition(verdict, branch, table);
  }

  /** Frees what is of no use once the translation unit has been read. */
  clear(): void {
    for (const map of [this.byText, this.checked, this.dependents]) map.clear();
  }

  /** Gives the condition itself if it is good for this once only. */
  private reach(branch: Directive, surroundings: Surroundings): Verdict | Condition {
    const { table, cplusplus } = this;
    const macros = new Map<string, Macro | undefined>();
    const headers: Verdict['headers'][number][] = [];
    const scope: ConditionScope = {
      table,
      time: table.time,
      cplusplus,
      place: (name) => surroundings.place(branch, name),
      hasHeader(header, next) {
        const was = surroundings.hasHeader(header, next);
        headers.push({ header, next, was });
        return was;
      },
    };
    const condition = evaluateCondition(branch, scope, macros);
    const { value, names, queries, blame, error, isLocal } = condition;
    if (isLocal) return condition;
    const tested = new Map<string, Meaning>();
    for (const { token, meaning, test } of names) {
      if (test === 'defined' || !macros.get(token.text)) tested.set(token.text, meaning);
    }
    const sdk = queries.length > headers.length ? table.sdk : undefined;
    return { value, queries, blame, error, cplusplus, sdk, headers, macros: listed(macros), tested: listed(tested) };
  }

  private holds(verdict: Verdict, surroundings: Surroundings): boolean {
    if (!this.namesHold(verdict)) return false;
    for (const { header, next, was } of verdict.headers) {
      if (surroundings.hasHeader(header, next) !== was) return false;
    }
    return true;
  }

  /** One that rests on many names is checked again only when one of them has changed. */
  private namesHold(verdict: Verdict): boolean {
    if (verdict.macros.length < fewNames) return this.check(verdict);
    const { checked, dependents } = this;
    let holds = checked.get(verdict);
    if (holds !== undefined) return holds;
    if (!checked.has(verdict)) {
      for (const { name } of [...verdict.macros, ...verdict.tested]) append(dependents, name, verdict);
    }
    checked.set(verdict, (holds = this.check(verdict)));
    return holds;
  }

  private check({ cplusplus, sdk, macros, tested }: Verdict): boolean {
    const { table } = this;
    if (cplusplus !== this.cplusplus || (sdk && sdk !== table.sdk)) return false;
    for (const { name, was } of macros) {
      const now = table.macro(name);
      if (now !== was && !(now && was && sameDefinition(now, was))) return false;
    }
    for (const { name, was } of tested) {
      const now = testedMeaning(table, name, table.time);
      if (now.kind !== was.kind || floorOf(now) !== floorOf(was)) return false;
    }
    return true;
  }
}

const listed = <T>(answers: Map<string, T>) => Array.from(answers, ([name, was]) => ({ name, was }));
const floorOf = (meaning: Meaning) => (meaning.kind === 'opaque' ? meaning.atLeast : undefined);

/** Few conditions are ever explained, so their names are worked out on request, from the table's history. */
class RecalledCondition implements Condition {
  private readonly time: number;
  private explained: Condition['names'] | undefined = undefined;

  constructor(
    private readonly verdict: Verdict,
    private readonly branch: Directive,
    private readonly table: MacroTable,
  ) {
    this.time = table.time;
  }

  get value() {
    return this.verdict.value;
  }

  get queries() {
    return this.verdict.queries;
  }

  get blame() {
    return this.verdict.blame;
  }

  get error() {
    return this.verdict.error;
  }

  get isLocal() {
    return false;
  }

  get names() {
    const { table, time, verdict } = this;
    const scope = { table, time, cplusplus: verdict.cplusplus, hasHeader: () => undefined, place: () => undefined };
    return (this.explained ??= evaluateCondition(this.branch, scope).names);
  }
}
