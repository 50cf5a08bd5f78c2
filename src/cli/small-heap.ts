import { setFlagsFromString } from 'node:v8';

/** Left alone, V8 takes a scan's points for long-lived, and lets the heap grow to four times what is in use. */
export function keepHeapSmall(): void {
  setFlagsFromString('--no-allocation-site-pretenuring');
  setFlagsFromString('--heap-growing-percent=100');
}
