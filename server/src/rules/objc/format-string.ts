import type { FormatDialect } from '../../sdk/formats';
import { sdkStructures } from '../../sdk/types';
import { isSdkFunctionMacro } from '../../sdk/view-macros';
import { formatUseOf, readFormat, type Specifier, type Wanted } from '../../semantics/formats';
import type { Scope } from '../../semantics/scope';
import { isArithmetic, isPointer, nullLiteralOf, typeOf, type Type } from '../../semantics/types';
import type { Call, Expression, Literal, Message } from '../../syntax/ast';
import { withoutParentheses } from '../../syntax/traversal';
import type { CodeContext, Report, Rule } from '../rule';
import { alsoWhereDropped, escapePercent, isText, mendPrefix, mendSpecifier, spanOfSpecifier } from './format-fixes';
import { mayJoinBranches } from './joined-branches';

export const formatString: Rule = {
  id: 'format-string',
  severity: 'warning',
  flags: ['-Wformat'],
  summary: 'A format string does not match its arguments, or lacks its `@`.',
  explanation: `A function such as \`NSLog\` or \`printf\` cannot see the number or the types of its arguments: it trusts the \
format. \`%@\` sends a message to whatever it finds, so a number or a C string crashes it. \`%d\` prints part of an object's \
address, and a specifier with no argument reads whatever happens to be there.

Use \`%@\` for objects, \`%d\` or \`%ld\` for integers, \`%f\` for floating values, \`%s\` for C strings and \`%%\` for a percent sign. \
Foundation's formats are themselves objects, written \`@"…"\`.`,
  bad: {
    'main.m': `#import <Foundation/Foundation.h>

void logCount(NSArray *items) {
    NSLog(@"%@ items", [items count]);
}
`,
  },
  good: {
    'main.m': `#import <Foundation/Foundation.h>

void logCount(NSArray *items) {
    NSLog(@"%lu items", (unsigned long)[items count]);
}
`,
  },
  visit: { call: check, message: check },
};

function stringIn(expression: Expression | undefined): Literal | undefined {
  const node = expression && withoutParentheses(expression);
  return node?.kind === 'literal' && (node.form === 'string' || node.form === 'objc-string') ? node : undefined;
}

/** Such as `[info objectForKey:@"name"]`, which is not worth resolving. */
function isOrdinaryMessage(node: Call | Message): boolean {
  if (node.kind !== 'message' || node.arguments.length > node.parts.length) return false;
  return node.arguments
    .map(stringIn)
    .every((each) => !each || (each.form === 'objc-string' && !each.parts.some((part) => part.includes('%'))));
}

function check(node: Call | Message, context: CodeContext): void {
  if (!node.arguments.some(stringIn) || isOrdinaryMessage(node)) return;
  const { view, scope } = context;
  const use = formatUseOf(scope, node);
  const literal = use && stringIn(node.arguments[use.format]);
  if (!use || !literal || node.arguments.slice(0, use.format).some((each) => mayBeSeveral(scope, each))) return;
  const reports = [
    ...prefixReports(context, literal, use.dialect),
    ...(use.values === undefined ? [] : valueReports(context, literal, use.dialect, node.arguments.slice(use.values))),
  ];
  if (reports.length > 0 && !view.gapped && !mayJoinBranches(view, node)) reports.forEach(context.report);
}

function prefixReports({ view, scope }: CodeContext, literal: Literal, dialect: FormatDialect): Report[] {
  const missing = dialect === 'NSString' && literal.parts[0]!.startsWith('"');
  if (!missing && (dialect !== 'C' || literal.form !== 'objc-string')) return [];
  return [
    {
      span: view.span(literal),
      message: missing
        ? "This format must be an NSString, but without '@' it is a C string."
        : "This format must be a C string, but with '@' it is an NSString.",
      fixes: (_, program) => alsoWhereDropped(scope, program, mendPrefix(view, literal)),
    },
  ];
}

