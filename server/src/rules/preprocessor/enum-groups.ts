// Finds the neighbouring integer `#define`s that belong together.
import { evaluate, ExpressionError } from '../../preprocessor/arithmetic';
import type { Directive } from '../../preprocessor/directive';
import { Lexer } from '../../preprocessor/lexer';
import { integerLiteral } from '../../preprocessor/literals';
import type { Macro } from '../../preprocessor/macro';
import type { SourceFile } from '../../preprocessor/source-file';
import { inPlaceOf, type Token } from '../../preprocessor/token';
import { words } from '../../sdk/word-lists';
import { intMax } from '../../semantics/constants';
import { wordsOf } from './name-words';

export interface Member {
  readonly directive: Directive;
  readonly macro: Macro;
  readonly value: bigint;
}

export interface EnumGroup {
  readonly members: readonly Member[];
  /** The words that all the names start with. */
  readonly prefix: readonly string[];
  readonly flags: boolean;
}

/** A name with one of these is a measure or a switch, and not one of several alternatives. */
const measures = new Set(
  words(`size len length width height depth count num number max maximum min minimum limit capacity threshold
  timeout interval delay duration period rate speed offset margin padding inset spacing gap radius bytes bits shift
  retries attempts port factor scale seconds secs ms x y z w h chunk buffer buf per default`),
);
const neverAlternatives = new Set(
  words(`version ver major minor patch revision build max maximum min minimum num default
  enable enabled disable disabled use uses have has with support supports sizeof`),
);

/** After one of these, `TIMEOUT` is something that happened, and not a length of time. */
const outcomes = new Set(words('status state error err result reason event code'));

interface Named {
  readonly directive: Directive;
  readonly macro: Macro;
  readonly words: readonly string[];
  /** If it is an `int` that names no other macro. */
  readonly value: bigint | undefined;
}

const byDirective = new WeakMap<Directive, Named>();

/** Kept, so that an edit in a table of thousands evaluates one of them. */
function namedBy(directive: Directive): Named {
  const macro = directive.macro!;
  if (!byDirective.has(directive))
    byDirective.set(directive, { directive, macro, words: wordsOf(macro.name), value: intValue(macro.body) });
  return byDirective.get(directive)!;
}

/** By the first directive of a run. */
const known = new WeakMap<Directive, { readonly run: readonly Directive[]; readonly groups: readonly EnumGroup[] }>();

export function enumGroupsIn(source: SourceFile): EnumGroup[] {
  return runsIn(source).flatMap((run) => {
    let entry = known.get(run[0]!);
    if (entry?.run.length !== run.length || entry.run.some((directive, i) => directive !== run[i])) {
      const named = run.map(namedBy);
      known.set(run[0]!, (entry = { run, groups: split(named, 0).flatMap((part) => groupsIn(part, 1)) }));
    }
    return entry.groups;
  });
}

/** Definitions with nothing but comments between them. */
function runsIn({ directives, text }: SourceFile): Directive[][] {
  const runs: Directive[][] = [];
  const lexer = new Lexer(text);
  const follows = (previous: Directive, next: Directive) => {
    if (next.index !== previous.index + 1) return false;
    if (next.start - previous.end <= 2) return true;
    lexer.seek(previous.end, false);
    return lexer.advance() && lexer.start === next.start;
  };
  for (const directive of directives) {
    if (!directive.macro || directive.macro.parameters || directive.macro.body.length === 0) continue;
    const run = runs.at(-1);
    if (run && follows(run.at(-1)!, directive)) run.push(directive);
    else runs.push([directive]);
  }
  return runs.filter((run) => run.length > 1);
}

/** Into stretches that agree on the word at `depth`. */
function split(named: readonly Named[], depth: number): Named[][] {
  const parts: Named[][] = [];
  named.forEach((each, i) => {
    const goesOn = (other: Named | undefined) => other !== undefined && other.words.length > depth + 1;
    const previous = named[i - 1];
    if (goesOn(each) && goesOn(previous) && previous!.words[depth] === each.words[depth]) parts.at(-1)!.push(each);
    else parts.push([each]);
  });
  return parts;
}

/** The names share their first `depth` words. */
function groupsIn(named: readonly Named[], depth: number): EnumGroup[] {
  if (named.length < 2) return [];
  const parts = split(named, depth);
  if (parts.length === 1) return groupsIn(named, depth + 1);
  const inner = parts.flatMap((part) => groupsIn(part, depth + 1));
  // Where each part is a family of its own, what they share is only the project's prefix.
  const whole = inner.length === parts.length ? undefined : (groupOf(named, depth) ?? innerGroupOf(named, depth));
  return whole ? [whole] : inner;
}

