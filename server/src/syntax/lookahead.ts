import type { CodeReader } from '../preprocessor/code-reader';
import { Expander, type TokenSource } from '../preprocessor/expander';
import { macroFrom, type Macro } from '../preprocessor/macro';
import { detachedText } from '../text/spellings';
import type { Token } from '../preprocessor/token';
import { viewMacros } from '../sdk/view-macros';
import type { Binding } from './bindings';

export type BindingAt = (name: string, reader: CodeReader) => Binding;

const standIns = new Map<string, Macro | undefined>();

/** Our version of an SDK macro that spells syntax, such as `NS_ENUM`. */
function standIn(name: string): Macro | undefined {
  const definition = viewMacros.get(name);
  if (definition && !standIns.has(name)) standIns.set(name, macroFrom(definition, { label: 'the SDK' }));
  return definition ? standIns.get(name) : undefined;
}

export function isStandIn(macro: Macro): boolean {
  return standIns.get(macro.name) === macro;
}

const digraphs = new Map(Object.entries({ '<:': '[', ':>': ']', '<%': '{', '%>': '}' }));

function wordOf({ kind, text }: Token): string {
  if (kind === 'identifier' || text.length === 1) return text;
  return kind === 'punctuator' ? (digraphs.get(text) ?? text) : detachedText(text);
}

/**
 * Expands code as far as it is asked for. Most tokens start no macro use, and never see the expander.
 * `__LINE__` and `__COUNTER__` stay names, so that a unit's tokens do not change when it moves.
 */
export class Lookahead {
  readonly tokens: Token[] = [];
  readonly words: string[] = [];
  /** Absent until a macro is met. */
  expander: Expander | undefined = undefined;
  /** The names that are macros only in undecided regions. */
  uncertain: Set<string> | undefined = undefined;
  /** By a number of tokens: the offset at which reading could stop with just those, or -1. */
  private readonly stops: number[] = [-1];
  /** Taken from the reader, for the expander to take next. */
  private held: Token | undefined = undefined;
  /** A macro use can leave a space to the token after it, so the expander takes that one too. */
  private afterUse = false;
  private ended = false;

  constructor(
    private readonly reader: CodeReader,
    private readonly bindingAt: BindingAt,
  ) {}

  word(index: number): string | undefined {
    while (index >= this.words.length) {
      if (this.ended) return undefined;
      this.advance();
    }
    return this.words[index];
  }

  /** Absent inside a macro use or an included file. */
  stopAfter(count: number): number | undefined {
    const stop = this.stops[count]!;
    return stop >= 0 ? stop : undefined;
  }

  startsLine(index: number): boolean {
    return this.tokens[index]!.lineStart;
  }

  /** At the very start of its line. */
  inFirstColumn(index: number): boolean {
    const { lineStart, start } = this.tokens[index]!;
    if (!lineStart) return false;
    const { text } = this.reader.inclusion.source;
    return start === 0 || text[start - 1] === '\n' || text[start - 1] === '\r';
  }

  private advance(): void {
    const { reader, tokens, words, stops } = this;
    const token = reader.next();
    if (!token) return void (this.ended = true);
    const isUse = token.kind === 'identifier' && this.macro(token) !== undefined;
    if (!isUse && !this.afterUse) {
      tokens.push(token);
      words.push(wordOf(token));
      stops.push(reader.inInclude ? -1 : token.end);
      return;
    }
    this.held = token;
    this.expander ??= this.newExpander();
    this.expander.read(tokens);
    this.afterUse = isUse;
    while (words.length < tokens.length) {
      words.push(wordOf(tokens[words.length]!));
      stops.push(-1);
    }
    if (stops[words.length]! < 0 && !reader.inInclude) stops[words.length] = this.expander.consumed;
  }

  private macro({ text: name }: Token): Macro | undefined {
    const binding = this.bindingAt(name, this.reader);
    if (binding === 'uncertain') (this.uncertain ??= new Set()).add(name);
    return typeof binding === 'object' ? binding : standIn(name);
  }

  private newExpander(): Expander {
    const { reader } = this;
    const source: TokenSource = {
      runaways: reader.runaways,
      opensParenthesis: () => reader.opensParenthesis(),
      mark: () => reader.mark(),
      next: () => {
        const token = this.held ?? reader.next();
        this.held = undefined;
        return token;
      },
    };
    return new Expander(source, { lookup: (name) => this.macro(name) });
  }
}
