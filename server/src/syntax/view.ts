import type { ExpansionProblem } from '../preprocessor/expander';
import { destringize } from '../preprocessor/literals';
import type { Macro } from '../preprocessor/macro';
import type { Expansion, Token } from '../preprocessor/token';
import { distinct } from '../project/maps';
import { Notes, type Noted } from '../text/notes';
import { firstIndex, shifted, touches, type Span } from '../text/span';
import type { Context, Node, TokenRange } from './ast';
import type { Premises } from './bindings';
import type { FileSyntax } from './file-syntax';
import type { Fragment } from './fragment';
import type { Item } from './items';
import type { Choices, Reading } from './reading';
import { nodeAt } from './traversal';
import { isWrittenOperator, type Words } from './words';

const none: readonly never[] = [];

/**
 * A stretch of a file that holds one top-level declaration or one method, with the comments and directives before it.
 * It is the unit of parsing and of caching. An edit before it moves it in place.
 */
export interface Unit extends Span {
  start: number;
  end: number;
  /** An edit up to here can change how it is read. */
  reach: number;
  readonly before: Context;
  readonly after: Context;
  readonly directivesBefore: number;
  readonly premises: Premises;
  /** One, unless undecided conditionals inside it give it several readings. */
  readonly views: readonly View[];
}

/** All of a view that does not depend on its place, and so is shared with those that take it over. */
export interface Content extends Pick<Reading, 'items' | 'uncertain' | 'breaks'>, Noted {
  words: Words;
  fragment: Fragment | undefined;
  readonly macros: readonly Macro[];
  readonly undecided: boolean;
  readonly gapped: boolean;
  readonly hasProblems: boolean;
  readonly writesInArgument: boolean;
  readonly pragmas: readonly (Span & { readonly text: string })[];
}

export const contentNotes = new Notes<Content>();

export function contentOf(reading: Reading, start: number): Content {
  const { tokens, words, breaks, items, expansions, problems, uncertain, reader } = reading;
  const pragmas = [];
  for (let i = -1; (i = words.indexOf('_Pragma', i + 1)) >= 0;) {
    const operand = tokens[i + 2];
    if (operand?.kind === 'string') pragmas.push({ ...shifted(tokens[i]!, -start), text: destringize(operand.text) });
  }
  return {
    words,
    breaks,
    items,
    fragment: undefined,
    macros: expansions.length > 0 ? distinct(expansions.map((expansion) => expansion.macro)) : none,
    uncertain,
    undecided: reader.undecided,
    gapped: reader.gapped || problems.length > 0,
    hasProblems: problems.length > 0,
    writesInArgument: expansions.some((use) => use.arguments.some((argument) => argument.some(isWrittenOperator))),
    notes: undefined,
    pragmas: pragmas.length > 0 ? pragmas : none,
  };
}

/** A unit's code after preprocessing, its tree, and the map from the tree back to the source. */
export class View {
  static readonly notes = new Notes<View>();
  notes: unknown[] | undefined = undefined;

  constructor(
    readonly file: FileSyntax,
    readonly unit: Unit,
    readonly choices: Choices,
    readonly content: Content,
  ) {}

  /** Where its declarations start and end. */
  get items(): readonly Item[] {
    return this.content.items;
  }

  /** The macros that were expanded in it. */
  get macros(): readonly Macro[] {
    return this.content.macros;
  }

  /** Names that were left alone because they are macros only in undecided regions. */
  get uncertain(): ReadonlySet<string> {
    return this.content.uncertain;
  }

  /** It takes one way through an undecided conditional, so it may join branches that no build joins. */
  get undecided(): boolean {
    return this.content.undecided;
  }

  /** Code is missing from it: an include that was not found, or a macro use that failed. */
  get gapped(): boolean {
    return this.content.gapped;
  }

  get hasProblems(): boolean {
    return this.content.hasProblems;
  }

  /** An assignment or a step is written in some macro's argument. */
  get writesInArgument(): boolean {
    return this.content.writesInArgument;
  }

