import { languageOf, isCxx } from '../../project/languages';
import { plainSystemTypes } from '../../sdk/macro-names';
import type { FileModel } from '../../semantics/file-model';
import { isNameTaken, mentionsThroughMacros, placeName, type Mention } from '../../semantics/macro-uses';
import type { Program } from '../../semantics/workspace-index';
import type { SourceFile } from '../../preprocessor/source-file';
import { insert, replace, type TextEdit } from '../../text/edit';
import { holdsComment, indentAt, indentStep, lineAround, lineEndAt, startOfComments } from '../layout';
import type { Fix, Refusal } from '../rule';
import { whyNotDeclarations } from './declaration-site';
import type { EnumGroup, Member } from './enum-groups';
import { foundationEdits } from './foundation-import';
import { capitalized, freeName } from './name-words';

export function enumFixes(group: EnumGroup, model: FileModel, program: Program): Fix[] | Refusal {
  const { source } = model;
  const macros = group.members.map(({ macro }) => macro);
  const refusal = whyNotDeclarations(macros, model, program);
  if (refusal) return { refusal };
  const mentions = mentionsThroughMacros(
    program,
    macros.map(({ name }) => name),
  );
  const deduced = mentions.find(hasTypeDeduced);
  if (deduced)
    return {
      refusal: `C++ takes a type from '${deduced.name}' at ${placeName(program, deduced)}, and it would change.`,
    };

  const name = typeName(group, model, program);
  const introduces = [name];
  const edits = enumEdits(source, group, 'typedef enum {', `} ${name};`);
  const fixes: Fix[] = [{ title: `Convert to typedef enum ${name}`, edits, preferred: true, introduces }];
  const imports = foundationEdits(group.members[0]!.directive.start, model, program);
  if (!imports) return fixes;
  const macro = group.flags ? 'NS_OPTIONS' : 'NS_ENUM';
  const type = mentions.some(needsInt) ? 'int' : group.flags ? 'NSUInteger' : 'NSInteger';
  const typed = enumEdits(source, group, `typedef ${macro}(${type}, ${name}) {`, '};');
  return [...fixes, { title: `Convert to ${macro} ${name}`, edits: [...imports, ...typed], introduces }];
}

/** The stem of a name for the type: `Slide` for `SLIDE_`, `ABState` for `kABState`. */
export function stemOf({ prefix, members }: EnumGroup): string {
  const shouts = !/[a-z]/.test(members[0]!.macro.name.slice(1));
  const parts = prefix[0] === 'k' && prefix.length > 1 ? prefix.slice(1) : prefix;
  const stem = parts.map((word) => (shouts || /^[a-z]/.test(word) ? capitalized(word) : word)).join('');
  return /^\d/.test(stem) ? `Enum${stem}` : stem;
}

/** A header that we cannot read may well have such a name. */
const isTooPlain = (name: string) => name.length < 3 || name === name.toUpperCase() || plainSystemTypes.has(name);

function typeName(group: EnumGroup, model: FileModel, program: Program): string {
  const stem = stemOf(group);
  const endings = group.flags ? ['', 'Options', 'Flags'] : ['', 'Kind', 'Type'];
  return freeName(
    endings.filter((ending) => !ending || !stem.endsWith(ending)).map((ending) => stem + ending),
    (name) => isTooPlain(name) || isNameTaken(name, model, program),
  );
}

/** In C++ an enumerator has its enumeration's type, which `auto` and templates would pick up. */
function hasTypeDeduced({ path, tokens, index, call }: Mention): boolean {
  const text = (at: number) => tokens[at]?.text ?? '';
  const isAlone = '(,='.includes(text(index - 1)) && '),;'.includes(text(index + 1));
  const isDeduced = text(index - 3) === 'auto' || (call !== undefined && text(call.callee - 2) === 'std');
  return isAlone && isDeduced && isCxx(languageOf(path) ?? 'c');
}

/** `%d` and `sizeof` would notice a wider type. */
function needsInt({ tokens, index, call }: Mention): boolean {
  for (let i = index - 1; i >= 0 && !';{}'.includes(tokens[i]!.text); i--) {
    if (tokens[i]!.kind === 'string' && tokens[i]!.text.includes('%')) return true;
  }
  return call !== undefined && tokens[call.callee]?.text === 'sizeof';
}

/** Each line is changed in place, so comments and alignment stay. */
function enumEdits(source: SourceFile, { members }: EnumGroup, opening: string, closing: string): TextEdit[] {
  const { lines } = source;
  const [first, last] = [members[0]!.directive, members.at(-1)!.directive];
  const [lineEnd, step] = [lineEndAt(source, first.start), indentStep(source, first.start)];
  const indent = indentAt(source, first.start);
  // A comment above the first is the whole group's, unless other members have theirs.
  const isEachCommented = members
    .slice(1)
    .some(({ directive }) => startOfComments(source, directive.start) < lineAround(source, directive.start).start);
  const start = isEachCommented ? startOfComments(source, first.start) : lineAround(source, first.start).start;
  const edits = [insert(start, indent + opening + lineEnd)];
  for (let line = lines.lineAt(start); line <= lines.lineAt(last.end); line++) {
    const span = lines.span(line);
    // Indenting the rest of a spliced token would split it.
    const isSpliced = line > 0 && source.text[lines.span(line - 1).end - 1] === '\\';
    if (!isSpliced && source.text.slice(span.start, span.end).trim() !== '') edits.push(insert(span.start, step));
  }
  return [
    ...edits,
    ...members.flatMap((member) => memberEdits(source, member)),
    insert(last.end, lineEnd + indent + closing),
  ];
}

function memberEdits(source: SourceFile, { directive, macro }: Member): TextEdit[] {
  const name = directive.tokens[0]!;
  const value = macro.body[0]!;
  const gap = { start: directive.nameEnd, end: name.start };
  const keyword = { start: directive.start, end: holdsComment(source, gap) ? gap.start : gap.end };
  return [replace(keyword, ''), insert(value.start, value.spaceBefore ? '= ' : ' = '), insert(directive.code.end, ',')];
}
