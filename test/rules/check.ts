// The one way in which rules and refactors are tested: source text in, marked ranges or fixed text out.
import { expect } from 'vitest';
import { buildFilesAtFault, buildFindings, type BuildFinding } from '../../server/src/analysis/build-findings';
import { withWhere, type Finding } from '../../server/src/analysis/finding';
import { allFindings } from '../../server/src/analysis/findings';
import { fixAll as fixEverything } from '../../server/src/analysis/fix-all';
import { fixesOf } from '../../server/src/analysis/fixes';
import { refactoringsAt } from '../../server/src/analysis/refactorings';
import { Workspace } from '../../server/src/analysis/workspace';
import type { Selection } from '../../server/src/project/model';
import { ruleNamed } from '../../server/src/rules/list';
import type { Fix } from '../../server/src/rules/rule';
import { applyEdits } from '../../server/src/text/edit';
import { Lines } from '../../server/src/text/lines';
import { Overlay } from '../../server/src/text/overlay';
import { finish } from '../../server/src/text/task';

/** One text, or texts by file name. The first is the one looked at. */
export type Files = string | Record<string, string>;

export interface Options {
  /** By default, every rule that is on. */
  rules?: string[];
  /** Of a single text; `main.m` by default. */
  name?: string;
  selection?: Partial<Selection>;
  /** Picks a fix in place of the preferred one. */
  title?: string | RegExp;
}

/** Drops the line break that opens a template literal, and the indentation that its lines share. */
export function dedent(text: string) {
  if (!/^\r?\n/.test(text)) return text;
  const body = text.replace(/^\r?\n/, '').replace(/(?<=\n) +$/, '');
  const indent = Math.min(...[...body.matchAll(/^ *(?=[^ \r\n])/gm)].map(([spaces]) => spaces.length));
  return body.replace(/^ +/gm, (spaces) => spaces.slice(indent));
}

function textsOf(files: Files, { name = 'main.m' }: Options): Record<string, string> {
  const entries = typeof files === 'string' ? [[name, files]] : Object.entries(files);
  return Object.fromEntries(entries.map(([path, text]) => [`/w/${path}`, dedent(text)]));
}

/** A loaded and indexed workspace under `/w`. `$0` marks the cursor, and two of them a selection. */
export function open(files: Files, options: Options = {}) {
  const marked = textsOf(files, options);
  const texts = Object.fromEntries(Object.entries(marked).map(([path, text]) => [path, text.replaceAll('$0', '')]));
  const disk = new Overlay();
  for (const [path, text] of Object.entries(texts)) disk.set(path, text);
  const workspace = new Workspace(disk, '/w', {
    rules: options.rules?.map((id) => ruleNamed(id) ?? expect.fail(`No rule is called ${id}.`)),
    log: (message) => expect.fail(message),
  });
  finish(workspace.load());
  workspace.select(options.selection ?? {});
  finish(workspace.index.readDeclarations());
  const path = Object.keys(marked).find((each) => marked[each].includes('$0')) ?? Object.keys(texts)[0];
  const [start, last] = [marked[path].indexOf('$0'), marked[path].lastIndexOf('$0')];
  const span = { start, end: last > start ? last - 2 : start };
  return { workspace, disk, path, text: texts[path], texts, cursor: start, span };
}

function findingsIn(workspace: Workspace, path: string): (Finding | BuildFinding)[] {
  return buildFilesAtFault(workspace).includes(path)
    ? buildFindings(workspace, path)
    : finish(allFindings(workspace, path));
}

/** Of the first file. `message` ends with "(in Release)." where that applies, and `text` is what is underlined. */
export function findings(files: Files, options: Options = {}) {
  const { workspace, path, text } = open(files, options);
  const lines = new Lines(text);
  return findingsIn(workspace, path).map((finding) => ({
    ...finding,
    message: withWhere(finding),
    text: text.slice(finding.start, finding.end),
    line: lines.lineAt(finding.start) + 1,
  }));
}

/**
 * Each file's findings are exactly those marked under its lines: `// ^^^ rule-id: part of the message`.
 * A range that spans lines is marked to the end of its first. Carets that touch the slashes may reach back over them.
 */
export function check(files: Files, options: Options = {}) {
  const { workspace, texts } = open(files, options);
  for (const [path, text] of Object.entries(texts)) {
    const lines = new Lines(text);
    const expected = markersIn(lines);
    const actual = findingsIn(workspace, path).map((finding) => {
      const end = Math.min(finding.end, lines.span(lines.lineAt(finding.start)).end);
      return { rule: finding.rule, start: finding.start, end, message: withWhere(finding) };
    });
    const describe = (mark) =>
      `${path}:${lines.lineAt(mark.start) + 1}:${lines.positionAt(mark.start).character + 1} «${text.slice(mark.start, mark.end)}» ${mark.rule}: ${mark.message}`;
    const marks = (found) => (marker) =>
      marker.rule === found.rule &&
      marker.end === found.end &&
      marker.earliest <= found.start &&
      found.start <= marker.start &&
      found.message.includes(marker.message);
    expect(actual.map((found) => describe(expected.find(marks(found)) ?? found)).sort()).toEqual(
      expected.map(describe).sort(),
    );
  }
}

