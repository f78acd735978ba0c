// Swift imports a macro only when its body has one of a few shapes of constant.
import { integerLiteral } from '../../preprocessor/literals';
import type { Macro } from '../../preprocessor/macro';
import { closerOf, type Token } from '../../preprocessor/token';
import { isHeader } from '../../project/languages';
import { withoutOuterParentheses } from '../constant-value';
import { code } from '../markdown';

type Constant = 'integer' | 'floating' | 'string';
type Lookup = (name: string) => Macro | undefined;

const operators: ReadonlySet<string> = new Set('+ - * / << >> & | ^ && || == < > <= >='.split(' '));
const deepest = 8;

export function describeSwiftImport(macro: Macro, lookup: Lookup): string {
  const { name, body, parameters, directive } = macro;
  const cannot = '**Swift** cannot import';
  if (parameters)
    return `${cannot} a macro with parameters. Write a \`static inline\` function in a header, which both languages can call, or a Swift function.`;
  if (body.length === 0)
    return `${cannot} a macro with no value. To test ${code(`#if ${name}`)} there, add the name to \`SWIFT_ACTIVE_COMPILATION_CONDITIONS\`.`;
  if (!constantIn(body, lookup, 0))
    return `${cannot} it: only a number, a string, or one operator between two integers comes across. For a value, declare a \`const\` variable or a \`static inline\` function in a header; for a type, a \`typedef\`.`;
  return isHeader(directive!.source.path)
    ? '**Swift** imports it as a constant.'
    : '**Swift** would import it as a constant if it stood in a header.';
}

function constantIn(body: readonly Token[], lookup: Lookup, depth: number): Constant | undefined {
  if (depth > deepest) return undefined;
  const tokens = withoutCast(withoutOuterParentheses(body));
  const [first, second, third] = tokens;
  const operand = (token: Token) => constantIn([token], lookup, depth + 1);
  if (!first) return undefined;
  if (!second) {
    if (first.kind === 'number') return integerLiteral(first) ? 'integer' : 'floating';
    if (first.kind === 'string') return 'string';
    const other = lookup(first.text);
    return other && !other.parameters ? constantIn(other.body, lookup, depth + 1) : undefined;
  }
  if (!third) {
    if (first.text === '@') return second.kind === 'string' ? 'string' : undefined;
    return ['+', '-', '~'].includes(first.text) && second.kind === 'number' ? operand(second) : undefined;
  }
  if (tokens.length === 4) return first.text === 'CFSTR' && third.kind === 'string' ? 'string' : undefined;
  const arithmetic = tokens.length === 3 && operators.has(second.text);
  return arithmetic && operand(first) === 'integer' && operand(third) === 'integer' ? 'integer' : undefined;
}

/** A cast to a type of one word, as in `(CGFloat)0.5`. */
function withoutCast(tokens: readonly Token[]): readonly Token[] {
  const cast = tokens.length > 3 && tokens[0]!.text === '(' && closerOf(tokens, 0) === 2;
  return cast && tokens[1]!.kind === 'identifier' ? tokens.slice(3) : tokens;
}
