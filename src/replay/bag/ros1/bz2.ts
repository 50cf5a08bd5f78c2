import Bzip2 from '@foxglove/wasm-bz2';

/** The module adds handlers that would turn any later error of the process into an abort of its own. */
async function withoutHandlers<Result>(start: () => Promise<Result>): Promise<Result> {
  const emitter: NodeJS.EventEmitter = process, events = ['uncaughtException', 'unhandledRejection'];
  const before = events.flatMap((event) => emitter.listeners(event));
  const result = await start();
  for (const event of events) {
    for (const listener of emitter.listeners(event)) if (!before.includes(listener)) emitter.off(event, listener as () => void);
  }
  return result;
}

const decoder = await withoutHandlers(() => Bzip2.init());

/** Throws unless the stream is whole, and holds at most `size` bytes. */
export const unbz2 = (bytes: Uint8Array, size: number): Uint8Array => decoder.decompress(bytes, size);
