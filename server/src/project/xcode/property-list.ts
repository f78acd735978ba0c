import type * as OpenStep from '@bacons/xcode/json';
import { Lines } from '../../text/lines';
import { Unparsable } from '../build-files';
import { parseJsonValue } from '../json';
import { parseXml, type XmlElement } from './xml';

/** Xcode writes OpenStep's format, but reads the XML and JSON that other tools leave. */
type Format = 'openstep' | 'xml' | 'json';

export function formatOf(text: string): Format {
  return /^\s*</.test(text) ? 'xml' : /^\s*\{\s*"[^"]*"\s*:/.test(text) ? 'json' : 'openstep';
}

export function parsePropertyList(text: string): unknown {
  if (text.startsWith('bplist')) throw new Unparsable('it is a binary property list; saving it in Xcode converts it');
  const format = formatOf(text);
  if (format === 'json') return parseJsonValue(text);
  if (format === 'xml') return valueOf(parseXml(text));
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- an import would be evaluated at every start
  const { parse } = require('@bacons/xcode/json') as typeof OpenStep;
  try {
    return parse(text);
  } catch (error) {
    const [, cause, line, column] = /^(.*) at line (\d+), column (\d+)$/.exec((error as Error).message) ?? [];
    if (!cause) throw error;
    const start = new Lines(text).offsetAt({ line: Number(line) - 1, character: Number(column) - 1 });
    throw new Unparsable(`it is not a valid property list (${cause.toLowerCase()})`, { start, end: start });
  }
}

function valueOf({ name, children, text }: XmlElement): unknown {
  if (name === 'plist') return children[0] && valueOf(children[0]);
  if (name === 'array') return children.map(valueOf);
  if (name === 'true' || name === 'false') return name === 'true' ? 'YES' : 'NO';
  if (name !== 'dict') return text;
  return Object.fromEntries(
    children.flatMap((key, i) =>
      key.name === 'key' && children[i + 1] ? [[key.text, valueOf(children[i + 1]!)]] : [],
    ),
  );
}
