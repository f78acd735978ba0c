// Go to definition for what the preprocessor leaves: locals, functions, types, classes, protocols and members.
import type { Token } from '../../preprocessor/token';
import type { FileModel } from '../../semantics/file-model';
import { declarationsOfSelector, isInstanceMember } from '../../semantics/members';
import { Scope } from '../../semantics/scope';
import { declaredIn, type DeclaredSymbol, type Namespace } from '../../semantics/symbols';
import { declarationsOf, typeOf, type Resolution } from '../../semantics/types';
import type { Member, Node, TokenRange, TypeName } from '../../syntax/ast';
import { syntaxOf } from '../../syntax/file-syntax';
import { enclosing, walk } from '../../syntax/traversal';
import type { View } from '../../syntax/view';
import { tagKeywords } from '../../syntax/words';
import { touches, type Location } from '../../text/span';
import type { Workspace } from '../workspace';
import { declaredAnywhere, locationOf } from './declarations';

type Find = (namespace: Namespace, name: string) => DeclaredSymbol[];

const finder =
  (workspace: Workspace, model: FileModel): Find =>
  (namespace, name) =>
    declaredAnywhere(workspace, model, namespace, name);

/** For a name in compiled code, or the name that a macro there pastes together. Absent if the tree has neither. */
export function definitionsInCode(workspace: Workspace, model: FileModel, name: Token): Location[] | undefined {
  for (const view of model.syntax.unitAt(name.start)?.views ?? []) {
    const at = indexOf(view, name);
    if (at >= 0) return resolve(finder(workspace, model), model, view, at);
  }
  return undefined;
}

/** For a name with no tree around it, as in a macro's body. */
export function definitionsByName(workspace: Workspace, model: FileModel, name: string): Location[] {
  return best(byName(finder(workspace, model), name)).map(locationOf);
}

function indexOf({ tokens }: View, { start }: Token): number {
  const here = tokens.flatMap((token, i) => (token.start === start ? [i] : []));
  const written = here.find((i) => tokens[i]!.written);
  return written ?? (here.length === 1 && tokens[here[0]!]!.pasted ? here[0]! : -1);
}

function byName(find: Find, name: string): DeclaredSymbol[] {
  for (const namespace of ['ordinary', 'protocol', 'selector', 'member'] as const) {
    const symbols = find(namespace, name);
    if (symbols.length > 0) return symbols;
  }
  return [];
}

function resolve(find: Find, model: FileModel, view: View, at: number): Location[] {
  const scope = new Scope(view, model);
  const { words } = view.fragment;
  const node = view.nodeAt(at);
  const here = (range: TokenRange) => [{ path: view.file.source.path, ...view.span(range) }];
  const isPart = ({ first }: TokenRange) => first === at;

  const declared = declaredIn(view.fragment).find(
    (each) => each.kind !== 'unparsed' && (each.node.kind === 'method' ? each.node.parts : [each.at]).some(isPart),
  );
  if (declared) return counterparts(find, { ...declared, view });
  if (node?.kind === 'message' && node.parts.some(isPart)) {
    const anywhere = () => [...find('selector', node.selector), ...declarationsOfSelector(scope, node.selector)];
    return implementations(find, declarationsOf(scope, node), anywhere);
  }
  if (node?.kind === 'member' && isPart(node.name)) {
    const field = fieldOf(scope, model, node);
    if (field) return field;
    const anywhere = () => [...find('member', node.name.text), ...find('selector', node.name.text)];
    return implementations(find, declarationsOf(scope, node), anywhere);
  }
  if (node?.kind === 'unevaluated' && node.keyword === '@selector')
    return best(find('selector', words.slice(node.first + 3, node.last).join(''))).map(locationOf);
  if (node?.kind === 'goto') return labelsNamed(node, node.name.text).flatMap(here);

  const local = node && scope.locals(node).at(words[at]!, at);
  if (local?.kind === 'local') return here(local.variable.name!);
  if (local?.kind === 'local-enumerator') return here(local.enumerator.name);
  const referent = node?.kind === 'identifier' ? scope.resolve(node) : undefined;
  if (referent?.kind === 'instance-variable') return referent.symbols.map(locationOf);
  return best(named(find, words, at, node)).map(locationOf);
}

