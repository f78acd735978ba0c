import { lex } from '../../preprocessor/lexer';
import type { Expansion, Token } from '../../preprocessor/token';
import { isAssertion } from '../../sdk/evaluation';
import { targetOf } from '../../semantics/accesses';
import type { FileModel } from '../../semantics/file-model';
import type { Local } from '../../semantics/locals';
import { Scope } from '../../semantics/scope';
import type { Call, Node } from '../../syntax/ast';
import { parseInitializer } from '../../syntax/body';
import { enclosing } from '../../syntax/traversal';
import { isWrittenOperator } from '../../syntax/words';
import { replace } from '../../text/edit';
import type { Span } from '../../text/span';
import type { CodeContext, Fix, Refusal, Rule } from '../rule';
import {
  copiesAt,
  isWrite,
  liveWritesAt,
  nameOf,
  operatorOf,
  outerWritesIn,
  ruledOutBy,
  useAround,
  type WriteNode,
} from './argument-writes';
import { hoistArgument } from './hoist-argument';
import { isKept } from './kept-assertions';
import { orRefusal } from './rewriter';
import { rivalUsesValue, varies } from './rival-definitions';
import { inMacroBody } from './statement-site';
import { quoted } from './wording';

export const assertSideEffect: Rule = {
  id: 'assert-side-effect',
  severity: 'warning',
  summary: 'An assignment or a step is inside an assertion or a debug macro, which some builds leave out.',
  explanation:
    'Where {macro} is turned off, as it usually is in a release build, its arguments are not evaluated at all. ' +
    '{write} goes with them, so the program that ships behaves differently from the one that was tested.\n\n' +
    'Give {write} a statement of its own, and leave only the test or the message in {macro}.',
  placeholders: { macro: 'assert', write: '--count' },
  bad: { 'take.c': '#include <assert.h>\n\nint take(int count) {\n    assert(--count >= 0);\n    return count;\n}\n' },
  good: {
    'take.c':
      '#include <assert.h>\n\nint take(int count) {\n    --count;\n    assert(count >= 0);\n    return count;\n}\n',
  },
  visit: { assignment: checkWrite, step: checkWrite },
  checkView,
};

/** For the SDK's assertions, whose definitions are out of sight. */
function checkWrite(write: WriteNode, context: CodeContext): void {
  const { view, scope } = context;
  const assertion = assertionAround(scope, write);
  if (assertion?.callee.kind !== 'identifier') return;
  const operator = view.tokens[operatorOf(write)]!;
  const use = view.tokens[assertion.first]!.written ? undefined : useAround(view, operator);
  // A write in a macro's body would be reported at each use, where it cannot be mended.
  if (!operator.written && !view.exactSpan(write)) return;
  report(context, view.span(write), operator, use?.macro.name ?? assertion.callee.name, true);
}

function assertionAround(scope: Scope, write: WriteNode): Call | undefined {
  for (let node = write.parent; node && !isWrite(node) && !isStatementOrBlock(node); node = node.parent) {
    const callee = node.kind === 'call' ? node.callee : undefined;
    if (callee?.kind === 'identifier' && isAssertion(callee.name) && scope.resolve(callee).kind === 'unknown')
      return node as Call;
  }
  return undefined;
}

const isStatementOrBlock = ({ kind }: Node) => kind === 'expression' || kind === 'compound' || kind === 'variable';

/** For the workspace's macros, in the configuration that drops the argument. */
function checkView(context: CodeContext): void {
  const { view, scope } = context;
  if (!view.writesInArgument || !view.macros.some((macro) => varies(scope, macro))) return;
  const seen = new Set<number>();
  for (const expansion of view.expansions) {
    expansion.arguments.forEach((argument, parameter) => {
      if (!argument.some(isWrittenOperator)) return;
      for (const { span, operator, name } of writesIn(argument)) {
        if (seen.has(operator.start) || !isLost(scope, expansion, parameter, operator)) continue;
        seen.add(operator.start);
        const macro = (useAround(view, operator) ?? expansion).macro.name;
        // A variable that exists only where the macro is on is there for the macro's sake.
        if (name === undefined || isDeclared(scope, name, span.start))
          report(context, span, operator, macro, isAssertion(macro));
      }
    });
  }
}

/** An argument that is dropped has no tree, so it is parsed apart. `name` is the variable that is written. */
function writesIn(argument: readonly Token[]): { span: Span; operator: Token; name: string | undefined }[] {
  const words = ['=', 'f', '(', ...argument.map(({ text }) => text), ')', ';'];
  const call = parseInitializer(words, { first: 1, last: words.length - 2 });
  return (call ? outerWritesIn(call) : []).flatMap((write) => {
    const [first, operator, last] = [write.first, operatorOf(write), write.last].map((index) => argument[index - 3]!);
    const name = nameOf(targetOf(write));
    const isWritten = first!.written && operator!.written && last!.written;
    return isWritten ? [{ span: { start: first!.start, end: last!.end }, operator: operator!, name }] : [];
  });
}

