import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '../../common/input-error.js';
import { nearestName } from '../../common/nearest-name.js';

const CONFIG = fileURLToPath(new URL('../../../config', import.meta.url));
const FOLDER = join(CONFIG, 'scenes');

/** The path of a parameter file that comes with the package, by a name such as `a1`. */
export function shippedParameterFile(name: string): string | undefined {
  return readdirSync(CONFIG).includes(`${name}.yaml`) ? join(CONFIG, `${name}.yaml`) : undefined;
}

export function builtInScenes(): { name: string; path: string; description: string }[] {
  return readdirSync(FOLDER).filter((file) => file.endsWith('.yaml')).sort().map((file) => {
    const path = join(FOLDER, file);
    return { name: parse(file).name, path, description: /^description: (.*)/m.exec(readFileSync(path, 'utf8'))?.[1] ?? '' };
  });
}

/** The file that a command line's scene stands for. A built-in name wins over a file of that name. */
export function scenePath(scene: string): string {
  const scenes = builtInScenes();
  const builtIn = scenes.find(({ name }) => name === scene);
  if (builtIn) return builtIn.path;
  if (existsSync(scene)) return scene;
  const names = scenes.map(({ name }) => name);
  const nearest = nearestName(parse(scene).name, names);
  const cure = `${nearest ? `did you mean ${nearest}? The` : 'the'} built-in scenes are ${names.join(', ')}`;
  throw new InputError(`${scene} is neither a file nor a built-in scene; ${cure}`);
}
