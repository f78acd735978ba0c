// What the rules across files call broken must fail under clang in the selections that they name, and only there.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { allFindings } from '../../server/src/analysis/findings';
import { fixAll } from '../../server/src/analysis/fix-all';
import type { Selection } from '../../server/src/project/model';
import { ruleNamed } from '../../server/src/rules/list';
import { workspaceRules } from '../../server/src/rules/workspace/list';
import { applyEdits } from '../../server/src/text/edit';
import { finish } from '../../server/src/text/task';
import { open } from '../rules/check';
import { fullAndLite, xcodeProject } from '../rules/projects';
import { gnustepFlags, inTemporaryFolder, run } from './tools';

type Files = Readonly<Record<string, string>>;

const options = { rules: workspaceRules.map(({ id }) => id) };
const labelOf = ({ target, configuration }: Selection) => [target, configuration].filter(Boolean).join(' ');
const isSource = (path: string) => /\.(c|m|mm)$/.test(path);

function named(files: Files): string[] {
  const { workspace, texts } = open(files, options);
  const found = Object.keys(texts).flatMap((path) => finish(allFindings(workspace, path)));
  return [...new Set(found.flatMap(({ selections }) => selections.map(labelOf)))].sort();
}

function mended(files: Files): Files {
  const result = { ...files };
  for (const name of Object.keys(files)) {
    const { workspace } = open(result, options);
    const { edits } = fixAll(workspace, `/w/${name}`, { finding: () => true, file: () => true });
    for (const [path, list] of edits) result[path.slice(3)] = applyEdits(result[path.slice(3)], list);
  }
  return result;
}

/** By selection, what clang says where the build fails. Sources with a `main` among them are linked too. */
function failures(files: Files, flags = gnustepFlags()): Record<string, string> {
  const { workspace, texts } = open(files, options);
  const { project } = workspace;
  const sources = Object.keys(texts).filter(isSource);
  const selections = new Map(
    sources.flatMap((path) => project.selectionsFor(path)).map((each) => [labelOf(each), each]),
  );
  return inTemporaryFolder(files, (cwd) => {
    const failed = [...selections].flatMap(([label, selection]) => {
      const target = project.targets.find(({ name }) => name === selection.target);
      const built = sources.filter((path) => target?.sources.has(path) ?? true);
      const defines = project
        .settings(built[0], selection)
        .defines.map(({ definition }) => `-D${definition!.replace(' ', '=')}`);
      const links = built.some((path) => texts[path].includes(' main('));
      const stage = links ? ['-fobjc-runtime=gcc', '-lgnustep-base', '-lobjc', '-lstdc++'] : ['-fsyntax-only'];
      const { status, stderr } = run(
        'clang-19',
        [...flags, ...defines, ...built.map((path) => path.slice(3)), ...stage],
        { cwd },
      );
      return status === 0 ? [] : [[label, stderr]];
    });
    return Object.fromEntries(failed);
  });
}

function judge(files: Files, error: RegExp, flags?: string[]): void {
  const failed = failures(files, flags);
  expect(named(files)).not.toEqual([]);
  expect(Object.keys(failed).sort()).toEqual(named(files));
  for (const output of Object.values(failed)) expect(output).toMatch(error);
}

function judgeFixed(files: Files, flags?: string[]): void {
  const fixed = mended(files);
  expect(named(fixed)).toEqual([]);
  expect(failures(fixed, flags)).toEqual({});
}

