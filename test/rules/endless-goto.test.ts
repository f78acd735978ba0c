import { describe, expect, test } from 'vitest';
import { check, findings } from './check';

const options = { rules: ['endless-goto'] };
const count = (body: string, before = '') => findings(`${before}\nvoid f(int a) {\n${body}\n}\n`, options).length;

describe('fires', () => {
  test('on a jump back with no way out', () => {
    check(
      `
      void f(int n) {
      again:
           n++;
           goto again;
        // ^^^^^^^^^^ endless-goto: back to 'again'
      }`,
      options,
    );
  });

  test.each([
    ['when a break only leaves an inner loop', 'again: while (a) { if (g()) break; } goto again;'],
    ['when a break only leaves a switch', 'again: switch (a) { case 1: break; } goto again;'],
    ['when a return only leaves a block', 'again: run(^{ return; }); goto again;'],
    ['when a jump stays inside', 'again: if (a) goto skip; g(); skip: goto again;'],
    ['once when both branches jump', 'again: if (a) goto again; else goto again;'],
    ['when the condition is constant', 'again: g(); if (1) goto again;'],
  ])('%s', (_, body) => expect(count(body)).toBe(1));
});

describe('is silent', () => {
  test.each([
    ['on a jump to clean up', 'if (a) goto out; g(); out: h();'],
    ['on a retry', 'again: if (g() < 0) goto again;'],
    ['on a retry in an endless loop', 'for (;;) { again: if (g() < 0) goto again; }'],
    ['on a restart of an endless loop', 'again: g(); while (1) { if (h()) goto again; }'],
    ['with a return', 'again: if (g()) return; goto again;'],
    ['with a jump out', 'again: if (g()) goto out; goto again; out: ;'],
    [
      'with a break or a continue',
      'while (a) { one: if (g()) break; goto one; } for (;;) { two: if (g()) continue; goto two; }',
    ],
    ['with an exit', 'again: if (g()) exit(0); goto again;'],
    ['with an exec', 'again: execv(path, arguments); goto again;'],
    ['with a throw', 'again: if (g()) @throw e; goto again;'],
    ['with a raise', 'again: if (g()) [e raise]; goto again;'],
    ['inside @try', '@try { again: g(); goto again; } @catch (id e) {}'],
    ['with an unknown macro', 'again: CHECK(g()); goto again;'],
    ['with half-typed code', 'again: if (g() retu; goto again;'],
    ['on clean-up code that stands earlier', 'if (a) { fail: g(); return; } goto fail;'],
    ['in dead code', 'return; again: goto again;'],
  ])('%s', (_, body) => expect(count(body)).toBe(0));

  test('with a function that does not return', () => {
    expect(count('again: if (g()) die(); goto again;', '_Noreturn void die(void);')).toBe(0);
  });

  test('with a call that a missing header may make a macro', () => {
    expect(count('again: return_if(g()); goto again;', '#include "missing.h"')).toBe(0);
  });

  test('in a function that is declared not to return', () => {
    check('_Noreturn void halt(void) { spin: goto spin; }', options);
  });
});

test('is silent where a flag that a makefile may set adds a way out', () => {
  const loop = (code) => `void f(void) {\nagain:\n#ifdef ON_UNIX\n  ${code}\n#endif\n  goto again;\n}\n`;
  expect(findings(loop('if (done()) return;'), options)).toEqual([]);
  expect(findings(loop('tick();'), options)).toHaveLength(1);
});
