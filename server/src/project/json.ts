// The package's main entry loads its parts in a way that a bundler cannot follow.
import { getNodeValue, parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser/lib/esm/main.js';
import type { Span } from '../text/span';
import { Unparsable } from './build-files';

export type JsonNode = Node;

/** Takes comments and trailing commas. Gives nothing for a text that holds no value. */
export function parseJson(text: string): { tree: JsonNode | undefined; errors: Unparsable[] } {
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  return { tree, errors: errors.map(describe) };
}

/** Tries the engine's far quicker parser first. */
export function parseJsonValue(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const { tree, errors } = parseJson(text);
    if (errors[0] || !tree) throw errors[0] ?? new Unparsable('it is empty');
    return getNodeValue(tree);
  }
}

function describe(error: ParseError): Unparsable {
  const cause = printParseErrorCode(error.error).replace(/\B[A-Z]/g, ' $&');
  return new Unparsable(`it is not valid JSON (${cause.toLowerCase()})`, spanOfNode(error));
}

export function spanOfNode({ offset, length }: { offset: number; length: number }): Span {
  return { start: offset, end: offset + length };
}

/** The keys and values of an object, less any that is half written. */
export function membersOf(node: JsonNode | undefined): { key: JsonNode; name: string; value: JsonNode }[] {
  if (node?.type !== 'object') return [];
  return (node.children ?? []).flatMap(({ children: [key, value] = [] }) =>
    key && value ? [{ key, name: String(key.value), value }] : [],
  );
}

export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
