// What the workspace's macros do with each other and with their arguments, in any branch of any file.
import type { Directive } from '../preprocessor/directive';
import { lex } from '../preprocessor/lexer';
import { isHash, isPaste, type Macro } from '../preprocessor/macro';
import type { SourceFile } from '../preprocessor/source-file';
import type { Token } from '../preprocessor/token';
import { cached } from '../project/maps';
import { spellingOfSdkMacro } from '../sdk/macro-names';
import type { Program } from './workspace-index';

/** A way to use a token's spelling, and not its value. `boxed` is `@` before it, which takes only a literal. */
interface Spelling {
  readonly kind: 'stringized' | 'pasted' | 'boxed';
  /** It meets the token as written, and not what the token expands to. */
  readonly direct: boolean;
}

/** An open parenthesis around a token. */
interface Call {
  /** The index of the token before the parenthesis. */
  readonly callee: number;
  readonly argument: number;
  readonly outer: Call | undefined;
}

/** A token among those of a file's code, a directive, or the body of `macro`. */
export interface Place {
  readonly tokens: readonly Token[];
  readonly index: number;
  readonly call: Call | undefined;
  readonly macro: Macro | undefined;
}

interface SpelledParameter extends Spelling {
  readonly first: number;
  readonly last: number;
}

/** The places of the tokens that pass `wanted`. */
export function placesIn(tokens: readonly Token[], wanted: (token: Token) => boolean, macro?: Macro): Place[] {
  const places: Place[] = [];
  let call: Call | undefined;
  tokens.forEach((token, index) => {
    if (token.text === '(') call = { callee: index - 1, argument: 0, outer: call };
    else if (token.text === ')') call = call?.outer;
    else if (token.text === ',') call &&= { ...call, argument: call.argument + 1 };
    else if (wanted(token)) places.push({ tokens, index, call, macro });
  });
  return places;
}

export class MacroGraph {
  readonly definitions = new Map<string, Macro[]>();
  /** For a name, the macros whose bodies spell it. */
  private readonly users = new Map<string, Set<string>>();
  private readonly spelled = new Map<string, SpelledParameter[]>();
  private readonly directives: readonly (readonly Directive[])[];
  /** What any macro does, and so what one that is passed as an argument may do. */
  private readonly kinds = new Set<Spelling['kind']>();

  constructor(readonly sources: readonly SourceFile[]) {
    this.directives = sources.map((source) => source.directives);
    for (const { macro } of this.directives.flat()) {
      if (!macro) continue;
      cached(this.definitions, macro.name, () => []).push(macro);
      macro.body.forEach(({ kind, text }, slot) => {
        if (kind === 'identifier' && macro.parameterAt[slot]! < 0)
          cached(this.users, text, () => new Set<string>()).add(macro.name);
        else if (kind === 'punctuator' && macro.parameters && isHash(macro.body[slot])) this.kinds.add('stringized');
        else if (kind === 'punctuator' && pastes(macro.body, slot)) this.kinds.add('pasted');
      });
    }
    const pending = new Set(this.definitions.keys());
    for (const name of pending) {
      pending.delete(name);
      if (this.summarize(name)) for (const user of this.users.get(name) ?? []) pending.add(user);
    }
  }

  isCurrent(sources: readonly SourceFile[]): boolean {
    const { directives } = this;
    return sources.length === directives.length && sources.every((source, i) => source.directives === directives[i]);
  }

  /** The names, and every macro whose expansion may hold one of them. */
  carriersOf(names: Iterable<string>): Set<string> {
    const carriers = new Set(names);
    for (const name of carriers) for (const user of this.users.get(name) ?? []) carriers.add(user);
    return carriers;
  }

  /** The macros that paste an argument, themselves or through others. */
  pasters(): string[] {
    return [...this.spelled].flatMap(([name, all]) => (all.some(({ kind }) => kind === 'pasted') ? [name] : []));
  }

