import { distinct } from '../project/maps';
import type { BuildSettings, Origin } from '../project/model';
import { libraryMacros } from '../sdk/libraries';
import type { Sdk } from '../sdk/model';
import { sdkFor } from '../sdk/toolchain';
import type { NamePattern } from '../sdk/word-lists';
import { firstIndex } from '../text/span';
import type { Directive } from './directive';
import { macroFrom, sameDefinition, type Macro } from './macro';
import { noteMacroName } from './macro-names';

/** What a name is to the preprocessor at one place. */
export type Meaning =
  | { readonly kind: 'defined'; readonly macro: Macro }
  /** With the `#undef` or the build setting that says so, if any. */
  | { readonly kind: 'undefined'; readonly directive?: Directive; readonly origin?: Origin }
  /** `opaque` is defined with an unknown value. `candidates` are its definitions in undecided regions. */
  | {
      readonly kind: 'opaque' | 'unknown';
      readonly reason: string;
      readonly candidates: readonly Macro[];
      /** What the value of an opaque version is known to reach. */
      readonly atLeast?: number;
    };

export interface Facts {
  readonly settings: BuildSettings;
  /** Whether any file or configuration of the workspace defines the name. `undefined` until that is known. */
  workspaceDefines(name: string): boolean | undefined;
  /** Forced by the user: `#define` and `#undef` leave these alone. */
  readonly pinned: ReadonlySet<string>;
}

interface Entry {
  readonly time: number;
  /** Absent once a definition is taken back at the end of an undecided branch. */
  readonly meaning: Meaning | undefined;
}

interface Gap {
  readonly time: number;
  readonly header: string;
  /** For a library that the tables know: all that it may define. */
  readonly names: NamePattern | null;
}

export const notDefined: Meaning = { kind: 'undefined' };

/** The table also notes which files have been read, under their paths, which are no macro's name. */
export const isFileKey = (name: string) => name.includes('/');

/** The history of every name in a translation unit. A time counts the changes made so far. */
export class MacroTable {
  time = 0;
  readonly sdk: Sdk;
  /** The answers of `workspaceDefines` that meanings rest on. */
  readonly assumed = new Map<string, boolean | undefined>();
  /** Called with the name that has changed, or with none when a header goes missing. */
  onChange: ((name?: string) => void) | undefined = undefined;
  /** Most names change once. */
  private readonly history = new Map<string, Entry | Entry[]>();
  /** When each header that could not be read was included. */
  private readonly gapTimes: number[] = [];
  private readonly build: ReadonlyMap<string, Meaning>;
  private readonly sdkNames: ReadonlySet<string>;
  private systemGap: Gap | undefined = undefined;
  /** The first of each known library, up to the first header that may define anything. */
  private readonly otherGaps: Gap[] = [];
  /** Holds the history up to `baseTime`. */
  private base: MacroTable | undefined = undefined;
  private baseTime = 0;

  constructor(
    private readonly facts: Facts,
    /** The macros whose expansion has hit a limit. */
    readonly runaways = new Set<Macro>(),
  ) {
    this.sdk = sdkFor(facts.settings.toolchain);
    this.build = buildMeanings(facts.settings);
    this.sdkNames = namesOf(this.sdk);
  }

  /** A table of the same build that has read no directive. */
  withoutHistory(): MacroTable {
    return new MacroTable(this.facts, this.runaways);
  }

  /** Makes a new table go on from where another of the same build stood at `time`. */
  resume(base: MacroTable, time: number): void {
    this.base = base;
    this.time = this.baseTime = time;
    for (const gap of base.gapTimes) if (gap <= time) this.gapTimes.push(gap);
    for (const gap of base.otherGaps) if (gap.time <= time) this.otherGaps.push(gap);
    this.systemGap = base.missesSystemHeader(time) ? base.systemGap : undefined;
  }

  /** The changes that it holds itself. */
  get size(): number {
    return this.time - this.baseTime;
  }

  set(name: string, meaning: Meaning | undefined): void {
    if (this.facts.pinned.has(name)) return;
    const entry = { time: ++this.time, meaning };
    const earlier = this.history.get(name);
    if (Array.isArray(earlier)) earlier.push(entry);
    else this.history.set(name, earlier ? [earlier, entry] : entry);
    this.onChange?.(name);
  }

  /** From now on, what this header might define is unknown. `name` is what an include gave between its delimiters. */
  missHeader(header: string, system: boolean, name?: string): void {
    const gap = { time: ++this.time, header, names: system || name === undefined ? null : libraryMacros(name) };
    this.gapTimes.push(gap.time);
    this.systemGap ??= gap;
    if (!system && !this.otherGaps.some(({ names }) => !names || names === gap.names)) this.otherGaps.push(gap);
    this.onChange?.();
  }

  /** The first header that could not be read by `time` and is not the system's. It could declare anything. */
  missingHeader(time = this.time): string | undefined {
    const gap = this.otherGaps[0];
    return gap && gap.time <= time ? gap.header : undefined;
  }

  missesSystemHeader(time = this.time): boolean {
    return this.systemGap !== undefined && this.systemGap.time <= time;
  }

  /** False if the name is plain code throughout the translation unit. */
  mentions(name: string): boolean {
    return this.entry(name, this.time) !== undefined || this.build.has(name) || this.sdkNames.has(name);
  }

  /** What the directives read so far have made of the name. */
  recorded(name: string, time = this.time): Meaning | undefined {
    return this.entry(name, time)?.meaning;
  }

