/** What a long task is doing, and how far it has come when that is known. */
export interface Progress {
  readonly message: string;
  readonly fraction?: number;
}

/** Long work, which yields every few milliseconds so that its driver can answer the typist or drop it. */
export type Task<T> = Generator<Progress | undefined, T, void>;

export function finish<T>(task: Task<T>): T {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
  }
}
