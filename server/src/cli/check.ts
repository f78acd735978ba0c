import { buildFindings, unreadableId } from '../analysis/build-findings';
import { allFindings } from '../analysis/findings';
import type { Workspace } from '../analysis/workspace';
import { loadGrammar } from '../syntax/grammar';
import { relativePath } from '../text/paths';
import { finish } from '../text/task';
import type { Arguments } from './arguments';
import { filesToCheck } from './files';
import { fixFiles } from './fix';
import { asJson, asText } from './formats';
import { noteBadInput, openWorkspace } from './open-workspace';
import { resultOf, type Result } from './result';
import { asSarif } from './sarif';
import { findingTest, selectionTest } from './scope';
import { note } from './terminal';

const formats = { text: asText, json: asJson, sarif: asSarif };

export async function check(root: string, args: Arguments): Promise<number> {
  await loadGrammar();
  const workspace = openWorkspace(root, args);
  noteBadInput(workspace);
  const files = filesToCheck(workspace, args.operands);
  for (const path of files.sources) {
    const reason = workspace.sources.problem(path);
    if (reason) note(`${relativePath(root, path)} was not checked: ${reason}.`);
  }
  const written = !args.fix || fixFiles(workspace, files, args);
  if (workspace.rules.on.some((rule) => rule.checkWorkspace)) finish(workspace.index.readDeclarations());
  const inBuild = files.buildFiles.flatMap((path) =>
    buildFindings(workspace, path)
      .filter((finding) => finding.rule !== unreadableId && findingTest(args)(finding))
      .map((finding) => resultOf(workspace, path, finding)),
  );
  const results = [...inBuild, ...files.sources.flatMap((path) => checkFile(workspace, path, args))];
  process.stdout.write(formats[args.format](results, files.sources.length));
  return !written ? 2 : results.length > 0 ? 1 : 0;
}

function checkFile(workspace: Workspace, path: string, args: Arguments): Result[] {
  return finish(allFindings(workspace, path, selectionTest(args)))
    .filter(findingTest(args))
    .map((finding) => resultOf(workspace, path, finding));
}
