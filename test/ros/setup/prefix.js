import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** A ROS prefix at `folder` that lists these packages, with any other `files`. */
export function makePrefix(folder, packages, files = {}) {
  const listed = packages.flatMap((name) => [[`share/ament_index/resource_index/packages/${name}`, ''], [`share/${name}/package.xml`, name]]);
  for (const [path, text] of [...listed, ...Object.entries(files)]) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}
