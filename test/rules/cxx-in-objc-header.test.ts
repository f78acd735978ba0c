import { expect, test } from 'vitest';
import { check, findings } from './check';
import { xcodeProject } from './projects';

const options = { rules: ['cxx-in-objc-header'] };
const imports = '#import "Mixer.h"\n';
const pieces = (text: string, more: Record<string, string> = { 'App.m': imports }) =>
  findings({ 'Mixer.h': text, 'Mixer.mm': imports, ...more }, options).map((finding) => finding.text);

test('fires, and names the file that fails', () =>
  check(
    {
      'Mixer.h': `
        @interface Mixer {
          std::vector<int> _levels;
        //^^^^^^^^^^^ cxx-in-objc-header: 'std::vector' is C++, but 'App.m' compiles this header as Objective-C
        }
        @end`,
      'Mixer.mm': imports,
      'App.h': imports,
      'App.m': '#import "App.h"\n',
    },
    options,
  ));

test.each([
  ['#include <vector>', '#include <vector>'],
  ['class Engine;', 'class Engine'],
  ['class Engine : public Base { public: int run(); };', 'class Engine'],
  ['namespace audio { class Engine; class Bus; }', 'namespace audio'],
  ['template <typename T> T twice(T x);', 'template'],
  ['using namespace audio;', 'using'],
  ['enum class Mode { On };', 'enum class'],
  ['extern "C" {\nvoid start(void);\n}', 'extern "C"'],
  ['void fill(int &level);', '&'],
  ['@interface A\n- (void)play:(audio::Clip *)clip;\n@end', 'audio::Clip'],
  ['@interface A\n@property (nonatomic) audio::Clip *clip;\n@end', 'audio::Clip'],
])('fires on %s', (text, piece) => expect(pieces(text)).toEqual([piece]));

test('fires on the import of a C++ header', () =>
  expect(pieces('#include "Engine.hpp"', { 'App.m': imports, 'Engine.hpp': 'class Engine {};' })).toEqual([
    '#include "Engine.hpp"',
  ]));

test.each([
  '#ifdef __cplusplus\n#include <vector>\nclass Engine;\n#else\ntypedef struct Engine Engine;\n#endif',
  '#ifdef __cplusplus\n#define API extern "C"\n#else\n#define API extern\n#endif\nAPI void start(void);',
  'FOUNDATION_EXPORT int level;\n__BEGIN_DECLS\nvoid start(void);\n__END_DECLS',
  '@class Engine;\n@interface A\n@property (class) int template;\n- (void)move:(int)x :(int)y;\n- (void)at:a ::b;\n@end',
  'struct tag { int class; char *namespace; };\nstatic inline int both(int a, int b) { return a & b; }',
  'static inline SEL name(void) { return @selector(move::to:); }',
  '[[clang::optnone]] void start(void);',
  '#if NS_SOMETHING\nclass Engine;\n#endif',
])('is silent on %s', (text) => expect(pieces(text)).toEqual([]));

test('is silent when only C++ reads the header', () => {
  expect(pieces('class Engine;', {})).toEqual([]);
  expect(pieces('class Engine;', { 'App.m': `#ifdef __cplusplus\n${imports}#endif\n` })).toEqual([]);
  const settings = { GCC_INPUT_FILETYPE: 'sourcecode.cpp.objcpp' };
  expect(
    pieces('class Engine;', { 'App.m': imports, ...xcodeProject({ App: { sources: ['App.m'], settings } }) }),
  ).toEqual([]);
});

test.each([
  ['#import <opencv2/opencv.hpp>', '#import <opencv2/opencv.hpp>'],
  ['void pad(int width = 8);', '='],
  ['struct Point { int x; Point() : x(0) {} };', 'Point'],
  ['struct Point { int x; Point(int x) { } };', 'Point'],
  ['struct Point { float x; float length() const; };', 'length'],
  ['struct Point { float x; float length() { return x; } };', 'length'],
])('fires on %s', (text, piece) => expect(pieces(`${text}\n`)).toEqual([piece]));

test.each([
  '#ifdef __cplusplus\n#import <opencv2/opencv.hpp>\n#endif',
  'DECLARE(int width = 8);',
  'static inline int f(void) { for (int i = 0; i < 2; i++) {} return 0; }',
  'static const int a = sizeof(int), b = 2;',
  'typedef struct Node Node;\nstruct Node { Node (*make)(void); BITS(a) : 1; struct ALIGNED(8) { int x; } in; };',
])('is silent on the C in %s', (text) => expect(pieces(`${text}\n`)).toEqual([]));
