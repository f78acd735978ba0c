// Whether the use of a name finds a declaration, and whether the compiler gets to see the use at all.
import { maybeSystemName } from '../../sdk/declared-names';
import { isSdkFunctionMacro } from '../../sdk/view-macros';
import type { FileModel } from '../../semantics/file-model';
import { declarationsOfSelector, setterOf } from '../../semantics/members';
import { referencesIn, type Reference } from '../../semantics/references';
import type { Scope } from '../../semantics/scope';
import type { DeclaredSymbol } from '../../semantics/symbols';
import type { Call, Node } from '../../syntax/ast';
import { enclosing } from '../../syntax/traversal';

/** The declarations in sight that could serve. For a member or a message, those of any class. */
export function symbolsFor(scope: Scope, { text, role, node }: Reference): readonly DeclaredSymbol[] {
  switch (role) {
    case 'protocol':
      return scope.lookup('protocol', text);
    case 'angled':
      return [...scope.lookup('protocol', text), ...scope.lookup('ordinary', text)];
    case 'interface':
      return scope.lookup('ordinary', text).filter((symbol) => !isClassForward(symbol));
    case 'selector':
      return node.kind === 'message' ? declarationsOfSelector(scope, node.selector) : [];
    case 'member':
      return [
        ...scope.lookup('member', text),
        ...[text, setterOf(text)].flatMap((name) => declarationsOfSelector(scope, name)),
      ];
    default: {
      const referent = node.kind === 'identifier' ? scope.resolve(node) : undefined;
      if (referent) return 'symbols' in referent ? referent.symbols : [];
      const instanceVariables =
        role === 'value' ? [text, text.slice(1)].flatMap((name) => scope.lookup('member', name)) : [];
      return [...scope.lookup('ordinary', text), ...instanceVariables];
    }
  }
}

const isClassForward = ({ node, words }: DeclaredSymbol) =>
  node.kind === 'forward' && words[node.first + 1] === 'class';

/** Something that could not be read may declare the name. */
export function mayBeDeclaredUnseen(scope: Scope, { text }: Reference): boolean {
  const { view } = scope;
  if (view.gapped || view.uncertain.has(text) || scope.lookup('unparsed', text).length > 0) return true;
  return referencesIn(view.fragment).some(
    ({ text: name, node: { parent } }) =>
      name === text &&
      parent?.kind === 'call' &&
      parent.parent?.kind === 'expression' &&
      mayDeclare(scope, parent, text),
  );
}

/** As `CREATE_AUTORELEASE_POOL(pool);` does. */
function mayDeclare(scope: Scope, { callee }: Call, name: string): boolean {
  return (
    callee.kind === 'identifier' && callee.name !== name && scope.mayBeMacro(callee) && !isSdkFunctionMacro(callee.name)
  );
}

/** The SDK's macros that drop their arguments, and the name whose definition makes them. */
const droppers: readonly (readonly [RegExp, string | undefined])[] = [
  [/^_*assert$/, 'NDEBUG'],
  [/^NSC?(Parameter)?Assert\d?$/, 'NS_BLOCK_ASSERTIONS'],
  [/^(NS(Debug|Warn)\w*Log|_*[Cc]heck\w*)$/, undefined],
];

/** The node lies in the arguments of what may be a macro that leaves them out in this model. */
export function mayBeDropped(scope: Scope, model: FileModel, node: Node, offset: number): boolean {
  const isUndefined = (name: string) => model.inclusion.meaningAt(name, offset).kind === 'undefined';
  for (let call = enclosing(node, 'call'); call; call = enclosing(call, 'call')) {
    const { callee } = call;
    if (callee.kind !== 'identifier' || callee === node || scope.resolve(callee).kind !== 'unknown') continue;
    const { name } = callee;
    const isSdks = isSdkFunctionMacro(name);
    const dropper = isSdks ? droppers.find(([pattern]) => pattern.test(name)) : undefined;
    if (dropper ? !dropper[1] || !isUndefined(dropper[1]) : scope.view.uncertain.has(name)) return true;
    // The missing header may lead to one of the workspace's.
    if (scope.missesHeader && model.translationUnit.environment.workspaceDefines(name)) return true;
    // Any other macro that drops its arguments stands as a statement; one whose value is used needs them.
    if (!isSdks && call.parent?.kind === 'expression' && !maybeSystemName(name) && scope.missesHeader) return true;
  }
  return false;
}

/** The node lies in the arguments of one of the SDK's assertions, to go by the name. */
export function isAsserted(node: Node): boolean {
  for (let call = enclosing(node, 'call'); call; call = enclosing(call, 'call')) {
    const { callee } = call;
    if (callee.kind !== 'identifier' || callee === node) continue;
    if (droppers.some(([pattern, flag]) => flag && pattern.test(callee.name))) return true;
  }
  return false;
}

export const isCallee = (node: Node) => node.parent?.kind === 'call' && node.parent.callee === node;