function named(find: Find, words: readonly string[], at: number, node: Node | undefined): DeclaredSymbol[] {
  const name = words[at]!;
  if (tagKeywords.has(words[at - 1] ?? '')) return find('tag', `${words[at - 1]} ${name}`);
  if (node?.kind === 'identifier') return find('ordinary', name);
  if (node?.kind === 'synthesize') return find('member', name);
  // A class and a protocol may share a name, as `NSObject` does.
  const listed = (words[at - 1] === '<' || words[at - 1] === ',') && (words[at + 1] === '>' || words[at + 1] === ',');
  const protocols = listed || words[at - 2] === 'protocol' ? find('protocol', name) : [];
  if (protocols.length > 0) return protocols;
  return node?.kind === 'unparsed' ? byName(find, name) : find('ordinary', name);
}

function labelsNamed(from: Node, name: string): TokenRange[] {
  const labels: TokenRange[] = [];
  walk(enclosing(from, 'block', 'function', 'method') ?? from, (node) => {
    if (node.kind === 'label' && node.name.text === name) labels.push(node.name);
  });
  return labels;
}

/** Absent unless the object is known to be a structure. */
function fieldOf(scope: Scope, model: FileModel, { object, arrow, name }: Member): Location[] | undefined {
  const type = typeOf(scope, object);
  const structure = arrow ? type.target : type;
  if (structure?.kind !== 'struct') return undefined;
  const fields = structure.members ?? scope.lookup('tag', structure.name ?? '')[0]?.type?.fields;
  const field = fields?.find((each) => each.name?.text === name.text)?.name;
  if (!field) return [];
  // A tree does not know its view, so look for the declaration that has these very fields.
  const hasFields = (written?: TypeName): boolean =>
    written?.fields === fields || (written?.fields ?? []).some((each) => hasFields(each.type));
  const syntaxes = [model.inclusion, ...model.included()].map(syntaxOf);
  const view = structure.site
    ? scope.view
    : syntaxes
        .flatMap(({ units }) => units.flatMap(({ views }) => views))
        .find(({ fragment }) => declaredIn(fragment).some((each) => hasFields(each.type)));
  return view ? [{ path: view.file.source.path, ...view.span(field) }] : [];
}

function implementations(find: Find, { symbols, certain }: Resolution, anywhere: () => DeclaredSymbol[]): Location[] {
  if (!certain) return best(anywhere()).map(locationOf);
  return best(symbols.flatMap((symbol) => [symbol, ...(symbol.kind === 'method' ? sameAs(find, symbol) : [])])).map(
    locationOf,
  );
}

/** Every declaration of the same thing. A protocol's method is the same as each that may implement it. */
function sameAs(find: Find, symbol: DeclaredSymbol): DeclaredSymbol[] {
  const [namespace] = symbol.keys[0]!.split(' ');
  const owner = symbol.context.container;
  const isMember = namespace === 'selector' || namespace === 'member';
  return find(namespace as Namespace, symbol.name).filter((other) => {
    if (!isMember) return true;
    const related = other.context.container?.name === owner?.name || (owner?.kind === 'protocol' && other.defines);
    return related && isInstanceMember(other) === isInstanceMember(symbol);
  });
}

function counterparts(find: Find, symbol: DeclaredSymbol): Location[] {
  const own = locationOf(symbol);
  const others = sameAs(find, symbol).filter((other) => {
    const location = locationOf(other);
    return location.path !== own.path || !touches(own, location.start);
  });
  const wanted = rankOf(symbol) === 0 ? others.filter((other) => rankOf(other) === 1) : best(others);
  return wanted.length > 0 ? wanted.map(locationOf) : [own];
}

/** A definition is 0, a declaration 1, and a category or a forward declaration 2. */
function rankOf({ node, defines }: DeclaredSymbol): number {
  if (node.kind === 'forward' || (node.kind === 'container' && node.container.category !== undefined)) return 2;
  return defines ? 0 : 1;
}

/** A category or an `@class` is not where a class of the SDK is defined. */
function best(symbols: readonly DeclaredSymbol[]): DeclaredSymbol[] {
  const least = symbols.some((symbol) => rankOf(symbol) === 0) ? 0 : 1;
  return symbols.filter((symbol) => rankOf(symbol) === least);
}
