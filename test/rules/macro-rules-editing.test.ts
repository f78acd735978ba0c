// The preprocessor rules keep results between keystrokes, so they are tried on code that is being edited.
import { expect, test } from 'vitest';
import { allFindings } from '../../server/src/analysis/findings';
import { fixesOf } from '../../server/src/analysis/fixes';
import { refactoringsAt } from '../../server/src/analysis/refactorings';
import type { Workspace } from '../../server/src/analysis/workspace';
import { preprocessorRules } from '../../server/src/rules/preprocessor/list';
import { applyEdits } from '../../server/src/text/edit';
import { finish } from '../../server/src/text/task';
import { seeded } from '../preprocessor/random';
import { open } from './check';

const options = { rules: preprocessorRules.map(({ id }) => id) };
const sample = `#import <Foundation/Foundation.h>
static const int kLevel = 1;
#define MODE_OFF 0 // dark
#define MODE_ON 1
#define __MINE__
#define OFF(x) #if 0
#define SQUARE(x) x * x
#define BOTH a++; i++
#define SWAP(p, q) { int i = p; p = q; q = i; }
#define count 10
void f(int a, int i) {
#if kLevel || SQUARE(kLevel) || defined(DEBGU)
#elif __MINE__
#endif
  if (a > 42) BOTH;
  SWAP(a, i);
#ifdef TARGET_OS_TV
  a = SQUARE(a + MODE_ON) + SQUARE(1, 2);
#endif
}
void g(int count) {}
`;
const pieces = [' ', '\n', 'x', ';', '(', ')', '{', '}', '#', '##', ',', '\\\n', '/*', '*/', '//', '"', 'int n;\n'];

function answers(workspace: Workspace, path: string) {
  finish(workspace.index.readDeclarations());
  return finish(allFindings(workspace, path)).map((finding) => ({ finding, fixes: fixesOf(workspace, path, finding) }));
}

test('the sample shows every rule for code', () => {
  const { workspace, path } = open(sample, options);
  expect(new Set(answers(workspace, path).map(({ finding }) => finding.rule)).size).toBe(options.rules.length - 1);
});

test('after any edits the findings and fixes are those of a fresh open, and no edits overlap', () => {
  const random = seeded(11);
  for (let round = 0; round < 20; round++) {
    const { workspace, path } = open(sample, options);
    let text = sample;
    for (let step = 0; step < 4; step++) {
      answers(workspace, path);
      const start = random.below(text.length);
      text = text.slice(0, start) + random.pick(pieces) + text.slice(start + random.below(3));
      workspace.setText(path, text);
    }
    const found = answers(workspace, path);
    expect(found, text).toEqual(answers(open({ 'main.m': text }, options).workspace, path));
    const offsets = Array.from({ length: 20 }, () => random.below(text.length));
    const refactorings = offsets.flatMap((start) => refactoringsAt(workspace, path, { start, end: start }));
    for (const { edits } of [...found.flatMap(({ fixes }) => ('refusal' in fixes ? [] : fixes)), ...refactorings])
      expect(applyEdits(text, edits)).not.toBe(text);
  }
});
