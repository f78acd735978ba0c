import { languages, type TextDocument, type Uri, window, workspace } from 'vscode';

/** By pattern, because VS Code gives `.h` the language `cpp`. An untitled file has only its language. */
const sourceSelector = [
  { scheme: 'file', pattern: '**/*.{m,mm,c,h,pch}' },
  ...['objective-c', 'objective-cpp', 'c'].map((language) => ({ scheme: 'untitled', language })),
];

export const documentSelector = [
  ...sourceSelector,
  { scheme: 'file', pattern: '**/{*.xcconfig,project.pbxproj,.objc-lens.json}' },
];

export const isSource = (document: TextDocument): boolean => languages.match(sourceSelector, document) > 0;

export const isServed = (document: TextDocument): boolean => languages.match(documentSelector, document) > 0;

/** The file that a command is about: the one that a menu passed, or the active one. Tells the user if there is none. */
export async function commandSource(uri: Uri | undefined): Promise<TextDocument | undefined> {
  const document = uri ? await workspace.openTextDocument(uri) : window.activeTextEditor?.document;
  if (document && isSource(document)) return document;
  void window.showInformationMessage('Open an Objective-C or C file first.');
  return undefined;
}
