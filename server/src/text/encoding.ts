import { isUtf8 } from 'node:buffer';
import { sortEdits, type TextEdit } from './edit';

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'shift_jis' | 'macintosh' | 'windows-1252';

interface Decoded {
  /** Without the byte-order mark. */
  readonly text: string;
  readonly encoding: Encoding;
  readonly markLength: number;
}

export function decode(bytes: Buffer): Decoded {
  const { encoding, markLength } = detect(bytes);
  const body = bytes.subarray(markLength);
  const text = encoding === 'utf-8' ? body.toString() : new TextDecoder(encoding, { ignoreBOM: true }).decode(body);
  return { text, encoding, markLength };
}

function detect(bytes: Buffer): Omit<Decoded, 'text'> {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return { encoding: 'utf-16le', markLength: 2 };
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return { encoding: 'utf-16be', markLength: 2 };
  const markLength = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0;
  // Source starts with ASCII, so a zero in every other byte is UTF-16 that has no mark.
  if (bytes[0] && bytes[1] === 0 && bytes[3] === 0) return { encoding: 'utf-16le', markLength };
  if (bytes[0] === 0 && bytes[1] && bytes[2] === 0) return { encoding: 'utf-16be', markLength };
  const body = bytes.subarray(markLength);
  if (isUtf8(body)) return { encoding: 'utf-8', markLength };
  if (isShiftJis(body)) return { encoding: 'shift_jis', markLength };
  // Accented lower-case letters are 0x87 to 0x9f in Mac Roman, and from 0xe0 up in Latin-1.
  const lead = body.reduce((sum, byte) => sum + (byte >= 0xe0 ? -1 : byte >= 0x80 && byte <= 0x9f ? 1 : 0), 0);
  return { encoding: lead > 0 ? 'macintosh' : 'windows-1252', markLength };
}

/**
 * The one guess that changes what code means: the second byte of a Shift-JIS character can be a backslash,
 * which, read alone, would splice the next line into a comment.
 */
function isShiftJis(bytes: Buffer): boolean {
  const text = new TextDecoder('shift_jis').decode(bytes);
  if (text.includes('\ufffd')) return false;
  return /[\u3040-\u30ff]|[\u4e00-\u9fff]{2}/.test(text) || bytes.some((b, i) => b > 0x80 && bytes[i + 1] === 0x5c);
}

/** Applies edits of the decoded text to the bytes, so that no byte outside an edit changes. */
export function editBytes(bytes: Buffer, edits: readonly TextEdit[]): Buffer {
  const decoded = decode(bytes);
  const { encode, byteLength } = encoderFor(bytes, decoded);
  const parts = [bytes.subarray(0, decoded.markLength)];
  let byte = decoded.markLength;
  let offset = 0;
  for (const edit of sortEdits(edits)) {
    const kept = byteLength(decoded.text.slice(offset, edit.start));
    parts.push(bytes.subarray(byte, byte + kept), encode(edit.text));
    byte += kept + byteLength(decoded.text.slice(edit.start, edit.end));
    offset = edit.end;
  }
  return Buffer.concat([...parts, bytes.subarray(byte)]);
}

function encoderFor(bytes: Buffer, decoded: Decoded) {
  const encode = {
    'utf-8': (text: string) => Buffer.from(text),
    'utf-16le': (text: string) => Buffer.from(text, 'utf16le'),
    'utf-16be': (text: string) => Buffer.from(text, 'utf16le').swap16(),
  }[decoded.encoding as string];
  const encoder = encode ?? legacyEncoder(bytes, decoded);
  return { encode: encoder, byteLength: (text: string) => encoder(text).length };
}

/** A fix writes only ASCII and text moved within the file, so the file itself is the encoding's table. */
function legacyEncoder(bytes: Buffer, { text, encoding, markLength }: Decoded): (text: string) => Buffer {
  const table = new Map<string, number[]>();
  let at = markLength;
  for (const character of text) {
    const lead = bytes[at]!;
    const width = encoding === 'shift_jis' && ((lead > 0x80 && lead < 0xa0) || lead >= 0xe0) ? 2 : 1;
    if (lead >= 0x80) table.set(character, [...bytes.subarray(at, at + width)]);
    at += width;
  }
  const bytesOf = (character: string): number[] => {
    const known = table.get(character) ?? (character < '\x80' ? [character.charCodeAt(0)] : undefined);
    if (!known) throw new RangeError(`"${character}" cannot be written in ${encoding}`);
    return known;
  };
  return (added) => Buffer.from([...added].flatMap(bytesOf));
}

/** Judged by its start. A stray control character or two, which compilers accept, does not make it so. */
export function isBinary(text: string): boolean {
  const length = Math.min(text.length, 1024);
  let controls = 0;
  for (let i = 0; i < length; i++) {
    const code = text.charCodeAt(i);
    if (code < 0x09 || (code > 0x0d && code < 0x20)) controls++;
  }
  return controls > Math.max(8, length / 32);
}
