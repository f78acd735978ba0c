// What is wrong in the files that describe the build.
import { unreadProblem } from '../preprocessor/read-source';
import { distinct } from '../project/maps';
import type { Fix } from '../rules/rule';
import { Lines } from '../text/lines';
import { inTextOrder, type Finding } from './finding';
import { commentTest } from './suppression-comments';
import type { Workspace } from './workspace';

/** Stands in the place of a rule's id for a file that could not be read, or a mistake in one. */
export const unreadableId = 'bad-input';

export interface BuildFinding extends Finding {
  readonly fixes: readonly Fix[];
}

/** The files that may have such findings. The root stands for the editor's settings. */
export function buildFilesAtFault({ project }: Workspace): string[] {
  return distinct(
    [...project.problems, ...project.malformedDefines.map(({ location }) => location)].map(({ path }) => path),
  );
}

/** Empty for a file that cannot be read. */
export function linesOf(workspace: Workspace, path: string): Lines {
  const read = workspace.fs.read(path);
  return new Lines(read.kind === 'text' ? read.text : '');
}

export function buildFindings(workspace: Workspace, path: string): BuildFinding[] {
  const { project, rules } = workspace;
  const lines = linesOf(workspace, path);
  const isIgnored = commentTest(lines);
  const findings = project.problems.filter((problem) => problem.path === path).map(inputFinding);
  const selectionsAt = (start: number) =>
    project.malformedDefines
      .find(({ location }) => location.path === path && location.start === start)
      ?.configurations?.map((configuration) => project.select({ configuration })) ?? [];
  for (const rule of rules.on) {
    rules.attempt(rule, path, () =>
      rule.checkBuild?.({
        project,
        path,
        text: lines.text,
        report(report, fixes) {
          const { span, message, names } = report;
          if (isIgnored(rule.id, span.start)) return;
          const finding = inputFinding({ start: span.start, end: span.end, message });
          const selections = selectionsAt(span.start);
          findings.push({
            ...finding,
            selections,
            rule: rule.id,
            severity: rules.severityOf(rule, report),
            names,
            fixes,
          });
        },
      }),
    );
  }
  return inTextOrder(findings) as BuildFinding[];
}

/** For a source file that was not read, such as one past the size limit. */
export function unreadFindings(workspace: Workspace, path: string): BuildFinding[] {
  const reason = workspace.sources.problem(path);
  return reason ? [inputFinding(unreadProblem(path, reason))] : [];
}

function inputFinding({
  start = 0,
  end = start,
  message,
}: {
  start?: number;
  end?: number;
  message: string;
}): BuildFinding {
  const nowhere = { related: [], selections: [], elsewhere: false, crossFile: false, fixes: [] };
  return { rule: unreadableId, severity: 'warning', start, end, message, ...nowhere };
}
