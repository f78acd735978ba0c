// Usage: node scripts/bench/fixes.mjs [--every N] [--database FILE] FOLDER
// Applies every fix that any rule offers, preferred or not, and has the project's own compiler check the result.
// It runs the commands of FOLDER's compile_commands.json, and edits FOLDER in place for the while, so give it a copy.
// --every also tries the refactorings at every Nth word. --database names a database that objc-lens is not to see.
import { spawnSync } from 'node:child_process';
import { readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { serverModules } from './server-modules.mjs';

const { allFindings, disk, finish, fixesOf, loadGrammar, meets, refactoringsAt, rules, Workspace } = serverModules(
  ...['findings', 'fixes', 'refactorings', 'workspace'].map((name) => `analysis/${name}`),
  ...['rules/list', 'syntax/grammar', 'text/disk', 'text/span', 'text/task'],
);
/** Of a header. */
const mostIncluders = 4;

const options = { every: { type: 'string' }, database: { type: 'string' } };
const { values, positionals } = parseArgs({ options, allowPositionals: true });
const folder = realpathSync(positionals[0]);
const database = JSON.parse(readFileSync(values.database ?? join(folder, 'compile_commands.json'), 'utf8'));
const commands = new Map(database.map((entry) => [resolve(entry.directory, entry.file), entry]));

/** The kinds of its warnings, or its first error. */
function compile(path) {
  const { directory, arguments: words } = commands.get(path);
  const env = { ...process.env, LC_ALL: 'C' };
  const { status, stderr } = spawnSync(words[0], [...words.slice(1), '-fsyntax-only'], { cwd: directory, env });
  const text = String(stderr);
  if (status !== 0) return { error: /^.*error.*$/m.exec(text)?.[0] ?? text };
  return { warnings: [...text.matchAll(/\[-W[\w=-]+\]$/gm)].map(([flag]) => flag) };
}

const untouched = new Map();
const compiles = (path) =>
  commands.has(path) && !untouched.set(path, untouched.get(path) ?? compile(path)).get(path).error;

function* offersIn(workspace, path) {
  const offer = (kind, start, fix) => ({
    ...fix,
    kind,
    place: `${relative(folder, path)}:${workspace.source(path).lines.lineAt(start) + 1}`,
    edits: fix.edits.map((edit) => ({ ...edit, path: edit.path ?? path })),
  });
  for (const finding of finish(allFindings(workspace, path))) {
    const fixes = fixesOf(workspace, path, finding);
    for (const fix of 'refusal' in fixes ? [] : fixes) yield offer(finding.rule, finding.start, fix);
  }
  const words = values.every ? [...workspace.source(path).text.matchAll(/\w+/g)] : [];
  for (const { index } of words.filter((_, i) => i % values.every === 0)) {
    for (const fix of refactoringsAt(workspace, path, { start: index, end: index }))
      yield offer(`refactoring: ${fix.kind}`, index, fix);
  }
}

/** Offers that leave each other alone are tried together. */
function batchesOf(offers) {
  const clash = (a, b) =>
    a.edits.some((ours) => b.edits.some((theirs) => ours.path === theirs.path && meets(ours, theirs))) ||
    a.introduces?.some((name) => b.introduces?.includes(name));
  const batches = [];
  for (const offer of offers) {
    const batch = batches.find((each) => !each.some((other) => clash(offer, other)));
    if (batch) batch.push(offer);
    else batches.push([offer]);
  }
  return batches;
}

/** What is worse with the offers applied, if anything is. */
function harmOf(workspace, offers, judges) {
  const edits = offers.flatMap((offer) => offer.edits);
  const originals = new Map(edits.map(({ path }) => [path, readFileSync(path)]));
  try {
    for (const path of originals.keys())
      disk.edit(
        path,
        workspace.source(path).text,
        edits.filter((edit) => edit.path === path),
      );
    for (const path of judges) {
      const { error, warnings } = compile(path);
      const count = (flags, flag) => flags.filter((each) => each === flag).length;
      const added = warnings?.find((flag) => count(warnings, flag) > count(untouched.get(path).warnings, flag));
      if (error || added) return { outcome: error ? 'broke the build' : 'added a warning', message: error ?? added };
    }
  } finally {
    for (const [path, bytes] of originals) writeFileSync(path, bytes);
  }
}

function judgesOf({ index }, offers) {
  const edited = new Set(offers.flatMap(({ edits }) => edits.map(({ path }) => path)));
  const readers = (path) => [path, ...index.allIncludersOf(path)].filter((each) => commands.has(each));
  return [...new Set([...edited].flatMap((path) => readers(path).slice(0, mostIncluders)))].filter(compiles);
}

/** A batch that does harm is halved until the offer at fault stands alone. */
function outcomesOf(workspace, offers) {
  const harm = harmOf(workspace, offers, judgesOf(workspace, offers));
  if (!harm) return offers.map(({ kind }) => ({ kind, outcome: 'compiled' }));
  const half = offers.length >> 1;
  if (half > 0) return [offers.slice(0, half), offers.slice(half)].flatMap((part) => outcomesOf(workspace, part));
  const [{ kind, place, title }] = offers;
  console.error(`${place}: "${title}" ${harm.outcome}: ${harm.message}`);
  return [{ kind, outcome: harm.outcome }];
}

await loadGrammar();
const workspace = new Workspace(disk, folder, { rules, log: console.error, cacheMegabytes: 350 });
finish(workspace.load());
finish(workspace.index.readDeclarations());
const results = [];
for (const path of workspace.index.files.filter((each) => workspace.checks(each))) {
  const offers = [...offersIn(workspace, path)];
  const judged = offers.filter((offer) => judgesOf(workspace, [offer]).length > 0);
  for (const { kind } of offers.filter((offer) => !judged.includes(offer)))
    results.push({ kind, outcome: 'not built' });
  for (const batch of batchesOf(judged)) results.push(...outcomesOf(workspace, batch));
  // Native trees are freed only when the event loop turns.
  await new Promise(setImmediate);
}
const outcomes = ['compiled', 'added a warning', 'broke the build', 'not built'];
console.log(`| offered by | ${outcomes.join(' | ')} |\n| --- |${' --: |'.repeat(outcomes.length)}`);
for (const kind of [...new Set(results.map((each) => each.kind))].sort()) {
  const count = (outcome) => results.filter((each) => each.kind === kind && each.outcome === outcome).length;
  console.log(`| ${kind} | ${outcomes.map(count).join(' | ')} |`);
}
