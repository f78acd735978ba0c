import type { Directive } from '../../preprocessor/directive';
import { isHeader } from '../../project/languages';
import { maybeSystemName } from '../../sdk/declared-names';
import type { FileModel } from '../../semantics/file-model';
import { isExternalDefinition, isStatic } from '../../semantics/linkage';
import { Scope } from '../../semantics/scope';
import { keyOf, symbolsOfView, type DeclaredSymbol } from '../../semantics/symbols';
import type { Program } from '../../semantics/workspace-index';
import { enclosing } from '../../syntax/traversal';
import type { View } from '../../syntax/view';
import { basename } from '../../text/paths';
import type { Location } from '../../text/span';
import { headersBehindFlags, isGuessed, isNamedBehindFlag } from '../guessed-flags';
import type { Report, Rule } from '../rule';
import { addImport, addPrototype } from './add-declaration';
import {
  isBuilt,
  isNamedAfterMissingHeader,
  lacksItsIncluder,
  mayBePrefixHeader,
  seesEverything,
} from './compilations';
import { conditionAt, isUnconditional } from './imports';
import { mayComeWithModule } from './modules';
import { outsideNames, type OutsideUse } from './outside-names';
import { sightsOf } from './sights';
import { mayBeDeclaredUnseen, mayBeDropped, symbolsFor } from './uses';

const area = 'int area(int side) { return square(side); }\n\nstatic int square(int x) { return x * x; }\n';

export const missingDeclaration: Rule = {
  id: 'missing-declaration',
  severity: 'warning',
  summary: 'A function or constant of the workspace is used where no declaration of it has been read.',
  explanation: `The compiler reads one file, from the top down, and has met no declaration of {name} by this line. For \
a function, older compilers guess that it returns \`int\` and go on, which breaks on 64-bit pointers and on floating \
point; newer ones stop. For a constant, all stop.

Import the header that declares it. If it is defined further down, put a prototype or the definition itself above the use.`,
  placeholders: { name: 'the name' },
  bad: { 'Area.c': area },
  good: { 'Area.c': `static int square(int x);\n\n${area}` },

  checkWorkspace({ models, program, report }) {
    const sights = sightsOf(models);
    // A name that only some configurations declare is `broken-in-configuration`'s.
    const isDeclaredElsewhere = (name: string) =>
      sights.some(
        ({ model }) => model.inclusion.table.mentions(name) || model.symbols(keyOf('ordinary', name)).length > 0,
      );
    for (const sight of sights) {
      for (const [name, uses] of outsideNames(sight.syntax)) {
        if (!program.index.declares('ordinary', name) && !program.index.definesMacro(name)) continue;
        const symbols = sight.model.symbols(keyOf('ordinary', name));
        const fault =
          symbols.length > 0
            ? usedEarly(program, sight.model, symbols, uses)
            : !isDeclaredElsewhere(name) && notImported(program, sight.model, name, uses);
        if (!fault) continue;
        const { use, found } = fault;
        if (isNamedBehindFlag(sight.model, name, found.span.start)) continue;
        const scope = new Scope(use.view, sight.model);
        const holdsIn = sight.models.filter(
          (model) => !mayBeDropped(scope, model, use.reference.node, found.span.start),
        );
        if (holdsIn.length > 0) report(found, holdsIn);
      }
    }
  },
};

interface Fault {
  /** Only the first in a file, since one fix mends all. */
  readonly use: OutsideUse;
  readonly found: Report;
}

/** The use is certainly compiled, and means nothing that is in sight but `globals`. */
function isPlainUse(model: FileModel, { view, reference }: OutsideUse, globals: readonly DeclaredSymbol[]): boolean {
  const scope = new Scope(view, model);
  const { node, text } = reference;
  // A member of a C++ class may be meant.
  const inCxxFunction = scope.cplusplus && !enclosing(node, 'method') && !enclosing(node, 'function')?.name;
  if (inCxxFunction || view.undecided || mayBeDeclaredUnseen(scope, reference)) return false;
  if (symbolsFor(scope, reference).some((symbol) => !globals.includes(symbol))) return false;
  const { start } = view.span(reference);
  return model.inclusion.activityAt(start) === 'active' && model.inclusion.meaningAt(text, start).kind !== 'defined';
}

function usedEarly(
  program: Program,
  model: FileModel,
  symbols: readonly DeclaredSymbol[],
  [use]: readonly OutsideUse[],
): Fault | undefined {
  // Those of headers come first.
  const first = symbols[0]!;
  const { name, kind, view, at } = first;
  if (!use || view.file.source !== model.source || view.unit.start <= use.view.unit.start) return undefined;
  if (!isValue(first) || view.unit.start < endOfDeferral(use.view) || !isPlainUse(model, use, symbols))
    return undefined;
  // The file that includes this one may have declared it.
  if (lacksItsIncluder(program, model)) return undefined;
  // No header that we lack can have declared what is private to this file, since the two would clash.
  const isPrivate = isStatic(first) || kind === 'enumerator';
  if (!isPrivate && (maybeSystemName(name) || !seesEverything(program, model))) return undefined;
  const found: Report = {
    span: use.view.span(use.reference),
    message: `'${name}' is used above its ${first.defines ? 'definition' : 'declaration'}.`,
    names: { name },
    related: [{ ...view.span(at), message: `'${name}' is first declared here.` }],
    fixes: (model) => addPrototype(model, use, first),
  };
  return { use, found };
}

