// Evaluation of build settings: references, operators and inheritance.
import { basename, dirname, extname, normalizePath } from '../../text/paths';
import { cached } from '../maps';
import { splitWords, type Word } from '../words';
import { matchesPattern, type Assignment, type Level } from './assignment';

/** For one setting, in references followed and characters made, so that one which doubles itself stops. */
const maxWork = 1_000_000;
const workOfReference = 50;
const maxDepth = 200;

class TooLarge extends Error {}

const identifier = (value: string) => value.replace(/[^\p{L}\p{N}_]/gu, '_').replace(/^\d/, '_');
const escaped = (value: string) => value.replace(/[\s"'\\]/g, '\\$&');

const operators = new Map<string, (value: string) => string>([
  ['lower', (value) => value.toLowerCase()],
  ['upper', (value) => value.toUpperCase()],
  ['identifier', identifier],
  ['c99extidentifier', identifier],
  ['rfc1034identifier', (value) => value.replace(/[^A-Za-z0-9.-]/g, '-')],
  ['base', (value) => basename(value, extname(value))],
  ['dir', (value) => `${dirname(value).replace(/\/$/, '')}/`],
  ['file', (value) => basename(value)],
  ['suffix', (value) => extname(value)],
  ['standardizepath', (value) => value && normalizePath(value)],
  ['not', (value) => (value === 'YES' ? 'NO' : 'YES')],
]);

const closers: Readonly<Record<string, string>> = { '(': ')', '{': '}', '[': ']' };

/** Settings that hold one string, which a space does not split when a list refers to it. */
const singleValued = /^(PRODUCT_NAME|PODS_ROOT|PODS_TARGET_SRCROOT)$/;

/** The settings that are being evaluated, innermost first, each with the assignment that it has reached. */
interface Frame {
  readonly name: string;
  readonly index: number;
  readonly depth: number;
  readonly outer: Frame | undefined;
}

/** The build settings of one target, configuration and SDK. */
export class Scope {
  /** Assignments that were given up on. */
  readonly tooLarge = new Set<Assignment>();
  private readonly chains = new Map<string, readonly Assignment[]>();
  private readonly texts = new Map<string, string>();
  private readonly lists = new Map<string, readonly Word[]>();
  private work = 0;

  /**
   * @param levels lowest first
   * @param builtIns taken literally, below all levels
   * @param parameters what conditions are matched against
   */
  constructor(
    private readonly levels: readonly Level[],
    private readonly builtIns: ReadonlyMap<string, string>,
    private readonly parameters: ReadonlyMap<string, string>,
  ) {}

  get incomplete(): boolean {
    return this.tooLarge.size > 0 || this.levels.some((level) => level.incomplete);
  }

  text(name: string): string {
    return cached(this.texts, name, () => this.bounded(name, () => this.textOf(name, undefined, false))?.trim() ?? '');
  }

  /** Each word keeps the place where it was written, through any number of references. */
  words(name: string): readonly Word[] {
    return cached(this.lists, name, () => this.bounded(name, () => this.wordsOf(name, undefined)) ?? []);
  }

  /** Expands words that are no setting's value, such as one file's flags. */
  expand(words: readonly Word[]): Word[] {
    return this.bounded('', () => words.flatMap((word) => this.expandWord(word, undefined))) ?? [];
  }

  /** The assignment in force. */
  assignment(name: string): Assignment | undefined {
    return this.chain(name)[0];
  }

  private bounded<T>(name: string, evaluate: () => T): T | undefined {
    this.work = 0;
    try {
      return evaluate();
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
      this.tooLarge.add(this.assignment(name) ?? { name, conditions: [], value: [] });
      return undefined;
    }
  }

  private spend(work: number, depth = 0): void {
    this.work += work;
    if (this.work > maxWork || depth > maxDepth) throw new TooLarge();
  }

  /** The assignments that apply, highest first. */
  private chain(name: string): readonly Assignment[] {
    const applies = ({ conditions }: Assignment) =>
      conditions.every(({ parameter, pattern }) => matchesPattern(pattern, this.parameters.get(parameter) ?? ''));
    return cached(this.chains, name, () =>
      this.levels.flatMap((level) => level.assignments.get(name)?.filter(applies) ?? []).reverse(),
    );
  }

  /** A setting that is already being evaluated stands for its next assignment down, as `inherited` does. */
  private enter(written: string, outer: Frame | undefined): Frame {
    const name = written === 'inherited' && outer ? outer.name : written;
    let same = outer;
    while (same && same.name !== name) same = same.outer;
    const frame = { name, index: same ? same.index + 1 : 0, depth: (outer?.depth ?? 0) + 1, outer };
    this.spend(workOfReference, frame.depth);
    return frame;
  }

  /** With `inList`, the result is still to be split into words. */
  private textOf(name: string, outer: Frame | undefined, inList: boolean): string {
    const frame = this.enter(name, outer);
    const assignment = this.chain(frame.name)[frame.index];
    const isSingle = !assignment || singleValued.test(frame.name);
    const text =
      assignment?.value.map((item) => this.substitute(item.text, frame, inList && !isSingle)).join(' ') ??
      this.builtIns.get(frame.name) ??
      '';
    return inList && isSingle ? escaped(text) : text;
  }

  private wordsOf(name: string, outer: Frame | undefined): Word[] | undefined {
    const frame = this.enter(name, outer);
    const assignment = singleValued.test(frame.name) ? undefined : this.chain(frame.name)[frame.index];
    return assignment?.value.flatMap((item) => {
      this.spend(item.text.length);
      return splitWords(item, 'xcode').flatMap((word) => this.expandWord(word, frame));
    });
  }

  private expandWord(word: Word, frame: Frame | undefined): Word[] {
    const written = word.fragment.text.slice(word.start, word.end);
    if (!written.includes('$')) return [word];
    const whole = /^\$[({](\w+)[)}]$/.exec(written);
    const referred = whole && this.wordsOf(whole[1]!, frame);
    if (referred) return referred;
    const text = this.substitute(written, frame, true);
    return splitWords({ ...word.fragment, text }, 'xcode').map((each) => ({ ...word, text: each.text }));
  }

  private substitute(text: string, frame: Frame | undefined, inList: boolean, nesting = 0): string {
    this.spend(text.length, nesting + (frame?.depth ?? 0));
    let result = '';
    let done = 0;
    for (let at = text.indexOf('$'); at >= 0; at = text.indexOf('$', Math.max(at + 1, done))) {
      const close = closingBracket(text, at + 1);
      if (close === text.length) break;
      const bare = close === undefined ? /^\w*/.exec(text.slice(at + 1, at + 200))![0] : '';
      if (close === undefined && bare !== 'inherited' && !this.builtIns.has(bare) && !this.assignment(bare)) continue;
      const reference =
        close === undefined ? bare : this.substitute(text.slice(at + 2, close), frame, false, nesting + 1);
      const value = this.evaluate(reference, frame, inList);
      this.spend(value.length);
      result += text.slice(done, at) + value;
      done = close === undefined ? at + 1 + bare.length : close + 1;
    }
    return result + text.slice(done);
  }

  /** Takes `NAME` or `NAME:operator:operator`. */
  private evaluate(reference: string, frame: Frame | undefined, inList: boolean): string {
    const [name = '', ...steps] = reference.split(':');
    const isList = inList && steps.every((step) => step.startsWith('default='));
    let value = this.textOf(name, frame, isList);
    for (const step of steps) {
      this.spend(value.length);
      if (step.startsWith('default=')) value ||= step.slice('default='.length);
      else if (step === 'quote') value = inList ? value : escaped(value);
      else value = operators.get(step)?.(value) ?? value;
    }
    return inList && !isList ? escaped(value) : value;
  }
}

/** `undefined` when no bracket opens at `open`, and the text's length when it never closes. */
function closingBracket(text: string, open: number): number | undefined {
  const closer = closers[text[open] ?? ''];
  if (!closer) return undefined;
  for (let at = open, depth = 0; at < text.length; at++) {
    if (text[at] === text[open]) depth++;
    else if (text[at] === closer && --depth === 0) return at;
  }
  return text.length;
}
