import { join } from 'node:path';
import { expect, test } from 'vitest';
import { seeded } from '../preprocessor/random';
import { findings, fixAll } from '../rules/check';
import { cells, evaluate, isUndefined, objects, randomTerm, spell, type Term } from './random-expressions';
import { clang, gcc, inTemporaryFolder, run } from './tools';

const options = { rules: ['unsequenced'], name: 'main.c' };
const prelude = `int printf(const char *, ...); struct S { unsigned x, y; }; unsigned g, out[${objects.length}];
static const unsigned cells[] = { ${cells.join(', ')} }; unsigned mix(unsigned x, unsigned y) { return x * 31 + y; }
`;
const parameters = 'unsigned a, unsigned b, unsigned c, struct S s, struct S *p, unsigned *q, unsigned *v';

function randomTerms(seed: number, count: number): Term[] {
  const random = seeded(seed);
  return Array.from({ length: count }, () => {
    const names = [
      random.pick(objects.slice(0, 3)),
      random.pick(objects),
      ...random.upTo(2, () => random.pick(objects)),
    ];
    return randomTerm(random, names, 2 + random.below(3));
  });
}

test('reports what C11 leaves undefined and nothing else, and all that clang and gcc both report', () => {
  const terms = randomTerms(1, 1000);
  const code = prelude + terms.map((term, i) => `unsigned f${i}(${parameters}) { return ${spell(term)}; }\n`).join('');
  const indexOf = (line: number) => line - prelude.split('\n').length;
  const warned = ({ stderr }: { stderr: string }, flag: string) =>
    new Set([...stderr.matchAll(new RegExp(`^<stdin>:(\\d+):.*${flag}`, 'gm'))].map(([, line]) => indexOf(+line)));
  const byClang = warned(clang(['-fsyntax-only', '-x', 'c', '-'], code), '-Wunsequenced');
  const byGcc = warned(gcc(['-fsyntax-only', '-Wsequence-point', '-x', 'c', '-'], code), '-Wsequence-point');
  const ours = new Set(findings(code, options).map(({ line }) => indexOf(line)));

  const byBoth = [...byClang].filter((i) => byGcc.has(i));
  expect(byBoth.length).toBeGreaterThan(100);
  expect(terms.length - ours.size).toBeGreaterThan(100);
  expect(terms.filter((term, i) => ours.has(i) !== isUndefined(term)).map(spell)).toEqual([]);
  expect(byBoth.filter((i) => !ours.has(i)).map((i) => spell(terms[i]))).toEqual([]);
}, 60_000);

/** Each leaves the expression's value in `r` and runs it once. */
const statements = [
  (e: string) => `r = (${e});`,
  (e: string) => `if (on) r = (${e}); else r = 1;`,
  (e: string) => `if (!on)\n    r = 1;\n  else if ((r = (${e})) == 1)\n    on = 0;`,
  (e: string) => `switch (on) {\n  case 1:\n    r = (${e});\n    break;\n  default: r = 1;\n  }`,
  (e: string) => `unsigned one = 1, value = (${e}), two = one + 1;\n  r = value + two - 2;`,
  (e: string) => `for (; on; on = 0)\n    r = (${e}); // once`,
  (e: string) => `do on--; while ((r = (${e})) && on);`,
];

test('fixed statements compile and give the left-to-right values', () => {
  const terms = randomTerms(2, 400).filter(isUndefined);
  const keep = objects.map((object, i) => `out[${i}] = ${object};`).join(' ');
  const functions = terms.map((term, i) => {
    const statement = statements[i % statements.length](spell(term));
    const before = `unsigned f${i}(${parameters}) {\n  unsigned r = 0, on = 1; (void)on;\n  ${statement}\n  ${keep}\n  return r;\n}\n`;
    const after = fixAll(prelude + before, options);
    return { term, name: `f${i}`, code: after.slice(prelude.length), isMended: findings(after, options).length === 0 };
  });
  const mended = functions.filter(({ isMended }) => isMended);
  expect(mended.length).toBeGreaterThan(terms.length / 2);

  const inputs = [objects.map((_, i) => 3 + 7 * i), objects.map((_, i) => i % 2), objects.map((_, i) => (i + 1) % 2)];
  const calls = inputs.map(
    ([a, b, c, g, sx, sy, px, q, v0, v1]) => `{
      struct S s = { ${sx}, ${sy} }, p = { ${px}, 0 }; unsigned q = ${q}, v[] = { ${v0}, ${v1} }; g = ${g};
      printf("%u", all[i](${a}, ${b}, ${c}, s, &p, &q, v));
      for (int k = 0; k < ${objects.length}; k++) printf(" %u", out[k]);
      printf(";");
    }`,
  );
  const main = `unsigned (*all[])(${parameters}) = { ${mended.map(({ name }) => name).join(', ')} };
    int main(void) { for (int i = 0; i < ${mended.length}; i++) { ${calls.join(' ')} printf("\\n"); } }`;
  const expected = mended.map(({ term }) =>
    inputs
      .map((input) => {
        const state = Object.fromEntries(objects.map((object, i) => [object, input[i]]));
        return `${[evaluate(term, state), ...objects.map((object) => state[object])].join(' ')};`;
      })
      .join(''),
  );
  inTemporaryFolder({ 'main.c': prelude + mended.map(({ code }) => code).join('') + main }, (folder) => {
    // The random code has operands without effect of its own, before commas and inside `sizeof`.
    const flags = ['-std=c11', '-Werror', '-Wno-unused-value', 'main.c', '-o', 'main'];
    for (const compiler of ['clang-19', 'gcc']) {
      expect(run(compiler, flags, { cwd: folder }).stderr).toBe('');
      const lines = run(join(folder, 'main'), []).stdout.split('\n');
      const wrong = mended.filter((_, i) => lines[i] !== expected[i]);
      expect(wrong.map(({ term, code }) => `${spell(term)}\n${code}`)).toEqual([]);
    }
  });
}, 120_000);
