import { expect, test } from 'vitest';
import { check, findings } from './check';
import { xcodeProject } from './projects';

const options = { rules: ['not-in-target'] };
const files = {
  'main.c': '#include "Score.h"\nint main(void) { return score(); }\n',
  'Score.h': 'int score(void);\n',
  'Score.c': 'int score(void) { return 0; }\n',
};
const alone = xcodeProject({ App: { sources: ['main.c'] } }, { files: ['Score.c'] });

test('fires in the target that lacks the file', () => {
  const project = xcodeProject({ Full: { sources: ['main.c', 'Score.c'] }, Lite: { sources: ['main.c'] } });
  expect(findings({ ...files, ...project }, options)).toMatchObject([
    { text: 'score', message: expect.stringMatching(/only in 'Score.c'.*\(in Lite\)/) },
  ]);
});

test('fires when no target has it', () => expect(findings({ ...files, ...alone }, options)).toHaveLength(1));

const library = { sources: ['Score.c'], type: 'library.static', product: 'libScore.a' };

const withSettings = (settings) => xcodeProject({ App: { sources: ['main.c'], settings } });

test('fires whatever else is linked from the SDK', () => {
  const project = withSettings({ OTHER_LDFLAGS: '-lz -undefined error -Wl,-weak_framework,UIKit' });
  expect(findings({ ...files, ...project }, options)).toHaveLength(1);
});

test.each([
  ['no project', {}],
  ['a linked library', xcodeProject({ App: { sources: ['main.c'], links: ['libScore.a'] }, Score: library })],
  ['a library whose sources are unknown', xcodeProject({ App: { sources: ['main.c'], links: ['libOther.a'] } })],
  [
    'a library that a script builds',
    xcodeProject({ App: { sources: ['main.c'], links: ['libScore.a'] }, Score: { ...library, sources: [] } }),
  ],
  ['a library in its own usr/lib', xcodeProject({ App: { sources: ['main.c'], links: ['usr/lib/libOther.a'] } })],
  ['symbols that are found on loading', withSettings({ OTHER_LDFLAGS: '-undefined dynamic_lookup' })],
  ['a symbol that may stay undefined', withSettings({ OTHER_LDFLAGS: '-Wl,-U,_score' })],
  ['a plug-in for another program', withSettings({ BUNDLE_LOADER: '/Applications/Host.app/Contents/MacOS/Host' })],
  ['a static library', xcodeProject({ App: { sources: ['main.c'], type: 'library.static' } })],
  ['a source that includes the other', { ...alone, 'main.c': `${files['main.c']}#include "Score.c"\n` }],
  ['a weak import', { ...alone, 'Score.h': 'int score(void) __attribute__((weak_import));\n' }],
  ['a call that is never compiled', { ...alone, 'main.c': `#ifdef PRO\n${files['main.c']}#endif\n` }],
  ['a function that the workspace does not define', { ...alone, 'Score.c': '' }],
])('is silent on %s', (_, changes) => check({ ...files, ...changes }, options));
