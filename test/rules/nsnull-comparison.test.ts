import { expect, test } from 'vitest';
import { check, checkFix, fixesFor } from './check';
import { body } from './objc-examples';

const options = { rules: ['nsnull-comparison'] };

test('fires on a local that holds only nil and literals', () =>
  check(
    body(`
      id title = nil;
      if (flag) title = n ? @"One" : @[text];
      NSLog(@"%@", title);
      if (title == [NSNull null]) return;
      //  ^^^^^^^^^^^^^^^^^^^^^^ nsnull-comparison: 'title' only ever holds nil or a literal
      if (NSNull.null != title) return;
      //  ^^^^^^^^^^^^^^^^^^^^ nsnull-comparison`),
    options,
  ));

test('compares with nil instead', () => {
  const before = body('NSString *s = nil; if (s == (id)[NSNull null]) return;');
  checkFix(before, body('NSString *s = nil; if (s == nil) return;'), { ...options, title: 'nil' });
  expect(fixesFor(before, options).map(({ preferred }) => preferred)).toEqual([true]);
});

test.each([
  'id v = items[0];',
  'id v = nil; v = [thing objectForKey:text];',
  'id v = flag ? @"" : thing;',
  'id v = [NSNull null];',
  'id v;',
  'id v = nil; [thing getValue:&v];',
  'id v = nil; ASSIGN(v, thing);',
  'id v = nil; for (v in items) break;',
  '__block id v = nil; ^{ v = thing; }();',
  'id v = nil;\n#if DEBUG\nv = thing;\n#endif\n',
  'id v = nil; v = = thing;',
  'for (id v in items)',
])('is silent after %s', (code) => check(body(`${code} if (v == [NSNull null]) return;`), options));

test('is silent on a parameter, and beside a test for nil', () =>
  check(body('id v = @""; thing = nil; if (thing == [NSNull null] || !v || v == [NSNull null]) return;'), options));

test('is silent where C++ may take a reference', () =>
  check(body('id v = nil; fill(v); if (v == [NSNull null]) return;'), { ...options, name: 'main.mm' }));
