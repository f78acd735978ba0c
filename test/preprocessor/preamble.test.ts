// A translation unit that goes on from another's start is the same as one that is read afresh.
import { expect, test } from 'vitest';
import { seeded } from './random';
import { compiledWords } from './random-units';
import { folder } from './read';

const long = (name) => Array.from({ length: 300 }, (_, i) => `#define ${name}_${i} ${i}\n`).join('');
const names = ['A', 'B', 'C', 'G_p', 'LONG_7', 'EOF', 'UNSEEN'];

function summary({ inclusions, table }) {
  const indexOf = (inclusion) => inclusions.indexOf(inclusion);
  const meanings = (time) =>
    names.map((name) => {
      const { kind, macro, reason } = table.meaning(name, time);
      return `${kind} ${macro?.directive.source.path}:${macro?.directive.start} ${reason}`;
    });
  const describe = (each) => ({
    ...{ path: each.source.path, way: each.way, activity: each.activity, depth: each.depth },
    links: [each.includedBy?.inclusion, each.follows, each.root].map(indexOf),
    at: each.includedBy?.inclusion.source.directives.indexOf(each.includedBy.directive),
    meanings: [...meanings(each.startTime), ...meanings(each.timeAfter(each.source.directives.length))].join(),
    outcomes: each.outcomes
      .map((one) => one && [one.time, one.activity, one.taken, one.path, one.problem, indexOf(one.inclusion)])
      .join(' '),
    isOwn: each.table === table,
  });
  return {
    inclusions: inclusions.map(describe),
    words: inclusions.flatMap((each) => (each.includedBy ? [] : compiledWords(each))).join(' '),
    names: [table.names().sort().join(), ...names.map((name) => table.mentions(name))],
    missing: [table.missingHeader(), table.missesSystemHeader()],
  };
}

function randomFolder({ pick, below, upTo, oneIn }) {
  const headers = ['p', 'q', 'r'];
  const mains = ['a.m', 'b.m', 'c.m', 'sub/d.m', 'e.m'];
  const name = () => pick(['A', 'B', 'C']);
  const include = (file) => `#${pick(['include', 'import', 'import'])} "${file}"`;
  const line = (later) =>
    pick([
      () => `#define ${name()} ${below(3)}`,
      () => `#undef ${name()}`,
      () => `#pragma ${pick(['push', 'pop'])}_macro("${name()}")`,
      () => `int x = ${name()};`,
      () => `#if ${pick([name(), 'UNSEEN', 'EOF'])}\n${line(later)}\n#else\n${line(later)}\n#endif`,
      () => include(pick(['gone.h', 'stdio.h'])),
      () => (later.length > 0 ? include(`${pick(later)}.h`) : ''),
      () => (later.length > 0 ? include(`${pick(later)}.h`) : ''),
      () => (oneIn(6) ? `#import "${pick(mains)}"` : ''),
      () => (oneIn(6) ? `_Pragma("pop_macro(\\"${name()}\\")")` : ''),
    ])();
  const lines = (later) => `${upTo(5, () => line(later)).join('\n')}\n`;
  const files = { 'long.h': `#pragma once\n${long('LONG')}`, 'sub/p.h': '#define A 9\n', 'pre.h': lines(headers) };
  headers.forEach((header, i) => {
    const body = `${lines(headers.slice(i + 1))}${pick(['#include "long.h"\n', long(header)])}`;
    files[`${header}.h`] = pick([
      body,
      `#pragma once\n${body}`,
      `#ifndef G_${header}\n#define G_${header}\n${body}#endif\n`,
    ]);
  });
  const start = [...headers, 'gone'].map(() => include(`${pick([...headers, 'gone'])}.h`));
  for (const main of mains) files[main] = `${start.slice(0, below(5)).join('\n')}\n${lines(headers)}`;
  files['compile_flags.txt'] = `-I.\n${oneIn(3) ? '-include\npre.h\n' : ''}`;
  return { files, mains: [...mains, 'p.h', 'pre.h'] };
}

test('in random folders', () => {
  const random = seeded(11);
  let resumed = 0;
  for (let round = 0; round < 40; round++) {
    const { files, mains } = randomFolder(random);
    const { unit } = folder(files);
    const earlier = [];
    for (const main of [...mains, mains[0]]) {
      const fresh = unit(main);
      const alike = earlier.filter(({ environment }) => environment.settings === fresh.environment.settings);
      const ours = unit(main, {}, [], alike);
      expect(summary(ours), JSON.stringify({ round, main })).toEqual(summary(fresh));
      if (ours.directivesRun < fresh.directivesRun) resumed++;
      earlier.push(ours);
    }
  }
  expect(resumed).toBeGreaterThan(80);
});

const twoFiles = (header = '') =>
  folder({ 'a.m': '#import "all.h"\n#define A 1\n', 'b.m': '#import "all.h"\n', 'all.h': long('LONG') + header });

test('an edit to the main file’s directives reads no header again', () => {
  const { unit, source } = twoFiles();
  const first = unit('a.m');
  source('a.m').update('#import "all.h"\n#define B 2\n');
  const second = unit('a.m', {}, [], [first]);
  expect(second.directivesRun).toBe(1);
  expect(['A', 'B', 'LONG_7'].map((name) => second.table.meaning(name).kind)).toEqual([
    'undefined',
    'defined',
    'defined',
  ]);
});

test('an edit to a shared header ends the sharing, and outdates what rests on it', () => {
  const { unit, source } = twoFiles();
  const first = unit('a.m');
  const second = unit('b.m', {}, [], [first]);
  expect([second.directivesRun, second.isCurrent]).toEqual([0, true]);
  source('all.h').update(`${long('LONG')}#define C 3\n`);
  expect(second.isCurrent).toBe(false);
  expect(unit('b.m', {}, [], [first, second]).table.macro('C')).toBeDefined();
});

test('a header that asks for the main file’s name is not shared', () => {
  const { unit } = twoFiles('#ifndef SEEN\n#define SEEN\n#line 1 __BASE_FILE__\n#endif\n');
  expect(unit('b.m', {}, [], [unit('a.m')]).inclusions[1].lineMarks[0].file).toBe('/w/b.m');
});

test('a header that imports the main file is not shared', () => {
  const { unit } = twoFiles('#import "a.m"\n');
  expect(unit('b.m', {}, [], [unit('a.m')]).table.macro('A')).toBeDefined();
});

test('each main file can pop what a shared header has pushed', () => {
  const main = '#import "all.h"\n#pragma pop_macro("A")\n';
  const header = `${long('LONG')}#define A 1\n#pragma push_macro("A")\n#undef A\n`;
  const { unit } = folder({ 'a.m': main, 'b.m': main, 'all.h': header });
  expect(unit('b.m', {}, [], [unit('a.m')]).table.macro('A')).toBeDefined();
});