describe.each([
  ['broken-in-configuration', /undeclared identifier 'blocks'/, true],
  ['implementation-in-header', /multiple definition of/, true],
  ['cxx-in-objc-header', /unknown type name 'class'/, false],
  ['missing-extern-c', /undefined reference to `checksum\(int\)'/, true],
  ['missing-declaration', /call to undeclared function 'square'/, true],
  ['not-in-target', /undefined reference to `score'/, false],
])('%s', (id, error, hasFix) => {
  const { bad, good } = ruleNamed(id)!;
  test('the bad example fails where we say', () => judge(bad, error));
  test('the good example builds', () => expect(failures(good)).toEqual({}));
  if (hasFix) test('the fixed example builds', () => judgeFixed(bad));
});

describe('import-cycle', () => {
  const user = { 'Owner.m': '#import "Owner.h"\nid keeper(Owner *owner) { return [[owner dog] owner]; }\n' };
  const { bad, good } = ruleNamed('import-cycle')!;
  const flags = () => [...gnustepFlags(), '-Werror'];
  test('the bad example fails where we say', () => judge({ ...bad, ...user }, /expected a type/));
  test('the good example builds', () => expect(failures({ ...good, 'Owner.m': '#import "Dog.h"\n' })).toEqual({}));
  test('the fixed example builds with no warning', () => judgeFixed({ ...bad, ...user }, flags()));

  test('a cycle that forward declarations paper over builds, and still does once fixed', () => {
    const papered = Object.entries(bad).map(([name, text]) => [
      name,
      text.replace('@interface', '@class Dog, Owner;\n@interface'),
    ]);
    const files = { ...Object.fromEntries(papered), ...user };
    expect([named(files), failures(files)]).toEqual([['Debug', 'Release'], {}]);
    judgeFixed(files, flags());
  });
});

describe('unguarded-availability', () => {
  // With no SDK at hand, this stands in for its macro.
  const foundation = `#define ios(version) ios, introduced=version
    #define API_AVAILABLE(system) __attribute__((availability(system)))`;
  const { bad, good } = ruleNamed('unguarded-availability')!;

  test('the bad example draws only a warning, and the good and the fixed one none', () =>
    inTemporaryFolder({ 'Foundation/Foundation.h': foundation }, (folder) => {
      const flags = ['-target', 'arm64-apple-ios12.0', '-isystem', folder];
      expect(failures(bad, flags)).toEqual({});
      judge(bad, /only available on iOS 14.0/, [...flags, '-Werror']);
      expect(failures(good, [...flags, '-Werror'])).toEqual({});
      judgeFixed(bad, [...flags, '-Werror']);
    }));
});

describe('a fault of one selection', () => {
  const apple = ['-target', 'arm64-apple-ios17.0', '-fobjc-arc'];
  const root = '__attribute__((objc_root_class)) @interface NSObject\n@end\n';

  test.each([
    [
      'a macro',
      '#ifdef DEBUG\n#define TRACE(x) (void)x\n#endif\nvoid run(void) {\nTRACE(1);\n}',
      /undeclared function 'TRACE'/,
    ],
    [
      'a field',
      'struct Cell {\nint size;\n#ifndef DEBUG\nint tag;\n#endif\n};\nvoid run(struct Cell *cell) {\ncell->tag = 1;\n}',
      /no member named 'tag'/,
    ],
    [
      'a method',
      `${root}@interface A : NSObject\n#if DEBUG\n- (void)dump;\n#endif\n@end\nvoid run(A *a) {\n[a dump];\n}`,
      /declares the selector 'dump'/,
    ],
    [
      'a property',
      `${root}@interface A : NSObject\n#if DEBUG\n@property int hits;\n#endif\n@end\nvoid run(A *a) {\na.hits = 1;\n}`,
      /'hits' not found/,
    ],
    [
      'a protocol among others',
      `${root}@protocol P\n@end\n#if DEBUG\n@protocol Q\n@end\n#endif\n@interface A : NSObject <Q, P>\n@end`,
      /protocol named 'Q'/,
    ],
  ])('%s', (what, text, error) => {
    judge({ 'a.m': text }, error, apple);
    if (!/method|field|property/.test(what)) judgeFixed({ 'a.m': text }, apple);
  });

  test('a local that is gone', () =>
    judge({ 'a.c': 'int run(int total) {\n#ifdef DEBUG\ntotal += oldTotal;\n#endif\nreturn total;\n}' }, /'oldTotal'/));

  test('a local that is gone, in an assertion', () =>
    judge(
      { 'Run.c': '#include <assert.h>\nvoid run(int total) { assert(oldTotal > 0); }\n' },
      /undeclared identifier/,
    ));

  test("a function of an '#else'", () => {
    const files = { 'Run.c': '#if DEBUG\n#else\nvoid track(void);\n#endif\nvoid run(void) {\n  track();\n}\n' };
    judge(files, /undeclared function/);
    judgeFixed(files);
  });

  test('a constant that no header declares', () => {
    const files = { 'main.c': 'int main(void) { return kSide; }\n', 'Side.c': 'const int kSide = 1;\n' };
    judge(files, /undeclared identifier/);
    judgeFixed(files);
  });

  test('a source that one target lacks', () => {
    const { bad } = ruleNamed('not-in-target')!;
    const code = Object.fromEntries(Object.entries(bad).filter(([name]) => !name.includes('/')));
    const project = xcodeProject({ Full: { sources: ['main.c', 'Score.c'] }, Lite: { sources: ['main.c'] } });
    judge({ ...code, ...project }, /undefined reference/);
  });

  test('C++ that one target reads', () =>
    judge(
      { 'a.h': '#ifdef LITE\nnamespace ads {}\n#endif\n', 'a.c': '#include "a.h"\n', ...fullAndLite('a.c') },
      /'namespace'/,
    ));

  test('a header that is not imported', () => {
    const files = { 'a.c': 'int f(void) { return kSide; }\n', 'Side.h': 'extern const int kSide;\n' };
    judge(files, /'kSide'/);
    judgeFixed(files);
  });
});

describe('examples/TwoTargets', () => {
  const folder = fileURLToPath(new URL('../../examples/TwoTargets', import.meta.url));
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) =>
    /\.(h|m|xcconfig|pbxproj)$/.test(name),
  );
  const files = Object.fromEntries(
    names.map((name) => [name.replaceAll('\\', '/'), readFileSync(join(folder, name), 'utf8')]),
  );

  test('each file fails in just the selections that its findings name', () => {
    const { workspace } = open(files, options);
    const failed = Object.entries(failures(files));
    for (const name of ['Player.m', 'Library.h', 'Playlist.h', 'Track.h']) {
      const ours = finish(allFindings(workspace, `/w/Sources/${name}`)).flatMap(({ selections }) =>
        selections.map(labelOf),
      );
      const clangs = failed.filter(([, output]) => new RegExp(`${name}:\\d+:\\d+: error`).test(output));
      expect([...new Set(ours)].sort()).toEqual(clangs.map(([label]) => label).sort());
      expect(ours).not.toEqual([]);
    }
  });

  test('it builds everywhere once fixed', () => judgeFixed(files));
});
