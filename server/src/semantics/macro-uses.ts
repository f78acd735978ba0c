// Where a macro's name is spelled, and what relies on its being a macro: in every branch of every file.
import { includeNames, type Directive } from '../preprocessor/directive';
import type { SourceFile } from '../preprocessor/source-file';
import type { Token } from '../preprocessor/token';
import { sdkFor } from '../sdk/toolchain';
import { sdkClasses, sdkTypes } from '../sdk/types';
import { isKeyword } from '../sdk/macro-names';
import { relativePath } from '../text/paths';
import type { Location } from '../text/span';
import type { FileModel } from './file-model';
import { codeOf, macroGraphOf, placesIn, type MacroGraph, type Place } from './macro-graph';
import { builderOf } from './pasted-names';
import type { Program } from './workspace-index';

/** A name as it is written. A parameter of the same name is no mention. */
export interface Mention extends Location, Place {
  readonly name: string;
  /** `defined` is `#ifdef X` or `defined(X)`; `directive` is `#include X`, `#line X`, a pragma or `push_macro("X")`. */
  readonly role: 'definition' | 'undef' | 'defined' | 'condition' | 'directive' | 'body' | 'code';
}

/** A use that needs the name to be a macro, or to be spelled as it is. */
interface Obstacle {
  /** `built`: a `##` may produce the name. `setting`: a build setting defines it. */
  readonly kind: 'tested' | 'undefined' | 'redefined' | 'stringized' | 'pasted' | 'boxed' | 'built' | 'setting';
  /** It concerns the name itself, so that renaming changes the outcome. Otherwise only the expansion. */
  readonly direct: boolean;
  /** A sentence for the user. */
  readonly reason: string;
  readonly location: Location | undefined;
}

export function mentionsOf(program: Program, names: Iterable<string>): Mention[] {
  const wanted = new Set(names);
  return sourcesSpelling(macroGraphOf(program), wanted).flatMap((source) => mentionsIn(source, wanted));
}

/** The mentions of the names, and of the macros that expand to them. */
export function mentionsThroughMacros(program: Program, names: Iterable<string>): Mention[] {
  return mentionsOf(program, macroGraphOf(program).carriersOf(names));
}

export function obstaclesTo(program: Program, names: readonly string[]): Obstacle[] {
  const graph = macroGraphOf(program);
  const obstacles: Obstacle[] = [];
  const defined = new Set<string>();
  for (const mention of mentionsThroughMacros(program, names)) {
    const { name, role, path, start, end } = mention;
    const own = names.includes(name);
    const add = (kind: Obstacle['kind'], phrase: string, direct = own) => {
      const subject = own ? `'${name}'` : `'${name}', which expands to ${names.length > 1 ? 'one of them' : 'it'},`;
      const reason = `${subject} ${phrase} at ${placeName(program, mention)}.`;
      obstacles.push({ kind, direct, reason, location: { path, start, end } });
    };
    if (role === 'condition' || (own && role === 'defined')) add('tested', 'is tested by the preprocessor');
    else if (role === 'directive') add('tested', 'is used in a directive');
    else if (own && role === 'undef') add('undefined', 'is undefined');
    else if (own && role === 'definition' && defined.has(name)) add('redefined', 'is defined more than once, as');
    if (role === 'definition') defined.add(name);
    for (const { kind, direct } of graph.spellingsAt(mention)) {
      if (own || !direct)
        add(kind, kind === 'boxed' ? "follows '@', which takes only a literal," : `is ${kind}`, direct);
    }
  }
  for (const name of names) {
    if (program.project.defines(name)) {
      const reason = `'${name}' is defined by a build setting.`;
      obstacles.push({ kind: 'setting', direct: true, reason, location: undefined });
    }
    const builder = builderOf(graph, name)?.directive;
    if (!builder) continue;
    const location = { path: builder.source.path, ...builder.code };
    const reason = `'${name}' may be pasted together by '${builder.macro!.name}' at ${placeName(program, location)}.`;
    obstacles.push({ kind: 'built', direct: true, reason, location });
  }
  return obstacles;
}

