import { commands, type Disposable, type ExtensionContext, Uri, window, workspace } from 'vscode';

/** Lets the walkthrough open a sample. It is an untitled copy, so that trying a fix changes nothing on disk. */
export function registerSample(context: ExtensionContext): Disposable {
  return commands.registerCommand('objcLens.openSample', async () => {
    const bytes = await workspace.fs.readFile(Uri.joinPath(context.extensionUri, 'media', 'walkthrough', 'Sample.m'));
    const content = Buffer.from(bytes).toString('utf8');
    await window.showTextDocument(await workspace.openTextDocument({ language: 'objective-c', content }));
  });
}
