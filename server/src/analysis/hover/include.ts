import type { Directive } from '../../preprocessor/directive';
import { spellHeaderName } from '../../preprocessor/header-name';
import { isSystemHeader } from '../../sdk/headers';
import type { FileModel } from '../../semantics/file-model';
import type { Program } from '../../semantics/workspace-index';
import { isInside, relativePath } from '../../text/paths';
import { code, paragraphs, plain } from '../markdown';
import { linkTo } from './places';

/** Which file an include reads, or what follows from its absence. */
export function describeInclude(program: Program, { inclusion }: FileModel, directive: Directive): string | undefined {
  const { header, path, problem } = inclusion.outcomes[directive.index] ?? {};
  if (!header) return undefined;
  const name = code(spellHeaderName(header));
  if (path === undefined) {
    return isSystemHeader(header.name)
      ? `${name} is a system header and was not read. Built-in tables stand in for it.`
      : `${name} was not found, so whatever it might define counts as unknown.`;
  }
  const { root } = program.project;
  const label = isInside(root, path) ? relativePath(root, path) : path;
  return paragraphs(linkTo(program, { path, start: 0, end: 0 }, label), problem && plain(problem));
}
