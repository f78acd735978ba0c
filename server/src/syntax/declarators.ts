// Reads types and declarators from words. The grammar gives these no usable shape, and knows few of Apple's qualifiers.
import { extended } from '../project/maps';
import type { Derivation, Enumerator, Name, TokenRange, TypeName, Variable } from './ast';
import {
  closing,
  closingAngle,
  findOutside,
  isCapitalized,
  isName,
  isString,
  methodQualifiers,
  nameAt,
  pastAttributes,
  qualifierKeywords,
  statementKeywords,
  tagKeywords,
  typeKeywords,
  typeofKeywords,
  type Words,
} from './words';

export interface Declarator extends TokenRange {
  readonly name: Name | undefined;
  readonly type: TypeName;
  /** What follows the `=`. */
  readonly value: TokenRange | undefined;
}

export interface Declarators {
  readonly type: TypeName;
  readonly declarators: readonly Declarator[];
}

/** Whether a declarator must, may or must not have a name. */
type Naming = 'named' | 'optional' | 'abstract';

const maxDepth = 64;
const empty: readonly never[] = [];
const foreignKeywords = new Set('template using namespace operator friend throw delete new __label__'.split(' '));
const afterName = new Set(['=', ',', '[']);

export function unknownType(at: number): TypeName {
  const none = undefined;
  return {
    first: at,
    last: at,
    base: '',
    qualifiers: empty,
    angled: empty,
    operand: none,
    fields: none,
    enumerators: none,
    derived: empty,
  };
}

/** Those of the base type, and those of each pointer on the way to it. */
export function allQualifiers({ qualifiers, derived }: TypeName): string[] {
  return [...qualifiers, ...derived.flatMap((each) => ('qualifiers' in each ? each.qualifiers : []))];
}

/** `first..last` is a declaration without its semicolon. */
export function readDeclaration(words: Words, first: number, last: number, depth = 0): Declarators | undefined {
  const reader = new Reader(words, first, last, depth);
  const type = reader.specifiers('named');
  if (!type) return undefined;
  let declarators: Declarator[] = [];
  while (reader.at <= last) {
    const start = reader.at;
    const read = reader.declarator(type, 'named');
    if (!read) return undefined;
    const stop = findOutside(words, reader.at, last, ',');
    const value = words[reader.at] === '=' ? { first: reader.at + 1, last: stop - 1 } : undefined;
    if (reader.at < stop && !value && words[reader.at] !== ':') return undefined;
    declarators = extended(declarators, { first: start, last: stop - 1, name: read.name, type: read.type, value });
    reader.at = stop + 1;
  }
  return declarators.length > 0 || tagKeywords.has(type.base.split(' ')[0]!) ? { type, declarators } : undefined;
}

/** The type of a cast, or of a method's result or parameter. */
export function readTypeName(words: Words, first: number, last: number): TypeName | undefined {
  return readOne(words, first, last, 'abstract', 0)?.type;
}

export function readParameter(words: Words, first: number, last: number, depth = 0): Variable {
  const read = readOne(words, first, last, 'optional', depth);
  // Even if its type is beyond us, the parameter must hide an outer variable of its name.
  const name = read ? read.name : isName(words[last]) ? nameAt(words, last) : undefined;
  return variableOf({ first, last, name, type: read?.type ?? unknownType(first) });
}

/** Between the parentheses at `open` and `close`. */
export function readParameters(words: Words, open: number, close: number, depth = 0) {
  let parameters: Variable[] = [];
  let variadic = false;
  for (let first = open + 1, end = first; first < close; end++) {
    if (words[end] === '<') end = Math.max(end, closingAngle(words, end, close));
    else if (words[end] === '(' || words[end] === '[') end = Math.max(end, closing(words, end, close));
    else if (words[end] === ',' || end >= close) {
      if (words[first] === '...') variadic = true;
      else if (end > first + 1 || words[first] !== 'void')
        parameters = extended(parameters, readParameter(words, first, end - 1, depth));
      first = end + 1;
    }
  }
  return { parameters, variadic };
}

/** Fields or instance variables, between the braces at `open` and `close`. What cannot be read is left out. */
export function readFields(words: Words, open: number, close: number, depth = 0): Variable[] {
  const fields: Variable[] = [];
  for (let first = open + 1; first < close;) {
    while (words[first] === '@') first += 2;
    const end = findOutside(words, first, close - 1, ';');
    const read = readDeclaration(words, first, end - 1, depth);
    // The members of an unnamed structure or union belong to the one around it (C11 6.7.2.1p13).
    if (read?.declarators.length === 0) for (const field of read.type.fields ?? []) fields.push(field);
    for (const declarator of read?.declarators ?? []) fields.push(variableOf(declarator));
    first = end + 1;
  }
  return fields;
}

