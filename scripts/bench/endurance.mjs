// Whether memory stays flat.
import { join } from 'node:path';
import { Editor, servers } from './editor.mjs';
import { sample, writeProject } from './sample.mjs';

const name = 'Sample.m';
/** Flat means that the second half of a run raises the peak by no more than this. */
const tolerance = 1.1;

export async function endurance(scratch) {
  const folder = writeProject(join(scratch, 'endurance'), { [name]: sample(8000) });
  const run = async (measure, half) => {
    const editor = await new Editor(servers['objc-lens'], folder).initialize();
    await editor.open(name);
    await half(editor);
    const halfway = editor.memory('VmHWM');
    await half(editor);
    const value = editor.memory('VmHWM');
    editor.stop();
    return {
      measure: `peak memory over ${measure} (limit: a tenth over halfway)`,
      value,
      limit: halfway * tolerance,
      unit: 'MB',
    };
  };
  return [
    await run('10,000 edits', (editor) => editor.type(name, 5000, 0)),
    await run('1,000 opens and closes', async (editor) => {
      for (let i = 0; i < 500; i++) await editor.close(name).then(() => editor.open(name));
    }),
  ];
}
