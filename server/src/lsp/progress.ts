import type { Connection, WorkDoneProgressServerReporter } from 'vscode-languageserver';
import type { Progress } from '../text/task';

/** Work that ends sooner is not worth a flash in the status bar. */
const patienceMilliseconds = 400;
const intervalMilliseconds = 200;

/** Shows the progress of background work, once it has gone on for a while. */
export function progressReporter(connection: Connection): (progress: Progress | 'done') => void {
  let reporter: Promise<WorkDoneProgressServerReporter | undefined> | undefined;
  let steps = 0;
  let due: number | undefined;
  return (progress) => {
    if (progress === 'done') {
      void reporter?.then((each) => each?.done());
      [reporter, due, steps] = [undefined, undefined, 0];
      return;
    }
    const now = performance.now();
    due ??= now + patienceMilliseconds;
    // One step a keystroke is the index keeping up, and no long task.
    if (progress.fraction === 1 || ++steps < 2 || now < due) return;
    due = now + intervalMilliseconds;
    reporter ??= connection.window.createWorkDoneProgress().then(
      (each) => (each.begin('objc-lens', 0), each),
      () => undefined,
    );
    void reporter.then((each) => each?.report(Math.floor((progress.fraction ?? 0) * 100), progress.message));
  };
}
