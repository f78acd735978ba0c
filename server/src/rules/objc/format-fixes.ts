// The fixes of `format-string`.
import { integerLiteral } from '../../preprocessor/literals';
import { describers, integerFormats, type FormatDialect } from '../../sdk/formats';
import { answerIn, type Scope } from '../../semantics/scope';
import type { Program } from '../../semantics/workspace-index';
import type { Specifier } from '../../semantics/formats';
import { isArithmetic, type Type } from '../../semantics/types';
import type { Expression, Literal } from '../../syntax/ast';
import type { View } from '../../syntax/view';
import { insert, replace, type TextEdit } from '../../text/edit';
import type { Span } from '../../text/span';
import type { Fix, Refusal } from '../rule';

const inMacro: Refusal = { refusal: 'The code to change is part of a macro, or is used more than once by one.' };

export const isText = ({ kind, target }: Type) => (kind === 'pointer' || kind === 'array') && target?.name === 'char';

/** Absent when the specifier is not spelled in one piece in this file. */
export function spanOfSpecifier(view: View, { start, end }: Specifier): Span | undefined {
  const token = view.tokens[start.token]!;
  if (start.token !== end.token || !token.written || token.end - token.start !== token.text.length) return undefined;
  return { start: token.start + start.offset, end: token.start + end.offset + 1 };
}

/** A macro that uses an argument twice may need it as it is in the other place. */
function isUsedOnce(view: View, index: number): boolean {
  const { start, written, via } = view.tokens[index]!;
  return !via || !written || view.tokens.filter((token) => token.written && token.start === start).length === 1;
}

/** A debug log drops its arguments in Release, where there is then no finding, and where any fix does no harm. */
export function alsoWhereDropped(scope: Scope, program: Program, fixes: Fix[] | Refusal): Fix[] | Refusal {
  if ('refusal' in fixes) return fixes;
  const { view, dependencies } = scope;
  const { start } = fixes[0]!.edits[0]!;
  const suitsAll = program.models(view.file.source.path).every((model) => {
    model.refresh();
    return (model.syntax.unitAt(start)?.views ?? []).every((other) =>
      other.fragment === view.fragment
        ? [...dependencies.values()].every((each) => answerIn(model, each) === each.answer)
        : other.tokenAt(start) < 0,
    );
  });
  return fixes.map((fix) => ({ ...fix, suitsAll }));
}

export function mendPrefix(view: View, literal: Literal): Fix[] | Refusal {
  const indexes = literal.parts.flatMap((part, i) => (part === '@' || i === 0 ? [literal.first + i] : []));
  if (!indexes.every((index) => view.tokens[index]!.written && isUsedOnce(view, index))) return inMacro;
  const tokens = indexes.map((index) => view.tokens[index]!);
  if (literal.form === 'string') return [{ title: "Add '@'", edits: [insert(tokens[0]!.start, '@')], preferred: true }];
  if (literal.parts.some((part) => part.includes('%@'))) return { refusal: "A C format has no '%@'." };
  return [{ title: "Remove '@'", edits: tokens.map((token) => replace(token, '')), preferred: true }];
}

export function escapePercent(view: View, specifier: Specifier, preferred: boolean): Fix[] | Refusal {
  const span = spanOfSpecifier(view, specifier);
  if (!span || !isUsedOnce(view, specifier.start.token)) return inMacro;
  return [{ title: "Write the percent sign as '%%'", edits: [insert(span.start, '%')], preferred }];
}

/** A new length and conversion for the specifier, text to put around the value, or both. */
interface Remedy {
  readonly conversion?: string;
  readonly around?: readonly [before: string, after: string];
  readonly title?: string;
}

export function mendSpecifier(
  view: View,
  dialect: FormatDialect,
  specifier: Specifier,
  value: Expression,
  type: Type,
): Fix[] | Refusal {
  const simple = specifier.takes.length === 1 && !specifier.text.includes('$');
  const remedy = simple ? remedyFor(dialect, specifier, value, type) : undefined;
  if (!remedy) return { refusal: 'There is no one way to print this value here.' };
  const { conversion, around } = remedy;
  const edits: TextEdit[] = [];
  // A width suits any conversion but `%@`. Other options would mean something else, or nothing.
  const options = conversion === '@' ? '' : (/^-?[1-9]\d*/.exec(specifier.options)?.[0] ?? '');
  const text = `%${options}${conversion}`;
  if (conversion) {
    const span = spanOfSpecifier(view, specifier);
    if (!span || !isUsedOnce(view, specifier.start.token)) return inMacro;
    edits.push(replace(span, text));
  }
  if (around) {
    const span = view.exactSpan(value);
    if (!span || !isUsedOnce(view, value.first)) return inMacro;
    edits.push(insert(span.start, around[0]), ...(around[1] ? [insert(span.end, around[1])] : []));
  }
  const preferred = !conversion || options === specifier.options;
  return [{ title: remedy.title ?? `Change to '${text}'`, edits, preferred }];
}

function remedyFor(
  dialect: FormatDialect,
  { takes, text }: Specifier,
  value: Expression,
  type: Type,
): Remedy | undefined {
  const { wanted } = takes[0]!;
  const loose = value.kind === 'binary' || value.kind === 'conditional' || value.kind === 'assignment';
  const cast = (name: string) => (loose ? ([`(${name})(`, ')'] as const) : ([`(${name})`, ''] as const));
  if (isArithmetic(type)) {
    if (type.kind === 'floating') return { conversion: type.name === 'long double' ? 'Lf' : 'f' };
    if (wanted === 'floating') {
      const name = text.includes('L') ? 'long double' : 'double';
      return { around: cast(name), title: `Cast to '${name}'` };
    }
    const format = integerFormats.get(isSmallLiteral(value) ? 'int' : (type.name ?? ''));
    if (format) return { conversion: format.conversion, around: format.cast ? cast(format.cast) : undefined };
    return wanted === 'object' ? { around: ['@(', ')'], title: "Box the value with '@( )'" } : undefined;
  }
  if (wanted === 'integer' && /[xX]$/.test(text) && type.kind !== 'struct') return { conversion: 'p' };
  if (isText(type)) return { conversion: 's' };
  const isObject = type.kind === 'object' || type.kind === 'class' || type.kind === 'block';
  if (dialect === 'C') {
    if (!isObject || (type.name !== 'NSString' && type.name !== 'NSMutableString')) return undefined;
    const conversion = wanted === 'string' ? undefined : 's';
    return {
      conversion,
      around: loose ? ['[(', ') UTF8String]'] : ['[', ' UTF8String]'],
      title: "Pass its 'UTF8String'",
    };
  }
  if (isObject) return { conversion: '@' };
  const describer = describers.get(type.name ?? '');
  const conversion = wanted === 'object' ? undefined : '@';
  return describer
    ? { conversion, around: [`${describer}(`, ')'], title: `Describe it with '${describer}'` }
    : undefined;
}

function isSmallLiteral(value: Expression): boolean {
  const literal = value.kind === 'literal' ? integerLiteral({ kind: 'number', text: value.parts[0]! }) : undefined;
  return literal?.value !== undefined && !literal.long && !literal.unsigned && literal.value < 2n ** 31n;
}
