import type { SourceFile } from '../../preprocessor/source-file';
import { isHeader } from '../../project/languages';
import { append } from '../../project/maps';
import type { Selection } from '../../project/model';
import type { FileModel } from '../../semantics/file-model';
import { keyOf } from '../../semantics/symbols';
import type { Program } from '../../semantics/workspace-index';
import type { ContainerHead } from '../../syntax/ast';
import type { View } from '../../syntax/view';
import { insert, replace } from '../../text/edit';
import { basename } from '../../text/paths';
import type { Span } from '../../text/span';
import { endAfterComments, lineEndAt } from '../layout';
import type { Fix, Refusal, Rule } from '../rule';
import { compilationsOf, counterpartOf, modelsLike, sourcesReaching } from './compilations';
import { conditionAt } from './imports';
import { distinctViews } from './sights';
import { startWithComments } from './top-level';

const counter = '#import <Foundation/Foundation.h>\n\n@interface Counter : NSObject\n- (int)next;\n@end\n';
const implementation = '\n@implementation Counter\n- (int)next { return 1; }\n@end\n';
const main = '#import "Counter.h"\n\nint main(void) { return [[Counter new] next]; }\n';

export const implementationInHeader: Rule = {
  id: 'implementation-in-header',
  severity: 'warning',
  summary: 'An `@implementation` stands in a header that several files of one target compile.',
  explanation: `Every source file that imports this header compiles its own copy of {class}, and the linker then stops \
at a duplicate symbol. \`#import\` and include guards do not help: they work within one source file.

Keep the \`@interface\` in the header, and move the \`@implementation\` to a \`.m\` file.`,
  placeholders: { class: 'the class' },
  bad: { 'Counter.h': counter + implementation, 'Counter.m': '#import "Counter.h"\n', 'main.m': main },
  good: { 'Counter.h': counter, 'Counter.m': `#import "Counter.h"\n${implementation}`, 'main.m': main },

  checkWorkspace({ models, program, report }) {
    const source = models[0]?.source;
    if (!source || !isHeader(source.path) || !source.text.includes('@implementation')) return;
    const seen = new Set<number>();
    for (const view of distinctViews(models)) {
      for (const head of view.fragment.declarations) {
        // A category's symbols are local to each object file.
        if (
          head.kind !== 'container' ||
          head.container.kind !== 'implementation' ||
          head.container.category !== undefined
        )
          continue;
        const span = view.span({ first: head.first, last: head.name.last });
        if (seen.has(span.start)) continue;
        seen.add(span.start);
        const clashes = clashesOf(program, source, span.start, head.name.text);
        if (clashes.length === 0) continue;
        const [first, second] = clashes[0]!.sources.map((path) => basename(path));
        report(
          {
            span,
            message: `'${head.name.text}' is implemented again by each file that imports this header, such as '${first}' and '${second}'.`,
            names: { class: head.name.text },
            fixes: (_, program) => moveToSource(program, view, head, span, clashes),
          },
          modelsLike(
            models,
            clashes.map(({ selection }) => selection),
          ),
        );
      }
    }
  },
};

interface Clash {
  readonly selection: Selection;
  readonly sources: readonly string[];
}

function clashesOf(program: Program, header: SourceFile, offset: number, name: string): Clash[] {
  const bySelection = new Map<string, FileModel[]>();
  const mains = program.index.filesDefining('main');
  for (const path of sourcesReaching(program, header.path)) {
    for (const { model, inclusion } of compilationsOf(program, path, header.path)) {
      const { configuration, target, platform } = model.selection;
      model.refresh();
      // A template header is given another class name by each file.
      const isSame = model.symbols(keyOf('ordinary', name)).some(({ defines }) => defines);
      if (inclusion.activityAt(offset) === 'active' && isSame)
        append(bySelection, `${configuration}\n${target}\n${platform}`, model);
    }
  }
  return [...bySelection.values()].flatMap((compiling) => {
    const { selection } = compiling[0]!;
    const paths = compiling.map(({ source }) => source.path);
    // Files that each have a `main` are separate programs.
    const sources = [
      ...paths.filter((path) => !mains.includes(path)),
      ...paths.filter((path) => mains.includes(path)).slice(0, 1),
    ];
    return sources.length > 1 ? [{ selection, sources }] : [];
  });
}

function moveToSource(
  program: Program,
  view: View,
  head: ContainerHead,
  { start }: Span,
  clashes: readonly Clash[],
): Fix[] | Refusal {
  const { source } = view.file;
  const path = counterpartOf(program, source.path);
  const target = path === undefined ? undefined : program.source(path);
  if (!target || !clashes.every(({ sources }) => sources.includes(target.path)))
    return {
      refusal: 'No source file of the same name imports this header in each target. Add one, and move it there.',
    };
  const last = view.file.views.find(
    ({ unit, fragment }) => unit.start >= view.unit.start && fragment.declarations.some(({ kind }) => kind === 'end'),
  );
  const close = last?.fragment.declarations.find(({ kind }) => kind === 'end');
  if (!last || !close || !last.isPlain(close) || !view.isPlain(head))
    return { refusal: 'Its start or its end is not plainly written.' };
  const end = endAfterComments(source, last.span(close).end) ?? last.span(close).end;
  const changesMacros = source.directives.some((each) => each.start > start && ['define', 'undef'].includes(each.name));
  if (conditionAt(source, start) || conditionAt(source, end) || changesMacros)
    return { refusal: "It depends on the header's conditions or macros, which would stay behind." };
  const from = startWithComments(view, start);
  const eol = lineEndAt(target, target.text.length);
  const moved = source.text.slice(from, end).replace(/\r\n?|\n/g, eol);
  const gap = target.text.endsWith(eol + eol) ? '' : target.text.endsWith(eol) ? eol : eol + eol;
  const kept = source.text.slice(0, from).trimEnd().length;
  return [
    {
      title: `Move the implementation to ${basename(target.path)}`,
      edits: [replace({ start: kept, end }, ''), { path, ...insert(target.text.length, gap + moved + eol) }],
      preferred: true,
    },
  ];
}