/** The set that is left without a `SLIDE_DURATION` at either end. */
function innerGroupOf(named: readonly Named[], depth: number): EnumGroup | undefined {
  const isAlternative = ({ words }: Named) => !words.slice(depth).some((word) => measures.has(word.toLowerCase()));
  const rest = named.slice(named.findIndex(isAlternative), named.findLastIndex(isAlternative) + 1);
  const group = rest.length > 1 && rest.length < named.length ? groupOf(rest, depth) : undefined;
  return group && group.members[0]!.value <= 1n && (group.flags || counts(group.members)) ? group : undefined;
}

const counts = (members: readonly Member[]) => members.every(({ value }, i) => value === members[0]!.value + BigInt(i));

function groupOf(named: readonly Named[], depth: number): EnumGroup | undefined {
  const prefix = named[0]!.words.slice(0, depth);
  if (prefix.join('').length < 2) return undefined;
  const values = new Map<string, bigint>();
  const members: Member[] = [];
  for (const { directive, macro, value: literal } of named) {
    const value = literal ?? intValue(macro.body, values);
    if (value === undefined || values.has(macro.name)) return undefined;
    values.set(macro.name, value);
    members.push({ directive, macro, value });
  }
  // A member that names an earlier one may repeat its value: it is an alias, or a union of flags.
  const own = members.filter(({ macro }) => macro.body.every(({ kind }) => kind !== 'identifier'));
  if (new Set(own.map(({ value }) => value)).size < own.length || new Set(values.values()).size < 2) return undefined;
  const flags = areFlags(members);
  const regular = ((counts(members) && members.length > 2) || flags) && members[0]!.value <= 1n;
  return areAlternatives(named, depth, regular) ? { members, prefix, flags } : undefined;
}

function areAlternatives(named: readonly Named[], depth: number, regular: boolean): boolean {
  const holds = (list: ReadonlySet<string>, some: readonly string[]) =>
    some.some((word) => list.has(word.toLowerCase()));
  const prefix = named[0]!.words.slice(0, depth);
  const rests = named.map(({ words }) => words.slice(depth));
  if (holds(neverAlternatives, prefix) || (!regular && holds(measures, prefix))) return false;
  // `MODE_DEFAULT` is one of the modes, and a last `MODE_COUNT` counts them.
  const odd = rests.filter((rest, i) => {
    const word = rest.join(' ').toLowerCase();
    if (word === 'default' || (i > 1 && i === rests.length - 1 && /^(count|max)$/.test(word))) return false;
    if (word === 'timeout' && holds(outcomes, prefix.slice(-1))) return false;
    return /(sz|size|lens?|shift)$/.test(word) || holds(measures, rest) || holds(neverAlternatives, rest);
  });
  const versions = rests.filter((rest) => rest.every((word) => /^\d+$/.test(word)));
  if (!regular && versions.length * 2 > rests.length) return false;
  const axes = rests.every((rest) => rest.join('').length === 1);
  return odd.length * 5 < named.length || (regular && (axes || odd.length * 2 < named.length));
}

function areFlags(members: readonly Member[]): boolean {
  const isBit = ({ value }: Member) => value > 0n && (value & (value - 1n)) === 0n;
  const bits = members.filter(isBit);
  const all = bits.reduce((sum, { value }) => sum | value, 0n);
  const spells = ({ macro }: Member, operator: string) => macro.body.some(({ text }) => text === operator);
  const isUnion = (member: Member) => member.value === 0n || member.value === all || spells(member, '|');
  if (bits.length < 2 || !members.every((member) => isBit(member) || isUnion(member))) return false;
  // 0, 1, 2 may as well be counting.
  return all > 3n || bits.some((bit) => spells(bit, '<<'));
}

const operators = new Set(words('( ) + - ~ * << >> | & ^'));

/** The value of tokens whose type is `int`, as an enumerator's is. */
export function intValue(body: readonly Token[], named: ReadonlyMap<string, bigint> = new Map()): bigint | undefined {
  const tokens: Token[] = [];
  for (const token of body) {
    const earlier = named.get(token.text);
    const literal = integerLiteral(token);
    const isInt = literal?.value !== undefined && literal.value <= intMax && !literal.unsigned && !literal.long;
    if (earlier !== undefined) {
      if (earlier < 0n) tokens.push(inPlaceOf(token, 'punctuator', '-'));
      tokens.push(inPlaceOf(token, 'number', String(earlier < 0n ? -earlier : earlier)));
    } else if (operators.has(token.text) || (isInt && /^[\d']/.test(token.text))) tokens.push(token);
    else return undefined;
  }
  if (tokens.length === 1) return integerLiteral(tokens[0]!)?.value;
  try {
    const { value } = evaluate(tokens);
    return value !== undefined && -intMax - 1n <= value && value <= intMax ? value : undefined;
  } catch (error) {
    if (error instanceof ExpressionError) return undefined;
    throw error;
  }
}
