import { LSPErrorCodes, ResponseError, type TextDocumentIdentifier } from 'vscode-languageserver';
import type { Session } from './session';

/**
 * Holds a request about a document back while its project is being read, since the answer would be for another build.
 * At any other time it is answered at once, before the next edit can come in.
 */
export function onceLoaded<Params extends { textDocument: TextDocumentIdentifier }, Answer>(
  session: Session,
  answer: (params: Params) => Answer | Promise<Answer>,
): (params: Params) => Answer | Promise<Answer> {
  return (params) => {
    const document = session.documents.get(params.textDocument.uri);
    if (!document || session.isSettled(document.workspace)) return answer(params);
    const { version } = document.content;
    return session.indexed(document.workspace, 'project').then(() => {
      if (document.content.version === version) return answer(params);
      throw new ResponseError(LSPErrorCodes.ContentModified, 'The file has changed.');
    });
  };
}
