import { expect, test } from 'vitest';
import { readSyntax, tokenizer } from './tokenizer';

const literals = [
  { name: 'comment.line.double-slash.objc', begin: '//', end: '$' },
  { name: 'comment.block.objc', begin: '/\\*', end: '\\*/' },
  { name: 'string.quoted.double.objc', begin: '"', end: '"' },
];

/** The scopes of VS Code's C, C++ and Objective-C grammars that the injection selects. */
const host = {
  scopeName: 'source.objc',
  repository: { $self: {}, $base: {} },
  patterns: [
    ...literals,
    { name: 'meta.preprocessor.macro.objc', begin: '^\\s*#\\s*define\\b', end: '(?<!\\\\)(?=\\n)', patterns: literals },
  ],
};

const scoped = await tokenizer(host as never, readSyntax('injection.tmLanguage.json'));
const paste = 'keyword.control.directive.paste';
const stringify = 'keyword.control.directive.stringify';

test.each<[source: string, scope: string, texts: string[]]>([
  ['#define A(x) a##x ## b', paste, ['##', '##']],
  ['#define A(x) a##x', stringify, []],
  ['#define A(x) @#x \\\n  # x', stringify, ['#', '#']],
  ['#define A(x) "#x" /* #x */ // #x', stringify, []],
  ['#define A(x) x\n#if B\n// a #b', stringify, []],
  ['#define A(...) f(0 __VA_OPT__(,) __VA_ARGS__) MY__VA_ARGS__', 'variable.language', ['__VA_OPT__', '__VA_ARGS__']],
  ['// a ## b', paste, []],
  ['// __VA_ARGS__', 'variable.language', []],
  [
    'f(); // objc-lens: ignore unsequenced, ifdef-of-zero since it is safe',
    'entity.name.tag',
    ['unsequenced', 'ifdef-of-zero'],
  ],
  ['// objc-lens: ignore-file\n//objc-lens: ignore a', 'keyword.control.suppression', ['ignore-file', 'ignore']],
  ['// objc-lens: ignored\n"// objc-lens: ignore a"', 'keyword.control.suppression', []],
])('in %j, %s is %j', (source, scope, texts) => expect(scoped(source, scope)).toEqual(texts));
