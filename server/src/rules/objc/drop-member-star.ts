// Drops the star of a property and its instance variable, wherever they are declared.
import { setterOf } from '../../semantics/members';
import { Scope } from '../../semantics/scope';
import { isArithmetic, typeOf, typeOfName } from '../../semantics/types';
import type { Program } from '../../semantics/workspace-index';
import type { FileModel } from '../../semantics/file-model';
import type { Node, Variable } from '../../syntax/ast';
import { enclosing } from '../../syntax/traversal';
import type { Fix, Refusal } from '../rule';
import { needsPointer, starRemoval } from './stars';

export function dropMemberStar(name: string, own: FileModel, program: Program): Fix[] | Refusal {
  const stem = name.replace(/^_/, '');
  const setter = setterOf(stem);
  const spellings = new Set([stem, `_${stem}`, setter.slice(0, -1)]);
  const sources = [own.source, ...[...spellings].flatMap((each) => program.index.filesContaining(each))];
  const edits = new Map<string, Fix['edits'][number]>();
  const classes = new Set<string | undefined>();
  for (const path of new Set(sources.map((source) => source.path))) {
    for (const model of program.models(path)) {
      model.refresh();
      for (const view of model.syntax.units.flatMap(({ views }) => views)) {
        const scope = new Scope(view, model);
        for (const [index, word] of view.fragment.words.entries()) {
          if (!spellings.has(word)) continue;
          const node = view.nodeAt(index);
          if (node?.kind !== 'variable' || !isStarredMember(scope, node)) {
            if (node && bearsNumber(scope, node, spellings, setter)) continue;
            return { refusal: `'${name}' is also used as a pointer, or may be.` };
          }
          const edit = starRemoval(view, node);
          if ('refusal' in edit) return edit;
          if (program.project.isVendored(path)) return { refusal: `'${name}' is not declared in your own code.` };
          edits.set(`${path} ${edit.start}`, { ...edit, path });
          classes.add(view.fragment.contextOf(node).container?.name);
        }
      }
    }
  }
  if (classes.size !== 1) return { refusal: `It is not certain which declarations of '${name}' belong together.` };
  // Not preferred: it changes the class's interface, which code outside the workspace may use.
  return [{ title: `Drop the star where '${name}' is declared`, edits: [...edits.values()] }];
}

function isStarredMember(scope: Scope, variable: Variable): boolean {
  const { derived } = variable.type;
  if (derived.length !== 1 || derived[0]!.kind !== 'pointer' || !enclosing(variable, 'property', 'container'))
    return false;
  const { target } = typeOfName(scope, variable.type);
  return target !== undefined && isArithmetic(target);
}

/** Whether a node that spells one of the names stays right once the member is a plain number. */
function bearsNumber(scope: Scope, node: Node, spellings: ReadonlySet<string>, setter: string): boolean {
  const isAccessor = (selector: string) => selector === setter || spellings.has(selector);
  switch (node.kind) {
    case 'variable':
      return true;
    case 'identifier':
      return scope.resolve(node).kind === 'local' || !needsPointer(scope, node, false);
    case 'member':
      return !needsPointer(scope, node, false);
    case 'message':
      if (node.selector === setter) return isArithmetic(typeOf(scope, node.arguments[0]!));
      return !isAccessor(node.selector) || !needsPointer(scope, node, false);
    case 'method':
      return !isAccessor(node.selector);
    case 'synthesize':
      return node.bindings.every(
        ({ property, variable }) => spellings.has(property.text) === spellings.has(variable.text),
      );
    default:
      return false;
  }
}
