import { distinct } from '../project/maps';
import { queryOperators } from '../sdk/toolchain';
import { evaluate, ExpressionError, holds, NestingError } from './arithmetic';
import { dynamicMacros } from './builtin-macros';
import type { Directive } from './directive';
import { Expander, listSource, type MacroScope, type Operands } from './expander';
import { headerName, type HeaderName } from './header-name';
import type { Macro } from './macro';
import type { MacroTable, Meaning } from './macro-table';
import { inPlaceOf, spell, type Token } from './token';

/** A name that a condition looked at, directly (`token.written`) or through a macro. */
export interface TestedName {
  readonly token: Token;
  readonly meaning: Meaning;
  /** `defined` for `#ifdef X` and `defined(X)`. */
  readonly test: 'defined' | 'value';
}

export interface Condition {
  /** `undefined` is unknown. */
  readonly value: boolean | undefined;
  readonly names: readonly TestedName[];
  /** Such as `__has_feature(objc_arc)`, with its answer. */
  readonly queries: readonly { readonly text: string; readonly value: number | undefined }[];
  /** The names and queries that leave it unknown. */
  readonly blame: readonly string[];
  /** Why no compiler could evaluate it, as a clause: "it is empty". */
  readonly error: string | undefined;
  /** What to tell the user if a limit, and no fault of the code, kept it from being evaluated. */
  readonly limit?: string;
  /** It rests on more than macros and headers: on its place, or on a limit. */
  readonly isLocal: boolean;
}

export interface ConditionScope {
  readonly table: MacroTable;
  readonly time: number;
  readonly cplusplus: boolean;
  hasHeader(header: HeaderName, next: boolean): boolean | undefined;
  /** The value of `__LINE__` or one of its kin, where it is known. */
  place(name: Token): Token | undefined;
}

const isOperator = (name: string) =>
  queryOperators.has(name) || name === '__has_include' || name === '__has_include_next';
const builtIn: Meaning = { kind: 'opaque', reason: 'it is built into the compiler', candidates: [] };
const cplusplusWords = new Map(
  Object.entries({ true: '1', false: '0', and: '&&', or: '||', not: '!', bitand: '&', bitor: '|', xor: '^' }),
);

/** What a name is within a condition, where the compiler's operators count as defined. */
export function testedMeaning(table: MacroTable, name: string, time: number): Meaning {
  const isBuiltIn = name.startsWith('__') && (isOperator(name) || dynamicMacros.has(name));
  return isBuiltIn ? (table.recorded(name, time) ?? builtIn) : table.meaning(name, time);
}

