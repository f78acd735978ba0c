// Replaces a header's import by forward declarations, and hands the import to the files that relied on it.
import type { Directive } from '../../preprocessor/directive';
import { headerName } from '../../preprocessor/header-name';
import { lex } from '../../preprocessor/lexer';
import type { SourceFile } from '../../preprocessor/source-file';
import { setterOf } from '../../semantics/members';
import { referencesIn } from '../../semantics/references';
import { symbolsIn, type DeclaredSymbol } from '../../semantics/symbols';
import type { Program } from '../../semantics/workspace-index';
import type { View } from '../../syntax/view';
import { replace } from '../../text/edit';
import { basename } from '../../text/paths';
import { lineAround, lineEndAt } from '../layout';
import type { FileEdit, Fix, Refusal } from '../rule';
import { counterpartOf, mayBePrefixHeader } from './compilations';
import { afterImports, importLine, isImport, isUnconditional, pathOf, startOfCode } from './imports';
import { distinctViews } from './sights';

export function forwardDeclare(program: Program, directive: Directive, imported: string): Fix[] | Refusal {
  const { source } = directive;
  const cut = new Cut(program, directive, imported);
  const lost = cut.lostTo(source.path);
  const forwards = forwardsFor(program, source, lost);
  if ('refusal' in forwards) return forwards;
  const system = systemImports(program, source, lost);
  const handed = cut.handOver();
  if ('refusal' in system) return system;
  if ('refusal' in handed) return handed;
  if (!isUnconditional(directive) && handed.length > 0)
    return { refusal: 'The import is under a condition, which the files that rely on it would need too.' };
  const heirs = handed.length === 1 ? basename(handed[0]!.path!) : `${handed.length} files`;
  const rest = handed.length > 0 ? `move the import to ${heirs}` : 'drop the import';
  const title = forwards.length > 0 ? `Use '${forwards.join(' ')}' and ${rest}` : `Break the cycle: ${rest}`;
  return [{ title, edits: [...inPlaceOf(directive, system, forwards), ...handed], preferred: true }];
}

/** The include graph with one import taken out. */
class Cut {
  private readonly behind: ReadonlySet<string>;

  constructor(
    private readonly program: Program,
    private readonly directive: Directive,
    private readonly imported: string,
  ) {
    this.behind = reach(imported, (path) => (path === directive.source.path ? [] : program.index.includesOf(path)));
  }

  /** The headers that `path` read through the import, and is not certain to read without it. */
  lostTo(path: string): string[] {
    const { program, directive } = this;
    const kept = reach(path, (each) =>
      (program.source(each)?.directives ?? []).flatMap((other) =>
        other !== directive && isUnconditional(other) ? (pathOf(program, other) ?? []) : [],
      ),
    );
    return [...this.behind].filter((each) => !kept.has(each) && each !== directive.source.path);
  }

  /** The imports that other files need from now on. */
  handOver(): FileEdit[] | Refusal {
    const { program, directive, imported } = this;
    const header = directive.source.path;
    const counterpart = counterpartOf(program, header);
    const edits: FileEdit[] = [];
    for (const path of program.index.allIncludersOf(header)) {
      const source = program.source(path);
      const lost = source && path !== header ? this.lostTo(path) : [];
      // A prefix header passes its imports on to files that the graph does not show.
      const passesOn = path === counterpart || mayBePrefixHeader(path);
      if (!source || lost.length === 0 || !(passesOn || mentions(program, source, directive.source, lost))) continue;
      const line = importLine(program, source, imported, headerName(directive.tokens));
      if (!line || this.behind.has(path) || program.project.isVendored(path) !== program.project.isVendored(header))
        return { refusal: `'${basename(path)}' relies on this import, and cannot take it over.` };
      edits.push(afterImports(source, [line]));
    }
    return edits;
  }
}

function reach(start: string, next: (path: string) => Iterable<string>): Set<string> {
  const reached = new Set([start]);
  for (const path of reached) for (const each of next(path)) reached.add(each);
  return reached;
}

function symbolsOfFiles(program: Program, paths: readonly string[]): DeclaredSymbol[] {
  const syntaxes = new Set(paths.flatMap((path) => program.models(path).map((model) => model.syntax)));
  return [...syntaxes].flatMap(({ units }) => symbolsIn(units));
}

const macrosOfFiles = (program: Program, paths: readonly string[]) =>
  paths.flatMap((path) => program.source(path)?.directives.flatMap(({ macro }) => macro?.name ?? []) ?? []);

/** In every branch, and in directives too. */
const wordsOf = ({ text }: SourceFile) => new Set(lex(text).map((token) => token.text));

/** Whether the file may use anything that the lost headers declare. A needless import is the worst that a yes brings. */
function mentions(program: Program, source: SourceFile, header: SourceFile, lost: readonly string[]): boolean {
  const words = wordsOf(source);
  const symbols = symbolsOfFiles(program, lost);
  const names = new Set([
    ...symbols.filter((symbol) => !isMember(symbol) && !isCategory(symbol)).map(wordOf),
    ...macrosOfFiles(program, lost),
  ]);
  // `owner.dog.name` needs the class of `dog`, and does not name it.
  const bridges = symbolsOfFiles(program, [header.path]).filter((symbol) =>
    symbol.words.some((word) => names.has(word)),
  );
  const macros = header.directives.filter(({ macro }) => macro?.body.some(({ text }) => names.has(text)));
  const members = holdsCode(symbolsOfFiles(program, [source.path]))
    ? [...symbols, ...bridges].filter((each) => each.kind !== 'class')
    : [];
  const spellings = members.map(wordOf).flatMap((word) => [word, `_${word}`, setterOf(word).slice(0, -1)]);
  return [...names, ...spellings, ...macros.map(({ macro }) => macro!.name)].some((word) => words.has(word));
}

