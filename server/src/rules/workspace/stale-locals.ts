// Code that only some configurations compile keeps the names of locals that have since been renamed or removed.
import { referencesIn, type Reference } from '../../semantics/references';
import type { Program } from '../../semantics/workspace-index';
import { enclosing } from '../../syntax/traversal';
import type { Use } from './absences';
import type { Sight } from './sights';
import { isCallee } from './uses';

/** The SDK's constants start with a capital or with `k` and a capital. */
const localName = /^_?(?!k[A-Z])[a-z]\w*$/;

/** It is spelled as a variable is, and nothing in the workspace declares it. */
export function looksLikeLocal({ index, project }: Program, name: string): boolean {
  return (
    localName.test(name) && !index.declares('ordinary', name) && !index.definesMacro(name) && !project.defines(name)
  );
}

/** It is used as a variable, in a place where we would have seen any declaration of one. */
export function standsAsLocal({ reference, scope }: Use): boolean {
  const { text, node } = reference;
  if (isCallee(node) || !enclosing(node, 'compound')) return false;
  if (scope.cplusplus || scope.view.undecided || scope.locals(node).partial) return false;
  // An instance variable may be inherited from the SDK.
  const { container } = scope.view.fragment.contextOf(node);
  const root = container && scope.lineage(container.name).at(-1);
  return root === 'NSObject' || !(text.startsWith('_') || (root && root === container.name));
}

export function isStale(use: Use, others: readonly Sight[]): boolean {
  if (!standsAsLocal(use)) return false;
  const { reference, model, offset } = use;
  const { text } = reference;
  const leavesItOut = (other: Sight) =>
    other.model.inclusion.activityAt(offset) === 'inactive' ||
    other.syntax.unitAt(offset)!.views.every(({ fragment }) => !fragment.words.includes(text));
  const other = others.find(
    (each) => each.models.some(({ selection }) => selection.platform === model.selection.platform) && leavesItOut(each),
  );
  // What the other configuration also takes from outside is likely to be the SDK's.
  const alsoFree = ({ text: name, role }: Reference) => name === text && role === 'value';
  return (
    other !== undefined &&
    !other.syntax.views.some(({ fragment }) => fragment.words.includes(text) && referencesIn(fragment).some(alsoFree))
  );
}
