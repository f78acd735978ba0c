import { expect, test } from 'vitest';
import { allFindings } from '../../server/src/analysis/findings';
import { fixesOf } from '../../server/src/analysis/fixes';
import { workspaceRules } from '../../server/src/rules/workspace/list';
import { finish } from '../../server/src/text/task';
import { open } from './check';

const cases = workspaceRules.map((rule) => [rule.id, rule] as const);

/** The findings of the whole workspace, as each file in turn is typed word by word. `open` fails if a rule throws. */
function* whileTyping(files: Record<string, string>, id: string) {
  const { workspace, texts } = open(files, { rules: [id] });
  const paths = Object.keys(texts).filter((path) => workspace.checks(path));
  for (const typed of paths) {
    for (const { index } of [...texts[typed].matchAll(/\w+|\S/g), { index: Infinity }]) {
      workspace.setText(typed, texts[typed].slice(0, index));
      finish(workspace.index.readDeclarations());
      for (const path of paths)
        for (const finding of finish(allFindings(workspace, path))) yield { workspace, path, finding };
    }
  }
}

test.each(cases)('%s and its fixes survive a bad example that is half typed', (id, { bad }) => {
  let count = 0;
  for (const { workspace, path, finding } of whileTyping({ ...bad }, id)) {
    fixesOf(workspace, path, finding);
    count++;
  }
  expect(count).toBeGreaterThan(0);
});

test.each(cases)('%s is silent on a good example that is half typed', (id, { good }) => {
  const messages = [...whileTyping({ ...good }, id)].map(({ finding }) => finding.message);
  expect(messages).toEqual([]);
});
