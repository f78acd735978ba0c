// An editor that gets any folds from a server drops its own, so these cover braces and comments too.
import { includeNames, openingNames } from '../../preprocessor/directive';
import { Lexer } from '../../preprocessor/lexer';
import type { SourceFile } from '../../preprocessor/source-file';

/** Lines count from 0. The first stays in sight, and the last is hidden. */
interface Fold {
  readonly firstLine: number;
  readonly lastLine: number;
  readonly kind?: 'comment' | 'imports' | 'region';
}

type Add = (firstLine: number, lastLine: number, kind?: Fold['kind']) => void;

/** The same in every configuration. In order of their first lines, with one fold to a line. */
export function foldsOf(source: SourceFile): Fold[] {
  const folds = new Map<number, Fold>();
  const add: Add = (firstLine, lastLine, kind) => {
    if (lastLine > (folds.get(firstLine)?.lastLine ?? firstLine)) folds.set(firstLine, { firstLine, lastLine, kind });
  };
  addMarks(source, addCode(source, add), add);
  addDirectives(source, add);
  return [...folds.values()].sort((a, b) => a.firstLine - b.firstLine);
}

function addDirectives({ directives, lines, guard }: SourceFile, add: Add): void {
  let imports: { first: number; last: number } | undefined;
  for (const directive of directives) {
    const [first, last] = [lines.lineAt(directive.start), lines.lineAt(directive.end)];
    if (directive.next && directive.conditional !== guard) add(first, lines.lineAt(directive.next.start) - 1);
    else add(first, last);
    if (!includeNames.has(directive.name) && directive.name !== '@import') continue;
    imports = { first: imports?.last === first - 1 ? imports.first : first, last };
    add(imports.first, last, 'imports');
  }
}

interface Block {
  readonly first: number;
  readonly last: number;
}

/** Gives the lines of each pair of braces and of each class, the closing one included. */
function addCode(source: SourceFile, add: Add): Block[] {
  const { lines, text, directives } = source;
  const blocks: Block[] = [];
  const close = (first: number | undefined, last: number) => {
    if (first === undefined) return;
    add(first, last - 1);
    blocks.push({ first, last });
  };
  const lexer = new Lexer(text);
  let comments: Block | undefined;
  lexer.onComment = (start, end) => {
    const [first, last] = [lines.lineAt(start), lines.lineAt(end)];
    const ownLine = lines.startOf(first) + lines.indentAt(start).length === start;
    if (text[start + 1] !== '/' || !ownLine) return add(first, last, 'comment');
    comments = { first: comments?.last === first - 1 ? comments.first : first, last };
    add(comments.first, last, 'comment');
  };

  /** The open braces, innermost first. Each branch of a conditional starts from those before its `#if`. */
  interface Braces {
    readonly line: number;
    readonly outer: Braces | undefined;
  }
  let braces: Braces | undefined;
  const atConditionals: (Braces | undefined)[] = [];
  let container: number | undefined;
  for (let passed = 0; lexer.advance();) {
    const directive = directives[passed];
    const { start } = lexer;
    if (directive && start >= directive.start) {
      passed++;
      lexer.seek(directive.end, false);
      if (openingNames.has(directive.name)) atConditionals.push(braces);
      else if (directive.isBranch) braces = atConditionals.at(-1);
      else if (directive.conditional) atConditionals.pop();
    } else if (lexer.kind !== 'punctuator') {
      if (text[start - 1] !== '@') continue;
      if (['interface', 'implementation', 'protocol'].includes(lexer.text) && text[lexer.end] !== '(')
        container = lines.lineAt(start);
      if (lexer.text !== 'end') continue;
      close(container, lines.lineAt(start));
      container = undefined;
    } else if (text[start] === '{') braces = { line: lines.lineAt(start), outer: braces };
    else if (text[start] === '}') {
      close(braces?.line, lines.lineAt(start));
      braces = braces?.outer;
    }
  }
  return blocks;
}

/** A `#pragma mark` folds up to the next one, or to the end of what holds it. */
function addMarks({ directives, lines, text }: SourceFile, blocks: readonly Block[], add: Add): void {
  const marks = directives.filter(({ name, tokens }) => name === 'pragma' && tokens[0]?.text === 'mark');
  const isBlank = (line: number) => text.slice(lines.startOf(line), lines.startOf(line + 1)).trim() === '';
  const places = marks.map(({ start, within }) => {
    const line = lines.lineAt(start);
    const holder = blocks.find(({ first, last }) => first < line && line < last);
    return {
      line,
      end: Math.min(holder?.last ?? lines.count, within?.next ? lines.lineAt(within.next.start) : Infinity),
    };
  });
  places.forEach(({ line, end }, i) => {
    let next = i + 1;
    while (places[next] && places[next]!.end < end) next++;
    let last = Math.min(places[next]?.line ?? end, end) - 1;
    while (last > line && isBlank(last)) last--;
    add(line, last, 'region');
  });
}
