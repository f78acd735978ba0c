// The one place that knows tree-sitter.
import { dirname, join } from 'node:path';
import { difference } from '../text/edit';

/** A node of the grammar over the glyphs `first..last`. A leaf's type is its glyph's text. */
export interface RawNode {
  readonly type: string;
  readonly first: number;
  readonly last: number;
  readonly children: readonly RawNode[];
}

/** The tree of one statement. It is shared by all statements with the same glyphs. */
export type Shape = { readonly root: RawNode; readonly height: number } | 'error' | 'too deep';

/** What the native and the WebAssembly bindings share. Only the latter needs `delete`. */
interface Tree {
  readonly rootNode: { readonly hasError: boolean; walk(): Cursor };
  edit(
    edit: Record<`${'start' | 'oldEnd' | 'newEnd'}Index`, number> &
      Record<`${'start' | 'oldEnd' | 'newEnd'}Position`, Point>,
  ): unknown;
  delete?(): void;
}
interface Cursor {
  readonly nodeType: string;
  readonly nodeTypeId: number;
  gotoFirstChild(): boolean;
  gotoNextSibling(): boolean;
  gotoParent(): boolean;
  delete?(): void;
}
type Point = { row: number; column: number };
type Parse = (text: string, old: Tree | undefined) => Tree;

export type Binding = 'native' | 'webassembly';

/** Deeper trees would overflow the stack of whatever walks them. */
export const maxTreeDepth = 1200;
/** Below this many characters in common, a fresh parse is as quick as an incremental one. */
const worthReusing = 200;

let parse: Parse | undefined;
let previous: { readonly text: string; readonly tree: Tree } | undefined;

/** Must finish before a body is parsed. Falls back to WebAssembly where no native binary loads. */
export async function loadGrammar(wanted?: Binding): Promise<Binding> {
  previous = undefined;
  const native = wanted === 'webassembly' ? undefined : await loadNative().catch(() => undefined);
  parse = native ?? (await loadWebAssembly());
  return native ? 'native' : 'webassembly';
}

async function loadNative(): Promise<Parse> {
  const { default: Parser } = await import('tree-sitter');
  const { default: objc } = await import('tree-sitter-objc');
  const parser = new Parser();
  // Without node types, the binding skips making a class for each of them.
  parser.setLanguage({ language: objc.language } as Parameters<typeof parser.setLanguage>[0]);
  type Native = ReturnType<typeof parser.parse>;
  return (text, old) => parser.parse(text, old as Native | undefined, { bufferSize: text.length + 2 });
}

async function loadWebAssembly(): Promise<Parse> {
  const { Language, Parser } = await import('web-tree-sitter');
  // Beside the bundle, or in their packages when run from source.
  const bundled = __filename.endsWith('.js');
  const locate = (module: string, file: string) =>
    join(bundled ? __dirname : join(dirname(__dirname), '../../node_modules', module), file);
  await Parser.init({ locateFile: () => locate('web-tree-sitter', 'tree-sitter.wasm') });
  const parser = new Parser();
  parser.setLanguage(await Language.load(locate('tree-sitter-objc', 'tree-sitter-objc.wasm')));
  type Portable = NonNullable<ReturnType<typeof parser.parse>>;
  return (text, old) => parser.parse(text, old as Portable | undefined)!;
}

/** Reuses the tree of the last long statement when the text is much the same, as it is while one types in it. */
export function parseStatement(glyphs: readonly string[]): Shape {
  const text = `{ ${glyphs.join(' ')} }`;
  const long = text.length >= worthReusing;
  const tree = parse!(text, long ? editedTree(text) : undefined);
  const { rootNode } = tree;
  const shape = rootNode.hasError ? 'error' : copy(rootNode.walk(), glyphs);
  (long ? previous?.tree : tree)?.delete?.();
  if (long) previous = { text, tree };
  return shape;
}

function editedTree(text: string): Tree | undefined {
  // Error recovery can depend on the old tree, and the result must not.
  if (!previous || previous.tree.rootNode.hasError) return undefined;
  const { start, oldEnd, newEnd } = difference(previous.text, text);
  if (start + text.length - newEnd < Math.max(worthReusing, text.length / 2)) return undefined;
  const point = (column: number) => ({ row: 0, column });
  previous.tree.edit({
    startIndex: start,
    oldEndIndex: oldEnd,
    newEndIndex: newEnd,
    startPosition: point(start),
    oldEndPosition: point(oldEnd),
    newEndPosition: point(newEnd),
  });
  return previous.tree;
}

const noChildren: RawNode[] = [];
/** A node that starts at one of these is a leaf, with no need to ask. */
const neverFirst = new Set(') ] } , : ? = == >= + / << | && ||'.split(' '));
const typeNames: string[] = [];

/** Calls into the binding are the cost. Each glyph is one leaf, so counting leaves gives positions and types. */
function copy(cursor: Cursor, glyphs: readonly string[]): Shape {
  const top: RawNode[] = [];
  const path: { readonly first: number; readonly children: RawNode[] }[] = [{ first: 0, children: top }];
  let leaf = 0;
  let height = 0;
  try {
    // To the statement: into the file, into the braces, and past the first of them.
    if (!cursor.gotoFirstChild() || !cursor.gotoFirstChild() || !cursor.gotoNextSibling()) return 'error';
    while (path.length <= maxTreeDepth) {
      if (!neverFirst.has(glyphs[leaf]!) && cursor.gotoFirstChild()) {
        height = Math.max(height, path.push({ first: leaf, children: [] }));
        continue;
      }
      if (path.length === 1) return 'error';
      path[path.length - 1]!.children.push({ type: glyphs[leaf]!, first: leaf, last: leaf++, children: noChildren });
      while (!cursor.gotoNextSibling()) {
        const { first, children } = path.pop()!;
        cursor.gotoParent();
        const type = (typeNames[cursor.nodeTypeId] ??= cursor.nodeType);
        path[path.length - 1]!.children.push({ type, first, last: leaf - 1, children: children.slice() });
        if (path.length === 1) return leaf === glyphs.length ? { root: top[0]!, height } : 'error';
      }
    }
    return 'too deep';
  } finally {
    cursor.delete?.();
  }
}
