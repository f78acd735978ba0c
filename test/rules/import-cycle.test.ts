import { expect, test } from 'vitest';
import { check, checkFix, checkNoFix, findings, fixedFiles } from './check';

const options = { rules: ['import-cycle'] };
const foundation = '#import <Foundation/Foundation.h>\n';
const header = (name: string, imports: string, members = '', heritage = 'NSObject') =>
  `${foundation}${imports}\n@interface ${name} : ${heritage}\n${members}@end\n`;
const dog = header('Dog', '#import "Owner.h"\n', '- (Owner *)owner;\n');
const owner = (members = '- (Dog *)dog;\n', heritage?: string) =>
  header('Owner', '#import "Dog.h"\n', members, heritage);

test('fires in each header of the cycle', () =>
  check(
    {
      'A.h': `
        #import "B.h"
        //^^^^^^^^^^^ import-cycle: 'A.h' and 'B.h' import each other
        @interface A
        @end`,
      'B.h': `
        #import "A.h"
        //^^^^^^^^^^^ import-cycle
        @interface B
        @end`,
      'C.h': '#import "A.h"\n@interface C\n@end\n',
    },
    options,
  ));

test('gives the path of a longer cycle', () => {
  const [found] = findings(
    { 'A.h': header('A', '#import "B.h"'), 'B.h': header('B', '#import "C.h"'), 'C.h': header('C', '#import "A.h"') },
    options,
  );
  expect(found.message).toContain("'A.h' → 'B.h' → 'C.h' → 'A.h'");
  expect(found.related.map(({ path }) => path)).toEqual(['/w/B.h', '/w/C.h']);
});

test('names the configuration that closes it', () => {
  const files = { 'Owner.h': owner(), 'Dog.h': header('Dog', '#ifdef DEBUG\n#import "Owner.h"\n#endif') };
  expect(findings(files, options)[0].message).toContain('in Debug');
});

test.each([
  ['an umbrella header', 'FOUNDATION_EXPORT double KitVersionNumber;\n#import "Owner.h"\n'],
  ['an import at the foot of a header', '@interface Dog\n@end\n#import "Owner.h"\n'],
  ['an import that is never compiled', '#if 0\n#import "Owner.h"\n#endif\n@interface Dog\n@end\n'],
])('is silent on %s', (_, text) => check({ 'Owner.h': owner(), 'Dog.h': text }, options));

test('the fix declares the class, and moves the import to each file that may rely on it', () =>
  checkFix(
    {
      'Owner.h': owner(),
      'Dog.h': dog,
      'Owner.m': '// Owners.\n#import "Owner.h"\n\n@implementation Owner\n@end\n',
      'Pay.m': '#import "Owner.h"\nvoid pay(Owner *payer) { [payer description]; }\n',
      'Dog.m': '#import "Dog.h"\n',
      'Walk.m': '#import "Owner.h"\nvoid walk(Owner *owner) { [owner.dog description]; }\n',
      'Puppy.h': '#import "Owner.h"\n@interface Puppy : Dog\n@end\n',
      'Town.h': '#import "Owner.h"\n@interface Town : Owner\n@end\n',
    },
    {
      'Owner.h': header('Owner', '\n@class Dog;\n', '- (Dog *)dog;\n'),
      'Owner.m': '// Owners.\n#import "Owner.h"\n#import "Dog.h"\n\n@implementation Owner\n@end\n',
      'Walk.m': '#import "Owner.h"\n#import "Dog.h"\nvoid walk(Owner *owner) { [owner.dog description]; }\n',
      'Puppy.h': '#import "Owner.h"\n#import "Dog.h"\n@interface Puppy : Dog\n@end\n',
    },
    { ...options, title: '@class' },
  ));

test('the fix puts its declarations after the other imports, and keeps CRLF', () => {
  const files = {
    'Owner.h': '#import "Dog.h"\r\n#import <Foundation/Foundation.h>\r\n\r\nDog *dog(id<Barking> sound);\r\n',
    'Dog.h': `${dog}@protocol Barking\n@end\n`,
  };
  expect(fixedFiles(files, options)['Owner.h']).toBe(
    '#import <Foundation/Foundation.h>\r\n\r\n@class Dog;\r\n@protocol Barking;\r\n\r\nDog *dog(id<Barking> sound);\r\n',
  );
});

test('the fix keeps the system headers that came through the import', () =>
  expect(fixedFiles({ 'Owner.h': owner().replace(foundation, ''), 'Dog.h': dog }, options)['Owner.h']).toBe(
    header('Owner', '\n@class Dog;\n', '- (Dog *)dog;\n'),
  ));

test('the fix drops an import that a @class has made needless', () =>
  expect(
    fixedFiles({ 'Owner.h': header('Owner', '#import "Dog.h"\n@class Dog;\n'), 'Dog.h': dog }, options)['Owner.h'],
  ).toBe(header('Owner', '@class Dog;\n')));

test.each([
  ['a superclass', owner('', 'Dog'), ''],
  ['an adopted protocol', owner('', 'NSObject <Barking>'), '@protocol Barking\n@end'],
  ['a typedef', owner('- (Breed)breed;\n'), 'typedef int Breed;'],
  ['a macro', owner('- (void)feed DOG_API;\n'), '#define DOG_API'],
  ['a method that inline code calls', `${owner()}static inline id keeper(Dog *dog) { return [dog owner]; }`, ''],
])('the fix is refused for %s', (_, text, more) =>
  checkNoFix({ 'Owner.h': text, 'Dog.h': dog + more }, /needs the whole/, options),
);

test('the fix is refused when another header of the cycle relies on the import', () =>
  checkNoFix(
    {
      'A.h': header('A', '#import "B.h"'),
      'B.h': header('B', '#import "C.h"'),
      'C.h': header('C', '#import "A.h"', '', 'B'),
    },
    /'C.h' relies/,
    options,
  ));

test.each([
  ['a pointer to what is named above the include', 'typedef struct B B;', 'B *b;', 'hint'],
  ['a pointer to a tag', '', 'struct B *b;', 'hint'],
  ['only the words of code that does not parse', '', 'int size;', 'hint'],
  ['a whole structure', 'typedef struct B B;', 'B b;', 'warning'],
  ['a type from below the include', '', 'Count n;', 'warning'],
  ['a macro from below the include', '', 'int cells[MOST];', 'warning'],
])('a cycle of C headers in which one needs %s of the other', (_, early, field, severity) => {
  const guarded = (name, text) => `#ifndef ${name}\n#define ${name}\n${text}\n#endif\n`;
  const files = {
    'a.h': guarded('A_H', `#include "b.h"\nstruct A { ${field} };`),
    'b.h': guarded(
      'B_H',
      `${early}\n#include "a.h"\n#define MOST 2\ntypedef int Count;\nstruct B { int n; };\nAPI(int) grow(B *b, int size);`,
    ),
    'a.c': '#include "a.h"\n',
  };
  expect(findings(files, options).map((each) => each.severity)).toEqual([severity]);
});