function isLost(scope: Scope, { macro }: Expansion, parameter: number, operator: Token): boolean {
  const { view } = scope;
  if (isAssertion(macro.name) && varies(scope, macro)) return true;
  const nodes = copiesAt(view, operator.start).map((index) => view.nodeAt(index));
  const switches = nodes.flatMap((node) => (node?.kind === 'unevaluated' ? [] : [node && ruledOutBy(scope, node)]));
  if (switches.includes(undefined)) return false;
  if (rivalUsesValue(scope, macro, parameter)) return true;
  // As in `if (LOGGING) NSLog(…)`, where the build sets the flag.
  return switches.some((node) => {
    const flag = node?.kind === 'if' && view.tokens[node.condition.first]!.via?.expansion.macro;
    return flag && !view.tokens[node.first]!.written && !flag.parameters && varies(scope, flag);
  });
}

function localAt(scope: Scope, name: string, offset: number): Local | undefined {
  const { view } = scope;
  const index = view.tokens.findIndex(({ end }) => end > offset);
  const node = view.nodeAt(index);
  return node && scope.locals(node).at(name, index);
}

/** As in `static int calls; assert(++calls == 1);`: nothing but this write names the variable. */
function countsForItself(scope: Scope, write: string, offset: number): boolean {
  const name = write.replace(/\+\+|--/, '').trim();
  const local = localAt(scope, name, offset);
  if (local?.kind !== 'local' || !local.variable.type.qualifiers.includes('static')) return false;
  const { view } = scope;
  const { start, end } = view.span(enclosing(local.variable, 'compound') ?? local.variable);
  const mentions = [...lex(view.file.source.text, start, end), ...view.macros.flatMap(({ body }) => body)];
  return mentions.filter(({ text }) => text === name).length === 2;
}

function isDeclared(scope: Scope, name: string, offset: number): boolean {
  return (
    localAt(scope, name, offset) !== undefined ||
    scope.lookup('ordinary', name).length > 0 ||
    [name, name.replace(/^_/, '')].some((member) => scope.lookup('member', member).length > 0)
  );
}

function report(context: CodeContext, span: Span, operator: Token, macro: string, asserts: boolean): void {
  if (asserts && isKept(context.scope, macro)) return;
  const write = context.view.file.source.text.slice(span.start, span.end);
  if (countsForItself(context.scope, write, span.start)) return;
  context.report({
    span,
    message: asserts
      ? `${quoted(write)} is inside '${macro}', so it does not run in a build without assertions.`
      : `${quoted(write)} does not run, since '${macro}' drops its argument.`,
    names: { macro, write },
    fixes: (model, program) =>
      operator.written ? fixes(program.models(model.source.path), span, operator) : inMacroBody,
  });
}

/** Worked out where the argument is evaluated, since only there does it have a tree, and then checked everywhere. */
function fixes(models: readonly FileModel[], span: Span, operator: Token): readonly Fix[] | Refusal {
  const compiling = models.filter(({ inclusion }) => inclusion.activityAt(span.start) !== 'inactive');
  const readings = compiling.flatMap((model) => {
    model.refresh();
    return (model.syntax.unitAt(span.start)?.views ?? []).map((view) => ({ model, scope: new Scope(view, model) }));
  });
  const offers = readings.flatMap(({ scope }) => {
    const copies = liveWritesAt(scope, operator.start);
    return copies.length > 0 ? [orRefusal(() => fixesIn(scope, copies, operator))] : [];
  });
  const [offer] = offers;
  if (!offer) return { refusal: 'No configuration evaluates the argument, so moving it out would change them all.' };
  if ('refusal' in offer) return offer;
  if (offers.some((other) => JSON.stringify(other) !== JSON.stringify(offer)))
    return { refusal: 'The statement differs between configurations, so no one fix suits them all.' };
  const isKnown = (name: string, { model, scope }: { model: FileModel; scope: Scope }) =>
    isDeclared(scope, name, span.start) || model.inclusion.table.macro(name) !== undefined;
  const partial = lex(models[0]!.source.text, span.start, span.end).find(
    ({ kind, text }) => kind === 'identifier' && new Set(readings.map((each) => isKnown(text, each))).size > 1,
  );
  return partial ? { refusal: `'${partial.text}' is not declared in every configuration.` } : offer;
}

function fixesIn(scope: Scope, copies: readonly WriteNode[], operator: Token): Fix[] {
  const write = copies[0]!;
  const assertion = assertionAround(scope, write);
  const hoist = { ...hoistArgument(scope, { copies, assertion, dropped: true }), suitsAll: true };
  if (write.kind !== 'assignment' || write.operator !== '=' || !isWholeCondition(scope, write)) return [hoist];
  const title = `Compare ${quoted(scope.view.textOf(write.left))} with '=='`;
  const compare = { title, edits: [replace(operator, '==')], suitsAll: true };
  const { kind } = write.right;
  if (kind === 'call' || kind === 'message') return [hoist, compare];
  // `assert(count = 0)` is more likely a slip than a side effect.
  return kind === 'binary' || kind === 'assignment'
    ? [{ ...hoist, preferred: false }]
    : [compare, { ...hoist, preferred: false }];
}

function isWholeCondition({ view }: Scope, write: WriteNode): boolean {
  const span = view.span(write);
  const name = useAround(view, span)?.name ?? view.tokens[write.first - 2];
  const between = name && lex(view.file.source.text, name.end, span.start);
  return name !== undefined && /assert/i.test(name.text) && between?.length === 1;
}