/** Notes in `lookups` what each identifier expanded to. */
export function evaluateCondition(
  directive: Directive,
  scope: ConditionScope,
  lookups?: Map<string, Macro | undefined>,
): Condition {
  const { table, time } = scope;
  let isLocal = false;
  const names: TestedName[] = [];
  const queries: { text: string; value: number | undefined }[] = [];
  let error: string | undefined;
  let floors: Map<string, number> | undefined;

  const meaningOf = (name: string) => testedMeaning(table, name, time);
  const answer = (at: Token, text: string, value: number | undefined) =>
    value === undefined ? inPlaceOf(at, 'unknown', text) : inPlaceOf(at, 'number', String(value));

  function isDefined(token: Token | undefined): boolean | undefined {
    if (token?.kind !== 'identifier') {
      error ??= 'a macro name is missing';
      return undefined;
    }
    const meaning = meaningOf(token.text);
    names.push({ token, meaning, test: 'defined' });
    return meaning.kind === 'unknown' ? undefined : meaning.kind !== 'undefined';
  }

  function defined(operator: Token, input: Operands): Token {
    const parenthesised = input.opensParenthesis() && input.unexpanded();
    const name = input.unexpanded();
    const value = isDefined(name);
    if (parenthesised && input.unexpanded()?.text !== ')') error ??= 'a ) is missing after defined';
    return answer(operator, name?.text ?? '', value === undefined ? undefined : Number(value));
  }

  function query(operator: Token, operand: Token[]): Token {
    let value: number | undefined;
    if (queryOperators.has(operator.text)) {
      const name = operator.text.endsWith('_attribute') ? expander(operand, scope.place).readAll() : operand;
      value = table.sdk.query(operator.text, spell(name));
    } else {
      const header = headerName(operand) ?? headerName(expander(operand, scope.place).readAll());
      const found = header && scope.hasHeader(header, operator.text.endsWith('next'));
      value = found === undefined ? undefined : Number(found);
    }
    const text = `${operator.text}(${spell(operand)})`;
    queries.push({ text, value });
    return answer(operator, text, value);
  }

  function builtin(token: Token, input: Operands): Token | undefined {
    if (token.text === 'defined') return input.inArgument ? undefined : defined(token, input);
    if (isOperator(token.text) && input.opensParenthesis()) return query(token, readOperand(input));
    // In an argument the name may yet be pasted, so it is judged when it comes out.
    if (input.inArgument) return scope.place(token);
    const word = scope.cplusplus ? cplusplusWords.get(token.text) : undefined;
    if (word) return inPlaceOf(token, /\d/.test(word) ? 'number' : 'punctuator', word);
    const meaning = meaningOf(token.text);
    names.push({ token, meaning, test: 'value' });
    if (meaning.kind !== 'opaque' && meaning.kind !== 'unknown') return undefined;
    const place = scope.place(token);
    if (place) return place;
    if (meaning.atLeast !== undefined) (floors ??= new Map()).set(token.text, meaning.atLeast);
    if (input.opensParenthesis()) readOperand(input);
    return answer(token, token.text, undefined);
  }

  function expander(tokens: readonly Token[], builtin: MacroScope['builtin']): Expander {
    return new Expander(listSource(tokens, table.runaways), { lookup, builtin });
  }

  function lookup({ text }: Token): Macro | undefined {
    const macro = table.macro(text, time);
    lookups?.set(text, macro);
    isLocal ||= dynamicMacros.has(text);
    return macro;
  }

  if (directive.name !== 'if' && directive.name !== 'elif') {
    const found = isDefined(directive.tokens[0]);
    const value = found === undefined ? undefined : found !== directive.name.endsWith('ndef');
    const blame = value === undefined ? names.map(({ token }) => token.text) : [];
    return { value, names, queries, blame, error, isLocal };
  }

  const expansion = expander(directive.tokens, builtin);
  const tokens = expansion.readAll();
  for (const { name, macro } of expansion.expansions) {
    names.push({ token: name, meaning: { kind: 'defined', macro }, test: 'value' });
  }
  if (expansion.expansions.length > 0)
    names.sort((a, b) => a.token.start - b.token.start || Number(b.token.written) - Number(a.token.written));
  error ??= expansion.problems[0]?.message.slice(0, -1);
  isLocal ||= expansion.problems.length > 0;
  let limit = expansion.problems.find(({ kind }) => kind === 'limit')?.message;
  let blame = tokens.filter((token) => token.kind === 'unknown').map((token) => token.text);
  let value: boolean | undefined;
  try {
    const result = evaluate(tokens, floors);
    value = error ? undefined : holds(result);
    blame = value === undefined ? [...result.blame] : [];
  } catch (thrown) {
    if (!(thrown instanceof ExpressionError)) throw thrown;
    if (thrown instanceof NestingError) {
      limit ??= `This condition was not evaluated: ${thrown.message}.`;
      isLocal = true;
    }
    // An unknown macro could spell whatever is missing.
    if (blame.length === 0) error ??= thrown.message;
  }
  return { value, names, queries, blame: distinct(blame), error, limit, isLocal };
}

/** The tokens between the next pair of parentheses. */
function readOperand(input: Operands): Token[] {
  const tokens: Token[] = [];
  input.unexpanded();
  for (let depth = 0, token; (token = input.unexpanded()) && (token.text !== ')' || depth > 0);) {
    depth += token.text === '(' ? 1 : token.text === ')' ? -1 : 0;
    tokens.push(token);
  }
  return tokens;
}
