// Usage: node scripts/bench/plant.mjs [--cli FILE] [--list] FOLDER…
// Copies each project, plants an unsequenced expression at the top of every method, and counts those that
// `check --rule unsequenced` reports. --cli names another build than dist; --list prints each one that it did not.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, extname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { root } from '../run.mjs';
import { serverModules } from './server-modules.mjs';

/** Undefined in C++17 too, which orders the sides of an assignment. */
const plant = ' int planted = 0; (void)(planted++ * planted);';
const notCode = /\/\*[^]*?\*\/|\/\/(?:\\\r?\n|[^\r\n])*|"(?:\\[^]|[^"\\\r\n])*"|'(?:\\[^]|[^'\\\r\n])*'/g;
const directive = /^[ \t]*#(?:\\[ \t]*\r?\n|[^\r\n])*/gm;
const implementation = /@implementation\b[^]*?(?:@end\b|$)/g;
/** Up to the brace: a sign and a result, a sign and a selector, or a macro use that spells a method's head. */
const heads = [
  /[ \t]*[-+]\s*\(\s*\w[^;{}=]*\)\s*\w[^;{}=]*(?:;\s*)?\{/,
  /[-+] ?\w[^;{}=]*\{/,
  /(?:[A-Z][A-Z_]+|[ \t]+[A-Z_]+_METHOD)\s*\([^;{}=@]*\)\s*\{/,
];
const head = new RegExp(`^(?:${heads.map(({ source }) => source).join('|')})`, 'gm');

/** The offset after each method's opening brace. It goes by the text alone, so that it shares no fault with us. */
function methodBodies(text) {
  const blank = (match) => match.replace(/[^\r\n]/g, ' ');
  const code = text.replace(notCode, blank).replace(directive, blank);
  return [...code.matchAll(implementation)].flatMap((block) =>
    [...block[0].matchAll(head)].map((match) => block.index + match.index + match[0].length),
  );
}

function sourcesIn(folder, prefix = '') {
  return readdirSync(join(folder, prefix), { withFileTypes: true }).flatMap((entry) => {
    if (entry.isDirectory()) return sourcesIn(folder, `${prefix}${entry.name}/`);
    return entry.isFile() && /\.mm?$/.test(entry.name) ? [prefix + entry.name] : [];
  });
}

/** Gives the line of each plant. Latin-1 keeps every byte as it is. */
function plantIn(path) {
  const text = readFileSync(path, 'latin1');
  const offsets = methodBodies(text);
  const pieces = [0, ...offsets].map((start, i) => text.slice(start, offsets[i]));
  writeFileSync(path, pieces.join(plant), 'latin1');
  let line = 1;
  return offsets.map((_, i) => (line += pieces[i].match(/\r\n?|\n/g)?.length ?? 0));
}

function reported(cli, folder, files) {
  const args = [cli, 'check', '--rule', 'unsequenced', '--format', 'json', ...files];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, maxBuffer: 2 ** 30 });
  if (status !== 0 && status !== 1) throw new Error(`check failed in ${folder}: ${stderr}`);
  const findings = JSON.parse(stdout).filter(({ message }) => message.includes('planted'));
  return new Set(findings.map(({ file, line }) => `${file}:${line}`));
}

function isCompiled(workspace, path, line) {
  const models = workspace.models(path);
  if (models.length === 0) return true;
  const { text, lines } = models[0].source;
  const offset = text.indexOf(plant, lines.startOf(line - 1));
  return models.some(({ inclusion }) => inclusion.activityAt(offset) !== 'inactive');
}

function measure(project, { cli, list }, { Workspace, disk, finish }) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'objc-lens-plant-')));
  try {
    cpSync(project, folder, { recursive: true, verbatimSymlinks: true, filter: (path) => basename(path) !== '.git' });
    const plants = new Map(sourcesIn(folder).map((file) => [file, plantIn(join(folder, file))]));
    // Files are named, since `check` otherwise passes over those in Pods and Carthage.
    const found = reported(cli, folder, [...plants.keys()]);
    const workspace = new Workspace(disk, folder, { log: console.error });
    finish(workspace.load());
    finish(workspace.index.readDirectives());
    const counts = [];
    for (const [file, lines] of plants) {
      for (const line of lines) {
        const place = `${file}:${line}`;
        const outcome = found.has(place)
          ? 'found'
          : isCompiled(workspace, join(folder, file), line)
            ? 'missed'
            : 'never compiled';
        if (list && outcome !== 'found') console.error(`${outcome}: ${join(project, place)}`);
        counts.push({ extension: extname(file), outcome });
      }
    }
    return counts;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function row(name, plants) {
  const cells = ['.m', '.mm'].flatMap((extension) => {
    const count = (outcome) => plants.filter((each) => each.extension === extension && each.outcome === outcome).length;
    const [found, compiled] = [count('found'), count('found') + count('missed')];
    const share = compiled > 0 ? ` (${(Math.floor((found / compiled) * 10_000) / 100).toFixed(2)}%)` : '';
    return [`${found} of ${compiled}${share}`, count('never compiled')];
  });
  return `| ${[name, ...cells].join(' | ')} |`;
}

const options = { cli: { type: 'string', default: join(root, 'dist/cli.js') }, list: { type: 'boolean' } };
const { values, positionals } = parseArgs({ options, allowPositionals: true });
if (positionals.length === 0) {
  console.error('Usage: node scripts/bench/plant.mjs [--cli FILE] [--list] FOLDER…');
  process.exit(2);
}
// It is asked only which lines no configuration compiles.
const server = serverModules('analysis/workspace', 'text/disk', 'text/task');
console.log(
  '| project | `.m` found | `.m` never compiled | `.mm` found | `.mm` never compiled |\n| --- | --- | --- | --- | --- |',
);
const all = positionals.flatMap((project) => {
  const plants = measure(resolve(project), { ...values, cli: resolve(values.cli) }, server);
  console.log(row(basename(resolve(project)), plants));
  return plants;
});
console.log(row('all', all));
