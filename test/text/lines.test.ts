import { expect, test } from 'vitest';
import { applyEdits, difference, insert } from '../../server/src/text/edit';
import { Lines } from '../../server/src/text/lines';
import { seeded } from '../preprocessor/random';

test('LF, CRLF and CR each end a line', () => {
  const lines = new Lines('a\r\n\t😀b\rc\nd');
  expect(lines.positionAt(6)).toEqual({ line: 1, character: 3 });
  expect(lines.offsetAt({ line: 0, character: 99 })).toBe(1);
  expect([0, 3, 8, 10].map((offset) => lines.lineEndAt(offset))).toEqual(['\r\n', '\r', '\n', '\n']);
  expect(lines.indentAt(6)).toBe('\t');
});

test('lines that follow edits equal fresh ones', () => {
  const random = seeded(1);
  const noise = () => random.upTo(4, () => random.pick(['\r', '\n', 'a'])).join('');
  const starts = (each: Lines) => Array.from({ length: each.count }, (_, line) => each.startOf(line)).join();
  let lines = new Lines('');
  for (let edit = 0; edit < 3000; edit++) {
    const start = random.below(lines.text.length + 1);
    const text = applyEdits(lines.text, [{ start, end: start + random.below(6), text: noise() }]);
    lines = lines.changed(text, difference(lines.text, text));
    expect(starts(lines)).toBe(starts(new Lines(text)));
  }
});

test('insertions at one offset keep their order, and overlapping edits are refused', () => {
  const edit = { start: 1, end: 3, text: '-' };
  expect(applyEdits('abc', [edit, insert(1, 'x'), insert(1, 'y')])).toBe('axy-');
  expect(() => applyEdits('abc', [edit, insert(2, 'x')])).toThrow('overlap');
});
