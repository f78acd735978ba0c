// The names that a piece of code takes from outside itself.
import type { Name, Node, TopLevel, TypeName, Unevaluated } from '../syntax/ast';
import { Fragment } from '../syntax/fragment';
import { walk } from '../syntax/traversal';
import { isName, qualifierKeywords, tagKeywords, typeKeywords, type Words } from '../syntax/words';
import { localsOf } from './locals';

/**
 * - `interface`: a superclass, or the class of a category, for which `@class` is not enough.
 * - `angled`: a protocol or a type argument. `annotation`: a word before a type that can only be a macro.
 * - `member`: what follows a dot or an arrow. `selector`: a message, named by its first word.
 */
type Role = 'value' | 'type' | 'annotation' | 'interface' | 'protocol' | 'angled' | 'member' | 'selector';

export interface Reference extends Name {
  readonly role: Role;
  /** The identifier, member or message; for a name that has no node, the one that holds it. */
  readonly node: Node;
}

/** Code that did not parse has none. */
export const referencesIn = Fragment.notes.once(({ declarations, words }): readonly Reference[] =>
  declarations.flatMap((top) => collect(top, words)),
);

function collect(top: TopLevel, words: Words): Reference[] {
  const locals = localsOf(top, words);
  const found = new Map<number, Reference>();

  function add(role: Role, at: number, node: Node): void {
    const text = words[at];
    if (isName(text)) found.set(at, { text, first: at, last: at, role, node });
  }

  function addUnlessLocal(role: Role, at: number, node: Node): void {
    if (at >= 0 && !typeKeywords.has(words[at]!) && !locals.at(words[at]!, at)) add(role, at, node);
  }

  function addType(type: TypeName, node: Node): void {
    const indexOf = (word: string) => words.lastIndexOf(word, type.last);
    if (type.base !== 'typeof' && !tagKeywords.has(type.base)) addUnlessLocal('type', indexOf(type.base), node);
    for (const word of type.qualifiers) if (!qualifierKeywords.has(word)) add('annotation', indexOf(word), node);
    for (const name of type.angled) addUnlessLocal('angled', name.first, node);
    for (const field of type.fields ?? []) addType(field.type, node);
    for (const step of type.derived) {
      if (step.kind === 'function') for (const parameter of step.parameters) addType(parameter.type, node);
      if (step.kind === 'array' && step.size && step.size.first === step.size.last)
        addUnlessLocal('value', step.size.first, node);
    }
  }

  function addOperand(node: Unevaluated): void {
    const isLoneName = words[node.last] === ')' && words[node.last - 2] === '(';
    if (isLoneName && node.keyword === '@protocol') add('protocol', node.last - 1, node);
    if (isLoneName && node.keyword === 'sizeof') addUnlessLocal('value', node.last - 1, node);
  }

  walk(top, (node) => {
    switch (node.kind) {
      case 'identifier':
        return locals.bindings.has(node) ? undefined : add('value', node.first, node);
      case 'member':
        return add('member', node.name.first, node);
      case 'message':
        return node.parts[0] && add('selector', node.parts[0].first, node);
      case 'variable':
      case 'cast':
      case 'declaration':
        return addType(node.type, node);
      case 'function':
        return node.type && addType(node.type, node);
      case 'method':
        return addType(node.returns, node);
      case 'unevaluated':
        return addOperand(node);
      case 'container':
        if (node.superclass) add('interface', node.superclass.first, node);
        if (node.container.category !== undefined) add('interface', node.name.first, node);
        for (const protocol of node.protocols) add('protocol', protocol.first, node);
    }
  });
  return [...found.values()];
}
