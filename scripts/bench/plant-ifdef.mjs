// Usage: node scripts/bench/plant-ifdef.mjs [--cli FILE] [--count N] [--seed N] FOLDER
// Copies the project, wraps a used local's declaration in `#ifdef DEBUG` at 100 places, and counts those that
// `check --rule broken-in-configuration` reports. It lists the others, and fails below 95%.
// The places are chosen by the text alone, so that the choice shares no fault with the rule.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { root } from '../run.mjs';

const notCode = /\/\*[^]*?\*\/|\/\/(?:\\\r?\n|[^\r\n])*|"(?:\\[^]|[^"\\\r\n])*"|'(?:\\[^]|[^'\\\r\n])*'/g;
/** One variable with its value, on a line of its own. */
const declaration = /^\s+(?!return\b|else\b)(?:\w+(?:<[^=]*>)?[\s*]+)+([a-z]\w*) = [^;{}]*;\s*$/;

function sourcesIn(folder, prefix = '') {
  return readdirSync(join(folder, prefix), { withFileTypes: true }).flatMap((entry) => {
    if (entry.isDirectory()) return sourcesIn(folder, `${prefix}${entry.name}/`);
    return entry.isFile() && /\.[cm]$/.test(entry.name) ? [prefix + entry.name] : [];
  });
}

/** Each line without comments and strings. One that is under a condition, or is a directive, is empty. */
function plainLines(text) {
  let [depth, continued] = [0, false];
  const lines = text.replace(notCode, (match) => match.replace(/[^\n]/g, ' ')).split('\n');
  return lines.map((line) => {
    const isDirective = continued || /^\s*#/.test(line);
    continued = isDirective && /\\\s*$/.test(line);
    depth += Number(/^\s*#\s*if/.test(line)) - Number(/^\s*#\s*endif/.test(line));
    return isDirective || depth > 0 ? '' : line;
  });
}

/** Whether the name is used before its block ends. An assertion or a log may be left out of Release, so is no use. */
function isUsed(lines, from, name) {
  const use = new RegExp(`(?<![\\w.$]|->)${name}\\b(?!\\s*:)`);
  let [depth, statement] = [0, ''];
  for (const line of lines.slice(from + 1)) {
    statement += line;
    if (use.test(line) && !/assert|log/i.test(statement)) return true;
    if (/[;{}]\s*$/.test(line)) statement = '';
    for (const [brace] of line.matchAll(/[{}]/g)) if ((depth += brace === '{' ? 1 : -1) < 0) return false;
  }
  return false;
}

/** `body` counts the closing braces in the first column, and so tells the functions apart. */
function placesIn(folder, file) {
  const lines = plainLines(readFileSync(join(folder, file), 'latin1'));
  let body = 0;
  return lines.flatMap((line, index) => {
    if (line.startsWith('}')) body++;
    const name = declaration.exec(line)?.[1];
    return name && isUsed(lines, index, name) ? [{ file, index, name, body }] : [];
  });
}

/** One to a function, since a second could take the first one's use with it. */
function choose(places, count, seed) {
  const rank = ({ file, index }) => createHash('sha1').update(`${seed} ${file} ${index}`).digest('hex');
  const shuffled = places.map((place) => ({ ...place, rank: rank(place) })).sort((a, b) => (a.rank < b.rank ? -1 : 1));
  return [...new Map(shuffled.map((place) => [`${place.file} ${place.body}`, place])).values()].slice(0, count);
}

/** Gives each place the lines, from 1, between its declaration and the end of its function. */
function plantIn(path, places) {
  const lines = readFileSync(path, 'latin1').split('\n');
  const ordered = places.toSorted((a, b) => a.index - b.index);
  const planted = ordered.map((place, before) => {
    const end = lines.findIndex((line, index) => index > place.index && line.startsWith('}'));
    return { ...place, first: place.index + 2 * before + 3, last: end < 0 ? Infinity : end + 2 * before + 3 };
  });
  for (const { index } of ordered) lines[index] = `#ifdef DEBUG\n${lines[index]}\n#endif`;
  writeFileSync(path, lines.join('\n'), 'latin1');
  return planted;
}

function findingsIn(cli, folder, files) {
  const args = [cli, 'check', '--rule', 'broken-in-configuration', '--format', 'json', ...files];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, maxBuffer: 2 ** 30 });
  if (status !== 0 && status !== 1) throw new Error(`check failed: ${stderr}`);
  return JSON.parse(stdout);
}

const isOf = (place, { file, line, message }) =>
  file === place.file && place.first <= line && line <= place.last && message.startsWith(`'${place.name}'`);

function measure(project, { cli, count, seed }) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'objc-lens-plant-')));
  try {
    cpSync(project, folder, { recursive: true, verbatimSymlinks: true, filter: (path) => basename(path) !== '.git' });
    const all = sourcesIn(folder).flatMap((file) => placesIn(folder, file));
    const chosen = choose(all, Number(count), seed);
    const files = [...new Set(chosen.map(({ file }) => file))];
    const places = files.flatMap((file) =>
      plantIn(
        join(folder, file),
        chosen.filter((place) => place.file === file),
      ),
    );
    const findings = findingsIn(resolve(cli), folder, files);
    const missed = places.filter((place) => !findings.some((finding) => isOf(place, finding)));
    const others = findings.filter((finding) => !places.some((place) => isOf(place, finding)));
    for (const { file, index, name } of missed) console.log(`missed: ${file}:${index + 1} ${name}`);
    for (const { file, line, message } of others) console.log(`other: ${file}:${line} ${message}`);
    const caught = places.length - missed.length;
    console.log(`${basename(project)}: ${caught} of ${places.length} caught, ${others.length} other findings`);
    return places.length > 0 && caught >= 0.95 * places.length;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

const options = {
  cli: { type: 'string', default: join(root, 'dist/cli.js') },
  count: { type: 'string', default: '100' },
  seed: { type: 'string', default: '1' },
};
const { values, positionals } = parseArgs({ options, allowPositionals: true });
if (positionals.length === 1) process.exitCode = measure(resolve(positionals[0]), values) ? 0 : 1;
else {
  console.error('Usage: node scripts/bench/plant-ifdef.mjs [--cli FILE] [--count N] [--seed N] FOLDER');
  process.exitCode = 2;
}
