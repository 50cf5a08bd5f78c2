import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A folder that is removed after the calling file's tests. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'issf-test-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  let count = 0;
  return {
    folder,
    path: (name) => join(folder, name),
    write(content, name = `${count++}.yaml`) {
      writeFileSync(join(folder, name), content);
      return join(folder, name);
    },
  };
}