function markersIn(lines: Lines) {
  const markers = [];
  for (let line = 0, marked = 0; line < lines.count; line++) {
    const row = lines.text.slice(lines.startOf(line), lines.span(line).end);
    const [, lead, gap, carets, rule, message = ''] = /^(\s*\/\/)(\s*)(\^+) ([\w-]+)(?:: (.*))?$/.exec(row) ?? [];
    if (!carets) {
      marked = line;
      continue;
    }
    const start = lines.startOf(marked) + lead.length + gap.length;
    markers.push({ rule, start, earliest: gap ? start : start - 2, end: start + carets.length, message });
  }
  return markers;
}

function offered(files: Files, options: Options) {
  const opened = open(files, options);
  const { workspace, path, cursor } = opened;
  const all = findingsIn(workspace, path);
  const finding = cursor < 0 ? all[0] : all.find(({ start, end }) => start <= cursor && cursor <= end);
  if (!finding) expect.fail('There is no finding to fix.');
  return { ...opened, fixes: 'fixes' in finding ? finding.fixes : fixesOf(workspace, path, finding) };
}

function applied({ path, texts }, fixes: readonly Fix[], title: Options['title'], fallback: Fix | undefined) {
  const fix = title
    ? fixes.find((each) => (typeof title === 'string' ? each.title.includes(title) : title.test(each.title)))
    : fallback;
  if (!fix)
    expect.fail(
      `No fix is ${title ? `called ${title}` : 'preferred'} among: ${fixes.map((each) => each.title).join('; ')}`,
    );
  const paths = new Set([path, ...Object.keys(texts), ...fix.edits.map((edit) => edit.path ?? path)]);
  return Object.fromEntries(
    [...paths].map((file) => [
      file,
      applyEdits(
        texts[file] ?? '',
        fix.edits.filter((edit) => (edit.path ?? path) === file),
      ),
    ]),
  );
}

/** Every file's text, by its name, after a fix of the first finding or of the one at the cursor. */
export function fixedFiles(files: Files, options: Options = {}): Record<string, string> {
  const { fixes, ...opened } = offered(files, options);
  if ('refusal' in fixes) expect.fail(`The fix was refused: ${fixes.refusal}`);
  const texts = applied(
    opened,
    fixes,
    options.title,
    fixes.find(({ preferred }) => preferred),
  );
  return Object.fromEntries(Object.entries(texts).map(([path, text]) => [path.slice('/w/'.length), text]));
}

export function fixed(files: Files, options: Options = {}) {
  return Object.values(fixedFiles(files, options))[0];
}

/** Files that `after` leaves out must not change. */
export function checkFix(before: Files, after: Files, options: Options = {}) {
  const actual = Object.entries(fixedFiles(before, options)).map(([name, text]) => [`/w/${name}`, text]);
  expect(Object.fromEntries(actual)).toEqual(expectedTexts(before, after, options));
}

function expectedTexts(before: Files, after: Files, options: Options) {
  const marked = Object.entries(textsOf(before, options));
  const name = (marked.find(([, text]) => text.includes('$0')) ?? marked[0])[0].slice('/w/'.length);
  return {
    ...Object.fromEntries(marked.map(([path, text]) => [path, text.replaceAll('$0', '')])),
    ...textsOf(after, { name }),
  };
}

export function checkNoFix(files: Files, reason: RegExp, options: Options = {}) {
  expect(offered(files, options).fixes).toEqual({ refusal: expect.stringMatching(reason) });
}

/** Empty when the fix is refused. */
export function fixesFor(files: Files, options: Options = {}): readonly Fix[] {
  const { fixes } = offered(files, options);
  return 'refusal' in fixes ? [] : fixes;
}

export function fixTitles(files: Files, options: Options = {}) {
  return fixesFor(files, options).map(({ title }) => title);
}

/** The first file, once no preferred fix is left. */
export function fixAll(files: Files, options: Options = {}) {
  const { workspace, path, text } = open(files, options);
  const { edits } = fixEverything(workspace, path, { finding: () => true, file: () => true });
  return applyEdits(text, edits.get(path) ?? []);
}

export function refactorTitles(files: Files, options: Options = {}) {
  const { workspace, path, span } = open(files, options);
  return refactoringsAt(workspace, path, span).map(({ title }) => title);
}

export function checkRefactor(before: Files, after: Files, options: Options = {}) {
  const opened = open(before, options);
  const refactorings = refactoringsAt(opened.workspace, opened.path, opened.span);
  expect(applied(opened, refactorings, options.title, refactorings[0])).toEqual(expectedTexts(before, after, options));
}
