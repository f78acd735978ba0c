import { basename } from '../text/paths';
import { CodeReader } from './code-reader';
import { Expander, type ExpansionProblem } from './expander';
import type { Inclusion } from './inclusion';
import { lex } from './lexer';
import { inPlaceOf, type Token } from './token';

export interface PreprocessedText {
  readonly text: string;
  readonly problems: readonly ExpansionProblem[];
}

/** The file's own code with its macros expanded. Undecided branches are all kept. */
export function preprocessedText(inclusion: Inclusion): PreprocessedText {
  const { source, table } = inclusion;
  const reader = new CodeReader(inclusion);
  let counter = 0;
  const expander = new Expander(reader, {
    lookup({ text }) {
      const meaning = table.mentions(text) ? table.meaning(text, reader.time) : undefined;
      return meaning?.kind === 'defined' ? meaning.macro : undefined;
    },
    builtin(token) {
      if (token.text === '__LINE__') return inPlaceOf(token, 'number', String(source.lines.lineAt(token.end) + 1));
      if (token.text === '__COUNTER__') return inPlaceOf(token, 'number', String(counter++));
      if (token.text === '__FILE__') return inPlaceOf(token, 'string', JSON.stringify(source.path));
      if (token.text === '__FILE_NAME__') return inPlaceOf(token, 'string', JSON.stringify(basename(source.path)));
      return undefined;
    },
  });
  let text = '';
  let previous: Token | undefined;
  for (const token of expander.readAll()) {
    if (token.lineStart || !previous) text += (previous ? '\n' : '') + source.lines.indentAt(token.start);
    else if (token.spaceBefore || lex(previous.text + token.text)[0]?.text !== previous.text) text += ' ';
    text += token.text;
    previous = token;
  }
  return { text: previous ? `${text}\n` : '', problems: expander.problems };
}
