// Reads and adds a file's imports.
import { includeNames, type Directive } from '../../preprocessor/directive';
import { headerName, spellHeaderName, type HeaderName } from '../../preprocessor/header-name';
import { Lexer } from '../../preprocessor/lexer';
import type { SourceFile } from '../../preprocessor/source-file';
import type { Program } from '../../semantics/workspace-index';
import { insert } from '../../text/edit';
import { basename, dirname, relativePath } from '../../text/paths';
import { lineEndAt } from '../layout';
import type { FileEdit } from '../rule';

export const isImport = ({ name }: Directive) => includeNames.has(name) || name === '@import';

/** The branch that governs `offset`, the include guard apart. */
export function conditionAt(source: SourceFile, offset: number): Directive | undefined {
  const branch = source.branchAt(offset);
  return branch?.conditional === source.guard ? undefined : branch;
}

export const isUnconditional = ({ source, start }: Directive) => conditionAt(source, start) === undefined;

export function pathOf(program: Program, { source, name, tokens }: Directive): string | undefined {
  const header = includeNames.has(name) ? headerName(tokens) : undefined;
  return header && find(program, source.path, header, name === 'include_next');
}

function find(program: Program, includer: string, header: HeaderName, next = false): string | undefined {
  return program.settings(includer).findHeader({ ...header, includer, next });
}

/** Where the first token that is in no directive starts. */
export function startOfCode(source: SourceFile): number {
  const lexer = new Lexer(source.text, 0);
  while (lexer.advance()) {
    const directive = source.directiveAt(lexer.start);
    if (!directive) return lexer.start;
    lexer.seek(directive.end, false);
  }
  return source.text.length;
}

/** The last of the directives that open the file, or of the conditionals that hold them. */
function lastLeadingImport(source: SourceFile, before: number): Directive | undefined {
  const limit = Math.min(before, startOfCode(source));
  const ends = source.directives.filter(isImport).map((directive) => {
    let outermost = conditionAt(source, directive.start);
    while (outermost && !isUnconditional(outermost)) outermost = outermost.conditional!.parent;
    return outermost ? outermost.conditional!.endif : directive;
  });
  return ends.findLast((directive) => directive !== undefined && directive.end <= limit);
}

/** Adds lines after the imports that open the file, and in any case before `before`. */
export function afterImports(source: SourceFile, lines: readonly string[], before = Infinity): FileEdit {
  const { guard, directives, path } = source;
  const last = lastLeadingImport(source, before) ?? (guard && directives[guard.branches[0]!.index + 1]);
  const eol = lineEndAt(source, last?.start ?? 0);
  if (last) return { path, ...insert(last.end, eol + lines.join(eol)) };
  const start = Math.min(startOfCode(source), directives[0]?.start ?? Infinity);
  const line = source.lines.startOf(source.lines.lineAt(start));
  return { path, ...insert(source.text.slice(line, start).trim() === '' ? line : 0, lines.join(eol) + eol + eol) };
}

/** The line that makes `source` read `header`, in the file's own manner. `liked` is a spelling to try first. */
export function importLine(
  program: Program,
  source: SourceFile,
  header: string,
  liked?: HeaderName,
): string | undefined {
  const { path, directives } = source;
  const names = [basename(header), relativePath(dirname(path), header)].map((name) => ({ name, angled: false }));
  const name = [...(liked ? [liked] : []), ...names].find((each) => find(program, path, each) === header);
  const isObjC = program.settings(path).toolchain.language.startsWith('objective');
  const has = (keyword: string) => directives.some((directive) => directive.name === keyword);
  const includes = !has('import') && (!isObjC || has('include')) && program.source(header)?.guard !== undefined;
  return name && `${includes || !isObjC ? '#include' : '#import'} ${spellHeaderName(name)}`;
}
