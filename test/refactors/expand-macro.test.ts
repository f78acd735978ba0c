import { expect, test } from 'vitest';
import { checkRefactor, refactorTitles } from '../rules/check';

const macros = `#define ONE 1
#define MINUS -ONE
#define ADD(a, b) ((a) + (b))
#define INC(a) ADD(a, ONE)
#define PLUS ADD
#define S(x) #x
#define XS(x) S(x)
#define LOG(f, ...) printf(f, ##__VA_ARGS__)
#define HERE at(__LINE__)
#define RUN(block) run(block)
#define errors (errors + 1)
`;
const inFunction = (code: string) => `${macros}void f() { ${code}; }`;

test.each([
  ['once', '$0INC(ONE)', 'ADD(ONE, ONE)'],
  ['fully', 'IN$0C(ONE)', '((1) + (1))'],
  ['fully', 'ADD(2, $0INC(3))', 'ADD(2, ((3) + (1)))'],
  ['once', '$0PLUS(1, 2)', 'ADD(1, 2)'],
  ['fully', '$0PLUS(1, 2)', '((1) + (2))'],
  ['fully', 'n = -$0MINUS', 'n = - -1'],
  ['once', '$0XS(ONE)', 'S(1)'],
  ['once', '$0LOG("a")', 'printf("a")'],
  ['once', '$0HERE', 'at(__LINE__)'],
  ['once', '$0RUN(^{\n  go(); // now\n})', 'run(^{\n  go(); // now\n})'],
])('expands %s: %j', (title, before, after) => checkRefactor(inFunction(before), inFunction(after), { title }));

test.each([
  ['a name that would be expanded again', 'n = $0errors'],
  ['a line number that is made a string', '$0XS(__LINE__)'],
  ['a comment that would be lost', '$0INC(2 /* two */)'],
  ['an argument that is no macro', 'INC($0n)'],
  ['a use with the wrong arguments', '$0ADD(1)'],
])('leaves %s', (_, code) => expect(refactorTitles(inFunction(code))).toEqual([]));

test('keeps the name of a macro that a build which we do not see may define otherwise', () => {
  const rivals = '#ifdef IN_SHAPES\n#define SCOPE extern\n#else\n#define SCOPE static\n#endif\n';
  expect(refactorTitles(`${rivals}$0SCOPE int n;`)).toEqual([]);
  expect(refactorTitles('#ifndef LEVEL\n#define LEVEL 2\n#endif\nint n = $0LEVEL;')).toEqual([]);
  const outer = `${rivals}#define INT int\n#define COUNT SCOPE INT\n`;
  checkRefactor(`${outer}$0COUNT n;`, `${outer}SCOPE int n;`, { title: 'fully' });
  expect(refactorTitles(rivals.replace('#endif', '$0SCOPE int n;\n#endif'))).toEqual(['Expand SCOPE once']);
});

test('offers one step alone where that is all there is', () => {
  expect(refactorTitles(inFunction('n = $0ONE'))).toEqual(['Expand ONE once']);
});

test('keeps the lines of the definition, at the indentation and with the line ends of the use', () => {
  const swap = '#define CLEAR(p) \\\r\n  do { \\\r\n    *p = 0; \\\r\n  } while (0)\r\n';
  checkRefactor(
    `${swap}void f(int *q) {\r\n\t$0CLEAR(q);\r\n}`,
    `${swap}void f(int *q) {\r\n\tdo {\r\n\t  *q = 0;\r\n\t} while (0);\r\n}`,
    { title: 'once' },
  );
});

test('offers only what is the same in every configuration', () => {
  const levels = '#ifdef DEBUG\n#define LEVEL 2\n#else\n#define LEVEL 0\n#endif\n#define NEXT (LEVEL + 1)\n';
  expect(refactorTitles(`${levels}int n = $0LEVEL;`)).toEqual([]);
  expect(refactorTitles(`${levels}int n = $0NEXT;`)).toEqual(['Expand NEXT once']);
});
