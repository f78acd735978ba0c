// What has been found in each file, and what the editor has been told of it.
import { DiagnosticSeverity, DiagnosticTag, type Connection, type Diagnostic } from 'vscode-languageserver';
import { buildFindings, unreadFindings } from '../analysis/build-findings';
import { carriedOver, findingKey, inTextOrder, withWhere, type Finding } from '../analysis/finding';
import { allFindings, selectedFindings } from '../analysis/findings';
import { selectionKey } from '../analysis/labels';
import { inactiveSpans } from '../analysis/regions';
import type { Workspace } from '../analysis/workspace';
import { difference } from '../text/edit';
import type { Task } from '../text/task';
import { rangeOf } from './convert';
import { isCode, type OpenDocument, type Session } from './session';

const severities = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  hint: DiagnosticSeverity.Hint,
};

interface State {
  /** From the last pass over all configurations, carried through the edits since, so that nothing flickers. */
  background: readonly Finding[];
  /** What was last sent, as JSON. */
  diagnostics?: string;
  regions?: string;
  regionsVersion?: number;
}

export class Diagnostics {
  private readonly states = new WeakMap<OpenDocument, State>();

  constructor(
    private readonly connection: Connection,
    private readonly session: Session,
  ) {
    session.on('edited', (document, before) => {
      const state = this.stateOf(document);
      if (before === undefined || state.background.length === 0) return;
      state.background = carriedOver(state.background, difference(before, document.content.getText()));
    });
  }

  /** What the document shows now. */
  findings(document: OpenDocument): readonly Finding[] {
    const { workspace, path, uri } = document;
    if (!isCode(path, document)) return buildFindings(workspace, path);
    const source = this.session.source(uri);
    if (!source) return unreadFindings(workspace, path);
    const selected = selectedFindings(workspace, path);
    const { background } = this.stateOf(document);
    if (background.length === 0) return selected;
    const current = selectionKey(source.model.selection);
    const shown = new Set(selected.map(findingKey));
    const others = background
      .map((finding) => ({ ...finding, elsewhere: !finding.selections.some((each) => selectionKey(each) === current) }))
      .filter((finding) => (finding.elsewhere || finding.crossFile) && !shown.has(findingKey(finding)));
    return inTextOrder([...selected, ...others]);
  }

  /** Checks the other configurations, and the rules across files if the index allows. */
  *checkEverywhere(document: OpenDocument): Task<void> {
    const { workspace, path, uri } = document;
    if (!this.session.source(uri)) return;
    const state = this.stateOf(document);
    const kept = workspace.index.isCurrent ? [] : state.background.filter(({ crossFile }) => crossFile);
    state.background = [...(yield* allFindings(workspace, path)), ...kept];
    this.publish(document);
  }

  /** Sends what has changed. A new version of the document is always news. */
  publish(document: OpenDocument): void {
    const { uri, workspace, path, content } = document;
    const { version } = content;
    const state = this.stateOf(document);
    const diagnostics = this.findings(document).map((finding) => this.diagnosticOf(workspace, path, finding));
    const source = this.session.source(uri);
    const regions = source ? inactiveSpans(source.model).map((span) => rangeOf(source.lines, span)) : [];
    const textDocument = this.session.capabilities.textDocument as
      { inactiveRegionsCapabilities?: { inactiveRegions?: boolean } } | undefined;
    if (!textDocument?.inactiveRegionsCapabilities?.inactiveRegions) {
      const message = `Not compiled in ${source?.model.selection.configuration}.`;
      const dimmed = {
        severity: DiagnosticSeverity.Hint,
        tags: [DiagnosticTag.Unnecessary],
        source: 'objc-lens',
        code: 'inactive',
        message,
      };
      for (const range of regions) diagnostics.push({ range, ...dimmed });
    } else if (isCode(path, document)) {
      const sent = JSON.stringify(regions);
      if (sent !== state.regions || version !== state.regionsVersion) {
        void this.connection.sendNotification('textDocument/inactiveRegions', { textDocument: { uri }, regions });
      }
      [state.regions, state.regionsVersion] = [sent, version];
    }
    const sent = JSON.stringify([version, diagnostics]);
    if (sent !== state.diagnostics) void this.connection.sendDiagnostics({ uri, version, diagnostics });
    state.diagnostics = sent;
  }

  /** The next publication goes out even if it says nothing new. */
  forgetSent(document: OpenDocument): void {
    Object.assign(this.stateOf(document), { diagnostics: undefined, regions: undefined });
  }

  /** For a file that is not open. */
  publishClosed(
    workspace: Workspace,
    path: string,
    findings: readonly Finding[],
    uri = this.session.uriOf(path),
  ): void {
    void this.connection.sendDiagnostics({
      uri,
      diagnostics: findings.map((finding) => this.diagnosticOf(workspace, path, finding)),
    });
  }

  diagnosticOf(workspace: Workspace, path: string, finding: Finding): Diagnostic {
    const { session } = this;
    const related = finding.related.map((each) => ({
      location: session.locationOf(workspace, { ...each, path: each.path ?? path }),
      message: each.message,
    }));
    return {
      range: rangeOf(session.linesOf(workspace, path), finding),
      severity: severities[finding.severity],
      source: 'objc-lens',
      code: finding.rule,
      message: withWhere(finding),
      ...(related.length > 0 && { relatedInformation: related }),
    };
  }

  private stateOf(document: OpenDocument): State {
    if (!this.states.has(document)) this.states.set(document, { background: [] });
    return this.states.get(document)!;
  }
}
