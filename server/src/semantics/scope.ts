import { isSdkFunctionMacro } from '../sdk/view-macros';
import type { Container, Identifier, Node } from '../syntax/ast';
import { enclosing } from '../syntax/traversal';
import type { View } from '../syntax/view';
import { isCapitalized } from '../syntax/words';
import type { FileModel } from './file-model';
import { localsOf, type Local, type Locals } from './locals';
import { keyOf, type DeclaredSymbol, type Namespace } from './symbols';

type Referent =
  | Local
  | { readonly kind: 'self' | 'super'; readonly container: Container | undefined }
  /** For an ivar that a property brings with it, `symbols` holds that property. */
  | { readonly kind: 'instance-variable' | 'global'; readonly symbols: readonly DeclaredSymbol[] }
  /** Declared by a missing header, or not at all. */
  | { readonly kind: 'unknown' };

type Fact = string | number | boolean | undefined;

/** A question that was asked about the world outside a view, and its answer. */
export interface Dependency {
  readonly key: string;
  /** Absent for the symbols that have this key. */
  readonly ask: ((model: FileModel) => Fact) | undefined;
  readonly answer: Fact;
}

export function answerIn(model: FileModel, { key, ask }: Dependency): Fact {
  return ask ? ask(model) : signatureOf(model.symbols(key));
}

/**
 * What the names in one view mean. All that it takes from outside the view is recorded, so that a result can be
 * kept for as long as those answers hold, in whatever configuration.
 */
export class Scope {
  readonly dependencies = new Map<string, Dependency>();

  constructor(
    readonly view: View,
    private readonly model: FileModel,
  ) {}

  /** Anything else that a result rests on. `key` names the question. */
  fact<T extends Fact>(key: string, ask: (model: FileModel) => T): T {
    let dependency = this.dependencies.get(key);
    if (!dependency) this.dependencies.set(key, (dependency = { key, ask, answer: ask(this.model) }));
    return dependency.answer as T;
  }

  /** `undefined` when no build says. */
  get arc(): boolean | undefined {
    return this.fact('arc', askArc);
  }

  /** Operators may be overloaded, and constructors may run. */
  get cplusplus(): boolean {
    return this.fact('cplusplus', askCplusplus);
  }

  /** The build objects to a declaration after a statement. */
  get declarationsFirst(): boolean {
    return this.fact('declarationsFirst', askDeclarationsFirst);
  }

  get objc(): boolean {
    return this.fact('objc', askObjc);
  }

  /** A header other than the system's could not be read, so any name may be declared, or be a macro. */
  get missesHeader(): boolean {
    return this.fact('missing', askMissing);
  }

  /** Several symbols that disagree, as those of undecided branches can, mean unknown. */
  lookup(namespace: Namespace, name: string): readonly DeclaredSymbol[] {
    const key = keyOf(namespace, name);
    const symbols = this.model.symbols(key);
    if (!this.dependencies.has(key)) this.dependencies.set(key, { key, ask: undefined, answer: signatureOf(symbols) });
    return symbols;
  }

  locals(node: Node): Locals {
    return localsOf(node, this.view.fragment.words);
  }

  resolve(identifier: Identifier): Referent {
    const { name } = identifier;
    const local = this.locals(identifier).bindings.get(identifier);
    if (local) return local;
    if (enclosing(identifier, 'method')) {
      const { container } = this.view.fragment.contextOf(identifier);
      if (name === 'self' || name === 'super') return { kind: name, container };
      const symbols = container ? this.instanceVariables(container.name, name) : [];
      if (symbols.length > 0) return { kind: 'instance-variable', symbols };
    }
    const symbols = this.view.uncertain.has(name) ? [] : this.lookup('ordinary', name);
    return symbols.length > 0 ? { kind: 'global', symbols } : { kind: 'unknown' };
  }

  /** The class and its superclasses, as far as they are declared. */
  lineage(className: string): string[] {
    const names = [className];
    for (;;) {
      const heads = this.lookup('ordinary', names.at(-1)!).map(({ node }) =>
        node.kind === 'container' ? node.superclass : undefined,
      );
      const superclass = heads.find((name) => name !== undefined)?.text;
      if (superclass === undefined || names.includes(superclass)) return names;
      names.push(superclass);
    }
  }

  /** Whether this name may be a macro that was not expanded, which could drop, repeat or order its arguments. */
  mayBeMacro(identifier: Identifier): boolean {
    const { name } = identifier;
    if (this.view.uncertain.has(name)) return true;
    return (isCapitalized(name) || isSdkFunctionMacro(name)) && this.resolve(identifier).kind === 'unknown';
  }

  private instanceVariables(className: string, name: string): DeclaredSymbol[] {
    const members = [
      ...this.lookup('member', name).filter(({ kind }) => kind === 'instance-variable'),
      ...(name[0] === '_' ? this.lookup('member', name.slice(1)).filter(({ kind }) => kind === 'property') : []),
    ];
    const lineage = members.length > 0 ? this.lineage(className) : [];
    const own = members.filter(({ context }) => lineage.includes(context.container?.name ?? ''));
    const declared = own.filter(({ kind, type }) => kind === 'instance-variable' && type);
    return declared.length > 0 ? declared : own;
  }
}

// Made outside the class, so that a kept dependency holds no scope and no view.
const askArc = ({ settings }: FileModel) => settings.toolchain.arc;
const askCplusplus = ({ settings }: FileModel) => settings.toolchain.language.endsWith('++');
const askDeclarationsFirst = ({ settings }: FileModel) => settings.declarationsFirst === true;
const askObjc = ({ settings }: FileModel) => settings.toolchain.language.startsWith('objective');
const askMissing = ({ inclusion }: FileModel) => inclusion.table.missingHeader() !== undefined;

function signatureOf(symbols: readonly DeclaredSymbol[]): Fact {
  return symbols.length === 1
    ? symbols[0]!.signature
    : symbols.length && symbols.map(({ signature }) => signature).join('\n');
}
