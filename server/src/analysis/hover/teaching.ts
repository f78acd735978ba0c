// Finds the lesson, if any, for the token under the cursor.
import { isHash, isPaste } from '../../preprocessor/macro';
import { closerOf } from '../../preprocessor/token';
import type { FileModel } from '../../semantics/file-model';
import { findOutside } from '../../syntax/words';
import { extname } from '../../text/paths';
import { isOnName, type Cursor } from '../cursor';
import { paragraphs } from '../markdown';
import { boolLesson, lessons, objcWordLessons, targetLesson, wordLessons } from './lessons';

export function lessonAt(model: FileModel, cursor: Cursor): string | undefined {
  return (
    directiveLesson(model, cursor) ?? syntaxLesson(cursor) ?? (isOnName(cursor) ? wordLesson(model, cursor) : undefined)
  );
}

function directiveLesson({ source, settings }: FileModel, { directive, token, tokens, index }: Cursor) {
  if (!directive) return undefined;
  if (token.start < directive.nameEnd) {
    if (directive.name !== 'import' && directive.name !== 'include') return undefined;
    const isPrefix = extname(source.path) === '.pch' || settings.prefixHeaders.includes(source.path);
    const objc = settings.toolchain.language.startsWith('objective');
    return paragraphs(isPrefix && lessons.prefixHeader, (objc || directive.name === 'import') && lessons.import);
  }
  if (directive.macro && isPaste(token)) {
    const dropsComma = directive.macro.variadic && tokens[index - 1]?.text === ',';
    return dropsComma ? lessons.commaPaste : lessons.paste;
  }
  return directive.macro?.parameters && isHash(token) ? lessons.stringize : undefined;
}

function syntaxLesson(cursor: Cursor): string | undefined {
  const { tokens, index } = cursor;
  const isPair = (first: string, second: string) =>
    [index - 1, index].some((i) => tokens[i]?.text === first && tokens[i + 1]?.text === second);
  if (isPair('@', 'class')) return lessons.forwardClass;
  if (isPair('extern', '"C"')) return lessons.externC;
  return isDoubled(cursor) ? lessons.doubledParentheses : undefined;
}

/** On one of the four parentheses of `if ((a = b))` or `while ((a = b))`. */
function isDoubled({ token, tokens, index }: Cursor): boolean {
  if (token.text !== '(' && token.text !== ')') return false;
  const open = tokens.findLastIndex((each, i) => i < index && (each.text === 'if' || each.text === 'while')) + 1;
  if (open === 0 || tokens[open]?.text !== '(' || tokens[open + 1]?.text !== '(') return false;
  const close = closerOf(tokens, open + 1);
  if (tokens[close + 1]?.text !== ')' || ![open, open + 1, close, close + 1].includes(index)) return false;
  const words = tokens.slice(open + 2, close).map(({ text }) => text);
  return findOutside(words, 0, words.length - 1, '=') < words.length;
}

function wordLesson({ inclusion, settings }: FileModel, { token: { text, start }, tokens, index }: Cursor) {
  const { language, platform } = settings.toolchain;
  const general = wordLessons.get(text) ?? targetLesson(text);
  if (general || !language.startsWith('objective')) return general;
  if (['BOOL', 'YES', 'NO', 'TRUE', 'FALSE', 'true', 'false'].includes(text)) {
    const flag = inclusion.meaningAt('__OBJC_BOOL_IS_BOOL', start);
    return boolLesson(text, platform, flag.kind === 'defined' && flag.macro.body[0]?.text === '1');
  }
  // Without underscores these are keywords only where a method's type or a property's attributes begin.
  const contextual = text === 'nullable' || text === 'nonnull';
  const before = tokens[index - 1]?.text;
  if (contextual && ((before !== '(' && before !== ',') || tokens[index - 3]?.text === '__attribute__'))
    return undefined;
  return objcWordLessons.get(text);
}
