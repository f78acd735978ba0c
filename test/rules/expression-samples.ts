// One function with variables of every kind, so that a case can be a single line.

const declarations = `
struct S { int x, y; unsigned bits : 3; struct S *next; int cells[4]; };
int g, f(int, int), h(int), use(int *);
`;

export const inFunction = (code: string, macros = '') =>
  `${macros}${declarations}int run(int i, int j, int n, double t, double d, int *p, int *a, struct S s, struct S *q) { ${code} }\n`.trimStart();

/** The code of `inFunction`, back from the whole text. */
export const bodyOf = (text: string) => text.slice(text.indexOf('*q) { ') + 6, -3);
