import { expect, test } from 'vitest';
import { readSyntax, tokenizer } from './tokenizer';

const scoped = await tokenizer(readSyntax('xcconfig.tmLanguage.json'));

test.each<[source: string, scope: string, texts: string[]]>([
  ['A = 1\n  B_2=x = y', 'variable.other.assignment', ['A', 'B_2']],
  ['A = x = y', 'keyword.operator.assignment', ['=']],
  ['#include "a.xcconfig"\n#include? "b.xcconfig"', 'keyword.control.import', ['#include', '#include?']],
  ['#include? "../b.xcconfig" // why', 'string.quoted', ['"../b.xcconfig"']],
  ['A[sdk=iphoneos*][arch=arm64,config=Debug] = 1', 'entity.other.attribute-name', ['sdk', 'arch', 'config']],
  ['A[sdk=iphoneos*] = 1', 'keyword.operator.wildcard', ['*']],
  ['A = $(inherited) ${inherited} $(inherited_not)', 'variable.language', ['inherited', 'inherited']],
  ['A = $(B_$(C)) ${D} "$(E)/x" $F', 'variable.other.setting', ['B_', 'C', 'D', 'E', '$F']],
  ['A = $(B:lower:default=x)', 'support.function', ['lower', 'default']],
  ['A = YES\nB = NO;\nC = NOTHING', 'constant.language', ['YES', 'NO']],
  ['A = 12.4\nB = DEBUG=1 arm64', 'constant.numeric', ['12.4', '1']],
  ['A = -DPORT=1 -UOLD -Wall x-DNO', 'entity.name.function', ['PORT', 'OLD']],
  ['A = https://host', 'comment.line', ['host']],
  ['A = https:/$()/host', 'comment.line', []],
  ['A = "open\nB = $(open\nC[sdk=open\nD = 1', 'variable.other.assignment', ['A', 'B', 'C', 'D']],
  ['A = one \\\n  TWO=2 \\\n  THREE=3\nB = 1', 'variable.other.assignment', ['A', 'B']],
])('in %j, %s is %j', (source, scope, texts) => expect(scoped(source, scope)).toEqual(texts));

test('the comment that the editor toggles is one to the grammar', () => {
  const { comments } = readSyntax('xcconfig.language-configuration.json');
  expect(scoped(`${comments.lineComment}A = 1`, 'comment.line')).toEqual(['A = 1']);
});
