import type { If, Node } from '../../syntax/ast';
import type { Fix, Rule } from '../rule';
import { headOf } from './conditions';
import { invertIntoGuard } from './guard-clause';
import { mergeIfs } from './merge-ifs';

export const deepNesting: Rule = {
  id: 'deep-nesting',
  severity: 'off',
  summary: '`if` statements are nested more deeply than the limit.',
  explanation: `This code runs only if {depth} conditions hold, and its reader has to keep them all in mind, with the \`else\` that each may have far below. Nesting costs nothing at run time; it costs in reading.

Join conditions that belong together with \`&&\`, which tests them in the same order and stops at the first that fails. Or turn an outer \`if\` into a guard clause, which leaves early and lets the rest move left. The setting \`maxNesting\` is the limit, and an \`else if\` adds no depth.`,
  placeholders: { depth: '4' },
  bad: {
    'main.c': `void start(void);

void play(int loaded, int allowed, int idle, int audible) {
    if (loaded) {
        if (allowed) {
            if (idle) {
                if (audible) {
                    start();
                }
            }
        }
    }
}
`,
  },
  good: {
    'main.c': `void start(void);

void play(int loaded, int allowed, int idle, int audible) {
    if (!loaded) {
        return;
    }
    if (allowed && idle && audible) {
        start();
    }
}
`,
  },
  visit: {
    if(statement, { scope, view, maxNesting, report }) {
      if (isElseIf(statement)) return;
      const all = levelsOf(statement);
      if (all.length <= maxNesting) return;
      // An `if` inside a macro is not one that the reader sees.
      const levels = all.filter(({ first }) => view.tokens[first]!.written);
      if (levels.length !== maxNesting + 1 || levels[0] !== statement) return;
      report({
        span: headOf(statement, view),
        message: `This 'if' is nested ${levels.length} deep, and the limit is ${maxNesting}.`,
        names: { depth: `${levels.length}` },
        fixes: () => {
          const first = (among: readonly If[], rewrite: typeof mergeIfs): Fix[] =>
            among.flatMap((level) => rewrite(level, scope) ?? []).slice(0, 1);
          const fixes = [...first(levels.slice(1), mergeIfs), ...first(levels.slice(1).reverse(), invertIntoGuard)];
          return fixes.length > 0
            ? fixes
            : { refusal: 'No merge or guard clause here is sure to keep the meaning. A function of its own may help.' };
        },
      });
    },
  },
};

const isElseIf = (statement: If) => statement.parent?.kind === 'if' && statement.parent.alternative === statement;

/** The statement and those around it, innermost first. A chain of `else if` counts once. */
function levelsOf(statement: If): If[] {
  const levels = [statement];
  for (let node: Node = statement, above; (above = node.parent); node = above) {
    if (above.kind === 'if' && !(node.kind === 'if' && isElseIf(node))) levels.push(above);
  }
  return levels;
}
