import { closeSync, openSync, writeFileSync } from 'node:fs';

const BUFFER_CHARACTERS = 1 << 16;

/** Writes a file in blocks, and waits for each, so that nothing piles up in memory. An older file stays until the first block. */
export class TextWriter {
  #descriptor: number | undefined;
  #pending = '';

  constructor(private readonly path: string) {}

  write(text: string): void {
    this.#pending += text;
    if (this.#pending.length >= BUFFER_CHARACTERS) this.#flush();
  }

  close(): void {
    if (this.#pending !== '') this.#flush();
    if (this.#descriptor !== undefined) closeSync(this.#descriptor);
    this.#descriptor = undefined;
  }

  #flush(): void {
    const text = this.#pending;
    this.#pending = '';
    try {
      this.#descriptor ??= openSync(this.path, 'w');
      writeFileSync(this.#descriptor, text);
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code !== 'EPIPE') throw new Error(`cannot write ${this.path}: ${message}`, { cause: error });
    }
  }
}

export function writeTextFile(path: string, text: string): void {
  const writer = new TextWriter(path);
  writer.write(text);
  writer.close();
}
