// From the grammar's expression nodes to ours.
import { extended } from '../project/maps';
import { endOfName } from './ambiguities';
import type { Compound, Expression, Literal, Name, TokenRange, Unary } from './ast';
import { readParameters, readTypeName, unknownType } from './declarators';
import type { RawNode } from './grammar';
import type { Glyph } from './parse-view';
import {
  closing,
  closingAngle,
  isConstant,
  isName,
  isString,
  nameAt,
  pastAttributes,
  typeKeywords,
  type Words,
} from './words';

/** The grammar accepted something that is not C. The statement around it becomes `unparsed`. */
export class Unlowerable extends Error {}

export interface Lowering {
  readonly words: Words;
  readonly glyphs: readonly Glyph[];
  compound(node: RawNode): Compound;
}

export const unlowerable = new Unlowerable();

export function rangeOf({ glyphs }: Lowering, node: RawNode): TokenRange {
  return { first: glyphs[node.first]!.first, last: glyphs[node.last]!.last };
}

/** Set later. A node that is made with the field takes less room than one that gains it. */
export const parent = undefined;

const separators = new Set(['(', ')', '[', ']', '{', '}', ',', ':', '@']);
const operands = (node: RawNode) => node.children.filter((child) => !separators.has(child.type));

export function lowerExpression(lowering: Lowering, node: RawNode | undefined): Expression {
  if (!node) throw unlowerable;
  const { words, glyphs } = lowering;
  const { children } = node;
  const first = glyphs[node.first]!.first;
  const last = glyphs[node.last]!.last;
  if (children.length === 0 && (node.type === '0' || node.type === 'x')) return atom(words, first, last);
  if (node.type === 'message_expression') return message(lowering, node, first, last);
  return operation(lowering, node, first, last);
}

function operation(lowering: Lowering, node: RawNode, first: number, last: number): Expression {
  const { words, glyphs } = lowering;
  const { children } = node;
  const lower = (child: RawNode | undefined) => lowerExpression(lowering, child);
  switch (node.type) {
    case 'parenthesized_expression':
      return children[1]!.type === 'compound_statement'
        ? { kind: 'statement-expression', first, last, parent, body: lowering.compound(children[1]!) }
        : { kind: 'parenthesized', first, last, parent, inner: lower(children[1]) };
    case 'pointer_expression':
      return prefixed(words, glyphs[node.first]!, lower(children[1]));
    case 'update_expression':
      return {
        kind: 'step',
        first,
        last,
        parent,
        operator: words[last] as '++',
        prefix: false,
        operand: lower(children[0]),
      };
    case 'comma_expression': {
      // The grammar groups commas to the right.
      const values: Expression[] = [];
      let rest = node;
      for (; rest.type === 'comma_expression'; rest = rest.children[2]!) values.push(lower(rest.children[0]));
      return [...values, lower(rest)].reduce(comma);
    }
    case 'binary_expression':
    case 'assignment_expression': {
      const kind = node.type === 'assignment_expression' ? 'assignment' : 'binary';
      const operator = words[glyphs[children[1]!.first]!.first]!;
      return { kind, first, last, parent, operator, left: lower(children[0]), right: lower(children[2]) };
    }
    case 'conditional_expression': {
      const consequent = children.length === 5 ? lower(children[2]) : undefined;
      return {
        kind: 'conditional',
        first,
        last,
        parent,
        condition: lower(children[0]),
        consequent,
        alternative: lower(children.at(-1)),
      };
    }
    case 'call_expression': {
      const values = operands(children[1]!).map(lower);
      if (words[last] === ']')
        return { kind: 'subscript', first, last, parent, object: lower(children[0]), index: values.reduce(comma) };
      if (words[first] === '_Generic' && children[0]!.type === '0')
        return { kind: 'generic', first, last, parent, choices: values.slice(1) };
      return { kind: 'call', first, last, parent, callee: lower(children[0]), arguments: values };
    }
    case 'field_expression':
      return {
        kind: 'member',
        first,
        last,
        parent,
        object: lower(children[0]),
        arrow: words[last - 1] === '->',
        name: nameAt(words, last),
      };
    case 'subscript_expression':
      return { kind: 'subscript', first, last, parent, object: lower(children[0]), index: lower(children[2]) };
    case 'compound_literal_expression':
      return prefixed(words, glyphs[node.first]!, lower(children[3]));
    case 'initializer_list': {
      const values = operands(node).map((item) => (item.type === 'initializer_pair' ? item.children.at(-1) : item));
      return { kind: 'list', first, last, parent, form: 'initializer', items: values.map(lower) };
    }
    case 'array_literal':
      return { kind: 'list', first, last, parent, form: 'array', items: operands(node).map(lower) };
    case 'dictionary_literal':
      return {
        kind: 'list',
        first,
        last,
        parent,
        form: 'dictionary',
        items: operands(node).flatMap(operands).map(lower),
      };
    case 'block_literal': {
      const body = lowering.compound(children.at(-1)!);
      return { kind: 'block', first, last, parent, parameters: blockParameters(words, first, body.first), body };
    }
    case 'range_expression':
      return { kind: 'unevaluated', first, last, parent, keyword: '...' };
    default:
      throw unlowerable;
  }
}

