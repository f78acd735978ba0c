import type { Declaration, Node } from '../../syntax/ast';
import { enclosing, walk } from '../../syntax/traversal';
import { bodyOf } from '../../semantics/control-flow';

/** Whether a `goto` or a `switch` can enter the scope of the declaration without running it. */
export function isJumpedOver(declaration: Declaration): boolean {
  const inScope = (node: Node) => declaration.last < node.first && node.last <= declaration.parent!.last;
  const labels = new Set<string>();
  const entering: string[] = [];
  let switched = false;
  walk(bodyOf(declaration) ?? declaration, (node) => {
    if (node.kind === 'label' && inScope(node)) labels.add(node.name.text);
    if (node.kind === 'goto' && !inScope(node)) entering.push(node.name.text);
    if (node.kind === 'case' && inScope(node)) switched ||= !inScope(enclosing(node, 'switch') ?? node);
  });
  return switched || entering.some((name) => labels.has(name));
}
