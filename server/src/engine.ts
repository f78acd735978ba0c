// V8's defaults suit a long-running web server. The effect of each setting shows in `npm run bench`.
// A changed flag makes Node compile its own modules afresh, so those that the program needs are loaded first.
import 'node:net';
import 'node:os';
import 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';

export function tuneForCommand(): void {
  // The profile is flat, so inlining costs the optimiser more time than it ever wins back.
  setFlagsFromString('--no-turbo-inlining');
  // Left alone, the heap grows to four times what is live before it is collected.
  setFlagsFromString('--heap-growing-percent=100');
  // A few tokens live long, from which V8 would conclude that all do.
  setFlagsFromString('--no-allocation-site-pretenuring');
}

/** An editor's server runs all day, so it trades some speed for memory. */
export function tuneForEditor(): void {
  tuneForCommand();
  setFlagsFromString('--heap-growing-percent=25');
  setFlagsFromString('--semi-space-growth-factor=1');
}

/** V8's own `flatMap` calls into its runtime for each element, which made it a twentieth of `check`. */
export function replaceFlatMap(): void {
  function flatMap(this: unknown[], map: (item: unknown, index: number, all: unknown[]) => unknown, self?: unknown) {
    const results: unknown[] = [];
    for (let i = 0, { length } = this; i < length; i++) {
      if (this[i] === undefined && !(i in this)) continue;
      const result = map.call(self, this[i], i, this);
      if (!Array.isArray(result)) results.push(result);
      else for (let j = 0; j < result.length; j++) if (result[j] !== undefined || j in result) results.push(result[j]);
    }
    // A short list has room for 16 more, and many are kept.
    return results.length > 0 && results.length < 8 ? results.slice() : results;
  }
  Object.defineProperty(Array.prototype, 'flatMap', { value: flatMap });
}
