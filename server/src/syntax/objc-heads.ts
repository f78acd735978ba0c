// Reads `@interface`, `@property`, a method's head and their kin from words.
import { extended } from '../project/maps';
import type { Attribute, ContainerHead, Method, Name, TopLevel, TypeName, Variable } from './ast';
import { namesIn, readDeclaration, readFields, readTypeName, unknownType, variableOf } from './declarators';
import type { Item } from './items';
import { closing, closingAngle, findOutside, isName, nameAt, pastAttributes, type Words } from './words';

export function readContainerHead(words: Words, item: Item, attributes: readonly Attribute[]): ContainerHead {
  const { head: first, last, body } = item;
  const end = body === undefined ? last : body - 1;
  let superclass: Name | undefined;
  let protocols: Name[] = [];
  let typeParameters: Name[] = [];
  for (let i = first + 3; i <= end; i++) {
    if (words[i] === ':') superclass = nameAt(words, ++i);
    const close = words[i] === '<' ? closingAngle(words, i, end) : -1;
    if (close < 0) continue;
    const names = namesIn(words, i, close);
    if (i === first + 3 && (words[close + 1] === ':' || words[close + 1] === '(')) typeParameters = names;
    // `: NSArray<NSString *>` and `: NSArray<Element>` give type arguments.
    else if (!words.slice(i, close).includes('*'))
      protocols = names.filter(({ text }) => text !== 'id' && !typeParameters.some((own) => own.text === text));
    i = close;
  }
  const instanceVariables = body === undefined ? [] : readFields(words, body, last);
  const container = item.context.container!;
  const name = nameAt(words, first + 2);
  return {
    kind: 'container',
    first,
    last,
    container,
    name,
    superclass,
    protocols,
    typeParameters,
    instanceVariables,
    attributes,
  };
}

/** `first` is the `+` or `-`. A head that is half typed gives as much as could be read. */
export function readMethodHead(
  words: Words,
  first: number,
  last: number,
): Pick<Method, 'instance' | 'selector' | 'parts' | 'returns' | 'parameters' | 'variadic'> {
  let i = first + 1;
  const type = (): TypeName => {
    const open = i;
    const close = words[open] === '(' ? closing(words, open, last) : -1;
    i = pastAttributes(words, Math.max(open, close + 1));
    if (words[open] !== '(') return { ...unknownType(open), base: 'id' };
    return readTypeName(words, open + 1, close - 1) ?? unknownType(open + 1);
  };
  const returns = type();
  let parts: Name[] = [];
  let parameters: Variable[] = [];
  let selector = '';
  while (i <= last) {
    if (isName(words[i]) && (selector === '' || words[i + 1] === ':')) {
      parts = extended(parts, nameAt(words, i));
      selector += words[i++];
    }
    if (words[i] !== ':') break;
    const start = ++i;
    const declared = type();
    const name = i <= last && isName(words[i]) ? nameAt(words, i++) : undefined;
    parameters = extended(parameters, variableOf({ first: start, last: i - 1, name, type: declared }));
    selector += ':';
    i = pastAttributes(words, i);
  }
  return { instance: words[first] === '-', selector, parts, returns, parameters, variadic: words[i] === ',' };
}

/** What starts with `@` at `first` and is no container. `end` is `last` less any semicolon. */
export function readMember(
  words: Words,
  first: number,
  end: number,
  last: number,
  attributes: readonly Attribute[],
): TopLevel | undefined {
  const keyword = words[first + 1];
  const close = words[first + 2] === '(' ? closing(words, first + 2, end) : -1;
  const start = Math.max(first + 2, close + 1);
  switch (keyword) {
    case 'end':
      return { kind: 'end', first, last };
    case 'class':
    case 'protocol':
    case 'compatibility_alias': {
      const names = listed(words, start, end).map((entry) => nameAt(words, entry.first));
      return { kind: 'forward', first, last, of: keyword === 'protocol' ? 'protocol' : 'class', names };
    }
    case 'synthesize':
    case 'dynamic': {
      const bindings = listed(words, start, end).map((entry) => ({
        property: nameAt(words, entry.first),
        variable: nameAt(words, isName(words[entry.last]) ? entry.last : entry.first),
      }));
      return { kind: 'synthesize', first, last, dynamic: keyword === 'dynamic', bindings };
    }
    case 'property': {
      const read = words[last] === ';' ? readDeclaration(words, start, end) : undefined;
      if (!read) return { kind: 'unparsed', first, last, blocks: [] };
      const modifiers = listed(words, first + 3, close - 1).map((entry) => ({
        ...entry,
        text: words.slice(entry.first, entry.last + 1).join(''),
      }));
      return {
        kind: 'property',
        first,
        last,
        modifiers,
        variables: read.declarators.map((each) => variableOf(each)),
        attributes,
      };
    }
    default:
      return undefined;
  }
}

/** The comma-separated entries that start with a name. */
function listed(words: Words, first: number, last: number) {
  const entries: { first: number; last: number }[] = [];
  for (let i = first; i <= last;) {
    const angle = words[i + 1] === '<' ? closingAngle(words, i + 1, last) : -1;
    const comma = findOutside(words, Math.max(i, angle), last, ',');
    if (isName(words[i])) entries.push({ first: i, last: comma - 1 });
    i = comma + 1;
  }
  return entries;
}
