import type { Directive } from '../../preprocessor/directive';
import type { Inclusion } from '../../preprocessor/inclusion';
import { isHeader } from '../../project/languages';
import type { FileModel } from '../../semantics/file-model';
import { symbolsIn } from '../../semantics/symbols';
import { syntaxOf } from '../../syntax/file-syntax';
import { basename } from '../../text/paths';
import type { Rule } from '../rule';
import { mayBreak, type Member } from './cycle-harm';
import { forwardDeclare } from './forward-declare';

export const importCycle: Rule = {
  id: 'import-cycle',
  severity: 'warning',
  summary: 'Headers import each other.',
  explanation: `{header} leads back to the header that imports it. The compiler reads each header once, so one of them \
is read without the declarations that it asked for. Which one depends on the order of imports in each source file, and \
the error, such as "unknown type name", points at code that looks right.

A header that only mentions pointers to a class needs no more than \`@class Name;\`, and one that mentions \
\`id<Name>\` needs \`@protocol Name;\`. Write that, and move the import to the \`.m\` file.`,
  placeholders: { header: 'The imported header' },
  bad: {
    'Owner.h':
      '#import <Foundation/Foundation.h>\n#import "Dog.h"\n\n@interface Owner : NSObject\n- (Dog *)dog;\n@end\n',
    'Dog.h':
      '#import <Foundation/Foundation.h>\n#import "Owner.h"\n\n@interface Dog : NSObject\n- (Owner *)owner;\n@end\n',
  },
  good: {
    'Owner.h': '#import <Foundation/Foundation.h>\n\n@class Dog;\n\n@interface Owner : NSObject\n- (Dog *)dog;\n@end\n',
    'Dog.h':
      '#import <Foundation/Foundation.h>\n#import "Owner.h"\n\n@interface Dog : NSObject\n- (Owner *)owner;\n@end\n',
  },

  checkWorkspace({ models, program, report }) {
    const path = models[0]?.source.path;
    if (!path || !isHeader(path)) return;
    const includers = program.index.allIncludersOf(path);
    if (!includers.has(path)) return;
    const cycles = new Map<Directive, { readonly steps: readonly Step[]; readonly holdsIn: FileModel[] }>();
    for (const model of models) {
      for (const steps of cyclesFrom(model, includers)) {
        const { directive } = steps[0]!;
        if (!cycles.get(directive)?.holdsIn.push(model)) cycles.set(directive, { steps, holdsIn: [model] });
      }
    }
    for (const [directive, { steps, holdsIn }] of cycles) {
      const names = [path, ...steps.map(({ to }) => to)].map((each) => `'${basename(each)}'`);
      report(
        {
          span: directive.code,
          message:
            steps.length === 2
              ? `${names[0]} and ${names[1]} import each other.`
              : `The imports form a cycle: ${names.join(' → ')}.`,
          severity: isMild(steps) ? 'hint' : undefined,
          names: { header: basename(steps[0]!.to) },
          related: steps.slice(1).map(({ directive: { source, code }, to }) => ({
            ...code,
            path: source.path,
            message: `'${basename(source.path)}' imports '${basename(to)}'.`,
          })),
          fixes: (_, program) => forwardDeclare(program, directive, steps[0]!.to),
        },
        holdsIn,
      );
    }
  },
};

interface Step extends Member {
  readonly to: string;
}

const importsOfUmbrella = 10;

/** C libraries, and frameworks by way of their umbrella header, often have a cycle that is written to do no harm. */
function isMild(steps: readonly Step[]): boolean {
  const isUmbrella = ({ inclusion }: Step) =>
    inclusion.source.directives.filter(({ header }) => header).length >= importsOfUmbrella;
  return (steps.every(({ directive }) => directive.name === 'include') || steps.some(isUmbrella)) && !mayBreak(steps);
}

/** For each import that starts one, the shortest cycle. Only `members` can be on it. */
function cyclesFrom({ inclusion, translationUnit }: FileModel, members: ReadonlySet<string>): Step[][] {
  const home = inclusion.source.path;
  const known = new Map<string, readonly Step[]>();
  const stepsFrom = (path: string) => {
    const from = path === home ? inclusion : translationUnit.inclusions.find(({ source }) => source.path === path);
    if (!known.has(path)) known.set(path, from ? neededImports(from).filter(({ to }) => members.has(to)) : []);
    return known.get(path)!;
  };
  return stepsFrom(home).flatMap((first) => {
    const ways = new Map([[first.to, [first]]]);
    for (const [path, way] of ways) {
      if (path === home) return [way];
      for (const step of stepsFrom(path)) if (!ways.has(step.to)) ways.set(step.to, [...way, step]);
    }
    return [];
  });
}

/**
 * The imports that stand before a declaration, which may rest on them. The others only pass a header on, as those of
 * an umbrella header do, or one of categories at the foot of a class's.
 */
function neededImports(inclusion: Inclusion): Step[] {
  const { source, outcomes } = inclusion;
  // Xcode's template gives every umbrella header these two.
  const symbols = symbolsIn(syntaxOf(inclusion).units).filter(({ name }) => !/Version(Number|String)$/.test(name));
  const last = symbols.findLast(({ kind, node }) => kind !== 'unparsed' && node.kind !== 'forward');
  const end = last ? last.view.span(last.at).start : 0;
  return source.directives.flatMap((directive) => {
    const { path: to, activity } = outcomes[directive.index] ?? {};
    return to && to !== source.path && activity === 'active' && directive.start < end
      ? [{ inclusion, directive, to }]
      : [];
  });
}
