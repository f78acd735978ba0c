// Declarations whose name a constant macro has replaced. They do not parse, so they are found in the words.
import type { Expansion } from '../../preprocessor/token';
import { sdkClasses, sdkTypes } from '../../sdk/types';
import type { FileModel } from '../../semantics/file-model';
import { isNameTaken } from '../../semantics/macro-uses';
import type { Scope } from '../../semantics/scope';
import type { Program } from '../../semantics/workspace-index';
import type { View } from '../../syntax/view';
import { closing, isName, openerAt, qualifierKeywords, typeKeywords, type Words } from '../../syntax/words';
import { replace } from '../../text/edit';
import type { Fix, Refusal } from '../rule';
import { perMacro } from './expansion-runs';
import { capitalized, freeName, wordsOf } from './name-words';

interface ReplacedName {
  readonly expansion: Expansion;
  /** Of the first token that stands in the name's place. */
  readonly index: number;
}

const isConstant = perMacro(
  ({ parameters, body }) =>
    !parameters &&
    body.some(({ kind }) => kind === 'number' || kind === 'string' || kind === 'character') &&
    body.every(({ kind, text }) => kind !== 'identifier' && !',;={['.includes(text)),
);

export function replacedNames(scope: Scope): ReplacedName[] {
  const { view } = scope;
  const constants = view.macros.filter(isConstant);
  if (constants.length === 0) return [];
  const { words } = view.fragment;
  const found: ReplacedName[] = [];
  const firstWords = new Set(constants.map(({ body }) => body[0]!.text));
  words.forEach((word, index) => {
    if (!firstWords.has(word)) return;
    const macro = constants.find(
      ({ body }) => body[0]!.text === word && body.every(({ text }, i) => words[index + i] === text),
    );
    if (!macro || !isDeclared(index, words[index + macro.body.length], scope)) return;
    const expansion = view.expansions.find((each) => each.name.written && isAt(each, view, index));
    if (expansion) found.push({ expansion, index });
  });
  return found;
}

function isAt(expansion: Expansion, view: View, index: number): boolean {
  const { via } = view.tokens[index]!;
  return via?.expansion === expansion && via.slot === 0 && isConstant(expansion.macro);
}

/** Only a name can stand at `index`. */
function isDeclared(index: number, next: string | undefined, scope: Scope): boolean {
  const { words, declarations } = scope.view.fragment;
  let at = index - 1;
  if (words[at] === '{' || words[at] === ',') return '=,}'.includes(next ?? ';') && isInEnum(words, index);
  const method = declarations.find(({ kind, first, last }) => kind === 'method' && first < index && index <= last);
  if (method?.kind === 'method' && index < (method.braces?.first ?? Infinity) && words[at] === ')') return true;
  if (!['=', ';', ',', ')', '[', 'in'].includes(next ?? '')) return false;
  while (words[at] === '*' || qualifierKeywords.has(words[at] ?? '')) at--;
  const type = words[at];
  if (!isName(type) || words[at - 1] === '.' || words[at - 1] === '->') return false;
  if (typeKeywords.has(type)) return true;
  if (scope.view.uncertain.has(type)) return false;
  const isType = ({ kind }: { kind: string }) => kind === 'typedef' || kind === 'class';
  const known = type === 'id' || sdkTypes.has(type) || sdkClasses.has(type) || words[at - 1] === 'struct';
  return known || scope.lookup('ordinary', type).some(isType);
}

function isInEnum(words: Words, index: number): boolean {
  if (!words.includes('enum')) return false;
  let at = openerAt(words, index);
  if (words[at] !== '{') return false;
  while (--at >= 0 && words[at] !== 'enum') if (!isName(words[at]) && words[at] !== ':') return false;
  return at >= 0;
}

/** For a local or a parameter of a definition, whose every use is in sight. */
export function renameDeclared(
  { expansion, index }: ReplacedName,
  view: View,
  model: FileModel,
  program: Program,
): Fix[] | Refusal {
  const { name } = expansion.macro;
  const { words, declarations } = view.fragment;
  const top = declarations.find(({ first, last }) => first <= index && index <= last);
  const braces = top?.kind === 'function' || top?.kind === 'method' ? top.braces : undefined;
  const isSelector =
    top?.kind === 'method' && index < (braces?.first ?? 0) && words[openerAt(words, index - 1) - 1] !== ':';
  if (!braces || isSelector)
    return { refusal: `Other files may mean either the macro or this declaration by '${name}'.` };
  let open = index < braces.first ? braces.first : openerAt(words, index);
  // A loop's variable and a block's parameter belong to the braces after their parentheses.
  if (words[open] === '(') open = closing(words, open) + 1;
  const close = words[open] === '{' ? closing(words, open) : -1;
  if (close < index) return { refusal: `It is not certain where the scope of '${name}' ends.` };
  const { end } = view.tokens[close]!;
  const uses = view.expansions.filter(
    (use) => use.macro === expansion.macro && use.name.written && expansion.start <= use.start && use.end <= end,
  );
  const stem = wordsOf(name).map(capitalized).join('');
  const fresh = freeName([`the${stem}`], (each) => isNameTaken(each, model, program));
  // Not preferred: some of the uses may have meant the macro.
  return [
    { title: `Rename the variable to ${fresh}`, edits: uses.map((use) => replace(use, fresh)), introduces: [fresh] },
  ];
}
