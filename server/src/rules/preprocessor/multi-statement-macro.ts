import type { Macro } from '../../preprocessor/macro';
import { closerOf } from '../../preprocessor/token';
import { macroGraphOf } from '../../semantics/macro-graph';
import { mentionsOf, type Mention } from '../../semantics/macro-uses';
import type { Program } from '../../semantics/workspace-index';
import type { Compound, Node, Statement } from '../../syntax/ast';
import { parseBody } from '../../syntax/body';
import { childrenOf } from '../../syntax/traversal';
import type { View } from '../../syntax/view';
import { openerAt, type Words } from '../../syntax/words';
import { insert } from '../../text/edit';
import { spanOf } from '../../text/span';
import type { Fix, Refusal, Rule } from '../rule';
import { perMacro, runsIn, type Run } from './expansion-runs';
import { outsideBrackets } from './operators';

export const multiStatementMacro: Rule = {
  id: 'multi-statement-macro',
  severity: 'warning',
  flags: ['-Wmultistatement-macros'],
  summary: 'A macro of several statements is the body of an `if` or a loop that has no braces.',
  explanation:
    '{macro} reads as one statement but expands to several. The {keyword} governs only the first, and the rest run ' +
    'once, whatever it decides.\n\n' +
    'Wrap the definition in `do { … } while (0)`, which makes it one statement that takes a semicolon.',
  placeholders: { macro: 'RESET', keyword: 'if' },
  bad: { 'main.m': '#define RESET(p) (p)[0] = 0; (p)[1] = 0\n\nvoid clear(int *p) {\n    if (p) RESET(p);\n}\n' },
  good: {
    'main.m':
      '#define RESET(p) do { (p)[0] = 0; (p)[1] = 0; } while (0)\n\nvoid clear(int *p) {\n    if (p) RESET(p);\n}\n',
  },

  checkView({ view, report }) {
    const { words } = view.fragment;
    const reported = new Set<number>();
    // The innermost macro comes first, since it is the one to mend.
    for (const run of runsIn(view, mayHoldStatements).sort((a, b) => a.last - a.first - (b.last - b.first))) {
      const keyword = run.slot === undefined && !reported.has(run.first) ? governing(words, run.first) : undefined;
      const block = keyword && statementsOf(words, run);
      if (!block) continue;
      reported.add(run.first);
      const { name } = run.expansion.macro;
      report({
        span: spanOf(run.expansion),
        message: `The '${keyword}' governs only the first of the statements that '${name}' expands to.`,
        names: { macro: name, keyword },
        fixes: (_, program) => fixesFor(run, block, view, program),
      });
    }
  },
};

/** Something follows a `;` or a `}` that no bracket encloses. */
const mayHoldStatements = perMacro(({ body }) => {
  const outside = new Set(outsideBrackets(body));
  const endsBlock = (i: number) => body[i]!.text === '}' && outside.has(i + 1) && body[i + 1]!.text !== 'while';
  return body.some(({ text }, i) => i < body.length - 1 && (text === ';' ? outside.has(i) : endsBlock(i)));
});

/** The keyword whose body starts at `index`. */
function governing(words: Words, index: number): string | undefined {
  if (words[index - 1] !== ')') return words[index - 1] === 'else' ? 'else' : undefined;
  const open = openerAt(words, index - 1);
  return ['if', 'while', 'for'].find((keyword) => keyword === words[open - 1]);
}

interface Block {
  readonly statements: readonly Statement[];
  /** Its last statement is a head, such as `if (x)`, that takes its body from after the use. */
  readonly isOpen: boolean;
}

function statementsOf(words: Words, { first, last }: Run): Block | undefined {
  const own = ['{', ...words.slice(first, last + 1), ';', '}'];
  const body: Compound = parseBody(own, { first: 0, last: own.length - 1 }).body;
  const isEmpty = (node: Node) => node.kind === 'expression' && !node.expression;
  const statements = body.statements.filter((statement) => !isEmpty(statement));
  const acts = statements.filter(({ kind }) => kind !== 'label' && kind !== 'case');
  if (acts.length < 2 || acts.some(({ kind }) => kind === 'unparsed')) return undefined;
  const endsEmpty = (node: Node | undefined): boolean =>
    node !== undefined && (isEmpty(node) ? node.first === own.length - 2 : endsEmpty(childrenOf(node).at(-1)));
  return { statements, isOpen: endsEmpty(statements.at(-1)) };
}

