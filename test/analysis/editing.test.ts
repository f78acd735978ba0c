// Whatever has been cached, the answers are those of a fresh start.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { allFindings, selectedFindings } from '../../server/src/analysis/findings';
import { fixesOf } from '../../server/src/analysis/fixes';
import { hoverAt } from '../../server/src/analysis/hover';
import { inlayHints } from '../../server/src/analysis/inlay-hints';
import { preprocessed } from '../../server/src/analysis/preprocessed';
import { inactiveSpans } from '../../server/src/analysis/regions';
import { finish } from '../../server/src/text/task';
import { dedent, open } from '../rules/check';

const header = dedent(`
  #import <Foundation/Foundation.h>
  #define SIDE_LEFT 0
  #define SIDE_RIGHT 1
  #define SQUARE(x) ((x) * (x))
  #ifdef DEBUG
  #define TRACE(x) NSLog(@"%d", x)
  #else
  #define TRACE(x)
  #endif
  NS_ASSUME_NONNULL_BEGIN
  @interface Door : NSObject {
    int _turns;
  }
  @property (nonatomic, copy) NSString *name;
  - (void)knock:(NSString *)who times:(int)times;
  @end
  NS_ASSUME_NONNULL_END
  extern int table[4];
  `);

const sound = dedent(`
  #import "Door.h"
  #import <math.h>
  #define LIMIT(n) ((n) > 9 ? 9 : (n))
  int table[4];
  static double ease(double t, double d) {
    t /= d;
    return t * t; /* squared */
  }
  @implementation Door
  - (void)knock:(NSString *)who times:(int)times {
    int total = 0;
    __block int done = 0;
    for (int i = 0; i < times; i++) {
      if (i == SIDE_LEFT && who != nil) total += SQUARE(i + 1);
    }
  #if TARGET_OS_IPHONE
    _turns = table[3];
  #endif
    void (^finish)(void) = ^{ done = 1; };
    while ((total = total / 2)) finish();
    NSLog(@"%@ %d %f", who, total, ease(1, 2));
    TRACE(total);
  }
  @end
  `);

const faulty = sound.replace('t * t', '(t /= d) * t').replace('__block ', '').replace('TRACE(total', 'TRACE(total++');
const pieces = [
  '',
  ' ',
  '\n',
  ';',
  '{',
  '}',
  '(',
  ')',
  '"',
  '/*',
  '*/',
  '//',
  '\\\n',
  '++',
  '=',
  'total',
  'int total;',
  '\n#if 0\n',
  '\n#else\n',
  '\n#endif\n',
  '\n#ifdef DEBUG\n',
  '\n#define total t\n',
  '\n#undef SQUARE\n',
  '@end\n',
  '// objc-lens: ignore\n',
  '\n#pragma clang diagnostic ignored "-Wunsequenced"\n',
];

function answers(workspace, path: string, at: number) {
  finish(workspace.index.readDeclarations());
  const model = workspace.model(path);
  const { length } = model.source.text;
  const found = finish(allFindings(workspace, path));
  return {
    found,
    fixes: found.map((finding) => fixesOf(workspace, path, finding)),
    dimmed: inactiveSpans(model),
    hints: inlayHints(workspace, model, { start: 0, end: length }, { branches: true, endif: true, macroValues: true }),
    hover: hoverAt(workspace, model, at % (length + 1), { teaching: true })?.markdown,
    text: preprocessed(workspace, path)?.text,
  };
}

test('after any sequence of edits and switches, the answers equal those of a fresh open', () => {
  const step = fc.record({
    name: fc.constantFrom('Door.m', 'Door.m', 'Door.h'),
    at: fc.noBias(fc.nat(999)),
    length: fc.constantFrom(0, 0, 1, 3, 20),
    text: fc.constantFrom(...pieces),
    configuration: fc.constantFrom('Debug', 'Debug', 'Release'),
    settles: fc.boolean(),
  });
  const property = fc.property(fc.array(step, { minLength: 1, maxLength: 6 }), (steps) => {
    const texts = { 'Door.m': faulty, 'Door.h': header };
    const { workspace } = open(texts);
    answers(workspace, '/w/Door.m', 0);
    for (const { name, at, length, text, configuration, settles } of steps) {
      const start = Math.floor((at / 1000) * texts[name].length);
      texts[name] = texts[name].slice(0, Math.max(1, start)) + text + texts[name].slice(start + length);
      workspace.setText(`/w/${name}`, texts[name]);
      workspace.select({ configuration });
      selectedFindings(workspace, `/w/${name}`);
      if (settles) answers(workspace, '/w/Door.m', at);
    }
    const { configuration, at } = steps.at(-1)!;
    const fresh = open(texts, { selection: { configuration } }).workspace;
    for (const path of ['/w/Door.m', '/w/Door.h'])
      expect(answers(workspace, path, at)).toEqual(answers(fresh, path, at));
  });
  fc.assert(property, { seed: 7, numRuns: Number(process.env.OBJC_LENS_RUNS ?? 60) });
});

test('typing any line of a sound file, a character at a time, draws no false squiggle', () => {
  const { workspace, path } = open({ 'Door.m': sound, 'Door.h': header });
  const rows = sound.split('\n');
  const squiggles = rows.flatMap((row, line) =>
    // Without these, a conditional really is unbalanced, and names really are undeclared.
    [...(/^#(if|endif|import ")/.test(row) ? '' : row)].flatMap((_, column) => {
      workspace.setText(path, rows.with(line, row.slice(0, column + 1)).join('\n'));
      finish(workspace.index.readDeclarations());
      const found = finish(allFindings(workspace, path)).filter(({ severity }) => severity !== 'hint');
      return found.map(({ rule, message }) => `${row.slice(0, column + 1)} → ${rule}: ${message}`);
    }),
  );
  expect(squiggles).toEqual([]);
});
