// A real workspace: requests while it is being indexed, and `check` against a bare parse.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Parser from 'tree-sitter';
import objc from 'tree-sitter-objc';
import { root } from '../run.mjs';
import { Editor, executable, median, percentile, servers, timed } from './editor.mjs';
import { sample, writeProject } from './sample.mjs';

function reactNative() {
  const cache = join(root, '.cache', 'react-native');
  if (!existsSync(join(cache, 'package', 'package.json'))) {
    mkdirSync(cache, { recursive: true });
    const tarball = execFileSync('npm', ['pack', '--silent', 'react-native@0.59.10'], { cwd: cache, encoding: 'utf8' });
    execFileSync('tar', ['xzf', tarball.trim()], { cwd: cache });
  }
  return join(cache, 'package');
}

/** Each kind in turn, at names all over the file, from the moment that the project has loaded. */
async function requestTimes(folder, name) {
  const editor = await new Editor(servers['objc-lens'], folder).initialize();
  await editor.open(name);
  await editor.request('objcLens/configurations', {});
  const document = editor.document(name);
  const textDocument = { uri: document.uri };
  const words = [...document.getText().matchAll(/[A-Za-z_]\w+/g)];
  const times = { hover: [], 'inlay hints': [], 'code actions': [] };
  for (let i = 0; i < 100; i++) {
    const position = document.positionAt(words[(i * 7919) % words.length].index);
    const screen = {
      start: { line: Math.max(0, position.line - 50), character: 0 },
      end: { line: position.line + 50, character: 0 },
    };
    const ask = (method, params) =>
      sleep(10).then(() => timed(() => editor.request(`textDocument/${method}`, { textDocument, ...params })));
    times.hover.push(await ask('hover', { position }));
    times['inlay hints'].push(await ask('inlayHint', { range: screen }));
    times['code actions'].push(
      await ask('codeAction', { range: { start: position, end: position }, context: { diagnostics: [] } }),
    );
  }
  editor.stop();
  return times;
}

async function requestRows(folder, name, label) {
  const runs = [];
  for (let i = 0; i < 5; i++) runs.push(await requestTimes(folder, name));
  return Object.keys(runs[0]).map((kind) => ({
    measure: `${kind}, p95, ${label}`,
    value: percentile(
      runs.flatMap((times) => times[kind]),
      0.95,
    ),
    limit: 10,
    unit: 'ms',
  }));
}

export async function requests(scratch) {
  return [
    ...(await requestRows(
      writeProject(join(scratch, 'requests'), { 'Sample.m': sample(8000) }),
      'Sample.m',
      '8,000 lines',
    )),
    ...(await requestRows(reactNative(), 'React/Modules/RCTUIManager.m', 'indexing react-native')),
  ];
}

export async function check() {
  const folder = reactNative();
  const names = readdirSync(folder, { recursive: true }).filter((name) => /\.(m|mm|c|h|pch)$/.test(name));
  const parser = new Parser();
  parser.setLanguage(objc);
  const parses = [];
  const checks = [];
  for (let i = 0; i < 3; i++) {
    const parse = (text) => parser.parse(text, undefined, { bufferSize: text.length + 2 });
    parses.push(await timed(() => names.forEach((name) => parse(readFileSync(join(folder, name), 'utf8')))));
    checks.push(await timed(() => checkFolder(folder)));
  }
  const measure = `check on react-native (limit: 5 bare parses of its ${names.length} files)`;
  return [{ measure, value: median(checks), limit: 5 * median(parses), unit: 'ms' }];
}

/** Gives the peak memory, in megabytes. */
export function checkFolder(cwd) {
  const report = 'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';
  const { status, stderr } = spawnSync(process.execPath, ['--import', report, executable, 'check'], {
    cwd,
    encoding: 'utf8',
  });
  if (status !== 0 && status !== 1) throw new Error(`check failed in ${cwd}: ${stderr}`);
  return Number([...stderr.matchAll(/^peak (\d+)/gm)].at(-1)[1]) / 1024;
}
