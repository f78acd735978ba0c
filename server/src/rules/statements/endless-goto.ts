import { isNoReturn } from '../../semantics/call-effects';
import { bodyOf, flowGraphOf, isReachable, reachableFrom } from '../../semantics/control-flow';
import type { Scope } from '../../semantics/scope';
import type { Label, Node } from '../../syntax/ast';
import { enclosing } from '../../syntax/traversal';
import type { Rule } from '../rule';
import { mayTakeByName } from './local-access';
import { isReadWhole, mayLackBranch } from './read-whole';

export const endlessGoto: Rule = {
  id: 'endless-goto',
  severity: 'warning',
  summary: 'A `goto` jumps back to a label, and nothing between the two leads out.',
  explanation: `Every path from {label} comes to this \`goto\`, which jumps back to {label}. Nothing on the way returns, breaks, throws or jumps elsewhere, so the code after it never runs and the thread never gets away.

Put the jump under a condition, or add the missing way out. If a function called here ends the program, declare it \`_Noreturn\`. If the loop is meant to run for ever, \`for (;;)\` tells the reader so.`,
  placeholders: { label: 'again' },
  bad: {
    'main.c': `int attempt(void);

void sendReport(void) {
again:
    attempt();
    goto again;
}
`,
  },
  good: {
    'main.c': `int attempt(void);

void sendReport(void) {
again:
    if (attempt() < 0) goto again;
}
`,
  },
  visit: {
    goto(jump, { scope, view, report }) {
      const label = labelBefore(jump, scope);
      if (!label || !isEndless(label, jump, scope) || !isReadWhole(view, { first: label.first, last: jump.last }))
        return;
      if (mayLackBranch(scope, { first: label.first, last: jump.last }, (word) => exits.has(word))) return;
      const name = label.name.text;
      report({
        span: view.span({ first: jump.first, last: jump.name.last }),
        message: `This jump back to '${name}' loops for ever: nothing between the label and the jump leads out.`,
        names: { label: name },
        related: [{ ...view.span(label.name), message: 'The loop starts here.' }],
      });
    },
  },
};

const exits = new Set(['return', 'goto', 'break', 'throw', 'exit']);

function labelBefore(jump: Label, scope: Scope): Label | undefined {
  const { view } = scope;
  const { words } = view.fragment;
  const body = bodyOf(jump)!;
  for (let i = jump.first; (i = words.lastIndexOf(jump.name.text, i - 1)) > body.first;) {
    const node = words[i + 1] === ':' ? view.nodeAt(i) : undefined;
    if (node?.kind === 'label' && bodyOf(node) === body) return node;
  }
  return undefined;
}

function isEndless(label: Label, jump: Label, scope: Scope): boolean {
  // A jump out of a loop that has no other end only starts that loop afresh.
  const loop = enclosing(jump, 'for', 'while');
  if (loop && loop.first > label.first) return false;
  const owner = bodyOf(jump)!.parent!;
  if (owner.kind === 'function' && isNoReturn({ node: owner, words: scope.view.fragment.words })) return false;
  const { blockOf, exit } = flowGraphOf(bodyOf(jump)!, scope);
  const reached = reachableFrom([blockOf.get(label)!]);
  if (reached.has(exit) || !reached.has(blockOf.get(jump)!)) return false;
  const stays = (node: Node) =>
    label.first <= node.first &&
    node.first <= jump.last &&
    !(node.kind === 'call' && node.parent!.kind === 'expression' && mayTakeByName(node, scope));
  return [...reached].every(({ nodes }) => nodes.every(stays)) && isReachable(jump, scope);
}
