import { isHeader } from '../../project/languages';
import { cached } from '../../project/maps';
import type { Target } from '../../project/model';
import { maybeSystemName } from '../../sdk/declared-names';
import type { FileModel } from '../../semantics/file-model';
import { hasExternalLinkage } from '../../semantics/linkage';
import { Scope } from '../../semantics/scope';
import type { Program } from '../../semantics/workspace-index';
import { enclosing } from '../../syntax/traversal';
import { basename } from '../../text/paths';
import type { Rule } from '../rule';
import { isBuilt, linkedSources, targetOf } from './compilations';
import { outsideNames, type OutsideUse } from './outside-names';
import { isCallee, mayBeDropped, symbolsFor } from './uses';

const code = {
  'main.c': '#include "Score.h"\n\nint main(void) { return score(); }\n',
  'Score.h': 'int score(void);\n',
  'Score.c': '#include "Score.h"\n\nint score(void) { return 0; }\n',
};

const projectOf = (...sources: string[]) => `{
  rootObject = project;
  objects = {
    project = { isa = PBXProject; mainGroup = group; targets = (app); buildConfigurationList = list; };
    list = { isa = XCConfigurationList; buildConfigurations = (debug); };
    debug = { isa = XCBuildConfiguration; name = Debug; buildSettings = { SDKROOT = macosx; }; };
    group = { isa = PBXGroup; sourceTree = "<group>"; children = (main, Score); };
    main = { isa = PBXFileReference; sourceTree = "<group>"; path = main.c; };
    Score = { isa = PBXFileReference; sourceTree = "<group>"; path = Score.c; };
    app = { isa = PBXNativeTarget; name = Game; productType = com.apple.product-type.tool; buildPhases = (sources); buildConfigurationList = list; };
    sources = { isa = PBXSourcesBuildPhase; files = (${sources.map((name) => `${name}.o`).join(', ')}); };
${sources.map((name) => `    ${name}.o = { isa = PBXBuildFile; fileRef = ${name}; };`).join('\n')}
  };
}
`;

export const notInTarget: Rule = {
  id: 'not-in-target',
  severity: 'warning',
  summary: 'A called function is defined only in a file that the target does not build or link.',
  explanation: `The header declares {function}, so this file compiles. But its definition is in {file}, which is not \
among the sources of the target or of anything that it depends on, so the linker stops at an undefined symbol.

Tick the target under Target Membership in Xcode's File inspector for {file}, or link the library that builds it.`,
  placeholders: { function: 'the function', file: 'another file' },
  bad: { ...code, 'Game.xcodeproj/project.pbxproj': projectOf('main') },
  good: { ...code, 'Game.xcodeproj/project.pbxproj': projectOf('main', 'Score') },

  checkWorkspace({ models, program, report }) {
    if (!models[0] || isHeader(models[0].source.path)) return;
    const verdicts = new Map<string, string | undefined>();
    for (const model of models) {
      const target = targetOf(program.project, model.selection);
      // What a static library lacks, the program that links it may supply.
      if (!target?.linked || target.linksUnknownCode || !isBuilt(program, model)) continue;
      for (const [name, uses] of outsideNames(model.syntax)) {
        if (!program.index.isDefined(name)) continue;
        const file = cached(verdicts, `${target.name}\n${name}`, () => strayDefinition(program, model, target, name));
        const call = file && uses.find((use) => needsSymbol(model, use));
        if (!call) continue;
        const message = `'${name}' is defined only in '${basename(file)}', which the target neither builds nor links.`;
        const related = [{ path: file, start: 0, end: 0, message: `This file is not in ${target.name}.` }];
        report(
          { span: call.view.span(call.reference), message, related, names: { function: name, file: basename(file) } },
          [model],
        );
      }
    }
  },
};

/** A file that defines the name, if none that is linked may. */
function strayDefinition(program: Program, { selection }: FileModel, target: Target, name: string): string | undefined {
  const { index, project } = program;
  const linked = linkedSources(project, selection) ?? [target.sources];
  const isLinked = (path: string) => linked.some((sources) => sources.has(path));
  const isCompiled = (path: string) => isLinked(path) || [...index.allIncludersOf(path)].some(isLinked);
  const definers = index.filesDefining(name);
  if (definers.some(isCompiled) || maybeSystemName(name) || index.filesDeclaring('unparsed', name).some(isCompiled))
    return undefined;
  // The index has not read excluded files.
  const isUnread = (path: string) => project.isExcluded(path) && program.source(path)?.text.includes(name);
  return linked.some((sources) => [...sources].some(isUnread)) ? undefined : definers[0];
}

function needsSymbol(model: FileModel, { view, reference }: OutsideUse): boolean {
  const { node } = reference;
  const scope = new Scope(view, model);
  const symbols = symbolsFor(scope, reference);
  const isImported = symbols.every(
    (symbol) =>
      symbol.kind === 'function' &&
      !symbol.defines &&
      hasExternalLinkage(symbol) &&
      !symbol.words.some((word) => /weak/i.test(word)),
  );
  // An inline function that nothing calls is not compiled.
  const isInline = enclosing(node, 'function')?.type?.qualifiers.some((word) => word.includes('inline'));
  if (!isCallee(node) || symbols.length === 0 || !isImported || isInline || view.uncertain.has(reference.text))
    return false;
  const { start } = view.span(reference);
  return model.inclusion.activityAt(start) === 'active' && !mayBeDropped(scope, model, node, start);
}