function valueReports(
  { view, scope }: CodeContext,
  literal: Literal,
  dialect: FormatDialect,
  values: readonly Expression[],
): Report[] {
  const { specifiers, complete, positional } = readFormat(literal, dialect);
  const open = values.findIndex((value) => mayBeSeveral(scope, value));
  const reports: Report[] = [];
  for (const specifier of specifiers) {
    for (const take of specifier.takes) {
      if (open >= 0 && take.index >= open) return reports;
      const value = values[take.index];
      if (!value) {
        if (values.some((each) => mayComeFromMissingHeader(scope, each))) return [];
        // With one value left out, the others are out of step, and their types say nothing more.
        const percent = specifiers.find(({ options }) => options === ' ');
        const blamed = percent ?? specifier;
        const others = specifiers.flatMap((each) => (each === percent ? [] : each.takes));
        return [
          {
            span: spanOfSpecifier(view, blamed) ?? view.span(literal),
            message: `The format has no argument for '${blamed.text}'.`,
            flags: ['-Wformat', '-Wformat-insufficient-args'],
            fixes: (_, program) =>
              percent
                ? alsoWhereDropped(scope, program, escapePercent(view, percent, others.length === values.length))
                : { refusal: 'Only you know the missing value.' },
          },
        ];
      }
      const type = typeOf(scope, value);
      if (!clashes(scope, specifier, take.wanted, type) || nullLiteralOf(value)) continue;
      const star = take !== specifier.takes.at(-1);
      reports.push({
        span: view.span(value),
        message: `${star ? "The '*' of " : ''}'${specifier.text}' takes ${nouns[take.wanted]}, but is given ${describe(type)}.`,
        fixes: (_, program) => alsoWhereDropped(scope, program, mendSpecifier(view, dialect, specifier, value, type)),
      });
    }
  }
  const extra = values[specifiers.flatMap(({ takes }) => takes).length];
  if (!extra || !complete || positional || open >= 0) return reports;
  return [
    {
      span: view.span({ first: extra.first, last: values.at(-1)!.last }),
      message: 'The format has no specifier for this argument.',
      // Some end every list of arguments with `nil`, which does no harm.
      severity: extra === values.at(-1) && nullLiteralOf(extra) ? 'hint' : undefined,
      flags: ['-Wformat', '-Wformat-extra-args'],
      fixes: () => ({ refusal: 'Only you know whether, and where, it should be printed.' }),
    },
  ];
}

const nameOf = (value: Expression) => (value.kind === 'call' ? value.callee : value);

/** A macro that was not expanded may stand for any number of arguments. */
function mayBeSeveral(scope: Scope, value: Expression): boolean {
  const name = nameOf(value);
  if (name.kind !== 'identifier' || isSdkFunctionMacro(name.name) || !scope.mayBeMacro(name)) return false;
  const systems = value === name && !scope.missesHeader && !scope.view.uncertain.has(name.name);
  return !systems && typeOf(scope, value).kind === 'unknown';
}

function mayComeFromMissingHeader(scope: Scope, value: Expression): boolean {
  const name = nameOf(value);
  const undeclared = name.kind === 'identifier' && scope.resolve(name).kind === 'unknown';
  return undeclared && scope.missesHeader && typeOf(scope, value).kind === 'unknown';
}

const isObject = ({ kind }: Type) => kind === 'object' || kind === 'class' || kind === 'block';

/** Only kinds are compared: the widths of integers differ between platforms. */
function clashes(scope: Scope, { text }: Specifier, wanted: Wanted, type: Type): boolean {
  if (type.kind === 'struct') return !scope.cplusplus || sdkStructures.has(type.name ?? '');
  switch (wanted) {
    case 'object':
      // Other pointers may be Core Foundation's, which are objects too.
      return isArithmetic(type) || isText(type) || type.name === 'SEL';
    case 'integer':
      // `%lx` prints an address whole.
      return type.kind === 'floating' || ((isPointer(type) || type.kind === 'array') && !/[lzt][xX]$/.test(text));
    case 'floating':
      return type.kind === 'integer' || type.kind === 'BOOL' || isPointer(type) || type.kind === 'array';
    case 'string':
      return isArithmetic(type) || isObject(type);
    case 'pointer':
      return type.kind === 'floating';
  }
}

const nouns: Readonly<Record<Wanted, string>> = {
  object: 'an object',
  integer: 'an integer',
  floating: 'a floating value',
  string: 'a C string',
  pointer: 'a pointer',
};

function describe(type: Type): string {
  if (isText(type)) return nouns.string;
  if (type.kind === 'class') return 'a class';
  if (type.kind === 'BOOL') return 'a BOOL';
  const noun = isObject(type)
    ? nouns.object
    : type.kind === 'integer' || type.kind === 'floating'
      ? nouns[type.kind]
      : type.kind === 'struct'
        ? 'a structure'
        : nouns.pointer;
  return type.name ? `${noun} of type '${type.name}'` : noun;
}
