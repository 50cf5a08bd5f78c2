import { dirname, isAbsolute, join } from 'node:path';
import { InputError } from '../../common/input-error.js';
import type { FilterParameters } from '../../common/parameters/index.js';
import { applyChanges, readScene } from '../../sim/scene/read-scene.js';
import { SceneError } from '../../sim/scene/schema.js';
import type { Scene } from '../../sim/scene/types.js';
import { MOST_TRACK_BYTES, parseTracks, type Track } from '../../sim/scene/track-file.js';
import { World } from '../../sim/world/world.js';
import { loadParameters } from '../input/parameters.js';
import { readTextFile } from '../input/text.js';
import { readYamlFile, type YamlFile } from '../input/yaml.js';
import { shippedParameterFile } from './built-in.js';

/** A scene, its tracks and its parameters, read from their files. Each mistake in them is thrown with its file and line. */
export class SceneFile {
  readonly scene: Scene;
  readonly world: World;
  /** The scene's own, over those of its parameter file. */
  readonly parameters: FilterParameters;
  /** What that file gives but is not in force. */
  readonly warnings: readonly string[];
  /** Every file that was read. */
  readonly paths: string[];
  readonly #yaml: YamlFile;

  constructor(path: string) {
    this.paths = [path];
    this.#yaml = readYamlFile(path);
    this.scene = this.#locating(() => readScene(this.#yaml.value));
    const { parameter_file: name, parameters } = this.scene;
    const base = name === undefined
      ? undefined
      : this.#locating(() => this.#reading(['parameter_file'], shippedParameterFile(name) ?? name, (file) => loadParameters([{ file }])));
    this.warnings = base?.warnings ?? [];
    this.parameters = this.#locating(() => applyChanges(parameters, ['parameters'], base?.parameters));
    this.world = this.#locating(() => new World(this.scene, this.#readTracks()));
  }

  /** The parameters of each run that the scene lays over one with `base`. */
  compared(base: FilterParameters): FilterParameters[] {
    return this.#locating(() => this.scene.compare.map((changes, index) => applyChanges(changes, ['compare', index], base)));
  }

  #readTracks(): Track[] {
    if (!this.scene.tracks) return [];
    const [text, path] = this.#reading(['tracks', 'file'], this.scene.tracks.file, (file) => [readTextFile(file, MOST_TRACK_BYTES), file]);
    return parseTracks(text, path);
  }

  /** Reads the file that the scene names at `keys`, from the scene's folder. */
  #reading<Value>(keys: readonly string[], file: string, read: (path: string) => Value): Value {
    const path = isAbsolute(file) ? file : join(dirname(this.paths[0]), file);
    this.paths.push(path);
    try {
      return read(path);
    } catch (error) {
      throw error instanceof InputError ? new SceneError(keys, `${keys.join('.')}: ${error.message}`) : error;
    }
  }

  #locating<Value>(read: () => Value): Value {
    try {
      return read();
    } catch (error) {
      throw error instanceof SceneError ? new InputError(`${this.#yaml.locate(error.keyPath)}: ${error.message}`) : error;
    }
  }
}