  /** The text of each `_Pragma`, with its span counted from the start of the unit. */
  get pragmas(): Content['pragmas'] {
    return this.content.pragmas;
  }

  /** Parsed at first use, since few of an included file's declarations are ever asked for. */
  get fragment(): Fragment {
    const { content } = this;
    if (content.fragment) return content.fragment;
    content.fragment = this.file.fragments.get(content.words, content.items, content.breaks);
    content.words = content.fragment.words;
    return content.fragment;
  }

  /** Those of its fragment. Looking at them parses nothing. */
  get words(): Words {
    return this.content.words;
  }

  /** Tokens are not kept: they are read again when a position is needed, which is seldom. */
  get tokens(): readonly Token[] {
    return this.file.reread(this).tokens;
  }

  /** Every macro use, those inside other macros too, outer ones first. */
  get expansions(): readonly Expansion[] {
    return this.macros.length > 0 ? this.file.reread(this).expansions : [];
  }

  get problems(): readonly ExpansionProblem[] {
    return this.hasProblems ? this.file.reread(this).problems : [];
  }

  /** The least source that holds the range. What a macro's body supplies counts as that macro's use. */
  span({ first, last }: TokenRange): Span {
    const tokens = this.tokens.slice(first, last + 1);
    let start = Infinity;
    let end = 0;
    for (const token of tokens) {
      start = Math.min(start, token.start);
      end = Math.max(end, token.end);
    }
    return tokens.length > 0 ? { start, end } : { start: this.unit.end, end: this.unit.end };
  }

  /**
   * The source that spells the range and nothing else, so that it can be moved or replaced: plain code, whole macro
   * uses, or a piece of one macro argument. Absent when the range holds only part of an expansion.
   */
  exactSpan(range: TokenRange): Span | undefined {
    const { tokens } = this;
    const own = tokens.slice(range.first, range.last + 1);
    if (own.length === 0) return undefined;
    const span = this.span(range);
    if (own.some((token) => !token.written && !token.via)) return undefined;
    const uses = this.expansions.filter((use) => use.name.written && use.start < span.end && span.start < use.end);
    for (const use of uses) {
      const parameterOf = (token: Token | undefined) => {
        let step = token?.via;
        while (step && step.expansion !== use) step = step.previous;
        return step;
      };
      if (span.start <= use.start && use.end <= span.end) {
        // A use inside an argument can be copied many times; each copy is whole if its neighbours are not of it.
        if (parameterOf(tokens[range.first - 1]) || parameterOf(tokens[range.last + 1])) return undefined;
      } else {
        const step = parameterOf(own[0]);
        if (!step || step.parameter < 0 || own.some((token) => parameterOf(token)?.slot !== step.slot))
          return undefined;
      }
    }
    return span;
  }

  /** No token of the range went through a macro or came from an included file. */
  isPlain({ first, last }: TokenRange): boolean {
    return this.tokens.slice(first, last + 1).every((token) => token.written && !token.via);
  }

  /** The range as its author wrote it, or else its expanded tokens. */
  textOf(range: TokenRange): string {
    const span = this.exactSpan(range);
    if (span) return this.file.source.text.slice(span.start, span.end);
    const tokens = this.tokens.slice(range.first, range.last + 1);
    return tokens.map((token, i) => (i > 0 && token.spaceBefore ? ' ' : '') + token.text).join('');
  }

  /** The index of the token that is written at `offset`, preferring a name; -1 if there is none. */
  tokenAt(offset: number): number {
    const { tokens } = this;
    const here = (token: Token) => token.written && touches(token, offset);
    const name = tokens.findIndex((token) => here(token) && token.kind === 'identifier');
    return name >= 0 ? name : tokens.findLastIndex(here);
  }

  /** The innermost node that holds the token. */
  nodeAt(token: number): Node | undefined {
    const { declarations } = this.fragment;
    const top = declarations[firstIndex(declarations, ({ last }) => last >= token)];
    return top && top.first <= token ? nodeAt(top, token) : undefined;
  }
}