  /** What the operators beside a token, and the macros around it, do with it. */
  spellingsAt({ tokens, index, call, macro }: Place): Spelling[] {
    const found: Spelling[] = [];
    if (tokens[index - 1]?.text === '@') found.push({ kind: 'boxed', direct: false });
    if (macro?.parameters && isHash(tokens[index - 1])) found.push({ kind: 'stringized', direct: true });
    if (macro && (pastes(tokens, index - 1) || pastes(tokens, index + 1))) found.push({ kind: 'pasted', direct: true });
    // A parameter's argument has been expanded by the time that another macro gets it.
    const expanded = macro !== undefined && macro.parameterAt[index]! >= 0;
    for (let each = call; each; each = each.outer) {
      const { callee, argument } = each;
      if (tokens[callee]?.kind !== 'identifier') continue;
      if (macro && (macro.parameterAt[callee]! >= 0 || isPaste(tokens[callee - 1]))) {
        for (const kind of this.kinds) found.push({ kind, direct: false }, { kind, direct: !expanded });
        continue;
      }
      const spreads = macro?.variadic && macro.parameterAt[index] === macro.parameters!.length - 1;
      for (const { kind, direct, first, last } of this.spelledBy(tokens[callee]!.text)) {
        if ((first <= argument || spreads) && argument <= last) found.push({ kind, direct: direct && !expanded });
      }
    }
    return found;
  }

  private spelledBy(name: string): readonly SpelledParameter[] {
    if (this.definitions.has(name)) return this.spelled.get(name) ?? [];
    const kind = spellingOfSdkMacro(name);
    return kind ? [{ kind, direct: false, first: 0, last: Infinity }] : [];
  }

  /** Says whether it learned anything. What is known only grows, so macros that use each other settle. */
  private summarize(name: string): boolean {
    const known = new Map((this.spelled.get(name) ?? []).map((each) => [keyOf(each), each]));
    const { size } = known;
    for (const macro of this.definitions.get(name)!) {
      for (const each of this.spelledIn(macro)) known.set(keyOf(each), each);
    }
    if (known.size > size) this.spelled.set(name, [...known.values()]);
    return known.size > size;
  }

  private spelledIn(macro: Macro): readonly SpelledParameter[] {
    const { body, parameters, parameterAt, variadic } = macro;
    if (!parameters) return body.at(-1)?.kind === 'identifier' ? this.spelledBy(body.at(-1)!.text) : [];
    return placesIn(body, ({ text }) => parameters.includes(text), macro).flatMap((place) => {
      const first = parameterAt[place.index]!;
      const last = variadic && first === parameters.length - 1 ? Infinity : first;
      return this.spellingsAt(place).map((spelling) => ({ ...spelling, first, last }));
    });
  }
}

const keyOf = ({ kind, direct, first, last }: SpelledParameter) => `${kind} ${direct} ${first} ${last}`;

/** `, ## __VA_ARGS__` joins nothing. */
export function pastes(tokens: readonly Token[], index: number): boolean {
  return isPaste(tokens[index]) && tokens[index - 1]?.text !== ',';
}

const graphs = new WeakMap<Program, MacroGraph>();

/** It reads the files themselves, so it is right while the index lags. Too slow for a keystroke. */
export function macroGraphOf(program: Program): MacroGraph {
  const { project, index } = program;
  const paths = new Set([...project.files.filter((path) => !project.isExcluded(path)), ...index.files]);
  // An excluded file is still compiled where it is included.
  for (const path of paths) for (const included of index.includesOf(path)) paths.add(included);
  const sources = [...paths].flatMap((path) => program.source(path) ?? []);
  let graph = graphs.get(program);
  if (!graph?.isCurrent(sources)) graphs.set(program, (graph = new MacroGraph(sources)));
  return graph;
}

/** The tokens outside directives, of all branches. */
export function codeOf({ text, directives }: SourceFile): Token[] {
  let next = 0;
  return lex(text).filter(({ start }) => {
    while (directives[next] && directives[next]!.end <= start) next++;
    return start < (directives[next]?.start ?? Infinity);
  });
}
