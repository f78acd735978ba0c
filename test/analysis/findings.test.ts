import fc from 'fast-check';
import { expect, test } from 'vitest';
import { selectedFindings, allFindings } from '../../server/src/analysis/findings';
import { composed } from '../../server/src/analysis/fix-all';
import { definitionAt } from '../../server/src/analysis/navigation/definition';
import { Workspace } from '../../server/src/analysis/workspace';
import { ruleNamed } from '../../server/src/rules/list';
import { applyEdits } from '../../server/src/text/edit';
import { Overlay } from '../../server/src/text/overlay';
import { finish } from '../../server/src/text/task';
import { check, checkFix, checkNoFix, findings, open } from '../rules/check';

const unsequenced = ruleNamed('unsequenced')!;
const trap = 'int f(int i) { return i++ + i; }\n';

function workspaceWith(rules, text: string, log = (message: string): void => expect.fail(message)) {
  const workspace = new Workspace(new Overlay(), '/w', { rules, log });
  workspace.setText('/w/a.m', text);
  finish(workspace.load());
  finish(workspace.index.readDeclarations());
  return workspace;
}

test('one finding stands for every configuration that it holds in', () => {
  const [finding, ...more] = findings(trap);
  expect([finding.where, more]).toEqual([undefined, []]);
  expect(new Set(finding.selections.map(({ configuration }) => configuration))).toEqual(new Set(['Debug', 'Release']));
});

test('code that no configuration compiles is not checked', () => {
  check(`
    #if defined(DEBUG) && defined(NDEBUG)
    int f(int i) { return i++ + i; }
    #elif !defined(DEBUG)
    int f(int i) { return i++ + i; }
    //                    ^^^ unsequenced: (in Release)
    #endif`);
});

test('a fix that would be wrong in another configuration is withheld', () => {
  const source = (release: string) => `
    #ifdef DEBUG
    #define FACTOR x
    #else
    #define FACTOR ${release}
    #endif
    int f(int x) {
      return (x /= 2) * FACTOR;
    }`;
  checkNoFix(source('g()'), /in Release/, { rules: ['unsequenced'] });
  checkFix(source('(x + 1)'), source('(x + 1)').replace('return (x /= 2)', 'x /= 2;\n      return x'), {
    rules: ['unsequenced'],
  });
});

test('a rule that throws is logged once, and the others still report', () => {
  const fail = () => expect.fail('on purpose');
  const broken = {
    ...unsequenced,
    id: 'broken',
    visit: { identifier: fail },
    checkView: fail,
    checkFile: fail,
    checkWorkspace: fail,
  };
  const logged: string[] = [];
  const workspace = workspaceWith([broken, unsequenced], trap, (message) => void logged.push(message));
  expect(finish(allFindings(workspace, '/w/a.m')).map(({ rule }) => rule)).toEqual(['unsequenced']);
  expect(logged).toEqual([expect.stringMatching(/broken failed on \/w\/a.m.*on purpose/)]);
});

test('a function is checked once for all configurations, and again only when it or what it uses changes', () => {
  const seen: string[] = [];
  const visit = {
    function: (node) => void seen.push(node.name.text),
    identifier: (node, { scope }) => void scope.resolve(node),
  };
  const text =
    'int n;\nint a(void) { return n; }\nint b(void) {\n#ifdef DEBUG\nreturn 1;\n#endif\n}\nint c(void) { return 3; }\n';
  const workspace = workspaceWith([{ ...unsequenced, checkView: undefined, visit }], text);
  const after = (edited: string, run = () => selectedFindings(workspace, '/w/a.m')) => {
    workspace.setText('/w/a.m', edited);
    run();
    return seen.splice(0);
  };
  expect(after(text, () => finish(allFindings(workspace, '/w/a.m')))).toEqual(['a', 'b', 'c', 'b']);
  expect(after(text.replace('3', '33'))).toEqual(['c']);
  expect(after(text.replace('3', '33').replace('int n', 'long n'))).toEqual(['a']);
});

test('a runaway macro or include says so at its use, and the rest of the file is checked', () => {
  const doubling = Array.from({ length: 40 }, (_, i) => `#define M${i + 1} M${i} M${i}\n`).join('');
  const rules = ['unsequenced'];
  expect(findings(`${doubling}int a[] = { M40 };\n${trap}`, { rules })).toMatchObject([
    { rule: 'limit', text: 'M40' },
    { rule: 'unsequenced' },
  ]);
  const endless = { 'a.m': `#include "a.h"\n${trap}`, 'a.h': '#include "a.h"\n' };
  expect(findings(endless, { rules })).toMatchObject([
    { rule: 'limit', message: expect.stringContaining('200') },
    { rule: 'unsequenced' },
  ]);
});

test('MATLAB is passed over', () => {
  expect(findings('# Checks the rate.\nif (rate != 1)\n  error ("no");\nendif\n')).toEqual([]);
  expect(findings('# if only this were C\nfunction y = twice(x)\n  y = 2 * x;\nend\n')).toEqual([]);
  expect(
    findings(`int g(int a) { return a\n  % 2; }\n${trap}@implementation A\n@end\n`, { rules: ['unsequenced'] }),
  ).toHaveLength(1);
});

test('two rounds of edits compose into one', () => {
  const round = fc.array(fc.tuple(fc.nat(3), fc.nat(3), fc.stringOf(fc.constantFrom('X', 'Y'), { maxLength: 3 })), {
    maxLength: 5,
  });
  const editsOf = (steps, text: string) => {
    let end = 0;
    return steps
      .map(([gap, length, text]) => ({ start: end + gap, end: (end += gap + length), text }))
      .filter(({ end }) => end <= text.length);
  };
  const property = fc.property(round, round, (first, second) => {
    const text = 'abcdefghijklmnopqrst';
    const between = applyEdits(text, editsOf(first, text));
    const later = editsOf(second, between);
    expect(applyEdits(text, composed(editsOf(first, text), between, later))).toBe(applyEdits(between, later));
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test('an installed SDK gives its macros, while its declarations serve only navigation', () => {
  const header = '#define TWICE(x) (x + x)\nextern int NSSlots[2];\n';
  const use = (name: string) => `#import <${name}>\nint f(int i) { return TWICE(i++) + $0NSSlots[5]; }\n`;
  const found = (name: string) => {
    const { workspace, disk, path, cursor } = open({ 'a.m': use(name), 'compile_flags.txt': '-I/sdk\n' });
    disk.set(`/sdk/${name}`, header);
    finish(workspace.load());
    expect(definitionAt(workspace, workspace.model(path)!, cursor)).toMatchObject([{ path: `/sdk/${name}` }]);
    return selectedFindings(workspace, path).map(({ rule }) => rule);
  };
  expect(found('Foundation/Foundation.h')).toEqual(['unsequenced']);
  expect(found('Vendor/Vendor.h')).toEqual(['unsequenced', 'index-out-of-bounds']);
});

test('background work that is overtaken at any pause leaves the right answer', () => {
  const text = Array.from({ length: 150 }, (_, i) => trap.replace('f(', `f${i}(`)).join('');
  for (const steps of [1, 2, 3, 4, 8]) {
    const workspace = workspaceWith([unsequenced], text);
    workspace.setText('/w/a.m', `#define A 1\n${text}`);
    const task = allFindings(workspace, '/w/a.m');
    for (let i = 0; i < steps; i++) task.next();
    const selected = selectedFindings(workspace, '/w/a.m');
    expect(selected).toHaveLength(150);
    expect(finish(task).map(({ start }) => start)).toEqual(selected.map(({ start }) => start));
  }
});
