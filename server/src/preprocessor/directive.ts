import type { Span } from '../text/span';
import type { Verdict } from './condition-cache';
import { headerName, type HeaderName } from './header-name';
import { lex } from './lexer';
import { parseMacro, type Macro } from './macro';
import { noteMacroName } from './macro-names';
import type { Meaning } from './macro-table';
import type { SourceFile } from './source-file';
import type { Token } from './token';

/** An `#if` with its `#elif`s and `#else`. */
export interface Conditional {
  readonly branches: Directive[];
  endif: Directive | undefined;
  /** The branch that holds this conditional. */
  readonly parent: Directive | undefined;
}

export const openingNames: ReadonlySet<string> = new Set(['if', 'ifdef', 'ifndef']);
export const continuingNames: ReadonlySet<string> = new Set(['elif', 'elifdef', 'elifndef', 'else']);
export const includeNames: ReadonlySet<string> = new Set(['include', 'import', 'include_next']);

/**
 * From the `#` to the end of its line. An edit elsewhere in the file moves a directive, its tokens and its macro
 * in place, so that whatever refers to them stays valid.
 */
export class Directive implements Span {
  /** In the file's list. */
  index = 0;
  /** Set on the branches and the `#endif` of a conditional; absent on one that matches no `#if`. */
  conditional: Conditional | undefined = undefined;
  isBranch = false;
  /** For a branch, the next branch or the `#endif`. */
  next: Directive | undefined = undefined;
  /** The innermost branch that governs what follows this directive. */
  within: Directive | undefined = undefined;
  /** For a branch, what its condition has lately come to. */
  verdicts: readonly Verdict[] | undefined = undefined;
  /** For a `#define`, what it makes of its name. Every translation unit shares it. */
  meaning: Meaning | undefined = undefined;
  private lexed: Token[] | undefined = undefined;
  private parsed: Macro | null | undefined = undefined;
  private named: HeaderName | undefined = undefined;

  constructor(
    readonly source: SourceFile,
    /** `define`, `if` and so on; empty for a lone `#`; `@import` for a module import. */
    readonly name: string,
    public start: number,
    public nameEnd: number,
    public end: number,
  ) {}

  /** What follows the name. */
  get tokens(): readonly Token[] {
    return (this.lexed ??= lex(this.source.text, this.nameEnd, this.end));
  }

  /** Without a trailing comment. */
  get code(): Span {
    return { start: this.start, end: this.tokens.at(-1)?.end ?? this.nameEnd };
  }

  /** What a well-formed `#define` defines. */
  get macro(): Macro | undefined {
    if (this.name !== 'define') return undefined;
    if (this.parsed !== undefined) return this.parsed ?? undefined;
    this.parsed = parseMacro(this.tokens, this) ?? null;
    if (this.parsed) noteMacroName(this.parsed.name);
    return this.parsed ?? undefined;
  }

  /** What an include names, unless a macro spells it. */
  get header(): HeaderName | undefined {
    return includeNames.has(this.name) ? (this.named ??= headerName(this.tokens)) : undefined;
  }

  move(delta: number): void {
    this.start += delta;
    this.nameEnd += delta;
    this.end += delta;
    for (const token of this.lexed ?? []) {
      token.start += delta;
      token.end += delta;
    }
  }
}

/** A branch, and those that hold it, innermost first. */
export function* branchesAround(branch: Directive | undefined): Generator<Directive> {
  for (; branch; branch = branch.conditional!.parent) yield branch;
}

/** Numbers the directives and links them into conditionals, in the order of their `#if`s. */
export function linkConditionals(directives: readonly Directive[]): Conditional[] {
  const all: Conditional[] = [];
  const open: Conditional[] = [];
  directives.forEach((directive, index) => {
    const inner = open.at(-1);
    const branch = inner?.branches.at(-1);
    directive.index = index;
    directive.conditional = directive.next = undefined;
    if (openingNames.has(directive.name)) {
      directive.conditional = { branches: [directive], endif: undefined, parent: branch };
      open.push(directive.conditional);
      all.push(directive.conditional);
    } else if (inner && branch && (directive.name === 'endif' || continuingNames.has(directive.name))) {
      directive.conditional = inner;
      branch.next = directive;
      if (directive.name === 'endif') open.pop()!.endif = directive;
      else inner.branches.push(directive);
    }
    directive.isBranch = directive.conditional !== undefined && directive.name !== 'endif';
    directive.within = open.at(-1)?.branches.at(-1);
  });
  return all;
}
