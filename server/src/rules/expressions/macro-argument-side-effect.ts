import type { Macro } from '../../preprocessor/macro';
import type { Expansion } from '../../preprocessor/token';
import { evaluationOf } from '../../semantics/accesses';
import { mayOverlap } from '../../semantics/places';
import type { Scope } from '../../semantics/scope';
import type { Node } from '../../syntax/ast';
import { enclosing, isExpression, isJump } from '../../syntax/traversal';
import type { View } from '../../syntax/view';
import { isWrittenOperator } from '../../syntax/words';
import { encloses, type Span } from '../../text/span';
import type { CodeContext, Rule } from '../rule';
import { isWrite, liveWritesAt, loopBoundedBy, useAround, type WriteNode } from './argument-writes';
import { conflictsAround } from './conflicts';
import { hoistArgument } from './hoist-argument';
import { orderDependent } from './order-dependent';
import { holds } from './regions';
import { orRefusal } from './rewriter';
import { unsequenced } from './unsequenced';
import { quoted } from './wording';

const larger = '#define LARGER(a, b) ((a) > (b) ? (a) : (b))\n\nint next(int *p, int least) {\n';

export const macroArgumentSideEffect: Rule = {
  id: 'macro-argument-side-effect',
  severity: 'warning',
  summary: 'A macro evaluates an argument that writes more than once.',
  explanation:
    '{macro} looks like a call, but a macro pastes the text of its argument wherever the parameter stands. So ' +
    '{write} can run more than once, and each time gives another value.\n\n' +
    'Give {write} a statement of its own. To mend every use, make {macro} an inline function, or have it copy the ' +
    'argument into a variable first.',
  placeholders: { macro: 'LARGER', write: 'p++' },
  bad: { 'next.c': `${larger}    int n = LARGER(*p++, least);\n    return n + *p;\n}\n` },
  good: { 'next.c': `${larger}    int n = LARGER(*p, least);\n    p++;\n    return n + *p;\n}\n` },
  checkView,
};

const mayRepeat = ({ parameterAt, body }: Macro) =>
  parameterAt.some((parameter, i) => parameter >= 0 && parameterAt.indexOf(parameter) < i) ||
  (parameterAt.some((parameter) => parameter >= 0) && body.some(({ text }) => text === 'for' || text === 'while'));

function checkView(context: CodeContext): void {
  const { view, scope } = context;
  if (!view.writesInArgument || !view.macros.some(mayRepeat)) return;
  const offsets = new Set(
    view.tokens.filter((token) => token.via && isWrittenOperator(token)).map(({ start }) => start),
  );
  for (const offset of offsets) {
    const copies = liveWritesAt(scope, offset);
    const span = copies[0] && view.exactSpan(copies[0]);
    const fault = span && repetitionOf(view, copies, span);
    if (!fault || isRepeatable(scope, copies[0]!)) continue;
    const isTold = (copy: WriteNode) =>
      conflictsAround(scope, copy).reported.some(
        ({ write, indeterminate }) =>
          write.node === copy && context.isOn(indeterminate ? orderDependent.id : unsequenced.id),
      );
    if (copies.some(isTold)) continue;
    const write = view.textOf(copies[0]!);
    const macro = fault.use.macro.name;
    context.report({
      span,
      message: `'${macro}' evaluates ${quoted(write)} ${fault.often}.`,
      names: { macro, write },
      fixes: () => orRefusal(() => [hoistArgument(scope, { copies })]),
    });
  }
}

/** As `list = table[0]` is: it stores the same value each time. */
function isRepeatable(scope: Scope, write: WriteNode): boolean {
  if (write.kind !== 'assignment' || write.operator !== '=') return false;
  const { effects } = evaluationOf(scope, [write]);
  const store = effects.at(-1);
  return (
    store?.kind === 'write' &&
    effects.every((each) => each === store || (each.kind === 'read' && !mayOverlap(scope, each.place, store.place)))
  );
}

function repetitionOf(
  view: View,
  copies: readonly WriteNode[],
  span: Span,
): { use: Expansion; often: string } | undefined {
  const first = copies[0]!;
  // A statement or a block that is handed to a macro is its to run as it likes. A write in another goes with that.
  let whole: Node = first;
  for (let node = first.parent; node && view.tokens[node.first]!.via; node = node.parent) {
    const isHanded = !isExpression(node) || isWrite(node);
    const own = isHanded && view.exactSpan(node);
    if (own && useAround(view, own)) whole = node;
  }
  const repeats = (a: Node, i: number) =>
    copies.slice(i + 1).some((b) => (whole === first || (holds(whole, a) && holds(whole, b))) && !areExclusive(a, b));
  const use = useAround(view, span);
  if (!use) return undefined;
  const isMacrosOwn = (loop: Node | undefined) => {
    const keyword = loop && view.tokens[loop.first]!;
    return keyword && !keyword.written && encloses(use, keyword);
  };
  // What the macro puts only into the body of its loop is meant to run again and again.
  const isLooped = (copy: Node) => {
    const loop = enclosing(copy, 'for', 'while');
    return isMacrosOwn(loop) && holds(loop!.body, copy);
  };
  if (copies.every(isLooped)) return undefined;
  if (copies.some(repeats)) return { use, often: 'more than once' };
  const isBound = (copy: Node) => isMacrosOwn(loopBoundedBy(copy)) && !comparesInArgument(view, copy);
  return copies.some(isBound) ? { use, often: 'each time round its loop' } : undefined;
}

/** The argument is then the loop's condition, which is meant to run each time round. */
function comparesInArgument(view: View, node: Node): boolean {
  let test = node.parent!;
  while (test.kind !== 'binary' || !/[<>=]/.test(test.operator)) test = test.parent!;
  return view.tokens[test.left.last + 1]!.written;
}

/** At most one of the two runs. `a` comes first. */
function areExclusive(a: Node, b: Node): boolean {
  let ours = a;
  let leaves = false;
  for (; !holds(ours.parent!, b); ours = ours.parent!) leaves ||= endsInJump(ours.parent!, b);
  const fork = ours.parent!;
  if (leaves || fork.kind === 'generic') return true;
  if (fork.kind === 'if' || fork.kind === 'conditional') return ours === fork.consequent;
  if (fork.kind === 'call' && fork.callee.kind === 'identifier' && fork.callee.name === '__builtin_choose_expr')
    return true;
  return (
    fork.kind === 'compound' &&
    fork.statements.some((each) => each.first > a.last && each.last < b.first && isJump(each))
  );
}

/** Whether running the node never leads on to `next`. */
function endsInJump(node: Node, next: Node): boolean {
  const last = node.kind === 'compound' ? node.statements.at(-1) : node;
  if (!last || !isJump(last)) return false;
  if (last.kind !== 'break' && last.kind !== 'continue') return true;
  let left = node;
  while (left.parent && !['switch', 'for', 'for-in', 'while', 'do'].includes(left.kind)) left = left.parent;
  return holds(left, next);
}
