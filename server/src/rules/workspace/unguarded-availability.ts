import { append } from '../../project/maps';
import { isLater, systemOf } from '../../sdk/availability';
import { introductionsOf, type Versions } from '../../semantics/availability';
import type { FileModel } from '../../semantics/file-model';
import { referencesIn, type Reference } from '../../semantics/references';
import { Scope } from '../../semantics/scope';
import type { DeclaredSymbol } from '../../semantics/symbols';
import { declarationsOf } from '../../semantics/types';
import type { Expression, Node } from '../../syntax/ast';
import { enclosing, withoutParentheses } from '../../syntax/traversal';
import type { View } from '../../syntax/view';
import { replace } from '../../text/edit';
import { endAfterComments, holdsDirective, indentAt, indentStep, lineEndAt, startsLine } from '../layout';
import type { Fix, Refusal, Rule } from '../rule';
import { isGuarded } from './availability-guards';
import { isCallee, symbolsFor } from './uses';

const files = (call: string) => ({
  'Start.m': `#import "Widgets.h"\n\nvoid start(void) {\n${call}\n}\n`,
  'Widgets.h': '#import <Foundation/Foundation.h>\n\nvoid reloadWidgets(void) API_AVAILABLE(ios(14.0));\n',
  '.objc-lens.json': '{ "deploymentTarget": "12.0" }\n',
});

export const unguardedAvailability: Rule = {
  id: 'unguarded-availability',
  severity: 'warning',
  flags: ['-Wunguarded-availability', '-Wunguarded-availability-new', '-Wpartial-availability'],
  summary: 'Something that the workspace marks as newer than the deployment target is used with no check.',
  explanation: `{name} is marked as available from {version}, and the deployment target is older. The code builds and \
passes on a new device, and then may crash on an old one, where what it rests on is absent.

Wrap the use in \`if (@available(…))\` and decide what older systems get. Or mark the caller with the same \
\`API_AVAILABLE\`, which hands the check on to its callers.`,
  placeholders: { name: 'The function or method', version: 'some system version' },
  bad: files('    reloadWidgets();'),
  good: files('    if (@available(iOS 14.0, *)) {\n        reloadWidgets();\n    }'),

  checkWorkspace({ models, program, report }) {
    const { versionedWords } = program.index;
    // Such a region marks every caller in it.
    if (versionedWords.size === 0 || models[0]?.source.text.includes('API_AVAILABLE_BEGIN')) return;
    const bySyntax = new Map<FileModel['syntax'], FileModel[]>();
    for (const model of models) if (model.settings.toolchain.deploymentTarget) append(bySyntax, model.syntax, model);
    for (const [syntax, alike] of bySyntax) {
      for (const view of syntax.views) {
        if (!view.fragment.words.some((word) => versionedWords.has(word))) continue;
        const uses = referencesIn(view.fragment).filter(
          ({ text, node }) => versionedWords.has(text) && enclosing(node, 'compound'),
        );
        for (const model of alike) {
          const reported = new Set<Node>();
          for (const reference of uses) {
            const need = unmetNeed(new Scope(view, model), model, reference);
            // `[[New alloc] initWithSize:]` is one fault.
            const statement = enclosing(reference.node, 'expression', 'declaration', 'return') ?? reference.node;
            if (!need || reported.has(statement)) continue;
            reported.add(statement);
            const { symbol, version, versions } = need;
            report(
              {
                span: view.span(reference),
                message: `'${symbol.name}' needs ${version}, but the deployment target is ${model.settings.toolchain.deploymentTarget}.`,
                names: { name: symbol.name, version },
                related: [
                  { ...symbol.view.span(symbol.at), path: symbol.view.file.source.path, message: 'It is marked here.' },
                ],
                fixes: (model) => wrap(model, view, reference.node, versions),
              },
              [model],
            );
          }
        }
      }
    }
  },
};

function unmetNeed(scope: Scope, { settings, inclusion }: FileModel, reference: Reference) {
  const { platform, deploymentTarget } = settings.toolchain;
  const system = systemOf(platform);
  const { node } = reference;
  // `[New class]` is how older code asks whether a weakly linked class is there.
  const asksForClass =
    node.parent?.kind === 'message' && node.parent.receiver === node && node.parent.selector === 'class';
  const marked = declarationsUsedBy(scope, reference).map((symbol) => ({
    symbol,
    versions: introductionsOf(symbol.node, symbol.words),
  }));
  const found = system && marked.find(({ versions }) => versions.has(system));
  const version = found?.versions.get(system!);
  if (!system || !found || !version || !isLater(version, deploymentTarget!) || asksForClass) return undefined;
  if (isGuarded(scope, node, system, version) || inclusion.activityAt(scope.view.span(reference).start) !== 'active')
    return undefined;
  return { ...found, version: `${system} ${version}` };
}

function declarationsUsedBy(scope: Scope, reference: Reference): readonly DeclaredSymbol[] {
  const { node } = reference;
  if (node.kind === 'message' || node.kind === 'member') {
    const { symbols, certain } = declarationsOf(scope, node);
    // An override may call its own superclass's version, which is as new as it is.
    const toSuper = node.kind === 'message' && node.receiver.kind === 'identifier' && node.receiver.name === 'super';
    return certain && !(toSuper && enclosing(node, 'method')?.selector === node.selector) ? symbols : [];
  }
  if (node.kind !== 'identifier') return [];
  // A function that is not called may be compared with NULL, and an instance variable is not its property.
  return symbolsFor(scope, reference).filter(({ kind, context }) =>
    kind === 'function' ? isCallee(node) : kind === 'class' && context.container?.category === undefined,
  );
}

/** The expression is the use, or a chain of messages that starts with it: `[[New shared] reload]`. */
function isSentTo(expression: Expression, use: Node): boolean {
  return expression === use || (expression.kind === 'message' && isSentTo(expression.receiver, use));
}

function wrap({ source, settings }: FileModel, view: View, use: Node, versions: Versions): Fix[] | Refusal {
  const statement = enclosing(use, 'expression', 'compound');
  const span =
    statement?.kind === 'expression' &&
    statement.parent?.kind === 'compound' &&
    statement.parent.parent?.kind !== 'statement-expression' &&
    view.exactSpan(statement);
  if (!span) return { refusal: 'The result is needed, so only you can say what older systems should get.' };
  const end = endAfterComments(source, span.end);
  const text = source.text.slice(span.start, end);
  if (end === undefined || !startsLine(source, span.start) || holdsDirective(source, span) || /\\[\r\n]/.test(text))
    return { refusal: 'The statement does not have its lines to itself.' };
  const keyword = settings.toolchain.language.startsWith('objective') ? '@available' : '__builtin_available';
  const check = `${keyword}(${[...versions].map((entry) => entry.join(' ')).join(', ')}, *)`;
  const [indent, step, eol] = [
    indentAt(source, span.start),
    indentStep(source, span.start),
    lineEndAt(source, span.start),
  ];
  const body = text.replace(/(?<=\n|\r(?!\n))(?=[^\r\n])/g, step);
  const whole = statement.expression && withoutParentheses(statement.expression);
  return [
    {
      title: `Wrap in 'if (${check})'`,
      edits: [replace({ start: span.start, end }, `if (${check}) {${eol}${indent}${step}${body}${eol}${indent}}`)],
      // Skipping the call itself is what the mark asks for. Skipping more is a decision.
      preferred: whole === use.parent || (whole !== undefined && isSentTo(whole, use)),
    },
  ];
}
