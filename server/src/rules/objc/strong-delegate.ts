import type { FileModel } from '../../semantics/file-model';
import { modifiersOf } from '../../semantics/members';
import { keyOf, symbolsOf } from '../../semantics/symbols';
import { initializes, typeOfName } from '../../semantics/types';
import type { Program } from '../../semantics/workspace-index';
import type { Container, Expression, Name, Node, Property } from '../../syntax/ast';
import { allQualifiers } from '../../syntax/declarators';
import { walk, withoutParentheses } from '../../syntax/traversal';
import type { View } from '../../syntax/view';
import { insert, replace } from '../../text/edit';
import type { Fix, Refusal, Rule } from '../rule';

/** What may stand with the default ownership. Anything else is another ownership, or a macro that may be. */
const neutral = /^(nonatomic|atomic|readwrite|nullable|nonnull|null_unspecified|null_resettable|direct|[gs]etter=.*)$/;

export const strongDelegate: Rule = {
  id: 'strong-delegate',
  severity: 'hint',
  summary: 'A `delegate` property is strong, which invites a retain cycle.',
  explanation: `An object's delegate is usually its owner. If {class} holds its delegate strongly too, each keeps the other \
alive, and neither is ever freed.

Make the property \`weak\`: it then becomes \`nil\` when the delegate goes. Without ARC, use \`assign\`, and have the delegate \
clear the property before it is freed. A strong delegate is right when the object lets go of it by itself, as \`NSURLSession\` does.`,
  placeholders: { class: 'Download' },
  bad: {
    'main.m': `#import <Foundation/Foundation.h>

@interface Download : NSObject
@property (nonatomic, strong) id delegate;
@end
`,
  },
  good: {
    'main.m': `#import <Foundation/Foundation.h>

@interface Download : NSObject
@property (nonatomic, weak) id delegate;
@end
`,
  },
  visit: {
    property(node, { view, scope, report }) {
      const variable = node.variables.find(({ name }) => name?.text === 'delegate');
      const { container } = view.fragment.contextOf(node);
      if (!variable || !container || node.modifiers.some(({ text }) => text === 'class')) return;
      const stated = node.modifiers.find(({ text }) => text === 'strong' || text === 'retain');
      if (!stated) {
        // The default is strong only under ARC, and only where the compiler makes the storage.
        const plain = allQualifiers(variable.type).every((word) => /null|kindof/i.test(word));
        if (!plain || container.category || !node.modifiers.every(({ text }) => neutral.test(text))) return;
        if (scope.arc !== true || typeOfName(scope, variable.type).kind !== 'object') return;
      } else if (typeOfName(scope, variable.type).kind === 'block') return;
      report({
        span: view.span(stated ?? variable.name!),
        message: `'delegate' is ${stated ? 'strong' : 'strong by default'}, so it makes a retain cycle with a delegate that owns this object.`,
        names: { class: container.name },
        fixes: (model, program) => makeWeak(view, node, container, stated, model, program),
      });
    },
  },
};

function makeWeak(
  view: View,
  property: Property,
  container: Container,
  stated: Name | undefined,
  model: FileModel,
  program: Program,
): Fix[] | Refusal {
  const { arc } = model.settings.toolchain;
  const words = view.fragment.words.slice(property.first, property.last);
  if (container.kind === 'protocol' || container.category)
    return { refusal: 'The storage is made elsewhere, and would have to change too.' };
  if (property.variables.length > 1) return { refusal: 'Other properties share the declaration.' };
  if (words.some((word) => /^(_*nonnull|_Nonnull|__strong)$/.test(word)))
    return { refusal: 'A weak property can be neither nonnull nor __strong.' };
  const paths = new Set([model.source, ...program.index.filesContaining(container.name)].map(({ path }) => path));
  const models = [...paths].flatMap((path) => program.models(path));
  const implementations = models.filter((each) =>
    symbolsOf(each.syntax)
      .byKey.get(keyOf('ordinary', container.name))
      ?.some(({ defines }) => defines),
  );
  const manual = implementations.some((each) => each.settings.toolchain.arc === false || holds(each, releases));
  if (arc === false || manual || (arc === undefined && stated?.text !== 'strong'))
    return { refusal: "'weak' needs ARC, which this class does not seem to use." };
  const obstacle = obstacleIn(models, view, container.name, model);
  if (obstacle) return { refusal: obstacle };

  const at = stated ?? property.modifiers.at(-1) ?? { first: property.first + 1, last: property.first + 1 };
  const emptyList = !property.modifiers.length && words[2] === '(';
  if (!view.isPlain(at) || emptyList) return { refusal: 'The attributes come from a macro.' };
  const span = view.span(at);
  const edit = stated ? replace(span, 'weak') : insert(span.end, property.modifiers.length > 0 ? ', weak' : ' (weak)');
  return [{ title: arc ? "Make it 'weak'" : "Make it 'weak' (needs ARC)", edits: [edit], preferred: arc === true }];
}

function obstacleIn(models: readonly FileModel[], view: View, className: string, own: FileModel): string | undefined {
  for (const model of models) {
    for (const symbol of symbolsOf(model.syntax).byKey.get(keyOf('members-of', className)) ?? []) {
      if (symbol.name !== 'delegate' && symbol.name !== '_delegate') continue;
      const itself = model.source === own.source && symbol.view.unit.start === view.unit.start;
      const weak = modifiersOf(symbol).includes('weak') || symbol.type?.qualifiers.includes('__weak');
      if (symbol.kind === 'property' && !itself && !weak) return 'The property is declared a second time.';
      if (symbol.kind === 'instance-variable' && symbol.type && !weak)
        return `The instance variable '${symbol.name}' would have to become __weak too.`;
    }
  }
  const owned = models.some((model) => holds(model, ownsDelegate));
  return owned ? 'A delegate is made just for this property, and nothing else would keep it alive.' : undefined;
}

function holds({ syntax }: FileModel, test: (node: Node) => boolean): boolean {
  let found = false;
  for (const { fragment } of syntax.units.flatMap(({ views }) => views))
    for (const declaration of fragment.declarations) walk(declaration, (node) => !(found ||= test(node)));
  return found;
}

const releases = (node: Node) =>
  node.kind === 'message' && ['release', 'autorelease', 'dealloc'].includes(node.selector);

function ownsDelegate(node: Node): boolean {
  if (node.kind === 'message') return node.selector === 'setDelegate:' && isNew(node.arguments[0]!);
  if (node.kind !== 'assignment') return false;
  const { left, right } = node;
  const name = left.kind === 'member' ? left.name.text : left.kind === 'identifier' ? left.name : '';
  return (name === 'delegate' || name === '_delegate') && isNew(right);
}

function isNew(value: Expression): boolean {
  const node = withoutParentheses(value);
  return node.kind === 'message' && (node.selector === 'new' || initializes(node.selector));
}
