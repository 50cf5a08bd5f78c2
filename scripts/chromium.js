// The system's Chromium, for the test of the report's page and for the pictures in the docs.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';

export const chromiumPath = ['chromium', 'chromium-browser', 'google-chrome']
  .flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name))).find(existsSync);

export function launchChromium() {
  if (!chromiumPath) throw new Error('There is no chromium on PATH. On Debian: apt-get install chromium');
  return createRequire(import.meta.url)('playwright-core').chromium.launch({ executablePath: chromiumPath });
}
