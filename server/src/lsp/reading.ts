// Hover, inlay hints and the preprocessed view.
import {
  ErrorCodes,
  MarkupKind,
  ResponseError,
  type Connection,
  type Hover,
  type HoverParams,
  type InlayHint,
  type InlayHintParams,
} from 'vscode-languageserver';
import { findingHover } from '../analysis/finding-hover';
import { fixesOf } from '../analysis/fixes';
import { hoverAt } from '../analysis/hover';
import { inlayHints } from '../analysis/inlay-hints';
import { preprocessed } from '../analysis/preprocessed';
import { touches } from '../text/span';
import { requireChoices, selectionFrom } from './configurations';
import { rangeOf, spanIn } from './convert';
import type { Diagnostics } from './diagnostics';
import { onceLoaded } from './once-loaded';
import type { Requests } from './protocol';
import type { Session } from './session';

const markdown = (value: string) => ({ kind: MarkupKind.Markdown, value });

export function registerReading(connection: Connection, session: Session, diagnostics: Diagnostics): void {
  /** Each is on unless it is set to false. */
  const isOn = (group: string, name: string) =>
    (session.settings as Partial<Record<string, Record<string, unknown>>> | null | undefined)?.[group]?.[name] !==
    false;

  function hover({ textDocument: { uri }, position }: HoverParams): Hover | null {
    const document = session.documents.get(uri);
    if (!document) return null;
    const { workspace, path } = document;
    const source = session.source(uri);
    const lines = session.linesOf(workspace, path);
    const offset = lines.offsetAt(position);
    const here = diagnostics.findings(document).filter((finding) => touches(finding, offset));
    const explained = [...new Map(here.map((finding) => [finding.rule, finding])).values()].map((finding) => ({
      span: finding,
      markdown: findingHover(workspace, path, finding, fixesOf(workspace, path, finding)),
    }));
    const read = source && hoverAt(workspace, source.model, offset, { teaching: isOn('hover', 'teaching') });
    const isStyle = here.every(({ severity }) => severity === 'hint');
    const parts = (isStyle ? [read, ...explained] : [...explained, read]).flatMap((part) =>
      part?.markdown ? [part] : [],
    );
    return parts[0]
      ? {
          range: rangeOf(lines, parts[0].span),
          contents: markdown(parts.map((part) => part.markdown).join('\n\n---\n\n')),
        }
      : null;
  }

  function hints({ textDocument: { uri }, range }: InlayHintParams): InlayHint[] {
    const source = session.source(uri);
    if (!source) return [];
    const { workspace, model, lines } = source;
    const kinds = {
      branches: isOn('inlayHints', 'branches'),
      endif: isOn('inlayHints', 'endif'),
      macroValues: isOn('inlayHints', 'macroValues'),
    };
    return inlayHints(workspace, model, spanIn(lines, range), kinds).map(({ offset, label, tooltip }) => ({
      position: lines.positionAt(offset),
      label,
      tooltip: tooltip === undefined ? undefined : markdown(tooltip),
      paddingLeft: true,
    }));
  }

  connection.onHover(onceLoaded(session, hover));
  connection.languages.inlayHint.on(onceLoaded(session, hints));

  connection.onRequest('objcLens/preprocessed', async (params: Requests['objcLens/preprocessed']['params']) => {
    await session.settled();
    requireChoices(session, params);
    const source = session.source(params.uri);
    if (!source)
      throw new ResponseError(
        ErrorCodes.InvalidParams,
        `${params.uri} is not a C or Objective-C file that can be read.`,
      );
    const { workspace, path, lines } = source;
    const { text, problems } = preprocessed(
      workspace,
      path,
      workspace.project.select({ ...session.chosen, ...selectionFrom(params) }),
    )!;
    const notes = problems.map(({ start, message }) => `// Line ${lines.lineAt(start) + 1}: ${message}\n`);
    return { text: text + (notes.length > 0 ? `\n${notes.join('')}` : '') };
  });
}
