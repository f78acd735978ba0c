import type { Conditional, Directive } from './directive';
import type { TokenSource } from './expander';
import type { Inclusion } from './inclusion';
import { Lexer } from './lexer';
import type { Macro } from './macro';
import { copyToken, type Token } from './token';

interface ReadingOptions {
  readonly start?: number;
  readonly end?: number;
  /**
   * Read as one declaration: once it has begun, take one branch of each undecided conditional, the one given here
   * or else the first, and read included files in place. Without this, all such branches are read and no include is.
   */
  readonly choices?: ReadonlyMap<Conditional, Directive>;
}

/** The tokens of a file's code that is not inactive, without its directives. */
export class CodeReader implements TokenSource {
  /** How many directives lie behind. */
  passed: number;
  /** The furthest offset that was looked at. */
  reach = 0;
  /** Branches that were left out in favour of another. */
  readonly skipped: Directive[] = [];
  /** The directives met on the way. */
  readonly met: Directive[] = [];
  /** The tokens run across the edge of an undecided branch. */
  undecided = false;
  /** The tokens run across an include that could not be read. */
  gapped = false;
  /** The files that were read in place. */
  readonly spliced: Inclusion[] = [];
  private readonly lexer: Lexer;
  private readonly end: number;
  private begun = false;
  private inner: { readonly reader: CodeReader; readonly directive: Directive } | undefined = undefined;

  constructor(
    readonly inclusion: Inclusion,
    private readonly options: ReadingOptions = {},
  ) {
    const { source } = inclusion;
    let start = options.start ?? 0;
    for (const [{ branches }, branch] of options.choices ?? []) {
      if (branches[0]!.start < start && start < branch.start) start = branch.start;
    }
    this.end = options.end ?? source.text.length;
    this.lexer = new Lexer(source.text);
    this.lexer.seek(start, start === 0);
    this.passed = source.directivesBefore(start);
  }

  /** The macro table's time at the last token. */
  get time(): number {
    return this.inner?.reader.time ?? this.inclusion.timeAfter(this.passed, this.lexer.start);
  }

  get runaways(): Set<Macro> {
    return this.inclusion.table.runaways;
  }

  /** The last token came from an included file. */
  get inInclude(): boolean {
    return this.inner !== undefined;
  }

  next(): Token | undefined {
    const { lexer } = this;
    for (;;) {
      if (this.inner) {
        const { reader, directive } = this.inner;
        const token = reader.next();
        if (token) return Object.assign(copyToken(token), directive.code, { written: false, lineStart: false });
        this.spliced.push(reader.inclusion, ...reader.spliced);
        this.gapped ||= reader.gapped || reader.undecided;
        this.inner = undefined;
      }
      const more = lexer.advance();
      if (lexer.end > this.reach) this.reach = lexer.end;
      if (!more || lexer.start >= this.end) return undefined;
      const directive = this.inclusion.source.directives[this.passed];
      if (directive && lexer.start >= directive.start) this.pass(directive);
      else {
        this.begun = true;
        return lexer.token();
      }
    }
  }

  opensParenthesis(): boolean {
    if (this.inner) return this.inner.reader.opensParenthesis();
    const { lexer } = this;
    const { end } = lexer;
    const opens = lexer.advance() && lexer.start < this.end && lexer.text === '(';
    this.reach = Math.max(this.reach, lexer.end);
    lexer.seek(end, false);
    return opens;
  }

  mark(): () => void {
    const { passed, inner, undecided, gapped } = this;
    const { end } = this.lexer;
    const [skipped, met] = [this.skipped.length, this.met.length];
    const innerBack = inner?.reader.mark();
    return () => {
      Object.assign(this, { passed, inner, undecided, gapped });
      this.skipped.length = skipped;
      this.met.length = met;
      this.lexer.seek(end, false);
      innerBack?.();
    };
  }

  private pass(directive: Directive): void {
    const { source, outcomes } = this.inclusion;
    const outcome = outcomes[directive.index];
    const within = this.begun && this.options.choices !== undefined;
    this.met.push(directive);
    this.passed = directive.index + 1;
    this.lexer.seek(directive.end, false);
    if (outcome?.problem && within && !directive.isBranch) this.gapped = true;
    else if (outcome?.inclusion && within) {
      const reader = new CodeReader(outcome.inclusion, { choices: new Map() });
      reader.begun = true;
      this.inner = { reader, directive };
    } else if (outcome?.header && within && outcome.path === undefined) this.gapped = true;
    if (!directive.conditional) return;

    const possible = this.inclusion.firstUndecided(directive.conditional);
    if (possible && this.begun) this.undecided = true;
    if (!directive.isBranch || !outcome) return;
    const chosen = this.options.choices?.get(directive.conditional) ?? (within ? possible : directive);
    const passedOver = outcome.taken === undefined && directive !== chosen;
    if (passedOver) this.skipped.push(directive);
    if (passedOver || outcome.activity === 'inactive') {
      this.passed = directive.next?.index ?? source.directives.length;
      this.lexer.seek(directive.next?.start ?? source.text.length, true);
    }
  }
}