export function variableOf(
  { first, last, name, type }: Omit<Declarator, 'value'>,
  initializer?: Variable['initializer'],
): Variable {
  return { kind: 'variable', first, last, parent: undefined, name, type, initializer };
}

export function namesIn(words: Words, first: number, last: number): Name[] {
  const names: Name[] = [];
  for (let i = first; i <= last; i++) if (isName(words[i]) && !words[i]!.startsWith('__')) names.push(nameAt(words, i));
  return names;
}

function readOne(words: Words, first: number, last: number, naming: Naming, depth: number) {
  const reader = new Reader(words, first, last, depth);
  const type = reader.specifiers(naming);
  const read = type && reader.declarator(type, 'optional');
  return reader.at > last ? read : undefined;
}

function readEnumerators(words: Words, open: number, close: number): Enumerator[] {
  const enumerators: Enumerator[] = [];
  for (let first = open + 1; first < close;) {
    const last = findOutside(words, first, close - 1, ',') - 1;
    const equals = findOutside(words, first, last, '=');
    const value = equals < last ? { first: equals + 1, last } : undefined;
    if (isName(words[first])) enumerators.push({ first, last, name: nameAt(words, first), value });
    first = last + 2;
  }
  return enumerators;
}

class Reader {
  constructor(
    private readonly words: Words,
    public at: number,
    private readonly last: number,
    private depth: number,
  ) {}

  /** The next word that is not an attribute. */
  private peek(): string | undefined {
    this.at = pastAttributes(this.words, this.at);
    return this.at <= this.last ? this.words[this.at] : undefined;
  }

  /** Steps over the brackets that open here, and gives the index of the closing one. */
  private group(): number {
    const close = closing(this.words, this.at, this.last);
    this.at = close < 0 ? this.last + 1 : close + 1;
    return close;
  }

  specifiers(naming: Naming): TypeName | undefined {
    if (this.depth > maxDepth) return undefined;
    const { words } = this;
    const type: { -readonly [Key in keyof TypeName]: TypeName[Key] } = unknownType(this.at);
    const qualifiers: string[] = [];
    let keywords: string[] = [];
    let names: string[] = [];
    for (let word; isName((word = this.peek())); type.last = this.at - 1) {
      const index = this.at++;
      const typed = keywords.length + names.length > 0;
      // C may call a variable `new`.
      const declared = typed && (index === this.last || (afterName.has(words[this.at]!) && words[index + 2] !== '('));
      if (statementKeywords.has(word) || (foreignKeywords.has(word) && !declared)) return undefined;
      if (word === 'extern' && isString(words[this.at])) qualifiers.push(word, `extern ${words[this.at++]}`);
      else if (typeofKeywords.has(word) || (word === '_Atomic' && words[this.at] === '(')) {
        if (word === '_Atomic') qualifiers.push(word);
        type.operand = { first: this.at + 1, last: this.group() - 1 };
        keywords = extended(keywords, 'typeof');
      } else if (qualifierKeywords.has(word) || (naming === 'abstract' && methodQualifiers.has(word))) {
        qualifiers.push(word);
      } else if (typeKeywords.has(word)) keywords = extended(keywords, word);
      else if (tagKeywords.has(word)) keywords = extended(keywords, this.tag(word, type));
      else if (typed && naming !== 'abstract' && this.isDeclaredName(word, keywords.length > 0)) {
        this.at = index;
        break;
      } else {
        let name: string = word;
        for (; words[this.at] === '::' && isName(words[this.at + 1]); this.at += 2) name += `::${words[this.at + 1]}`;
        const close = words[this.at] === '<' ? closingAngle(words, this.at, this.last) : -1;
        if (close >= 0) type.angled = namesIn(words, this.at, (this.at = close + 1) - 1);
        if (!typed && this.isMacroUse(word)) qualifiers.push(word);
        else names = extended(names, name);
      }
    }
    type.base = keywords.length > 0 ? keywords.join(' ') : (names.pop() ?? '');
    if (qualifiers.length + names.length > 0) type.qualifiers = qualifiers.concat(names);
    return type.base ? type : undefined;
  }

  /** Given that a type came before: is the word just read the declarator's name, or one more specifier? */
  private isDeclaredName(word: string, afterKeyword: boolean): boolean {
    const { words } = this;
    const index = pastAttributes(words, this.at);
    const next = index <= this.last ? words[index] : undefined;
    if (next === '*' || next === '&' || next === '<' || next === '::') return false;
    if (next === '(') return !opensDeclarator(words, index);
    // In `int count ATTRIBUTE` the macro follows the name; in `EXPORT Type name` and `int CALL name` it comes first.
    return !isName(next) || (isCapitalized(next) && !isCapitalized(word) && (afterKeyword || /^[_a-z]/.test(word)));
  }

