import { branchesAround } from '../../preprocessor/directive';
import { indentAt, lineEndAt, startOfComments, startsLine } from '../../rules/layout';
import { capitalized, freeName, wordsOf } from '../../rules/preprocessor/name-words';
import type { FileModel } from '../../semantics/file-model';
import { isNameTaken } from '../../semantics/macro-uses';
import { Scope } from '../../semantics/scope';
import type { Node } from '../../syntax/ast';
import { enclosing } from '../../syntax/traversal';
import { insert, replace } from '../../text/edit';
import { encloses } from '../../text/span';
import type { Refactor } from '../refactor';
import { standInFor } from './constant-contexts';
import { constantHead, constantTypeOf } from './constant-types';

/** The constant goes above the function or method, and takes a name from what the number is given to. */
export const extractConstant: Refactor = {
  kind: 'extract',

  offer({ model, program, span }) {
    const { source } = model;
    if (!/[\d.]/.test(source.text.slice(Math.max(0, span.start - 2), span.start + 2))) return [];
    const view = model.syntax.unitAt(span.start)?.views[0];
    const index =
      view?.tokens.findIndex((each) => each.written && each.kind === 'number' && encloses(each, span)) ?? -1;
    const token = view?.tokens[index];
    // A macro may also stringize or paste its argument; 0 may be a null pointer, and is no magic.
    if (!view || !token || token.via || token.text === '0') return [];
    const node = view.nodeAt(index);
    const owner = node && enclosing(node, 'function', 'method');
    const type = constantTypeOf([token]);
    if (!node || !owner?.braces || index < owner.braces.first || !type) return [];

    const isBoxed = view.fragment.words[index - 1] === '@';
    const isSignedBox = view.fragment.words[index - 2] === '@' && '+-'.includes(view.fragment.words[index - 1]!);
    const standIn = isBoxed ? 'variable' : standInFor(index, new Scope(view, model));
    const head = view.tokens[0]!;
    const isInSight = [undefined, ...branchesAround(source.branchAt(token.start))].includes(
      source.branchAt(head.start),
    );
    if (isSignedBox || !isInSight || !startsLine(source, head.start) || (standIn !== 'variable' && type !== 'int'))
      return [];
    if (node.kind === 'unparsed' || enclosing(node, 'unparsed')) return [];
    const isRepeated = (each: FileModel) => each.repeats().some((other) => other.activityAt(head.start) !== 'inactive');
    if (program.models(source.path).some(isRepeated)) return [];

    const stem = wordsOf(roleOf(node) ?? 'constant')
      .map(capitalized)
      .join('');
    const name = freeName([`k${stem}`], (each) => isNameTaken(each, model, program));
    const declaration =
      standIn === 'variable' ? `${constantHead(type)} ${name} = ${token.text};` : `enum { ${name} = ${token.text} };`;
    const lineEnd = lineEndAt(source, head.start);
    const from = Math.max(view.unit.start, source.directives[source.directivesBefore(head.start) - 1]?.end ?? 0);
    const edits = [
      insert(startOfComments(source, head.start, from), indentAt(source, head.start) + declaration + lineEnd + lineEnd),
      replace(token, isBoxed ? `(${name})` : name),
    ];
    return [{ title: `Extract ${token.text} to the constant ${name}`, edits, introduces: [name], suitsAll: true }];
  },
};

/** A word for what the value is for. */
function roleOf(node: Node): string | undefined {
  const { parent } = node;
  switch (parent?.kind) {
    case 'variable':
      return parent.name?.text;
    case 'assignment':
      return nameOf(parent.left);
    case 'message': {
      const keyword = parent.parts[parent.arguments.findIndex((argument) => argument === node)]?.text;
      return keyword?.replace(/^(set|with|.*With|.*For|after)(?=[A-Z])/, '');
    }
    case 'binary': {
      const other = nameOf(parent.left === node ? parent.right : parent.left);
      const isBound = ['<', '>', '<=', '>='].includes(parent.operator);
      return isBound && other ? `${other}_limit` : roleOf(parent);
    }
    case 'unary':
    case 'parenthesized':
    case 'cast':
      return roleOf(parent);
    default:
      return node.kind === 'variable' && node.name ? `${node.name.text}_size` : undefined;
  }
}

function nameOf(node: Node): string | undefined {
  return node.kind === 'identifier' ? node.name : node.kind === 'member' ? node.name.text : undefined;
}
