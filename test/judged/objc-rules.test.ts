// clang compiles what the Objective-C rules' fixes leave, and its own warnings are compared with theirs.
import { describe, expect, test } from 'vitest';
import { objcRules } from '../../server/src/rules/objc/list';
import { findings, fixed } from '../rules/check';
import { body, fixCases, foundation } from '../rules/objc-examples';
import { clang, gnustepFlags } from './tools';

const compile = (text: string, flags = gnustepFlags()) =>
  clang([...flags, '-fsyntax-only', '-ferror-limit=0', '-Wno-nullability-completeness', '-x', 'objective-c', '-'], text)
    .stderr;

/** One file, with each case in a block of its own. */
const together = (cases: readonly string[], declarations = '') =>
  body(cases.map((code) => `{ ${code} }`).join('\n'), declarations);

test('fixed code compiles without a warning', () => {
  const frame = body('\0').split('\0');
  const results = Object.entries(fixCases).flatMap(([rule, cases]) =>
    cases.map(([before]) => fixed(body(before), { rules: [rule] }).slice(frame[0].length, -frame[1].length)),
  );
  expect(compile(together(results))).toBe('');
});

/** GNUstep's runtime here has no weak references, so ARC is judged for an Apple target. */
const underArc = (text: string) =>
  compile(text.replace(foundation, '__attribute__((objc_root_class)) @interface NSObject @end\n'), [
    '-target',
    'arm64-apple-ios17.0',
    '-fobjc-arc',
  ]);

test.each(objcRules)('the good example of $id, and its bad one once fixed, compile', ({ id, bad, good }) => {
  const judge = id === 'strong-delegate' ? underArc : compile;
  const mended = id === 'nil-to-nonnull' ? [] : [fixed(bad, { rules: [id], title: /./ })];
  for (const text of new Set([good['main.m'], ...mended])) expect(judge(text)).toBe('');
});

/** The cases that only we, and those that only clang, report. */
function differences(rule: string, flags: RegExp, cases: readonly string[], declarations = '') {
  const text = together(cases, declarations);
  const firstLine = text.split('\n').indexOf(`{ ${cases[0]} }`) + 1;
  const ours = new Set(findings(text, { rules: [rule] }).map(({ line }) => cases[line - firstLine]));
  const diagnostics = [...compile(text).matchAll(/^<stdin>:(\d+):\d+: (?:warning|error): (.*)$/gm)];
  const theirs = new Set(diagnostics.filter((each) => flags.test(each[2])).map((each) => cases[+each[1] - firstLine]));
  expect(theirs.size).toBeGreaterThan(0);
  return {
    onlyOurs: [...ours].filter((code) => !theirs.has(code)),
    onlyClang: [...theirs].filter((code) => !ours.has(code)),
  };
}

describe('against clang', () => {
  test('format-string, on each specifier with each kind of value', () => {
    const values = ['text', 'thing', 'type', 'action', 'bytes', 'flag', 'n', 'x', '&n', 'NSMakeRange(0, 1)'];
    const log = (specifier: string, value: string) => `NSLog(@"${specifier}", ${value});`;
    const cases = [
      ...['%@', '%d', '%x', '%f', '%s', '%p'].flatMap((specifier) => values.map((value) => log(specifier, value))),
      ...[log('%d %d', 'n'), log('%d', 'n, n'), log('%*d', 'n'), log('%2$d %1$@', 'text, n'), log('%d', 'items.count')],
      'NSLog("a");',
    ];
    const { onlyOurs, onlyClang } = differences('format-string', /-Wformat|prefixed by '@'/, cases);
    expect(onlyOurs).toEqual([]);
    // Deliberate: one kind of C pointer for another, an integer for an address, and the widths of integers.
    expect(onlyClang).toEqual([
      log('%@', '&n'),
      log('%s', 'action'),
      log('%s', '&n'),
      log('%p', 'flag'),
      log('%p', 'n'),
      log('%d', 'items.count'),
    ]);
  });

  test('nil-to-nonnull, on each way to declare a parameter', () => {
    const types = [
      ...['id', 'NSString *', 'Class', 'SEL', 'const char *', 'void *', 'Done', 'MaybeText', 'NSError **', 'id *'],
      ...['id _Nullable', 'NSString *_Null_unspecified', 'NSError *_Nullable *_Nonnull', 'void (^)(id _Nullable)'],
      ...['nullable id', 'nonnull id', 'NSArray<NSString *> *'],
    ];
    const properties = ['copy', 'nullable, copy', 'null_resettable, copy', 'null_unspecified, copy'];
    const members = (suffix: string) => `
      ${types.map((type, i) => `- (void)take${i}${suffix}:(${type})value;`).join('\n')}
      ${properties.map((modifiers, i) => `@property (${modifiers}) NSString *text${i}${suffix};`).join('\n')}`;
    const declarations = `
      typedef void (^Done)(void);
      typedef NSString *_Nullable MaybeText;
      @interface Store : NSObject ${members('Plain')}
      @end
      #pragma clang assume_nonnull begin
      @interface Store (Audited) ${members('Audited')}
      @end
      #pragma clang assume_nonnull end
      Store *store;`;
    const cases = ['Plain', 'Audited'].flatMap((suffix) => [
      ...types.map((type, i) => `[store take${i}${suffix}:NULL]; /* ${type} */`),
      ...properties.map((_, i) => `store.text${i}${suffix} = nil;`),
    ]);
    expect(differences('nil-to-nonnull', /-Wnonnull/, cases, declarations)).toEqual({ onlyOurs: [], onlyClang: [] });
  });

  test('pointer-to-scalar', () => {
    const values = ['0', '1', 'n', 'x', 'flag', 'YES', 'NULL', '[text integerValue]', 'malloc(8)', 'n > 1'];
    const cases = ['NSInteger', 'BOOL', 'double'].flatMap((type) => values.map((value) => `${type} *p = ${value};`));
    // Deliberate: a pointer to bytes was not meant to be a number.
    expect(differences('pointer-to-scalar', /incompatible/, [...cases, 'char *p = n;'])).toEqual({
      onlyOurs: [],
      onlyClang: ['char *p = n;'],
    });
  });
});
