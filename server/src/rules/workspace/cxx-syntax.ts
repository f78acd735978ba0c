// Recognises the C++ that a C or Objective-C compiler is certain to reject.
import type { TokenRange, TopLevel, TypeName } from '../../syntax/ast';
import { Fragment } from '../../syntax/fragment';
import { findOutside, isName, isString, tagKeywords, typeKeywords, type Words } from '../../syntax/words';

export interface CxxSyntax extends TokenRange {
  /** As the start of a sentence. */
  readonly what: string;
}

const openingWords = new Set('extern enum template using class namespace'.split(' '));
const beforeTypes = new Set('( , const typedef static extern inline private protected public'.split(' '));

/** The first piece in each declaration that is not inside a namespace. */
export const cxxIn = Fragment.notes.once((fragment): readonly CxxSyntax[] => {
  const { declarations, words } = fragment;
  return declarations
    .filter((node) => !fragment.contextOf(node).scopes.includes('namespace'))
    .flatMap(
      (node) =>
        byWords(node, words) ?? byTypes(node) ?? defaultArgument(node, words) ?? memberFunction(node, words) ?? [],
    );
});

function byWords(node: TopLevel, words: Words): CxxSyntax | undefined {
  for (let first = node.first; first <= node.last; first++) {
    if (words[first + 1] !== '::' && !openingWords.has(words[first]!)) continue;
    const [before, word, next, after] = [words[first - 1], words[first]!, words[first + 1], words[first + 2]];
    const found = (length: number, what = `'${words.slice(first, first + length).join(' ')}'`) => ({
      first,
      last: first + length - 1,
      what,
    });
    const opens = first === node.first || before === ';' || before === '{' || before === '}';
    if (word === 'extern' && isString(next)) return found(2);
    if (word === 'enum' && next === 'class') return found(2);
    if (opens && word === 'template' && next === '<') return found(1);
    if (opens && word === 'using' && (next === 'namespace' || (isName(next) && (after === '=' || after === '::'))))
      return found(1);
    if (opens && (word === 'class' || word === 'namespace') && isName(next) && ['{', ':', ';'].includes(after!))
      return found(2);
    // Selectors and C23's attributes have `::` too, but not where a type can start.
    const startsType =
      opens || beforeTypes.has(before!) ? words[first - 2] !== 'selector' : before === ')' && node.kind === 'property';
    const isQualified = next === '::' && isName(word) && isName(after);
    if (isQualified && (word === 'std' || startsType)) return found(3, `'${word}::${after}'`);
  }
  return undefined;
}

/** `void pad(int width = 8)`. With no return type before it, the name may be an unknown macro's. */
function defaultArgument({ first, last }: TopLevel, words: Words): CxxSyntax | undefined {
  const open = words.indexOf('(', first);
  if (open < first + 2 || open > last || !isName(words[open - 1])) return undefined;
  const returns = words.slice(first, open - 1);
  if (!returns.some((word) => typeKeywords.has(word) || word === '*')) return undefined;
  if (!returns.every((word) => isName(word) || typeKeywords.has(word) || word === '*')) return undefined;
  const at = findOutside(words, open + 1, findOutside(words, open + 1, last, ')') - 1, '=');
  const isTyped = isName(words[at - 2]) || typeKeywords.has(words[at - 2]!) || words[at - 2] === '*';
  return words[at] === '=' && isName(words[at - 1]) && isTyped
    ? { first: at, last: at, what: 'A default argument' }
    : undefined;
}

/** A constructor or a function with a body, among the members of a `struct`. */
function memberFunction({ first, last }: TopLevel, words: Words): CxxSyntax | undefined {
  const start = words[first] === 'typedef' ? first + 1 : first;
  if (words[start] !== 'struct' || words[start + 2] !== '{') return undefined;
  const end = findOutside(words, start + 3, last, '}');
  for (let at = start + 3; at < end; at++) {
    if (words[at + 1] !== '(' || !isName(words[at]) || tagKeywords.has(words[at - 1]!)) continue;
    const close = findOutside(words, at + 2, end, ')');
    const [next, after] = [words[close + 1], words[close + 2]];
    const isConstructor = words[at] === words[start + 1] && (next === '{' || next === ':' || close === at + 2);
    const isMethod = (next === 'const' && (after === '{' || after === ';')) || (next === '{' && after === 'return');
    if (isConstructor || isMethod)
      return { first: at, last: at, what: isConstructor ? 'A constructor' : 'A member function' };
  }
  return undefined;
}

function byTypes(node: TopLevel): CxxSyntax | undefined {
  const variables =
    'parameters' in node
      ? node.parameters
      : 'variables' in node
        ? node.variables
        : 'instanceVariables' in node
          ? node.instanceVariables
          : [];
  const at = [...variables.map(({ type }) => type), ...('returns' in node ? [node.returns] : [])]
    .map(referenceIn)
    .find((each) => each !== undefined);
  return at === undefined ? undefined : { first: at, last: at, what: 'A reference' };
}

/** Only in a type that was read in full, since the arguments of an unknown macro can look like parameters. */
function referenceIn({ derived }: TypeName): number | undefined {
  for (const step of derived) {
    const at =
      step.kind === 'function'
        ? step.parameters.map(({ type }) => referenceIn(type)).find(Boolean)
        : step.kind === 'reference'
          ? step.at
          : undefined;
    if (at !== undefined) return at;
  }
  return undefined;
}