/** Clang reads the bodies in an `@implementation` when it gets to the `@end`. */
function endOfDeferral({ unit, file }: View): number {
  if (unit.before.container?.kind !== 'implementation') return 0;
  return file.units.find((each) => each.start >= unit.start && !each.after.container)?.end ?? Infinity;
}

const isValue = ({ kind }: DeclaredSymbol) => kind === 'function' || kind === 'variable' || kind === 'enumerator';

function notImported(program: Program, model: FileModel, name: string, uses: readonly OutsideUse[]): Fault | undefined {
  if (maybeSystemName(name) || program.project.defines(name) || !seesEverything(program, model)) return undefined;
  const use = uses.find((each) => isPlainUse(model, each, []));
  // A header that nothing includes may count on its includer, and a source that no target builds on a prefix header.
  if (!use || isHeader(model.translationUnit.main.source.path) || !isBuilt(program, model)) return undefined;
  if ((model.settings.guessed && isFragment(program, model)) || isNamedAfterMissingHeader(model, name))
    return undefined;
  const span = use.view.span(use.reference);
  if (model.inclusion.meaningAt(name, span.start).kind !== 'undefined') return undefined;
  const symbols = program.index.filesDeclaring('ordinary', name).flatMap((path) => {
    const [own] = program.models(path);
    own?.refresh();
    return own?.symbols(keyOf('ordinary', name)).filter((symbol) => symbol.view.file.source.path === path) ?? [];
  });
  const macros = program.index
    .macroDefinitions(name)
    .filter((each) => isHeader(each.source.path) && isAlwaysDefined(each));
  const placeOf = ({ view, at }: DeclaredSymbol): Location => ({ ...view.span(at), path: view.file.source.path });
  const inHeaders = [
    ...symbols
      .filter(isValue)
      .map(placeOf)
      .filter(({ path }) => isHeader(path)),
    ...macros.map(({ code, source }) => ({ ...code, path: source.path })),
  ];
  const headers = [...new Set(inHeaders.map(({ path }) => path))];
  if (headers.some((path) => mayBeRead(program, model, path) || mayComeWithModule(program, model, path)))
    return undefined;
  const isShared = (symbol: DeclaredSymbol) =>
    symbol.defines &&
    !isStatic(symbol) &&
    (symbol.kind === 'function' || (symbol.kind === 'variable' && symbol.words.includes('const')));
  const definition = symbols.find(isShared);
  const place = inHeaders[0] ?? (definition && placeOf(definition));
  if (!place) return undefined;
  const file = basename(place.path);
  const found: Report = {
    span,
    message: inHeaders[0]
      ? `'${name}' is declared in '${file}', which is not imported.`
      : `'${name}' is defined in '${file}', but no declaration of it reaches this file.`,
    names: { name },
    related: [{ ...place, message: `'${name}' is declared here.` }],
    fixes: (model, program) =>
      inHeaders[0] ? addImport(program, model, span.start, headers) : addPrototype(model, use, definition!),
  };
  return { use, found };
}

/**
 * It is of use only inside another file, which may be generated or name it by a computed include: all that it defines
 * is static, or it includes nothing and yet declares with the workspace's types.
 */
function isFragment({ index }: Program, model: FileModel): boolean {
  const own = model.syntax.views.flatMap(symbolsOfView);
  if (!own.some((each) => isExternalDefinition(each) || (each.kind === 'class' && each.defines))) return true;
  const isBorrowed = (type = '') =>
    index.declares('ordinary', type) && model.symbols(keyOf('ordinary', type)).length === 0;
  return !model.source.directives.some(({ header }) => header) && own.some(({ type }) => isBorrowed(type?.base));
}

/** Outside conditionals, or in each branch of one. Any other may be a default for what the SDK or the build defines. */
function isAlwaysDefined({ source, start, macro }: Directive): boolean {
  const branches = conditionAt(source, start)?.conditional?.branches;
  if (!branches) return true;
  const defines = (branch: Directive) =>
    source.directives.some((each) => each.within === branch && each.macro?.name === macro?.name);
  return isUnconditional(branches[0]!) && branches.at(-1)!.name === 'else' && branches.every(defines);
}

/** It is read after all, or may be by way of a prefix header or a flag that no build names. */
function mayBeRead({ index }: Program, model: FileModel, header: string): boolean {
  if (model.translationUnit.inclusions.some(({ source }) => source.path === header)) return true;
  if (!isGuessed(model)) return false;
  const ways = [header, ...index.allIncludersOf(header)];
  const behindFlags = new Set(headersBehindFlags(model).map((name) => basename(name)));
  return ways.some((path) => behindFlags.has(basename(path)) || (model.settings.guessed && mayBePrefixHeader(path)));
}
