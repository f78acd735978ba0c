import { branchesAround, includeNames, type Directive } from '../../preprocessor/directive';
import type { Macro } from '../../preprocessor/macro';
import { definitionsOf } from '../../preprocessor/macro-table';
import type { SourceFile } from '../../preprocessor/source-file';
import type { Token } from '../../preprocessor/token';
import { isHeader } from '../../project/languages';
import { append, cached } from '../../project/maps';
import { featureTestMacros, implementationWords } from '../../sdk/macro-names';
import type { FileModel } from '../../semantics/file-model';
import {
  isNameTaken,
  mentionsOf,
  mentionsThroughMacros,
  obstaclesTo,
  placeName,
  type Mention,
} from '../../semantics/macro-uses';
import type { Program } from '../../semantics/workspace-index';
import { replace } from '../../text/edit';
import { spanOf } from '../../text/span';
import type { Fix, Refusal, Rule } from '../rule';
import { freeName, wordsOf } from './name-words';
import { perInclusion } from './per-inclusion';

export const reservedMacroName: Rule = {
  id: 'reserved-macro-name',
  severity: 'hint',
  flags: ['-Wreserved-macro-identifier', '-Wreserved-id-macro', '-Wreserved-identifier'],
  summary: "A macro's name is reserved for the compiler and the system.",
  explanation:
    'Names that start with two underscores, or with an underscore and a capital, belong to the compiler and the ' +
    'system headers (C11 7.1.3). Any new SDK may use {name} for something else, and then one definition silently ' +
    'replaces the other.\n\nDrop the underscores, and use a prefix of your own to keep the name apart.',
  placeholders: { name: '__MINE__' },
  bad: { 'main.m': '#define __MINE__ 1\n' },
  good: { 'main.m': '#define MINE 1\n' },

  checkFile({ model, report }) {
    for (const token of reservedIn(model)) {
      const name = token.text;
      report({
        span: spanOf(token),
        message: `'${name}' is a name reserved for the compiler and the system.`,
        names: { name },
        fixes: (model, program) => rename(name, model, program),
      });
    }
  },
};

/** The first definition of each name is enough, since the fix renames them all. */
const reservedIn = perInclusion(({ source, inclusion }) => {
  const seen = new Set<string>();
  const reserved = source.directives.flatMap((directive) => {
    const name = directive.macro?.name;
    if (!name || !/^_[_A-Z]/.test(name) || seen.has(name)) return [];
    seen.add(name);
    const isTheirs =
      featureTestMacros.test(name) || implementationWords.test(name) || 'by' in inclusion.table.sdk.macro(name, true);
    return isTheirs || isFallback(directive, name) || !inclusion.outcomes[directive.index]
      ? []
      : [directive.tokens[0]!];
  });
  // A whole family, such as a table of versions, would put a hint on every line.
  const families = new Map<string | undefined, Token[]>();
  for (const token of reserved) append(families, wordsOf(token.text)[0], token);
  return [...families.values()].flatMap((family) => (family.length > 3 ? family.slice(0, 1) : family));
});

/** It is defined only if it is missing, or after an `#undef`: so somebody else defines it too. */
function isFallback({ within, source, index }: Directive, name: string): boolean {
  const names = ({ tokens }: Directive) => tokens.some(({ text }) => text === name);
  const previous = source.directives[index - 1];
  if (previous?.name === 'undef' && names(previous)) return true;
  return [...branchesAround(within)].some(
    ({ conditional }) => conditional !== source.guard && conditional!.branches.some(names),
  );
}

function rename(name: string, model: FileModel, program: Program): Fix[] | Refusal {
  const obstacle = obstaclesTo(program, [name]).find(
    ({ kind, direct }) => direct && ['pasted', 'stringized', 'built', 'setting'].includes(kind),
  );
  if (obstacle) return { refusal: obstacle.reason };
  const stem = name.replace(/^_+|_+$/g, '').replace(/^(?=\d|$)/, 'MACRO_');
  const fresh = freeName([stem, `${stem}_`], (each) => isNameTaken(each, model, program));
  const mentions = mentionsOf(program, [name]);
  const stray = strayUse(name, mentions, program);
  if (stray) return { refusal: `At ${placeName(program, stray)}, '${name}' may be the system's rather than this one.` };
  const edits = mentions.map((mention) => ({ ...replace(mention, fresh), path: mention.path }));
  return [{ title: `Rename to ${fresh}`, edits, introduces: [fresh], preferred: isPrivate(mentions, model.source) }];
}

/** A use that some configuration compiles with none of these definitions. Such a name is often a copy of the system's. */
function strayUse(name: string, mentions: readonly Mention[], program: Program): Mention | undefined {
  const ours = new Set(mentions.filter(({ role }) => role === 'definition').map(({ path }) => path));
  const isOurs = ({ directive }: Macro) => directive !== undefined && ours.has(directive.source.path);
  const modelsByPath = new Map<string, readonly FileModel[]>();
  return mentionsThroughMacros(program, [name]).find(
    ({ role, path, start }) =>
      role === 'code' &&
      cached(modelsByPath, path, () => program.models(path)).some(
        ({ inclusion }) =>
          inclusion.activityAt(start) !== 'inactive' && !definitionsOf(inclusion.meaningAt(name, start)).some(isOurs),
      ),
  );
}

/** Code that is out of sight may use a header's macro, or one that is defined before a header is included. */
function isPrivate(mentions: readonly Mention[], source: SourceFile): boolean {
  const lastInclude = source.directives.findLast(({ name }) => includeNames.has(name))?.start ?? -1;
  return !isHeader(source.path) && mentions.every(({ path, start }) => path === source.path && start > lastInclude);
}
