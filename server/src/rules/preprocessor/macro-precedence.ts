import { isHash, isPaste, type Macro } from '../../preprocessor/macro';
import { spell, type Token } from '../../preprocessor/token';
import { obstaclesTo } from '../../semantics/macro-uses';
import type { Scope } from '../../semantics/scope';
import type { Program } from '../../semantics/workspace-index';
import { parseInitializer } from '../../syntax/body';
import { isExpression } from '../../syntax/traversal';
import { insert } from '../../text/edit';
import { spanOf, type Span } from '../../text/span';
import type { Fix, Refusal, Rule } from '../rule';
import { perMacro, runsIn, type Run } from './expansion-runs';
import { assignmentLevel, endsOperand, exposedLevel, levelOf, outsideBrackets } from './operators';
import { strayOperator, topOperation } from './regrouping';

export const macroPrecedence: Rule = {
  id: 'macro-precedence',
  severity: 'warning',
  summary: 'A macro expands to an expression that groups otherwise than its use reads.',
  explanation:
    'A macro is replaced by its tokens, not by their value, and only then are the operators grouped. This use of ' +
    '{macro} becomes {expansion}, in which an operator that stands next to the tokens takes just a part of them.\n\n' +
    'Put parentheses around each parameter in the definition, and around the whole of it.',
  placeholders: { macro: 'SQUARE', expansion: 'a + 1 * a + 1' },
  bad: { 'main.m': '#define SQUARE(x) x * x\n\nint area(int a) { return SQUARE(a + 1); }\n' },
  good: { 'main.m': '#define SQUARE(x) ((x) * (x))\n\nint area(int a) { return SQUARE(a + 1); }\n' },

  checkView({ view, scope, report }) {
    const runs = runsIn(view, liesOpen);
    const reported = new Set<number>();
    for (const run of runs) {
      const { expansion, slot } = run;
      const { name } = expansion.macro;
      if (reported.has(expansion.start) || (slot !== undefined && !isOpenParameter(expansion.macro, slot))) continue;
      const operator = strayOperator(run, scope);
      if (!operator) continue;
      reported.add(expansion.start);
      const top = topOperation(run, scope)!;
      const whole = runs.find((each) => each.expansion === expansion && each.slot === undefined)!;
      const shown = view.tokens.slice(Math.min(top.first, run.first), Math.max(top.last, run.last) + 1);
      const taker = operator === 'cast' ? operator : `'${operator}'`;
      report({
        span: spanOf(expansion),
        message:
          slot === undefined
            ? `The ${taker} next to '${name}' takes only a part of its expansion.`
            : `In '${name}', the ${taker} takes only a part of the argument '${view.textOf(run)}'.`,
        names: {
          macro: name,
          expansion: spell(slot === undefined ? shown : view.tokens.slice(whole.first, whole.last + 1)),
        },
        fixes: (_, program) => fixesFor(run, runs, scope, program),
      });
    }
  },
};

const tightens = (token: Token | undefined) => token?.text !== ':' && (levelOf(token?.text) ?? 0) > assignmentLevel;
const isPrefix = (token: Token | undefined) => ['!', '~', ')', '++', '--'].includes(token?.text ?? '');
const isPostfix = (token: Token | undefined) => ['.', '->', '[', '++', '--'].includes(token?.text ?? '');

/** A parameter with an operator beside it. */
function isOpenParameter({ body, parameterAt }: Macro, slot: number): boolean {
  const [before, after] = [body[slot - 1], body[slot + 1]];
  if (parameterAt[slot]! < 0 || isHash(before) || isPaste(before) || isPaste(after)) return false;
  if (before?.text === '.' || before?.text === '->') return false;
  return body.length === 1 || tightens(before) || isPrefix(before) || tightens(after) || isPostfix(after);
}

/** The `b` of `a > b ? a : b`. */
function isLastBranch({ body }: Macro, slot: number): boolean {
  return slot === body.length - 1 && body[slot - 1]?.text === ':' && body.some(({ text }) => text === '?');
}

const liesOpen = perMacro((macro) => {
  const { body } = macro;
  const startsOperation = ['(', '*', '&'].includes(body[0]?.text ?? '') && outsideBrackets(body)?.length !== 0;
  const castsMessage = body[0]?.text === '(' && body.at(-1)?.text === ']';
  const isExposed = exposedLevel(body) !== undefined || startsOperation || castsMessage;
  return isExposed || body.some((_, slot) => isOpenParameter(macro, slot));
});

const around = (span: Span, path?: string) => [
  { ...insert(span.start, '('), path },
  { ...insert(span.end, ')'), path },
];

function fixesFor(run: Run, runs: readonly Run[], scope: Scope, program: Program): Fix[] | Refusal {
  const { view } = scope;
  const { expansion } = run;
  const { macro } = expansion;
  const fixes: Fix[] = [];
  const path = macro.directive?.source.path;
  const spelled = obstaclesTo(program, [macro.name]).find(
    ({ kind, direct }) => !direct && ['stringized', 'pasted', 'boxed'].includes(kind),
  );
  if (path && !program.project.isVendored(path) && !spelled) {
    const own = runs.filter((each) => each.expansion === expansion);
    const slots = new Set(own.flatMap((each) => (each === run || isOperand(each, scope) ? (each.slot ?? []) : [])));
    const whole = own.find(({ slot }) => slot === undefined)!;
    const wrapsAll = whole === run || (exposedLevel(macro.body) !== undefined && isWholeExpression(whole, scope));
    const edits = [
      ...[...slots].flatMap((slot) => (macro.body.length > 1 ? around(macro.body[slot]!, path) : [])),
      ...(wrapsAll ? around({ start: macro.body[0]!.start, end: macro.body.at(-1)!.end }, path) : []),
    ];
    // A parenthesis straight after the name would start a list of parameters.
    if (!macro.parameters && !macro.body[0]!.spaceBefore) edits.unshift({ ...insert(macro.body[0]!.start, ' '), path });
    fixes.push({ title: `Parenthesize the definition of ${macro.name}`, edits, preferred: true, suitsAll: true });
  }
  const span = view.exactSpan(run);
  if (span) fixes.push({ title: 'Parenthesize this use', edits: around(span), preferred: fixes.length === 0 });
  return fixes.length > 0 ? fixes : { refusal: spelled?.reason ?? `'${macro.name}' is not defined in your own code.` };
}

/** The parameter stands for a value here, and not for a type, a name being declared or an operator. */
function isOperand({ expansion: { macro }, slot, first, last }: Run, { view }: Scope): boolean {
  if (slot === undefined || !(isOpenParameter(macro, slot) || isLastBranch(macro, slot))) return false;
  if (macro.variadic && macro.parameterAt[slot] === macro.parameters!.length - 1) return false;
  const { tokens } = view;
  const isValueAt = (index: number) => {
    const node = view.nodeAt(index);
    return (
      node !== undefined &&
      isExpression(node) &&
      node.kind !== 'unevaluated' &&
      node.first >= first &&
      (node.kind !== 'literal' || node.last <= last)
    );
  };
  const isOneOperand = endsOperand(tokens[last]) || ['++', '--'].includes(tokens[last]!.text);
  const isCallee = tokens[last + 1]?.text === '(';
  return (
    isOneOperand &&
    !isCallee &&
    isValueAt(first) &&
    !outsideBrackets(tokens, first, last)?.some((i) => ',;'.includes(tokens[i]!.text))
  );
}

function isWholeExpression(run: Run, scope: Scope): boolean {
  return topOperation(run, scope) !== undefined && parseInitializer(scope.view.fragment.words, run) !== undefined;
}
