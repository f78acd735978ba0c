// Where a macro comes from, as Markdown.
import { definitionSite, type Macro } from '../../preprocessor/macro';
import type { Origin } from '../../project/model';
import type { Program } from '../../semantics/workspace-index';
import { basename } from '../../text/paths';
import type { Location } from '../../text/span';
import { link, plain } from '../markdown';

/** Reads `Name.h:12` unless it has a label. */
export function linkTo(program: Program, location: Location, label?: string): string {
  const name = basename(location.path);
  const lines = program.source(location.path)?.lines;
  if (!lines) return plain(label ?? name);
  return link(label ?? `${name}:${lines.lineAt(location.start) + 1}`, location, lines);
}

export function originOf(program: Program, { label, location }: Origin): string {
  return location ? linkTo(program, location, label) : plain(label);
}

export function placeOf(program: Program, macro: Macro): string {
  return macro.origin ? originOf(program, macro.origin) : linkTo(program, definitionSite(macro)!);
}
