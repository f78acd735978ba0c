import {
  CodeActionKind,
  LSPErrorCodes,
  ResponseError,
  type CodeAction,
  type CodeActionParams,
  type Connection,
} from 'vscode-languageserver';
import type { Finding } from '../analysis/finding';
import { fixAll } from '../analysis/fix-all';
import { fixesOf } from '../analysis/fixes';
import { refactoringsAt } from '../analysis/refactorings';
import { ignoreFile, ignoreLine } from '../analysis/suppression-comments';
import { forcibleNames, switchesAt, switchTo, type Switch } from '../analysis/switches';
import { ruleNamed } from '../rules/list';
import type { FileEdit } from '../rules/rule';
import { finish } from '../text/task';
import { meets, type Span } from '../text/span';
import { spanIn } from './convert';
import type { Diagnostics } from './diagnostics';
import { onceLoaded } from './once-loaded';
import type { OpenDocument, Session, Source } from './session';

const { QuickFix, Refactor, RefactorExtract, RefactorInline, RefactorRewrite, SourceFixAll } = CodeActionKind;
export const codeActionKinds = [QuickFix, RefactorExtract, RefactorInline, RefactorRewrite, SourceFixAll];

/** A selection over a whole file would otherwise work out every fix in it. */
const mostFindings = 12;

/** What a fix-all action carries until it is resolved. Without `rule`, it mends every error and warning. */
interface FixAllData {
  readonly uri: string;
  readonly version: number;
  readonly rule?: string;
}

