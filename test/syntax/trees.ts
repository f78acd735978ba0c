import type { Node, TypeName, Variable } from '../../server/src/syntax/ast';
import { syntaxOf, type FileSyntax } from '../../server/src/syntax/file-syntax';
import { childrenOf, walk } from '../../server/src/syntax/traversal';
import { translationUnit } from '../preprocessor/read';

/** The syntax of `a.m`. */
export function parse(text: string, headers: Record<string, string> = {}): FileSyntax {
  return syntaxOf(translationUnit({ 'a.m': text, ...headers }).main);
}

export const viewsOf = (syntax: FileSyntax) => syntax.units.flatMap((unit) => unit.views);
export const declarationsOf = (syntax: FileSyntax) => viewsOf(syntax).flatMap((view) => view.fragment.declarations);

/** Each top-level declaration, printed. */
export function top(text: string, headers: Record<string, string> = {}): string[] {
  return declarationsOf(parse(text, headers)).map(print);
}

/** The statements of a function with this body, printed. */
export function body(text: string): string {
  const [definition] = declarationsOf(parse(`void f(void) {\n${text}\n}`));
  if (definition?.kind !== 'function') throw new Error('It is not a function.');
  return definition.body!.statements.map(print).join(' ');
}

/** A type from its name outwards: `[]*int` is an array of pointers to `int`. */
export function printType({ derived, qualifiers, base, angled }: TypeName): string {
  const marks = { pointer: '*', block: '^', reference: '&', array: '[]' };
  const steps = derived.map((step) =>
    step.kind === 'function' ? `(${step.parameters.map(printVariable).join(', ')})` : marks[step.kind],
  );
  const names = angled.length > 0 ? `<${angled.map(({ text }) => text).join()}>` : '';
  return steps.join('') + [...qualifiers, base || '?'].join(' ') + names;
}

function printVariable({ name, type, initializer }: Variable): string {
  return `${name ? `${name.text}:` : ''}${printType(type)}${initializer ? `=${print(initializer)}` : ''}`;
}

/** In prefix form, with every node in parentheses. */
export function print(node: Node): string {
  const list = (...heads: string[]) => `(${[...heads, ...childrenOf(node).map(print)].join(' ')})`;
  switch (node.kind) {
    case 'identifier':
      return node.name;
    case 'literal':
      return node.parts.join('');
    case 'variable':
      return printVariable(node);
    case 'expression':
      return node.expression ? print(node.expression) : ';';
    case 'compound':
      return `{${node.statements.map(print).join(' ')}}`;
    case 'unary':
    case 'binary':
    case 'assignment':
      return list(node.operator);
    case 'step':
      return list(node.prefix ? `${node.operator}_` : `_${node.operator}`);
    case 'member':
      return list((node.arrow ? '->' : '.') + node.name.text);
    case 'message':
      return list('message', node.selector);
    case 'cast':
      return list('cast', printType(node.type));
    case 'list':
      return list(node.form);
    case 'unevaluated':
      return list(node.kind, node.keyword);
    case 'label':
    case 'goto':
    case 'container':
      return list(node.kind, node.name.text);
    case 'function':
      return list(node.kind, node.name?.text ?? '?');
    case 'method':
      return list((node.instance ? '-' : '+') + node.selector, printType(node.returns));
    default:
      return list(node.kind);
  }
}

/** All that can be asked of a file's syntax, as plain data. */
export function describeSyntax(syntax: FileSyntax): unknown[] {
  return syntax.units.map(({ start, end, before, after, views }) => ({
    ...{ start, end, before, after },
    views: views.map((view) => {
      const { words, declarations } = view.fragment;
      const nodes: string[] = [];
      for (const declaration of declarations) {
        walk(declaration, (node) => void nodes.push(`${node.kind} ${node.first} ${node.last}`));
      }
      const { undecided, gapped, pragmas } = view;
      return {
        ...{ undecided, gapped, pragmas, words: words.join(' '), nodes: nodes.join() },
        trees: declarations.map(print).join(),
        macros: view.macros.map(({ name }) => name).join(),
        tokens: view.tokens.map(({ text, start, end }) => `${text} ${start} ${end}`).join(),
      };
    }),
  }));
}