/** Whether a new macro or file-level name could clash with anything in the workspace, the language or the SDK. */
export function isNameTaken(name: string, model: FileModel, program: Program): boolean {
  if (isKeyword(name) || sdkTypes.has(name) || sdkClasses.has(name) || program.project.defines(name)) return true;
  if (sdkFor(model.settings.toolchain).macro(name, true).kind !== 'undefined') return true;
  const wanted = new Set([name]);
  const sources = new Set([model.source, ...sourcesSpelling(macroGraphOf(program), wanted)]);
  return [...sources].some((source) => mentionsIn(source, wanted).length > 0);
}

/** Such as `Sources/Player.m:12`. */
export function placeName(program: Program, { path, start }: Location): string {
  return `${relativePath(program.project.root, path)}:${(program.source(path)?.lines.lineAt(start) ?? 0) + 1}`;
}

function sourcesSpelling(graph: MacroGraph, names: Iterable<string>): SourceFile[] {
  const choices = [...names].map((name) => name.replaceAll('$', '\\$'));
  // Only a sieve, which spares most files from being lexed.
  const sieve = new RegExp(`(?:${choices.join('|')})(?!\\w)`);
  return choices.length === 0 ? [] : graph.sources.filter((source) => sieve.test(unspliced(source)));
}

const unsplicedByFile = new WeakMap<SourceFile, { readonly text: string; readonly joined: string }>();

/** A line splice inside a name would hide it from a search of the text. */
function unspliced(source: SourceFile): string {
  const { text } = source;
  let known = unsplicedByFile.get(source);
  if (known?.text !== text) {
    const joined = /\w\\[\r\n]+\w/.test(text) ? text.replace(/\\(\r\n|\r|\n)/g, '') : text;
    unsplicedByFile.set(source, (known = { text, joined }));
  }
  return known.joined;
}

function mentionsIn(source: SourceFile, names: ReadonlySet<string>): Mention[] {
  const mentions: Mention[] = [];
  const wanted = ({ kind, text }: Token) => names.has(kind === 'string' ? text.slice(1, -1) : text);
  const add = (place: Place, role: Mention['role']) => {
    const { kind, text, start, end } = place.tokens[place.index]!;
    const { path } = source;
    if (kind !== 'string') mentions.push({ ...place, path, start, end, name: text, role });
    else if (/^(push|pop)_macro$/.test(place.tokens[place.index - 2]?.text ?? '')) {
      const name = text.slice(1, -1);
      mentions.push({ ...place, path, start: start + 1, end: end - 1, name, role: 'directive' });
    }
  };
  for (const directive of source.directives) {
    if (!directive.tokens.some(wanted)) continue;
    const { macro } = directive;
    for (const place of placesIn(macro ? directive.tokens.slice(0, 1) : directive.tokens, wanted)) {
      const role = roleIn(directive, place);
      if (role) add(place, role);
    }
    for (const place of macro ? placesIn(macro.body, wanted, macro) : []) {
      if (macro!.parameterAt[place.index]! < 0) add(place, isDefinedOperand(place) ? 'defined' : 'body');
    }
  }
  for (const place of placesIn(codeOf(source), wanted)) add(place, 'code');
  return mentions.sort((a, b) => a.start - b.start);
}

function roleIn({ name, tokens }: Directive, place: Place): Mention['role'] | undefined {
  if (name === 'define' || name === 'undef')
    return place.index > 0 ? undefined : name === 'undef' ? name : 'definition';
  if (name === 'if' || name === 'elif')
    return isInHeaderName(place) ? undefined : isDefinedOperand(place) ? 'defined' : 'condition';
  if (name.endsWith('def')) return 'defined';
  const expands =
    name === 'line' ||
    (name === 'pragma' && tokens[0]?.text !== 'mark') ||
    (includeNames.has(name) && tokens[0]?.kind === 'identifier');
  return expands ? 'directive' : undefined;
}

function isInHeaderName({ tokens, call }: Place): boolean {
  const { callee = -1 } = call ?? {};
  return tokens[callee]?.text.startsWith('__has_include') === true && tokens[callee + 2]?.text === '<';
}

function isDefinedOperand({ tokens, index }: Place): boolean {
  return tokens[tokens[index - 1]?.text === '(' ? index - 2 : index - 1]?.text === 'defined';
}