const isMember = ({ kind }: DeclaredSymbol) => kind === 'method' || kind === 'property' || kind === 'instance-variable';

const isCategory = ({ kind, context }: DeclaredSymbol) => kind === 'class' && context.container?.category !== undefined;

const holdsCode = (symbols: readonly DeclaredSymbol[]) =>
  symbols.some(({ node }) => node.kind === 'unparsed' || ('braces' in node && node.braces !== undefined));

/** `Name` of `struct Name`, and `first` of `first:second:`. */
const wordOf = ({ name }: DeclaredSymbol) => name.split(' ').at(-1)!.split(':')[0]!;

/** The declarations that stand in for the lost headers, if the file needs no more of them than names. */
function forwardsFor(program: Program, source: SourceFile, lost: readonly string[]): string[] | Refusal {
  const needs = (name: string) => ({ refusal: `This header needs the whole of '${name}', not just its name.` });
  const written = wordsOf(source);
  const own = symbolsOfFiles(program, [source.path]);
  const ownMacros = macrosOfFiles(program, [source.path]);
  const macro = macrosOfFiles(program, lost).find((name) => written.has(name) && !ownMacros.includes(name));
  if (macro) return needs(macro);
  const views = distinctViews(program.models(source.path));
  const names = { class: new Set<string>(), protocol: new Set<string>() };
  for (const symbol of symbolsOfFiles(program, lost)) {
    const { kind, name, node } = symbol;
    const word = wordOf(symbol);
    if (!written.has(word) && !views.some(({ fragment }) => fragment.words.includes(word))) continue;
    if (kind !== 'class' && kind !== 'protocol') {
      if (isMember(symbol) ? holdsCode(own) : kind !== 'unparsed') return needs(word);
      continue;
    }
    const isOwn = own.some(
      (each) => each.name === name && each.kind === kind && each.node.kind === 'container' && !isCategory(each),
    );
    if (isOwn || isCategory(symbol)) continue;
    const isGeneric = node.kind === 'container' && node.typeParameters.length > 0;
    if (isGeneric || (node.kind === 'container' && views.some((view) => needsBody(view, name)))) return needs(name);
    if (!own.some((each) => each.kind === kind && each.name === name && each.node.kind === 'forward'))
      names[kind].add(name);
  }
  return Object.entries(names).flatMap(([keyword, set]) =>
    set.size > 0 ? `@${keyword} ${[...set].sort().join(', ')};` : [],
  );
}

function needsBody({ fragment }: View, name: string): boolean {
  return referencesIn(fragment).some(({ text, role }) => text === name && role !== 'type' && role !== 'angled');
}

/** The imports from outside the workspace that came only through the lost headers. */
function systemImports(program: Program, source: SourceFile, lost: readonly string[]): string[] | Refusal {
  const outside = (path: string) =>
    program.source(path)?.directives.filter((each) => isImport(each) && !pathOf(program, each)) ?? [];
  const nameOf = ({ tokens }: Directive) => headerName(tokens)?.name ?? tokens[0]?.text;
  const present = new Set(outside(source.path).map(nameOf));
  const lines: string[] = [];
  for (const directive of lost.flatMap(outside)) {
    if (present.has(nameOf(directive))) continue;
    if (!isUnconditional(directive))
      return {
        refusal: `This header may rely on '${nameOf(directive)}', which '${basename(directive.source.path)}' imports under a condition.`,
      };
    present.add(nameOf(directive));
    lines.push(directive.source.text.slice(directive.start, directive.code.end));
  }
  return lines;
}

/** The forward declarations go after the imports, unless this one stands apart from those. */
function inPlaceOf(directive: Directive, imports: readonly string[], forwards: readonly string[]): FileEdit[] {
  const { source, code } = directive;
  const eol = lineEndAt(source, code.start);
  const after = afterImports(source, ['', ...forwards]);
  const movesDown = isUnconditional(directive) && code.start < startOfCode(source) && after.start > directive.end;
  const previous = source.directives[directive.index - 1];
  const followsImport =
    imports.length > 0 ||
    (previous && isImport(previous) && lineAround(source, code.start).start === previous.end + eol.length);
  const here = movesDown || forwards.length === 0 ? imports : [...imports, ...(followsImport ? [''] : []), ...forwards];
  const line = lineAround(source, code.start);
  const isAlone = source.text.slice(line.start, line.end).trim().length === code.end - code.start;
  const span =
    here.length === 0 && isAlone
      ? { start: line.start, end: Math.min(line.end + eol.length, source.text.length) }
      : code;
  return [replace(span, here.join(eol)), ...(movesDown && forwards.length > 0 ? [replace(after, after.text)] : [])];
}