export function registerCodeActions(connection: Connection, session: Session, diagnostics: Diagnostics): void {
  const editOf = ({ workspace, path }: OpenDocument, edits: readonly FileEdit[]) =>
    session.workspaceEdit(
      workspace,
      edits.map((edit) => ({ ...edit, path: edit.path ?? path })),
    );

  function resolved(action: CodeAction): CodeAction {
    const { uri, version, rule } = action.data as FixAllData;
    const document = session.documents.get(uri);
    if (document?.content.version !== version)
      throw new ResponseError(LSPErrorCodes.ContentModified, 'The file has changed.');
    const { workspace, path } = document;
    const finding = (each: Finding) => (rule ? each.rule === rule : each.severity !== 'hint');
    const { edits } = fixAll(workspace, path, {
      finding,
      file: (file) => file === path || (rule !== undefined && !workspace.project.isVendored(file)),
    });
    session.emit('changed');
    return {
      ...action,
      edit: editOf(
        document,
        [...edits].flatMap(([file, inFile]) => inFile.map((edit) => ({ ...edit, path: file }))),
      ),
    };
  }

  function fixAllAction({ uri, content }: OpenDocument, title: string, kind: string, rule?: string): CodeAction {
    const action = { title, kind, data: { uri, version: content.version, rule } satisfies FixAllData };
    return session.capabilities.textDocument?.codeAction?.resolveSupport?.properties.includes('edit')
      ? action
      : resolved(action);
  }

  function quickFixes(
    document: OpenDocument,
    source: Source | undefined,
    here: readonly Finding[],
    all: readonly Finding[],
  ): CodeAction[] {
    const { workspace, path } = document;
    const lines = session.linesOf(workspace, path);
    const mend: CodeAction[] = [];
    const others: CodeAction[] = [];
    const mendable = new Set<string>();
    for (const finding of here) {
      const { rule } = finding;
      const about = { kind: QuickFix, diagnostics: [diagnostics.diagnosticOf(workspace, path, finding)] };
      const fixes = fixesOf(workspace, path, finding);
      for (const { title, edits, preferred } of 'refusal' in fixes ? [] : fixes) {
        mend.push({ title, ...about, isPreferred: preferred === true, edit: editOf(document, edits) });
        if (preferred && source && all.some((other) => other !== finding && other.rule === rule)) mendable.add(rule);
      }
      const change = finding.elsewhere && source ? switchTo(source.model.selection, finding.selections) : undefined;
      if (change) others.push({ ...switchAction(change), ...about });
      if (!ruleNamed(rule) || (!source && !path.endsWith('.xcconfig'))) continue;
      others.push({
        title: `Ignore ${rule} on this line`,
        ...about,
        edit: editOf(document, [ignoreLine(lines, rule, finding.start)]),
      });
      others.push({
        title: `Ignore ${rule} in this file`,
        ...about,
        edit: editOf(document, [ignoreFile(lines, rule)]),
      });
    }
    return [
      ...mend,
      ...[...mendable].map((rule) => fixAllAction(document, `Fix all ${rule} in this file`, QuickFix, rule)),
      ...others,
    ];
  }

  function conditionalActions({ workspace, model }: Source, { start }: Span): CodeAction[] {
    const directive =
      model.source.directiveAt(start) ?? model.source.directiveAt(start + model.source.lines.indentAt(start).length);
    if (!directive?.conditional || directive.conditional === model.source.guard) return [];
    const force = (title: string, params: object) => commandAction(title, 'objcLens.forceMacro', params);
    const forcing = forcibleNames(directive, start).flatMap((name) => {
      const forced = Object.hasOwn(session.forced, name) ? session.forced[name] : undefined;
      return [
        ...(forced === undefined ? [] : [force(`Stop forcing ${name}`, { name })]),
        ...[true, false]
          .filter((defined) => defined !== forced)
          .map((defined) => force(`Force ${name} ${defined ? 'on' : 'off'}`, { name, defined })),
      ];
    });
    return [...switchesAt(workspace, model, directive).map(switchAction), ...forcing];
  }

  async function actionsAt({
    textDocument: { uri },
    range,
    context: { only },
  }: CodeActionParams): Promise<CodeAction[]> {
    const document = session.documents.get(uri);
    if (!document) return [];
    const { workspace, path, content } = document;
    const { version } = content;
    const span = spanIn(session.linesOf(workspace, path), range);
    // Whether a macro can safely be changed rests on every file's directives.
    if (!workspace.index.knowsDirectives && session.source(uri)?.model.source.directiveAt(span.start)?.macro) {
      await session.indexed(workspace, 'directives');
      if (content.version !== version) throw new ResponseError(LSPErrorCodes.ContentModified, 'The file has changed.');
    }
    if (workspace.index.knowsDirectives && workspace.index.pending.size <= session.documents.size)
      finish(workspace.index.readDirectives());
    const wants = (kind: string) =>
      !only || only.some((each) => `${kind}.`.startsWith(`${each}.`) || `${each}.`.startsWith(`${kind}.`));
    const source = session.source(uri);
    const all = diagnostics.findings(document);
    const here = all.filter((finding) => meets(finding, span)).slice(0, mostFindings);
    const actions = wants(QuickFix)
      ? [...quickFixes(document, source, here, all), ...(source ? conditionalActions(source, span) : [])]
      : [];
    for (const { title, kind, edits } of source && wants(Refactor) ? refactoringsAt(workspace, path, span) : []) {
      actions.push({ title, kind: `${Refactor}.${kind}`, edit: editOf(document, edits) });
    }
    const isMendable =
      (only ? all : here).some(({ severity }) => severity !== 'hint') &&
      (only || actions.some(({ isPreferred }) => isPreferred));
    if (source && isMendable && wants(SourceFixAll))
      actions.push(fixAllAction(document, 'Fix all errors and warnings in this file', SourceFixAll));
    // Findings in one statement can share a fix.
    const distinct = new Map(actions.map((action) => [JSON.stringify([action.title, action.edit]), action]));
    return [...distinct.values()].filter(({ kind = '' }) => wants(kind));
  }

  connection.onCodeAction(onceLoaded(session, actionsAt));
  connection.onCodeActionResolve((action) => (action.data && !action.edit ? resolved(action) : action));
}

function switchAction({ title, change }: Switch): CodeAction {
  return commandAction(title, 'objcLens.selectConfiguration', change);
}

function commandAction(title: string, command: string, params: object): CodeAction {
  return { title, kind: QuickFix, command: { title, command, arguments: [params] } };
}
