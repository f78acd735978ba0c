// V8's defaults suit a long-running web server. The effect of each setting shows in `npm run bench`.
import { setFlagsFromString } from 'node:v8';

/** The profile is flat, so inlining costs the optimiser more time than it ever wins back. */
export function tuneForThroughput(): void {
  setFlagsFromString('--no-turbo-inlining');
}

/** Left alone, the heap grows to four times what is live before it is collected. */
export function tuneForEditor(): void {
  tuneForThroughput();
  setFlagsFromString('--heap-growing-percent=25');
  // A small nursery is collected in a millisecond or two, and a full-grown one in ten or more.
  setFlagsFromString('--semi-space-growth-factor=1');
  setFlagsFromString('--no-allocation-site-pretenuring');
}
