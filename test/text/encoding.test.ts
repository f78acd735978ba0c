import { describe, expect, test } from 'vitest';
import { insert } from '../../server/src/text/edit';
import { decode, editBytes } from '../../server/src/text/encoding';
import { seeded } from '../preprocessor/random';

const utf8 = (text: string) => Buffer.from(text);
const utf16le = (text: string) => Buffer.from(text, 'utf16le');
const utf16be = (text: string) => utf16le(text).swap16();
const legacy = (codes: Record<string, number[]>) => (text: string) =>
  Buffer.from([...text].flatMap((character) => codes[character] ?? character.charCodeAt(0)));

describe.each([
  ['UTF-8', '', 'é😀', utf8],
  ['UTF-8 with a mark', '\ufeff', 'é😀', utf8],
  ['UTF-16', '\ufeff', 'é😀', utf16le],
  ['big-endian UTF-16', '\ufeff', 'é😀', utf16be],
  ['UTF-16 with no mark', '', 'é', utf16le],
  ['big-endian UTF-16 with no mark', '', 'é', utf16be],
  ['Latin-1', '', '© été', legacy({ '©': [0xa9], é: [0xe9] })],
  ['Mac Roman', '', '© été', legacy({ '©': [0xa9], é: [0x8e] })],
  // The second byte of the last character is a backslash.
  ['Shift-JIS', '', 'の表', legacy({ の: [0x82, 0xcc], 表: [0x95, 0x5c] })],
])('%s', (_, mark, comment, encode) => {
  const text = `// ${comment}\r\nint a;\rint b; // ${comment}\n`;
  const bytes = encode(mark + text);

  test('is read', () => {
    expect(decode(bytes).text).toBe(text);
  });

  test('keeps every byte outside an edit', () => {
    const start = text.indexOf('b;');
    const edits = [{ start, end: start + 1, text: `c /* ${comment} */` }, insert(0, '\t')];
    expect(editBytes(bytes, edits)).toEqual(encode(`${mark}\t${text.replace('b;', `c /* ${comment} */;`)}`));
  });
});

test('a character that the encoding may lack is refused', () => {
  expect(() => editBytes(Buffer.from('// é', 'latin1'), [insert(0, '😀')])).toThrow('cannot be written');
});

test('any bytes outlast an edit before and after them', () => {
  const random = seeded(1);
  const starts = [[], [0xef, 0xbb, 0xbf], [0xff, 0xfe], [0xfe, 0xff]];
  for (let run = 0; run < 3000; run++) {
    const mark = Buffer.from(random.pick(starts));
    const encode = mark[0] === 0xff ? utf16le : mark[0] === 0xfe ? utf16be : utf8;
    const noise = Buffer.from(random.upTo(4, () => [0x5c + random.below(164), 0x5c + random.below(164)]).flat());
    const file = (name: string) => Buffer.concat([mark, encode(`${name}; // `), noise, encode(`\n${name}`)]);
    const { length } = decode(file('a')).text;
    const edits = [0, length - 1].map((start) => ({ start, end: start + 1, text: 'bc' }));
    expect(editBytes(file('a'), edits).toString('hex')).toBe(file('bc').toString('hex'));
  }
});
