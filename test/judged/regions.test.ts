// Which branches are taken, against clang.
import { expect, test } from 'vitest';
import { seeded, type Random } from '../preprocessor/random';
import { translationUnit, words } from '../preprocessor/read';
import { clang } from './tools';

const literals = `0 1 2 7 63 0u 1u 2U 3l 5ull 010 0xff 0b11 'a' '\\n' '\\0' L'x' 2147483648 0xffffffff 4294967296
  9223372036854775807 0x8000000000000000 18446744073709551615u -1 -2`.split(/\s+/);
const operators = '+ - * & | ^ && || && || < > <= >= == != < >'.split(' ');
const names = ['A', 'B', 'C', 'D'];

/** Never divides by zero or shifts too far. */
function expression(random: Random, leaves: readonly string[], depth = 3): string {
  const { pick, below } = random;
  const inner = () => expression(random, leaves, depth - 1);
  if (depth === 0) return pick(below(2) ? literals : leaves);
  return pick([
    inner,
    () => `${inner()} ${pick(operators)} ${inner()}`,
    () => `(${inner()} ${pick(operators)} ${inner()})`,
    () => `${pick(['-', '~', '!', '+'])} ${inner()}`,
    () => `(${inner()} ? ${inner()} : ${inner()})`,
    () => `((${inner()}) ${pick(['/', '%'])} ((${inner()}) | 1))`,
    () => `((${inner()}) ${pick(['<<', '>>'])} ((${inner()}) & 63))`,
  ])();
}

/** Nested conditionals and definitions, with a numbered word in every stretch of code. */
function program(random: Random, count: number, outside: readonly string[]): string {
  const { pick, upTo, oneIn } = random;
  const all = [...names, ...outside];
  const leaves = [...all, ...all.flatMap((name) => [`defined ${name}`, `defined(${name})`]), 'TWICE(A)'];
  const test = (prefix: string) =>
    oneIn(3) ? `#${prefix}${pick(['ifdef', 'ifndef'])} ${pick(all)}` : `#${prefix}if ${expression(random, leaves)}`;
  let marks = 0;
  const change = (name: string) => [
    `#undef ${name}`,
    ...(oneIn(3) ? [] : [`#define ${name} ${expression(random, literals, 1)}`]),
  ];
  const block = (depth: number): string[] => [
    `m${marks++}`,
    ...upTo(2, () => (depth < 3 && oneIn(2) ? conditional(depth + 1) : change(pick(names)))).flat(),
  ];
  const conditional = (depth: number): string[] => [
    ...[test(''), ...upTo(2, () => test('el')), ...upTo(1, () => '#else')].flatMap((line) => [line, ...block(depth)]),
    '#endif',
  ];
  const parts = Array.from({ length: count }, () => [...names.flatMap(change), ...conditional(0), ...conditional(0)]);
  return ['#define TWICE(x) ((x) * 2)', ...parts.flat()].join('\n');
}

function compiled(source: string, ...flags: string[]): Set<string> {
  const { stdout, stderr } = clang(['-E', '-P', '-w', ...flags, '-x', 'c', '-'], source);
  expect(stderr).toBe('');
  return new Set(words(stdout));
}

function marksByActivity(source: string) {
  const { main } = translationUnit({ 'a.c': source });
  const marks = { active: [] as string[], inactive: [] as string[], unknown: [] as string[] };
  for (const match of source.matchAll(/^m\d+$/gm)) marks[main.activityAt(match.index)].push(match[0]);
  return marks;
}

test.each([1, 2, 3])('regions equal those of clang, seed %i', (seed) => {
  const source = program(seeded(seed), 300, []);
  const { active, inactive, unknown } = marksByActivity(source);
  expect(unknown).toEqual([]);
  expect(active).toEqual([...compiled(source)]);
  expect(Math.min(active.length, inactive.length)).toBeGreaterThan(500);
});

test.each([4, 5])('a decided region holds whatever a missing header defines, seed %i', (seed) => {
  const source = program(seeded(seed), 300, ['U', 'V']);
  const { active, inactive, unknown } = marksByActivity(`#include "missing.h"\n${source}`);
  for (const defines of [[], ['-DU=0u', '-DV=-1'], ['-DU=1', '-DV=1u'], ['-DU=-5'], ['-DV=0xffffffffffffffff']]) {
    const kept = compiled(source, ...defines);
    expect(active.filter((mark) => !kept.has(mark))).toEqual([]);
    expect(inactive.filter((mark) => kept.has(mark))).toEqual([]);
  }
  expect(Math.min(active.length, inactive.length, unknown.length)).toBeGreaterThan(200);
});
