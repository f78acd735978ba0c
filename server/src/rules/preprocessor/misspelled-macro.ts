import type { TestedName } from '../../preprocessor/condition';
import type { Directive } from '../../preprocessor/directive';
import type { TranslationUnit } from '../../preprocessor/translation-unit';
import { editDistance } from '../../project/nearest-name';
import { conventionalFlags, underscoredMacros } from '../../sdk/macro-names';
import type { Sdk } from '../../sdk/model';
import type { FileModel } from '../../semantics/file-model';
import { replace } from '../../text/edit';
import { spanOf } from '../../text/span';
import type { Rule } from '../rule';
import { conditionsIn, isDefinedNowhere, macroNamesIn, perInclusion, spellingsIn } from './per-inclusion';

export const misspelledMacro: Rule = {
  id: 'misspelled-macro',
  severity: 'warning',
  flags: ['-Wundef'],
  summary: 'A condition tests a name that nothing defines, and that is one slip away from a macro.',
  explanation:
    'No file or configuration defines {name}, and the preprocessor takes an unknown name as "off" without a word. So ' +
    'the same branch is always compiled, whatever {meant} is.\n\n' +
    'Correct the name. If it is a flag that is set from outside, add it to a configuration.',
  placeholders: { name: 'DEBGU', meant: 'DEBUG' },
  bad: { 'main.m': '#ifdef DEBGU\nint checks;\n#endif\n' },
  good: { 'main.m': '#ifdef DEBUG\nint checks;\n#endif\n' },

  checkFile({ model, program, report }) {
    for (const candidate of candidatesIn(model)) {
      const { directive, token } = candidate;
      const name = token.text;
      if (!isDefinedNowhere(name, model, program)) continue;
      const meant = (candidate.meant ??= meantFor(name, model, program.project.definedNames) ?? '');
      if (!meant || isDeliberate(directive, name, meant)) continue;
      report({
        span: spanOf(token),
        message: `Nothing defines '${name}', which looks like a slip for '${meant}'.`,
        names: { name, meant },
        // Not preferred: it is a guess, and changes which code is compiled.
        fixes: () => [{ title: `Change to ${meant}`, edits: [replace(token, meant)] }],
      });
    }
  },
};

const candidatesIn = perInclusion(({ inclusion }) =>
  conditionsIn(inclusion).flatMap(({ directive, condition }) =>
    condition.names
      .filter((tested) => directive.tokens.includes(tested.token) && mayBeSlip(tested, inclusion.table.sdk))
      .map(({ token }) => ({ directive, token, meant: undefined as string | undefined })),
  ),
);

const bare = (name: string) => name.replace(/^_+|_+$/g, '').toUpperCase();

/** Of the names that the system might define, only the best known can be told to be wrong. */
function mayBeSlip({ token: { text }, meaning }: TestedName, sdk: Sdk): boolean {
  // Compilers for other processors have many a name such as `__arch64__`.
  if (conventionalFlags.test(text) || /^_.*\d/.test(text)) return false;
  if (meaning.kind !== 'unknown' && meaning.kind !== 'undefined') return false;
  // A name of the system's is no slip where only its header is lacking.
  const inSystem = sdk.macro(text, true).kind;
  if (meaning.kind === 'undefined' && inSystem === 'undefined') return true;
  if (inSystem === 'defined') return false;
  const meant = underscoredMacros.get(bare(text));
  return meant ? meant !== text : /^TARGET_(OS|IPHONE)_/.test(text);
}

function meantFor(name: string, { translationUnit }: FileModel, settings: readonly string[]): string | undefined {
  const known = underscoredMacros.get(bare(name));
  if (known) return known === name ? undefined : known;
  const upper = name.toUpperCase();
  // A library's names share a prefix by the thousand, so most must be turned down quickly.
  const isNear = (other: string) =>
    Math.abs(other.length - name.length) <= 1 &&
    (other === upper || differsInOnePlace(name, other)) &&
    isSlip(name, other);
  // Every system names itself in this way, and `__MACOS__` is not a project's `__MACOSX__`.
  if (/^__[A-Z]+__$/.test(name)) return translationUnit.table.sdk.names.find(isNear);
  return settings.find(isNear) ?? namesInSight(translationUnit).find(isNear);
}

const byUnit = new WeakMap<TranslationUnit, readonly string[]>();

function namesInSight(unit: TranslationUnit): readonly string[] {
  if (!byUnit.has(unit))
    byUnit.set(unit, [...unit.inclusions.flatMap(({ source }) => [...macroNamesIn(source)]), ...unit.table.sdk.names]);
  return byUnit.get(unit)!;
}

/** Only the case differs, or one letter inside one word that is too long to be an abbreviation. */
function isSlip(name: string, meant: string): boolean {
  if (name === meant || name[0]!.toUpperCase() !== meant[0]!.toUpperCase()) return false;
  if (name.toUpperCase() === meant) return !name.startsWith('_');
  const [ours, theirs] = [name.split('_'), meant.split('_')];
  const differing = ours.flatMap((word, i) => (word === theirs[i] ? [] : [[word, theirs[i] ?? ''] as const]));
  if (ours.length !== theirs.length || differing.length !== 1) return false;
  const [word, right] = differing[0]!;
  const isSwap = [...word].sort().join() === [...right].sort().join();
  if (word[0] !== right[0] || word.replace(/\D/g, '') !== right.replace(/\D/g, '')) return false;
  return right.length >= (isSwap ? 4 : 5) && editDistance(word, right) === 1;
}

/** In two neighbouring letters at most. */
function differsInOnePlace(name: string, meant: string): boolean {
  let same = 0;
  while (same < name.length && name.charCodeAt(same) === meant.charCodeAt(same)) same++;
  let end = 0;
  while (name.charCodeAt(name.length - end - 1) === meant.charCodeAt(meant.length - end - 1)) end++;
  return same + end + 2 >= meant.length;
}

/** Both names are tested together, code has the name for a macro to override, or a comment offers its definition. */
function isDeliberate({ source, conditional }: Directive, name: string, meant: string): boolean {
  if (conditional!.branches.some(({ tokens }) => tokens.some(({ text }) => text === meant))) return true;
  return spellingsIn(source, { start: 0, end: source.text.length }, name).some(({ offset, isToken }) => {
    const { start } = source.lines.span(source.lines.lineAt(offset));
    return isToken ? !source.directiveAt(offset) : source.text.slice(start, offset).toLowerCase().includes('defin');
  });
}