  /** The definition that is certainly in force. */
  macro(name: string, time = this.time): Macro | undefined {
    const meaning = this.mentions(name) ? this.meaning(name, time) : undefined;
    return meaning?.kind === 'defined' ? meaning.macro : undefined;
  }

  /** Every name that a directive or the build has touched, and the SDK's. */
  names(): string[] {
    const all = [...this.changedBy(this.time), ...this.build.keys(), ...this.sdkNames];
    return distinct(all).filter((name) => !isFileKey(name));
  }

  private changedBy(time: number): string[] {
    const own = [...this.history.keys()].filter((name) => this.entry(name, time));
    return this.base?.changedBy(this.baseTime).concat(own) ?? own;
  }

  meaning(name: string, time = this.time): Meaning {
    const stated = this.recorded(name, time) ?? this.build.get(name);
    if (stated && (stated.kind !== 'undefined' || !stated.directive || !this.missedSince(name, time))) return stated;
    const known = this.sdk.macro(name, this.missesSystemHeader(time));
    if (stated && 'by' in known) {
      return known.by === 'compiler' ? stated : uncertain('unknown', 'the SDK may define it again');
    }
    if (known.kind === 'defined') return sdkMeaning(known.definition, known.by);
    if (known.kind === 'opaque') {
      const reason = `its value depends on the installed ${owners[known.by]}`;
      return { kind: 'opaque', reason, candidates: [], atLeast: known.atLeast };
    }
    if (known.kind === 'unknown') return uncertain('unknown', 'the compiler or the SDK may define it');
    const header = this.otherGaps.length > 0 ? this.gapFor(name, time)?.header : undefined;
    // Reserved names (C11 7.1.3) are the compiler's and the system's, whose tables have answered.
    if (header === undefined || known.foreign || /^_[_A-Z]/.test(name)) return stated ?? notDefined;
    const ours = this.facts.workspaceDefines(name);
    this.assumed.set(name, ours);
    return ours ? (stated ?? notDefined) : uncertain('unknown', `${header} was not found, and may define it`);
  }

  private gapFor(name: string, time: number): Gap | undefined {
    return this.otherGaps.find((gap) => gap.time <= time && (!gap.names || gap.names.test(name)));
  }

  /** Whether a header went missing after the name's last `#undef`. */
  private missedSince(name: string, time: number): boolean {
    const undefinedAt = this.entry(name, time)!.time;
    return (this.gapTimes[firstIndex(this.gapTimes, (gap) => gap > undefinedAt)] ?? Infinity) <= time;
  }

  private entry(name: string, time: number): Entry | undefined {
    const entries = time > this.baseTime ? this.history.get(name) : undefined;
    const entry = Array.isArray(entries) ? entryAt(entries, time) : entries;
    return entry && entry.time <= time ? entry : this.base?.entry(name, Math.min(time, this.baseTime));
  }
}

function entryAt(entries: readonly Entry[], time: number): Entry | undefined {
  const last = entries[entries.length - 1]!;
  return last.time <= time ? last : entries[firstIndex(entries, (entry) => entry.time > time) - 1];
}

/** Each merge copies them, so a name defined again and again would otherwise take quadratic time. */
const mostCandidates = 64;
const owners = { compiler: 'compiler', sdk: 'SDK' };

function uncertain(kind: 'opaque' | 'unknown', reason: string): Meaning {
  return { kind, reason, candidates: [] };
}

/** What a name means after an undecided conditional, given what each of its branches leaves. */
export function mergeMeanings(meanings: readonly Meaning[], reason: string): Meaning {
  const first = meanings[0]!;
  const agrees = (other: Meaning) =>
    first.kind === 'defined'
      ? other.kind === 'defined' && sameDefinition(first.macro, other.macro)
      : first.kind === 'undefined' && other.kind === 'undefined';
  if (meanings.every(agrees)) return first;
  const defined = meanings.every(({ kind }) => kind === 'defined' || kind === 'opaque');
  const candidates = distinct(meanings.flatMap(definitionsOf)).slice(0, mostCandidates);
  return { kind: defined ? 'opaque' : 'unknown', reason, candidates };
}

/** The definitions that may be in force. */
export function definitionsOf(meaning: Meaning): readonly Macro[] {
  return meaning.kind === 'defined' ? [meaning.macro] : meaning.kind === 'undefined' ? [] : meaning.candidates;
}

const byBuild = new WeakMap<BuildSettings, Map<string, Meaning>>();
const bySdk = new WeakMap<Sdk, Set<string>>();
const sdkMeanings = new Map<string, Meaning>();

function buildMeanings(settings: BuildSettings): Map<string, Meaning> {
  let meanings = byBuild.get(settings);
  if (meanings) return meanings;
  byBuild.set(settings, (meanings = new Map()));
  for (const { name, definition, origin } of settings.defines) {
    const macro = definition === undefined ? undefined : macroFrom(definition, origin);
    noteMacroName(name);
    meanings.set(name, macro ? { kind: 'defined', macro } : { kind: 'undefined', origin });
  }
  return meanings;
}

function namesOf(sdk: Sdk): Set<string> {
  let names = bySdk.get(sdk);
  if (names) return names;
  bySdk.set(sdk, (names = new Set(sdk.names)));
  names.forEach(noteMacroName);
  return names;
}

function sdkMeaning(definition: string, by: 'compiler' | 'sdk'): Meaning {
  let meaning = sdkMeanings.get(definition);
  if (!meaning) {
    const macro = macroFrom(definition, { label: `the ${owners[by]}` });
    sdkMeanings.set(definition, (meaning = macro ? { kind: 'defined', macro } : notDefined));
  }
  return meaning;
}
