import { difference, type Change } from '../text/edit';
import { Lines } from '../text/lines';
import { firstIndex } from '../text/span';
import { Directive, linkConditionals, type Conditional } from './directive';
import { Lexer } from './lexer';

/** How far apart the places lie from which a scan can resume. */
const checkpointDistance = 2048;
let lastId = 0;

/** A file's text and its directives: all that does not depend on a configuration. */
export class SourceFile {
  readonly id = ++lastId;
  directives: readonly Directive[] = [];
  conditionals: readonly Conditional[] = [];
  /** The conditional that is the file's include guard. */
  guard: Conditional | undefined = undefined;
  /** It names `push_macro` or `pop_macro` outside a `#pragma`, so a `_Pragma` may change macros from within code. */
  stacksMacros = false;
  /** Counts the edits that changed a directive, `guard` or `stacksMacros`. */
  revision = 0;
  /** Starts of tokens that are first on their lines. */
  private checkpoints: number[] = [];
  private cachedLines: Lines | undefined = undefined;

  constructor(
    readonly path: string,
    public text: string,
  ) {
    this.rescan({ start: 0, oldEnd: 0, newEnd: text.length });
  }

  get lines(): Lines {
    return (this.cachedLines ??= new Lines(this.text));
  }

  update(text: string): void {
    if (text === this.text) return;
    const change = difference(this.text, text);
    this.text = text;
    this.cachedLines = this.cachedLines?.changed(text, change);
    this.rescan(change);
  }

  /** How many directives start before `offset`. */
  directivesBefore(offset: number): number {
    return firstIndex(this.directives, (directive) => directive.start >= offset);
  }

  directiveAt(offset: number): Directive | undefined {
    const directive = this.directives[this.directivesBefore(offset + 1) - 1];
    return directive && offset <= directive.end ? directive : undefined;
  }

  /** The innermost `#if`, `#elif` or `#else` that governs `offset`. */
  branchAt(offset: number): Directive | undefined {
    return this.directives[this.directivesBefore(offset) - 1]?.within;
  }

  /** Scans from the checkpoint before the change to the first one after it that still starts a line. */
  private rescan(change: Change): void {
    const delta = change.newEnd - change.oldEnd;
    const old = this.checkpoints;
    const first = firstIndex(old, (offset) => offset >= change.start) - 1;
    const from = old[first] ?? 0;
    const checkpoints = old.slice(0, first + 1);
    const found: Directive[] = [];
    let resume = firstIndex(old, (offset) => offset > change.oldEnd);
    const lexer = new Lexer(this.text, from);
    let more = lexer.advance();
    for (; more; more = lexer.nextLine()) {
      while (resume < old.length && old[resume]! + delta < lexer.start) resume++;
      if (resume < old.length && old[resume]! + delta === lexer.start) break;
      if (lexer.start - (checkpoints.at(-1) ?? 0) > checkpointDistance) checkpoints.push(lexer.start);
      const directive = lexer.kind === 'punctuator' ? this.readDirective(lexer) : undefined;
      if (directive) found.push(directive);
    }
    this.checkpoints = more ? checkpoints.concat(old.slice(resume).map((offset) => offset + delta)) : checkpoints;
    const { directives, guard, stacksMacros } = this;
    this.splice(this.directivesBefore(from), this.directivesBefore(more ? old[resume]! : Infinity), found, change);
    this.guard = this.findGuard();
    this.stacksMacros = this.findMacroStack();
    if (this.directives !== directives || this.guard !== guard || this.stacksMacros !== stacksMacros) this.revision++;
  }

  /** Leaves the lexer on the line that it is on. */
  private readDirective(lexer: Lexer): Directive | undefined {
    const { text, start, end } = lexer;
    if (text !== '#' && text !== '%:' && text !== '@') return undefined;
    lexer.advance();
    const named = !lexer.lineStart && lexer.kind === 'identifier';
    const name = (text === '@' ? '@' : '') + (named ? lexer.text : '');
    if (text === '@' && name !== '@import') {
      lexer.seek(end, false);
      return undefined;
    }
    const nameEnd = named ? lexer.end : end;
    if (text === '@') while (!lexer.lineStart && lexer.text !== ';') lexer.advance();
    else if (!lexer.lineStart) lexer.nextLine();
    const directive = new Directive(this, name, start, nameEnd, lexer.lineStart ? lexer.lineBreak : lexer.end);
    lexer.seek(directive.end, false);
    return directive;
  }

  /** Puts `found` in place of the directives `from..to`, keeping the objects of those that did not change. */
  private splice(from: number, to: number, found: Directive[], change: Change): void {
    const old = this.directives;
    const untouched = new Map<number, Directive>();
    for (let i = from; i < old.length; i++) {
      const directive = old[i]!;
      if (directive.start >= change.oldEnd) directive.move(change.newEnd - change.oldEnd);
      else if (directive.end > change.start) continue;
      if (i < to) untouched.set(directive.start, directive);
    }
    const kept = found.map((directive) => {
      const twin = untouched.get(directive.start);
      return twin?.end === directive.end ? twin : directive;
    });
    if (kept.length === to - from && kept.every((directive, i) => directive === old[from + i])) return;
    this.directives = [...old.slice(0, from), ...kept, ...old.slice(to)];
    this.conditionals = linkConditionals(this.directives);
  }

  /** `#ifndef X`, then `#define X`, around the whole file. Only `#pragma` and imports may stand outside. */
  private findGuard(): Conditional | undefined {
    const guard = this.conditionals[0];
    const opening = guard?.branches[0];
    if (!guard?.endif || !opening || guard.branches.length > 1) return undefined;
    const words = opening.tokens.map((token) => token.text).filter((text) => text !== '(' && text !== ')');
    const negated = opening.name === 'if' && words.length === 3 && words[0] === '!' && words[1] === 'defined';
    const macro = this.directives[opening.index + 1]?.macro;
    if ((opening.name !== 'ifndef' && !negated) || !macro || macro.name !== words.at(-1)) return undefined;
    if (macro.parameters) return undefined;
    // `#ifndef LEVEL`, `#define LEVEL 2`, `#endif` gives a default.
    if (guard.endif.index === opening.index + 2 && !this.hasCodeAfter(macro.directive!.end)) return undefined;
    const outside = [...this.directives.slice(0, opening.index), ...this.directives.slice(guard.endif.index + 1)];
    if (outside.some((directive) => directive.conditional || directive.name === 'define')) return undefined;
    const gaps = [0, guard.endif.end, ...outside.map((directive) => directive.end)];
    return gaps.some((offset) => this.hasCodeAfter(offset)) ? undefined : guard;
  }

  private findMacroStack(): boolean {
    const { text } = this;
    for (let at = -1; (at = text.indexOf('_macro', at + 1)) >= 0;) {
      const named = text.endsWith('push', at) || text.endsWith('pop', at);
      if (named && this.directiveAt(at)?.name !== 'pragma') return true;
    }
    return false;
  }

  private hasCodeAfter(offset: number): boolean {
    const lexer = new Lexer(this.text, offset);
    return lexer.advance() && !this.directiveAt(lexer.start);
  }
}
