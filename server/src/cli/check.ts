import { buildFindings, unreadableId } from '../analysis/build-findings';
import { loadGrammar } from '../syntax/grammar';
import { relativePath } from '../text/paths';
import type { Arguments } from './arguments';
import { filesToCheck } from './files';
import { fixFiles } from './fix';
import { asJson, asText } from './formats';
import { noteBadInput, openWorkspace } from './open-workspace';
import { resultOf } from './result';
import { asSarif } from './sarif';
import { buildFindingTest } from './scope';
import { note } from './terminal';
import { checkSources } from './threads';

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
  const written = !args.fix || (await fixFiles(workspace, files, args));
  const inBuild = files.buildFiles.flatMap((path) =>
    buildFindings(workspace, path)
      .filter((finding) => finding.rule !== unreadableId && buildFindingTest(args)(finding))
      .map((finding) => resultOf(workspace, path, finding)),
  );
  const results = [...inBuild, ...(await checkSources(workspace, args, files.sources))];
  const checked = files.sources.filter((path) => workspace.source(path) && workspace.checks(path));
  process.stdout.write(formats[args.format](results, checked.length));
  return !written ? 2 : results.length > 0 ? 1 : 0;
}
