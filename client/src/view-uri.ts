import { posix } from 'node:path';
import { Uri } from 'vscode';
import type { Requests, SelectionParams } from '../../server/src/lsp/protocol';

export const viewScheme = 'objc-lens-preprocessed';

type Viewed = Requests['objcLens/preprocessed']['params'];

/** The address of a file's preprocessed view. What `pinned` leaves out follows the selection. */
export function viewUri(source: Uri, pinned: SelectionParams = {}): Uri {
  const { dir, name, ext } = posix.parse(source.path);
  const viewed: Viewed = { uri: source.toString(), ...pinned };
  // The extension stays last, so that the tab gets the source's icon.
  const path = posix.join('/', dir, `${name} (preprocessed)${ext}`);
  return Uri.from({ scheme: viewScheme, path, query: JSON.stringify(viewed) });
}

export function viewedSource(view: Uri): Viewed | undefined {
  return view.scheme === viewScheme ? (JSON.parse(view.query) as Viewed) : undefined;
}
