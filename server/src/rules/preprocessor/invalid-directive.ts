import { dynamicMacros } from '../../preprocessor/builtin-macros';
import type { Condition } from '../../preprocessor/condition';
import type { Directive } from '../../preprocessor/directive';
import type { ExpansionProblem } from '../../preprocessor/expander';
import { lex } from '../../preprocessor/lexer';
import { spell, type Token } from '../../preprocessor/token';
import type { FileModel } from '../../semantics/file-model';
import { macroGraphOf } from '../../semantics/macro-graph';
import type { Program } from '../../semantics/workspace-index';
import type { View } from '../../syntax/view';
import { insert, replace } from '../../text/edit';
import type { Fix, Report, Rule } from '../rule';
import { Certainty } from './certainty';
import { faultAt, formFault, holdsAssembly, nestingFault, type Fault } from './directive-faults';
import { isDefinedNowhere, perInclusion } from './per-inclusion';

export const invalidDirective: Rule = {
  id: 'invalid-directive',
  severity: 'error',
  summary: 'The preprocessor rejects this directive or this use of a macro.',
  explanation:
    'The preprocessor stops the build at a conditional that is not closed, a condition that it cannot evaluate, an ' +
    '`#error`, a macro that gets the wrong number of arguments, and a `##` that does not make one token.\n\n' +
    'Two causes are common. A macro that is defined as nothing leaves `#if X` or `#elif X` with no expression: write ' +
    '`defined(X)`. And only parentheses shield a comma, so one inside `[…]` or `{…}` splits an argument in two.\n\n' +
    'An `#error` is reported only where the build is known to reach it, and not where that rests on a guess at the ' +
    'platform, the flags, or what includes a header.',
  bad: { 'main.m': '#define LITE\n\n#ifdef PRO\nint seats = 9;\n#elif LITE\nint seats = 1;\n#endif\n' },
  good: { 'main.m': '#define LITE\n\n#ifdef PRO\nint seats = 9;\n#elif defined(LITE)\nint seats = 1;\n#endif\n' },

  checkFile({ model, program, report }) {
    for (const { fault, holds } of faultsIn(model)) if (holds?.(program) ?? true) report(fault());
    for (const { views } of model.syntax.units) {
      for (const view of views) if (view.hasProblems) for (const each of useFaults(view, model)) report(each);
    }
  },
};

interface Candidate {
  readonly fault: Fault;
  /** For a fault that rests on the macros. */
  readonly holds?: (program: Program) => boolean;
}

const faultsIn = perInclusion((model): Candidate[] => {
  const { inclusion } = model;
  return model.source.directives.flatMap((directive): Candidate | [] => {
    const outcome = inclusion.outcomes[directive.index];
    const isReached = outcome !== undefined && inclusion.activityAt(directive.start) === 'active';
    const misplaced = nestingFault(directive);
    if (misplaced) return { fault: misplaced };
    const malformed = isReached && formFault(directive);
    if (malformed) return { fault: malformed, holds: () => !holdsAssembly(model.source) };
    if (isReached && directive.name === 'error') return reachedError(directive, model);
    return isReached && outcome.condition?.error ? badCondition(directive, outcome.condition, model) : [];
  });
});

function reachedError(directive: Directive, model: FileModel): Candidate {
  const { tokens, within, source } = directive;
  const text = tokens.length === 1 && tokens[0]!.kind === 'string' ? tokens[0]!.text.slice(1, -1) : spell(tokens);
  const isUnconditional = !within || within.conditional === source.guard;
  return {
    fault: faultAt(directive, `This '#error' stops the build${text && `: ${text.replace(/\.$/, '')}`}.`),
    holds(program) {
      const certainty = new Certainty(model, program);
      // A header that nothing includes stops no build.
      return !(isUnconditional && certainty.lacksContext) && certainty.decides(model.inclusion, within);
    },
  };
}

function badCondition(directive: Directive, condition: Condition, model: FileModel): Candidate | [] {
  const { error, limit, names } = condition;
  const { inclusion } = model;
  // Our own limits are no fault of the code, and an earlier branch may keep the compiler from getting here.
  if (limit || inclusion.firstUndecided(directive.conditional!) !== directive) return [];
  const empty = names.find(
    ({ token, meaning, test }) =>
      token.written && test === 'value' && meaning.kind === 'defined' && meaning.macro.body.length === 0,
  )?.token;
  const cause = empty ? `'${empty.text}' is defined as nothing` : inPlainWords(error!);
  const fault = faultAt(directive, `This condition cannot be evaluated: ${cause}.`, (program) =>
    conditionFix(directive, empty, program),
  );
  const missing = names.filter(({ meaning, test }) => test === 'value' && meaning.kind === 'undefined');
  if (empty || missing.length === 0) return { fault };
  const { branches, parent } = directive.conditional!;
  const around = branches[branches.indexOf(directive) - 1] ?? parent;
  return {
    fault,
    holds(program) {
      const certainty = new Certainty(model, program);
      if (certainty.knows(condition) && certainty.decides(inclusion, around)) return true;
      // A flag that we do not know of could give a name a value, but would hardly give it parameters.
      const called = missing.filter(({ token }) => error!.startsWith(`${token.text} is not a macro`));
      if (called.length === 0) return !error!.includes('divides');
      const seesAll = !certainty.lacksContext && !inclusion.table.missesSystemHeader();
      const isNowhere = called.every(({ token }) => isDefinedNowhere(token.text, model, program));
      return seesAll && isNowhere && certainty.decides(inclusion, around);
    },
  };
}

