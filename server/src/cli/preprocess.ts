import { limitsInDirectives } from '../analysis/limits';
import { preprocessed } from '../analysis/preprocessed';
import { finish } from '../text/task';
import { UsageError, type Arguments } from './arguments';
import { existingPath, noteBadInput, openWorkspace } from './open-workspace';
import { note, printable } from './terminal';

export function preprocess(root: string, args: Arguments): number {
  const [operand, ...more] = args.operands;
  if (operand === undefined || more.length > 0) throw new UsageError('"preprocess" takes one file.');
  const path = existingPath(root, operand);
  const workspace = openWorkspace(root, args);
  noteBadInput(workspace);
  finish(workspace.index.readDirectives());
  const result = preprocessed(workspace, path);
  if (!result) throw new UsageError(`${operand} was not read: ${workspace.sources.problem(path) ?? 'it is MATLAB'}.`);
  const { inclusion, source } = workspace.model(path)!;
  const problems = [
    ...result.problems.map(({ start, message }) => ({ span: { start }, message })),
    ...limitsInDirectives(inclusion),
  ];
  for (const { span, message } of problems) note(`${operand}:${source.lines.lineAt(span.start) + 1}: ${message}`);
  // A pipe gets the code exactly.
  process.stdout.write(process.stdout.isTTY ? result.text.split('\n').map(printable).join('\n') : result.text);
  return problems.length > 0 ? 1 : 0;
}