function fixesFor({ expansion, last }: Run, block: Block, view: View, program: Program): Fix[] | Refusal {
  const { macro } = expansion;
  if (block.isOpen) return { refusal: `'${macro.name}' ends in a statement that goes on after it.` };
  const fixes: Fix[] = [];
  const refusal = whyNotWrapped(macro, block, program);
  if (!refusal) {
    const { path } = macro.directive!.source;
    const [start, end] = [macro.body[0]!, macro.body.at(-1)!];
    const edits = [
      { ...insert(start.start, start.spaceBefore ? 'do { ' : ' do { '), path },
      { ...insert(end.end, `${end.text === ';' ? '' : ';'} } while (0)`), path },
    ];
    fixes.push({ title: `Wrap ${macro.name} in do { } while (0)`, edits, preferred: true, suitsAll: true });
  }
  const next = view.tokens[last + 1];
  const hasSemicolon = next?.text === ';' && next.written && !next.via;
  const declares = block.statements.some(({ kind }) => kind === 'declaration');
  const isComplete = hasSemicolon || [';', '}'].includes(view.tokens[last]!.text);
  if (expansion.name.written && isComplete && !declares) {
    const edits = [insert(expansion.start, '{ '), insert(hasSemicolon ? next.end : expansion.end, ' }')];
    fixes.push({ title: 'Put braces around this use', edits, preferred: fixes.length === 0, suitsAll: hasSemicolon });
  }
  return fixes.length > 0 ? fixes : { refusal: refusal! };
}

function whyNotWrapped({ name, directive }: Macro, { statements }: Block, program: Program): string | undefined {
  if (!directive || program.project.isVendored(directive.source.path))
    return `'${name}' is not defined in your own code.`;
  if (statements.some((statement) => jumpsOut(statement, ['break', 'continue', 'case'])))
    return `A 'break', 'continue' or 'case' in '${name}' would come to belong to the new loop.`;
  const uses = mentionsOf(program, [name]).filter(({ role }) => role === 'code' || role === 'body');
  if (mayLendVariable(directive.macro!, statements, uses, program))
    return `'${name}' declares a variable, which code after it may use.`;
  return uses.every((use) => isOwnStatement(use, directive.macro!))
    ? undefined
    : `Not every use of '${name}' is a plain statement with a semicolon.`;
}

/** Whether the rest of a block that holds a use may name what the macro declares. */
function mayLendVariable(
  macro: Macro,
  statements: readonly Statement[],
  uses: readonly Mention[],
  program: Program,
): boolean {
  const declarations = statements.filter((statement) => statement.kind === 'declaration');
  if (declarations.length === 0) return false;
  const names = declarations.flatMap(({ variables }) => variables.map(({ name }) => name?.text ?? ''));
  const isOwn = (name: string) => macro.body.some(({ text }, slot) => text === name && macro.parameterAt[slot]! < 0);
  // Braces in a declaration may define a type or enumerators.
  if (names.length === 0 || !names.every(isOwn) || macro.body.some(({ text }) => ['{', '##'].includes(text)))
    return true;
  const spellings = new Set(macroGraphOf(program).carriersOf(names));
  spellings.delete(macro.name);
  return uses.some(({ role, tokens, index }) => {
    for (let i = index + 1, depth = 0; i < tokens.length && depth >= 0; i++) {
      const { text } = tokens[i]!;
      if (spellings.has(text)) return true;
      depth += text === '{' ? 1 : text === '}' ? -1 : 0;
    }
    return role === 'body';
  });
}

function jumpsOut(node: Node, kinds: readonly Node['kind'][]): boolean {
  if (kinds.includes(node.kind)) return true;
  if (['while', 'do', 'for', 'for-in', 'block'].includes(node.kind)) return false;
  const inner = node.kind === 'switch' ? kinds.filter((kind) => kind === 'continue') : kinds;
  return childrenOf(node).some((child) => jumpsOut(child, inner));
}

function isOwnStatement({ tokens, index }: Mention, macro: Macro): boolean {
  const last = macro.parameters ? closerOf(tokens, index + 1) : index;
  if (last < 0 || (macro.parameters && tokens[index + 1]?.text !== '(')) return false;
  const jumps = tokens.slice(index, last).some(({ text }) => text === 'break' || text === 'continue');
  const starts = index === 0 || [';', '{', '}', ')', ':', 'else'].includes(tokens[index - 1]!.text);
  return starts && !jumps && tokens[last + 1]?.text === ';';
}