/** The evaluator names the token at which it stopped. These are the two slips that people make. */
function inPlainWords(error: string): string {
  if (error.endsWith('missing before =')) return "'=' assigns, and a comparison is written '=='";
  return /missing before @?("|@$)|^".*" is not/.test(error) ? 'the preprocessor cannot compare strings' : error;
}

function conditionFix(directive: Directive, empty: Token | undefined, program: Program): Fix | undefined {
  const { name, tokens, next, nameEnd } = directive;
  if (name === 'elif' && tokens.length === 0 && next?.name === 'endif')
    return {
      title: 'Change to #else',
      edits: [replace({ start: nameEnd - name.length, end: nameEnd }, 'else')],
      preferred: true,
    };
  const assignment = tokens.find(({ text }) => text === '=');
  if (!empty) return assignment && { title: 'Change to ==', edits: [replace(assignment, '==')], preferred: true };
  const at = tokens.indexOf(empty);
  const isTruthValue =
    at >= 0 &&
    ['&&', '||', '!', '(', undefined].includes(tokens[at - 1]?.text) &&
    ['&&', '||', ')', undefined].includes(tokens[at + 1]?.text);
  const test = `defined(${empty.text})`;
  // Where the name is also given a value, 0 would come to count as true.
  const preferred = isAlwaysEmpty(empty.text, program);
  return isTruthValue ? { title: `Change to ${test}`, edits: [replace(tokens[at]!, test)], preferred } : undefined;
}

function isAlwaysEmpty(name: string, program: Program): boolean {
  const definitions = macroGraphOf(program).definitions.get(name) ?? [];
  return !program.project.defines(name) && definitions.every(({ body }) => body.length === 0);
}

function useFaults(view: View, model: FileModel): Report[] {
  if (view.undecided) return [];
  return view.problems.flatMap((problem): Report | [] => {
    const { kind, macro, name, message, start, end } = problem;
    // An open parenthesis is code being typed, and the SDK's macros are known only by our stand-ins.
    if ((kind !== 'arguments' && kind !== 'paste') || !(macro.directive ?? macro.origin?.location)) return [];
    if (model.inclusion.activityAt(start) !== 'active' || model.source.directiveAt(start)) return [];
    const tokens = lex(model.source.text, start, end);
    if (!(kind === 'arguments' && name.written) && mayHideMacro(tokens, view, model)) return [];
    return {
      span: { start, end },
      message: message
        .replace(/^Pasting (.+) and (.+) in /, "Pasting '$1' and '$2' in ")
        .replace(kind === 'paste' ? ` in ${macro.name} does` : `${macro.name} takes`, (phrase) =>
          phrase.replace(macro.name, `'${macro.name}'`),
        ),
      fixes: () => (kind === 'arguments' && name.written ? shieldCommas(problem, tokens) : []),
    };
  });
}

/** Whether a name in the use, or in the macros that it went through, may stand for other tokens. */
function mayHideMacro(use: readonly Token[], view: View, { inclusion }: FileModel): boolean {
  const { start } = use[0]!;
  const bodies = view.expansions
    .filter((expansion) => expansion.start <= use.at(-1)!.end && start <= expansion.end)
    .flatMap(({ macro }) => macro.body.filter((_, slot) => macro.parameterAt[slot]! < 0));
  return [...use, ...bodies].some(({ kind, text }) => {
    if (kind !== 'identifier') return false;
    const meaning = inclusion.meaningAt(text, start);
    return dynamicMacros.has(text) || meaning.kind === 'unknown' || meaning.kind === 'opaque';
  });
}

/** Parenthesises the arguments that a comma inside brackets has split, if that gives the right count. */
function shieldCommas({ macro }: ExpansionProblem, tokens: readonly Token[]): Fix[] {
  const open: string[] = [];
  const args = [{ first: 2, last: tokens.length - 2, isSplit: false }];
  for (let i = 2; i < tokens.length - 1; i++) {
    const { text } = tokens[i]!;
    if (text === '(' || text === '[' || text === '{') open.push(text);
    else if (text === ')' || text === ']' || text === '}') open.pop();
    else if (text === ',' && open.length > 0) args.at(-1)!.isSplit ||= !open.includes('(');
    else if (text === ',') {
      args.at(-1)!.last = i - 1;
      args.push({ first: i + 1, last: tokens.length - 2, isSplit: false });
    }
  }
  const split = args.filter(({ isSplit }) => isSplit);
  const isExpression = ({ first }: { first: number }) => ['@', '[', '^', '('].includes(tokens[first]!.text);
  if (args.length !== macro.parameters?.length || split.length === 0 || !split.every(isExpression)) return [];
  const edits = split.flatMap(({ first, last }) => [insert(tokens[first]!.start, '('), insert(tokens[last]!.end, ')')]);
  return [{ title: 'Parenthesize the argument that holds a comma', edits, preferred: true }];
}
