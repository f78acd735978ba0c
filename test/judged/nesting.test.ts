import { join } from 'node:path';
import { expect, test } from 'vitest';
import { refactoringsAt } from '../../server/src/analysis/refactorings';
import { applyEdits } from '../../server/src/text/edit';
import { seeded, type Random } from '../preprocessor/random';
import { open } from '../rules/check';
import { clang, inTemporaryFolder, run } from './tools';

const conditions = [
  'a',
  '!b',
  'a < b',
  'a || b',
  'a == 1',
  'x < 1',
  'x >= a',
  'note(7) & 1',
  '!(a && b)',
  'a ? b : 1',
  'b = a',
  'a, b',
];

/** Comments are numbered, so that each can be looked for afterwards. */
function randomFunction(random: Random): string {
  let count = 0;
  const comment = () => (random.oneIn(5) ? random.pick([` // c${count++}.\n`, ` /* c${count++}. */ `]) : '');
  const block = (depth: number, inLoop: boolean): string => {
    const local = random.oneIn(4) ? `int n = ${count++};\nnote(n);\n` : '';
    const statements = Array.from({ length: random.oneIn(3) ? 2 : 1 }, () => statement(depth - 1, inLoop));
    const jump = random.oneIn(5) ? random.pick(inLoop ? ['break;\n', 'continue;\n', 'return;\n'] : ['return;\n']) : '';
    return `{${comment()}\n${local}${statements.join('')}${jump}${comment()}}`;
  };
  const statement = (depth: number, inLoop: boolean): string => {
    if (depth <= 0 || random.oneIn(5)) return `note(n + ${count++});${comment()}\n`;
    if (random.oneIn(6)) return `for (int i = 0; i < 2; i++) ${block(depth, true)}\n`;
    const body = random.oneIn(5) ? statement(depth - 1, inLoop) : block(depth, inLoop);
    const otherwise =
      random.oneIn(4) && body.endsWith('}') ? `${comment()} else ${comment()}${block(depth, inLoop)}` : '';
    return `if (${random.pick(conditions)}${comment()}) ${comment()}${body}${otherwise}${comment()}\n`;
  };
  return `void NAME(int a, int b, double x) ${block(5, false)}\n`;
}

const comments = (text: string) => text.match(/c\d+\./g)?.sort();

test('merging and inverting random nested ifs keeps what they do, and every comment', () => {
  const random = seeded(11);
  const prelude = 'static unsigned trace, n = 99;\nstatic int note(int k) { return trace = trace * 31 + k + 1; }\n';
  const pairs: { title: string; before: string; after: string }[] = [];
  for (let i = 0; i < 150; i++) {
    const before = randomFunction(random);
    const { workspace, path, text } = open(prelude + before, { name: 'main.c' });
    for (const { index } of text.matchAll(/\bif\b/g)) {
      for (const { title, edits } of refactoringsAt(workspace, path, { start: index, end: index })) {
        const after = applyEdits(text, edits).slice(prelude.length);
        expect(comments(after), after).toEqual(comments(before));
        pairs.push({ title, before, after });
      }
    }
  }
  for (const kind of ['Merge', 'Invert'])
    expect(pairs.filter(({ title }) => title.startsWith(kind)).length).toBeGreaterThan(50);

  const program = `${prelude}int printf(const char *, ...);
${pairs.map(({ before, after }, i) => before.replace('NAME', `before${i}`) + after.replace('NAME', `after${i}`)).join('')}
static unsigned sweep(void (*f)(int, int, double)) {
  trace = 0;
  for (int i = 0; i < 27; i++) f(i % 3, i / 3 % 3, i < 9 ? __builtin_nan("") : i / 9 - 1), note(0);
  return trace;
}
int main(void) {
${pairs.map((_, i) => `if (sweep(before${i}) != sweep(after${i})) printf("${i}\\n");`).join('\n')}
}`;
  inTemporaryFolder({}, (folder) => {
    const executable = join(folder, 'program');
    expect(clang(['-w', '-x', 'c', '-o', executable, '-'], program).stderr).toBe('');
    const { status, stdout } = run(executable, []);
    expect(status).toBe(0);
    expect(
      stdout
        .split('\n')
        .filter(Boolean)
        .map((index) => pairs[Number(index)]),
    ).toEqual([]);
  });
});
