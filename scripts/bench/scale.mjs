// Ten times the file, and ten times the workspace.
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Editor, median, servers, timed } from './editor.mjs';
import { keystrokePause } from './race.mjs';
import { checkFolder } from './react-native.mjs';
import { sample, writeProject } from './sample.mjs';

async function measure(folder, files) {
  writeProject(folder, files);
  let memory;
  const time = await timed(() => (memory = checkFolder(folder)));
  const editor = await new Editor(servers['objc-lens'], folder).initialize();
  await editor.open('F0.m');
  await sleep(time);
  const keystroke = median(await editor.type('F0.m', 100, keystrokePause));
  editor.stop();
  return { time, memory, keystroke };
}

export async function scale(scratch) {
  const shapes = {
    'file (80,000 lines)': (factor) => ({ 'F0.m': sample(8000 * factor) }),
    'workspace (400 files)': (factor) =>
      Object.fromEntries(Array.from({ length: 40 * factor }, (_, i) => [`F${i}.m`, sample(400, `F${i}x`)])),
  };
  const rows = [];
  for (const [shape, files] of Object.entries(shapes)) {
    const small = await measure(join(scratch, `${shape[0]}1`), files(1));
    const large = await measure(join(scratch, `${shape[0]}10`), files(10));
    for (const [key, limit] of Object.entries({ time: 12, memory: 12, keystroke: 3 })) {
      rows.push({ measure: `ten times the ${shape}: ${key}`, value: large[key] / small[key], limit, unit: '×' });
    }
  }
  return rows;
}
