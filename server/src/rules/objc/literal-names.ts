import type { FileModel } from '../../semantics/file-model';
import { replace } from '../../text/edit';
import type { Span } from '../../text/span';
import type { Fix, Refusal } from '../rule';

/** `nil`, `YES` and their kin are macros, so a fix can write one only where a header may have defined it. */
export function fixWithLiteral(model: FileModel, at: Span, name: string, fix?: Partial<Fix>): Fix[] | Refusal {
  const { inclusion, source } = model;
  const time = inclusion.timeAfter(source.directivesBefore(at.start));
  if (inclusion.table.meaning(name, time).kind === 'undefined')
    return { refusal: `No header that is imported here defines '${name}'.` };
  return [{ title: `Change to '${name}'`, edits: [replace(at, name)], preferred: true, ...fix }];
}