  /** Steps over the arguments of an unknown macro that stands before the type. */
  private isMacroUse(word: string): boolean {
    const { words, at } = this;
    const close = isCapitalized(word) && words[at] === '(' ? closing(words, at, this.last) : -1;
    if (close < 0 || close === this.last || opensDeclarator(words, at) || !isName(words[close + 1])) return false;
    this.at = close + 1;
    return true;
  }

  private tag(keyword: string, type: { fields: TypeName['fields']; enumerators: TypeName['enumerators'] }): string {
    const { words } = this;
    if (keyword === 'enum' && (this.peek() === 'class' || this.peek() === 'struct')) this.at++;
    const name = isName(this.peek()) ? ` ${words[this.at++]}` : '';
    if (this.peek() === ':') {
      const brace = findOutside(words, this.at, this.last, '{');
      // Without a body, `enum E : long E` ends in the name of a typedef.
      this.at = brace <= this.last ? brace : Math.max(this.at + 2, this.last);
    }
    if (this.peek() === '{') {
      const open = this.at;
      const close = this.group();
      if (keyword === 'enum') type.enumerators = readEnumerators(words, open, close);
      else type.fields = readFields(words, open, close, this.depth + 1);
    }
    return keyword + name;
  }

  declarator(specifiers: TypeName, naming: Naming): Pick<Declarator, 'name' | 'type'> | undefined {
    const derived: Derivation[] = [];
    const name = this.derivations(derived);
    if (name === null || (!name && naming === 'named' && this.peek() !== ':')) return undefined;
    // Unknown attribute macros, an assembler name, C++'s `const`.
    while (isName(this.peek())) {
      if (!/^(__|const$|asm$|noexcept$|override$)/.test(this.peek()!) && !isCapitalized(this.peek()!)) return undefined;
      if (this.words[++this.at] === '(') this.group();
    }
    return { name, type: derived.length > 0 ? withDerivations(specifiers, derived.slice()) : specifiers };
  }

  /** Gives the name, if there is one, and `null` for a malformed declarator. */
  private derivations(derived: Derivation[]): Name | undefined | null {
    if (++this.depth > maxDepth) return null;
    const { words } = this;
    const pointers: Derivation[] = [];
    for (let word; (word = this.peek()) === '*' || word === '^' || word === '&' || word === '&&';) {
      const qualifiers: string[] = [];
      pointers.push({
        kind: word === '*' ? 'pointer' : word === '^' ? 'block' : 'reference',
        at: this.at++,
        qualifiers,
      });
      while (qualifierKeywords.has(this.peek() ?? '') || this.isMacroBeforeName()) qualifiers.push(words[this.at++]!);
    }
    let name: Name | undefined | null;
    if (isName(this.peek())) name = nameAt(words, this.at++);
    else if (this.peek() === '(' && (opensDeclarator(words, this.at) || this.isWrappedName())) {
      for (this.at++; qualifierKeywords.has(this.peek() ?? '');) this.at++;
      name = this.derivations(derived);
      if (this.peek() !== ')') return null;
      this.at++;
    }
    for (let word; (word = this.peek()) === '[' || word === '(';) {
      const open = this.at;
      const close = this.group();
      if (close < 0) return null;
      if (word === '(') derived.push({ kind: 'function', ...readParameters(words, open, close, this.depth) });
      else derived.push({ kind: 'array', size: close > open + 1 ? { first: open + 1, last: close - 1 } : undefined });
    }
    while (pointers.length > 0) derived.push(pointers.pop()!);
    this.depth--;
    return name;
  }

  /** As a macro writes it: `char *(name) = …`. */
  private isWrappedName(): boolean {
    const { words, at } = this;
    return isName(words[at + 1]) && words[at + 2] === ')' && words[at + 3] === '=';
  }

  private isMacroBeforeName(): boolean {
    const [word, next] = [this.peek(), this.words[this.at + 1]];
    if (!word || !isCapitalized(word) || this.at >= this.last) return false;
    return (
      next === '*' || (isName(next) && !isCapitalized(next) && pastAttributes(this.words, this.at + 1) === this.at + 1)
    );
  }
}

function withDerivations(type: TypeName, derived: readonly Derivation[]): TypeName {
  const { first, last, base, qualifiers, angled, operand, fields, enumerators } = type;
  return { first, last, base, qualifiers, angled, operand, fields, enumerators, derived };
}

/** Whether the parenthesis groups a declarator, as in `(*f)`, and does not open parameters. */
function opensDeclarator(words: Words, open: number): boolean {
  let i = pastAttributes(words, open + 1);
  while (qualifierKeywords.has(words[i]!)) i++;
  return words[i] === '*' || words[i] === '^';
}
