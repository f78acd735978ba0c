// objc-lens against clangd, on one 8,000-line file.
import { rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Editor, executable, median, percentile, servers, timed } from './editor.mjs';
import { sample, writeProject } from './sample.mjs';

const name = 'Sample.m';
/** A quick typist's. */
export const keystrokePause = 80;

async function measure(server, folder) {
  const starts = [];
  let editor;
  for (let i = 0; i <= 7; i++) {
    // The first run of a build leaves its compiled code for the others, once it has checked every configuration.
    if (i === 1) await sleep(3000);
    editor?.stop();
    await sleep(200);
    editor = await new Editor(servers[server], folder).initialize();
    const errors = (await editor.open(name)).filter(({ severity }) => severity === 1);
    starts.push(performance.now() - editor.started);
    if (errors.length > 0) throw new Error(`${server} finds an error in the sample: ${errors[0].message}`);
  }
  await sleep(1000);
  const keystrokes = await editor.type(name, 200, keystrokePause);
  const repeated = async (action) => {
    const times = [];
    for (let i = 0; i < 15; i++) times.push(await sleep(keystrokePause * 4).then(() => action(i)));
    return median(times);
  };
  const after = (text) => editor.document(name).getText().indexOf(text) + text.length;
  const define = await repeated((i) =>
    editor.edit(name, after('RETRY_LIMIT '), after('RETRY_LIMIT ') + 1, String(4 + (i % 5))),
  );
  const condition = await repeated((i) =>
    editor.edit(name, after('#ifdef '), after('#ifdef ') + (i % 2), i % 2 ? '' : 'N'),
  );
  const select = (i) => {
    void editor.request('objcLens/selectConfiguration', { configuration: i % 2 ? 'Debug' : 'Release' });
    return editor.published(name);
  };
  const switched = server === 'clangd' ? undefined : await repeated((i) => timed(() => select(i)));
  const memory = editor.memory('VmHWM');
  editor.stop();
  return {
    firstStart: starts[0],
    start: median(starts.slice(1)),
    median: median(keystrokes),
    p95: percentile(keystrokes, 0.95),
    define,
    condition,
    switched,
    memory,
  };
}

export async function race(scratch) {
  const folder = writeProject(join(scratch, 'race'), { [name]: sample(8000) });
  rmSync(join(dirname(executable), 'compiled'), { recursive: true, force: true });
  const ours = await measure('objc-lens', folder);
  const theirs = await measure('clangd', folder);
  const row = (measure, key, limit, unit = 'ms') => ({ measure, value: ours[key], other: theirs[key], limit, unit });
  return [
    row('keystroke to diagnostics, median', 'median', theirs.median / 10),
    row('keystroke to diagnostics, p95', 'p95', theirs.p95 / 5),
    row('edit to a #define', 'define', theirs.median),
    row('edit to an #ifdef', 'condition', theirs.median),
    row('switch of configuration', 'switched', theirs.median),
    row('start to first diagnostics', 'start', (theirs.start * 2) / 3),
    row('the same, on the first run after installing', 'firstStart', (theirs.start * 2) / 3),
    row('peak memory', 'memory', theirs.memory, 'MB'),
  ];
}
