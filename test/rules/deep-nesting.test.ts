import { expect, test } from 'vitest';
import { check, checkFix, checkNoFix, findings, fixTitles } from './check';

const options = { rules: ['deep-nesting'] };
const nested = `
  void f(int a, int b, int c, int d) {
    if (a) {
      g();
      if (b) {
        if (c) {
          if (d) {
            h();
          }
        }
      }
    }
  }`;

test('fires on the first level past the limit, and not on those inside it', () => {
  check(
    `
    void f(int a) {
      if (a) while (a) if (a) { g(); } else { if (a) {
           if (a > 1) { if (a) g(); } else if (a) g();
        // ^^^^^^^^^^ deep-nesting: nested 4 deep, and the limit is 3
      } }
    }`,
    options,
  );
});

test('is off unless it is asked for', () => {
  expect(findings(nested).map(({ rule }) => rule)).not.toContain('deep-nesting');
});

test('takes its limit from the settings', () => {
  expect(findings({ 'main.m': nested, '.objc-lens.json': '{ "maxNesting": 4 }' }, options)).toEqual([]);
  expect(findings({ 'main.m': nested, '.objc-lens.json': '{ "maxNesting": 1 }' }, options)).toHaveLength(1);
});

test('counts a chain of else if as one level', () => {
  check('void f(int a) { if (a) g(); else if (a) g(); else if (a) g(); else if (a) { if (a) if (a) g(); } }', options);
});

test('does not count what a macro hides', () => {
  check('#define LOG(x) do { if (on) g(x); } while (0)\nvoid f(int a) { if (a) if (a) if (a) LOG(1); }', options);
});

test('offers the innermost merge and the outermost guard clause', () => {
  expect(fixTitles(nested, options)).toEqual(
    expect.arrayContaining(["Merge the nested 'if' statements", "Invert the 'if' into a guard clause"]),
  );
  checkFix(
    nested,
    `
    void f(int a, int b, int c, int d) {
      if (a) {
        g();
        if (b) {
          if (c && d) {
            h();
          }
        }
      }
    }`,
    { ...options, title: /Merge/ },
  );
  checkFix(
    nested,
    `
    void f(int a, int b, int c, int d) {
      if (!a) {
        return;
      }
      g();
      if (b) {
        if (c) {
          if (d) {
            h();
          }
        }
      }
    }`,
    { ...options, title: /guard/ },
  );
});

test('says so when neither rewrite applies', () => {
  checkNoFix('void f(int a) { if (a) { if (a) { if (a) { if (a) g(); g(); } g(); } g(); } g(); }', /meaning/, options);
});
