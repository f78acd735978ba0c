// The jump that does the same as reaching the end of a statement.
import { isNoReturn } from '../../semantics/call-effects';
import { bodyOf } from '../../semantics/control-flow';
import type { Scope } from '../../semantics/scope';
import type { Block, Node, Statement } from '../../syntax/ast';
import { isJump, walk } from '../../syntax/traversal';

interface Exit {
  readonly text: string;
  /** The last token that the answer rests on. */
  readonly last: number;
  /** It is a copy of the very next statement. */
  readonly follows?: boolean;
}

export function exitAfter(statement: Statement, scope: Scope): Exit | undefined {
  const { view } = scope;
  for (let node: Node = statement, above; (above = node.parent); node = above) {
    const { last } = above;
    // A macro that closes a scope may have code of its own there in another version of its header.
    if (above.kind === 'compound' && !view.isPlain({ first: last, last })) return undefined;
    switch (above.kind) {
      case 'compound': {
        const next = above.statements[above.statements.indexOf(node as Statement) + 1];
        if (!next) continue;
        // Further out, the jump's names may mean other things than they do at the statement.
        const mentionsNames = (next.kind === 'return' || next.kind === 'throw') && next.value !== undefined;
        if (!isJump(next) || (node !== statement && mentionsNames) || !isShort(next, scope)) return undefined;
        return { text: view.textOf(next), last: next.last, follows: node === statement };
      }
      case 'if':
      case 'guarded':
        continue;
      case 'while':
      case 'do':
      case 'for':
      case 'for-in':
        return { text: 'continue;', last };
      case 'function': {
        const returnsVoid = above.type?.base === 'void' && above.type.derived.length === 1;
        return returnsVoid && !isNoReturn({ node: above, words: view.fragment.words })
          ? { text: 'return;', last }
          : undefined;
      }
      case 'method':
        return above.returns.base === 'void' && above.returns.derived.length === 0
          ? { text: 'return;', last }
          : undefined;
      case 'block':
        return returnsNothing(above, scope) ? { text: 'return;', last } : undefined;
      default:
        return undefined;
    }
  }
  return undefined;
}

/** Written on one line, with no braces: a copy of more would be harder to keep in step than the nesting is to read. */
function isShort(jump: Statement, { view }: Scope): boolean {
  const span = view.exactSpan(jump);
  const { lines } = view.file.source;
  if (!span || view.fragment.words.slice(jump.first, jump.last).includes('{')) return false;
  return lines.lineAt(span.start) === lines.lineAt(span.end);
}

function returnsNothing(block: Block, { view }: Scope): boolean {
  const { words } = view.fragment;
  const typed = words[block.first + 1] === 'void' ? block.first + 2 : block.first + 1;
  let nothing = words[typed] === '(' || words[typed] === '{';
  walk(block.body, (node) => {
    if (node.kind === 'return' && node.value && bodyOf(node) === block.body) nothing = false;
  });
  return nothing;
}
