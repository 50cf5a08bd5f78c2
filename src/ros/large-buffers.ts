import { MessageChannel } from 'node:worker_threads';

/** [bytes] More than an ordinary cloud, and under the 32 MiB up to which glibc adapts. */
const LARGE = 16 * 2 ** 20;

const closedPort = new MessageChannel().port1;
closedPort.close();

/** Frees a buffer at once, by sending it through a closed port. Left to the collector, ten clouds would pile up. */
export function release(buffer: ArrayBuffer): void {
  closedPort.postMessage(null, [buffer]);
}

/**
 * glibc keeps freed memory up to twice the largest block yet freed. Receiving a cloud takes two copies, which is just too much, so the
 * control thread would fault in thousands of fresh pages each time. One larger block, never touched, lets it reuse the old ones.
 */
export function keepFreedMemory(): void {
  release(Buffer.allocUnsafeSlow(LARGE).buffer);
}
