import { expect, test } from 'vitest';
import { bodyOf, flowGraphOf, reachableFrom } from '../../server/src/semantics/control-flow';
import { Scope } from '../../server/src/semantics/scope';
import { walk } from '../../server/src/syntax/traversal';
import { open } from '../rules/check';

/** Of the calls `a()` to `e()`, those that can run after `s()`, and `.` if the body can end. */
function after(body: string, before = '') {
  const { workspace, path, cursor } = open(`${before}\nvoid f(int n) {$0 ${body} }\n`);
  const model = workspace.model(path);
  model.refresh();
  const view = model.syntax.unitAt(cursor).views[0];
  const calls = new Map();
  walk(view.fragment.declarations[0], (node) => {
    if (node.kind === 'call' && node.callee.kind === 'identifier') calls.set(node.callee.name, node);
  });
  const start = calls.get('s');
  const { blockOf, exit } = flowGraphOf(bodyOf(start), new Scope(view, model));
  const { nodes, successors } = blockOf.get(start);
  const reached = reachableFrom(successors);
  const runs = (node) => reached.has(blockOf.get(node)) || nodes.indexOf(node) > nodes.indexOf(start);
  return [...'abcde'].filter((name) => runs(calls.get(name))).join('') + (reached.has(exit) ? '.' : '');
}

test.each([
  ['a(); if (n) s(); else b(); c();', 'c.'],
  ['s(); if (0) a(); else b(); 1 || c(); 0 ? d() : e();', 'be.'],
  ['if (n || (s(), 0)) a(); else b();', 'ab.'],
  ['s(); if (n && 0) a(); else b();', 'b.'],
  ['while (a()) { b(); s(); } c();', 'abc.'],
  ['while (a()) { s(); break; b(); } c();', 'c.'],
  ['for (a(); ; b()) { s(); continue; c(); } d();', 'b'],
  ['do { a(); s(); } while (0); b();', 'b.'],
  ['for (id x in a()) { b(); s(); } c();', 'bc.'],
  ['switch (n) { case 0: a(); case 1: s(); case 2: b(); break; default: c(); } d();', 'bd.'],
  ['s(); switch (2) { a(); case 1: b(); break; case 2: c(); break; default: d(); }', 'c.'],
  ['s(); switch (n) { case 1: return; default: return; } a();', '.'],
  ['back: a(); s(); if (n) goto back; goto on; b(); on: c();', 'ac.'],
  ['s(); a(({ return; 1; })); b();', '.'],
  ['s(); a(^{ b(); return; }); c();', 'ac.'],
  ['a(^{ s(); b(); }); c();', 'b.'],
  ['s(); abort(); a();', '.'],
  ['s(); [NSException raise:x format:y]; a();', '.'],
  ['s(); [error raise]; a();', 'a.'],
  ['@try { s(); @throw x; a(); } @catch (id x) { b(); } @finally { c(); } d();', 'bcd.'],
  ['@try { a(); } @catch (id x) { s(); return; } @catch (...) { b(); } c();', '.'],
  ['@try { s(); return; } @finally { a(); for (;;); } b();', 'a'],
  ['@synchronized (a()) { @autoreleasepool { s(); } b(); }', 'b.'],
  ['for (;;) { s(); CHECK(n); } a(); return; out: b();', 'ab.'],
  ['for (;;) { s(); n = = 1; } a();', 'a.'],
])('%s', (body, expected) => expect(after(body)).toBe(expected));

test('a function or a method that is declared not to return ends the flow', () => {
  expect(after('s(); die(); a();', 'void die(void) __attribute__((__noreturn__));')).toBe('.');
  expect(after('s(); [Log die]; a();', '@interface Log\n+ (void)die __attribute__((noreturn));\n@end')).toBe('.');
});

test('a local that is named like such a function does not', () => {
  expect(after('void (^exit)(void) = g(); s(); exit(); a();')).toBe('a.');
});
