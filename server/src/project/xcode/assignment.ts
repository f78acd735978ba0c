import type { FileProblem } from '../../text/file-system';
import type { BuildFiles } from '../build-files';
import { findMalformedDefines } from '../malformed-defines';
import { locationOf, splitWords, wholeWord, type Fragment } from '../words';

/** `NAME[sdk=iphoneos*] = value`. */
export interface Assignment {
  readonly name: string;
  readonly conditions: readonly { readonly parameter: string; readonly pattern: string }[];
  /** The items of a list in a project, or the one string. */
  readonly value: readonly Fragment[];
}

/** One level of build settings: each name's assignments, of which a later one wins. */
export interface Level {
  readonly assignments: ReadonlyMap<string, readonly Assignment[]>;
  /** Part of it could not be read. */
  readonly incomplete: boolean;
}

export const definitionSettings = ['GCC_PREPROCESSOR_DEFINITIONS', 'GCC_PREPROCESSOR_DEFINITIONS_NOT_USED_IN_PRECOMPS'];
const flagSettings = ['OTHER_CFLAGS', 'OTHER_CPLUSPLUSFLAGS', 'WARNING_CFLAGS'];

/** Reads `NAME`, `NAME[a=b][c=d]` or `NAME[a=b,c=d]`. */
export function parseKey(key: string): Omit<Assignment, 'value'> {
  const open = key.indexOf('[');
  if (open < 0) return { name: key, conditions: [] };
  const conditions = key
    .slice(open)
    .split(/[[\],]/)
    .filter((part) => part.trim() !== '')
    .map((part) => {
      const [parameter = '', pattern = ''] = part.split('=');
      return { parameter: parameter.trim(), pattern: pattern.trim() };
    });
  return { name: key.slice(0, open).trim(), conditions };
}

/** Where its value is written, or else the project file. */
export function placeOf(assignment: Assignment | undefined, project: string): Omit<FileProblem, 'message'> {
  const fragment = assignment?.value[0];
  return (fragment && locationOf(wholeWord(fragment))) ?? { path: project };
}

export function checkDefines(files: BuildFiles, assignment: Assignment, configuration?: string): void {
  const { name } = assignment;
  const list = definitionSettings.includes(name) ? 'definitions' : flagSettings.includes(name) ? 'flags' : undefined;
  if (!list) return;
  const applies =
    configuration !== undefined &&
    assignment.conditions.every(
      ({ parameter, pattern }) => parameter !== 'config' || matchesPattern(pattern, configuration),
    );
  const words = assignment.value.flatMap((fragment) => splitWords(fragment, 'xcode'));
  for (const define of findMalformedDefines(words, list))
    files.reportDefine(define, applies ? configuration : undefined);
}

/** Matches `*` and `?` without backtracking into more than one star, so that no pattern is slow. */
export function matchesPattern(pattern: string, text: string): boolean {
  let [p, t, star, resume] = [0, 0, -1, 0];
  while (t < text.length) {
    if (pattern[p] === '*') [star, resume] = [p++, t];
    else if (pattern[p] === '?' || pattern[p] === text[t]) [p, t] = [p + 1, t + 1];
    else if (star >= 0) [p, t] = [star + 1, ++resume];
    else return false;
  }
  while (pattern[p] === '*') p++;
  return p === pattern.length;
}
