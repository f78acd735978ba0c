import { expect, test } from 'vitest';
import { checkRefactor, refactorTitles } from '../rules/check';

const options = { title: 'Extract' };

test('puts the constant above the method and its comment', () =>
  checkRefactor(
    `
    @implementation A
    /// Waits.
    - (void)f {
        [self setTimeout:$02.5];
    }
    @end`,
    `
    @implementation A
    static const double kTimeout = 2.5;

    /// Waits.
    - (void)f {
        [self setTimeout:kTimeout];
    }
    @end`,
    options,
  ));

test.each([
  ['int retries = $03$0;', 'static const int kRetries = 3;', 'int retries = kRetries;'],
  ['if (n > 4$02u) g();', 'static const unsigned int kNLimit = 42u;', 'if (n > kNLimit) g();'],
  ['handle_t none = (handle_t)-$01;', 'enum { kNone = 1 };', 'handle_t none = (handle_t)-kNone;'],
  ['char line[$080];', 'enum { kLineSize = 80 };', 'char line[kLineSize];'],
  ['switch (n) { case $07: g(); }', 'enum { kConstant = 7 };', 'switch (n) { case kConstant: g(); }'],
  ['id age = @$018;', 'static const int kAge = 18;', 'id age = @(kAge);'],
  ['int kSpan, span = $09;', 'static const int kSpan2 = 9;', 'int kSpan, span = kSpan2;'],
  ['\n#ifdef DEBUG\nn = $05;\n#endif\n', 'static const int kN = 5;', '\n#ifdef DEBUG\nn = kN;\n#endif\n'],
])('extracts from %j', (before, declaration, after) =>
  checkRefactor(`void f(int n) { ${before} }`, `${declaration}\n\nvoid f(int n) { ${after} }`, options),
);

test.each([
  'int n = $042;',
  'void f() { char *p = $00; }',
  'void f() { static double d = $00.5; }',
  'void f() { id n = @-$05; }',
  '#define S(x) g(x, #x)\nvoid f() { S($042); }',
  '#if 1\nvoid f() {\n#else\nvoid f(int n) {\n#endif\n g($042); }',
])('is not offered in %j', (text) => expect(refactorTitles(text)).toEqual([]));
