// Spells an expansion as code that a person would keep.
import { lex } from '../../preprocessor/lexer';
import { wouldJoin } from '../../preprocessor/preprocessed-text';
import type { SourceFile } from '../../preprocessor/source-file';
import type { Expansion, Token } from '../../preprocessor/token';
import { indentAt, lineEndAt, startsLine } from '../../rules/layout';
import { stepThrough } from '../../rules/preprocessor/expansion-runs';

/** Arguments keep their own layout and comments, and the body keeps the line breaks of its definition. */
export function expansionText(tokens: readonly Token[], use: Expansion, source: SourceFile): string {
  const breaks = lineBreaksOf(use, source);
  const slotOf = (token: Token) => stepThrough(token, use)?.slot;

  function gap(left: Token, right: Token): string {
    const slot = slotOf(right);
    if (slot !== undefined && slot !== slotOf(left) && breaks.has(slot)) return breaks.get(slot)!;
    const areWritten = left.written && right.written && left.end <= right.start && slot === slotOf(left);
    if (areWritten && lex(source.text, left.end, right.start).length === 0)
      return source.text.slice(left.end, right.start);
    return right.spaceBefore || wouldJoin(left, right) ? ' ' : '';
  }

  return tokens.map((token, i) => (i > 0 ? gap(tokens[i - 1]!, token) : '') + token.text).join('');
}

/** By the slot of each token that opens a line of the definition. */
function lineBreaksOf({ macro, start }: Expansion, source: SourceFile): Map<number, string> {
  const home = macro.directive?.source;
  if (!home) return new Map();
  const openers = [...macro.body.entries()].filter(([, token]) => startsLine(home, token.start));
  const margin = Math.min(...openers.map(([, token]) => indentAt(home, token.start).length));
  const opening = lineEndAt(source, start) + indentAt(source, start);
  return new Map(openers.map(([slot, token]) => [slot, opening + indentAt(home, token.start).slice(margin)]));
}
