// Usage: node scripts/bench/conditionals.mjs FOLDER… [--why] [--sdk IOS,MACOS] [--no-clang]
// Counts the conditionals that are decided with no configuration written, and compares them with clang's.
// --why lists what leaves the others undecided. --sdk sets sdkVersion. Exit status 1 if clang disagrees.
import { realpathSync } from 'node:fs';
import { basename, relative } from 'node:path';
import { parseArgs } from 'node:util';
import { Judge } from './conditionals/judge.mjs';
import { openFolder, readings } from './conditionals/readings.mjs';

const platforms = ['ios', 'macos'];
const configurations = ['Debug', 'Release'];

const { values: options, positionals: folders } = parseArgs({
  options: { why: { type: 'boolean' }, sdk: { type: 'string' }, 'no-clang': { type: 'boolean' } },
  allowPositionals: true,
});
if (folders.length === 0) {
  console.error('Usage: node scripts/bench/conditionals.mjs FOLDER… [--why] [--sdk IOS,MACOS] [--no-clang]');
  process.exit(2);
}

const add = (counts, key, amount = 1) => counts.set(key, (counts.get(key) ?? 0) + amount);
const decided = new Map();
const reached = new Map();
const causes = new Map();
const judge = options['no-clang'] ? undefined : new Judge();

/** Include guards are left out, since they are decided whatever the build. */
function count({ inclusion }, columns, platform, root) {
  const { source, outcomes } = inclusion;
  for (const conditional of source.conditionals) {
    if (conditional === source.guard || !outcomes[conditional.branches[0].index]) continue;
    const open = inclusion.firstUndecided(conditional);
    for (const column of columns) {
      add(reached, column);
      add(decided, column, open ? 0 : 1);
    }
    if (!open) continue;
    const { blame, error } = outcomes[open.index].condition;
    const cause = `${platform}: ${error ?? blame.join(', ')}`;
    const example = `${relative(root, source.path)}:${source.lines.lineAt(open.start) + 1}`;
    if (!causes.has(cause)) causes.set(cause, { count: 0, example });
    causes.get(cause).count++;
  }
}

try {
  for (const folder of folders) {
    for (const [index, platform] of platforms.entries()) {
      const workspace = openFolder(folder, options.sdk?.split(',')[index]);
      const { root, problems } = workspace.project;
      if (index === 0) for (const { path, message } of problems) console.error(`${path}: ${message}`);
      for (const configuration of configurations) {
        const columns = [basename(root), 'all'].map((row) => `${row} ${platform} ${configuration}`);
        const units = new Set();
        for (const reading of readings(workspace, { platform, configuration })) {
          count(reading, columns, platform, root);
          units.add(reading.unit);
        }
        judge?.compare(units);
      }
    }
  }
} finally {
  judge?.close();
}

const columns = platforms.flatMap((platform) => configurations.map((name) => `${platform} ${name}`));
const cell = (key) =>
  reached.has(key)
    ? `${decided.get(key)}/${reached.get(key)}, ${((100 * decided.get(key)) / reached.get(key)).toFixed(1)}%`
    : 'none';
const rows = [...folders.map((folder) => basename(realpathSync(folder))), 'all'];
console.table(
  Object.fromEntries(
    rows.map((row) => [row, Object.fromEntries(columns.map((column) => [column, cell(`${row} ${column}`)]))]),
  ),
);
if (options.why) {
  for (const [cause, { count, example }] of [...causes].sort((a, b) => b[1].count - a[1].count)) {
    console.log(`${String(count).padStart(5)}  ${cause}  (${example})`);
  }
}
if (judge) {
  console.log(judge.report());
  if (judge.disagreements.size > 0) process.exitCode = 1;
}
