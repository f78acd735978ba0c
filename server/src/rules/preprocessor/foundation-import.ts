// The import that a fix adds when it writes one of Foundation's names.
import { includeNames } from '../../preprocessor/directive';
import type { Inclusion } from '../../preprocessor/inclusion';
import { isHeader, languageOf } from '../../project/languages';
import { bringsFoundation } from '../../sdk/macro-names';
import type { FileModel } from '../../semantics/file-model';
import type { Program } from '../../semantics/workspace-index';
import { insert, type TextEdit } from '../../text/edit';
import { lineEndAt, startOfComments } from '../layout';
import { readersOf } from './readers';

/** What makes Foundation's names visible at `offset`: nothing, or an import. Absent where C may read the file. */
export function foundationEdits(offset: number, model: FileModel, program: Program): TextEdit[] | undefined {
  const { source, inclusion, settings, translationUnit } = model;
  const isObjc = (path: string) => !isHeader(path) && languageOf(path)?.startsWith('objective') === true;
  const compiled = [...readersOf(source.path, program)].filter((path) => !isHeader(path));
  if (!settings.toolchain.language.startsWith('objective')) return undefined;
  if (isHeader(source.path) && !compiled.every(isObjc)) return undefined;
  const prefixes = translationUnit.inclusions.filter(
    (each) => each.source !== source && settings.prefixHeaders.includes(each.source.path),
  );
  if (importsFoundation(inclusion, offset) || prefixes.some((prefix) => importsFoundation(prefix))) return [];
  if (source.path.endsWith('.pch') || (compiled.length === 0 && !program.project.files.some(isObjc))) return undefined;
  const [line, lineEnd] = ['#import <Foundation/Foundation.h>', lineEndAt(source, offset)];
  const branch = source.branchAt(offset);
  const last = source.directives.findLast(
    ({ name, start, within }) => includeNames.has(name) && start < offset && within === branch,
  );
  return [last ? insert(last.end, lineEnd + line) : insert(startOfComments(source, offset), line + lineEnd + lineEnd)];
}

function importsFoundation({ source, outcomes }: Inclusion, before = Infinity): boolean {
  return source.directives.some(({ name, tokens, index, start }) => {
    const outcome = start < before ? outcomes[index] : undefined;
    if (outcome?.activity !== 'active') return false;
    if (name === '@import') return bringsFoundation(tokens[0]?.text ?? '');
    if (outcome.header && bringsFoundation(outcome.header.name.split('/')[0]!)) return true;
    return outcome.inclusion !== undefined && importsFoundation(outcome.inclusion);
  });
}
