import { dirname, isAbsolute, join } from 'node:path';
import { InputError } from '../../common/input-error.js';
import type { FilterParameters } from '../../common/parameters/index.js';
import { applyChanges, readScene } from '../../sim/scene/read-scene.js';
import { SceneError } from '../../sim/scene/schema.js';
import type { Scene } from '../../sim/scene/types.js';
import { MOST_TRACK_BYTES, parseTracks, type Track } from '../../sim/track-file.js';
import { World } from '../../sim/world.js';
import { readTextFile } from '../input/text.js';
import { readYamlFile, type YamlFile } from '../input/yaml.js';

/** A scene and its tracks, read from their files. Each mistake in them is thrown with its file and line. */
export class SceneFile {
  readonly scene: Scene;
  readonly world: World;
  /** The scene's own, over the defaults. */
  readonly parameters: FilterParameters;
  /** Every file that was read. */
  readonly paths: string[];
  readonly #yaml: YamlFile;

  constructor(path: string) {
    this.paths = [path];
    this.#yaml = readYamlFile(path);
    this.scene = this.#locating(() => readScene(this.#yaml.value));
    this.parameters = this.#locating(() => applyChanges(this.scene.parameters, ['parameters']));
    this.world = this.#locating(() => new World(this.scene, this.#readTracks(dirname(path))));
  }

  /** The parameters of each run that the scene lays over one with `base`. */
  compared(base: FilterParameters): FilterParameters[] {
    return this.#locating(() => this.scene.compare.map((changes, index) => applyChanges(changes, ['compare', index], base)));
  }

  #readTracks(folder: string): Track[] {
    if (!this.scene.tracks) return [];
    const { file } = this.scene.tracks;
    const path = isAbsolute(file) ? file : join(folder, file);
    this.paths.push(path);
    let text: string;
    try {
      text = readTextFile(path, MOST_TRACK_BYTES);
    } catch (error) {
      throw error instanceof InputError ? new SceneError(['tracks', 'file'], `tracks.file: ${error.message}`) : error;
    }
    return parseTracks(text, path);
  }

  #locating<Value>(read: () => Value): Value {
    try {
      return read();
    } catch (error) {
      throw error instanceof SceneError ? new InputError(`${this.#yaml.locate(error.keyPath)}: ${error.message}`) : error;
    }
  }
}
