// Runs long work in the gaps between the editor's messages.
import type { Progress, Task } from '../text/task';

const sliceMilliseconds = 1;
/** Turns of the event loop that a message takes from the pipe to its handler, and one to spare. */
const turnsToSettle = 4;
/** Work that cannot pause for long stretches waits this many times as long as one takes, up to a limit. */
const pausePerStep = 8;
const longestPause = 1000;

export interface Work {
  /** What the user is waiting for. It runs as soon as no message is. */
  urgent(): void;
  /** All the rest. It is dropped at any yield when something changes, and must then pick up where it was. */
  background(): Task<void>;
  progress(progress: Progress | 'done'): void;
  failed(error: unknown): void;
}

export class Scheduler {
  private task: Task<void> | undefined = undefined;
  private isUrgent = false;
  private quietTurns = 0;
  private notBefore = 0;
  /** Of the slices since the work was last done, and of those before. */
  private longestSlices: [latest: number, earlier: number] = [0, 0];
  private isWaiting = false;
  private timer: NodeJS.Timeout | undefined = undefined;

  constructor(private readonly work: Work) {}

  /** A message is on its way in. */
  yieldToInput(): void {
    this.quietTurns = 0;
  }

  /** Starts the background work afresh, once at least `pause` milliseconds pass with no other change. */
  restart(pause = 0): void {
    this.task = this.work.background();
    this.isUrgent = true;
    this.quietTurns = 0;
    const fitting = Math.min(longestPause, Math.max(...this.longestSlices) * pausePerStep);
    this.notBefore = performance.now() + (pause && Math.max(pause, fitting));
    this.nextTurn();
  }

  private nextTurn(): void {
    clearTimeout(this.timer);
    if (this.isWaiting) return;
    this.isWaiting = true;
    setImmediate(() => {
      this.isWaiting = false;
      try {
        this.turn();
      } catch (error) {
        this.work.failed(error);
        if (this.task) this.nextTurn();
      }
    });
  }

  private turn(): void {
    // Waiting out the queue merges a burst of edits into one answer.
    if (this.quietTurns++ < turnsToSettle) return this.nextTurn();
    if (this.isUrgent) {
      this.isUrgent = false;
      this.work.urgent();
      this.quietTurns = 0;
      return this.nextTurn();
    }
    const { task } = this;
    const now = performance.now();
    if (!task) return;
    if (now < this.notBefore) return void (this.timer = setTimeout(() => this.nextTurn(), this.notBefore - now));
    const isDone = advance(task, sliceMilliseconds, (progress) => this.work.progress(progress));
    const longest = Math.max(this.longestSlices[0], performance.now() - now);
    this.longestSlices[0] = longest;
    if (!isDone || task !== this.task) return this.nextTurn();
    this.longestSlices = [0, longest];
    this.task = undefined;
    this.work.progress('done');
  }
}

/** Runs a task for about that long, and says whether it is done. */
export function advance(task: Task<unknown>, milliseconds: number, report?: (progress: Progress) => void): boolean {
  const end = performance.now() + milliseconds;
  do {
    const step = task.next();
    if (step.done) return true;
    if (step.value) report?.(step.value);
  } while (performance.now() < end);
  return false;
}