function comma(left: Expression, right: Expression): Expression {
  return { kind: 'binary', first: left.first, last: right.last, parent, operator: ',', left, right };
}

function atom(words: Words, first: number, last: number): Expression {
  const word = words[first]!;
  if (first === last && isName(word) && !typeKeywords.has(word))
    return { kind: 'identifier', first, last, parent, name: word };
  const parts = words.slice(first, last + 1);
  const form = formOf(parts);
  if (form) return { kind: 'literal', first, last, parent, form, parts };
  if (first < last && isName(word) && endOfName(words, first, last) === last)
    return { kind: 'identifier', first, last, parent, name: parts[1] === '<' ? word : parts.join('') };
  return { kind: 'unevaluated', first, last, parent, keyword: word === '@' ? `@${words[first + 1]}` : word };
}

function formOf(parts: Words): Literal['form'] | undefined {
  const word = parts[0]!;
  if (parts.length === 1 && isConstant(word)) return word.endsWith("'") ? 'character' : 'number';
  if (!parts.some(isString) || parts.includes('(') || word === '{') return undefined;
  return word === '@' ? 'objc-string' : 'string';
}

/** `prefix` is an operator, or the parentheses of a cast. */
function prefixed(words: Words, prefix: TokenRange, operand: Expression): Expression {
  const { first } = prefix;
  const { last } = operand;
  const operator = words[first];
  if (operator === 'sizeof') return { kind: 'unevaluated', first, last, parent, keyword: operator };
  if (operator === '++' || operator === '--')
    return { kind: 'step', first, last, parent, operator, prefix: true, operand };
  if (operator !== '(') return { kind: 'unary', first, last, parent, operator: operator as Unary['operator'], operand };
  const type = readTypeName(words, first + 1, prefix.last - 1) ?? unknownType(first + 1);
  return { kind: 'cast', first, last, parent, type, operand };
}

function message(lowering: Lowering, node: RawNode, first: number, last: number): Expression {
  const { children } = node;
  let parts: Name[] = [];
  let args: Expression[] = [];
  let selector = '';
  for (let i = 2; i < children.length - 1; i++) {
    const child = children[i]!;
    const previous = children[i - 1]!.type;
    if (previous === ':' || previous === ',') args = extended(args, lowerExpression(lowering, child));
    else if (child.type === ':') selector += ':';
    else if (child.type !== ',') {
      // The grammar also takes `[a b c]`.
      if (children[i + 1]!.type !== ':' && children.length > 4) throw unlowerable;
      const part = nameAt(lowering.words, lowering.glyphs[child.first]!.first);
      parts = extended(parts, part);
      selector += part.text;
    }
  }
  return {
    kind: 'message',
    first,
    last,
    parent,
    receiver: lowerExpression(lowering, children[1]),
    selector,
    parts,
    arguments: args,
  };
}

/** The last parentheses between the caret and the body. */
function blockParameters(words: Words, caret: number, body: number) {
  let open = -1;
  for (let i = pastAttributes(words, caret + 1); i < body; i = pastAttributes(words, i + 1)) {
    if (words[i] === '(') i = Math.max(i, closing(words, (open = i)));
    else if (words[i] === '<') i = Math.max(i, closingAngle(words, i, body));
  }
  return open < 0 ? [] : readParameters(words, open, closing(words, open)).parameters;
}
